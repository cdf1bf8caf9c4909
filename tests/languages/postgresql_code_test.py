"""postgresql_code_test.py REPRINT [GRAMMAR [FOLDER]...]: PostgreSQL's own views and functions.

Their expressions are taken as the installed scripts spell them, and as the server prints them.
"""

import sys

import real_code
import sql_code
from checks import CHECKS  # which also puts the adapters on the path

import postgresql_tree

SCRIPTS = "/usr/share/postgresql/15"
DEFINITIONS = """
SELECT pg_get_viewdef(oid, pretty) || ';' FROM pg_class, (VALUES (true), (false)) AS _(pretty)
    WHERE relkind = 'v';
SELECT coalesce(pg_get_function_sqlbody(oid), prosrc) || ';' FROM pg_proc
    WHERE prolang = (SELECT oid FROM pg_language WHERE lanname = 'sql');
"""


def read(texts):
    return postgresql_tree.trees(texts)


def main(reprint, grammar="postgresql", *folders):
    CHECKS["postgresql"].skip_if_missing()
    paths = real_code.files(folders or [SCRIPTS], ".sql")
    sources = [path.read_text(encoding="utf-8", errors="replace") for path in paths]
    sources.append(postgresql_tree.psql(DEFINITIONS).stdout)
    real_code.check(reprint, grammar, sql_code.cut(";\n".join(sources), read), read, at_least=2_000)


if __name__ == "__main__":
    main(*sys.argv[1:])
