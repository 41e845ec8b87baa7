"""Answer many questions about weights from one set of matchings, with no further solving.

A matching's GGI is the dot product of the weights with its sorted disutilities, so a new choice of weights
costs one matrix product.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import count
from operator import mul
from string import ascii_uppercase
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from ...fairness import Disutility, Number, Weights, checked_disutility, whole_numbers
from ...market import Market, require_market
from ...matching import Matching
from ...poset import ClosedSet, rotation_poset
from ..engine.scoring import Scoring
from ..engine.search import RankVectors, men_totals, scored_people
from .selection import TieSelection, selection

MOST_MATCHINGS = 5_000
SCAN_STEPS = 200
HALVINGS = 10
# Generous bounds on the relative and the absolute error of a dot product of floats.
ROUNDING, UNDERFLOW = 1e-11, 1e-300


class Ranking(NamedTuple):
    """Who wins under some weights, and who comes next. `Pool.rank` makes one.

    Attributes
    ----------
    winners : list of int
        The indices of all the matchings that tie for the least GGI.
    value : number
        That GGI.
    runner_up : int or None
        The index of one of the next best, unless all are winners.
    runner_up_value : number or None
        Its GGI.
    """

    winners: list[int]
    value: Number
    runner_up: int | None
    runner_up_value: Number | None


class Stretch(NamedTuple):
    """A range of the geometric ratio q over which the winners stay the same.

    Attributes
    ----------
    start, end : float
        The two ends of the range.
    winners : list of int
        The indices of the matchings that win inside it.
    """

    start: float
    end: float
    winners: list[int]


class Pool:
    """Every stable matching of a market if there are few, and otherwise a selection of good ones.

    They are ordered from best for the men to best for the women, and the one at index i is called x(i + 1).
    With ties it is always a selection, of matchings that place equally many people.

    Parameters
    ----------
    market : Market
        It may have places and ties.
    scored : str, optional
        The label of the one side whose ranks count. By default both do.

    Attributes
    ----------
    is_complete : bool
        Whether it holds every stable matching, as it does for strict lists with at most 5,000.
    poset : RotationPoset or None
        With ties there is none.
    ranks, sorted_ranks : numpy.ndarray
        A row for each matching: the scored people's ranks, in their own order and worst first.
    size, worst_rank : int
        How many people are scored, and the worst rank that any of them gets.

    Notes
    -----
    A complete pool takes O(n) time a matching after the poset. A selection takes up to eight solves, of at
    most three seconds each.

    Examples
    --------
    >>> from ggism_lab import example
    >>> pool = Pool(example("ten_couples"))
    >>> pool
    <Pool of all 5 stable matchings>
    """

    def __init__(self, market: Market, scored: str | None = None) -> None:
        require_market(market)
        self.market, self.scored = market, scored
        self.poset = None if market.has_ties else rotation_poset(market)
        self.is_complete = self.poset is not None and self.poset.has_at_most(MOST_MATCHINGS)
        self._source: RankVectors | TieSelection
        if self.poset is None:
            self._source = TieSelection(market, scored)
            found = self._source.every()
        else:
            self._source = RankVectors(self.poset)
            found = self._source.every() if self.is_complete else selection(self._source)
        rows = np.unique(list(found), axis=0)
        self._rows = rows[np.argsort(men_totals(rows), kind="stable")]
        people = scored_people(self.matching(0), scored)
        self.ranks = self._rows[:, people]
        self.size, self.worst_rank = self.ranks.shape[1], int(self.ranks.max(initial=0))
        self.sorted_ranks = np.sort(self.ranks, axis=1)[:, ::-1]
        # Matchings with the same sorted vector always tie, so each such vector is scored once.
        self._distinct = np.unique(self.sorted_ranks, axis=0)

    @cached_property
    def _indices_of(self) -> list[list[int]]:
        """For each distinct sorted vector, the matchings that have it."""
        _, kinds = np.unique(self.sorted_ranks, axis=0, return_inverse=True)
        indices: list[list[int]] = [[] for _ in self._distinct]
        for index, kind in enumerate(kinds.flat):
            indices[kind].append(index)
        return indices

    def __setstate__(self, state: dict[str, Any]) -> None:
        was_pickled_by_first_release = "scored" not in state
        vars(self).update(vars(Pool(state["market"])) if was_pickled_by_first_release else state)

    def __len__(self) -> int:
        return len(self.ranks)

    def __repr__(self) -> str:
        return f"<Pool of {'all' if self.is_complete else 'a selection of'} {len(self)} stable matchings>"

    def matching(self, place: int) -> Matching:
        """One of the pool's matchings.

        Parameters
        ----------
        place : int
            The matching's index in the pool, from 0.

        Returns
        -------
        Matching

        Examples
        --------
        >>> from ggism_lab import example
        >>> pool = Pool(example("ten_couples"))
        >>> sum(pool.matching(0).ranks)
        61
        """
        return self._source.matching(self._rows[place])

    def closed_set(self, place: int) -> ClosedSet:
        """The rotations that are eliminated in one of the pool's matchings. The lists must be strict.

        Parameters
        ----------
        place : int
            The matching's index in the pool, from 0.

        Returns
        -------
        frozenset of Rotation

        Examples
        --------
        >>> from ggism_lab import example
        >>> pool = Pool(example("ten_couples"))
        >>> len(pool.closed_set(4))
        3
        """
        if self.poset is None:
            raise ValueError(
                "With ties there are no rotations. solve(market) needs none, and keeps the ties."
            )
        return self.poset.eliminated(self._rows[place].tolist())

    @cached_property
    def lattice(self) -> nx.DiGraph:
        """The indices, with an arc wherever eliminating one rotation leads from one matching to another."""
        index_of = {self.closed_set(index): index for index in range(len(self))}
        graph = nx.empty_graph(len(self), nx.DiGraph)
        for closed, index in index_of.items():
            one_fewer = (closed - {rotation} for rotation in closed)
            before = sorted(index_of[smaller] for smaller in one_fewer if smaller in index_of)
            graph.add_edges_from((earlier, index) for earlier in before)
        return nx.freeze(graph)

    def names(self, places: Sequence[int]) -> str:
        """What the lessons call these matchings. It names five at most, and counts the rest.

        Parameters
        ----------
        places : sequence of int
            The matchings' indices in the pool, from 0.

        Returns
        -------
        str

        Examples
        --------
        >>> from ggism_lab import example
        >>> pool = Pool(example("ten_couples"))
        >>> pool.names([1, 2])
        'x2 = x3'
        """
        shown = " = ".join(f"x{index + 1}" for index in places[:5])
        return shown if len(places) <= 5 else f"{shown}, and {len(places) - 5:,} more"

    def rank(self, weights: Weights, disutility: Disutility = None) -> Ranking:
        """The matchings of least GGI in the pool, and the runner-up.

        Parameters
        ----------
        weights : sequence of numbers, or function
            The worst-off person's weight first, as in `solve`.
        disutility : function, dict or sequence, optional
            What each rank costs a person, as in `solve`.

        Returns
        -------
        Ranking

        Notes
        -----
        It takes one matrix product in floats. Whatever that leaves in doubt is then compared exactly.

        Examples
        --------
        >>> from ggism_lab import example
        >>> pool = Pool(example("ten_couples"))
        >>> pool.rank([1])
        Ranking(winners=[4], value=9, runner_up=0, runner_up_value=10)
        """
        scoring = Scoring(weights, disutility, self.size, self.worst_rank)
        rough = self._rough(scoring.levels)
        rough_weights, is_left = scoring.relative_weights(), np.ones(len(rough), dtype=bool)
        results: list[tuple[list[int], Number]] = []
        while len(results) < 2 and is_left.any():
            close = self._contenders(rough, rough_weights, is_left)
            best, score = self._least(close, scoring.weights, scoring.levels)
            results.append((self._indices(best), scoring.value(score)))
            is_left[best] = False
        if len(results) == 1:
            return Ranking(*results[0], None, None)
        runners_up, second_value = results[1]
        return Ranking(*results[0], runners_up[0], second_value)

    def _rough(self, levels: list[int]) -> np.ndarray:
        """The distinct sorted disutilities as floats, of which the largest is 1."""
        return np.array([level / (levels[-1] or 1) for level in levels])[self._distinct]

    def _contenders(
        self, rough: np.ndarray, weights: np.ndarray, among: np.ndarray | bool = True
    ) -> np.ndarray:
        """The distinct vectors that floats cannot rule out as the best."""
        rows, scores = self._distinct, np.where(among, rough @ weights, np.inf)
        close = np.flatnonzero(scores <= scores.min() * (1 + ROUNDING) + UNDERFLOW)
        leader, has_better = close[0], True
        while has_better and len(close) > 1:
            # Where two vectors agree they cancel exactly, so a tiny weight further on still shows.
            margin = (rough[close] - rough[leader]) @ weights
            doubt = ((rough[close] + rough[leader]) * (rows[close] != rows[leader])) @ weights
            doubt = ROUNDING * doubt + UNDERFLOW
            has_better = (margin < -doubt).any()
            leader = close[np.argmin(margin + doubt)]
            close = close[margin <= doubt]
        return close

    def _least(self, close: np.ndarray, weights: list[int], levels: list[int]) -> tuple[np.ndarray, int]:
        """Those of the contenders that have the least exact score, and that score."""
        rows = self._distinct[close].tolist()
        scores = [sum(map(mul, weights, map(levels.__getitem__, row))) for row in rows]
        least = min(scores)
        return close[[score == least for score in scores]], least

    def _indices(self, distinct: Iterable[int]) -> list[int]:
        return sorted(index for kind in distinct for index in self._indices_of[kind])

    def stretches(self, disutility: Disutility = None) -> list[Stretch]:
        """Who wins as geometric weights go from minmax to utilitarian, with breakpoints to five decimals.

        Parameters
        ----------
        disutility : function, dict or sequence, optional
            What each rank costs a person, as in `solve`.

        Returns
        -------
        list of Stretch
            From q = 0 to q = 1.

        Notes
        -----
        It tries 200 values of q, and bisects wherever the winners change. So a stretch narrower than 1/200
        is missed if the same matching wins on both sides of it.

        Examples
        --------
        >>> from ggism_lab import example
        >>> pool = Pool(example("ten_couples"))
        >>> [pool.names(stretch.winners) for stretch in pool.stretches()]
        ['x5', 'x4', 'x1']
        """
        levels, _ = whole_numbers([0, *checked_disutility(disutility, self.worst_rank)])
        rough, powers = self._rough(levels), np.arange(self.size)

        @cache
        def winners_at(q: Fraction) -> list[int]:
            close = self._contenders(rough, float(q) ** powers)
            # The exact weights have thousands of digits, so they are made only to settle a doubt.
            if len(close) > 1:
                close, _ = self._least(close, whole_geometric_weights(q, self.size), levels)
            return self._indices(close)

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
                    if winners_at(middle) == winners:
                        low = middle
                    else:
                        high = middle
                found.append(Stretch(start, float(low + high) / 2, winners))
                start, low, winners = found[-1].end, high, winners_at(high)
            low = point
        return [*found, Stretch(start, 1.0, winners)]


def short_names(market: Market, matchings: Iterable[Matching]) -> dict[Matching, str]:
    """The pool's name for each stable matching, or A, B, C, … where there are too many for that."""
    distinct = list(dict.fromkeys(matchings))
    if not rotation_poset(market).has_at_most(MOST_MATCHINGS):
        return dict(zip(distinct, _letters()))
    pool = Pool(market)
    names = {}
    for matching in distinct:
        is_it = (pool.ranks == matching.ranks).all(axis=1)
        names[matching] = pool.names(np.flatnonzero(is_it).tolist())
    return names


def _letters() -> Iterator[str]:
    """A to Z, then AA to ZZ, and so on."""
    return (letter * length for length in count(1) for letter in ascii_uppercase)


def whole_geometric_weights(q: Fraction, size: int) -> list[int]:
    """Integers in the proportions 1, q, q², …, which are much quicker to work with than Fractions."""
    weights = [q.denominator ** max(size - 1, 0)]
    while len(weights) < size:
        weights.append(weights[-1] // q.denominator * q.numerator)
    return weights[:size]
