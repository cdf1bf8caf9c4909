"""Aims `siding check` at public parsers and printers. Run it as `./dev hunt [SUBJECT]...`.

It prints each command and its findings. It fails unless each bug that docs/hunt.md lists is a
finding of its own.
"""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

# `await` and `yield` are operators only here, and `x =` keeps a `{` from starting a block.
JS = "async function* f() { x = {} }"

# The grammar, the form of the answers, the wrap, and the adapter with its arguments.
SUBJECTS = {
    "luamin": ("lua", "printed", "return {}", "luamin.js"),
    "luaparse": ("lua", "json", "return {}", "luaparse.js"),
    "astring": ("javascript", "printed", JS, "astring.js"),
    "escodegen": ("javascript", "printed", JS, "escodegen.js"),
    "esrap": ("javascript", "printed", JS, "esrap.js"),
    "terser": ("javascript", "printed", JS, "terser.js"),
    "uglify-js": ("javascript", "printed", JS, "uglify-js.js"),
    "prettier": ("javascript", "printed", JS, "prettier.js"),
    "acorn": ("javascript", "json", "async function* f() { t[{}] }", "acorn.js"),
    "meriyah": ("javascript", "json", "async function* f() { t[{}] }", "meriyah.js"),
    "esprima": ("javascript", "json", "t[{}]", "esprima.js"),
    "jsep": ("javascript", "json", "{}", "jsep.js"),
    "node-sql-parser": ("sqlite", "json", "SELECT 9 FROM tbl WHERE {}", "node-sql-parser.js"),
    "sql-parser-cst": ("sqlite", "json", "SELECT {}", "sql-parser-cst.js"),
    "tree-sitter-c": ("c", "json", "int f() { return {}; }", "tree-sitter.js c"),
    "tree-sitter-javascript": ("javascript", "json", "t[{}]", "tree-sitter.js javascript"),
    "tree-sitter-python": ("python", "json", "({})", "tree-sitter.js python"),
    "@lezer/javascript": ("javascript", "json", "t[{}]", "lezer.js javascript"),
    "@lezer/python": ("python", "json", "({})", "lezer.js python"),
}


def unspaced(text: str) -> str:
    return text.replace(" ", "")


def listed_bugs(page: Path) -> list[tuple[str, str]]:
    """The subject and the input of each row of the page's tables."""
    row = r"^\| (\S+) [\d.]+ \| ``?(.+?)``? \|"
    rows = re.findall(row, page.read_text(encoding="utf-8"), re.M)
    return [(subject, unspaced(text.replace("\\|", "|"))) for subject, text in rows]


def hunt(siding: str, subject: str) -> list[list[str]]:
    """Returns the inputs of each finding."""
    grammar, answer, wrap, adapter = SUBJECTS[subject]
    options = ["-g", grammar, "--answer", answer, "--wrap", wrap, "--null"]
    command = ["--", "node", *adapter.split()]
    print(f"\n$ {shlex.join(['siding', 'check', *options, *command])}", flush=True)
    run = subprocess.run([siding, "check", "--json", *options, *command], stdout=subprocess.PIPE,
                         check=False)
    if not run.stdout:
        sys.exit(f"the check of {subject} could not be made")
    Path(re.sub(r"\W+", "-", subject).strip("-") + ".json").write_bytes(run.stdout)
    report = json.loads(run.stdout)
    print(f"{report['cases']} cases, {report['undecided']} undecided, "
          f"{len(report['findings'])} findings")
    for finding in report["findings"]:
        print(f"  {finding['kind']:10} {finding['input'][:40]:40} {finding['actual'][:60]}")
    return [[unspaced(text) for text in [finding["input"], *finding["similar"]]]
            for finding in report["findings"]]


def main(siding: str, page: str, *chosen: str) -> None:
    for subject in chosen:
        if subject not in SUBJECTS:
            sys.exit(f"no subject is named '{subject}': try {' '.join(SUBJECTS)}")
    found = {subject: hunt(siding, subject) for subject in chosen or SUBJECTS}
    bugs = [bug for bug in listed_bugs(Path(page)) if not chosen or bug[0] in chosen]
    missed = 0
    for subject, text in bugs:
        finding = next((inputs for inputs in found[subject] if text in inputs), None)
        if finding:
            found[subject].remove(finding)
        else:
            print(f"No finding of its own in {subject}: {text}")
            missed += 1
    print(f"\nFound {len(bugs) - missed} of the {len(bugs)} listed bugs. "
          f"The reports are in {Path.cwd()}.")
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
