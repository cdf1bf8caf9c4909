import { serve } from "./serve.js";
import { minify_sync } from "terser";

serve((line) => minify_sync(line, { compress: false, mangle: false }).code);
