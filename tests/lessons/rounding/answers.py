from fractions import Fraction
from itertools import combinations

import numpy as np
from scipy.optimize import milp

import ggism_lab as gl


def on_a_grid(steps):
    return lambda y: len({tuple(share >= i / steps for share in y) for i in range(1, steps + 1)})


def by_subsets(market, k, arrows=True, whole=False, groups=None, added=False):
    """With no water line: the score is at least the total of any k people of one side."""
    poset, program = gl.rotation_poset(market), gl.Program()
    y = program.variables(poset.rotations, high=1, whole=whole)
    scores = [program.variable(), program.variable()] if added else [program.variable()] * 2
    for earlier, later in poset.graph.edges if arrows else ():
        program.require(y[later] <= y[earlier])
    d, n = list(poset.man_optimal.ranks), len(poset.man_optimal.pairs)
    for rotation in poset.rotations:
        for person, before, after in rotation.moves:
            d[person] += (after - before) * y[rotation]
    for side, score in zip(groups(d) if groups else (d[:n], d[n:]), scores):
        for chosen in combinations(side, k):
            program.require(score >= sum(chosen))
    program.minimise(sum(scores))
    return list(program.value(y, milp(**program.for_milp())).values())


WRONG = {
    "6.1": [([4, 1, 1], "equals the threshold"), ([0, 1, 3], "reaches"), ([4, 2, 1], "Answer 2")],
    "6.2": [
        (lambda y: len(set(y)) + 1, "share of 0"),
        (lambda y: len(set(y)), "up or down"),
        (lambda y: 1 + sum(0 < share < 1 for share in y), "count once"),
        (on_a_grid(10), "Evenly spaced"),
        (on_a_grid(100), "0.50001"),
        (on_a_grid(1000), "0.50001"),
    ],
    "6.3": [
        (lambda theta: 1 / theta, "covers the men"),
        (lambda theta: 1 / (1 - theta), "covers the women"),
        (lambda theta: min(1 / theta, 1 / (1 - theta)), "both sides"),
        (lambda theta: 2, "a share of theta"),
    ],
    "6.4": [
        (lambda market, k: by_subsets(market, k, arrows=False), "which precedes it"),
        (lambda market, k: by_subsets(market, k, whole=True), "may be fractions"),
        (lambda market, k: by_subsets(market, k, groups=lambda d: [d]), "its own total"),
        (lambda market, k: by_subsets(market, k, groups=lambda d: [d[: len(d) // 2]]), "women's total"),
        (lambda market, k: by_subsets(market, k, groups=lambda d: [d[len(d) // 2 :]]), "the men's total"),
        (lambda market, k: by_subsets(market, k, added=True), "the larger of them"),
        (lambda market, k: by_subsets(market, 1), "k times"),
        (
            lambda market, k: list(gl.relax(market, gl.worst_k_weights(k)).y.values()),
            "other shares bring it down",
        ),
        (lambda market, k: [*by_subsets(market, k), 2.5], "one for each rotation"),
        (lambda market, k: gl.relax(market).y, "a dictionary"),
    ],
}
RIGHT = {
    "6.1": [(4, 3, 1), [(np.array([0.9, 0.5, 0.5, 0.2]) >= theta).sum() for theta in (0.1, 0.5, 0.7)]],
    "6.2": [lambda y: np.count_nonzero(np.unique([*y, 1])), lambda y: len({*y, 1} - {0}) * 1.0],
    "6.3": [
        lambda theta: 1 / min(Fraction(theta), 1 - Fraction(theta)),
        lambda theta: np.max(1 / np.array([theta, 1 - theta], dtype=np.float32)),
    ],
    "6.4": [
        lambda market, k: np.array(by_subsets(market, k)),
        lambda market, k: (Fraction(share).limit_denominator(10_000) for share in by_subsets(market, k)),
    ],
}
