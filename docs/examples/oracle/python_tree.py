"""Answers each line with CPython's syntax tree for it."""

import ast
import json
import sys


def plain(value: object) -> object:
    if isinstance(value, ast.AST):
        return {"type": type(value).__name__, **vars(value)}
    return repr(value)


for line in sys.stdin:
    try:
        print(json.dumps(ast.parse(line), default=plain))
    except SyntaxError as error:
        print("error:", error.msg)
