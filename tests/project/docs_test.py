"""Holds README.md and docs/*.md to the product.

A ```console block is run, and must print what it shows. A ```cpp, ```cmake or ```meson block must
be an excerpt of a file under docs/examples/. A relative link must lead somewhere.
"""

import os
import re
import subprocess
import textwrap
import unittest

from support import ROOT, SIDING, scratch_folder

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = {"cpp": "*.[ch]pp", "cmake": "CMakeLists.txt", "meson": "meson.build", "c": "*.c",
            "python": "*.py"}
FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def blocks(page, language):
    """Yields the place and the text of each."""
    text = page.read_text(encoding="utf-8")
    for block in FENCED.finditer(text):
        if block[2] == language:
            line = text.count("\n", 0, block.start()) + 1
            yield f"{page.relative_to(ROOT)}:{line}", re.sub(f"(?m)^{block[1]}", "", block[3])


def is_complete(command):
    complaint = subprocess.run(["bash", "-n"], input=command.encode(), capture_output=True).stderr
    return not complaint and not command.endswith("\\\n")


def read_session(block):
    """Returns each command with its shown output. A command goes on as it would in a shell."""
    session = []
    lines = block.splitlines(keepends=True)
    while lines:
        line = lines.pop(0)
        if line.startswith("$ "):
            command = line[2:]
            while lines and not is_complete(command):
                command += lines.pop(0).removeprefix("> ")
            session.append([command, ""])
        elif session:
            session[-1][1] += line
        else:
            raise AssertionError("a console block must start with `$ `")
    return session


def outputs(commands, folder):
    """Runs the commands in one shell, so that variables and $? carry over."""
    separator = 'status_=$?; printf "\\0"; (exit $status_)\n'
    path = f"{SIDING.parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(["bash", "-c", separator.join(commands)], cwd=folder,
                          env={**os.environ, "PATH": path, "LC_ALL": "C.UTF-8"},
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, timeout=600)
    return done.stdout.decode("utf-8", "replace").split("\0")


def is_excerpt(block, text):
    """Whether the block is consecutive lines of the text, however far they are indented."""
    lines = text.splitlines(keepends=True)
    size = block.count("\n")
    return any(textwrap.dedent("".join(lines[start:start + size])) == textwrap.dedent(block)
               for start in range(len(lines)))


class Docs(unittest.TestCase):
    maxDiff = None

    def test_commands_print_what_is_shown(self):
        checked = 0
        for page in PAGES:
            # It looks like the repository's root, but the files that a page writes stay out of it.
            folder = scratch_folder(self.addCleanup)
            for name in ("bench", "docs", "include", "lib", "proofs", "tests"):
                (folder / name).symlink_to(ROOT / name)
            for place, block in blocks(page, "console"):
                with self.subTest(place):
                    commands, shown = zip(*read_session(block))
                    printed = outputs(commands, folder)
                    self.assertEqual(len(printed), len(commands), printed)
                    for command, expected, actual in zip(commands, shown, printed):
                        # On a slow machine, a check reports its progress.
                        actual = re.sub(r"(?m)^siding: \d+ of \d+ answers?\n", "", actual)
                        self.assertEqual(expected, actual, command)
                        checked += 1
        self.assertGreater(checked, 0)

    def test_code_is_an_excerpt_of_an_example(self):
        checked = 0
        for language, pattern in EXAMPLES.items():
            examples = [file.read_text(encoding="utf-8")
                        for file in (ROOT / "docs/examples").rglob(pattern)]
            for place, block in (found for page in PAGES for found in blocks(page, language)):
                with self.subTest(place):
                    self.assertTrue(any(is_excerpt(block, text) for text in examples), block)
                    checked += 1
        self.assertGreater(checked, 0)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", page.read_text(encoding="utf-8")))
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)[^)]*\)", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())


if __name__ == "__main__":
    unittest.main()
