import { serve } from "./serve.js";
import { parse } from "sql-parser-cst";

serve((line) => parse(line, { dialect: "sqlite" }));
