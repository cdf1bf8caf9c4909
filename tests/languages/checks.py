"""How each built-in grammar is checked against the real language."""

import atexit
import contextlib
import dataclasses
import json
import os
import pathlib
import subprocess
import sys

ADAPTERS = pathlib.Path(__file__).resolve().parents[2] / "docs/examples/adapters"
SKIPPED = 77

sys.path.append(str(ADAPTERS))
import postgresql_server  # noqa: E402

# Debian keeps acorn there, where Node.js may not look by itself.
os.environ["NODE_PATH"] = os.pathsep.join(
    filter(None, [os.environ.get("NODE_PATH"), "/usr/share/nodejs"]))


@dataclasses.dataclass
class Check:
    grammar: str
    adapter: list
    probe: list  # succeeds if the real thing is installed
    options: list = dataclasses.field(default_factory=list)

    def skip_if_missing(self):
        try:
            subprocess.run(self.probe, check=True, capture_output=True)
        except (FileNotFoundError, subprocess.CalledProcessError):
            print("skipped, since this fails:", *self.probe)
            sys.exit(SKIPPED)

    def report(self, siding, grammar, *options):
        """Runs `siding check`, and returns its exit code and its report."""
        run = subprocess.run([siding, "check", "-g", grammar, "--json", "--timeout", "120",
                              *self.options, *options, "--", *self.adapter],
                             stdout=subprocess.PIPE, check=False)
        if not run.stdout:
            sys.exit(f"siding check gave no report, and exit code {run.returncode}")
        return run.returncode, json.loads(run.stdout)


class ServerCheck(Check):
    def skip_if_missing(self):
        """Also starts the server, which runs until the test ends."""
        super().skip_if_missing()
        stack = contextlib.ExitStack()
        atexit.register(stack.close)
        stack.enter_context(postgresql_server.server())


def script(name, *arguments):
    return [sys.executable, ADAPTERS / name, *arguments]


CLANG = ["clang-19", "--version"]
SQLITE = [sys.executable, "-c", "import sqlite3"]
BY_VALUE = ["--answer", "value", "--operands", "a,b,c,d,e,f,g,h"]
# With these gone, every operand is an int, so Clang can judge each expression in full.
INTS_ONLY = [word for name in ["call", "index", "member", "arrow", "deref", "address"]
             for word in ["--except", name]]
# Clang reads these by declarations: whether a name is a type, and how many items a type holds.
# Nor has it the macros for a name beside a string.
NO_DECLARATIONS = ["--except", "named_cast named_cast_of_cast two_named_casts compound "
                               "named_compound adjacent offsetof named_offsetof"]
# Debian 12 has SQLite 3.40.
BEFORE_3_44 = ["--except", " ".join(f"{name}_{kind}ordered" for name in ["call", "quoted_call"]
                                    for kind in ["", "distinct_", "all_"])]

CHECKS = {
    "c": Check("c", script("c_clang.py"), CLANG, NO_DECLARATIONS),
    "c-typed": Check("c", script("c_clang.py", "--typed"), CLANG,
                     [*NO_DECLARATIONS, *INTS_ONLY, "--plain"]),
    "python": Check("python", script("python_ast.py"), [sys.executable, "--version"]),
    "javascript": Check("javascript", ["node", ADAPTERS / "javascript_acorn.js"],
                        ["node", "-e", "require('acorn')"]),
    "lua": Check("lua", ["lua5.4", ADAPTERS / "lua_values.lua"], ["lua5.4", "-v"], BY_VALUE),
    "sqlite": Check("sqlite", script("sqlite_values.py"), SQLITE, [*BY_VALUE, *BEFORE_3_44]),
    "sqlite-bytecode": Check("sqlite", script("sqlite_values.py", "--explain"), SQLITE,
                             [*BY_VALUE, *BEFORE_3_44]),
    "postgresql": ServerCheck("postgresql", script("postgresql_tree.py"),
                              [postgresql_server.PROGRAMS / "initdb", "--version"],
                              ["--answer", "value", "--operands", "a"]),
}
