"""The checks behind the lessons' exercises. Each module of `lessons` holds one lesson's."""

from importlib import import_module
from pkgutil import iter_modules

from ..moved import keep_old_paths
from . import lessons
from .checking import CORRECT, Check

__all__ = ["CHECKS", "check"]

# From the number of each exercise to its check, which takes an answer and returns the verdict.
CHECKS: dict[str, Check] = {}
for module in iter_modules(lessons.__path__):
    CHECKS |= import_module(f".{module.name}", lessons.__name__).CHECKS


def check(exercise: str, answer: object, *, strict: bool = False) -> None:
    """Try an answer to an exercise, and print the verdict.

    Parameters
    ----------
    exercise
        Its number, as text, such as "3.2".
    answer
        The value, or the function itself, that the exercise asks for.
    strict
        Raise AssertionError, with the verdict, unless the answer is right. An untried stub is not right.
        This is for graders such as nbgrader, which give marks to a cell that does not raise.

    Examples
    --------
    >>> check("0.3", lambda ranks: max(ranks))
    ✗ Given ranks = [1, 1]
      expected 2
      but got  1
    >>> check("0.3", ..., strict=True)
    Traceback (most recent call last):
    AssertionError: Not tried yet: replace the ... with your answer, and run the cell again.
    """
    if exercise not in CHECKS:
        raise ValueError(f"There is no exercise {exercise!r}. Give its number as text, such as '3.2'.")
    verdict = CHECKS[exercise](answer)
    if strict and not verdict.startswith(CORRECT):
        raise AssertionError(verdict)
    print(verdict)


keep_old_paths(__name__)
