"""What the tests of the whole project share. The build's particulars come in the environment."""

import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SIDING = Path(os.environ["SIDING"]).resolve()


def run(*command, **options):
    """Returns the standard output of a command that must succeed."""
    words = [str(word) for word in command]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
                          **options)
    if done.returncode != 0:
        raise AssertionError(
            f"{shlex.join(words)} exits {done.returncode}\n{done.stdout}\n{done.stderr}")
    return done.stdout


def scratch_folder(add_cleanup):
    folder = tempfile.TemporaryDirectory(prefix="siding-")
    add_cleanup(folder.cleanup)
    return Path(folder.name).resolve()


def skip_all(reason):
    """Ends the script so that Meson counts a skip. One of unittest's would count as a pass."""
    print(f"skipped: {reason}")
    sys.exit(77)
