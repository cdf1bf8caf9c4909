"""Answers each line with Clang's syntax tree for it, fully parenthesised.

    siding check -g c -- python3 c_clang.py

Every small letter is an int, and T and size_t are types. Most generated expressions are then ill-
typed, as `*a` is, but Clang still builds their nodes, so only its parser's errors count. It no
longer looks for lvalues in such a tree, so this script does. With --typed, every error of Clang's
counts and the script adds none.
"""

import dataclasses
import re
import string
import subprocess
import sys

CLANG = ["clang-19", "-xc", "-std=c23", "-pedantic-errors", "-fsyntax-only", "-Xclang", "-ast-dump",
         "-ferror-limit=0", "-fno-caret-diagnostics", "-fdiagnostics-show-category=name", "-"]
TYPED = "--typed" in sys.argv
# Clang drops an ill-typed `a[b]` unless the index holds an error already, so each is given one.
INDEX_END = "]" if TYPED else ",*0]"

ERROR = re.compile(r"^<stdin>:(\d+):\d+: error: (.*)", re.M)
NODE = re.compile(r"^([ |`]*)-(\w+) \w+ ([^'\n]*)", re.M)
LOCATION = re.compile(r"(?:(?:line|<stdin>):(\d+)|col):(\d+)")
TOKEN = re.compile(r"""(?:u8|[uUL])?(["'])(\\.|.)*?\1|\.?\d([eEpP][-+]|[\w.'])*|\w+|\+\+|--|:>|.""")
COMMENT = re.compile(r"/\*.*?\*/")
NEEDS_LVALUE = re.compile(r"_([-+*/%&|^]|<<|>>)?=_|(\+\+|--|&)_|_(\+\+|--)")
GIVES_LVALUE = re.compile(r"\*_|_\[_\]|_(\.|->)\w+")


@dataclasses.dataclass
class Node:
    kind: str
    depth: int
    start: int
    end: int
    children: list["Node"] = dataclasses.field(default_factory=list)


def show(node: Node, source: str) -> tuple[str, bool]:
    """The node's text with parentheses, and whether it may be an lvalue."""
    if node.kind == "UnaryExprOrTypeTraitExpr" and not node.children:  # such as sizeof(int)
        return f"({source[node.start:node.end]})", False
    if not node.children:
        return source[node.start:node.end], True
    operands = [show(child, source) for child in node.children]
    starts = [node.start] + [child.end for child in node.children]
    ends = [child.start for child in node.children] + [node.end]
    parts = [COMMENT.sub(" ", source[start:end]) for start, end in zip(starts, ends)]
    added = len(parts) == 3 and source.startswith(INDEX_END, ends[1] - 1)
    if added or node.kind in ("ParenExpr", "ImplicitCastExpr"):
        return operands[0]
    if parts == ["", ""]:
        raise ValueError("not an lvalue")  # Clang leaves out the `&` that it refuses.
    pattern = "_".join(parts).replace(" ", "")
    if not TYPED and NEEDS_LVALUE.fullmatch(pattern) and not operands[0][1]:
        raise ValueError("not an lvalue")
    text = "".join(f"{part} {operand} " for part, (operand, _) in zip(parts, operands))
    if node.kind == "InitListExpr":  # Braces are no expression.
        return text + parts[-1], False
    is_lvalue = node.kind == "CompoundLiteralExpr" or bool(GIVES_LVALUE.fullmatch(pattern))
    return f"({text}{parts[-1]})", is_lvalue


def read_statements(dump: str, source: str) -> dict[int, Node]:
    """The parentheses that main() put around each line, by their offset in the source."""
    row_starts = [0] + [newline.end() for newline in re.finditer("\n", source)]
    statements: dict[int, Node] = {}
    path: list[Node] = []
    row = 1
    for indent, kind, rest in NODE.findall(dump):
        offsets = []
        for new_row, column in LOCATION.findall(rest):  # The dump names a row only as it changes.
            row = int(new_row or row)
            offsets.append(row_starts[row - 1] + int(column) - 1)
        last_token = TOKEN.match(source, offsets[:2][-1]) if offsets else None
        if not last_token:
            continue
        node = Node(kind, len(indent), offsets[0], last_token.end())
        while path and path[-1].depth >= node.depth:
            path.pop()
        if path:
            path[-1].children.append(node)
        if kind == "ParenExpr" and source.endswith("\n)", 0, node.end):
            statements[node.start] = node
        path.append(node)
    return statements


def answer(statement: Node | None, source: str) -> str:
    if not statement:
        return "error: Clang built no expression"
    try:
        return show(statement, source)[0]
    except ValueError as error:
        return f"error: {error}"


def main() -> None:
    # Each line becomes the middle one of three rows. Clang's columns count bytes, as Latin-1 does.
    source = f"int {', '.join(string.ascii_lowercase)}, n_t; typedef int T, size_t;\n"
    starts: list[int] = []
    for line in sys.stdin.buffer:
        source += f"void f{len(starts)}() {{ "
        starts.append(len(source))
        source += f"(\n{line.decode('latin-1').rstrip().replace(']', INDEX_END)}\n); }}\n"
    run = subprocess.run(CLANG, input=source, capture_output=True, encoding="latin-1", check=False)
    errors = {(int(row) - 2) // 3: message for row, message in ERROR.findall(run.stderr)
              if TYPED or message.endswith(("Parse Issue]", "Preprocessor Issue]"))}
    statements = read_statements(run.stdout, source)
    for number, start in enumerate(starts):
        error = errors.get(number)
        text = f"error: {error}" if error else answer(statements.get(start), source)
        sys.stdout.buffer.write(f"{text}\n".encode("latin-1"))


if __name__ == "__main__":
    main()
