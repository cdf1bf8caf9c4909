"""The JSON formats against their schemas, and against the files of tests/stored/."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator

from running import ROOT, siding

RELEASED = ROOT / "tests" / "stored" / "v1"
INPUTS = ["1 + 2 * 3", "", "1 2 -3 ! (4", "f(a, g()) < b <= c ? [ : é", ") * 2^3! \udcff \x01"]


def schema(name):
    document = json.loads((ROOT / "docs" / "schemas" / f"{name}.schema.json").read_text())
    Draft202012Validator.check_schema(document)
    return Draft202012Validator(document)


def output_of(*arguments):
    return json.loads(siding(*arguments)[1])


def replay(trace):
    """Gives each step's rule and token, from the tokens and the documented rules alone."""
    def rank(edge):
        return float("inf") if edge == "hole" else edge

    pending = [dict(token, id=index) for index, token in enumerate(trace["tokens"])][::-1]
    stack, after_operand = [], False
    while not after_operand or pending or stack:
        token = pending[-1] if pending else None
        ends_operand = token is not None and token["right"] is None
        if not after_operand and (token is None or token["left"] is not None):
            pending.append({"id": "M", "left": None, "right": None})
            yield (9 if token else 10), "M"
        elif after_operand and token is None:
            yield 8, stack.pop()["id"]
        elif after_operand and token["left"] is None:
            pending.append(dict(trace["juxtapose"], id="J"))
            yield (11 if ends_operand else 12), "J"
        elif after_operand and stack and stack[-1]["right"] == token["left"] == "hole":
            joined = dict(stack.pop(), right=pending.pop()["right"])
            stack += [] if ends_operand else [joined]
            after_operand = ends_operand
            yield 14, joined["id"]
        elif after_operand and stack and rank(stack[-1]["right"]) <= rank(token["left"]):
            yield (13 if stack[-1]["right"] == token["left"] else 3), stack.pop()["id"]
        else:
            pushing, emitting = (2, 1) if not after_operand else (4, 5) if stack else (6, 7)
            pending.pop()
            stack += [] if ends_operand else [token]
            after_operand = ends_operand
            yield (emitting if ends_operand else pushing), token["id"]


class FormatsTest(unittest.TestCase):
    def assert_keeps(self, stored, current):
        """A later release may add keys and reword messages, and change nothing else."""
        if isinstance(stored, dict):
            for key in stored.keys() - {"message"}:
                self.assert_keeps(stored[key], current[key])
        elif isinstance(stored, list):
            self.assertEqual(len(stored), len(current))
            for pair in zip(stored, current):
                self.assert_keeps(*pair)
        else:
            self.assertEqual(stored, current)

    def test_traces_and_trees_fit_their_schemas(self):
        for text in INPUTS:
            schema("trace").validate(output_of("trace", "--to", "json", text))
            schema("tree").validate(output_of("parse", "--to", "json", text))
        schema("tree").validate(output_of("parse", "--from", "rpn", "--to", "json", "+"))

    def test_grammars_fit_their_schema(self):
        for name in [*siding("grammar")[1].split(), str(RELEASED / "grammar.json")]:
            schema("grammar").validate(output_of("grammar", name))

    def test_the_schemas_reject(self):
        trace = output_of("trace", "--to", "json", "1")
        self.assertFalse(schema("trace").is_valid(dict(trace, steps=[{"rule": 15, "name": "x"}])))
        self.assertFalse(schema("tree").is_valid(trace))
        self.assertFalse(schema("grammar").is_valid({"version": 1, "levles": []}))

    def test_a_trace_replays_from_its_tokens(self):
        rules = set()
        for text in [*INPUTS, "a! - b - c"]:
            trace = output_of("trace", "--to", "json", text)
            steps = [(step["rule"], step["token"]) for step in trace["steps"]]
            self.assertEqual(list(replay(trace)), steps)
            rules.update(rule for rule, _ in steps)
        stored = json.loads((RELEASED / "trace.json").read_text())
        rules.update(rule for rule, _ in replay(stored))
        self.assertEqual(rules, set(range(1, 15)))

    def test_version_1_files_are_honoured(self):
        grammar = str(RELEASED / "grammar.json")
        self.assert_keeps(json.loads(Path(grammar).read_text()), output_of("grammar", grammar))
        for name, command in [("trace", "trace"), ("tree", "parse")]:
            stored = json.loads((RELEASED / f"{name}.json").read_text())
            schema(name).validate(stored)
            self.assert_keeps(stored,
                              output_of(command, "-g", grammar, "--to", "json", stored["source"]))

    def test_exported_cases_keep_their_answers(self):
        for line in (RELEASED / "cases.jsonl").read_text(encoding="utf-8").splitlines():
            case = json.loads(line)
            for form in ["parens", "sexpr"]:
                status, out, err = siding("parse", "-g", str(RELEASED / "grammar.json"),
                                          "--to", form, "--", case["input"])
                self.assertEqual(status == 0, case["ok"], line)
                if case["ok"]:
                    self.assertEqual(out, case[form] + "\n")
                else:
                    self.assertTrue(err.splitlines()[0].endswith(f"[{case['error']}]"), err)

    def test_the_unicode_tables_are_their_generators(self):
        folder = ROOT / "lib" / "text"
        committed = (folder / "unicode_tables.inc").read_text().splitlines()
        run = subprocess.run([sys.executable, folder / "generate_unicode_tables.py"],
                             capture_output=True, text=True)
        generated = run.stdout.splitlines()
        if "FileNotFoundError" in run.stderr or generated[1] != committed[1]:
            self.skipTest("that version of the Unicode Character Database is not installed")
        self.assertEqual(generated, committed)


class Inexpressible(unittest.TestCase):
    def test_the_command_prints_no_text_that_means_something_else(self):
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump({"version": 1, "groups": ["( _ )"], "closed": ["< >"],
                       "comments": [{"open": "/*", "close": "*/"}],
                       "atoms": [{"name": "pair", "regex": "<\\s*>"}]}, file)
            file.flush()
            for form in ("infix", "parens"):
                status, out, errors = siding("parse", "-g", file.name, "--to", form, "</**/>")
                self.assertEqual((status, out), (1, ""))
                self.assertIn("[inexpressible]", errors)


if __name__ == "__main__":
    unittest.main()
