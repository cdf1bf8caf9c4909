// javascript_code.js cut|read: acorn's side of javascript_code_test.py. Texts come and go packed,
// as in real_code.py. `cut` takes paths and gives expressions; `read` gives a digest of each tree.
"use strict";

const acorn = require("acorn");
const crypto = require("crypto");
const fs = require("fs");
const { parseExpression } = require("../../docs/examples/adapters/javascript_acorn.js");

const childrenOf = (node) => Object.values(node).flat().filter((value) => value?.type);
const isExpression = (node) => /(Expression|Literal|Identifier|MetaProperty)$/.test(node.type);
const holdsStatement = (node) =>
  (/(Statement|Declaration)$/.test(node.type) && node.type !== "BlockStatement") ||
  childrenOf(node).some(holdsStatement);

// The expressions that are not inside another, or are so only by way of a statement.
function collect(node, isInside, found) {
  if (isExpression(node) && !holdsStatement(node)) {
    if (!isInside) found.push(node);
    return;
  }
  if (/^(ClassBody|(Import|Export).*Specifier)$/.test(node.type)) isInside = true;
  if (/Expression$|Pattern$/.test(node.type)) isInside = true;
  if (node.type === "BlockStatement") isInside = false;
  for (const child of childrenOf(node)) collect(child, isInside, found);
}

function cut(path) {
  const source = fs.readFileSync(path, "utf8");
  for (const sourceType of ["script", "module"]) {
    try {
      const options = { ecmaVersion: 2022, sourceType, allowHashBang: true };
      const found = [];
      collect(acorn.parse(source, { ...options, allowReturnOutsideFunction: true }), false, found);
      return found.map((node) => source.slice(node.start, node.end));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return [];
}

function shape(key, value) {
  if (key === "start" || key === "end") return undefined;
  // `a, b, c` is one node, which `parens` prints as the equal `((a, b), c)`.
  while (value?.type === "SequenceExpression" && value.expressions[0].type === value.type) {
    value.expressions.splice(0, 1, ...value.expressions[0].expressions);
  }
  return typeof value === "bigint" ? String(value) : value;
}

function read(text) {
  try {
    const tree = JSON.stringify(parseExpression(text), shape);
    return crypto.createHash("sha1").update(tree).digest("hex");
  } catch (error) {
    if (error instanceof SyntaxError) return "";
    throw error;
  }
}

const input = fs.readFileSync(0);
for (let at = 0; at < input.length; ) {
  const begin = input.indexOf("\n", at) + 1;
  at = begin + Number(input.toString("utf8", at, begin));
  const text = input.toString("utf8", begin, at);
  const answers = process.argv[2] === "cut" ? cut(text) : [read(text)];
  process.stdout.write(answers.map((each) => `${Buffer.byteLength(each)}\n${each}`).join(""));
}
