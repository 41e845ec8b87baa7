"""The classical criteria of fairness, which the GGI is compared with."""

import math
from fractions import Fraction

import numpy as np

from ..fairness import Disutility, minmax_weights, utilitarian_weights
from ..lazy import optimize, sparse
from ..market import Market
from ..matching import Matching
from ..poset import rotation_poset
from .engine import highs
from .engine.clock import DEFAULT_TIME_LIMIT, Clock
from .engine.driver import MOST_MATCHINGS_TO_SETTLE_A_DOUBT, run
from .engine.scoring import exact_array
from .engine.search import RankVectors, Search, Solution
from .enumeration import worth_enumerating
from .level_counts import LARGEST_PRICE
from .min_cut import least_priced_sum, solve_by_minimum_cut
from .solve import solve

MOST_MATCHINGS_FOR_THE_MEDIAN = 500_000


def utilitarian(market: Market, disutility: Disutility = None) -> Solution:
    """The stable matching with the least sum of disutilities, which is often called egalitarian.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    disutility : function, dict or sequence, optional
        What each rank costs a person, as in `solve`.

    Returns
    -------
    Solution
        Its value is that sum, and it is always proven optimal.

    Notes
    -----
    It takes one minimum cut of the rotation poset (Irving, Leather and Gusfield, 1987).

    Examples
    --------
    >>> from ggism_lab import example
    >>> utilitarian(example("ten_couples")).value
    61
    """
    search = Search(RankVectors(rotation_poset(market)), utilitarian_weights, disutility, Clock())
    solve_by_minimum_cut(search)
    return search.solution("minimum cut")


def minmax(market: Market, disutility: Disutility = None) -> Solution:
    """The stable matching whose worst-off person is best off, which is often called minimum-regret.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    disutility : function, dict or sequence, optional
        What each rank costs a person, as in `solve`.

    Returns
    -------
    Solution
        Its value is that person's disutility, and it is always proven optimal.

    Notes
    -----
    This is the paper's Section 5 with K = 1, which takes polynomial time (after Gusfield, 1987).

    Examples
    --------
    >>> from ggism_lab import example
    >>> minmax(example("ten_couples")).value
    9
    """
    return solve(market, minmax_weights, disutility, method="top_k", time_limit=None)


def sex_equal(
    market: Market, disutility: Disutility = None, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Solution:
    """The stable matching with the least difference between the two sides' total disutilities.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    disutility : function, dict or sequence, optional
        What each rank costs a person, as in `solve`.
    time_limit : float or None
        The seconds after which the best matching so far is returned, with a true bound.

    Returns
    -------
    Solution
        Its value is that difference.

    Notes
    -----
    The problem is NP-hard (Kato, 1993).
    It enumerates the stable matchings if they are few, and otherwise solves an integer program.

    Examples
    --------
    >>> from ggism_lab import example
    >>> sex_equal(example("ten_couples")).value
    2
    """
    return _compare_sides(market, disutility, time_limit, [(1, -1), (-1, 1)])


def balanced(
    market: Market, disutility: Disutility = None, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Solution:
    """The stable matching in which the side that fares worse has the least total disutility.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    disutility : function, dict or sequence, optional
        What each rank costs a person, as in `solve`.
    time_limit : float or None
        The seconds after which the best matching so far is returned, with a true bound.

    Returns
    -------
    Solution
        Its value is that total.

    Notes
    -----
    The problem is NP-hard.
    It enumerates the stable matchings if they are few, and otherwise solves an integer program.

    Examples
    --------
    >>> from ggism_lab import example
    >>> balanced(example("ten_couples")).value
    38
    """
    return _compare_sides(market, disutility, time_limit, [(1, 0), (0, 1)])


def median(market: Market) -> Matching:
    """The stable matching that gives everyone their middle partner over all stable matchings.

    An even count has two middles, and this is the one that the men prefer.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.

    Returns
    -------
    Matching

    Raises
    ------
    ValueError
        If there are more than 500,000 stable matchings.

    Notes
    -----
    Teo and Sethuraman (1998) show that it is stable. This visits every stable matching, in O(n) time each.

    Examples
    --------
    >>> from ggism_lab import example
    >>> sum(median(example("ten_couples")).ranks)
    65
    """
    poset = rotation_poset(market)
    if not poset.has_at_most(MOST_MATCHINGS_FOR_THE_MEDIAN):
        raise ValueError(
            "The median needs every stable matching, "
            f"and there are more than {MOST_MATCHINGS_FOR_THE_MEDIAN:,}. "
            "Use solve(), balanced() or sex_equal(), which do not."
        )
    vectors = RankVectors(poset)
    people = np.arange(vectors.size // 2)
    times = np.zeros((len(people), vectors.worst_rank + 1), dtype=int)
    for ranks in vectors.every():
        times[people, ranks[: len(people)]] += 1
    times_this_good = times.cumsum(axis=1)
    reaches_half = 2 * times_this_good >= times_this_good[:, -1:]
    return vectors.matching(np.argmax(reaches_half, axis=1))


class _SideSearch(Search):
    """A score is the largest of some combinations of the men's total and the women's total."""

    def __init__(
        self, vectors: RankVectors, disutility: Disutility, clock: Clock, combinations: list[tuple[int, int]]
    ) -> None:
        self.signs = np.repeat(combinations, vectors.size // 2, axis=1)
        super().__init__(vectors, utilitarian_weights, disutility, clock)

    def _combined(self, rows: np.ndarray) -> np.ndarray:
        return exact_array(self.levels, self.size * self.levels[-1])[rows] @ self.signs.T

    def scores(self, rows: np.ndarray) -> np.ndarray:
        return self._combined(rows).max(axis=1)

    def first_bound(self) -> int:
        """Each rotation moves a combination the same way, so that is least in an extreme matching."""
        extremes = self._combined(np.array([self.vectors.first, self.vectors.last]))
        return max(0, int(extremes.min(axis=0).max()))


def _compare_sides(
    market: Market, disutility: Disutility, time_limit: float | None, combinations: list[tuple[int, int]]
) -> Solution:
    with Clock(time_limit, progress=True) as clock:
        search = _SideSearch(RankVectors(rotation_poset(market)), disutility, clock, combinations)
        # With levels as fine as those of √rank, the integer program could only leave a doubt.
        is_too_fine = search.levels[-1] > LARGEST_PRICE
        few = MOST_MATCHINGS_TO_SETTLE_A_DOUBT if is_too_fine else worth_enumerating(search)
        return run(search, "milp", _solve_sides_by_milp, _estimate_sides, few)


def _estimate_sides(search: _SideSearch) -> None:
    """The larger of two combinations is at least their mean, whose least value is a minimum cut."""
    twice_the_mean = search.signs.sum(axis=0).tolist()
    total, ranks = least_priced_sum(search.vectors, twice_the_mean, search.levels, rough=True)
    search.offer([*search.vectors.chain(), ranks])
    search.raise_bound(math.ceil(Fraction(total, 2)))


def _solve_sides_by_milp(search: _SideSearch) -> None:
    search.clock.activity = "Solving the integer program"
    vectors, rotations = search.vectors, len(search.poset.rotations)
    search.offer(vectors.chain())
    if search.is_proven:
        return
    shrink = max(Fraction(search.levels[-1], LARGEST_PRICE), Fraction(1))
    levels = np.array([float(level / shrink) for level in search.levels])
    slopes = search.signs @ vectors.effects(levels)
    rows = sparse.block_array([[slopes, -np.ones((2, 1))], [vectors.precedence, None]])
    limits = np.concatenate([-search.signs @ levels[vectors.first], np.zeros(len(search.poset.arcs))])
    result = highs.run(
        optimize.milp,
        search.clock,
        {"mip_rel_gap": 0},
        c=np.append(np.zeros(rotations), 1),
        integrality=np.append(np.ones(rotations), shrink == 1),
        bounds=optimize.Bounds(0, np.append(np.ones(rotations), np.inf)),
        constraints=optimize.LinearConstraint(rows, ub=limits),
    )
    if result.x is not None:
        search.offer([vectors.of(result.x[:rotations] > 0.5)])
        bound = highs.safe_dual_bound(result, np.abs(slopes).max(initial=0))
        search.raise_bound(math.ceil(Fraction(max(0, bound)) * shrink))
    highs.require_optimal(result)
