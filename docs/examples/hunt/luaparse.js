import { serve } from "./serve.js";
import luaparse from "luaparse";

serve((line) => luaparse.parse(line, { luaVersion: "5.3" }));
