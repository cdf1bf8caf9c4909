"""Holds the man page to the command's --help."""

import re
import shlex
import shutil
import subprocess
import unittest

from support import ROOT, SIDING, run, skip_all

if not shutil.which("groff"):
    skip_all("groff is needed")

# Plain text, with lines so long that none is broken.
RENDERED = subprocess.run(
    ["groff", "-man", "-ww", "-Tascii", "-rLL=999n", "-P-cbou", ROOT / "lib/package/siding.1"],
    capture_output=True, text=True, check=True)
COMMANDS = re.findall(r"(?m)^  (\w+) ", run(SIDING, "--help").split("Subcommands:")[1]
                      .split("\n\n")[0])
HELP = "".join(run(SIDING, *command, "--help") for command in [[], *zip(COMMANDS)])


def section(name):
    return re.search(rf"(?ms)^{name}\n(.*?)^(?=\S)", RENDERED.stdout)[1]


def flags(text, indent):
    """Those that start a line, as in `-g, --grammar`."""
    starts = re.findall(rf"(?m)^ {{{indent}}}(-[-\w]+(?:, ?-[-\w]+)*)", text)
    return set(re.findall(r"-[-\w]+", " ".join(starts)))


class ManPage(unittest.TestCase):
    def test_it_renders_without_a_warning(self):
        self.assertEqual(RENDERED.stderr, "")

    def test_it_has_each_command_and_no_other(self):
        self.assertIn("parse", COMMANDS)
        self.assertCountEqual(re.findall(r"(?m)^ +siding (\w+)", section("SYNOPSIS")), COMMANDS)
        self.assertCountEqual(re.findall(r"(?m)^ {7}(\w+)", section("COMMANDS")), COMMANDS)

    def test_it_describes_each_flag_and_no_other(self):
        self.assertIn("--lines", flags(HELP, 2))
        self.assertEqual(flags(section("OPTIONS"), 7), flags(HELP, 2))

    def test_it_names_each_format_and_built_in_grammar(self):
        formats = "|".join(re.findall(r"\w+(?:\|\w+)+", HELP)).split("|")
        self.assertIn("sexpr", formats)
        for name in [*formats, *re.findall(r"(?m)^\w+", run(SIDING, "grammar"))]:
            self.assertRegex(section("OPTIONS"), rf"\b{name}\b")

    def test_its_examples_print_what_is_shown(self):
        examples = re.findall(r"\$ siding (.*)\n +(.*\n)", section("EXAMPLES"))
        self.assertTrue(examples)
        for arguments, shown in examples:
            self.assertEqual(run(SIDING, *shlex.split(arguments)), shown)


if __name__ == "__main__":
    unittest.main()
