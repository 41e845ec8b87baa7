"""More starts of the fast method, for when the integer program looks like running out of time.

A long program runs in a process of its own, while this one only waits. The starts use that wait. What they
find is kept apart until the time is up, so a search that finishes never depends on how many there were.
"""

import copy
from collections.abc import Iterator
from contextlib import suppress
from types import TracebackType

from ..engine.clock import Clock, OutOfTime
from ..engine.highs import SolverError
from .improvement import endless_starts
from .ranges import NothingBetter, Ranges
from .search import TieSearch

# Where the two processes share one core, the starts slow the program down. So it gets this share to itself.
SHARE_OF_THE_TIME_TO_WAIT = 0.5


class SpareTime:
    """Within this context, a search's waits go to more starts. Their best counts only if time runs out."""

    def __init__(self, search: TieSearch) -> None:
        self._search = self._spare = search
        self._starts = self._more_starts()

    def __enter__(self) -> None:
        self._search.clock.while_waiting = self._make_a_start

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self._search.clock.while_waiting = None
        if kind is OutOfTime:
            self._search.offer(self._spare.chosen)
            if self._spare.placed == self._search.placed:
                self._search.raise_bound(self._spare.bound)

    def _make_a_start(self) -> bool:
        clock = self._search.clock
        return clock.elapsed >= SHARE_OF_THE_TIME_TO_WAIT * clock.limit and next(self._starts, False)

    def _more_starts(self) -> Iterator[bool]:
        spare = self._spare = copy.copy(self._search)
        spare.clock, spare.on_offer = Clock(max(spare.clock.left, 0)), None
        bounded_size = spare.placed
        with suppress(OutOfTime, SolverError):
            for _ in endless_starts(spare):
                if spare.placed > bounded_size:  # a bound holds for one size only
                    bounded_size = spare.placed
                    with suppress(NothingBetter):
                        Ranges(spare).raise_bound()
                yield True
