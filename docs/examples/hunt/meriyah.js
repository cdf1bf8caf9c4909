import { serve } from "./serve.js";
import { parseScript } from "meriyah";

serve((line) => parseScript(line));
