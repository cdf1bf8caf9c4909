import { serve } from "./serve.js";
const { parser } = await import(`@lezer/${process.argv[2]}`);

serve((line) => {
  const nodes = [];
  const enter = (node) => void nodes.push([node.from, node.to]);
  parser.configure({ strict: true }).parse(line).iterate({ enter });
  return nodes;
});
