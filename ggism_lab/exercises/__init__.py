"""The checks behind the lessons' exercises. Each module of `lessons` holds one lesson's."""

from importlib import import_module
from pkgutil import iter_modules

from ..moved import keep_old_paths
from . import lessons
from .checking import Check

__all__ = ["CHECKS", "check"]

CHECKS: dict[str, Check] = {}
for module in iter_modules(lessons.__path__):
    CHECKS |= import_module(f".{module.name}", lessons.__name__).CHECKS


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


keep_old_paths(__name__)
