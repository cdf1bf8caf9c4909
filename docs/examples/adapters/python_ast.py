"""Answers each line with a pair of parentheses around each node of CPython's tree for it.

    siding check -g python -- python3 python_ast.py
"""

import ast
import collections
import sys
import warnings
from collections.abc import Iterator


def parse(text: str) -> ast.expr:
    """Parses an expression as between parentheses, which must be no part of it."""
    root = ast.parse(f"(\n{text}\n)", mode="eval").body
    if not isinstance(root, ast.Yield | ast.YieldFrom):
        ast.parse(f"_[{text}\n]")  # rejects ``, `a for a in b` and `a) + (b`
    return root


def is_expression(text: bytes) -> bool:
    try:
        parse(text.decode())
    except SyntaxError:
        return False
    return True


def spans(node: ast.AST, line: bytes) -> Iterator[tuple[int, int | None]]:
    match node:
        case ast.Slice() | ast.Starred():  # no values, so Python takes no parentheses there
            pass
        case ast.Tuple(lineno=1):  # it includes the parentheses that parse() adds
            yield 0, len(line)
        case ast.Tuple() if not is_expression(line[node.col_offset:node.end_col_offset]):
            pass  # the same for a subscript such as `a:b, c`
        case ast.BoolOp(_, values):  # one node holds a whole run, which groups to the left
            yield from ((node.col_offset, value.end_col_offset) for value in values[1:])
        case ast.expr():
            yield node.col_offset, node.end_col_offset
    match node:
        case ast.JoinedStr():
            pass
        case ast.NamedExpr(_, value):
            yield from spans(value, line)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from spans(child, line)


def answer(text: str) -> str:
    line = text.encode()
    try:
        pairs = list(spans(parse(text), line))
    except SyntaxError as error:
        return f"error: {error.msg}"
    opens = collections.Counter(begin for begin, _ in pairs)
    closes = collections.Counter(end for _, end in pairs)
    return b"".join(b")" * closes[at] + b"(" * opens[at] + line[at:at + 1]
                    for at in range(len(line) + 1)).decode()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for question in sys.stdin:
        print(answer(question.rstrip("\n")))
