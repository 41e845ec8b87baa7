from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from typing import Any

from .. import ggi, lorenz
from . import samples
from .checking import agreeing, as_weights, prediction, satisfying


def dominates(a: Sequence[int], b: Sequence[int]) -> bool:
    return lorenz(a) != lorenz(b) and all(x <= y for x, y in zip(lorenz(a), lorenz(b)))


def _judge_strict_priority(answer: Any, size: int, worst: int) -> str | None:
    weights = [Fraction(weight) for weight in as_weights(answer, size)]
    for place in range(size):
        # The closest call at this place: one rank better here, and as bad as can be after it.
        better = [worst] * place + [worst - 1] * (size - place)
        worse = [worst] * (place + 1) + [1] * (size - place - 1)
        if ggi(better, weights) >= ggi(worse, weights):
            return f"weights under which {better} has a lower GGI than {worse}"
    return None


CHECKS = {
    "3.1": prediction(
        lambda: [ggi([2, 7, 4], weights) for weights in ([1, 1, 1], [1, 0, 0], [3, 2, 1])],
        "Multiply each sorted value by the weight of its position, and add up.",
        {
            "Sort the values first, with the largest in front.": [..., 2, 24],
            "The largest goes first.": [..., ..., 21],
        },
    ),
    "3.2": agreeing(
        lambda: (pair for size in (2, 3) for pair in product(samples.vectors(size), repeat=2)),
        dominates,
        {
            "`<` on two lists stops at the first difference, but curves can cross later.": (
                lambda a, b: lorenz(a) < lorenz(b)
            ),
            "A curve does not dominate an equal one.": lambda a, b: dominates(a, b) or lorenz(a) == lorenz(b),
            "These are disutilities, so the lower curve is the better one.": lambda a, b: dominates(b, a),
        },
    ),
    "3.3": satisfying(
        lambda: [*product((2, 3, 5), (3, 4, 7, 12)), (2, 150), (3, 1500), (2, 10**9)], _judge_strict_priority
    ),
}
