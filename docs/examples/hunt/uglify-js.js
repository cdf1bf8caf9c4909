import { serve } from "./serve.js";
import uglify from "uglify-js";

serve((line) => {
  const { code, error } = uglify.minify(line, { compress: false, mangle: false, module: false });
  return error ? `error: ${error.message}` : code;
});
