"""Run a student's code: for a limited number of steps, and without the functions that it must not call."""

import linecache
import sys
import traceback
from collections.abc import Callable, Iterable, Sequence
from types import FrameType
from typing import Any

import networkx as nx
import numpy as np

from .values import Wrong, plain

# Lines of Python are counted, and not seconds, so that a slow machine gives the same verdict.
MOST_STEPS = 5_000_000
TOO_LONG = (
    f"Your code was stopped after {MOST_STEPS:,} steps. "
    "Does a loop never end, or does it try every matching? This needs a way that does neither."
)

Function = Callable[..., Any]


class _Stop(BaseException):
    """Not an `Exception`, so that a student's `except Exception` lets it through."""


def run(function: Function, arguments: Sequence[Any], without: Iterable[Function] = ()) -> Any:
    """The plain result of the function on a copy of the arguments. Its failures are raised as `Wrong`."""
    forbidden = {one.__code__: one.__name__ for one in without}
    copies = _copied(tuple(arguments))
    steps, open_imports, reason = 0, 0, ""

    def trace(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal steps, open_imports, reason
        # A first import of SciPy or Matplotlib takes millions of steps, which are not the student's.
        if frame.f_code.co_name == "_find_and_load":
            open_imports += {"call": 1, "return": -1}.get(event, 0)
        steps += 0 if open_imports else 1
        if event == "call" and frame.f_code in forbidden and not _is_within_package(frame.f_back):
            reason = f"Your code calls {forbidden[frame.f_code]}, which does the job for you. Do without it."
        if event == "line" and (reason or steps > MOST_STEPS):
            sys.setprofile(lambda *_: trace_again(frame))
            raise _Stop
        return trace

    def trace_again(frame: FrameType) -> None:
        # Python stops tracing when `trace` raises, and a bare `except` would then run on unwatched.
        frame.f_trace = trace
        sys.settrace(trace)

    tracer, profiler = sys.gettrace(), sys.getprofile()
    try:
        try:
            sys.settrace(trace)
            return plain(function(*copies))
        finally:
            sys.setprofile(profiler)
            sys.settrace(tracer)
    except _Stop:
        raise Wrong(reason or TOO_LONG) from None
    except Wrong:
        raise
    except Exception as error:
        raise Wrong(f"Your code raised {type(error).__name__}: {error}{_place(error)}") from None


def _is_within_package(frame: FrameType | None) -> bool:
    module = frame.f_globals.get("__name__", "") if frame else ""
    return module.startswith("ggism_lab.") and not module.startswith("ggism_lab.exercises")


def _place(error: Exception) -> str:
    """The last line of the student's own that ran. Their code is the first outside the package."""
    frames = traceback.walk_tb(error.__traceback__)
    outside = [(f, line) for f, line in frames if not f.f_globals.get("__name__", "").startswith("ggism_lab")]
    if not outside:
        return ""
    frame, line = [(f, line) for f, line in outside if f.f_globals is outside[0][0].f_globals][-1]
    return f"\n  at line {line}: {linecache.getline(frame.f_code.co_filename, line).strip()}".rstrip(": ")


def _copied(value: Any) -> Any:
    """A copy of the containers only, since a copied rotation would not belong to its poset."""
    if type(value) in (list, tuple):
        return type(value)(map(_copied, value))
    if isinstance(value, dict):
        return {key: _copied(entry) for key, entry in value.items()}
    return value.copy() if isinstance(value, set | nx.Graph | np.ndarray) else value
