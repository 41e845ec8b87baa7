"""The exact method: an integer program with a binary x for each pair.

A pair (s, h), where h has c places, does not block if s has a host at least as good as h, or if h has c other
students at least as good as s:

    c · (s's hosts at least as good as h) + (h's students at least as good as s) − x[s, h] ≥ c

Each bracket is a running total with a variable of its own, which keeps the rows short (Delorme and others,
2019). The program first places the most people, and then counts them by level as `level_counts` does.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...lazy import optimize, sparse
from ..engine import highs
from ..level_counts import Counts, minimise_levels
from .improvement import shake, solve_by_improvement
from .pairs import End, Pairs, indicator
from .ranges import NothingBetter, Ranges
from .search import TieSearch

# A larger program would take gigabytes, and would not finish.
MOST_VARIABLES = 60_000
# With ranges as narrow as this in all, the program is quicker than a further search for a better start.
NARROW = 60


def solve_with_ties(search: TieSearch) -> None:
    """Place the most people, and then minimise the GGI. Each stage runs only if there is no proof yet."""
    solve_by_improvement(search)
    # The time may all go on the size, so the GGI gets a bound before each try.
    for try_to_place_more in (shake, _place_the_most):
        if search.placed < search.most_placed:
            with _ends_in_a_proof(search):
                Ranges(search).raise_bound()
            try_to_place_more(search)
    if search.placed == search.most_placed and not search.is_proven:
        with _ends_in_a_proof(search):
            _minimise_the_ggi(search)


@contextmanager
def _ends_in_a_proof(search: TieSearch) -> Iterator[None]:
    search.method = "milp"
    try:
        yield
    except NothingBetter:
        search.declare_optimal()


def _place_the_most(search: TieSearch) -> None:
    search.clock.activity = "Trying to place more people"
    pairs = search.pairs
    rules, upper = _stability(pairs)
    if len(upper) > MOST_VARIABLES:
        return
    result = highs.run(
        optimize.milp,
        search.clock,
        {"mip_rel_gap": 0, "presolve": False},
        c=np.where(np.arange(len(upper)) < len(pairs), -1.0, 0.0),
        integrality=1,
        bounds=optimize.Bounds(0, upper),
        constraints=rules,
    )
    if result.x is not None:
        search.offer(result.x[: len(pairs)] > 0.5)
        search.most_placed = math.floor(min(search.most_placed, -highs.safe_dual_bound(result, 1)))
    highs.require_optimal(result)
    solve_by_improvement(search, starts=1)


def _minimise_the_ggi(search: TieSearch) -> None:
    ranges = Ranges(search)
    ranges.narrow()
    if ranges.width > NARROW and not search.is_proven:
        shake(search)
        ranges.narrow()
    pairs, levels = len(search.pairs), len(search.ranks)
    stability, upper = _stability(search.pairs)
    upper[:pairs] = ranges.usable
    if search.is_proven or len(upper) + ranges.width > MOST_VARIABLES:
        return
    # The variables are the pairs, the running totals, and the counts.
    at_level = ranges.counting[:, :pairs] @ sparse.eye_array(pairs, len(upper))
    rows = sparse.block_array([[stability.A, None], [at_level, ranges.counting[:, pairs:]]])
    rules = optimize.LinearConstraint(
        rows, np.pad(stability.lb, (0, levels)), np.pad(stability.ub, (0, levels))
    )
    bounds = optimize.Bounds(np.pad(ranges.least, (len(upper), 0)), np.append(upper, ranges.most))
    selection = sparse.eye_array(levels, len(upper) + levels, k=len(upper), format="csr")
    counts = Counts(
        search.ranks, np.zeros(levels), selection, ranges.least, ranges.most, rules, bounds, only_better=True
    )

    def offer(x: np.ndarray) -> np.ndarray:
        search.offer(x[:pairs] > 0.5)
        return search.ranks_of(x[:pairs] > 0.5)

    minimise_levels(search, counts, offer)


def _stability(pairs: Pairs) -> tuple[optimize.LinearConstraint, np.ndarray]:
    """The rows that make the pairs a stable matching, and the largest value of each variable."""
    his_tie, his_totals, his_most = _running_totals(pairs.students)
    her_tie, her_totals, her_most = _running_totals(pairs.hosts)
    places = pairs.hosts.places[pairs.hosts.person]
    rows = sparse.block_array(
        [
            [his_tie, his_totals, None],
            [her_tie, None, her_totals],
            [-sparse.eye_array(len(pairs)), (his_tie * places).T, her_tie.T],
        ]
    )
    totals = np.zeros(len(his_most) + len(her_most))
    rules = optimize.LinearConstraint(
        rows, np.append(totals, places), np.append(totals, np.full(len(pairs), np.inf))
    )
    return rules, np.concatenate([np.ones(len(pairs)), his_most, her_most])


def _running_totals(end: End) -> tuple[sparse.csr_array, sparse.csr_array, np.ndarray]:
    """A row for each tie of each list: its pairs, plus the total before it, less its own total, make 0.

    Returns the part of the pairs, the part of the totals, and the most that each total can be.
    """
    ties, tie_of_pair = np.unique(np.column_stack([end.person, end.rank]), axis=0, return_inverse=True)
    person, count = ties[:, 0], len(ties)
    is_same_list = person[1:] == person[:-1]
    follows = sparse.diags_array(is_same_list.astype(float), offsets=-1, shape=(count, count))
    return indicator(tie_of_pair.ravel(), count), follows - sparse.eye_array(count), end.places[person]
