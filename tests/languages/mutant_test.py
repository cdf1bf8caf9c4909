"""mutant_test.py SIDING CHECK: the check fails, for the right reason, if the table is wrong."""

import json
import subprocess
import sys
import tempfile

from checks import CHECKS


def level(grammar, name):
    return next(level for level in grammar["levels"] if level["name"] == name)


def logical_levels(grammar):
    return [level for level in grammar["levels"]
            if level["name"].removeprefix("logical_") in ("and", "or")]


def non_associative_levels(grammar):
    return [level for level in grammar["levels"] if level.get("assoc") == "none"]


def swap_and_with_or(grammar):
    first, second = logical_levels(grammar)
    first["operators"], second["operators"] = second["operators"], first["operators"]


def add_to_the_right(grammar):
    level(grammar, "additive")["assoc"] = "right"


def forbid_nothing(grammar):
    del grammar["forbid"]
    for each in non_associative_levels(grammar):
        each["assoc"] = "left"


def forbid_a_product_in_a_sum(grammar):
    grammar["forbid"].append({"in": ["_ + _"], "bare": ["_ * _"]})


# Each mutation, and the kind of finding that it must cause.
MUTATIONS = [
    (swap_and_with_or, "grouping"),
    (add_to_the_right, "grouping"),
    (forbid_nothing, "rejects"),
    (forbid_a_product_in_a_sum, "accepts"),
]


def concerned_operators(grammar):
    """Those that the mutations touch, which keeps the runs short."""
    mix = grammar["forbid"][0]
    logical = [level["operators"][0] for level in logical_levels(grammar)]
    tied = [level["operators"][0] for level in non_associative_levels(grammar)
            if level["name"] == "comparison"]
    # A refusal of what needs a context is no finding.
    bare = [pattern for pattern in mix["bare"] if pattern not in grammar.get("needs_context", [])]
    return ["_ + _", "_ - _", "_ * _", *logical, *tied, mix["in"][-1], bare[-1]]


def main(siding, name):
    check = CHECKS[name]
    check.skip_if_missing()
    original = subprocess.check_output([siding, "grammar", check.grammar])
    options = ["--count", "0", "--triples", "0"]
    for operator in concerned_operators(json.loads(original)):
        options += ["--only", operator]
    for mutate, kind in MUTATIONS:
        grammar = json.loads(original)
        mutate(grammar)
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump(grammar, file)
            file.flush()
            status, report = check.report(siding, file.name, *options)
        found = [finding["input"] for finding in report["findings"] if finding["kind"] == kind]
        print(f"{mutate.__name__}: {found}")
        if status != 1 or not found:
            sys.exit(f"no finding of the kind `{kind}`: {report['findings']}")


if __name__ == "__main__":
    main(*sys.argv[1:])
