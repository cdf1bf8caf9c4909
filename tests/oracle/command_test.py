"""The oracle's subcommands, run as a user would. Usage: command_test.py SIDING"""

import functools
import json
import os
import pty
import re
import select
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SIDING = os.path.abspath(sys.argv.pop(1))
RIGHT = [SIDING, "parse", "-g", "math", "--lines", "--to", "parens"]
FEW = ["-g", "math", "--count", "50", "--triples", "50"]
PROGRESS = r"siding: \d+ of \d+ answers?"
TINY = [*FEW, "--only", "*", "--only", "%"]


def siding(*arguments):
    return subprocess.run([SIDING, *arguments], capture_output=True, text=True, timeout=120,
                          stdin=subprocess.DEVNULL)


def shell(script):
    """A COMMAND in which "$@" is a right parser."""
    return ["sh", "-c", script, "sh", *RIGHT]


def on_two_remainders(action, buffered):
    """A COMMAND that is right until an input has `%` twice."""
    return [sys.executable, "-c", f"""
import os, signal, subprocess, sys
lines = sys.stdin.readlines()
answers = subprocess.run(sys.argv[1:], input="".join(lines), capture_output=True, text=True)
for line, answer in zip(lines, answers.stdout.splitlines()):
    if line.count("%") == 2:
        {action}
    os.write(1, b"" if {buffered} else answer.encode() + b"\\n")
os.write(1, answers.stdout.encode() if {buffered} else b"")
""", *RIGHT]


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def passes(self, *arguments):
        result = siding("check", "--json", *arguments)
        errors = re.sub(PROGRESS + "\n", "", result.stderr)
        self.assertEqual((result.returncode, errors), (0, ""), result.stdout)
        report = json.loads(result.stdout)
        self.assertEqual(report["accepted"] + report["rejected"] + report["undecided"],
                         report["cases"])
        return report

    def finding(self, *arguments):
        result = siding("check", "--json", *arguments)
        self.assertEqual(result.returncode, 1, result.stdout + result.stderr)
        findings = json.loads(result.stdout)["findings"]
        self.assertEqual(len(findings), 1, findings)
        return findings[0]

    def sign_first(self):
        """The file of math with its signs tighter than its powers."""
        grammar = json.loads(siding("infer", *FEW, "--", *RIGHT).stdout)
        levels = grammar["levels"]
        levels[1], levels[2] = levels[2], levels[1]
        path = self.folder / "sign first.json"
        path.write_text(json.dumps(grammar))
        return str(path)

    def test_siding_passes_in_each_form(self):
        self.passes(*FEW, "--malformed", "--", *RIGHT)
        self.passes(*FEW, "--answer", "sexpr", "--", *RIGHT[:-1], "sexpr")
        self.passes(*TINY, "--answer", "json", "--", *RIGHT[:-1], "json")
        self.passes(*FEW, "--answer", "printed", "--", *RIGHT[:-1], "infix")
        self.assertTrue(self.passes(*FEW, "--answer", "value", "--",
                                    SIDING, "eval", "--lines")["untold"])

    def test_a_finding_names_a_trace_command_that_runs(self):
        finding = self.finding("-g", self.sign_first(), "--", *RIGHT)
        self.assertEqual(finding["input"], "-a ^ b")
        trace = subprocess.run(["sh", "-c", 'siding() { "$0" "$@"; }; ' + finding["trace"], SIDING],
                               capture_output=True, text=True)
        self.assertEqual((trace.returncode, trace.stderr), (0, ""))
        self.assertIn("push_prefix", trace.stdout)

    def test_infer_prints_a_file_that_diff_finds_equal(self):
        wrong = self.sign_first()
        found = siding("infer", *FEW, "--", *RIGHT[:3], wrong, *RIGHT[4:])
        self.assertEqual(found.returncode, 0)
        path = self.folder / "found.json"
        path.write_text(found.stdout)
        self.assertEqual(siding("diff", wrong, str(path)).returncode, 0)
        difference = siding("diff", "math", str(path))
        self.assertEqual(difference.returncode, 1)
        self.assertIn("((-a) ^ b)", difference.stdout)
        self.assertEqual(siding("infer", *FEW, "--", "cat").returncode, 1)

    def test_cases_hold_the_right_answers(self):
        lines = siding("cases", *FEW, "--malformed").stdout.splitlines()
        cases = [json.loads(line) for line in lines]
        self.assertIn({"input": "-a ^ b", "ok": True, "parens": "(-(a ^ b))",
                       "sexpr": "(- (^ a b))"}, cases)
        self.assertIn({"input": "a *", "ok": False, "error": "missing-operand"}, cases)
        self.assertEqual(len(cases), self.passes(*FEW, "--malformed", "--", *RIGHT)["cases"])

    def test_no_way_of_buffering_blocks_it(self):
        long_names = ",".join(letter * 60 for letter in "abc")
        for script in ['"$@"', 'tac | tac | "$@"', '"$@" | tac | tac',
                       'head -c 3000000 /dev/zero >&2; "$@"',
                       r'printf %s "$("$@" | sed "s/$/\r/")"']:
            with self.subTest(script):
                self.passes("-g", "math", "--triples", "0", "--operands", long_names, "--",
                            *shell(script))

    def test_arguments_reach_the_command_as_they_are(self):
        words = ["[a,b]", "", "$HOME; *", "--json", "--", "++", "check"]
        script = f"import os, sys; assert sys.argv[1:] == {words}; os.execv({SIDING!r}, {RIGHT})"
        self.passes(*TINY, "--", sys.executable, "-c", script, *words)

    def test_the_command_gets_sigpipe_back(self):
        self.passes(*TINY, "--", *shell('(sh -c "kill -PIPE \\$\\$") && exit; "$@"'))

    def test_saying_nothing_fails_with_its_cause(self):
        for command, cause in [(["cat"], "echoes"), (["true"], "too few lines"),
                               (["sed", "s/.*/a/"], "constant"),
                               (["sed", "s/.*/error/"], "every input with an error"),
                               (["yes"], "too many lines"),
                               (["cat", "/dev/zero"], "a line of more than"),
                               (shell('"$@" | head -n 20'), "too few lines"),
                               (shell('"$@" | grep -v %'), "too few lines"),
                               (shell('echo hello; "$@"'), "`hello`"),
                               (shell("echo no module >&2; exit 3"), "no module"),
                               (RIGHT[:-1] + ["infix"], "not fully parenthesised")]:
            with self.subTest(command):
                self.assertIn(cause, self.finding(*TINY, "--", *command)["explanation"])

    def test_a_crash_or_hang_is_narrowed_to_its_input(self):
        for action, kind in [("os.kill(os.getpid(), signal.SIGKILL)", "crash"),
                             ("raise ValueError", "crash"), ("signal.pause()", "hang")]:
            for buffered in (False, True):
                with self.subTest(action=action, buffered=buffered):
                    timeout = "3" if kind == "hang" else "60"
                    finding = self.finding(*TINY, "--count", "0", "--triples", "0", "--timeout",
                                           timeout, "--", *on_two_remainders(action, buffered))
                    self.assertEqual((finding["kind"], finding["input"]), (kind, "a % b % c"))

    def test_no_descendant_outlives_a_run(self):
        pids = self.folder / "pids"
        leave = "".join(f"{start} sleep 600 & echo $! >> '{pids}'; " for start in ("", "setsid"))
        self.passes(*TINY, "--", *shell(leave + '"$@"'))
        self.finding(*TINY, "--timeout", "0.5", "--", *shell(leave + "wait"))
        left = [int(pid) for pid in pids.read_text().split()]
        self.assertTrue(left)
        self.assertEqual([pid for pid in left if is_running(pid)], [])

    def test_a_signal_ends_the_command_too(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGALRM):
            with self.subTest(number):
                fifo = self.folder / f"started{number}"
                os.mkfifo(fifo)
                script = f"trap '' INT TERM HUP; sleep 600 & echo $$ $! > '{fifo}'; wait"
                command = [SIDING, "check", *TINY, "--timeout", "600", "--", *shell(script)]
                # If the tests run with this signal ignored, siding must not inherit that.
                heed = functools.partial(signal.signal, number, signal.SIG_DFL)
                with subprocess.Popen(command, preexec_fn=heed) as run:
                    pids = [int(pid) for pid in fifo.read_text().split()]
                    run.send_signal(number)
                    self.assertEqual(run.wait(timeout=60), -number)
                self.assertEqual([is_running(pid) for pid in pids], [False, False])

    def test_the_command_ends_even_if_the_check_is_killed(self):
        # Each process holds the pipe open for as long as it lives.
        fifo = self.folder / "alive"
        os.mkfifo(fifo)
        script = f"exec 3> '{fifo}'; setsid sleep 600 & sleep 600 & echo started >&3; wait"
        command = [SIDING, "check", *TINY, "--timeout", "600", "--", *shell(script)]
        with subprocess.Popen(command, start_new_session=True) as run, fifo.open() as alive:
            self.assertEqual(alive.readline(), "started\n")
            os.killpg(run.pid, signal.SIGKILL)
            self.assertTrue(select.select([alive], [], [], 60)[0])
            self.assertEqual(alive.read(), "")

    def test_the_grammar_is_math_by_default(self):
        self.assertEqual(self.passes(*TINY[2:], "--", *RIGHT)["grammar"], "math")
        self.assertEqual(siding("cases", *TINY[2:]).stdout, siding("cases", *TINY).stdout)

    def test_a_wrap_a_corpus_and_a_baseline(self):
        corpus, baseline = self.folder / "corpus", self.folder / "baseline"
        corpus.write_text("a * b\r\n\nwidth * 2")
        wrapped = [*TINY, "--wrap", "go {}", "--corpus", str(corpus)]
        command = ["--", *shell('sed "s/^go //; s/width \\*/?/" | "$@"')]
        self.assertEqual(self.finding(*wrapped, *command)["input"], "width * b")
        self.assertEqual(siding("check", *wrapped, "--ignore", "accepts,rejects", *command)
                         .returncode, 0)
        baseline.write_text(siding("check", "--json", *wrapped, *command).stdout)
        again = siding("check", *wrapped, "--baseline", str(baseline), *command)
        self.assertEqual(again.returncode, 0)
        self.assertIn("In the baseline: `width * b`", again.stdout)

    def test_progress_shows_on_a_terminal_and_in_a_log(self):
        def slow(seconds):
            once = f"mkdir '{self.folder}/{seconds}' 2>/dev/null && sleep {seconds}; \"$@\""
            return ["check", *TINY, "--timeout", "60", "--", *shell(once)]

        ours, theirs = pty.openpty()
        subprocess.run([SIDING, *slow(1.5)], stderr=theirs, stdout=subprocess.DEVNULL, check=True)
        os.write(theirs, b"\n")
        self.assertRegex(os.read(ours, 4096).decode(), PROGRESS)
        os.close(ours)
        os.close(theirs)
        self.assertRegex(siding(*slow(12)).stderr, f"^({PROGRESS}\n)+$")

    def test_a_blocked_sigchld_is_no_hang(self):
        block = functools.partial(signal.pthread_sigmask, signal.SIG_BLOCK, {signal.SIGCHLD})
        subprocess.run([SIDING, "check", *TINY, "--", *RIGHT], preexec_fn=block, check=True,
                       stdout=subprocess.DEVNULL)

    def test_with_null_cases_hold_line_breaks(self):
        def without(piece):
            return ["--", sys.executable, "-c", f"""
import subprocess, sys
texts = sys.stdin.read().split("\\0")[:-1]
lines = [" ".join(text.replace({piece!r}, "?").split()) + "\\n" for text in texts]
answers = subprocess.run(sys.argv[1:], input="".join(lines), capture_output=True, text=True)
print(answers.stdout.replace("\\n", "\\n\\0"), end="")
""", *RIGHT]

        corpus = self.folder / "corpus"
        corpus.write_text("width *\n2\0height\0")
        self.assertEqual(self.finding(*TINY, "--null", *without("%\n"))["kind"], "rejects")
        torn = self.finding(*TINY, "--null", "--corpus", corpus, *without("*\n2"))
        self.assertEqual(torn["input"], "width *\n2")
        self.passes(*TINY, "--null", *without("@"))

    def test_a_deadline_ends_the_run_with_its_findings_or_with_exit_2(self):
        def stalling(script):
            return ["check", "--json", "--plain", *TINY, "--timeout", "600", "--deadline", "4",
                    "--", *shell(f"head -n 12 | {script}; mkdir '{mark}' || sleep 600")]

        mark = self.folder / "started"
        late = siding(*stalling('"$@"'))
        self.assertEqual(late.returncode, 2, late.stdout)
        self.assertIn("deadline", late.stderr)
        self.assertTrue(json.loads(late.stdout)["deadline_passed"])
        mark.rmdir()
        found = siding(*stalling('sed "s/%/?/" | "$@"'))
        self.assertEqual(found.returncode, 1, found.stdout)
        self.assertEqual(json.loads(found.stdout)["findings"][0]["input"], "a % b")

    def test_a_released_report_is_still_a_baseline(self):
        stored = Path(__file__).parents[1] / "stored" / "v1" / "report.json"
        result = siding("check", "--answer", "printed", "--only", "_ - _", "--plain", "--baseline",
                        str(stored), "--", "sed", "s/[()]//g")
        self.assertEqual(result.returncode, 0, result.stdout)
        self.assertIn("In the baseline: `(a - (b - c))`", result.stdout)

    def test_trouble_is_exit_2_with_a_message(self):
        for arguments, words in [
                (["check", *FEW, "--", str(self.folder / "absent")], "cannot start"),
                (["infer", *FEW, "--", str(self.folder)], "cannot start"),
                (["check", *FEW], "COMMAND"),
                (["check", *FEW, "--ignore", "grouping", "--", "cat"], "--ignore"),
                (["check", *FEW, "--corpus", "absent", "--", "cat"], "absent"),
                (["check", *FEW, "--baseline", os.devnull, "--", "cat"], "no report"),
                (["infer", *FEW, "--answer", "printed", "--", "cat"], "printer"),
                (["check", *FEW, "--seed", "-1", "--", "cat"], "--seed"),
                (["check", *FEW, "--timeout", "0", "--", "cat"], "--timeout"),
                (["check", *FEW, "--timeout", "nan", "--", "cat"], "--timeout"),
                (["check", *FEW, "--answer", "rpn", "--", "cat"], "--answer"),
                (["cases", *FEW, "--only", "[ _ ]"], "no operator '[ _ ]'"),
                (["diff", "math", "absent"], "absent")]:
            with self.subTest(arguments):
                result = siding(*arguments)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(words, result.stderr)


if __name__ == "__main__":
    unittest.main()
