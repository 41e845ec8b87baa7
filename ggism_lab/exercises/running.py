"""Run a student's code: for a limited number of steps, and without the functions that it must not call."""

import inspect
import linecache
import sys
import traceback
from collections.abc import Callable, Iterable, Sequence
from types import FrameType
from typing import Any, NoReturn

import networkx as nx
import numpy as np

from .values import Wrong, plain

# Lines of Python are counted, and not seconds, so that a slow machine gives the same verdict.
MOST_STEPS = 5_000_000
# A call is the safe moment to stop. Between two lines, a `with` could be left without releasing its lock.
STEPS_TO_WAIT_FOR_A_CALL = 1_000
TOO_LONG = (
    f"Your code was stopped after {MOST_STEPS:,} steps. "
    "Does a loop never end, or does it try every matching? This needs a way that does neither."
)

Function = Callable[..., Any]


class _Stop(BaseException):
    """Not an `Exception`, so that a student's `except Exception` lets it through."""


def run(function: Function, arguments: Sequence[Any], without: Iterable[Function] = ()) -> Any:
    """The plain result of the function on a copy of the arguments. Its failures are raised as `Wrong`."""
    watch, copies = _Watch(without), _copied(tuple(arguments))
    tracer, profiler = sys.gettrace(), sys.getprofile()
    try:
        try:
            sys.settrace(watch.on_call)
            return plain(function(*copies))
        finally:
            sys.setprofile(profiler)
            sys.settrace(tracer)
    except _Stop:
        raise Wrong(watch.complaint) from None
    except Wrong:
        raise
    except Exception as error:
        raise Wrong(f"Your code raised {type(error).__name__}: {error}{_where(error)}") from None


class _Watch:
    """A tracer: Python tells it of each call, and it returns the function to tell of that call's steps."""

    def __init__(self, without: Iterable[Function]) -> None:
        self.forbidden = {function.__code__: function.__name__ for function in without}
        self.steps_left, self.complaint = MOST_STEPS, TOO_LONG
        self.is_importing = False

    def on_call(self, frame: FrameType, event: str, _: Any) -> Any:
        # A first import of SciPy or Matplotlib takes millions of steps, which are not the student's.
        if self.is_importing:
            return None
        if frame.f_code.co_name == "_find_and_load":
            self.is_importing = True
            return self.on_import_step
        self.steps_left -= 1
        name = self.forbidden.get(frame.f_code) if self.forbidden else None
        if name and not _is_within_package(frame.f_back):
            self.steps_left = 0
            self.complaint = f"Your code calls {name}, which does the job for you. Do without it."
        # A generator is also called to be closed, where an exception would only be printed.
        if self.steps_left <= 0 and not frame.f_code.co_flags & inspect.CO_GENERATOR:
            self._stop(frame)
        return self.on_step

    def on_import_step(self, frame: FrameType, event: str, _: Any) -> Any:
        self.is_importing = event != "return"
        return self.on_import_step

    def on_step(self, frame: FrameType, event: str, _: Any) -> Any:
        self.steps_left -= 1
        is_overdue = event == "line" and self.steps_left < -STEPS_TO_WAIT_FOR_A_CALL
        # Stopping between the lines of a handler would leave Python with that exception for good.
        if is_overdue and not isinstance(sys.exception(), _Stop):
            self._stop(frame)
        return self.on_step

    def _stop(self, frame: FrameType) -> NoReturn:
        # Python stops tracing when a tracer raises, and a bare `except` would then run on unwatched.
        sys.setprofile(lambda *_: self._resume(frame))
        raise _Stop

    def _resume(self, frame: FrameType) -> None:
        frame.f_trace = self.on_step
        sys.settrace(self.on_call)


def _is_within_package(frame: FrameType | None) -> bool:
    module = frame.f_globals.get("__name__", "") if frame else ""
    return module.startswith("ggism_lab.") and not module.startswith("ggism_lab.exercises")


def _where(error: Exception) -> str:
    """The last line of the student's own that ran. Their code is the first outside the package."""
    frames = traceback.walk_tb(error.__traceback__)
    outside = [(f, line) for f, line in frames if not f.f_globals.get("__name__", "").startswith("ggism_lab")]
    if not outside:
        return ""
    students_names = outside[0][0].f_globals
    frame, line = [(f, line) for f, line in outside if f.f_globals is students_names][-1]
    return f"\n  at line {line}: {linecache.getline(frame.f_code.co_filename, line).strip()}".rstrip(": ")


def _copied(value: Any) -> Any:
    """A copy of the containers only, since a copied rotation would not belong to its poset."""
    if type(value) in (list, tuple):
        return type(value)(map(_copied, value))
    if isinstance(value, dict):
        return {key: _copied(entry) for key, entry in value.items()}
    return value.copy() if isinstance(value, set | nx.Graph | np.ndarray) else value
