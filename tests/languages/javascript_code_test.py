"""javascript_code_test.py REPRINT [GRAMMAR FOLDER...]: the expressions of eslint and lodash."""

import pathlib
import sys

import real_code
from checks import CHECKS

PACKAGES = ["/usr/share/nodejs/eslint", "/usr/share/nodejs/lodash"]
ACORN = ["node", pathlib.Path(__file__).with_name("javascript_code.js")]


def read(texts):
    return [digest or None for digest in real_code.exchange([*ACORN, "read"], texts)]


def main(reprint, grammar="javascript", *folders):
    CHECKS["javascript"].skip_if_missing()
    paths = real_code.files(folders or PACKAGES, ".js", ".cjs", ".mjs")
    real_code.check(reprint, grammar, real_code.exchange([*ACORN, "cut"], map(str, paths)), read,
                    at_least=10_000)


if __name__ == "__main__":
    main(*sys.argv[1:])
