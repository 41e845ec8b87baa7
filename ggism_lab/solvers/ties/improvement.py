"""The fast method: improve a stable matching by assignment problems whose every answer is stable.

Give everyone a *cutoff*: they must fill their places with partners of that rank or better. If each pair has
someone who ranks the other at or below their cutoff, no pair can block. So keep one side's present cutoffs,
loosen the other side's as far as that allows, and find the best assignment within them. Then let the sides
swap roles. This generalises the improvement cycles of Erdil and Ergin (2008).
"""

from collections.abc import Iterator
from itertools import count, cycle

import numpy as np

from ..engine import highs
from ..level_counts import counts_at
from .search import TieSearch

STARTS = 4
SHAKES = 40
HOSTS_SHAKEN = 3
LARGEST_PRICE = 10
NUDGE = 1e-3


def solve_by_improvement(search: TieSearch, starts: int = STARTS) -> None:
    """Improve the best matching, and then the matchings of some lotteries."""
    search.clock.activity = "Improving stable matchings"
    lots = np.random.default_rng(1)
    tried: set[bytes] = set()
    _improve(search, search.chosen, tried)
    for turn in range(1, starts):
        if search.is_finished:
            return
        _improve(search, _by_lottery(search, lots, turn), tried)


def shake(search: TieSearch) -> None:
    """Look further: improve matchings that lie near the best one."""
    search.clock.activity = "Improving stable matchings"
    lots = np.random.default_rng(2)
    tried: set[bytes] = set()
    for turn in range(SHAKES):
        if search.is_finished:
            return
        _improve(search, _near_the_best(search, lots, turn), tried)


def endless_starts(search: TieSearch) -> Iterator[None]:
    """Improve a lottery's matching and one near the best by turns, and pause after each."""
    lots = np.random.default_rng(3)
    for turn in count():
        for start in (_by_lottery, _near_the_best):
            if search.is_finished:
                return
            _improve(search, start(search, lots, turn), tried=set())
            yield


def _by_lottery(search: TieSearch, lots: np.random.Generator, turn: int) -> np.ndarray:
    """Break ties at random. On every other turn, favour the pairs of the best assignment, stable or not."""
    pairs = search.pairs
    priority = lots.random(len(pairs))
    if turn % 2:
        everything, nobody = np.ones(len(pairs), dtype=bool), np.zeros(len(pairs.places), dtype=bool)
        prices = _prices(search, search.chosen) + 10 * NUDGE * priority
        priority[_cheapest_assignment(search, prices, everything, nobody)] -= 1
    return pairs.deferred_acceptance(priority, hosts_propose=turn % 4 >= 2)


def _near_the_best(search: TieSearch, lots: np.random.Generator, turn: int) -> np.ndarray:
    """Break ties in favour of the best matching's pairs, but against them at a few hosts."""
    pairs = search.pairs
    is_shaken = np.isin(pairs.hosts.person, lots.choice(pairs.hosts.person, HOSTS_SHAKEN))
    priority = lots.random(len(pairs))
    priority[search.chosen & is_shaken] += 1
    priority[search.chosen & ~is_shaken] -= 1
    return pairs.deferred_acceptance(priority, hosts_propose=turn % 2 == 1)


def _improve(search: TieSearch, chosen: np.ndarray, tried: set[bytes]) -> None:
    search.clock.tick()
    if chosen.tobytes() in tried:
        return
    tried.add(chosen.tobytes())
    search.offer(chosen)
    failures, turns = 0, cycle([True, False])
    while failures < 2 and not search.is_finished:
        found = _best_within_cutoffs(search, chosen, students_keep=next(turns))
        search.offer(found)
        before, after = search.merit(chosen), search.merit(found)
        failures = 0 if after > before else failures + 1
        if after >= before:
            chosen = found


def _best_within_cutoffs(search: TieSearch, chosen: np.ndarray, students_keep: bool) -> np.ndarray:
    students, hosts = search.pairs.students, search.pairs.hosts
    keeping, other = (students, hosts) if students_keep else (hosts, students)
    # Whoever is wanted by someone must do at least as well as that admirer. Nothing more is needed.
    other_cutoffs = other.best(keeping.wants(keeping.cutoffs(chosen)))
    kept_cutoffs = keeping.best(other.wants(other_cutoffs))
    allowed = keeping.accepts(kept_cutoffs) & other.accepts(other_cutoffs)
    students_first = [kept_cutoffs, other_cutoffs] if students_keep else [other_cutoffs, kept_cutoffs]
    must_fill = np.isfinite(np.concatenate(students_first))
    return _cheapest_assignment(search, _prices(search, chosen), allowed, must_fill)


def _prices(search: TieSearch, chosen: np.ndarray) -> np.ndarray:
    """What each pair adds to the GGI near this matching, where its worst rank costs 1."""
    ranks = search.ranks_of(chosen)
    counts = np.maximum(counts_at(search.ranks, ranks), 1)
    weights = search.relative_weights()
    # The nudge gives a reason to empty a level even where the weight of its last person is zero.
    slopes = weights[counts - 1] + NUDGE * weights.cumsum()[counts - 1] / counts
    scale = search.levels[ranks.max()] or 1
    heights = [min(search.levels[rank], scale * search.size) / scale for rank in search.ranks]
    by_rank = np.zeros(search.ranks[-1] + 1)
    by_rank[search.ranks] = np.cumsum(np.diff(heights, prepend=0) * slopes)
    by_rank = np.minimum(by_rank / (by_rank[ranks.max()] or 1), LARGEST_PRICE)
    return np.sum([by_rank[end.rank] for end in search.ends], axis=0)


def _cheapest_assignment(
    search: TieSearch, prices: np.ndarray, allowed: np.ndarray, must_fill: np.ndarray
) -> np.ndarray:
    """Placing one more person is worth more than all the prices. The simplex method's answer is whole."""
    pairs = search.pairs
    rows = pairs.membership[:, allowed]
    result = highs.simplex(
        search.clock,
        c=prices[allowed] - (1 + prices[allowed].max() * search.most_placed),
        A_ub=rows[~must_fill],
        b_ub=pairs.places[~must_fill],
        A_eq=rows[must_fill],
        b_eq=pairs.places[must_fill],
        bounds=(0, 1),
    )
    highs.require_optimal(result)
    chosen = allowed.copy()
    chosen[allowed] = result.x > 0.5
    return chosen
