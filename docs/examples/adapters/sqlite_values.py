"""Answers each line with a digest of its values in the sqlite3 program, over many rows.

    siding check -g sqlite --answer value --operands a,b,c,d,e -- python3 sqlite_values.py

With --explain the digest is of the bytecode instead. That also tells apart groupings with equal
values, such as those of `a + b + c`, and needs no value, which MATCH never has here.
"""

import hashlib
import random
import re
import sqlite3
import string
import subprocess
import sys

ROWS = 64
# The texts are both JSON and paths, for the sake of -> and ->>.
VALUES = ["0", "0", "1", "1", "2", "3", "7", "-1", "NULL", "'\"a\"'", "'\"A\"'", "'[1]'"]


def table() -> str:
    """A column for each letter."""
    columns = string.ascii_lowercase
    dice = random.Random(1)
    rows = (f"({', '.join(dice.choices(VALUES, k=len(columns)))})" for _ in range(ROWS))
    return f"CREATE TABLE t({', '.join(columns)}); INSERT INTO t VALUES {', '.join(rows)};\n"


def query(line: str, explain: bool) -> str:
    # A letter may also stand for a function or a collation, which must exist.
    line = re.sub(r"\b[a-z] *\(", "json_array(", line)
    line = re.sub(r"\bcollate [a-z]\b", "collate nocase", line)
    # CASE ... END, unlike parentheses, holds one expression and cannot be closed by a stray `)`.
    value = f"CASE WHEN 1 THEN {line}\nEND"
    sql = f"{'EXPLAIN' if explain else ''} SELECT group_concat(quote({value})) FROM t;\n"
    return sql if sqlite3.complete_statement(sql) else ""  # An open quote would eat the next line.


def main() -> None:
    queries = (".print @@\n" + query(line, "--explain" in sys.argv) for line in sys.stdin)
    script = ".explain off\n" + table() + "".join(queries)
    run = subprocess.run(["sqlite3", "-batch", "-safe", "-init", "/dev/null"],
                         input=script.encode(), capture_output=True, check=False)
    for output in run.stdout.split(b"@@\n")[1:]:
        print("#" + hashlib.sha256(output).hexdigest()[:16] if output else "error")


if __name__ == "__main__":
    main()
