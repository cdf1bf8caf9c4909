"""What the tests on real code share: it parses, and prints back with the same meaning."""

import collections
import io
import pathlib
import subprocess
import sys

from checks import SKIPPED

SHOWN = 20
REWRITTEN = 5_000


def files(folders, *suffixes):
    """The files under those folders. Skips the test if a folder is not installed."""
    folders = [pathlib.Path(folder) for folder in folders]
    if lacking := [folder for folder in folders if not folder.is_dir()]:
        print("skipped, since there is no", *lacking)
        sys.exit(SKIPPED)
    return [path for folder in folders for path in folder.rglob("*")
            if path.suffix in suffixes and path.is_file()]


def pack(texts):
    """Each text as its size in bytes, a line break, and those bytes."""
    encoded = (text.encode("utf-8", "surrogateescape") for text in texts)
    return b"".join(b"%d\n%b" % (len(text), text) for text in encoded)


def unpack(packed):
    stream = io.BytesIO(packed)
    return [stream.read(int(size)).decode("utf-8", "surrogateescape")
            for size in iter(stream.readline, b"")]


def exchange(command, texts):
    """Gives packed texts to a program, and returns those that it answers with."""
    return unpack(subprocess.check_output(command, input=pack(texts)))


def show(heading, faults):
    print(f"{heading}: {len(faults):,}")
    for fault in sorted(faults, key=lambda texts: len(texts[0]))[:SHOWN]:
        print(*(f"    {text[:400]!r}" for text in fault), "", sep="\n")


def check_rewriting(reprint, grammar, accepted):
    """Holds a Rewriter to tests/edit/rewriting.hpp, on a sample of the texts."""
    short = [text for text in accepted if len(text) < 400]
    answers = exchange([reprint, grammar, "--rewrite"], short[::len(short) // REWRITTEN + 1])
    outcomes = list(zip(answers[::2], answers[1::2], strict=True))
    print("rewritten:", dict(collections.Counter(outcome for outcome, _ in outcomes)))
    if faults := [(account, outcome) for outcome, account in outcomes
                  if outcome not in ("right", "impossible")]:
        show("rewritten wrongly, with needless padding, or not at all", faults)
        sys.exit("real code is not rewritten as it should be")


def check(reprint, grammar, expressions, read, at_least, exceptions=()):
    """Exits with a failure unless all `expressions` are accepted, and none is changed.

    `exceptions` are the only texts that may be refused, and must be, so that the list stays true.
    `reprint` is the program built from reprint.cpp. `read` takes a list of texts, and returns how
    the real parser reads each: anything that `==` compares, or None if it rejects the text. With
    fewer than `at_least` distinct expressions, the code was not found or not cut as it should be.
    """
    def find_changed(accepted):
        texts = list({text for row in accepted for text in row})
        readings = dict(zip(texts, read(texts), strict=True))
        return [(source, printed) for source, *forms in accepted for printed in forms
                if readings[source] is None or readings[printed] != readings[source]]

    check_by(reprint, grammar, expressions, find_changed, at_least, exceptions)


def check_by(reprint, grammar, expressions, find_changed, at_least, exceptions=()):
    """The same for a language in which a text's meaning depends on where it stands.

    `find_changed` takes each source with its two printed forms, and returns the pairs that differ.
    """
    sources = sorted(set(expressions))
    answers = exchange([reprint, grammar], sources)
    rows = list(zip(sources, answers[::3], answers[1::3], answers[2::3], strict=True))
    refused = [(source, fault) for source, fault, _, _ in rows
               if fault and source not in exceptions]
    accepted = [(source, infix, parens) for source, fault, infix, parens in rows if not fault]
    changed = find_changed(accepted)

    show("refused", refused)
    show("printed with another meaning", changed)
    if len(sources) < at_least:
        sys.exit(f"only {len(sources):,} expressions were found")
    print(f"accepted: {len(accepted):,} of {len(sources):,} distinct expressions")
    if changed or refused:
        sys.exit("real code is refused, or is printed with another meaning")
    if needless := [source for source, _, _ in accepted if source in exceptions]:
        sys.exit(f"these are accepted, and so are no exceptions: {needless}")
    check_rewriting(reprint, grammar, [source for source, _, _ in accepted])
