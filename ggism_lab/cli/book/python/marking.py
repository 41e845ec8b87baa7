"""Run a student's answer, and hand it to the package's own check. This module runs in the reader's browser.

There it stands beside the package, with `earlier_cells`. A build runs it that way too, to try the solutions.
"""

import io
import json
import linecache
import re
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout
from typing import TYPE_CHECKING, Any

from ggism_lab.exercises import CHECKS

if __package__ or TYPE_CHECKING:
    from .earlier_cells import Statement, needed_by, statements
else:
    from earlier_cells import Statement, needed_by, statements

ANSWER = "<your answer>"
ABSENT = {"scipy", "matplotlib", "ipywidgets", "IPython", "ggism_lab.plots", "ggism_lab.widgets"}
NOT_HERE = "is only in the notebook, and not in the book's Python"
MOST_PRINTED = 10_000  # characters, since a loop that never ends may print


class WithoutAbsentModules:
    """First on `sys.meta_path`, this says plainly which modules the book lacks."""

    def find_spec(self, name: str, *_: Any) -> None:
        if name in ABSENT:
            raise ImportError(f"{name} {NOT_HERE}.")


class Printed(io.StringIO):
    """Keeps the start of what is printed."""

    def write(self, text: str) -> int:
        room = MOST_PRINTED - self.tell()
        if room >= 0:
            super().write(text if len(text) <= room else f"{text[:room]}\n… (the rest is left out)")
        return len(text)


def start() -> None:
    """Make this Python behave as the book's."""
    sys.meta_path.insert(0, WithoutAbsentModules())


def respond(request: str) -> str:
    """`mark`, with JSON in and out."""
    return json.dumps(mark(**json.loads(request)))


def mark(number: str, code: str, checked: str, cells: list[str]) -> dict[str, str]:
    """The `verdict` on an answer to an exercise, and what the answer `printed`.

    `checked` is the expression that the notebook hands to `check`, and `cells` are the code cells above.

    >>> mark("0.3", "def f(ranks): return sum(sorted(ranks)[-k:])", "f", ["k = 2"])["verdict"][:9]
    '✓ Correct'
    """
    scope: dict[str, Any] = {"__name__": "__main__"}
    printed, failures = Printed(), {}
    try:
        answer = statements(code, ANSWER)
        failures = _prepare(needed_by(answer + statements(checked, "<check>"), cells), scope)
        with redirect_stdout(printed), redirect_stderr(printed):
            for statement in answer:
                exec(statement.code, scope)
            verdict = _verdict(number, checked, scope)
    except BaseException as error:  # even `exit()` is only a wrong answer
        verdict = _failure(error)
    for name in re.findall(r"NameError: name '(\w+)'", verdict):
        if name in failures:
            verdict += f"\n  The cell that sets {name} could not be run. {failures[name]}"
    verdict = re.sub(r"run (the|this) cell again", "check again", verdict)
    return {"verdict": verdict, "printed": printed.getvalue()}


def _prepare(needed: list[Statement], scope: dict[str, Any]) -> dict[str, str]:
    """Run statements of earlier cells in silence. Returns the first cause for each name that stays unset."""
    failures: dict[str, str] = {}
    for statement in needed:
        try:
            with redirect_stdout(Printed()), redirect_stderr(Printed()):
                exec(statement.code, scope)
        except (Exception, SystemExit) as error:
            cause = failures.get(str(getattr(error, "name", "")), f"{type(error).__name__}: {error}")
            failures |= dict.fromkeys(statement.sets, cause)
    return failures


def _verdict(number: str, checked: str, scope: dict[str, Any]) -> str:
    if checked.isidentifier() and checked not in scope:
        return f"✗ The check looks for the name {checked}, which your code does not set."
    return CHECKS[number](eval(checked, scope))


def _failure(error: BaseException) -> str:
    """The verdict on code that could not be run, with the last line of the answer that was reached."""
    if isinstance(error, SyntaxError) and error.filename == ANSWER:
        words, lines = f"Python cannot read your code: {error.msg}", [error.lineno or 1]
    else:
        words = f"Your code raised {type(error).__name__}: {error}"
        frames = traceback.walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == ANSWER]
    where = [f"at line {line}: {linecache.getline(ANSWER, line).strip()}" for line in lines[-1:]]
    return "\n  ".join([f"✗ {words}", *where])
