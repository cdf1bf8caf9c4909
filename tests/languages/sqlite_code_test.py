"""sqlite_code_test.py REPRINT [GRAMMAR [FOLDER]...]: PROJ's database, and SQLite's own manual.

The expressions are those of schemas (checks, views and triggers), scripts and examples. Each is
compiled against tables that are made up for it, and compared by its bytecode.
"""

import contextlib
import html
import re
import sqlite3
import sys

import real_code
import sql_code

FOLDERS = ["/usr/share/proj", "/usr/share/doc/sqlite3"]
EXAMPLE = re.compile(r"<pre>(.*?)</pre>", re.S)
LACKS = re.compile(r"no such (column|table|function|collation sequence): (.*)", re.S)
MOST_NAMES = 200


def code_of(path):
    if path.suffix == ".db":
        with contextlib.closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)) as data:
            return [sql for sql, in data.execute("SELECT sql FROM sqlite_master") if sql]
    text = path.read_text(encoding="utf-8", errors="replace")
    if path.suffix == ".sql":
        return [text]
    return [html.unescape(re.sub("<[^>]*>", "", example)) for example in EXAMPLE.findall(text)]


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


def bytecode(text):
    """Makes up each name that SQLite says it lacks. None if it has another complaint."""
    columns = {"": ["_"]}  # by the table that qualifies them
    parameters = 0
    with contextlib.closing(sqlite3.connect(":memory:")) as database:
        database.execute("CREATE TABLE _rows(_)")
        for _ in range(MOST_NAMES):
            # An inner table hides the columns of the outer ones, so that none is ambiguous.
            inner, *outer = (
                f"(SELECT {', '.join(f'_ + {n} AS {quoted(c)}' for n, c in enumerate(names))} "
                f"FROM _rows) AS {quoted(table)}" for table, names in columns.items())
            query = (f"EXPLAIN SELECT (SELECT 1 + ({text}\n) FROM {inner}) "
                     f"FROM {', '.join(['_rows', *outer])}")
            try:
                return database.execute(query, range(parameters)).fetchall()
            except sqlite3.Error as error:
                if wanted := re.search(r"statement uses (\d+)", str(error)):
                    parameters = int(wanted[1])
                    continue
                if not (lack := LACKS.match(str(error))):
                    return None
            table, _, name = lack[2].rpartition(".")
            if lack[1] == "column" and name not in columns.setdefault(table, []):
                columns[table].append(name)
            elif lack[1] == "table" and table in ("", "main"):
                database.execute(f"CREATE TABLE {quoted(name)}(_)")
            elif lack[1] == "function":
                database.create_function(name, -1, print)
            elif lack[1] == "collation sequence":
                database.create_collation(name, print)
            else:
                return None
    return None


def read(texts):
    return [bytecode(text) for text in texts]


def main(reprint, grammar="sqlite", *folders):
    paths = real_code.files(folders or FOLDERS, ".db", ".sql", ".html")
    starters = sql_code.STARTERS | {"when", "then", "else", "set", "values"}
    expressions = [text for path in paths for code in code_of(path)
                   for text in sql_code.cut(code, read, starters)]
    real_code.check(reprint, grammar, expressions, read, at_least=1_000)


if __name__ == "__main__":
    main(*sys.argv[1:])
