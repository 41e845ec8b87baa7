"""Answer many questions about weights from one set of matchings, with no further solving.

A matching's GGI is the dot product of the weights with its sorted disutilities, so a new choice of weights
costs one matrix product.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import NamedTuple

import networkx as nx
import numpy as np

from ..fairness import (
    Disutility,
    Number,
    Weights,
    checked_disutility,
    geometric_weights,
    gini_weights,
    minmax_weights,
    utilitarian_weights,
    whole_numbers,
)
from ..market import Market
from ..matching import Matching
from ..poset import ClosedSet, rotation_poset
from .clock import Clock
from .scoring import Scoring
from .search import RankVectors, Search
from .solve import least_ggi

MOST_MATCHINGS = 5_000
SECONDS_FOR_EACH_SOLVE = 3
SOLVED_RATIOS = (Fraction(1, 2), Fraction(4, 5), Fraction(19, 20))
SCAN_STEPS = 200
HALVINGS = 10
# Generous bounds on the relative and the absolute error of a dot product of floats.
ROUNDING, UNDERFLOW = 1e-11, 1e-300


class Ranking(NamedTuple):
    """Matchings by their place in the pool: all that tie for the least GGI, and one of the next best."""

    winners: list[int]
    value: Number
    runner_up: int | None
    runner_up_value: Number | None


class Stretch(NamedTuple):
    """A range of the geometric ratio q, and the matchings that win inside it."""

    start: float
    end: float
    winners: list[int]


class Pool:
    """Every stable matching of a market if there are few, and otherwise a selection of good ones.

    `is_complete` says which. They are ordered from best for the men to best for the women, and the one in
    place i is called x(i + 1).

    >>> from ggism_lab import example, gini_weights
    >>> pool = Pool(example("ten_couples"))
    >>> pool.names(pool.rank(gini_weights).winners)
    'x4'
    """

    def __init__(self, market: Market) -> None:
        self.market, self.poset = market, rotation_poset(market)
        self._vectors = RankVectors(self.poset)
        self.size, self.worst_rank = self._vectors.size, self._vectors.worst_rank
        self.is_complete = self.poset.has_at_most(MOST_MATCHINGS)
        rows = np.unique(list(self._vectors.every() if self.is_complete else self._selection()), axis=0)
        self.ranks = rows[np.argsort(rows[:, : self.size // 2].sum(axis=1), kind="stable")]
        self.sorted_ranks = np.sort(self.ranks, axis=1)[:, ::-1]
        # Matchings with the same sorted vector always tie, so each such vector is scored once.
        self._distinct, self._kind = np.unique(self.sorted_ranks, axis=0, return_inverse=True)

    def _selection(self) -> Iterator[np.ndarray]:
        """The optima of some weights, their neighbours, and a path between the two extreme matchings."""
        families: list[Weights] = [utilitarian_weights, minmax_weights, gini_weights]
        for weights in [*families, *map(geometric_weights, SOLVED_RATIOS)]:
            matching = least_ggi(Search(self._vectors, weights, None, Clock(SECONDS_FOR_EACH_SOLVE))).matching
            closed = np.zeros(len(self.poset.rotations), dtype=int)
            closed[[rotation.index for rotation in self.poset.closed_set(matching)]] = 1
            yield self._vectors.of(closed)
            for index in range(len(closed)):
                neighbour = closed ^ (np.arange(len(closed)) == index)
                if (self._vectors.precedence @ neighbour <= 0).all():
                    yield self._vectors.of(neighbour)
        stride = 1 + len(self.poset.rotations) // 200
        yield from (ranks for i, ranks in enumerate(self._vectors.chain()) if i % stride == 0)
        yield self._vectors.last

    def __len__(self) -> int:
        return len(self.ranks)

    def __repr__(self) -> str:
        return f"<Pool of {'all' if self.is_complete else 'a selection of'} {len(self)} stable matchings>"

    def matching(self, place: int) -> Matching:
        return self._vectors.matching(self.ranks[place])

    def closed_set(self, place: int) -> ClosedSet:
        return self.poset.eliminated(self.ranks[place].tolist())

    @cached_property
    def lattice(self) -> nx.DiGraph:
        """The places, with an arc wherever eliminating one rotation leads from one matching to another."""
        place_of = {self.closed_set(place): place for place in range(len(self))}
        graph = nx.empty_graph(len(self), nx.DiGraph)
        for closed, place in place_of.items():
            before = sorted(place_of[closed - {r}] for r in closed if closed - {r} in place_of)
            graph.add_edges_from((earlier, place) for earlier in before)
        return nx.freeze(graph)

    def names(self, places: Sequence[int]) -> str:
        shown = " = ".join(f"x{place + 1}" for place in places[:5])
        return shown if len(places) <= 5 else f"{shown}, and {len(places) - 5:,} more"

    def rank(self, weights: Weights, disutility: Disutility = None) -> Ranking:
        """The winners and the runner-up, exactly."""
        scoring = Scoring(weights, disutility, self.size, self.worst_rank)
        places = self._by_score(scoring.weights, scoring.levels)
        winners, score = next(places)
        runners_up, second_score = next(places, ([], 0))
        if not runners_up:
            return Ranking(winners, scoring.value(score), None, None)
        return Ranking(winners, scoring.value(score), runners_up[0], scoring.value(second_score))

    def _by_score(self, weights: list[int], levels: list[int]) -> Iterator[tuple[list[int], int]]:
        """The places that tie for the best score with that score, then those for the next best, and so on.

        Floats rule out the clear losers, and integers decide among the rest.
        """
        rows = self._distinct[:, : len(weights)]
        rough_weights = np.array([weight / weights[0] for weight in weights])
        rough = np.array([level / (levels[-1] or 1) for level in levels])[rows]
        rough_scores = rough @ rough_weights
        while rough_scores.min() < np.inf:
            close = np.flatnonzero(rough_scores <= rough_scores.min() * (1 + ROUNDING) + UNDERFLOW)
            leader, has_better = close[0], len(close) > 1
            while has_better:
                # Where two vectors agree they cancel exactly, so a tiny weight further on still shows.
                margin = (rough[close] - rough[leader]) @ rough_weights
                doubt = ((rough[close] + rough[leader]) * (rows[close] != rows[leader])) @ rough_weights
                doubt = ROUNDING * doubt + UNDERFLOW
                has_better, leader = (margin < -doubt).any(), close[np.argmin(margin + doubt)]
                close = close[margin <= doubt]
            scores = [sum(map(mul, weights, map(levels.__getitem__, rows[i].tolist()))) for i in close]
            least = min(scores)
            best = close[[score == least for score in scores]]
            yield np.flatnonzero(np.isin(self._kind, best)).tolist(), least
            rough_scores[best] = np.inf

    def stretches(self, disutility: Disutility = None) -> list[Stretch]:
        """Who wins as geometric weights go from minmax to utilitarian, with breakpoints to five decimals.

        A stretch narrower than 1/200 is missed if the same matching wins on both sides of it.
        """
        levels, _ = whole_numbers([0, *checked_disutility(disutility, self.worst_rank)])

        def winners_at(q: Fraction) -> list[int]:
            return next(self._by_score(whole_geometric_weights(q, self.size), levels))[0]

        width = Fraction(1, SCAN_STEPS * 2**HALVINGS)
        # The scan keeps off the ends and off round numbers, where matchings tie at a single point.
        points = [width * (step * 2**HALVINGS + Fraction(1, 3)) for step in range(SCAN_STEPS)]
        start, low = 0.0, points[0]
        winners = winners_at(low)
        found = []
        for point in [*points[1:], 1 - width * Fraction(2, 3)]:
            while winners_at(point) != winners:
                high = point
                while high - low > width:
                    middle = low + width * ((high - low) / width // 2)
                    is_same = winners_at(middle) == winners
                    low, high = (middle, high) if is_same else (low, middle)
                found.append(Stretch(start, float(low + high) / 2, winners))
                start, low, winners = found[-1].end, high, winners_at(high)
            low = point
        return [*found, Stretch(start, 1.0, winners)]


def short_names(market: Market, matchings: Iterable[Matching]) -> dict[Matching, str]:
    """The pool's name for each stable matching, or A, B, C, … where there are too many for that."""
    distinct = list(dict.fromkeys(matchings))
    if not rotation_poset(market).has_at_most(MOST_MATCHINGS):
        return {matching: chr(65 + i % 26) * (1 + i // 26) for i, matching in enumerate(distinct)}
    pool = Pool(market)
    return {m: pool.names(np.flatnonzero((pool.ranks == m.ranks).all(axis=1)).tolist()) for m in distinct}


def whole_geometric_weights(q: Fraction, size: int) -> list[int]:
    """Integers in the proportions 1, q, q², …, which are much quicker to work with than Fractions."""
    weights = [q.denominator ** max(size - 1, 0)]
    while len(weights) < size:
        weights.append(weights[-1] // q.denominator * q.numerator)
    return weights[:size]
