import { serve } from "./serve.js";
import { parse } from "acorn";
import escodegen from "escodegen";

serve((line) => escodegen.generate(parse(line, { ecmaVersion: 2022 })));
