import { serve } from "./serve.js";
import { parse } from "acorn";
import { print } from "esrap";
import ts from "esrap/languages/ts";

serve((line) => print(parse(line, { ecmaVersion: 2022 }), ts()).code);
