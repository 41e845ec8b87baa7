from fractions import Fraction

import numpy as np

import ggism_lab as gl


def bars(counts):
    return (np.array(counts)[:, None] > np.arange(counts[0])).sum(axis=0)


def scores(outcomes):
    return [gl.ggi(ranks, gl.gini_weights) for _, ranks in outcomes]


WRONG = {
    "8.1": [([1, 2, 0, 2], "or above"), ([1, 3, 3, 5], "or above"), ([4, 2, 2, 0], "exactly at a level")],
    "8.2": [
        (lambda counts: sorted(counts, reverse=True), "expected [3]"),
        (lambda counts: sorted(bars(counts)), "worst-off"),
        (lambda counts: [sum(count >= i for count in counts) for i in range(counts[0])], "expected"),
    ],
    "8.3": [
        (
            lambda outcomes: gl.ggi(sum(p * np.array(v) for p, v in outcomes), gl.gini_weights),
            "before the draw",
        ),
        (lambda outcomes: sum(scores(outcomes)) / len(outcomes), "(0.25, [1, 2, 6])"),
        (lambda outcomes: sum(scores(outcomes)), "expected 2.5"),
    ],
}
RIGHT = {
    "8.1": [(5, 4, 2, 2), (sum(rank >= level for rank in (4, 1, 2, 4, 2)) for level in range(1, 5))],
    "8.2": [bars, lambda counts: (rank for rank in bars(counts)), lambda counts: tuple(bars(counts))],
    "8.3": [
        lambda outcomes: np.dot([p for p, _ in outcomes], np.array(scores(outcomes), dtype=float)),
        lambda outcomes: sum(Fraction(p) * score for (p, _), score in zip(outcomes, scores(outcomes))),
    ],
}
