"""Runs the command under test."""

import os
import subprocess
from pathlib import Path

SIDING = os.environ["SIDING"]
ROOT = Path(__file__).resolve().parents[2]


def siding(*arguments, stdin=b""):
    """Gives the exit status, standard output and standard error."""
    done = subprocess.run([SIDING, *arguments], input=stdin, capture_output=True, timeout=300)
    return done.returncode, done.stdout.decode(), done.stderr.decode()
