from .. import ggi, gini_weights
from . import samples
from .checking import agreeing, prediction

LOTTERIES = [
    [(1, [1, 3])],
    [(0.5, [1, 3]), (0.5, [3, 1])],
    [(0.25, [1, 2, 6]), (0.75, [4, 2, 1])],
    [(0.5, [5, 1, 1, 2]), (0.25, [1, 5, 2, 2]), (0.25, [2, 2, 3, 3])],
]


def _counts(ranks: list[int]) -> list[int]:
    return [sum(rank >= level for rank in ranks) for level in range(1, max(ranks) + 1)]


CHECKS = {
    "8.1": prediction(
        lambda: _counts([4, 1, 2, 4, 2]),
        "Count the people at that level or above it.",
        {"Someone exactly at a level counts there too.": [4, 2, ..., 0]},
    ),
    "8.2": agreeing(
        lambda: zip(map(_counts, samples.vectors(1, 2, 3))),
        _counts,  # Counting the counts gives the sorted vector back.
        {"The sorted vector starts with the worst-off.": lambda counts: _counts(counts)[::-1]},
    ),
    "8.3": agreeing(
        lambda: zip(LOTTERIES),
        lambda lottery: sum(p * ggi(ranks, gini_weights) for p, ranks in lottery),
        {
            "That is the score before the draw. Score each outcome first.": lambda lottery: ggi(
                map(sum, zip(*([p * rank for rank in ranks] for p, ranks in lottery))), gini_weights
            )
        },
    ),
}
