import heapq
from fractions import Fraction

import numpy as np

import ggism_lab as gl

WRONG = {
    "0.1": [
        ([12, 12, 12, "A"], "Answer 4"),
        ([3, 6, 9, "B"], "women's numbers"),
        ([12, 12, 12, 2], "in quotes"),
    ],
    "0.2": [
        (["x15", "x8", "x11"], "Answer 2"),
        (["x11", "x5", "x15"], "Answer 1"),
        ([15, 5, 11], "in quotes"),
    ],
    "0.3": [
        (lambda ranks: sum(sorted(ranks)[:2]), "two smallest"),
        (lambda ranks: ranks[0] + ranks[1], "not come sorted"),
        (lambda ranks: sum(sorted(set(ranks), reverse=True)[:2]), "both count"),
    ],
}
RIGHT = {
    "0.1": [(12, 12, 12, "b"), [np.int64(12), 12.0, Fraction(12), " B"]],
    "0.2": [("X15", "x5", "x11"), np.array(["x15", "x5", "x11"])],
    "0.3": [
        lambda ranks: np.sort(ranks)[-2:].sum(),
        lambda ranks: sum(heapq.nlargest(2, ranks)),
        lambda ranks: gl.ggi(ranks, [1, 1]),
        lambda ranks: ranks.sort() or ranks.pop() + ranks.pop(),
    ],
}
