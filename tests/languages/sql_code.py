"""Cuts the expressions out of SQL, with the help of a database that can tell one."""

import re

# The bodies of functions are code too, so dollar quotes hide nothing.
TOKEN = re.compile(r"--.*|/\*[\s\S]*?\*/|"
                   r"""\b[eE]'(?:\\.|[^'\\])*'|'[^']*'|"[^"]*"|\$\w*\$|\w+|\S""")
STARTERS = {"select", "where", "on", "having", "by", "return", "returning", "default", "if",
            "elsif", "limit", "check"}
# Words that end an expression, though a shorter text before them may be one too.
ENDERS = {",", ";", "as", "select", "where", "having", "union", "join", "on", "returning"}


def candidates(tokens, first):
    """The ends of the texts from that token on whose brackets are balanced."""
    ends, depth = [], 0
    for nth in range(first, len(tokens)):
        word = tokens[nth][0].lower()
        if depth == 0 and (word in ENDERS or word in (")", "]") or word.endswith("$")):
            break
        depth += (word in ("(", "[", "case")) - (word in (")", "]", "end"))
        if depth < 0:
            break
        if depth == 0:
            ends.append(tokens[nth].end())
    return ends


def starts(tokens, starters):
    """The tokens that follow a clause's keyword, or a comma of that clause's list."""
    in_list = [False]
    for nth, token in enumerate(tokens[:-1]):
        word = token[0].lower()
        if word in ("(", "["):
            in_list.append(False)
        elif word in (")", "]"):
            in_list = in_list[:-1] or [False]
        elif word in ("select", "by", "from", ";"):
            in_list[-1] = word in ("select", "by")
        if word in starters or (word == "," and in_list[-1]):
            yield nth + 1


def cut(code, read, starters=STARTERS):
    """At each start, the longest text that `read`, and not siding, takes for an expression."""
    tokens = [token for token in TOKEN.finditer(code) if not token[0].startswith(("--", "/*"))]
    choices = {tuple(code[tokens[first].start():end] for end in candidates(tokens, first))
               for first in starts(tokens, starters)}
    texts = list({text for choice in choices for text in choice})
    valid = {text for text, tree in zip(texts, read(texts), strict=True) if tree}
    return filter(None, (max(valid.intersection(choice), key=len, default=None)
                         for choice in choices))
