"""The checks of lesson 04."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, product
from numbers import Real
from typing import Any

import numpy as np

from ... import Market, Pool, example, gini_weights, lorenz, utilitarian_weights
from ...lazy import optimize
from ...tables import listed
from .. import samples
from ..checking import as_weights, judged, same_as, satisfying
from ..values import is_list_of, same
from .what_is_fair import dominates

VECTORS = [[2, 2, 2], [1, 4, 1], [3, 1, 1], [1, 1, 3], [3, 3, 1], [1, 2, 2], [2, 2, 2]]
GROUPS = [list(group) for size in (1, 2, 3, 4) for group in combinations(VECTORS, size)]
UNSEEN_GROUPS = [samples.unseen_vectors(4, 60)[start::12] for start in range(12)]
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
    # These need every rival: a third of each, and then 1/2, 1/3, 1/7 and 1/42, which no coarse grid holds.
    ([15, 9, 3], [[17, 6, 3], [14, 12, 0], [14, 9, 6]]),
    ([99, 80, 60, 9], [[100, 78, 60, 9], [98, 83, 57, 9], [98, 80, 67, 2], [98, 80, 60, 51]]),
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


def _unless_they_choose(index: int, pool: Pool, weights: list[Any]) -> str | None:
    winners, name = pool.rank(weights).winners, pool.names([index])
    if index not in winners:
        return f"These weights choose {pool.names(winners)}. Where is {name} better than that?"
    if len(winners) > 1:
        return f"These weights give a tie ({pool.names(winners)}), and {name} must win alone."
    return None


def _judge_fays_list(order: Any) -> str | None:
    given = example("aims_agree")
    if not is_list_of(order, str) or sorted(order) != sorted(given.men.names):
        return f"Give Fay's list, with each of {listed(given.men)} once, and her favourite first."
    pool = Pool(Market(given.men, {**given.women, "Fay": list(order)}))
    fairest, least_sum = pool.rank(gini_weights).winners, pool.rank(utilitarian_weights).winners
    both = [index for index in fairest if index in least_sum]
    if not both:
        return None
    name = pool.names(both[:1])
    if len(least_sum) > 1:
        return f"{name} is the fairest, and it ties for the least sum. Can its sum be made a little larger?"
    return (
        f"{name} is both the fairest and the least in sum. Could Fay be the one who pays for its small sum?"
    )


def _mix_exists(ours: list[int], rivals: Any, shape: Callable[..., Any] = lorenz) -> bool:
    columns = np.array([shape(rival) for rival in rivals]).T
    return bool(optimize.linprog([0] * len(rivals), columns, shape(ours), [[1] * len(rivals)], [1]).success)


def _judge_mix(shares: Any, ours: list[int], rivals: list[list[int]]) -> str | None:
    if not _mix_exists(ours, rivals):
        return None if shares in ([], ()) else "Every mix is above our curve somewhere, so return []."
    if not is_list_of(shares, Real) or len(shares) != len(rivals):
        return "There is such a mix, so return a share for each rival."
    if min(shares) < -1e-6 or abs(sum(shares) - 1) > 1e-6:
        return "The shares must not be negative, and must add up to 1."
    curve = np.array(shares, float) @ np.array([lorenz(rival) for rival in rivals])
    for k, (mixed, own) in enumerate(zip(curve, lorenz(ours)), 1):
        if mixed > own + 1e-6:
            return f"At k = {k} the curve of that mix is at {mixed:.8g}, which is above our {own}."
    return None


def _unless_found_among(
    most: int | None, shape: Callable[..., Any], shares: Any, ours: list[int], rivals: list[list[int]]
) -> str | None:
    """The judge of a slip: to mix at most so many rivals, and to compare them by this shape."""
    groups = combinations(rivals, min(most or len(rivals), len(rivals)))
    is_found = any(_mix_exists(ours, group, shape) for group in groups)
    return None if is_list_of(shares) and bool(shares) == is_found else "another search"


def _least(scores: list[Any]) -> list[int]:
    return [index for index, score in enumerate(scores) if score == min(scores)]


def _judge_winners(answer: Any, vectors: list[list[int]], k: int) -> str | None:
    scores = [lorenz(vector)[k - 1] for vector in vectors]
    if same(answer, _least(scores)):
        return None
    return f"Under worst {k} the scores are {scores}, and the least wins, so return {_least(scores)}."


def _judge_undominated(answer: Any, vectors: list[list[int]]) -> str | None:
    kept = [vector for vector in vectors if not any(dominates(other, vector) for other in vectors)]
    if same(answer, kept):
        return None
    if not is_list_of(answer, list | tuple) or not all(list(vector) in vectors for vector in answer):
        return "Return a list of the given vectors, each of them unchanged."
    given = [list(vector) for vector in answer]
    for vector, other in product(given, vectors):
        if dominates(other, vector):
            return f"You kept {vector}, but {other} dominates it."
    for vector in kept:
        if given.count(vector) < kept.count(vector):
            return f"You dropped {vector}, but no other vector dominates it."
    return "Those are the right vectors. Return each as often as it was given, and in the given order."


CHECKS = {
    "4.1": judged(_judge_weights_for_x5),
    "4.2": satisfying(
        lambda: product(GROUPS, (1, 2, 3)),
        _judge_winners,
        {
            "Return all that tie.": same_as(
                lambda vectors, k: _least([lorenz(v)[k - 1] for v in vectors])[:1]
            ),
            "The vectors do not come sorted.": same_as(
                lambda vectors, k: _least([sum(v[:k]) for v in vectors])
            ),
        },
    ),
    "4.3": satisfying(
        lambda: zip(GROUPS),
        _judge_undominated,
        {
            "When two curves cross, neither dominates, and both stay.": same_as(
                lambda vectors: [v for v in vectors if lorenz(v) == min(map(lorenz, vectors))]
            )
        },
    ),
    "4.4": judged(_judge_weights_for_x17),
    "4.5": satisfying(
        lambda: MIXES,
        _judge_mix,
        {
            "You find a mix only when one rival is enough.": partial(_unless_found_among, 1, lorenz),
            "You find a mix only when two rivals are enough, but it may take a share of every one.": partial(
                _unless_found_among, 2, lorenz
            ),
            "Compare the Lorenz curves, and not the sorted vectors.": partial(
                _unless_found_among, None, sorted
            ),
            "The lists do not come sorted.": partial(_unless_found_among, None, np.cumsum),
        },
    ),
    "4.6": judged(_judge_fays_list),
}
UNSEEN = {
    "4.2": lambda: product(UNSEEN_GROUPS, (1, 3)),
    "4.3": lambda: zip(UNSEEN_GROUPS),
    "4.5": lambda: [(ours, rivals) for ours, *rivals in UNSEEN_GROUPS],
}
