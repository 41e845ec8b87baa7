from itertools import combinations, product
from typing import Any

from .. import Pool, example, lorenz
from .checking import agreeing, as_weights, judged
from .lesson03 import dominates

VECTORS = [[2, 2, 2], [1, 4, 1], [3, 1, 1], [1, 1, 3], [3, 3, 1], [1, 2, 2], [2, 2, 2]]
GROUPS = [list(group) for size in (1, 2, 3, 4) for group in combinations(VECTORS, size)]


def _judge_weights_for_x5(answer: Any) -> str | None:
    pool = Pool(example("ten_couples"))
    weights = as_weights(answer, pool.size)
    if not all(weights):
        return f"All {pool.size} weights must be positive, and weight {weights.index(0) + 1} is 0."
    winners = pool.names(pool.rank(weights).winners)
    if "x5" not in winners:
        return f"These weights choose {winners}. Where is x5 better than that?"
    return None if winners == "x5" else f"These weights give a tie ({winners}), and x5 must win alone."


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
}
