"""The checks behind the lessons' exercises. Each module of `lessons` holds one lesson's."""

import sys
from contextlib import nullcontext, redirect_stderr
from importlib import import_module
from pkgutil import iter_modules

from ..moved import keep_old_paths
from . import lessons
from .checking import CORRECT, Cases, Check

__all__ = ["CHECKS", "check", "mark"]

# From the number of each exercise to its check, which takes an answer and returns the verdict.
CHECKS: dict[str, Check] = {}
# For each exercise that asks for a function, inputs that its check does not try.
UNSEEN: dict[str, Cases] = {}
for module in iter_modules(lessons.__path__):
    topic = import_module(f".{module.name}", lessons.__name__)
    CHECKS |= topic.CHECKS
    UNSEEN |= topic.UNSEEN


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
      your function returned 1
      The two worst-off people's numbers add up to 2.
    >>> check("0.3", ..., strict=True)
    Traceback (most recent call last):
    AssertionError: Not tried yet: replace the ... with your answer, and run the cell again.
    """
    if exercise not in CHECKS:
        raise ValueError(f"There is no exercise {exercise!r}. Give its number as text, such as '3.2'.")
    # nbgrader gives no marks to a cell that writes on standard error, as a mere warning does.
    with redirect_stderr(sys.stdout) if strict else nullcontext():
        verdict = CHECKS[exercise](answer)
    if strict and not verdict.startswith(CORRECT):
        raise AssertionError(verdict)
    print(verdict)


def mark(exercise: str, answer: object) -> None:
    """Check an answer strictly, and then on inputs that `check` does not try.

    So a function that looks up the inputs of `check` in a table earns no marks.

    Parameters
    ----------
    exercise
        Its number, as text, such as "3.2".
    answer
        The value, or the function itself, that the exercise asks for.

    Raises
    ------
    AssertionError
        With the verdict, unless the answer is right.

    Examples
    --------
    >>> mark("0.3", lambda ranks: sum(sorted(ranks)[-2:]))
    ✓ Correct on all 37 inputs.
    ✓ Correct on all 10 inputs. These are new.
    """
    check(exercise, answer, strict=True)
    if exercise in UNSEEN:
        with redirect_stderr(sys.stdout):
            verdict = CHECKS[exercise](answer, UNSEEN[exercise])
        if not verdict.startswith(CORRECT):
            raise AssertionError(verdict)
        print(verdict, "These are new.")


keep_old_paths(__name__)
