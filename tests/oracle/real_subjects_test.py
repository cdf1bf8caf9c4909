"""Plain dumps of real parsers' trees pass, and each with one fault fails. Usage: SIDING"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SIDING = os.path.abspath(sys.argv.pop(1))
CPYTHON = Path(__file__).with_name("cpython.py")
NODE = {**os.environ, "NODE_PATH": "/usr/share/nodejs"}
SOME = "+ - * ** < <= and or call keyword star"

ACORN = r"""
const plain = (key, value) => (typeof value === "bigint" ? String(value) : value);
for (const text of fs.readFileSync(0, "utf8").split("\0").slice(0, -1)) {
  let answer = "error";
  try {
    answer = JSON.stringify(require("acorn").parse(text, { ecmaVersion: 2022 }), plain);
  } catch {}
  process.stdout.write(answer + "\0");
}"""

# The fault, the operators to try, and a smallest input that shows it.
PARSER_FAULTS = [
    ("regroups_in_place", "+ *", "a + b * c"),
    ("regroups_into_a_new_node", "+ -", "a - b - c"),
    ("lets_a_sign_take_a_product", "power unary multiplicative additive", "a ** -b * c"),
    ("loses_an_argument", "call +", "a(b, c)"),
    ("loses_a_late_operation", "call -", "a(b, c, d, e, -f)"),
    ("loses_keyword_arguments", "call keyword +", "a(x=b)"),
    ("loses_a_star", "call star list +", "a(*b)"),
    ("reverses_arguments", "call +", "a(b, c)"),
    ("repeats_an_argument", "call +", "a(b, c)"),
    ("loses_a_sign", "- *", "-a"),
    ("loses_a_second_sign", "- *", "- -a"),
    ("loses_the_sign_of_a_number", "- *", "-2"),
    ("swaps_operands", "+ - *", "a - b"),
    ("swaps_nested_operands", "- *", "a - b * c"),
    ("changes_a_nested_operator", "+ - *", "a * b - c"),
    ("reverses_links", "< <= +", "a < b <= c"),
    ("flattens_and_into_or", "and or", "a or b and c"),
]

PRINTER_FAULTS = [
    ("has_sums_tighter", "a + b * c"),
    ("drops_fractions", "2.5"),
    ("changes_letters", "'ab'"),
]


def check(*arguments, env=None):
    run = subprocess.run([SIDING, "check", "--json", "--null", "--timeout", "120", *arguments],
                         stdout=subprocess.PIPE, env=env, check=False)
    report = json.loads(run.stdout)
    assert run.returncode == (0 if report["ok"] else 1)
    return report


def cpython(form, *fault, only=None, options=()):
    choice = ["--only", only, "--count", "0", "--triples", "0"] if only else []
    return check("-g", "python", "--answer", "printed" if form == "printed" else "json",
                 "--wrap", "({})", *choice, *options, "--", sys.executable, CPYTHON, form, *fault)


def inputs_of(report, kind="grouping"):
    return [text for finding in report["findings"] if finding["kind"] == kind
            for text in [finding["input"], *finding["similar"]]]


class RealSubjectsTest(unittest.TestCase):
    def assert_decided(self, report):
        self.assertLess(report["undecided"], report["cases"] / 50)
        self.assertGreater(report["accepted"], report["cases"] / 3)

    def assert_passes(self, report):
        self.assertEqual(report["findings"], [])
        self.assertTrue(report["ok"])
        self.assert_decided(report)

    def test_cpython_passes_as_a_parser_and_as_a_printer(self):
        for form in ("tree", "unplaced", "printed"):
            with self.subTest(form):
                report = cpython(form)
                self.assert_passes(report)
                self.assertEqual(report["unsupported_spellings"], [])
                self.assertNotIn("0x1f", report["unsupported_operands"])

    def test_stale_positions_and_folded_signs_are_no_faults(self):
        self.assert_passes(cpython("tree", "has_stale_positions", only=SOME))
        self.assert_passes(cpython("tree", "folds_signs", only="+ - * call"))

    def test_acorn_has_only_its_known_bugs(self):
        report = check("-g", "javascript", "--answer", "json", "--wrap", "({})", "--",
                       "node", "-e", ACORN, env=NODE)
        self.assert_decided(report)
        # docs/examples/adapters/javascript_acorn.js mends the two.
        for finding in report["findings"]:
            self.assertRegex(finding["input"], r"function.* / |=> \{\} (\*\*|\?)")
        self.assertIn("await a", [text for finding in report["apart"]
                                  for text in [finding["input"], *finding["similar"]]])

    def test_each_fault_of_a_parser_is_found(self):
        for fault, only, text in PARSER_FAULTS:
            for form in ("tree", "unplaced"):
                with self.subTest(fault=fault, form=form):
                    self.assertIn(text, inputs_of(cpython(form, fault, only=only)))

    def test_each_fault_of_a_printer_is_found(self):
        for fault, text in PRINTER_FAULTS:
            with self.subTest(fault):
                self.assertIn(text, inputs_of(cpython("printed", fault, only="+ *")))

    def test_two_operators_with_one_node_are_named_and_fail_a_strict_check(self):
        def run(*fault_and_options):
            return cpython("tree", *fault_and_options[:1], only="< <= +",
                           options=fault_and_options[1:])

        fault = "reads_at_most_as_less"
        lenient = run(fault)
        self.assertTrue(lenient["ok"])
        self.assertEqual(lenient["alike"], [{"operators": ["_ < _", "_ <= _"]}])
        strict = run(fault, "--strict")
        self.assertEqual(inputs_of(strict, "alike"), ["a < b", "a <= b"])
        self.assertTrue(run("has_stale_positions", "--strict")["ok"])
        self.assertTrue(run(fault, "--strict", "--ignore", "alike")["ok"])
        self.assertTrue(run(fault, "--strict", "--alike", "< <=")["ok"])
        with tempfile.NamedTemporaryFile("w") as baseline:
            json.dump(strict, baseline)
            baseline.flush()
            self.assertTrue(run(fault, "--strict", "--baseline", baseline.name)["ok"])


if __name__ == "__main__":
    unittest.main()
