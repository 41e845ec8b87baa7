"""An exact integer program that counts the people at each level of disutility.

With levels t₁ < t₂ < … and c_l people at level t_l or above, GGI = Σ (t_l − t_{l−1}) (λ₁ + … + λ_{c_l}).
Each c_l is linear in the rotations, or with ties in the pairs. It is written as a least value plus ordered
binary *steps*, one for each further person. The step that makes the count i has the price (t_l − t_{l−1}) λᵢ.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from ..fairness import whole_numbers
from ..lazy import optimize, sparse
from .engine import highs
from .engine.scoring import Scoring
from .engine.search import BestSoFar, Search
from .min_cut import least_small_total

# Up to this price the solver's tolerances add up to well under 1, so it tells whole numbers apart.
LARGEST_PRICE = 100_000
MOST_NEAR_TIES = 40


class Counts(NamedTuple):
    """Matchings as whole numbers x within `bounds` and `rules`. The counts are `start + crossings @ x`."""

    ranks: np.ndarray  # the rank of each level
    start: np.ndarray
    crossings: sparse.csr_array
    least: np.ndarray
    most: np.ndarray
    rules: optimize.LinearConstraint
    bounds: optimize.Bounds
    only_better: bool = False  # whether these leave out what cannot beat the best, and so may leave nothing


def solve_by_milp(search: Search) -> None:
    """Here x says which rotations are eliminated."""
    search.clock.activity = "Solving the integer program"
    if search.is_proven:
        return
    vectors = search.vectors
    ranks = np.unique(np.concatenate([vectors.first, vectors.after]))
    # A row a level and a column a rotation: how many more people it puts at that level or above.
    arrivals = np.zeros((len(ranks), len(search.poset.rotations)), dtype=int)
    np.add.at(arrivals, (np.searchsorted(ranks, vectors.after), vectors.rotation), 1)
    np.add.at(arrivals, (np.searchsorted(ranks, vectors.before), vectors.rotation), -1)
    crossings = np.cumsum(arrivals[::-1], axis=0)[::-1]

    def least_total(costs: np.ndarray) -> int:
        search.clock.tick()
        return least_small_total(vectors, costs)

    def offer(x: np.ndarray) -> np.ndarray:
        found = vectors.of(x > 0.5)
        search.offer([found])
        return found

    # The exact range of each count makes the model several times quicker than a rough one.
    start = counts_at(ranks, vectors.first)
    least = start + [least_total(row) for row in crossings]
    most = start - [least_total(-row) for row in crossings]
    closed = optimize.LinearConstraint(vectors.precedence, ub=0)
    counts = Counts(ranks, start, sparse.csr_array(crossings), least, most, closed, optimize.Bounds(0, 1))
    minimise_levels(search, counts, offer)


def counts_at(levels: np.ndarray, ranks: np.ndarray) -> np.ndarray:
    """How many of the ranks are at each level or above."""
    return len(ranks) - np.searchsorted(np.sort(ranks), levels)


def level_costs(scoring: Scoring, levels: np.ndarray, counts: np.ndarray) -> list[int]:
    """Each level's part of the score."""
    total_weight = [0, *accumulate(scoring.weights)]
    priced = np.minimum(counts, len(scoring.weights))
    return [gap * total_weight[count] for gap, count in zip(_gaps(scoring, levels), priced)]


def _gaps(scoring: Scoring, levels: np.ndarray) -> list[int]:
    return [scoring.levels[upper] - scoring.levels[lower] for lower, upper in pairwise([0, *levels])]


def minimise_levels(search: BestSoFar, counts: Counts, offer: Callable[[np.ndarray], np.ndarray]) -> None:
    """`offer` hands the matching x to the search, and returns its ranks."""
    search.clock.activity = "Solving the integer program"
    model = LevelModel(search, counts)
    search.raise_bound(model.constant)
    if search.is_proven:
        return
    # Where floats leave a doubt, the answer is set aside and the solver is asked for the next best.
    for _ in range(MOST_NEAR_TIES):
        result = model.solve()
        if result.status == highs.INFEASIBLE and (model.exclusions or counts.only_better):
            search.declare_optimal()
            return
        if result.x is not None:
            found = offer(result.x[: model.first_step[0]])
            search.raise_bound(model.bound(result))
        if search.is_proven:
            return
        highs.require_optimal(result)
        model.exclude(found)


class LevelModel:
    """The variables are x, and then the steps of each level in turn."""

    def __init__(self, search: BestSoFar, counts: Counts) -> None:
        self.search, self.counts = search, counts
        own = counts.crossings.shape[1]
        self.steps = np.maximum(np.minimum(counts.most, len(search.weights)) - counts.least, 0)
        self.first_step = own + np.cumsum(self.steps) - self.steps
        self.constant = sum(level_costs(search, counts.ranks, counts.least))
        prices, unit = whole_numbers(
            gap * weight
            for gap, least, steps in zip(_gaps(search, counts.ranks), counts.least, self.steps)
            for weight in search.weights[least : least + steps]
        )
        self.price_unit = int(unit)
        self.shrink = max(Fraction(max(prices, default=0), LARGEST_PRICE), Fraction(1))
        top, bottom = self.shrink.as_integer_ratio()
        self.costs = np.array([0.0] * own + [price * bottom / top for price in prices])
        self.bounds = optimize.Bounds(np.zeros(len(self.costs)), np.ones(len(self.costs)))
        self.bounds.lb[:own], self.bounds.ub[:own] = counts.bounds.lb, counts.bounds.ub
        self.constraints = self._constraints()
        self.exclusions: list[optimize.LinearConstraint] = []

    def _constraints(self) -> list[optimize.LinearConstraint]:
        counts, own = self.counts, self.first_step[0]
        level = np.repeat(np.arange(len(counts.ranks)), self.steps)
        # The last step that has a price also stands for all the people after it, whose weights are zero.
        people = np.ones(len(level))
        has_steps = self.steps > 0
        last_steps = (self.first_step + self.steps - 1 - own)[has_steps]
        people[last_steps] += (counts.most - counts.least - self.steps)[has_steps]
        steps = sparse.csr_array(
            (people, (level, np.arange(len(level)))), shape=(len(counts.ranks), len(level))
        )
        counting = sparse.hstack([counts.crossings, -steps], format="csr")[has_steps]
        room = (counts.least - counts.start)[has_steps]
        is_exact = (counts.most <= len(self.search.weights))[has_steps]
        later = own + 1 + np.flatnonzero(level[1:] == level[:-1])
        variables = sparse.eye_array(len(self.costs), format="csr")
        return [
            optimize.LinearConstraint(counts.rules.A @ variables[:own], counts.rules.lb, counts.rules.ub),
            optimize.LinearConstraint(counting, np.where(is_exact, room, -np.inf), room),
            optimize.LinearConstraint(variables[later] - variables[later - 1], ub=0),
        ]

    def solve(self) -> Any:
        return highs.run(
            optimize.milp,
            self.search.clock,
            {"mip_rel_gap": 0, "presolve": False},
            c=self.costs,
            integrality=1,
            bounds=self.bounds,
            constraints=self.constraints + self.exclusions,
        )

    def bound(self, result: Any) -> int:
        """A score that no matching beats, apart from those excluded."""
        bound = Fraction(max(0, highs.safe_dual_bound(result, self.costs.max())))
        return self.constant + self.price_unit * math.ceil(bound * self.shrink)

    def exclude(self, ranks: np.ndarray) -> None:
        """Rule out every matching that has at least these counts at all levels, and so is no better."""
        taken = np.minimum(counts_at(self.counts.ranks, ranks) - self.counts.least, self.steps)
        row = np.zeros(len(self.costs))
        row[(self.first_step + taken - 1)[taken > 0]] = 1
        self.exclusions.append(optimize.LinearConstraint(row, ub=row.sum() - 1))
