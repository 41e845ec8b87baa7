"""Good stable matchings for a pool, where it cannot hold them all."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import islice

import numpy as np

from ...fairness import Weights, geometric_weights, gini_weights, minmax_weights, utilitarian_weights
from ...market import Market
from ...matching import Matching
from ..engine.clock import Clock
from ..engine.driver import run_with_ties
from ..engine.search import RankVectors, Search, scored_people
from ..solve import least_ggi
from ..ties.improvement import STARTS, shake, solve_by_improvement
from ..ties.integer_program import solve_with_ties
from ..ties.pairs import Pairs
from ..ties.search import TieSearch

RATIOS = (Fraction(1, 2), Fraction(4, 5), Fraction(19, 20))
FAMILIES: list[Weights] = [gini_weights, utilitarian_weights, minmax_weights, *map(geometric_weights, RATIOS)]
SECONDS_FOR_EACH_SOLVE = 3
MOST_ON_THE_PATH = 200
# With ties the work is counted in pairs, so that the time limit seldom has a say in the selection.
MOST_PAIRS_TO_SOLVE_EXACTLY = 200
MOST_PAIRS_TO_SHAKE = 2_000
PAIRS_IN_ALL_STARTS = 10_000


def selection(vectors: RankVectors) -> Iterator[np.ndarray]:
    """The optima of some weights, their neighbours, and a path between the two extreme matchings."""
    poset = vectors.poset
    for weights in FAMILIES:
        matching = least_ggi(Search(vectors, weights, None, Clock(SECONDS_FOR_EACH_SOLVE))).matching
        closed = np.zeros(len(poset.rotations), dtype=int)
        closed[[rotation.index for rotation in poset.closed_set(matching)]] = 1
        yield vectors.of(closed)
        for index in range(len(closed)):
            neighbour = closed.copy()
            neighbour[index] = 1 - closed[index]
            if (vectors.precedence @ neighbour <= 0).all():
                yield vectors.of(neighbour)
    stride = 1 + len(poset.rotations) // MOST_ON_THE_PATH
    yield from islice(vectors.chain(), 0, None, stride)
    yield vectors.last


class TieSelection:
    """The largest matchings that are met on the way to good ones for some weights, and for each side alone.

    Of those that give the scored people the same ranks, it keeps the best for everyone else.
    """

    def __init__(self, market: Market, scored: str | None) -> None:
        pairs = Pairs(market)
        met: list[np.ndarray] = []
        aims = [(weights, scored) for weights in FAMILIES] + [(gini_weights, side) for side in market.labels]
        for weights, side in aims:
            search = TieSearch(pairs, weights, None, side, Clock(SECONDS_FOR_EACH_SOLVE))
            for chosen in met:
                search.offer(chosen)
            search.on_offer = met.append
            run_with_ties(search, partial(_solve_briefly, is_first=not met))
            met.append(search.chosen)
        largest = [pairs.matching(chosen) for chosen in met if chosen.sum() == search.placed]
        people = scored_people(largest[0], scored)
        worst_first = sorted(largest, key=lambda matching: -sum(matching.ranks))
        kept = {matching.ranks[people]: matching for matching in worst_first}
        self._matchings = {matching.ranks: matching for matching in kept.values()}

    def every(self) -> Iterator[np.ndarray]:
        return (np.array(ranks, dtype=np.int32) for ranks in self._matchings)

    def matching(self, ranks: np.ndarray) -> Matching:
        return self._matchings[tuple(ranks.tolist())]


def _solve_briefly(search: TieSearch, is_first: bool) -> None:
    pairs = len(search.pairs)
    if pairs <= MOST_PAIRS_TO_SOLVE_EXACTLY:
        solve_with_ties(search)
        return
    solve_by_improvement(search, starts=min(STARTS, 1 + PAIRS_IN_ALL_STARTS // pairs))
    # The later searches start from what the first has found, so it is worth more effort.
    if is_first and pairs <= MOST_PAIRS_TO_SHAKE:
        shake(search)
