import { serve } from "./serve.js";
import { Language, Parser } from "web-tree-sitter";

await Parser.init();
const name = `tree-sitter-${process.argv[2]}`;
const parser = new Parser().setLanguage(await Language.load(`node_modules/${name}/${name}.wasm`));
const plain = (n) => ({ type: n.type, text: n.text, children: n.children.map(plain) });
const answer = (tree) => [tree.rootNode.hasError ? "error" : plain(tree.rootNode), tree.delete()][0];
serve((line) => answer(parser.parse(line)));
