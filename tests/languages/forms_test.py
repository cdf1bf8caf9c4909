"""forms_test.py SIDING LANGUAGE: the forms that generated cases do not reach.

A row of forms/LANGUAGE.txt is `INPUT  =>  VERDICT`, where ↵ stands for a line break:

    (a + b)     siding prints just this, and the real language takes it for the same as the input
    error       both reject the input
    left out    siding rejects a form that the grammar lacks, and so gives no wrong tree
    lax         siding accepts what the real language rejects, a limit that the docs state,
                or a form of a later version than the one installed
"""

import json
import pathlib
import subprocess
import sys

import javascript_code_test
import lua_code_test
import postgresql_code_test
import python_code_test
from checks import CHECKS

# These take several lines too, and their answers do not hold the input's spelling.
READERS = {"javascript": javascript_code_test.read, "lua": lua_code_test.read,
           "python": python_code_test.read, "postgresql": postgresql_code_test.read}


def read_rows(siding, language):
    table = pathlib.Path(__file__).parent / "forms" / f"{language}.txt"
    rows = [[cell.strip().replace("↵", "\n") for cell in line.split("  =>  ")]
            for line in table.read_text(encoding="utf-8").split("\n") if line]
    grammar = json.loads(subprocess.check_output([siding, "grammar", language]))
    return rows + [[f"a + {word}", "error"] for word in grammar["reserved"]]


def faults_of_siding(siding, language, rows):
    for text, verdict in rows:
        run = subprocess.run([siding, "parse", "-g", language, "--to", "parens"], input=text,
                             capture_output=True, encoding="utf-8", check=False)
        status = 1 if verdict in ("error", "left out") else 0
        any_tree = status == 1 or verdict == "lax"
        if run.returncode != status or not (any_tree or run.stdout == verdict + "\n"):
            yield f"{text}  =>  {verdict}, but siding gives {run.stdout}{run.stderr}"


def faults_of_language(check, rows):
    # An adapter reads single lines, and may itself lack what the grammar leaves out.
    rows = [row for row in rows if "\n" not in row[0] and row[1] != "left out"]
    questions = "".join(f"{text}\n{verdict}\n" for text, verdict in rows)
    answers = subprocess.check_output(check.adapter, input=questions, encoding="utf-8").splitlines()
    for (text, verdict), bare, grouped in zip(rows, answers[::2], answers[1::2], strict=True):
        if verdict in ("error", "lax"):
            agrees = bare.startswith("error")
        else:
            agrees = not bare.startswith("error") and bare.split() == grouped.split()
        if not agrees:
            yield f"{text}  =>  {verdict}, but the language gives {bare} and {grouped}"


def faults_of_reader(read, rows):
    rows = [row for row in rows if row[1] != "left out"]
    readings = read([text for row in rows for text in row])
    for (text, verdict), bare, grouped in zip(rows, readings[::2], readings[1::2], strict=True):
        if (bare is not None) if verdict in ("error", "lax") else (bare is None or bare != grouped):
            yield f"{text}  =>  {verdict}, but the language reads it otherwise"


def fail_on(faults):
    if message := "\n".join(faults):
        sys.exit(message)


def main(siding, language):
    rows = read_rows(siding, language)
    fail_on(faults_of_siding(siding, language, rows))
    CHECKS[language].skip_if_missing()
    fail_on(faults_of_reader(READERS[language], rows) if language in READERS
            else faults_of_language(CHECKS[language], rows))
    print(len(rows), "rows")


if __name__ == "__main__":
    main(*sys.argv[1:])
