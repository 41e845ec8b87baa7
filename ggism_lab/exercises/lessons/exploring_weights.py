from itertools import combinations, product
from numbers import Real
from typing import Any

import numpy as np

from ... import Pool, example, lorenz
from ...lazy import optimize
from ..checking import agreeing, as_weights, judged, satisfying
from ..values import is_list_of
from .what_is_fair import dominates

VECTORS = [[2, 2, 2], [1, 4, 1], [3, 1, 1], [1, 1, 3], [3, 3, 1], [1, 2, 2], [2, 2, 2]]
GROUPS = [list(group) for size in (1, 2, 3, 4) for group in combinations(VECTORS, size)]
MIXES = [
    ([1, 4], [[2, 2]]),
    ([2, 2], [[1, 4]]),
    ([2, 4], [[5, 0], [3, 3]]),
    ([2, 4], [[0, 5], [3, 4]]),
    ([1, 4], [[0, 5], [3, 3]]),
    ([3, 7], [[9, 0], [6, 5], [6, 6]]),
    ([2, 5, 3], [[7, 1, 1], [2, 4, 4], [5, 5, 0]]),
    ([4, 8, 2], [[11, 0, 0], [5, 5, 6], [9, 1, 5], [7, 7, 0]]),
    ([3, 3, 3], [[4, 2, 2], [5, 1, 1], [3, 3, 4]]),
]


def _judge_weights_for_x5(answer: Any) -> str | None:
    pool = Pool(example("ten_couples"))
    weights = as_weights(answer, pool.size)
    if not all(weights):
        return f"All {pool.size} weights must be positive, and weight {weights.index(0) + 1} is 0."
    return _unless_they_choose(4, pool, weights)


def _judge_weights_for_x17(answer: Any) -> str | None:
    pool = Pool(example("many_optima"))
    return _unless_they_choose(16, pool, as_weights(answer, pool.size))


def _unless_they_choose(place: int, pool: Pool, weights: list[Any]) -> str | None:
    winners, name = pool.rank(weights).winners, pool.names([place])
    if place not in winners:
        return f"These weights choose {pool.names(winners)}. Where is {name} better than that?"
    if len(winners) > 1:
        return f"These weights give a tie ({pool.names(winners)}), and {name} must win alone."
    return None


def _judge_mix(shares: Any, ours: list[int], rivals: list[list[int]]) -> str | None:
    curves, heights = np.array([lorenz(rival) for rival in rivals]).T, np.array(lorenz(ours))
    if not optimize.linprog([0] * len(rivals), curves, heights, [[1] * len(rivals)], [1]).success:
        return None if shares in ([], ()) else "[], since every mix is above our curve somewhere"
    if not is_list_of(shares, Real) or len(shares) != len(rivals):
        return "a share for each rival, since there is such a mix"
    if min(shares) < -1e-6 or abs(sum(shares) - 1) > 1e-6:
        return "shares that are not negative, and add up to 1"
    above = np.flatnonzero(curves @ np.array(shares, float) > heights + 1e-6)
    return f"a mix whose curve is not above ours at k = {above[0] + 1}" if len(above) else None


def _least(scores: list[Any]) -> list[int]:
    return [place for place, score in enumerate(scores) if score == min(scores)]


CHECKS = {
    "4.1": judged(_judge_weights_for_x5),
    "4.2": agreeing(
        lambda: product(GROUPS, (1, 2, 3)),
        lambda vectors, k: _least([lorenz(v)[k - 1] for v in vectors]),
        {
            "Return all that tie.": lambda vectors, k: _least([lorenz(v)[k - 1] for v in vectors])[:1],
            "The vectors do not come sorted.": lambda vectors, k: _least([sum(v[:k]) for v in vectors]),
        },
    ),
    "4.3": agreeing(
        lambda: zip(GROUPS),
        lambda vectors: [v for v in vectors if not any(dominates(w, v) for w in vectors)],
        {
            "When two curves cross, neither dominates, and both stay.": (
                lambda vectors: [v for v in vectors if lorenz(v) == min(map(lorenz, vectors))]
            )
        },
    ),
    "4.4": judged(_judge_weights_for_x17),
    "4.5": satisfying(lambda: MIXES, _judge_mix),
}
