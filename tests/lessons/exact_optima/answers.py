from fractions import Fraction
from itertools import pairwise, permutations

import numpy as np
from scipy.optimize import linear_sum_assignment, milp

import ggism_lab as gl


def bars(counts):
    return (np.array(counts)[:, None] > np.arange(counts[0])).sum(axis=0)


def scores(outcomes):
    return [gl.ggi(ranks, gl.gini_weights) for _, ranks in outcomes]


def by_trying_all(table, weights):
    def score(slots):
        return gl.ggi([row[slot] for row, slot in zip(table, slots)], weights)

    return min(permutations(range(len(table))), key=score)


def by_levels(table, weights, thick=True, ordered=True, whole=True):
    table, program, n = np.array(table), gl.Program(), len(table)
    x = np.array([[program.variable(high=1, whole=True) for _ in range(n)] for _ in range(n)])
    for line in [*x, *x.T]:
        program.require(sum(line) == 1)
    prices = []
    for below, level in pairwise(np.unique([0, *table.flat])):
        switches = [program.variable(high=1, whole=whole) for _ in range(n)]
        program.require(sum(switches) == sum(x[table >= level]))
        for earlier, later in pairwise(switches) if ordered else ():
            program.require(later <= earlier)
        prices += [(level - below if thick else 1) * w * switch for w, switch in zip(weights, switches)]
    program.minimise(sum(prices))
    result = milp(**program.for_milp(), options={"mip_rel_gap": 0})
    return np.argmax([[program.value(each, result) for each in row] for row in x], axis=1)


WRONG = {
    "8.1": [([1, 2, 0, 2], "or above"), ([1, 3, 3, 5], "or above"), ([4, 2, 2, 0], "exactly at a level")],
    "8.2": [
        (lambda counts: sorted(counts, reverse=True), "counts again"),
        (lambda counts: sorted(bars(counts)), "worst-off"),
        (lambda counts: [sum(count >= i for count in counts) for i in range(counts[0])], "start at 1"),
    ],
    "8.3": [
        (
            lambda outcomes: gl.ggi(sum(p * np.array(v) for p, v in outcomes), gl.gini_weights),
            "before the draw",
        ),
        (lambda outcomes: sum(scores(outcomes)) / len(outcomes), "not equally likely"),
        (lambda outcomes: max(scores(outcomes)), "worst outcome"),
        (lambda outcomes: sum(scores(outcomes)), "adds the scores up"),
    ],
    "8.4": [
        (lambda table, weights: by_levels(table, weights, thick=False), "equally thick"),
        (lambda table, weights: by_levels(table, weights, ordered=False), "in order"),
        (lambda table, weights: by_levels(table, weights, whole=False), "every switch whole"),
        (lambda table, weights: linear_sum_assignment(table)[1], "least sum"),
        (lambda table, weights: np.argmin(table, axis=1), "each of the slots"),
        (by_trying_all, "was stopped"),
    ],
}
RIGHT = {
    "8.1": [(5, 4, 2, 2), (sum(rank >= level for rank in (4, 1, 2, 4, 2)) for level in range(1, 5))],
    "8.2": [bars, lambda counts: (rank for rank in bars(counts)), lambda counts: tuple(bars(counts))],
    "8.3": [
        lambda outcomes: np.dot([p for p, _ in outcomes], np.array(scores(outcomes), dtype=float)),
        lambda outcomes: sum(Fraction(p) * score for (p, _), score in zip(outcomes, scores(outcomes))),
    ],
    "8.4": [
        by_levels,
        lambda table, weights: (by_trying_all if len(table) < 6 else by_levels)(table, weights),
    ],
}
