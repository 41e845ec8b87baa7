"""An answer that was given on a picture, as the line of Python that notebook.js writes into its cell."""

import html
from collections.abc import Mapping, Set
from fractions import Fraction
from typing import Any

import numpy as np

from ..matching import Matching

LONGEST_LINE = 88


def answer_html(exercise: str, answer: Any, where: str = "cell") -> str:
    """The line under a picture. The script shows its second half, once it has found the answer's cell."""
    if answer is None:
        return f'<div class="answer">What you do here becomes your answer, in the {where} below.</div>'
    name = "answer_" + exercise.replace(".", "_")
    code = f'<code data-answer="{html.escape(name)}">{html.escape(assignment(name, answer))}</code>'
    return (
        f'<div class="answer"><span class="to-copy">Your answer, for the {where} below: {code}</span>'
        '<span class="kept">Your answer is written in the cell below. Run that cell to check it.</span></div>'
    )


def assignment(name: str, value: Any) -> str:
    """Python that gives the name this value, and needs no import. A long value goes on in indented lines.

    >>> print(assignment("answer", [{"ρ2", "ρ1"}, set(), Fraction(3, 5), Fraction(1, 3)]))
    answer = [{'ρ1', 'ρ2'}, set(), 0.6, 1/3]
    """
    first, *others = _parts(value)
    lines = [f"{name} = {first}"]
    for part in others:
        if len(lines[-1]) + len(part) >= LONGEST_LINE:
            lines.append("   ")
        lines[-1] += f" {part}"
    return "\n".join(lines)


def _parts(value: Any) -> list[str]:
    """The value as code, cut after each of its outermost commas."""
    if isinstance(value, Matching):
        return _parts(dict(value.pairs))
    if isinstance(value, np.ndarray | np.generic):
        return _parts(value.tolist())
    if isinstance(value, Mapping):
        return _bracketed("{", [f"{_code(key)}: {_code(entry)}" for key, entry in value.items()], "}")
    if isinstance(value, Set):
        return _bracketed("{", sorted(map(_code, value)), "}") if value else ["set()"]
    if isinstance(value, tuple):
        return _bracketed("(", list(map(_code, value)), ",)" if len(value) == 1 else ")")
    if isinstance(value, list):
        return _bracketed("[", list(map(_code, value)), "]")
    if isinstance(value, Fraction):
        decimal = f"{float(value):g}"
        return [decimal if Fraction(decimal) == value else str(value)]
    return [repr(value)]


def _code(value: Any) -> str:
    return " ".join(_parts(value))


def _bracketed(opening: str, items: list[str], closing: str) -> list[str]:
    parts = [f"{item}," for item in items[:-1]] + ["".join(items[-1:]) + closing]
    return [opening + parts[0], *parts[1:]]
