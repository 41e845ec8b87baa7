"""An exact integer program that counts the people at each level of disutility.

With levels t₁ < t₂ < … and c_l people at level t_l or above, GGI = Σ (t_l − t_{l−1}) (λ₁ + … + λ_{c_l}).
Each c_l is linear in the rotations. It is written as a least value plus ordered binary *steps*, one for each
further person, and the step that makes the count i has the price (t_l − t_{l−1}) λᵢ.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from ..fairness import whole_numbers
from . import highs
from .min_cut import least_small_total
from .search import Search

# Up to this price the solver's tolerances add up to well under 1, so it tells whole numbers apart.
LARGEST_PRICE = 100_000
MOST_NEAR_TIES = 40


def solve_by_milp(search: Search) -> None:
    search.clock.activity = "Solving the integer program"
    if search.is_proven:
        return
    model = LevelModel(search)
    if not model.steps.any():
        search.declare_optimal()
        return
    # Where floats leave a doubt, the answer is set aside and the solver is asked for the next best.
    for _ in range(MOST_NEAR_TIES):
        result = model.solve()
        if result.status == highs.INFEASIBLE and model.exclusions:
            search.declare_optimal()
            return
        if result.x is not None:
            found = search.vectors.of(result.x[: len(search.poset.rotations)] > 0.5)
            search.offer([found])
            search.raise_bound(model.bound(result))
        if search.is_proven:
            return
        highs.require_optimal(result)
        model.exclude(found)


class LevelModel:
    """The variables are the rotations, and then the steps of each level in turn."""

    def __init__(self, search: Search) -> None:
        self.search, vectors = search, search.vectors
        self.ranks = np.unique(np.concatenate([vectors.first, vectors.after]))
        self.start = self.counts(vectors.first)
        self.crossings = self._crossings()
        # The exact range of each count makes the model several times quicker than a rough one.
        self.least = self.start + [self._least_total(row) for row in self.crossings]
        self.most = self.start - [self._least_total(-row) for row in self.crossings]
        priced = len(search.weights)
        self.steps = np.maximum(np.minimum(self.most, priced) - self.least, 0)
        self.first_step = len(search.poset.rotations) + np.cumsum(self.steps) - self.steps
        heights = [search.levels[rank] for rank in self.ranks]
        gaps = [upper - lower for lower, upper in zip([0, *heights], heights)]
        total_weight = np.cumsum(np.array([0, *search.weights], dtype=object))
        self.constant = sum(gap * total_weight[min(least, priced)] for gap, least in zip(gaps, self.least))
        prices, unit = whole_numbers(
            gap * weight
            for gap, least, steps in zip(gaps, self.least, self.steps)
            for weight in search.weights[least : least + steps]
        )
        self.price_unit = int(unit)
        self.shrink = max(Fraction(max(prices, default=0), LARGEST_PRICE), Fraction(1))
        top, bottom = self.shrink.as_integer_ratio()
        self.costs = np.array([0.0] * len(search.poset.rotations) + [p * bottom / top for p in prices])
        self.constraints = self._constraints()
        self.exclusions: list[LinearConstraint] = []

    def counts(self, ranks: np.ndarray) -> np.ndarray:
        return len(ranks) - np.searchsorted(np.sort(ranks), self.ranks)

    def _crossings(self) -> np.ndarray:
        """A row a level and a column a rotation: how many more people it puts at that level or above."""
        vectors = self.search.vectors
        arrivals = np.zeros((len(self.ranks), len(self.search.poset.rotations)), dtype=int)
        np.add.at(arrivals, (np.searchsorted(self.ranks, vectors.after), vectors.rotation), 1)
        np.add.at(arrivals, (np.searchsorted(self.ranks, vectors.before), vectors.rotation), -1)
        return np.cumsum(arrivals[::-1], axis=0)[::-1]

    def _least_total(self, costs: np.ndarray) -> int:
        self.search.clock.tick()
        return least_small_total(self.search.vectors, costs)

    def _constraints(self) -> list[LinearConstraint]:
        width, rotations = len(self.costs), len(self.search.poset.rotations)
        level = np.repeat(np.arange(len(self.ranks)), self.steps)
        # The last step that has a price also stands for all the people after it, whose weights are zero.
        people = np.ones(len(level))
        has_steps = self.steps > 0
        last_steps = (self.first_step + self.steps - 1 - rotations)[has_steps]
        people[last_steps] += (self.most - self.least - self.steps)[has_steps]
        steps = sparse.csr_array(
            (people, (level, np.arange(len(level)))), shape=(len(self.ranks), len(level))
        )
        counting = sparse.hstack([sparse.csr_array(self.crossings), -steps], format="csr")[has_steps]
        room = (self.least - self.start)[has_steps]
        is_exact = (self.most <= len(self.search.weights))[has_steps]
        later = rotations + 1 + np.flatnonzero(level[1:] == level[:-1])
        variables = sparse.eye_array(width, format="csr")
        return [
            LinearConstraint(self.search.vectors.precedence @ variables[:rotations], ub=0),
            LinearConstraint(counting, np.where(is_exact, room, -np.inf), room),
            LinearConstraint(variables[later] - variables[later - 1], ub=0),
        ]

    def solve(self) -> Any:
        return highs.run(
            milp,
            self.search.clock,
            {"mip_rel_gap": 0, "presolve": False},
            c=self.costs,
            integrality=1,
            bounds=Bounds(0, 1),
            constraints=self.constraints + self.exclusions,
        )

    def bound(self, result: Any) -> int:
        """A score that no matching beats, apart from those excluded."""
        bound = Fraction(max(0, highs.proven_bound(result, self.costs.max())))
        return self.constant + self.price_unit * math.ceil(bound * self.shrink)

    def exclude(self, ranks: np.ndarray) -> None:
        """Rule out every matching that has at least these counts at all levels, and so is no better."""
        taken = np.minimum(self.counts(ranks) - self.least, self.steps)
        row = np.zeros(len(self.costs))
        row[(self.first_step + taken - 1)[taken > 0]] = 1
        self.exclusions.append(LinearConstraint(row, ub=row.sum() - 1))
