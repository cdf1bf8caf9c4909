"""The shared library, from C99 and from ctypes."""

import ctypes
import os
import re
import subprocess
from pathlib import Path

import pytest

LIBRARY = Path(os.environ["SIDING_LIBRARY"])
ROOT = Path(__file__).resolve().parents[2]
HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include/siding/siding.h").read_text(), flags=re.S)
PARAMETERS = {name: [" ".join(each.split()) for each in parameters.split(",")]
              for name, parameters in re.findall(r"\b(siding_\w+)\(([^)]*)\);", HEADER)}

siding = ctypes.CDLL(str(LIBRARY))
siding.siding_last_error.restype = ctypes.c_char_p


def test_it_exports_the_header_and_nothing_else():
    listed = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY], text=True)
    assert {line.split()[-1] for line in listed.splitlines()} == set(PARAMETERS)


def test_the_example_in_c(tmp_path):
    program = tmp_path / "walk"
    subprocess.run(["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wstrict-prototypes",
                    "-Werror", "-I", ROOT / "include", ROOT / "docs/examples/c/walk.c", LIBRARY,
                    f"-Wl,-rpath,{LIBRARY.parent}", "-o", program], check=True)
    assert subprocess.check_output([program]) == (ROOT / "docs/examples/c/walk.out").read_bytes()
    faulty = subprocess.run([program, "1 +"], capture_output=True, text=True)
    assert faulty.returncode == 1
    assert faulty.stdout.endswith("byte 3: expected an operand after `+`\n")


def valid_argument(parameter, handles):
    """Each count is 1, so that no array may be null."""
    kind = parameter.rsplit(" ", 1)[0]
    if kind == "size_t":
        return ctypes.c_size_t(0 if parameter.endswith("index") else 1)
    if kind == "const char* const*" or kind == "const double* const*":
        return (ctypes.c_char_p * 1)(b"x" * 8)
    return handles.get(kind, ctypes.create_string_buffer(256))


@pytest.fixture(scope="module")
def handles():
    grammar, tree, formula = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_void_p()
    none = ctypes.c_size_t(0)
    assert siding.siding_grammar_builtin(b"math", ctypes.byref(grammar)) == 0
    assert siding.siding_parse(grammar, b"1", ctypes.c_size_t(1), ctypes.byref(tree)) == 0
    assert siding.siding_formula_compile(tree, None, none, None, none, ctypes.byref(formula)) == 0
    return {"const siding_grammar*": grammar, "const siding_tree*": tree,
            "const siding_formula*": formula}


@pytest.mark.parametrize("name", [name for name in PARAMETERS if name != "siding_last_error"])
def test_each_null_argument_is_named(name, handles):
    function, parameters = getattr(siding, name), PARAMETERS[name]
    if name.endswith("_free"):
        function(None)
        return
    # Only a subject is given an answer, so there is no valid one to pass.
    for null in parameters[:1] if name == "siding_answer_set" else parameters:
        if not null.startswith(("size_t ", "void* ")):
            arguments = [None if each == null else valid_argument(each, handles)
                         for each in parameters]
            assert function(*arguments) == 1
            assert f"`{null.split()[-1]}` is null" in siding.siding_last_error().decode()
