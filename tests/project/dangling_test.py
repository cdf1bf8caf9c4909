"""A node or a tree that outlives a temporary is a warning, with a compiler that can tell."""

import shutil
import subprocess
import unittest

from support import ROOT, skip_all

CLANG = shutil.which("clang++-19") or shutil.which("clang++")
if not CLANG:
    skip_all("Clang is needed")

DANGLING = [
    'siding::Node a = siding::parse(grammar, "1").root();',
    'siding::Node b = siding::parse(grammar, "1")[0];',
    'auto c = siding::parse(grammar, "1").diagnostics();',
    'const siding::Tree& d = siding::Parser{grammar}.parse("1");',
    'const siding::Tree& e = parser.parse(std::string(99, \'1\'));',
    'auto f = siding::lexemes_of(siding::parse(grammar, "1"));',
    'auto g = siding::path_to(siding::parse(grammar, "1"), 0);',
]
SOUND = [
    'const siding::Tree tree = siding::parse(grammar, "1");',
    "siding::Node h = tree.root().children().at(0);",
    "std::string_view i = tree.root().text();",
    'const siding::Tree& j = parser.parse(std::string_view{"1"});',
    "const siding::Tree k = parser.parse(std::string(99, '1'));",
    'siding::Tree l = siding::subtree(siding::parse(grammar, "1").root());',
    'const siding::Grammar& m = *siding::Grammar::builtin("math");',
    'for (siding::Node n : siding::parse(grammar, "1")) {}',
]


class Dangling(unittest.TestCase):
    def test_just_the_dangling_lines_get_a_warning(self):
        head = ["#include <siding/siding.hpp>",
                "void use(const siding::Grammar& grammar, siding::Parser& parser) {"]
        lines = [*head, *DANGLING, *SOUND, "}"]
        done = subprocess.run(
            [CLANG, "-std=c++20", "-fsyntax-only", f"-I{ROOT / 'include'}", "-xc++", "-"],
            input="\n".join(lines), capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stderr)
        warned = {lines[int(line.split(":")[1]) - 1] for line in done.stderr.splitlines()
                  if line.startswith("<stdin>") and "[-Wdangling" in line}
        self.assertEqual(warned, set(DANGLING))


if __name__ == "__main__":
    unittest.main()
