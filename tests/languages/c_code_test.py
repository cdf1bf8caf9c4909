"""c_code_test.py REPRINT [GRAMMAR FOLDER...]: the stb libraries, and zlib's examples.

Expressions are taken as they are written, with their macros. Only declarations tell what one means.
So each file is compiled again with a printed form in the place of every expression, and Clang's two
trees must be the same but for their parentheses.
"""

import dataclasses
import itertools
import json
import re
import subprocess
import sys

import real_code
from checks import CHECKS

STB = {"stb_image.h": "STB_IMAGE", "stb_image_write.h": "STB_IMAGE_WRITE",
       "stb_truetype.h": "STB_TRUETYPE", "stb_sprintf.h": "STB_SPRINTF", "stb_ds.h": "STB_DS",
       "stb_image_resize.h": "STB_IMAGE_RESIZE", "stb_vorbis.h": "STB_VORBIS",
       "stb_dxt.h": "STB_DXT", "stb_c_lexer.h": "STB_C_LEXER"}
FOLDERS = ["/usr/include/stb", "/usr/share/doc/zlib1g-dev/examples"]
# Without NDEBUG, `assert` would put its argument's spelling in the tree.
CLANG = ["clang-19", "-xc", "-fsyntax-only", "-w", "-DNDEBUG", "-ferror-limit=0",
         "-Xclang", "-ast-dump=json", "-"]
# All that says what a node does, and nothing that says where it is.
MEANING = ["kind", "opcode", "isPostfix", "value", "name", "isArrow", "castKind"]
TOKEN = re.compile(rb"""/\*.*?\*/|//[^\n]*|(["'])(\\.|.)*?\1|\S""", re.S)
# No parser could know what these do with their arguments: one pastes `a->b` to a suffix, so that
# `parens` breaks it, and the others take half an expression.
PASTES = "STBIR__NEXT_MEMPTR("
TAKES_HALF = re.compile(r"STB_C_LEX_\w+\( ?\|\|")
DIRECTIVE = re.compile(rb"\n\s*#")


@dataclasses.dataclass
class Node:
    kind: str
    meaning: int
    begin: int | None  # in the file itself, where a macro's body counts as its name
    end: int | None
    children: list
    has_own_semicolon: bool = False


def place(location):
    """Where a token starts and ends, and whether a macro gave it."""
    written = location.get("expansionLoc", location)
    if "offset" not in written or "includedFrom" in written:
        return None, None, False
    return written["offset"], written["offset"] + written["tokLen"], written is not location


def past_arguments(source, at):
    depth = 0
    for token in TOKEN.finditer(source, at):
        depth += (token[0] == b"(") - (token[0] == b")")
        if depth <= 0:
            return token.end() if depth == 0 and token[0] == b")" else at
    return at


def tree_of(source, path):
    """None if Clang rejects the source."""
    def shrink(entry):
        if "kind" not in entry or "range" not in entry:
            return entry
        children = [child for child in entry.get("inner", []) if isinstance(child, Node)]
        for child, following in itertools.pairwise(children):
            child.has_own_semicolon = following.kind == "NullStmt"
        types = [entry.get(key, {}).get("qualType", "") for key in ("type", "argType")]
        meaning = hash((*(entry.get(key) for key in MEANING),
                        *(re.sub(r":\d+:\d+", "", each) for each in types),
                        entry.get("referencedDecl", {}).get("name"),
                        *(child.meaning for child in children)))
        _, end, is_macro = place(entry["range"]["end"])
        return Node(entry["kind"], children[0].meaning if entry["kind"] == "ParenExpr" else meaning,
                    place(entry["range"]["begin"])[0],
                    past_arguments(source, end) if is_macro else end, children)

    defines = [f"-D{STB[path.name]}_IMPLEMENTATION"] if path.name in STB else []
    run = subprocess.run([*CLANG, f"-I{path.parent}", "-include", "string.h", *defines],
                         input=source, capture_output=True, check=False)
    if run.returncode != 0:
        print(path, *re.findall(r"<stdin>.* error: .*", run.stderr.decode(errors="replace"))[:20],
              sep="\n  ")
        return None
    return json.loads(run.stdout, object_hook=shrink)


def outermost(tree):
    """The expressions that are inside no other, each with its parent, in source order."""
    pending = [(child, tree) for child in reversed(tree.children)]
    while pending:
        node, parent = pending.pop()
        if node.kind.endswith(("Expr", "Operator", "Literal")) and node.kind != "InitListExpr":
            yield node, parent
        else:
            pending.extend((child, node) for child in reversed(node.children))


class File:
    def __init__(self, path):
        self.path = path
        self.source = path.read_bytes()
        tree = tree_of(self.source, path)
        self.nodes = list(outermost(tree)) if tree else []
        spans = [(node.begin, node.end) for node, _ in self.nodes]
        self.spans = {}  # by place in `nodes`
        for nth, (node, parent) in enumerate(self.nodes):
            if node.begin is None or node.end is None or DIRECTIVE.search(self.text(spans[nth])):
                continue
            # A macro that gives a statement, a declaration or several items is no expression.
            beside = spans[max(nth - 1, 0):nth] + spans[nth + 1:nth + 2]
            if parent.begin != node.begin and not node.has_own_semicolon and all(
                    begin is None or end is None or end <= node.begin or begin >= node.end
                    for begin, end in beside):
                self.spans[nth] = spans[nth]

    def text(self, span):
        return self.source[span[0]:span[1]]

    def expression(self, nth):
        return self.text(self.spans[nth]).decode("utf-8", "surrogateescape")

    def find_changed(self, printed):
        """`printed` has the text to put for each expression that is accepted."""
        pieces, copied = [], 0
        for nth, (begin, end) in sorted(self.spans.items(), key=lambda item: item[1]):
            text = self.expression(nth)
            new = printed.get(text, text)
            new += "\n" * (text.count("\n") - new.count("\n"))  # for the sake of __LINE__
            pieces += [self.source[copied:begin], b" ", new.encode("utf-8", "surrogateescape")]
            copied = end
        tree = tree_of(b"".join([*pieces, self.source[copied:]]), self.path)
        nodes = list(outermost(tree)) if tree else []
        if len(nodes) != len(self.nodes):
            return [(str(self.path), "no longer compiles to the same statements")]
        return [(self.expression(nth), printed.get(self.expression(nth), ""))
                for nth in self.spans if nodes[nth][0].meaning != self.nodes[nth][0].meaning]


def main(reprint, grammar="c", *folders):
    CHECKS["c"].skip_if_missing()
    sys.setrecursionlimit(20_000)
    paths = real_code.files(folders or FOLDERS, ".c", ".h")
    files = [File(path) for path in paths if path.suffix == ".c" or path.name in STB]

    def find_changed(accepted):
        forms = [{row[0]: row[form] for row in accepted} for form in (1, 2)]
        forms[1] = {source: text for source, text in forms[1].items() if PASTES not in source}
        return sorted({pair for file in files if file.spans for form in forms
                       for pair in file.find_changed(form)})

    expressions = [file.expression(nth) for file in files for nth in file.spans]
    real_code.check_by(reprint, grammar, expressions, find_changed, at_least=5_000,
                       exceptions=set(filter(TAKES_HALF.search, expressions)))


if __name__ == "__main__":
    main(*sys.argv[1:])
