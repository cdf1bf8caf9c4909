"""Answers each line with a digest of its values in SQLite, over many rows.

    siding check -g sqlite --answer value --operands a,b,c,d,e -- python3 sqlite_values.py

With --explain the digest is of the bytecode instead. That also tells apart groupings with equal
values, such as those of `a + b + c`.
"""

import hashlib
import random
import re
import sqlite3
import string
import sys
import zlib

ROWS = 64
# The texts are both JSON and paths, for the sake of -> and ->>.
VALUES = [0, 0, 1, 1, 2, 3, 7, -1, None, '"a"', '"A"', "[1]"]


def scramble(*arguments: object) -> int:
    return zlib.crc32(repr(arguments).encode()) % 4


def connect() -> sqlite3.Connection:
    """The table t has a column for each letter. Each letter is a function and a collation too."""
    database = sqlite3.connect(":memory:", cached_statements=0)
    database.text_factory = bytes
    letters = string.ascii_lowercase
    dice = random.Random(1)
    database.execute(f"CREATE TABLE t({', '.join(letters)})")
    database.executemany(f"INSERT INTO t VALUES ({', '.join('?' * len(letters))})",
                         (dice.choices(VALUES, k=len(letters)) for _ in range(ROWS)))
    # The oracle writes x or "ab" where a pattern wants a name.
    for name in ["x", "ab"]:
        database.execute(f"CREATE TABLE {name} AS SELECT 1 UNION SELECT 7")
    # SQLite leaves REGEXP, MATCH and GLOB with ESCAPE for the application to define.
    for name in [*letters, "regexp", "match"]:
        database.create_function(name, -1, scramble)
    database.create_function("match", 2, scramble)
    database.create_function("glob", 3, scramble)
    # Its own LIKE fails on an escape that is not one character.
    database.create_function("like", 3, scramble)
    for name in [*letters, "ab"]:
        database.create_collation(name, lambda left, right: (left < right) - (left > right))
    return database


def rows(database: sqlite3.Connection, query: str) -> list[object]:
    try:
        return database.execute(query).fetchall()
    except sqlite3.ProgrammingError as error:
        # Only this message tells how many parameters there are.
        if not (wanted := re.search(r"statement uses (\d+)", str(error))):
            raise
        return database.execute(query, range(int(wanted[1]))).fetchall()


def main() -> None:
    database = connect()
    verb = "EXPLAIN SELECT" if "--explain" in sys.argv else "SELECT"
    for line in sys.stdin:
        try:
            # CASE ... END, unlike parentheses, holds no row and cannot be closed by a stray `)`.
            result = rows(database, f"{verb} CASE WHEN 1 THEN {line}\nEND FROM t")
            print("#" + hashlib.sha256(repr(result).encode()).hexdigest()[:16])
        except sqlite3.Error as error:
            print("error:", *str(error).split())


if __name__ == "__main__":
    main()
