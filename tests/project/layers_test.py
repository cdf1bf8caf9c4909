"""Includes run one way. The order, and each further ban, is the table in docs/architecture.md."""

import posixpath
import re
import unittest
from pathlib import PurePosixPath
from typing import NamedTuple

from support import ROOT


class Layer(NamedTuple):
    rank: int
    folder: str
    headers: list
    banned: list


def read_layers():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| (`lib/[^|]*)\|[^|]*\|([^|]*)\|([^|]*)\|$", page)
    return [Layer(rank, folder, re.findall(r"`([\w.]+)`", headers),
                  ["lib/" + name for name in re.findall(r"`([\w/]+/)`", banned)])
            for rank, (folders, headers, banned) in enumerate(rows)
            for folder in re.findall(r"`(lib/[\w/]*)`", folders)]


LAYERS = read_layers()


def layer_of(path):
    """A public header is in the row that names it, and any other file in its nearest folder's."""
    file = PurePosixPath(path)
    if file.parts[0] == "include":
        return next((layer for layer in LAYERS if file.name in layer.headers), None)
    # The row of lib/ itself does not cover a new folder.
    holding = [layer for layer in LAYERS if path.startswith(layer.folder)
               and (layer.folder != "lib/" or len(file.parts) == 2)]
    return max(holding, key=lambda layer: len(layer.folder), default=None)


def included(path, text):
    """Yields the project's files that a text includes, however it spells them."""
    for name in re.findall(r'(?m)^\s*#\s*include\s*["<]([^">]+)', text):
        for folder in (posixpath.dirname(path), "lib", "include"):
            target = posixpath.normpath(f"{folder}/{name}")
            if (ROOT / target).is_file():
                yield target
                break


def faults(path, text):
    own = layer_of(path)
    if own is None:
        return [f"{path} is in no row"]
    return [f"{path} includes {target}" for target in included(path, text)
            if (other := layer_of(target)) is None or other.rank > own.rank
            or other.folder.startswith(tuple(own.banned))]


class Layers(unittest.TestCase):
    maxDiff = None

    def test_each_file_includes_only_what_its_row_allows(self):
        files = [file for top in ("lib", "include") for file in sorted((ROOT / top).rglob("*"))
                 if file.suffix in (".cpp", ".hpp", ".h", ".inc")]
        self.assertIn(ROOT / "lib/machine/rules.cpp", files)
        found = [fault for file in files for fault in
                 faults(file.relative_to(ROOT).as_posix(), file.read_text(encoding="utf-8"))]
        self.assertEqual(found, [])

    def test_the_table_names_only_what_exists(self):
        named = [name for layer in LAYERS for name in
                 (layer.folder, *layer.banned, *(f"include/siding/{it}" for it in layer.headers))]
        self.assertEqual([name for name in named if not (ROOT / name).exists()], [])

    def test_it_catches_each_kind_of_fault(self):
        for path, name, is_allowed in [
            ("lib/print/new.cpp", "<siding/parse.hpp>", True),
            ("lib/parse/new.cpp", "<siding/print.hpp>", False),
            ("lib/print/new.cpp", "<siding/siding.hpp>", False),
            ("lib/text/new.cpp", '"grammar/tables.hpp"', False),
            ("lib/text/new.cpp", '"../grammar/tables.hpp"', False),
            ("lib/machine/new.cpp", '"text/utf8.hpp"', False),
            ("lib/oracle/compare/new.cpp", '"oracle/subject/session.hpp"', True),
            ("lib/oracle/cases/new.cpp", '"oracle/subject/session.hpp"', False),
            ("include/siding/tree.hpp", "<siding/parse.hpp>", False),
            ("include/siding/new.hpp", "<string>", False),
            ("lib/new/new.cpp", "<string>", False),
        ]:
            with self.subTest(path=path, name=name):
                self.assertEqual(faults(path, f"#include {name}\n") == [], is_allowed)


if __name__ == "__main__":
    unittest.main()
