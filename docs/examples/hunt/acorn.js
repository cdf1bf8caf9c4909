import { serve } from "./serve.js";
import { parse } from "acorn";

serve((line) => parse(line, { ecmaVersion: 2022 }));
