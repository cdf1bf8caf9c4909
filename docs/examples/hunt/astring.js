import { serve } from "./serve.js";
import { parse } from "acorn";
import { generate } from "astring";

serve((line) => generate(parse(line, { ecmaVersion: 2022 })));
