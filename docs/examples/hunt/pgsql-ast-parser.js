import { serve } from "./serve.js";
import { parse } from "pgsql-ast-parser";

serve((line) => parse(line));
