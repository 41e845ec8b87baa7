"""Two ways to minimise the GGI of fractional rotations with `linprog`.

Both take the disutilities as `start + effects @ y`. They return the best y, and the weight that the optimum
puts on each person: an average of the orderings of λ, from which a bound can be proven.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..lazy import optimize, sparse
from .engine import highs
from .engine.clock import Clock
from .pricing import in_order_of

OPTIONS = {"presolve": False, "primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
CLOSE_ENOUGH = 1e-9
LONG_ROUNDS, CLOSE_ENOUGH_AT_LENGTH = 100, 2e-7  # the last digits would take as long as all the others
MOST_ROUNDS = 300
MORE_ROUNDS_PER_ROTATION = 2
PLAIN_ROUNDS = 20
IDLE_ROUNDS_OF_A_CUT = 10
MOST_ROWS_FOR_SIMPLEX = 6_000
ON_THE_WAY = np.array([[1], [0.5], [0.2], [0.05], [0]])  # from the new answer back to the best so far


class RelaxedProblem:
    """The relaxation in floats. `precedence @ y ≤ 0` keeps each share at or below its predecessors'."""

    def __init__(
        self,
        start: np.ndarray,
        effects: sparse.csr_array,
        precedence: sparse.csr_array,
        weights: np.ndarray,
        clock: Clock,
    ) -> None:
        self.start, self.effects, self.precedence, self.weights = start, effects, precedence, weights
        self.clock = clock
        self.people, self.rotations = effects.shape

    def solve(self) -> tuple[np.ndarray, np.ndarray]:
        # Cuts take more rounds the more rotations there are, and the whole program grows with the people.
        answer = self._by_cuts() if self.rotations < self.people else None
        return answer or self._at_once()

    def _by_cuts(self) -> tuple[np.ndarray, np.ndarray] | None:
        """The GGI is the largest weighted sum over all orderings. Add the violated ordering, and repeat.

        If that takes long, idle cuts are dropped, and y keeps within a shrinking reach of the best so far.
        """
        orderings, idle = np.full((1, self.people), self.weights.mean()), np.zeros(1)
        best, reach = np.zeros(self.rotations), 1.0
        for done in range(MOST_ROUNDS + MORE_ROUNDS_PER_ROTATION * self.rotations):
            y, mix = self._under_cuts(orderings, np.maximum(best - reach, 0), np.minimum(best + reach, 1))
            # Cutting also on the way from the best point so far keeps the answers from zigzagging.
            tried = best + ON_THE_WAY * (y - best)
            points = self.start + (self.effects @ tried.T).T
            new = in_order_of(points, self.weights)
            values = (new * points).sum(axis=1)
            tolerance = CLOSE_ENOUGH if done < LONG_ROUNDS else CLOSE_ENOUGH_AT_LENGTH
            if values[0] <= (orderings @ points[0]).max() * (1 + tolerance):
                if reach >= 1 or np.abs(y - best).max() < 0.99 * reach:
                    return y, mix @ orderings
                reach = min(1, 10 * reach)  # only the reach held y back
            idle = np.where(mix > 0, 0, idle + 1)
            if done >= PLAIN_ROUNDS:
                reach = min(1, reach * (1.5 if values[0] < values[-1] else 0.9))
                is_kept = idle < IDLE_ROUNDS_OF_A_CUT
                orderings, idle = orderings[is_kept], idle[is_kept]
            best = tried[np.argmin(values)]
            orderings, idle = np.vstack([orderings, new[:-1]]), np.append(idle, np.zeros(len(new) - 1))
        return None

    def _under_cuts(
        self, orderings: np.ndarray, lowest: np.ndarray, highest: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The y whose largest sum under these orderings is least, and the mix of them that holds it there."""
        slopes = sparse.csr_array(orderings @ self.effects)
        rows = sparse.block_array([[slopes, -np.ones((len(orderings), 1))], [self.precedence, None]])
        limits = np.concatenate([-orderings @ self.start, np.zeros(self.precedence.shape[0])])
        result = self._linprog([*zip(lowest, highest)], np.ones(1), "highs-ds", A_ub=rows, b_ub=limits)
        return result.x[: self.rotations], -result.ineqlin.marginals[: len(orderings)]

    def _at_once(self) -> tuple[np.ndarray, np.ndarray]:
        """Giving weights to people is an assignment problem, whose dual is linear in the disutilities d:

        minimise Σ a_k + Σ b_i subject to a_k + b_i ≥ λ_k d_i. Equal weights share one a_k.
        """
        weights, repeats = np.unique(self.weights, return_counts=True)
        each_person, each_weight = sparse.eye_array(self.people), sparse.eye_array(len(weights))
        covering = [
            sparse.kron(weights[:, np.newaxis], each_person),
            -sparse.kron(each_weight, np.ones((self.people, 1))),
            -sparse.kron(np.ones((len(weights), 1)), each_person),
        ]
        rows = sparse.block_array([[None, *covering], [self.precedence, None, None, None]])
        nothing = sparse.csr_array((self.people, len(weights) + self.people))
        result = self._linprog(
            [(0, 1)] * self.rotations,
            np.concatenate([np.zeros(self.people), repeats, np.ones(self.people)]),
            # The interior-point method is the quicker on large programs, but can stall on badly scaled ones.
            "highs-ipm" if rows.shape[0] > MOST_ROWS_FOR_SIMPLEX else "highs-ds",
            A_ub=rows,
            b_ub=np.zeros(rows.shape[0]),
            A_eq=sparse.hstack([-self.effects, each_person, nothing]),
            b_eq=self.start,
        )
        return result.x[: self.rotations], result.eqlin.marginals

    def _linprog(self, ranges: list[tuple[float, float]], costs: np.ndarray, method: str, **rows: Any) -> Any:
        """Solve for y within its ranges, followed by non-negative variables with these costs."""
        bounds = ranges + [(0, np.inf)] * len(costs)
        c = np.concatenate([np.zeros(self.rotations), costs])
        # Nearly parallel cuts can defeat the tight tolerances. The answer is checked exactly in any case.
        for options in OPTIONS, {}:
            result = highs.run(
                optimize.linprog, self.clock, options, c=c, bounds=bounds, method=method, **rows
            )
            if result.status in (highs.OPTIMAL, highs.STOPPED):
                break
        highs.require_optimal(result)
        return result
