import { serve } from "./serve.js";
import esprima from "esprima";

serve((line) => esprima.parseScript(line));
