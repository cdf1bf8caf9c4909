"""python_code_test.py REPRINT [GRAMMAR FOLDER...]: the expressions of Python's own library."""

import ast
import itertools
import sys
import sysconfig
import warnings

import real_code

warnings.simplefilter("ignore")  # about odd escapes and numbers, which are valid


def cut(path):
    """The expressions of a file that are not inside another."""
    try:
        source = path.read_text(encoding="utf-8-sig")
        pending = [ast.parse(source)]
    except (SyntaxError, ValueError):  # test data, or another encoding
        return
    data = source.encode()
    starts = [0, 0, *itertools.accumulate(map(len, data.splitlines(keepends=True)))]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.expr) and not isinstance(node, ast.Starred):
            yield data[starts[node.lineno] + node.col_offset:
                       starts[node.end_lineno] + node.end_col_offset].decode()
        else:
            pending.extend(ast.iter_child_nodes(node))


def shape(node):
    if isinstance(node, list):
        return [shape(item) for item in node]
    if not isinstance(node, ast.AST):
        return repr(node)
    if isinstance(node, ast.BoolOp):
        # `a and b and c` is one node, which `parens` prints as the equal `((a and b) and c)`.
        while isinstance(first := node.values[0], ast.BoolOp) and first.op is node.op:
            node.values[:1] = first.values
    return type(node), [shape(getattr(node, field)) for field in node._fields]


def digest(text):
    try:
        return hash(repr(shape(ast.parse(f"({text}\n)", mode="eval"))))
    except SyntaxError:
        return None


def read(texts):
    return [digest(text) for text in texts]


def main(reprint, grammar="python", *folders):
    sys.setrecursionlimit(20_000)
    paths = real_code.files(folders or [sysconfig.get_path("stdlib")], ".py")
    real_code.check(reprint, grammar, (text for path in paths for text in cut(path)), read,
                    at_least=10_000)


if __name__ == "__main__":
    main(*sys.argv[1:])
