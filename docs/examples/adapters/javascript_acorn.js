// Answers each line with a pair of parentheses around each node of acorn's tree for it.
//
//     NODE_PATH=/usr/share/nodejs siding check -g javascript -- node javascript_acorn.js
"use strict";

const acorn = require("acorn");
const readline = require("readline");

// A lone expression has no function or class around it, so whatever one could allow is allowed.
class Parser extends acorn.Parser {
  constructor(text) {
    super({ ecmaVersion: 2022, allowImportExportEverywhere: true }, text);
    this.privateNameStack.push({ declared: {}, used: [] });
  }
  get inGenerator() { return true; }
  inGeneratorContext() { return true; }
  get canAwait() { return true; }
  get allowSuper() { return true; }
  get allowDirectSuper() { return true; }
  get allowNewDotTarget() { return true; }
  checkYieldAwaitInDefaultParams() {}
  parseStatement() { this.raise(this.start, "A statement is no expression"); }

  // Two faults of acorn 8.8, where V8 and the standard agree with siding.
  // After `async` or `await` it expects a declaration, and so a regex at `function () {} / a`.
  updateContext(previous) {
    super.updateContext(previous);
    const { f_stat, f_expr } = acorn.tokContexts;
    if (this.curContext() === f_stat) this.overrideContext(f_expr);
  }
  // It lets `a => {}` be the left operand of `**` and of `?`.
  parseArrowExpression(...details) {
    const arrow = super.parseArrowExpression(...details);
    if (this.type.label === "**" || this.type.label === "?") this.unexpected();
    return arrow;
  }
}

function parseExpression(text) {
  const parser = new Parser(`(${text}\n)`);
  parser.nextToken();
  parser.expect(acorn.tokTypes.parenL);
  const root = parser.parseExpression();
  parser.expect(acorn.tokTypes.parenR);
  if (parser.type !== acorn.tokTypes.eof) parser.unexpected();
  return root;
}

const linkBefore = (node) => (node.type === "NewExpression" ? null : node.object ?? node.callee);
const isOptional = (node) => Boolean(node) && (node.optional || isOptional(linkBefore(node)));

function* spans(node, parent) {
  const endsChain = parent && node === linkBefore(parent) && isOptional(node);
  const isMethod = parent?.value === node && (parent.method || parent.kind !== "init");
  if (node.type === "SequenceExpression") {
    // One node holds a whole run, which groups to the left.
    for (const item of node.expressions.slice(1)) yield [node.start, item.end];
  } else if (node.type.endsWith("Expression") && !endsChain && !isMethod) {
    yield [node.start, node.end];
  }
  if (node.type === "TemplateLiteral") return;
  for (const child of Object.values(node).flat()) {
    if (child?.type) yield* spans(child, node);
  }
}

function answer(line) {
  try {
    const marked = ["", ...line.split(""), ""]; // Offsets count the parenthesis before the line.
    for (const [start, end] of spans(parseExpression(line), null)) {
      marked[start] = `(${marked[start]}`;
      marked[end - 1] += ")";
    }
    return marked.join("");
  } catch (error) {
    if (error instanceof SyntaxError) return `error: ${error.message}`;
    throw error;
  }
}

module.exports = { parseExpression };
if (require.main === module) {
  readline.createInterface({ input: process.stdin }).on("line", (line) => console.log(answer(line)));
}
