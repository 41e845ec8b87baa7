"""A time limit, and a progress line for work that takes a while."""

import math
import sys
import time
from collections.abc import Callable
from numbers import Real
from typing import Self

from ...arguments import quoted

DEFAULT_TIME_LIMIT = 60
QUIET_SECONDS = 2


class OutOfTime(Exception):
    """Ends a method at the time limit. Whoever set the limit catches it."""


class Clock:
    """Counts the seconds of one solve. `activity` is what its progress line says is being done."""

    # Does a little work while another process is solving, and says whether there was any to do.
    while_waiting: Callable[[], bool] | None = None

    def __init__(self, time_limit: float | None = None, progress: bool = False) -> None:
        if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
            raise ValueError(
                f"The time limit must be a number of seconds, or None, not {quoted(time_limit)}."
            )
        self.limit = math.inf if time_limit is None else float(time_limit)
        self.activity = "Solving"
        self._start = time.monotonic()
        self._next_report = QUIET_SECONDS if progress else math.inf
        self._line = ""

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def left(self) -> float:
        return self.limit - self.elapsed

    def tick(self, grace: float = 0) -> None:
        """Report once a second, and raise OutOfTime when the limit is `grace` seconds past."""
        elapsed = self.elapsed
        if elapsed >= self.limit + grace:
            raise OutOfTime
        if elapsed >= self._next_report:
            self._next_report = elapsed + 1
            limit = f" of at most {self.limit:g}" if self.limit < math.inf else ""
            self._show(f"{self.activity}: {elapsed:.0f} s{limit}")

    def _show(self, line: str) -> None:
        self._line = line.ljust(len(self._line))
        print(f"\r{self._line}", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._line:
            self._show("")
            print("\r", end="", file=sys.stderr, flush=True)
