"""The pairs that a stable matching can use, as arrays. A matching is a truth value for each pair."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...deferred_acceptance import gale_shapley
from ...lazy import sparse
from ...market import Market
from ...matching import SINGLE, Matching

MOST_PAIRS_TO_SIFT = 10_000_000


def indicator(row_of_column: np.ndarray, rows: int) -> sparse.csr_array:
    """A matrix with a single 1 in each column."""
    columns = len(row_of_column)
    return sparse.csr_array((np.ones(columns), (row_of_column, np.arange(columns))), shape=(rows, columns))


class End(NamedTuple):
    """One side's end of every pair: who it is, and how they rank the other. `places` is for each person."""

    person: np.ndarray
    rank: np.ndarray
    places: np.ndarray

    def only(self, pairs: np.ndarray) -> End:
        return End(self.person[pairs], self.rank[pairs], self.places)

    def at_least_as_good(self, among: np.ndarray | slice, ranks: np.ndarray) -> np.ndarray:
        """For each pair, how many of these pairs its person has at the given rank or better."""
        start = self.person * (self.rank.max(initial=0) + 1)
        keys = np.sort((start + self.rank)[among])
        return np.searchsorted(keys, start + ranks, "right") - np.searchsorted(keys, start)

    def best(self, among: np.ndarray) -> np.ndarray:
        """Each person's best rank among these pairs, or infinity."""
        best = np.full(len(self.places), np.inf)
        np.minimum.at(best, self.person[among], self.rank[among].astype(float))
        return best

    def extreme_ranks(self, placed: int, worst: bool = False) -> np.ndarray:
        """The limit for matchings of this size: everyone gets their own best partners, or their worst."""
        key = -self.rank if worst else self.rank
        order = np.lexsort((key, self.person))
        person = self.person[order]
        position = np.arange(len(person)) - np.searchsorted(person, person)
        within_places = key[order][position < self.places[person]]
        return np.abs(np.sort(within_places)[:placed])

    def cutoffs(self, chosen: np.ndarray) -> np.ndarray:
        """The rank of each person's worst partner, or infinity if they have a free place."""
        worst = np.zeros(len(self.places), dtype=int)
        np.maximum.at(worst, self.person[chosen], self.rank[chosen])
        is_full = np.bincount(self.person[chosen], minlength=len(self.places)) == self.places
        return np.where(is_full, worst, np.inf)

    def wants(self, cutoffs: np.ndarray) -> np.ndarray:
        """For each pair, whether its person would leave a partner at their cutoff for it."""
        return self.rank < cutoffs[self.person]

    def accepts(self, cutoffs: np.ndarray) -> np.ndarray:
        """For each pair, whether it is within its person's cutoff."""
        return self.rank <= cutoffs[self.person]


class Pairs:
    """The two ends of every pair. `membership` and `places` have a row for each person, students first."""

    def __init__(self, market: Market) -> None:
        self.market = market
        men, women = market.sides()
        places = np.array([min(places, len(men)) for places in women.places], dtype=int)
        student, host = np.nonzero((men.ranks > 0) & (women.ranks.T > 0) & (places > 0))
        self.students = End(student, men.ranks[student, host].astype(int), np.ones(len(men), dtype=int))
        self.hosts = End(host, women.ranks[host, student].astype(int), places)
        self._drop_hopeless()
        ends = (self.students, self.hosts)
        self.membership = sparse.vstack([indicator(end.person, len(end.places)) for end in ends], "csr")
        self.places = np.concatenate([end.places for end in ends])

    def __len__(self) -> int:
        return len(self.students.person)

    def _drop_hopeless(self) -> None:
        """Gale–Shapley from both sides, as far as it goes without breaking a tie.

        Someone who has room for all of their best few is sure to want each of them. Whoever can fill their
        places with such admirers never takes anyone worse, in any stable matching.
        """
        before, sifted = None, 0
        while len(self) != before and sifted < MOST_PAIRS_TO_SIFT:
            before, sifted = len(self), sifted + len(self)
            is_possible = np.ones(len(self), dtype=bool)
            for asking, asked in (self.students, self.hosts), (self.hosts, self.students):
                is_sure = asking.at_least_as_good(slice(None), asking.rank) <= asking.places[asking.person]
                is_possible &= asked.at_least_as_good(is_sure, asked.rank - 1) < asked.places[asked.person]
            self.students, self.hosts = self.students.only(is_possible), self.hosts.only(is_possible)

    def deferred_acceptance(self, priority: np.ndarray, hosts_propose: bool = False) -> np.ndarray:
        """The matching of Gale–Shapley when the pair with the lower priority wins each tie."""
        if not len(self):
            return np.zeros(0, dtype=bool)
        sides = []
        for own, other in (self.students, self.hosts), (self.hosts, self.students):
            order = np.lexsort((priority, own.rank, own.person))
            starts = np.searchsorted(own.person[order], np.arange(1, len(own.places)))
            sides.append({i: part.tolist() for i, part in enumerate(np.split(other.person[order], starts))})
        strict = Market(sides[0], sides[1], capacities=dict(enumerate(self.hosts.places)))
        matching = gale_shapley(strict, strict.labels[1] if hosts_propose else None)
        return np.array(matching.wives)[self.students.person] == self.hosts.person

    def matching(self, chosen: np.ndarray) -> Matching:
        hosts = np.full(len(self.students.places), SINGLE)
        hosts[self.students.person[chosen]] = self.hosts.person[chosen]
        return Matching.from_numbers(self.market, hosts.tolist())
