"""Run a method so that the answer is true whether it finishes, fails or runs out of time."""

import warnings
from collections.abc import Callable
from typing import TypeVar

from ..enumeration import solve_by_enumeration
from ..ties.integer_program import solve_with_ties
from ..ties.search import TieSearch
from ..ties.spare_time import SpareTime
from .clock import OutOfTime
from .highs import SolverError
from .search import Search, Solution

MOST_MATCHINGS_TO_SETTLE_A_DOUBT = 500_000

S = TypeVar("S", bound=Search)


def run(
    search: S, name: str, method: Callable[[S], None], estimate: Callable[[S], object], few: int | None = None
) -> Solution:
    """The solution by `method`, or what it has found by the time limit, improved by a quick `estimate`.

    With `few`, the choice is automatic: enumerate if there are at most that many stable matchings, and also
    where the method fails or leaves a doubt. That is a count and not a time, so that the same input takes
    the same route on any machine.
    """
    running = name if few is None else "enumerate"
    try:
        search.clock.activity = "Counting the stable matchings"
        if few is not None and search.poset.has_at_most(few, search.clock.tick):
            solve_by_enumeration(search)
            return search.solution(running)
        running, failure = name, None
        try:
            method(search)
        except SolverError as error:
            if few is None:
                raise SolverError(f"{error} Or use method='enumerate', which is exact.") from None
            failure = error
        should_settle = few is not None and not search.is_proven
        if should_settle and search.poset.has_at_most(MOST_MATCHINGS_TO_SETTLE_A_DOUBT, search.clock.tick):
            running = "enumerate"
            solve_by_enumeration(search)
        elif failure:
            _warn(failure, stacklevel=5)
            estimate(search)
    except OutOfTime:
        estimate(search)
    return search.solution(running)


def run_with_ties(search: TieSearch, method: Callable[[TieSearch], None] = solve_with_ties) -> Solution:
    """The same for a market with ties, where there is nothing to enumerate."""
    try:
        with SpareTime(search):
            method(search)
    except SolverError as failure:
        _warn(failure, stacklevel=4)
    except OutOfTime:
        pass
    return search.solution()


def _warn(failure: SolverError, stacklevel: int) -> None:
    warnings.warn(f"{failure} The result is the best matching found without it.", stacklevel=stacklevel)
