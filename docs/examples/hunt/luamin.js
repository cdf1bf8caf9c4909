import { serve } from "./serve.js";
import luamin from "luamin";

serve((line) => luamin.minify(line));
