"""Drives the playground from a file in headless Chromium. `./dev playground --test` runs this."""

import json
import os
import subprocess
import time
import unittest
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

from browser import BrowserTest, Keys, webdriver
from support import ROOT, SIDING

PAGE = Path(os.environ["PLAYGROUND"]).resolve().as_uri()
FIRST = ".side:first-child"
SECOND = ".side:last-child"
FORMS = ["parens", "infix", "rpn", "sexpr"]


def siding(*arguments):
    return subprocess.run([SIDING, *arguments], capture_output=True, encoding="utf-8").stdout


def grammar_file(*levels):
    return json.dumps({"version": 1, "groups": ["( _ )"],
                       "levels": [{"assoc": "left", "operators": each} for each in levels]})


class Playground(BrowserTest):
    def wait_for(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.texts("#failure, #summary"))
            time.sleep(0.05)

    def visit(self, address):
        self.browser.get("about:blank")
        self.browser.get(address)
        self.wait_for(lambda: not self.texts(".starting"))

    def open(self, **state):
        self.visit(f"{PAGE}#{urlencode(state)}")

    def tearDown(self):
        self.assertEqual(self.texts("#failure"), [""])
        super().tearDown()

    def paste(self, selector, text):
        self.browser.execute_script(
            "arguments[0].value = arguments[1];"
            "arguments[0].dispatchEvent(new Event('input', {bubbles: true}))",
            self.find(selector), text)

    def choose(self, name):
        number = self.texts(f"{FIRST} option").index(name) + 1
        self.find(f"{FIRST} option:nth-child({number})").click()

    def shown(self, what, side=FIRST):
        return " ".join(self.texts(f"{side} .{what}"))

    def state(self):
        return parse_qs(urlsplit(self.browser.current_url).fragment)

    def reload(self):
        self.browser.refresh()
        self.wait_for(lambda: not self.texts(".starting"))

    def expression(self):
        return self.each("#expression", "it.value")[0]

    def with_control(self, key):
        actions = webdriver.ActionChains(self.browser, duration=0)
        actions.key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()

    def click_text(self, selector, text):
        elements = self.browser.find_elements("css selector", selector)
        elements[self.texts(selector).index(text)].click()

    def test_each_key_redraws_the_tree_the_forms_the_value_and_the_errors(self):
        self.open(expression="")
        for key, tree, rpn, value, errors in [
            ("2", "2", "2", "2", ""),
            ("*", "* 2 M", "2 <M> *", "none", "missing-operand"),
            ("(", "* 2 ( ∅ M", "2 <M> *", "none", "missing-part"),
            ("3+4)", "* 2 ( ) + 3 4", "2 3 4 + *", "14", ""),
            ("/0", "/ * 0 2 ( ) + 3 4", "2 3 4 + * 0 /", "Infinity", ""),
        ]:
            self.find("#expression").send_keys(key)
            self.assertEqual([self.shown(it) for it in ("tree text", "rpn", "value", "faults b")],
                             [tree, rpn, value, errors])

    def test_it_prints_what_the_command_prints(self):
        self.open()
        names = sorted(file.stem for file in ROOT.glob("lib/spec/builtin/*.json"))
        self.assertEqual(self.texts(f"{FIRST} option"), [*names, "edited"])
        for name in names:
            self.choose(name)
            for text in ["-a ** b * (c - 1) + ((2))", "a < b == ) größe 1 +"]:
                self.paste("#expression", text)
                for form in FORMS:
                    self.assertEqual(self.shown(form) + "\n",
                                     siding("parse", "-g", name, "--to", form, "--", text))

    def test_an_optional_operand_is_not_drawn_as_an_error(self):
        self.open(expression="a ..", grammar=grammar_file(["_ + _"], ["_ .. _?"]))
        self.assertEqual([self.shown("tree .optional"), self.shown("tree .missing")], ["M", ""])
        self.paste("#expression", "a +")
        self.assertEqual([self.shown("tree .optional"), self.shown("tree .missing")], ["", "M"])

    def test_each_name_gets_a_field_for_its_value(self):
        self.open(expression="x * max(y, pi) + x")
        self.assertEqual(self.texts("#variables code"), ["x", "y"])
        self.find("#variables [name=y]").send_keys("10")
        self.assertEqual(self.shown("value"), "11")
        self.find("#variables [name=x]").send_keys("-0.5")
        self.assertEqual(self.shown("value"), "-5.5")
        self.paste("#expression", "nonesuch(2)")
        self.assertEqual(self.texts("#variables code"), [])
        self.assertRegex(self.shown("value"), "^none: .*nonesuch")

    def test_errors_in_the_expression_are_underlined_after_wide_characters(self):
        self.open(expression="größe + 变量 😀 ] + ")
        self.assertEqual(self.texts("#input .fault"), ["😀", "]", ""])
        self.find(f"{FIRST} .faults li:nth-child(2) button").click()
        self.press("*2")
        self.assertEqual(self.each("#expression", "it.value"), ["größe + 变量 😀 *2 + "])

    def test_errors_in_the_grammar_are_underlined(self):
        self.open()
        for text, underlined in [
            ('// ü😀\n{"version": 1, /* 😀 */ "levels": [}', "}"),
            ('{"version": 1, "levels": [', ""),
            ('{"version": 1, "levelz": []}', '"levelz"'),
            ('{"version": 1, "levels": [{"operators": ["- _"], "asoc": "left"}]}', '"asoc"'),
            ('{"version": 1, "levels": [{"assoc": "lef", "operators": ["_ + _"]}]}', '"lef"'),
            (grammar_file(["_ , _"], ["_ ] _", {"pattern": "_ , _"}]), '{"pattern": "_ , _"}'),
        ]:
            self.paste(f"{FIRST} textarea", text)
            self.assertTrue(self.texts(f"{FIRST} .grammar .fault"), text)
            self.assertEqual("".join(self.texts(f"{FIRST} .grammar .fault")), underlined)
            self.assertEqual(self.each(f"{FIRST} .result, #steps", "it.inert"), [True, True])
        self.paste(f"{FIRST} textarea", grammar_file(["_ + _"]))
        self.assertEqual(self.texts(f"{FIRST} .grammar .fault, [inert] .result"), [])

    def test_an_edited_grammar_takes_effect_and_survives_a_look_at_another(self):
        self.open(expression="1 + 2 * 3")
        self.paste(f"{FIRST} textarea", grammar_file(["_ + _"], ["_ * _"]))
        self.assertEqual(self.shown("parens"), "((1 + 2) * 3)")
        self.choose("c")
        self.assertEqual(self.shown("parens"), "(1 + (2 * 3))")
        self.choose("edited")
        self.assertEqual(self.shown("parens"), "((1 + 2) * 3)")

    def test_pointing_at_a_node_marks_its_source_and_its_operator(self):
        self.open(expression="größe + 变量 * 3 < 4")
        node = self.find(f"{FIRST} .tree g:nth-of-type(5)")
        webdriver.ActionChains(self.browser, duration=0).move_to_element(node).perform()
        self.assertEqual(self.texts(".pointed"), ["变量 * 3", '"_ * _"'])
        webdriver.ActionChains(self.browser, duration=0).move_to_element(self.find("h1")).perform()
        self.assertEqual(self.texts(".pointed"), [])
        node.click()
        self.paste("#expression", "1")
        self.assertEqual(self.texts(".pointed"), [])

    def test_it_works_by_keyboard(self):
        self.open(expression="1 + 2 * 3")
        self.find("#expression").send_keys(Keys.TAB * 3)
        self.assertEqual(self.texts("#input .pointed"), ["1 + 2 * 3"])
        for key, source in [(Keys.DOWN, "1"), (Keys.RIGHT, "2 * 3"), (Keys.RIGHT, "2 * 3"),
                            (Keys.DOWN, "2"), (Keys.UP, "2 * 3")]:
            self.press(key)
            self.assertEqual(self.texts("#input .pointed"), [source])
        self.assertEqual(self.texts("#position"), ["0 / 7"])
        self.press(Keys.TAB, Keys.RIGHT * 4)
        self.assertEqual(self.texts("#rule h2"), ["Rule 4 push_infix"])
        self.paste("#expression", "1 * 2 + 3")
        self.assertEqual(self.texts("#rule h2"), ["Rule 3 pop_tighter"])

    def test_a_second_grammar_shows_where_the_two_differ(self):
        self.open(expression="a + b", grammar=grammar_file(["_ * _"], ["_ + _", "_ - _"]))
        self.find("#compare").click()
        self.paste(f"{SECOND} textarea", grammar_file(["_ + _"], ["_ * _"]))
        self.assertEqual(self.texts("#verdict"), ["Both grammars read this alike."])
        self.wait_for(lambda: self.texts("#summary")[0].startswith("1 difference in"))
        self.assertEqual(self.texts("#findings .only"), ["Only the first grammar has _ - _"])
        self.find("#findings button").click()
        self.assertEqual(self.texts("#verdict"), ["The grammars read this differently."])
        self.assertEqual([self.shown("parens", side) for side in (FIRST, SECOND)],
                         self.texts("#findings li > code"))
        self.paste("#expression", "a - b")
        self.assertEqual(self.texts("#verdict"), ["Only the first grammar accepts this."])

    def test_the_address_reproduces_the_page(self):
        self.open()
        self.find("#compare").click()
        self.paste(f"{SECOND} textarea", "// 100% é #&=+\n" + grammar_file(["_ - _"], ["_ ** _"]))
        self.paste("#expression", "x - 2 **\n größe")
        self.find("#variables [name=x]").send_keys("7")
        self.find("#traced option:last-child").click()
        self.find("#forward").send_keys(Keys.RIGHT * 4)
        self.wait_for(lambda: self.state().get("step") == ["4"])

        def everything():
            return (self.each("textarea, select, input", "[it.value, it.checked]"),
                    self.texts(".result, #verdict, #rule"))

        before = everything()
        self.visit(self.browser.current_url)
        self.assertEqual(everything(), before)
        self.assertEqual((self.shown("value"), self.texts("#rule-name")), ("5", ["pop_tighter"]))

    def test_each_example_opens_and_back_returns_to_the_text_before(self):
        self.open()
        for number in range(len(self.texts("#examples a"))):
            self.paste("#expression", "mine")
            link = self.find(f"#examples a:nth-child({number + 1})")
            (wanted,) = parse_qs(urlsplit(link.get_attribute("href")).fragment)["expression"]
            link.click()
            self.wait_for(lambda: self.each("#expression", "it.value") == [wanted])
            self.assertEqual(bool(self.shown("faults b")),
                             link.text in ("repairs", "a forbidden mix"))
            self.browser.back()
            self.wait_for(lambda: self.shown("rpn") == "mine")

    def test_what_is_typed_or_comes_from_the_address_stays_text(self):
        markup = "</script><img src=x onerror=alert(1)>"
        operator = grammar_file(["_ <img/src=x> _", "_ + _"])
        for state in [
            {"expression": markup, "grammar": markup, "step": markup, f"let.{markup}": markup},
            {"expression": f"'{markup}' {markup}", "grammar": "python"},
            {"expression": "__proto__ + x", "let.__proto__": "2", "let.x": markup},
            {"grammar": "constructor", "second": json.dumps({"version": 1, markup: 1})},
            {"expression": "a <img/src=x> b", "grammar": operator, "second": "math"},
        ]:
            self.open(**state)
            self.wait_for(lambda: self.texts("#summary") != ["Comparing…"])
            self.assertEqual(self.each("script, img", "it.tagName"), ["SCRIPT"] * 4)
            self.assertEqual(self.texts("#failure"), [""])
        self.assertEqual(self.texts("#input pre"), ["a <img/src=x> b\n"])
        self.visit(f"{PAGE}#expression=%FF%00%&step=-5&&=")
        self.assertIn("unknown-character", self.shown("faults b"))
        self.browser.execute_script(
            "byId('expression').value = 'a \\ud800 ]';"
            "byId('expression').dispatchEvent(new Event('input'))")
        self.assertEqual(self.each("#input .fault", "it.textContent.length"), [1, 1])

    def test_it_fits_a_phone_even_with_huge_input(self):
        self.resize(340)
        self.open(grammar="c", second="python")
        for text in ["a & b == c", "(" * 20000 + "x" * 5000, " + ".join(["é"] * 20000),
                     f"f({'a, ' * 5000} 1)", "*" * 500]:
            self.paste("#expression", text)
            self.assertEqual(self.each("html", "it.scrollWidth - it.clientWidth"), [0])
            self.assertTrue(0 < len(self.texts(f"{FIRST} .tree g")) <= 300)
            self.assertEqual(self.each("#expression", "it.scrollHeight - it.clientHeight"), [0])

    def test_the_expression_is_coloured_and_a_bracket_shows_its_partner(self):
        self.open(expression="f(é, 'a') or None # 1", grammar="python")
        self.assertEqual([self.texts(f"#input .lexeme-{kind}") for kind in
                          ("identifier", "word", "string", "keyword", "comment")],
                         [["f", "é"], ["(", ",", ")", "or"], ["'a'"], ["None"], ["# 1"]])
        self.find("#expression").send_keys(Keys.HOME, Keys.RIGHT)
        self.wait_for(lambda: self.texts(".paired") == ["(", ")"])

    def test_a_completion_is_one_click_or_a_few_keys(self):
        self.open(expression="", grammar="python")
        self.find("#expression").send_keys("größe no")
        self.assertEqual(self.texts("#completions .finishes"), ["not"])
        self.find("#completions .finishes").click()
        self.assertEqual((self.expression(), self.texts("#completions *")), ("größe not ", ["in"]))
        self.with_control(" ")
        self.press(Keys.ENTER, "b")
        self.assertEqual(self.expression(), "größe not in b")
        self.press(Keys.HOME)
        self.wait_for(lambda: "lambda" in self.texts("#completions button"))

    def test_a_fix_is_one_click_and_undo_takes_it_back(self):
        self.open(expression="é ?? b || c", grammar="javascript")
        self.assertEqual(self.texts(".fix"), ["write (é ?? b) || c", "write é ?? (b || c)"])
        self.find(".fix:last-child").click()
        self.assertEqual((self.expression(), self.texts(".faults b")), ("é ?? (b || c)", []))
        self.with_control("z")
        self.assertEqual(self.expression(), "é ?? b || c")
        self.paste("#expression", "a ] + 1")
        self.find(".fix").click()
        self.assertEqual(self.expression(), "a + 1")

    def test_the_precedence_table_is_that_of_the_command(self):
        self.open(expression="a * b", grammar="calculator")
        drawn = self.each("#precedence table:first-child tr", """`| ${it.cells[0].textContent} | ${
            [...it.cells[1].children].map((code) => "`" + code.textContent + "`").join(", ")} | ${
            it.cells[2].textContent} |`.replace("  ", " ")""")
        printed = siding("grammar", "--to", "markdown", "calculator")
        self.assertEqual(drawn, printed.splitlines()[2:])
        self.find(f"{FIRST} .tree").send_keys(Keys.UP)
        self.assertEqual(self.texts("#precedence .marked"), ["_ * _"])

    def test_a_grammar_that_is_not_shown_survives_a_reload_and_back(self):
        mine, other = grammar_file(["_ + _"], ["_ * _"]), grammar_file(["_ - _"])
        self.open(expression="1 + 2 * 3")
        self.paste(f"{FIRST} textarea", mine)
        self.choose("c")
        self.find("#compare").click()
        self.paste(f"{SECOND} textarea", other)
        self.find("#compare").click()
        self.reload()
        self.find("#examples a").click()
        self.wait_for(lambda: self.expression() != "1 + 2 * 3")
        self.reload()
        self.choose("edited")
        self.assertEqual(self.each(f"{FIRST} textarea", "it.value"), [mine])
        self.browser.back()
        self.wait_for(lambda: self.expression() == "1 + 2 * 3")
        self.browser.get("about:blank")
        self.browser.back()
        self.wait_for(lambda: self.texts(".result") and not self.texts(".starting"))
        self.choose("edited")
        self.find("#compare").click()
        self.assertEqual(self.each(".grammar textarea", "it.value"), [mine, other])

    def test_a_key_or_undo_in_another_grammar_overwrites_no_edit(self):
        self.open()
        area = self.find(f"{FIRST} textarea")
        area.send_keys("// mine")
        mine = area.get_attribute("value")
        self.choose("c")
        area.click()
        self.with_control("z")
        self.assertEqual(self.each(f"{FIRST} select", "it.value"), ["c"])
        area.send_keys(" ")
        self.assertEqual(self.each(f"{FIRST} select", "it.value"), ["edited 2"])
        self.choose("edited")
        area.click()
        self.with_control("z")
        self.assertEqual(area.get_attribute("value"), mine)
        self.reload()
        self.assertEqual(self.each(f"{FIRST} select", "[it.value, it.lastChild.value]"),
                         [["edited", "edited 2"]])

    def test_undo_and_back_return_from_a_difference(self):
        self.open(expression="mine", grammar=grammar_file(["_ * _"], ["_ + _"]),
                  second=grammar_file(["_ + _"], ["_ * _"]))
        self.wait_for(lambda: self.texts("#findings button"))
        for go_back in (lambda: self.with_control("z"), self.browser.back):
            self.find("#findings button").click()
            self.assertEqual(self.expression(), self.texts("#findings button")[0])
            go_back()
            self.wait_for(lambda: self.expression() == "mine")

    def test_a_reload_at_once_keeps_the_last_keys(self):
        self.open(expression="1")
        self.browser.execute_script("window.setTimeout = () => 0")  # so the user never pauses
        self.find("#expression").send_keys("+23")
        self.reload()
        self.assertEqual(self.expression(), "1+23")

    def test_trees_that_nest_alike_are_alike_whatever_their_patterns(self):
        self.open(expression="obj.x + (1)", grammar="javascript", second="python")
        self.assertEqual(self.texts("#verdict"), ["Both grammars read this alike."])
        self.paste("#expression", "a < b < c")
        self.assertEqual(self.texts("#verdict"), ["The grammars read this differently."])

    def test_a_field_takes_a_fraction_and_refuses_what_is_no_number(self):
        self.open(expression="+".join(f"v{number}" for number in range(13)))
        self.find("#variables [name=v12]").send_keys("1/2")
        self.assertEqual(self.shown("value"), "12.5")
        self.find("#variables [name=v0]").send_keys("2,5")
        self.assertEqual(self.shown("value"), "none: give v0 a number such as 2.5 or 1/2")
        self.assertEqual(self.each("#variables :invalid", "it.value"), ["2,5"])
        self.paste("#expression", "+".join(f"v{number}" for number in range(501)))
        self.assertEqual(self.shown("value"), "none: it has more than 500 names")

    def test_the_box_grows_and_a_message_scrolls_to_its_own_place(self):
        self.open(expression="1 +\n" * 9 + "1")
        self.assertEqual(self.each("#input .editor", "it.scrollHeight - it.clientHeight"), [0])
        self.paste("#expression", "1 ] +\n" + "1 +\n" * 60 + "1 ]")
        in_sight = """it.getBoundingClientRect().top >= 0 && it.getBoundingClientRect().top <
            it.closest(".editor").getBoundingClientRect().bottom"""
        for number, shown in [(2, [False, True]), (1, [True, False])]:
            self.find(f"{FIRST} .faults li:nth-child({number}) button").click()
            self.assertEqual(self.each("#input .fault", in_sight), shown)

    def test_the_arrow_keys_step_wherever_they_have_no_other_use(self):
        self.open(expression="1 + 2 * 3")
        self.press(Keys.RIGHT * 3, Keys.LEFT)
        self.find("#expression").send_keys(Keys.LEFT)
        self.assertEqual(self.texts("#position"), ["2 / 7"])

    def test_a_long_form_is_whole_and_can_be_copied(self):
        text = " + ".join(["abc"] * 2000)
        self.open(expression=text)
        self.assertEqual(self.shown("infix"), text)
        self.click_text(f"{FIRST} dt button", "infix")
        self.wait_for(lambda: self.each("[data-note]", "it.dataset.note") == ["copied"])
        self.paste("#expression", "")
        self.find("#expression").click()
        self.with_control("v")
        self.assertEqual(self.expression(), text)

    def test_a_misspelt_grammar_in_a_link_is_named(self):
        self.open(grammar="pyton")
        self.assertIn("did you mean python?", self.shown("grammar .faults"))

    def test_it_follows_dark_mode(self):
        self.open()
        for scheme, is_dark in [("dark", True), ("light", False)]:
            self.prefer(scheme)
            colours = self.each("body, section, select, .action, .grammar .editor",
                                "getComputedStyle(it).backgroundColor.match(/\\d+/)[0] < 128")
            self.assertEqual(set(colours), {is_dark})


if __name__ == "__main__":
    unittest.main()
