import { serve } from "./serve.js";
import { format } from "prettier";

serve((line) => format(line, { parser: "acorn", printWidth: 9999 }));
