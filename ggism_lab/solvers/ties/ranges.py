"""How many people a better matching can have at each level: the narrower that is, the quicker the proof.

A level's part of the GGI is concave in its count, so between the least and the most it lies above a straight
line. A better matching keeps the total of those lines below the best score. Linear programs over all
assignments, stable or not, then narrow each range. That straightens the lines, which narrows them again.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from ...lazy import sparse
from ..engine import highs
from ..level_counts import counts_at, level_costs
from .pairs import indicator
from .search import TieSearch

MOST_LEVELS_IN_A_ROUND = 20
WORTHWHILE_SHRINKING = 0.6
# Far more than the solver's tolerances can add up to, for each person, where a price is at most 1.
MARGIN = 1e-6


class NothingBetter(Exception):
    """No assignment at all beats the best matching."""


class Ranges:
    """The variables are the pairs, and then the count of each level. `usable` says which pairs can help."""

    def __init__(self, search: TieSearch) -> None:
        self.search, pairs, levels = search, search.pairs, len(search.ranks)
        self.least = counts_at(search.ranks, search.extreme_ranks())
        self.most = counts_at(search.ranks, search.extreme_ranks(worst=True))
        self.usable = np.ones(len(pairs), dtype=bool)
        at_level = sum(indicator(search.ranks.searchsorted(end.rank), levels) for end in search.ends)
        # Each count is the next level's, and those who are at this level itself.
        differences = sparse.eye_array(levels, k=1) - sparse.eye_array(levels)
        self.counting = sparse.hstack([at_level, differences], format="csr")
        self._rows = sparse.hstack([pairs.membership, sparse.csr_array((len(pairs.places), levels))], "csr")

    @property
    def width(self) -> int:
        return int((self.most - self.least).sum())

    def narrow(self) -> None:
        """Go round the levels for as long as that pays."""
        self.search.clock.activity = "Narrowing the search"
        before = math.inf
        self.raise_bound()
        while 0 < self.width < WORTHWHILE_SHRINKING * before:
            before = self.width
            levels = np.flatnonzero(self.least < self.most)[::-1]
            for level in levels[:: math.ceil(len(levels) / MOST_LEVELS_IN_A_ROUND)]:
                self._narrow(level)
            self.raise_bound()

    def _narrow(self, level: int) -> None:
        count = np.zeros(len(self.least))
        count[level] = 1
        if self.least[level] < self.most[level]:
            most = math.floor(-self._minimise(-count).fun + MARGIN * self.search.size)
            self.most[level:] = np.minimum(self.most[level:], most)
        if self.least[level] < self.most[level]:
            least = math.ceil(self._minimise(count).fun - MARGIN * self.search.size)
            self.least[: level + 1] = np.maximum(self.least[: level + 1], least)

    def raise_bound(self) -> None:
        """The least total of the lines is a bound. A pair that lifts it past the best score is no use."""
        slopes, room, start, unit = self._lines()
        result = self._minimise(slopes)
        rise = max(0, result.fun - slopes @ self.least - MARGIN * self.search.size)
        self.search.raise_bound(start + math.ceil(Fraction(rise) * unit))
        extra_costs = result.lower.marginals[: self.usable.sum()]
        self.usable[self.usable] = extra_costs <= room - rise

    def _lines(self) -> tuple[np.ndarray, float, int, Fraction]:
        """Their slopes, and how far they may rise above their total at the least counts, which is `start`.

        The first two are floats that count `unit`, and the last two are exact.
        """
        lows, tops = (level_costs(self.search, self.search.ranks, c) for c in (self.least, self.most))
        room = self.search.score(self.search.best) - 1 - sum(lows)
        if room < 0 or (self.least > self.most).any():
            raise NothingBetter
        widths = np.maximum(self.most - self.least, 1).tolist()
        slopes = [Fraction(top - low, width) for low, top, width in zip(lows, tops, widths)]
        unit = max(*slopes, Fraction(room + 1, self.search.size))
        return np.array([float(slope / unit) for slope in slopes]), float(room / unit), sum(lows), unit

    def _minimise(self, costs: np.ndarray) -> Any:
        """The result of minimising these costs of the counts."""
        slopes, room, _, _ = self._lines()
        no_pairs = np.zeros(self.usable.sum())
        columns = np.append(self.usable, np.ones(len(costs), dtype=bool))
        result = highs.simplex(
            self.search.clock,
            c=np.append(no_pairs, costs),
            A_ub=sparse.vstack([self._rows[:, columns], np.append(no_pairs, slopes)[np.newaxis]]),
            b_ub=np.append(self.search.pairs.places, room + slopes @ self.least + MARGIN * self.search.size),
            A_eq=self.counting[:, columns],
            b_eq=np.zeros(len(costs)),
            bounds=np.column_stack([np.append(no_pairs, self.least), np.append(no_pairs + 1, self.most)]),
        )
        if result.status == highs.INFEASIBLE:
            raise NothingBetter
        highs.require_optimal(result)
        return result
