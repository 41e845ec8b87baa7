from fractions import Fraction

import numpy as np

import ggism_lab as gl


def saving(clauses, assignment, two, one=1, counted=False):
    found = [sum((assignment[abs(lit)] == (lit > 0)) == counted for lit in clause) for clause in clauses]
    return two * found.count(2) + one * found.count(1)


def builds_the_market(clauses, assignment):
    reduction = gl.reduce_min2sat(clauses)
    values = gl.disutilities(reduction.matching(assignment), reduction.disutility)
    return reduction.upper_bound - gl.ggi(values, reduction.weights)


def with_arrows(count, arrows, his=1, hers=1, number="1"):
    """`his` and `hers` are where each of the arrow's two people goes in the other's list."""
    men, women = {}, {}
    for v in range(1, count + 1):
        men |= {f"m{v}.1": [f"w{v}.1", f"w{v}.2"], f"m{v}.2": [f"w{v}.2", f"w{v}.1"]}
        women |= {f"w{v}.1": [f"m{v}.2", f"m{v}.1"], f"w{v}.2": [f"m{v}.1", f"m{v}.2"]}
    for a, b in arrows:
        men[f"m{b}.{number}"].insert(his, f"w{a}.{number}")
        women[f"w{a}.{number}"].insert(hers, f"m{b}.{number}")
    return men, women


WRONG = {
    "5.1": [([4, 16, 32], "Tidy"), ([3, 6, 8], "fictitious"), ([3, 24, 8], "people"), ([3, 12, 32], "fixed")],
    "5.2": [
        (lambda j: [2 * j + 1, 2 * j + 2, 2 * (j - 1)], "worst-off"),
        (lambda j: [2 * j, 2 * j + 1, 2 * (6 - j)], "number 1 should be 3"),
        (lambda j: [2 * j + 1, 2 * j + 2, 6 - j], "number 3 should be 10"),
    ],
    "5.3": [
        (
            lambda clauses, values: saving(clauses, values, len(clauses) + 1, one=0),
            "numbers of happy agents are 2 and 1",
        ),
        (lambda clauses, values: saving(clauses, values, len(clauses)), "both agents"),
        (lambda clauses, values: saving(clauses, values, len(clauses) + 1, counted=True), "literal is false"),
        (builds_the_market, "calls reduce_min2sat"),
    ],
    "5.4": [
        (lambda count, arrows: with_arrows(count, []), "v1 is false and v2 is true, against the arrow"),
        (lambda count, arrows: with_arrows(count, [(b, a) for a, b in arrows]), "point backwards"),
        (lambda count, arrows: with_arrows(count, arrows, his=0), "m2.1 and w1.1 block"),
        (lambda count, arrows: with_arrows(count, arrows, hers=9), "no arrow has any effect"),
        (lambda count, arrows: with_arrows(count, arrows[:1]), "against the arrow (2, 3)"),
    ],
}
RIGHT = {
    "5.4": [with_arrows, lambda count, arrows: gl.Market(*with_arrows(count, arrows, number="2"))],
    "5.1": [(3, 12, 2**3), np.array([3, 12, 8])],
    "5.2": [lambda j: (2 * j + 1, 2 * j + 2, 12 - 2 * j), lambda j: np.array([2, 2, -2]) * j + [1, 2, 12]],
    "5.3": [
        lambda clauses, values: saving(clauses, values, Fraction(len(clauses) + 1)),
        lambda clauses, values: saving(clauses, values, np.float64(len(clauses) + 1)),
    ],
}
