import { serve } from "./serve.js";
import sql from "node-sql-parser";

const parser = new sql.Parser();
serve((line) => parser.astify(line, { database: "sqlite" }));
