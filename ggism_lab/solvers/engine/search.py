"""What every method shares: matchings as arrays, the best one so far, and the solution that it makes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np

from ...arguments import quoted
from ...fairness import Disutility, Number, Weights, scored_sides
from ...lazy import sparse
from ...matching import Matching
from ...poset import RotationPoset
from ...rotations import Rotation
from ...tables import readable, readable_bound
from ..draw import alike_but_apart, ticket
from .clock import Clock
from .scoring import Scoring

RANKS_IN_A_BATCH = 50_000


@dataclass(frozen=True)
class Solution:
    """A stable matching, its value, and a value that no stable matching of its size can beat.

    Attributes
    ----------
    matching : Matching
        The best stable matching that was found.
    value : int, Fraction or float
        Its score. It is exact unless a weight or a disutility was a float.
    lower_bound : int, Fraction or float
        No stable matching that places as many people has a lower score.
    optimal : bool
        Whether it is proven that none places more people, and none that places as many scores lower.
    method : str
        The method that found it.
    places_in_doubt : int
        How many more people might be placed, if ties were broken another way.
    seed : int or None
        The seed that chose it among equally good matchings, if `solve` was given one.

    Examples
    --------
    >>> from ggism_lab import example, solve
    >>> solution = solve(example("ten_couples"), seed=7)
    >>> solution.value, solution.optimal, solution.seed
    (Fraction(1757, 400), True, 7)
    """

    matching: Matching
    value: Number
    lower_bound: Number
    optimal: bool
    method: str
    places_in_doubt: int = 0
    seed: int | None = None

    @property
    def most_placed(self) -> int:
        """No stable matching places more of the first side than this."""
        return len(self.matching.pairs) + self.places_in_doubt

    @property
    def row_order_note(self) -> str | None:
        """A note that names two people who are alike, if there was no seed and one of them fared better.

        Examples
        --------
        >>> from ggism_lab import Market, solve
        >>> market = Market({"Al": ["Lab"], "Bo": ["Lab"]}, {"Lab": [["Al", "Bo"]]})
        >>> print(solve(market).row_order_note)  # doctest: +ELLIPSIS
        'Bo' and 'Al' (men) are alike: ... give a seed that is drawn in public once the form has closed.
        >>> solve(market, seed=7).row_order_note is None
        True
        """
        alike = alike_but_apart(self.matching) if self.seed is None else None
        if alike is None:
            return None
        side, better, worse = alike
        return (
            f"{quoted(better)} and {quoted(worse)} ({side.called}) are alike: they rank their possible "
            f"partners in the same way, and none of those prefers one of them. Only the order of the rows "
            f"decided that {quoted(better)} fares better. To draw lots instead, give a seed that is drawn in "
            "public once the form has closed."
        )

    def _verdict(self) -> str:
        bound = readable_bound(self.lower_bound, self.value)
        proof = "proven optimal" if self.optimal else f"not proven optimal, bound {bound}"
        if self.places_in_doubt:
            proof += f", {len(self.matching.pairs):,} placed of at most {self.most_placed:,}"
        if self.seed is not None:
            proof += f", seed {self.seed}"
        return f"{readable(self.value)} by {self.method}, {proof}"

    def __repr__(self) -> str:
        note = self.row_order_note
        return f"<Solution of value {self._verdict()}>" + (f"\n{note}" if note else "")

    def _repr_html_(self) -> str:
        return self.matching.table(
            f"Value {self._verdict()}. {self.row_order_note or ''}".strip()
        )._repr_html_()


class RankVectors:
    """Stable matchings as arrays of ranks, in the order of `Matching.people`.

    `person`, `before`, `after` and `rotation` have an entry for each move of each rotation.
    """

    def __init__(self, poset: RotationPoset) -> None:
        self.poset = poset
        self.first = np.array(poset.man_optimal.ranks, dtype=np.int32)
        self.last = np.array(poset.woman_optimal.ranks, dtype=np.int32)
        self.best, self.worst = np.minimum(self.first, self.last), np.maximum(self.first, self.last)
        self.size = len(self.first)
        self.worst_rank = int(self.worst.max(initial=0))
        moves = [np.array(list(zip(*rotation.moves))) for rotation in poset.rotations]
        self._moved = [(people.copy(), after.astype(np.int32)) for people, _, after in moves]
        self.person, self.before, self.after = np.hstack([np.empty((3, 0), dtype=int), *moves])
        self.rotation = np.repeat(np.arange(len(moves)), [len(r.moves) for r in poset.rotations])
        self.arcs = np.array(poset.arcs, dtype=int).reshape(-1, 2)

    def _eliminate(self, ranks: np.ndarray, index: int) -> np.ndarray:
        people, after = self._moved[index]
        ranks = ranks.copy()
        ranks[people] = after
        return ranks

    def of(self, closed: np.ndarray) -> np.ndarray:
        """The vector of the closed set that has a true entry for each of its rotations."""
        changes = (self.after - self.before) * closed[self.rotation]
        return self.first + np.bincount(self.person, changes, self.size).astype(np.int32)

    def of_rotations(self, closed_set: Iterable[Rotation]) -> np.ndarray:
        return self.of(np.isin(np.arange(len(self._moved)), [rotation.index for rotation in closed_set]))

    def every(self) -> Iterator[np.ndarray]:
        latest = [self.first]
        yield self.first
        for size, rotation in self.poset.walk():
            latest[size + 1 :] = [self._eliminate(latest[size], rotation.index)]
            yield latest[-1]

    def chain(self) -> Iterator[np.ndarray]:
        """A path from the man-optimal matching to the woman-optimal one, on which the men lose evenly."""
        ranks = self.first
        yield ranks
        for index in np.argsort(self.poset.depths, kind="stable"):
            ranks = self._eliminate(ranks, index)
            yield ranks

    def matching(self, ranks: np.ndarray) -> Matching:
        men, wives = self.poset.market.men, list(self.poset.man_optimal.wives)
        for name, rank in zip(self.poset.man_optimal.pairs, ranks):
            wives[men.number[name]] = int(men.choices[men.number[name]][rank - 1])
        return Matching.from_numbers(self.poset.market, wives)

    def effects(self, by_rank: np.ndarray) -> sparse.csr_array:
        """A row a person and a column a rotation: how much it adds to their value of `by_rank`."""
        entries = by_rank[self.after] - by_rank[self.before], (self.person, self.rotation)
        return sparse.csr_array(entries, shape=(self.size, len(self._moved)))

    @cached_property
    def precedence(self) -> sparse.csr_array:
        """The rows of y(later) − y(earlier) ≤ 0."""
        count = len(self.arcs)
        entries, rows = np.tile([-1.0, 1.0], count), np.repeat(np.arange(count), 2)
        return sparse.csr_array((entries, (rows, self.arcs.ravel())), shape=(count, len(self._moved)))


class BestSoFar(Scoring):
    """The ranks of the best matching so far, and a score that none can beat.

    A method offers the matchings that it finds and raises `bound`, so it can be stopped at any moment.
    """

    clock: Clock
    best: np.ndarray
    bound: int | Fraction

    def raise_bound(self, bound: int | Fraction) -> None:
        self.bound = max(self.bound, min(bound, self.score(self.best)))

    def declare_optimal(self) -> None:
        self.bound = self.score(self.best)

    @property
    def is_proven(self) -> bool:
        return self.bound >= self.score(self.best)


class Search(BestSoFar):
    """The search for the closed set of least score. `people` has the positions of those who are scored."""

    seed: int | None = None  # if set, it draws lots between matchings of equal score

    def __init__(
        self,
        vectors: RankVectors,
        weights: Weights,
        disutility: Disutility,
        clock: Clock,
        scored: str | None = None,
    ) -> None:
        self.people = scored_people(vectors.poset.man_optimal, scored)
        worst = vectors.worst[self.people]
        super().__init__(weights, disutility, len(worst), int(worst.max(initial=0)))
        self.vectors, self.poset, self.clock = vectors, vectors.poset, clock
        # A side that is scored alone has a best matching, which gives each of them their best partner.
        self.is_for_second_side = self.people.start > 0
        self.best = vectors.last if self.is_for_second_side else vectors.first
        self.bound = self.first_bound()

    def scores(self, rows: np.ndarray) -> np.ndarray:
        return super().scores(rows[:, self.people])

    def first_bound(self) -> int:
        """Nobody does better than their best stable partner."""
        return self.score(self.vectors.best)

    def offer(self, candidates: Iterable[np.ndarray], timed: bool = False) -> None:
        """Keep the best. With no seed, a tie goes to the smaller total of the men's ranks."""
        stream, batch_size = iter(candidates), 1 + RANKS_IN_A_BATCH // (1 + self.vectors.size)
        while batch := list(islice(stream, batch_size)):
            rows = np.array([self.best, *batch])
            scores = self.scores(rows)
            tied = rows[scores == scores.min()]
            if self.seed is None or len(tied) == 1:
                self.best = tied[np.argmin(men_totals(tied))]
            else:
                self.best = min(tied, key=lambda ranks: ticket(self.seed, ranks.tolist()))
            if timed:
                self.clock.tick()

    def solution(self, method: str) -> Solution:
        value, bound = self.value(self.score(self.best)), self.value(self.bound)
        return Solution(self.vectors.matching(self.best), value, bound, self.is_proven, method)


def men_totals(rows: np.ndarray) -> np.ndarray:
    """For each row of ranks, the total of its first half."""
    return rows[:, : rows.shape[1] // 2].sum(axis=1)


def scored_people(matching: Matching, scored: str | None) -> slice:
    """The part of `matching.people` that counts."""
    sides, placed = scored_sides(matching.market, scored), len(matching.pairs)
    return slice(sides.start * placed, sides.stop * placed)
