"""The checks behind the lessons' exercises. Each module `lessonNN` here holds one lesson's."""

from importlib import import_module
from pkgutil import iter_modules

from .checking import Check

_LESSONS = [import_module(f".{m.name}", __name__) for m in iter_modules(__path__) if "lesson" in m.name]
CHECKS: dict[str, Check] = {number: one for lesson in _LESSONS for number, one in lesson.CHECKS.items()}


def check(exercise: str, answer: object) -> None:
    """Try an answer, and print the verdict.

    >>> check("0.3", lambda ranks: max(ranks))
    ✗ Given ranks = [1, 1]
      expected 2
      but got  1
    """
    if exercise not in CHECKS:
        raise ValueError(f"There is no exercise {exercise!r}. Give its number as text, such as '3.2'.")
    print(CHECKS[exercise](answer))
