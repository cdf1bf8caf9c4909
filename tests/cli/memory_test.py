"""memory_test.py SIDING: text with faults takes at most 4 times the memory of valid text."""

import itertools
import os
import subprocess
import sys
import tempfile

SIZE = 10_000_000
MOST = 4
# Among the costliest texts that repeat one or two bytes.
UNITS = {
    "math": ["(", "?", "?["],
    "calculator": ["!~", "!("],
    "c": ["?"],
    "python": [":{", "/~", ","],
    "javascript": [",?", "{1"],
    "lua": ["*["],
    "sqlite": ["(/"],
    "postgresql": ["*["],
}
# One group that carries meaning must not make every node cost more.
STARTS = {"c": "(f)(a)+", "python": "(a,b),", "javascript": "(a?.b).c+"}


def peak(command, text, status):
    with tempfile.TemporaryFile() as file:
        file.write(text.encode())
        file.seek(0)
        with subprocess.Popen(command, stdin=file,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            _, ending, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(ending) != status:
        sys.exit(f"{command}: {text[:20]} does not end with the status {status}")
    return usage.ru_maxrss


def repeated(unit):
    return unit * (SIZE // len(unit)) + "1"


def main(siding):
    ratios = []
    runs = [(grammar, "rpn", units) for grammar, units in UNITS.items()] + [("math", "json", ["?"])]
    for grammar, form, units in runs:
        command = [siding, "parse", "-g", grammar, "--to", form]
        valid = peak(command, repeated("1+"), status=0)
        for start, unit in itertools.product(sorted({"", STARTS.get(grammar, "")}), units):
            ratios.append(peak(command, start + repeated(unit), status=1) / valid)
            print(f"{grammar} to {form}: {start}{unit} {ratios[-1]:.2f}")
    if max(ratios) > MOST:
        sys.exit(f"a ratio is over {MOST}")


if __name__ == "__main__":
    main(*sys.argv[1:])
