import { serve } from "./serve.js";
import jsep from "jsep";

serve((line) => jsep(line));
