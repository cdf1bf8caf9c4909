// Answers each line with acorn's syntax tree for it, fully parenthesised.
//
//     NODE_PATH=/usr/share/nodejs siding check -g javascript -- node javascript_acorn.js
"use strict";

const acorn = require("acorn");
const readline = require("readline");

const showAll = (nodes) => nodes.map(show).join(", ");

function show(node) {
  const optional = node?.optional ? "?." : "";
  switch (node?.type) {
    case "Identifier":
      return node.name;
    case "Literal":
      return node.raw;
    case "ThisExpression":
      return "this";
    case "TemplateLiteral":
      return "`" + node.quasis.map((part) => part.value.raw).join("${}") + "`";
    case "ParenthesizedExpression":
    case "ChainExpression":
      return show(node.expression);
    case "UnaryExpression":
    case "UpdateExpression":
      return node.prefix
        ? `(${node.operator} ${show(node.argument)})`
        : `(${show(node.argument)} ${node.operator})`;
    case "AwaitExpression":
      return `(await ${show(node.argument)})`;
    case "YieldExpression":
      return `(yield${node.delegate ? "*" : ""} ${show(node.argument)})`;
    case "BinaryExpression":
    case "LogicalExpression":
    case "AssignmentExpression":
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    case "ConditionalExpression":
      return `(${show(node.test)} ? ${show(node.consequent)} : ${show(node.alternate)})`;
    case "SequenceExpression": // One node holds a whole run, which groups to the left.
      return node.expressions.map(show).reduce((left, right) => `(${left}, ${right})`);
    case "MemberExpression":
      return node.computed
        ? `(${show(node.object)}${optional}[${show(node.property)}])`
        : `(${show(node.object)} ${optional || "."} ${show(node.property)})`;
    case "CallExpression":
      return `(${show(node.callee)}${optional}(${showAll(node.arguments)}))`;
    case "NewExpression":
      if (node.end === node.callee.end) {
        throw new SyntaxError("the grammar has no `new` without an argument list");
      }
      return `(new ${show(node.callee)}(${showAll(node.arguments)}))`;
    case "ArrayExpression":
      return `([${showAll(node.elements)}])`;
    default:
      throw new SyntaxError(`the grammar has no ${node?.type ?? "omitted operand"}`);
  }
}

function answer(line) {
  try {
    // In an async generator, `await` and `yield` are operators.
    const source = `async function* f() { _[${line}\n] }`;
    const program = acorn.parse(source, { ecmaVersion: 2022, preserveParens: true });
    const { object, property } = program.body[0].body.body[0].expression;
    return object?.type === "Identifier" ? show(property) : "error: unbalanced brackets";
  } catch (error) {
    if (error instanceof SyntaxError) return `error: ${error.message}`;
    throw error;
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => console.log(answer(line)));
