"""The best matching so far in a market with ties: first the most people placed, and then the least GGI."""

from collections.abc import Callable

import numpy as np

from ...fairness import Disutility, Weights, checked_disutility, checked_weights, scored_sides
from ...flows import largest_matching
from ..engine.clock import Clock
from ..engine.search import BestSoFar, Solution
from .pairs import Pairs


class TieSearch(BestSoFar):
    """`chosen` has the best matching's pairs. The weights and the bound are for matchings of its size."""

    def __init__(
        self, pairs: Pairs, weights: Weights, disutility: Disutility, scored: str | None, clock: Clock
    ) -> None:
        self.pairs, self.clock = pairs, clock
        self.ends = [pairs.students, pairs.hosts][scored_sides(pairs.market, scored)]
        self.ranks = np.unique([end.rank for end in self.ends])  # those that can occur
        self.most_placed = largest_matching(pairs.students.person, pairs.hosts.person, pairs.hosts.places)
        self.method = "improvement"
        self.on_offer: Callable[[np.ndarray], None] | None = None
        self._worst_rank = int(self.ranks.max(initial=0))
        self._disutility = checked_disutility(disutility, self._worst_rank)
        self._given_weights = weights
        if len(pairs) and not callable(weights):
            self._given_weights = checked_weights(weights, len(self.ends) * self.most_placed)
        self._start_from(pairs.deferred_acceptance(np.random.default_rng(0).random(len(pairs))))

    def _start_from(self, chosen: np.ndarray) -> None:
        self.chosen, self.placed = chosen, int(chosen.sum())
        self.best = self.ranks_of(chosen)
        # Weights that are meant for more people wait until those are placed.
        weights = self._given_weights
        if self.placed and not callable(weights):
            weights = weights[: len(self.best)]
        super().__init__(weights, self._disutility, len(self.best), self._worst_rank)
        self.bound = self.score(self.extreme_ranks())

    def extreme_ranks(self, worst: bool = False) -> np.ndarray:
        return np.concatenate([end.extreme_ranks(self.placed, worst) for end in self.ends])

    def ranks_of(self, chosen: np.ndarray) -> np.ndarray:
        return np.concatenate([end.rank[chosen] for end in self.ends])

    def offer(self, chosen: np.ndarray) -> None:
        if self.on_offer:
            self.on_offer(chosen)
        if chosen.sum() > self.placed:
            self._start_from(chosen)
        elif self.merit(chosen) > self.merit(self.chosen):
            self.chosen, self.best = chosen, self.ranks_of(chosen)

    def merit(self, chosen: np.ndarray) -> tuple[int, int]:
        """The greater, the better. A matching that places fewer than the best is scored as if padded."""
        ranks = self.ranks_of(chosen)
        return int(chosen.sum()), -self.score(np.pad(ranks, (0, self.size - len(ranks))))

    @property
    def is_finished(self) -> bool:
        return self.placed == self.most_placed and self.is_proven

    def solution(self) -> Solution:
        if self.placed == self.most_placed:
            checked_weights(self._given_weights, self.size)
        matching = self.pairs.matching(self.chosen)
        value, bound = self.value(self.score(self.best)), self.value(self.bound)
        return Solution(matching, value, bound, self.is_finished, self.method, self.most_placed - self.placed)
