"""The command as a user runs it: arguments, files, pipes and exit codes."""

import json
import os
import pty
import select
import subprocess
import tempfile
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from running import SIDING, siding


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, content, name="input.txt"):
        path = self.folder / name
        path.write_bytes(content)
        return str(path)

    def test_import(self):
        self.file(b"lexer grammar L; PLUS: '+';", "L.g4")
        parser = self.file(b"parser grammar P; options {tokenVocab=L;} e: e PLUS e | ID;", "P.g4")
        status, table, notes = siding("import", "--rule", "e", parser)
        self.assertEqual((status, notes), (0, "assumed: `ID` is an identifier\n"))
        self.assertEqual(json.loads(table)["levels"], [{"operators": ["_ + _"]}])

        yacc = "%%\r\ne: NUM | e EQ e;".encode("utf-16")
        self.assertIn('"_ == _"', siding("import", "--token", "EQ===", "-", stdin=yacc)[1])
        for arguments, message in [
            (["-"], "<stdin>: no operator came through"),
            (["--token", "EQ", "-"], "expected NAME=TEXT"),
            ([str(self.folder / "none.y")], "cannot read"),
            ([self.file(b" " * (17 << 20))], "at most 16 MiB"),
        ]:
            status, table, notes = siding("import", *arguments, stdin=yacc)
            self.assertEqual((status, table), (2, ""))
            self.assertIn(message, notes)

    def test_results(self):
        for arguments, expected in [
            (["parse", "1 + 2 * 3"], "1 2 3 * +"),
            (["parse", "-1 - 2"], "1 <neg> 2 -"),
            (["parse", "-f(x)", "--to=parens"], "(-(f(x)))"),
            (["parse", "--x"], "x <neg> <neg>"),
            (["parse", "--", "-h"], "h <neg>"),
            (["parse", "eval"], "eval"),
            (["parse", "-g", "python", "[a,b]", "--to", "infix"], "[a, b]"),
            (["parse", "--from", "rpn", "--to", "infix", "1 2 + 3 *"], "(1 + 2) * 3"),
            (["eval", "--set", "x=-1.5", "--set=y=+2", "x * y"], "-3"),
            (["parse", "-gpython", "not a"], "a not"),
            (["parse", "not a", "-g=python"], "a not"),
            (["parse", "-gamma"], "gamma <neg>"),
            (["parse", "-gpython", "-foo"], "foo <neg>"),
            (["parse", "--", "-gpython"], "gpython <neg>"),
            (["--", "parse", "12"], "12"),
            (["eval", "2^67"], "1.4757395258967641e+20"),
            (["eval", "10^5"], "100000"),
            (["eval", "0.1 + 0.2"], "0.30000000000000004"),
            (["eval", "-g", "calculator", "2**3**4"], "2.4178516392292583e+24"),
            (["eval", "-1/0"], "-inf"),
            (["eval", "0/0"], "nan"),
        ]:
            self.assertEqual(siding(*arguments), (0, expected + "\n", ""))

    def test_inspect_answers_an_editor(self):
        status, out, errors = siding("inspect", "-g", "python", "--at", "4", "f('\\n' && 0x10)")
        answer = json.loads(out)
        self.assertEqual((status, answer["ok"], answer["cursor"]), (1, False, 4))
        self.assertIn("help: write `and`", errors)
        self.assertEqual([(each.get("partner"), each.get("string"), each.get("integer"))
                          for each in answer["lexemes"][1:5]],
                         [(5, None, None), (None, "\n", None), (None,) * 3, (None, None, 16)])
        self.assertEqual(answer["fixes"], [
            [{"title": "write `and`", "edits": [{"span": [7, 9], "text": "and"}]}]])
        self.assertEqual([answer["tree"]["nodes"][step["node"]]["kind"] for step in answer["path"]],
                         ["operation", "operation", "atom"])
        lines = siding("inspect", "-gpython", "--lines", stdin=b"a not\n\n")[1].splitlines()
        self.assertEqual([json.loads(line)["expected"]["words"][0] for line in lines], ["in", "("])
        self.assertEqual(siding("inspect", "--at", "-1", "a")[0], 2)

    def test_a_precedence_table_is_markdown(self):
        grammar = self.file(json.dumps({"version": 1, "groups": ["( _ )"], "levels": [
            {"name": "a|b", "operators": [{"pattern": "_ `", "label": "a *mark*"}]},
            {"operators": ["- _"]}, {"assoc": "none", "operators": ["_ || _", "_ < _"]},
        ]}).encode(), "grammar.json")
        self.assertEqual(siding("grammar", "--to", "markdown", grammar)[1].splitlines()[2:], [
            "| closed | `( _ )` | |",
            r"| 1 a\|b | `` _ ` `` (a \*mark\*) | suffix |",
            "| 2 | `- _` | prefix |",
            r"| 3 | `_ \|\| _`, `_ < _` | needs parentheses |"])
        self.assertEqual(siding("grammar", "--to", "markdown")[0], 2)

    def test_a_repaired_result_goes_to_standard_output(self):
        self.assertEqual(siding("parse", stdin=b"1 +\n"), (
            1, "1 <M> +\n",
            "<stdin>:1:4: error: expected an operand after `+` [missing-operand]\n"
            " 1 | 1 +\n"
            "   |    ^\n"
            "<stdin>:1:2: help: remove `+`\n"
            " 1 | 1\n"
            "   |  ^\n"))
        self.assertEqual(siding("parse", "")[:2], (1, "<M>\n"))
        self.assertEqual(siding("eval", "x")[:2], (1, ""))
        self.assertEqual(siding("parse", "--from", "rpn", "1 +")[:2], (1, ""))
        self.assertEqual(siding("trace", "1 +")[0], 1)

    def test_trouble_exits_2_with_its_cause(self):
        bad_grammar = self.file(b'{"version": 1,\n"levels" []}', "bad.json")
        for arguments, cause in [
            ([], "expected a command"),
            (["prase"], "did you mean `parse`?"),
            (["parse", "--line"], "unknown option `--line`"),
            (["parse", "1", "+", "2"], "give one expression, in quotes"),
            (["parse", "--to", "rnp", "1"], "expected `rpn`"),
            (["parse", "--to"], "--to"),
            (["parse", "--max-bytes", "-1", "a"], "expected a whole number from 1"),
            (["eval", "--max-depth=0", "1"], "expected a whole number from 1"),
            (["trace", "--max-bytes=1M", "1"], "expected a whole number from 1"),
            (["parse", "--to=", "a"], "unknown format ``"),
            (["parse", "--grammar=", "a"], "is named ``"),
            (["parse", "--file=", "--lines"], "a file with no name"),
            (["eval", "--set=", "x=1"], "expected NAME=VALUE"),
            (["diff", "c", "c", "--count=", "5"], "--count"),
            (["parse", "-gpyton", "a"], "did you mean `python`?"),
            (["-g", "c", "parse", "a"], "comes before"),
            (["parse", "1", "-f", "x"], "excludes"),
            (["parse", "--lines", "--to", "tree"], "writes several"),
            (["parse", "-f", str(self.folder / "absent")], "No such file or directory"),
            (["parse", "--lines", "-f", str(self.folder)], "Is a directory"),
            (["trace", "-f", str(self.folder)], "Is a directory"),
            (["parse", "-g", "pyton", "1"], "did you mean `python`?"),
            (["parse", "-g", bad_grammar, "1"], "bad.json: line 2, column 10: bad JSON"),
            (["eval", "--set", "x", "1"], "expected NAME=VALUE"),
            (["eval", "--set", "x=1,5", "1"], "must be a decimal number"),
            (["eval", "--set", "2=3", "1"], "is no name"),
        ]:
            with self.subTest(arguments):
                status, out, err = siding(*arguments)
                self.assertEqual((status, out), (2, ""))
                self.assertIn(cause, err)
                self.assertNotIn("\0", err)

    def test_a_value_may_be_joined_to_its_option(self):
        self.assertEqual(siding("parse", "-gpython", stdin=b"not a"), (0, "a not\n", ""))
        self.assertEqual(siding("eval", "-f" + self.file(b"6 * 7")), (0, "42\n", ""))
        self.assertEqual(siding("eval", "-f-", stdin=b"6 * 7"), (0, "42\n", ""))

    def test_streams_that_do_not_block(self):
        text = b"1+2\n" * 50_000 + b"+\n" * 2000
        expected = siding("parse", "--lines", stdin=text)
        (source, feed), (out, out_end), (err, err_end) = os.pipe(), os.pipe(), os.pipe()
        for descriptor in (source, out_end, err_end):
            os.set_blocking(descriptor, False)
        process = subprocess.Popen([SIDING, "parse", "--lines"], stdin=source, stdout=out_end,
                                   stderr=err_end)
        for descriptor in (source, out_end, err_end):
            os.close(descriptor)

        def late(delay, descriptor, mode, act):
            time.sleep(delay)  # so that the command finds its pipe empty, or full
            with open(descriptor, mode) as stream:
                return act(stream)

        with ThreadPoolExecutor(3) as pool:
            pool.submit(late, 0.3, feed, "wb", lambda stream: stream.write(text))
            outputs = [pool.submit(late, delay, descriptor, "r", lambda stream: stream.read())
                       for delay, descriptor in ((0.8, out), (1.5, err))]
        self.assertEqual((process.wait(), *(output.result() for output in outputs)), expected)

    def test_a_failed_write_exits_2(self):
        for arguments in (["parse", "1"], ["trace", "1"], ["grammar"], ["--help"],
                          ["parse", "--lines", "1"]):
            with open("/dev/full", "wb") as full:
                done = subprocess.run([SIDING, *arguments], stdout=full, stderr=subprocess.PIPE)
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"No space left on device", done.stderr)

    def test_a_file_past_the_limit_is_refused_unread(self):
        path = self.file(b"")
        os.truncate(path, 1 << 36)
        self.assertEqual(siding("parse", "-f", path),
                         (2, "", f"siding: error: {path}: an expression may have at most 1 GiB\n"))

    def test_limits_admit_just_what_is_within_them(self):
        for command, text, depth in [(["parse"], "(1+2)*3", 4), (["trace"], "--1", 3),
                                     (["eval"], "1+2+3", 3), (["parse", "--lines"], "f(1,2)", 2),
                                     (["parse", "--from", "rpn"], "1 2 3 * +", 3),
                                     (["parse", "--from", "rpn"], "1 2 + 3 *", 4)]:
            for flag, limit, fault in [("--max-bytes", len(text), "{} bytes [too-large]"),
                                       ("--max-depth", depth, "{} deep [too-deep]")]:
                with self.subTest(command=command, flag=flag):
                    stdin = text.encode("utf-16") + "\r\n".encode("utf-16")[2:]
                    self.assertEqual(siding(*command, flag, str(limit), stdin=stdin),
                                     siding(*command, stdin=stdin))
                    status, _, err = siding(*command, f"{flag}={limit - 1}", stdin=stdin)
                    self.assertEqual(status, 2)
                    self.assertIn("at most " + fault.format(limit - 1), err)

    def test_reading_stops_at_max_bytes(self):
        path = self.file(b"")
        os.truncate(path, 1 << 36)
        for source in (path, "/dev/zero"):
            for notation in ("infix", "rpn"):
                status, out, _ = siding("parse", "--max-bytes=9", "--from", notation, "--to=json",
                                        "-f", source)
                self.assertEqual((status, json.loads(out)["diagnostics"][0]["code"]),
                                 (2, "too-large"))

    def test_a_long_line_is_answered_before_its_end_and_then_skipped(self):
        with subprocess.Popen([SIDING, "parse", "--lines", "--max-bytes=3"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            refusal = b"error: an expression may have at most 3 bytes\n"
            for question, answer in [(b"    ", refusal), (b"(" * 300_000 + b"\n1+2\n", b"1 2 +\n"),
                                     (b"1+23\n", refusal), (b"4\n", b"4\n")]:
                process.stdin.write(question)
                process.stdin.flush()
                self.assertTrue(select.select([process.stdout], [], [], 60)[0])
                self.assertEqual(process.stdout.readline(), answer)
        self.assertEqual(process.returncode, 2)

    def test_a_very_long_answer_is_whole(self):
        count = 2_500_000
        status, out, _ = siding("parse", stdin=b"(" + b"?" * count)
        self.assertEqual(status, 1)
        self.assertTrue(out == "<M> " * count + "<M>" + " <M> <if>" * count + "\n")

    def test_each_line_gets_one_line(self):
        status, out, err = siding("parse", "--lines", stdin=b"1+2\n\n \t\n(3\n\xff\n4")
        self.assertEqual((status, out.split("\n")), (1, [
            "1 2 +", "", "", "error: `(` has no matching `)`",
            "error: the byte 0xFF is not UTF-8; save the text as UTF-8", "4", ""]))
        self.assertTrue(err.startswith("<stdin>:4:1: error: "))
        self.assertEqual(siding("eval", "--lines", stdin=b"1+2\n\nx\n")[:2],
                         (1, "3\n\nerror: `x` has no value\n"))
        self.assertEqual(siding("parse", "--lines", stdin=b"\n1\n"), (0, "\n1\n", ""))
        self.assertEqual(siding("parse", "--lines"), (0, "", ""))

    def test_with_json_every_answer_is_an_object(self):
        for notation in ("infix", "rpn"):
            out = siding("parse", "--lines", "--to", "json", "--from", notation,
                         stdin=b"1\n\n1 +\n")[1]
            self.assertEqual([json.loads(line)["ok"] for line in out.splitlines()],
                             [True, False, False])

    def test_lines_are_answered_without_waiting_for_more(self):
        with subprocess.Popen([SIDING, "parse", "--lines"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as process:
            for question, answer in [(b"\n", b"\n"), (b"1+2\r\n3*", b"1 2 +\n"),
                                     (b"4\n", b"3 4 *\n")]:
                process.stdin.write(question)
                self.assertTrue(select.select([process.stdout], [], [], 60)[0])
                self.assertEqual(process.stdout.readline(), answer)

    def test_lines_across_many_reads(self):
        numbers = range(100_000)
        text = "".join(f"é+{n}\r\n" for n in numbers).encode("utf-16")
        self.assertEqual(siding("parse", "--lines", "-f", self.file(text)),
                         (0, "".join(f"é {n} +\n" for n in numbers), ""))

    def test_long_answers_are_written_as_they_grow(self):
        path = self.file(b"a?*b)" * 30_000)
        whole = siding("parse", "--to", "json", "-f", path)[1]
        self.assertEqual(whole, siding("parse", "--to", "json", "--lines", "-f", path)[1])
        self.assertEqual(len(json.loads(whole)["set_aside"]), 30_000)

    def test_files_as_people_save_them(self):
        clean = "é + 1\n- 2\n"
        for flags in (["--to", "json"], ["--lines"]):
            expected = siding("parse", *flags, stdin=clean.encode())
            for saved in (clean.encode("utf-8-sig"), clean.encode("utf-16"),
                          ("\ufeff" + clean).encode("utf-16-be"), clean[:-1].encode(),
                          clean.replace("\n", "\r\n").encode(), clean.replace("\n", "\r").encode()):
                self.assertEqual(siding("parse", *flags, "-f", self.file(saved)), expected)
        self.assertIn("is not UTF-8", siding("parse", stdin=clean.encode("latin-1"))[2])
        self.assertIn("if the text is UTF-16", siding("parse", stdin="1+2".encode("utf-16-le"))[2])

    def test_many_errors_are_abbreviated(self):
        err = siding("parse", stdin=b"1" + b" #" * 1500)[2]
        self.assertEqual(err.count(": error: "), 1000)
        self.assertIn("(abbreviated: 500 more errors not shown", err)

    def test_colour_only_on_a_terminal_without_no_color(self):
        for no_color, coloured in [("", True), ("1", False)]:
            reader, terminal = pty.openpty()
            subprocess.run([SIDING, "parse", "1+"], stdout=subprocess.DEVNULL, stderr=terminal,
                           env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
            shown = os.read(reader, 4096)
            os.close(reader)
            os.close(terminal)
            self.assertEqual(b"\x1b[" in shown, coloured)

    def test_a_printed_grammar_works_as_a_file(self):
        self.assertIn("calculator", siding("grammar")[1].split())
        path = self.file(siding("grammar", "calculator")[1].encode(), "copy.json")
        self.assertEqual(siding("eval", "-g", path, "-2**2"), (0, "4\n", ""))

    def test_help_and_version(self):
        for command in ([], ["parse"], ["trace"], ["eval"], ["grammar"]):
            status, out, _ = siding(*command, "--help")
            self.assertEqual(status, 0)
            self.assertIn("Examples:\n  siding ", out)
        self.assertRegex(siding("--version")[1], r"^siding \d+\.\d+\.\d+\n$")


if __name__ == "__main__":
    unittest.main()
