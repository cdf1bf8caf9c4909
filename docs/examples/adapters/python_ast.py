"""Answers each line with CPython's syntax tree for it, fully parenthesised.

    siding check -g python -- python3 python_ast.py
"""

import ast
import functools
import sys
import warnings

TOKENS: dict[type[ast.AST], str] = {
    ast.UAdd: "+", ast.USub: "-", ast.Invert: "~", ast.Not: "not",
    ast.Pow: "**", ast.Mult: "*", ast.MatMult: "@", ast.Div: "/", ast.FloorDiv: "//",
    ast.Mod: "%", ast.Add: "+", ast.Sub: "-", ast.LShift: "<<", ast.RShift: ">>",
    ast.BitAnd: "&", ast.BitXor: "^", ast.BitOr: "|", ast.And: "and", ast.Or: "or",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
    ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not",
}


def show_all(nodes: list[ast.expr]) -> str:
    return ", ".join(map(show, nodes))


def show(node: ast.expr) -> str:
    match node:
        case ast.Name() | ast.Constant() | ast.JoinedStr():
            return ast.unparse(node)
        case ast.UnaryOp(op, operand):
            return f"({TOKENS[type(op)]} {show(operand)})"
        case ast.BinOp(left, op, right):
            return f"({show(left)} {TOKENS[type(op)]} {show(right)})"
        case ast.BoolOp(op, values):  # One node holds a whole run, which groups to the left.
            token = TOKENS[type(op)]
            return functools.reduce(lambda a, b: f"({a} {token} {b})", map(show, values))
        case ast.Compare(left, ops, rights):
            links = (f" {TOKENS[type(op)]} {show(right)}" for op, right in zip(ops, rights))
            return f"({show(left)}{''.join(links)})"
        case ast.IfExp(test, body, orelse):
            return f"({show(body)} if {show(test)} else {show(orelse)})"
        case ast.NamedExpr(target, value):
            return f"({show(target)} := {show(value)})"
        case ast.Await(value):
            return f"(await {show(value)})"
        case ast.Call(function, arguments, []):
            return f"({show(function)}({show_all(arguments)}))"
        case ast.Subscript(value, index):
            return f"({show(value)}[{show(index)}])"
        case ast.Attribute(value, name):
            return f"({show(value)} . {name})"
        case ast.List(items):
            return f"([{show_all(items)}])"
        case ast.Tuple(items) if len(items) > 1:
            return f"({show_all(items)})"
    raise SyntaxError(f"the grammar has no such {type(node).__name__}")


def answer(line: str) -> str:
    try:
        # An index may be any expression, even a bare `a := b`.
        match ast.parse(f"_[{line}\n]", mode="eval").body:
            case ast.Subscript(ast.Name(), expression):
                return show(expression)
        return "error: unbalanced brackets"
    except SyntaxError as error:
        return f"error: {error.msg}"


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        print(answer(line))
