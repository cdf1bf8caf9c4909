"""Drives the page of `siding trace --to html` in headless Chromium."""

import json
import subprocess
import unittest

from browser import BrowserTest, Keys
from support import SIDING


def trace(source, form, *options):
    done = subprocess.run([SIDING, "trace", "--to", form, *options], capture_output=True,
                          input=source.encode("utf-8", "surrogateescape"))
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


class Viewer(BrowserTest):
    def open(self, source, *options, step=0):
        page = self.folder / f"{len(list(self.folder.iterdir()))}.html"
        page.write_bytes(trace(source, "html", *options))
        self.browser.get(f"{page.as_uri()}#{step}")

    def step(self):
        return int(self.texts("#position")[0].split("/")[0].replace(",", ""))

    def state(self, row):
        lanes = (" ".join(self.texts(f"#{row} .{lane} bdi"))
                 for lane in ("output", "stack", "input"))
        return " | ".join([*self.texts(f"#{row} .mode"), *lanes])

    def test_each_step_shows_its_rule_states_token_and_tree(self):
        self.open("1 + 2 * 3")
        state = "expression |  |  | 1 + 2 * 3"
        self.assertEqual(self.state("before"), state)
        for rule, token, after, tree in [
            ("Rule 1 emit_atom", "1", "suffix | 1 |  | + 2 * 3", "1"),
            ("Rule 6 push_infix_on_empty", "+", "expression | 1 | + | 2 * 3", "1"),
            ("Rule 1 emit_atom", "2", "suffix | 1 2 | + | * 3", "1 2"),
            ("Rule 4 push_infix", "*", "expression | 1 2 | + * | 3", "1 2"),
            ("Rule 1 emit_atom", "3", "suffix | 1 2 3 | + * | ", "1 2 3"),
            ("Rule 8 drain", "*", "suffix | 1 2 3 * | + | ", "1 * 2 3"),
            ("Rule 8 drain", "+", "suffix | 1 2 3 * + |  | ", "+ 1 * 2 3"),
        ]:
            self.press(Keys.RIGHT)
            self.assertEqual(self.texts("#rule h2"), [rule])
            self.assertEqual(self.texts("#source .active"), [token])
            self.assertEqual((self.state("before"), self.state("after")), (state, after))
            self.assertEqual(" ".join(self.texts("#tree text")), tree)
            state = after

    def test_the_replay_agrees_with_the_machine_on_all_fourteen_rules(self):
        seen = set()
        for source, output in [
            ("a! * -b! + c", "a ! b ! - * c +"),
            ("* 1 2 + (3) +", "M 1 2 J * 3 ( ) + M +"),
            ("a < b < c", "a b < c <"),
            ("c ? f(x, y) : z", "c f x y ( , ) z ? :"),
            ("", "M"),
            ("(1", "1 ( ∅"),
            ("a ¬b", "a b ¬ J"),
        ]:
            options = ["-g", self.prefix_grammar()] if "¬" in source else []
            self.resize(2000)
            self.open(source, *options)
            for step in json.loads(trace(source, "json", *options))["steps"]:
                self.press(Keys.RIGHT)
                self.assertEqual(self.texts("#rule h2"), [f"Rule {step['rule']} {step['name']}"])
                seen.add(step["rule"])
            self.assertEqual(self.state("after"), f"suffix | {output} |  | ")
        self.assertEqual(seen, set(range(1, 15)))

    def prefix_grammar(self):
        file = self.folder / "prefix.json"
        file.write_text(json.dumps({"version": 1, "levels": [{"operators": ["¬ _"]}]}))
        return file

    def test_it_shows_the_two_precedences_that_a_rule_compared(self):
        for source, sign in [("1 + 2 * 3", ">"), ("1 * 2 + 3", "<"), ("1 < 2 < 3", "=")]:
            tokens = json.loads(trace(source, "json"))["tokens"]
            i, j = str(tokens[1]["right"]), str(tokens[3]["left"])
            self.open(source, step=4)
            self.assertEqual(self.texts("#comparison"), [f"i {sign} j: {i} {sign} {j}"])
            self.assertEqual(self.texts("#before .edge.compared"), [i, j])
            self.press(Keys.LEFT)
            self.assertEqual(self.texts("#comparison, .edge.compared"), [""])

    def test_buttons_keys_slider_and_source_move_and_stop_at_the_ends(self):
        self.open("1 + 2 * 3")
        for button, step in [("back", 0), ("forward", 1), ("last", 7), ("forward", 7),
                             ("back", 6), ("first", 0)]:
            self.find(f"#{button}").click()
            self.assertEqual(self.step(), step)
        for key, step in [(Keys.END, 7), (Keys.LEFT, 6), (Keys.HOME, 0), (Keys.LEFT, 0)]:
            self.press(key)
            self.assertEqual(self.step(), step)
        self.find("#slider").click()
        middle = self.step()
        self.assertIn(middle, (3, 4))
        self.press(Keys.RIGHT)
        self.assertEqual(self.step(), middle + 1)
        self.find("#source span:nth-child(2)").click()
        self.assertEqual(self.step(), 2)

    def test_m_and_j_stand_out_in_light_and_dark(self):
        pages = set()
        for scheme in ("dark", "light"):
            self.prefer(scheme)
            self.open("1 2 +", step=99)
            self.assertEqual(self.texts("#source"), ["1 J2 +M"])
            self.assertEqual(self.texts("#diagnostics b"),
                             ["missing-operator", "missing-operand"])
            self.assertEqual(self.state("after"), "suffix | 1 2 J M + |  | ")
            one, two, j, m, _ = self.each("#after .token", "getComputedStyle(it).backgroundColor")
            self.assertEqual((one == two, len({one, j, m})), (True, 3))
            pages.update(self.each("body", "getComputedStyle(it).backgroundColor"))
        self.assertEqual(len(pages), 2)

    def test_markup_stays_text(self):
        for markup in ["</script><img src=x onerror=alert(1)>", "<!--<script>", "</SCRIPT >",
                       "&lt; {{data}} $& \u2028"]:
            # In a string it reaches the tokens, and bare it reaches the diagnostics.
            for source in (f"'{markup}'", f"a {markup} b"):
                self.open(source, "-g", "python")
                self.assertEqual(self.texts("#source"), [source])
                self.press(Keys.END)
                self.assertGreater(self.step(), 0)
                self.assertEqual(self.each("script, img", "it.tagName"), ["SCRIPT", "SCRIPT"])

    def test_marks_follow_byte_offsets(self):
        self.open("größe + \udcff\udcfe \ufffd 😀 变量 * z")
        for token in ["größe", "+", "变量", "*", "z"]:
            self.press(Keys.RIGHT)
            self.assertEqual(self.texts("#source .active"), [token])
        self.assertEqual(self.texts("#source"), ["größe + \ufffd\ufffd \ufffd 😀 变量 * z"])

    def test_a_long_trace_draws_little_and_fits_a_narrow_screen(self):
        self.resize(340)
        names = [f"é{number}" for number in range(5000)]
        for source in [" + ".join(names), " ^ ".join(names), f"f({', '.join(names)})",
                       "(" * 5000 + "x" * 5000 + ")" * 5000, "+" * 10000, "*" * 5000]:
            self.open(source)
            for move in (lambda: None, self.find("#slider").click, self.find("#last").click):
                move()
                self.assertLess(len(self.each("*", "0")), 1500)
                self.assertEqual(self.each("html", "it.scrollWidth - it.clientWidth"), [0])
            self.assertGreaterEqual(self.step(), 10000 - 1)
            self.assertTrue(self.texts("#source .active"))
            self.assertTrue(self.texts("#after .output .more"))


if __name__ == "__main__":
    unittest.main()
