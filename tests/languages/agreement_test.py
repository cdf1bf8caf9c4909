"""agreement_test.py SIDING CHECK: a grammar agrees with the real language."""

import json
import sys

from checks import CHECKS

RANDOM_CASES = 10_000


def main(siding, name):
    check = CHECKS[name]
    check.skip_if_missing()
    status, report = check.report(siding, check.grammar, "--count", str(RANDOM_CASES),
                                  "--malformed")
    for key in ["cases", "accepted", "rejected", "undecided", "disagreed"]:
        print(f"{key}: {report[key]}")
    for pair in report["untold"]:
        print("untold:", pair["input"])
    for finding in report["findings"]:
        print(json.dumps(finding, indent=2))
    if status != 0 or not report["ok"]:
        sys.exit("the grammar and the language disagree")
    if report["accepted"] < RANDOM_CASES:
        sys.exit("too few cases were accepted for the agreement to mean much")


if __name__ == "__main__":
    main(*sys.argv[1:])
