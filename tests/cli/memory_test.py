"""memory_test.py SIDING: text with faults takes at most 2.5 times the memory of valid text."""

import os
import subprocess
import sys
import tempfile

SIZE = 10_000_000
MOST = 2.5
# Among the costliest texts that repeat one or two bytes.
UNITS = {
    "math": ["(", "?", "?["],
    "calculator": ["!~"],
    "c": ["?"],
    "python": [":{", "/~", ","],
    "javascript": [",?", "{1"],
    "lua": ["*["],
    "sqlite": ["(/"],
    "postgresql": ["*["],
}


def peak(siding, grammar, unit, status):
    with tempfile.TemporaryFile() as text:
        text.write(unit.encode() * (SIZE // len(unit)) + b"1")
        text.seek(0)
        with subprocess.Popen([siding, "parse", "-g", grammar], stdin=text,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            _, ending, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(ending) != status:
        sys.exit(f"{grammar}: {unit} does not end with the status {status}")
    return usage.ru_maxrss


def main(siding):
    ratios = []
    for grammar, units in UNITS.items():
        valid = peak(siding, grammar, "1+", status=0)
        for unit in units:
            ratios.append(peak(siding, grammar, unit, status=1) / valid)
            print(f"{grammar}: {unit} {ratios[-1]:.2f}")
    if max(ratios) > MOST:
        sys.exit(f"a ratio is over {MOST}")


if __name__ == "__main__":
    main(*sys.argv[1:])
