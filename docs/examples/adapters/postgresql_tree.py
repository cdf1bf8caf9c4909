"""Answers each line with a digest of PostgreSQL's raw parse tree for it.

    python3 postgresql_server.py siding check -g postgresql --answer value --operands a \\
        -- python3 postgresql_tree.py

The server logs the WHERE of a CREATE INDEX just as it was parsed, before it looks up any name or
type. The table does not exist, so nothing is ever run. Parentheses leave no node in that tree.
"""

import hashlib
import os
import re
import subprocess
import sys

SCRIPT = r"""
CREATE TEMP TABLE texts(nth serial, hex text);
COPY texts(hex) FROM stdin;
%s\.
SET debug_pretty_print = off;
SET client_min_messages = log;
SET debug_print_parse = on;
DO $$ DECLARE statement text; BEGIN
    FOR statement IN SELECT convert_from(decode(hex, 'hex'), 'UTF8') FROM texts ORDER BY nth LOOP
        RAISE INFO '@@';
        BEGIN EXECUTE statement; EXCEPTION WHEN OTHERS THEN END;
    END LOOP;
END $$;
"""
TREE = re.compile(r"\{INDEXSTMT.*?:whereClause(.*):excludeOpNames")
LOCATION = re.compile(r":location-?\d+")


def psql(script: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", "-v", "SHOW_CONTEXT=never",
                           "--host", os.environ["PGHOST"]],
                          input=script, capture_output=True, encoding="utf-8", check=True)


def trees(texts: list[str]) -> list[str | None]:
    """None for a text that does not parse."""
    statements = (f"CREATE INDEX ON pg_temp.absent (a) WHERE {text}" for text in texts)
    log = psql(SCRIPT % "".join(f"{each.encode().hex()}\n" for each in statements)).stderr
    # The log breaks its lines anywhere.
    found = (TREE.search("".join(entry.split())) for entry in log.split("INFO:  @@\n")[1:])
    return [LOCATION.sub("", tree[1]) if tree else None for tree in found]


def main() -> None:
    lines = sys.stdin.readlines()
    distinct = list(set(lines))
    answers = dict(zip(distinct, trees(distinct), strict=True))
    for line in lines:
        tree = answers[line]
        print("#" + hashlib.sha256(tree.encode()).hexdigest()[:16] if tree else "error")


if __name__ == "__main__":
    main()
