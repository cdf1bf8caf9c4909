"""Tests a parser that is written in Python against siding, through ctypes. Run it with pytest."""

import ctypes
import json
import os
import re
from collections.abc import Callable
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p
from typing import Any


class Text(ctypes.Structure):
    _fields_ = [("data", c_char_p), ("size", c_size_t)]


class Report(ctypes.Structure):
    _fields_ = [("ok", c_int), ("cases", c_size_t), ("findings", c_size_t),
                ("text", Text), ("json", Text)]


Subject = ctypes.CFUNCTYPE(None, c_void_p, c_char_p, c_size_t, c_void_p)

siding = ctypes.CDLL(os.environ.get("SIDING_LIBRARY", "libsiding_c.so.0"))
siding.siding_last_error.restype = c_char_p
siding.siding_answer_set.argtypes = [c_void_p, c_char_p, c_size_t]
siding.siding_check.argtypes = [c_void_p, Subject, c_void_p, POINTER(c_char_p), c_size_t,
                                POINTER(Report)]


def must(status: int) -> None:
    if status != 0:
        raise RuntimeError(siding.siding_last_error().decode())


def check(name: str, parse: Callable[[str], str], *options: str) -> tuple[Any, str]:
    """Compares `parse` with a built-in grammar. Gives the report as data, and as text."""

    def subject(_context: int, expression: bytes, _size: int, answer: int) -> None:
        try:
            text = parse(expression.decode()).encode()
        except SyntaxError:
            text = b"error"
        siding.siding_answer_set(answer, text, len(text))

    grammar, report = c_void_p(), Report()
    settings = (c_char_p * len(options))(*(option.encode() for option in options))
    try:
        must(siding.siding_grammar_builtin(name.encode(), byref(grammar)))
        must(siding.siding_check(grammar, Subject(subject), None, settings, len(options), report))
        return json.loads(report.json.data), report.text.data.decode()
    finally:
        siding.siding_report_free(byref(report))
        siding.siding_grammar_free(grammar)


# The parser under test. Each operator has its binding power to the left and to the right.
POWERS = {"+": (1, 2), "*": (3, 4), "/": (3, 4), "^": (6, 5)}
OPTIONS = ["only=_ + _", "only=_ * _", "only=_ / _", "only=_ ^ _", "count=200"]


def parenthesise(text: str, powers: dict[str, tuple[int, int]]) -> str:
    tokens = ["", *reversed(re.findall(r"\d[\w.]*(?:(?<=[eE])[-+]\d+)?|[\w.]+|\S", text))]

    def expression(least: int) -> str:
        left: str = tokens.pop()
        if left == "(":
            left = expression(0)
            tokens.pop()
        while tokens[-1] in powers and powers[tokens[-1]][0] >= least:
            operator = tokens.pop()
            left = f"({left} {operator} {expression(powers[operator][1])})"
        return left

    return expression(0)


def test_my_parser_groups_as_math_does() -> None:
    report, text = check("math", lambda line: parenthesise(line, POWERS), *OPTIONS)
    assert report["ok"], text


def test_a_power_that_groups_to_the_left_is_found() -> None:
    wrong = {**POWERS, "^": (5, 6)}
    report, text = check("math", lambda line: parenthesise(line, wrong), *OPTIONS)
    assert [finding["input"] for finding in report["findings"]] == ["a ^ b ^ c"], text
