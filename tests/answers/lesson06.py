from fractions import Fraction

import numpy as np


def on_a_grid(steps):
    return lambda y: len({tuple(share >= i / steps for share in y) for i in range(1, steps + 1)})


WRONG = {
    "6.1": [([4, 1, 1], "equals the threshold"), ([0, 1, 3], "reaches"), ([4, 2, 1], "Answer 2")],
    "6.2": [
        (lambda y: len(set(y)) + 1, "share of 0"),
        (lambda y: len(set(y)), "expected 2"),
        (lambda y: 1 + sum(0 < share < 1 for share in y), "[0.5, 0.5]"),
        (on_a_grid(10), "Evenly spaced"),
        (on_a_grid(100), "0.50001"),
        (on_a_grid(1000), "0.50001"),
    ],
    "6.3": [
        (lambda theta: 1 / theta, "covers the men"),
        (lambda theta: 1 / (1 - theta), "covers the women"),
        (lambda theta: min(1 / theta, 1 / (1 - theta)), "both sides"),
    ],
}
RIGHT = {
    "6.1": [(4, 3, 1), [(np.array([0.9, 0.5, 0.5, 0.2]) >= theta).sum() for theta in (0.1, 0.5, 0.7)]],
    "6.2": [lambda y: np.count_nonzero(np.unique([*y, 1])), lambda y: len({*y, 1} - {0}) * 1.0],
    "6.3": [
        lambda theta: 1 / min(Fraction(theta), 1 - Fraction(theta)),
        lambda theta: np.max(1 / np.array([theta, 1 - theta], dtype=np.float32)),
    ],
}
