from fractions import Fraction
from itertools import combinations, product

import numpy as np
from scipy.optimize import linprog

import ggism_lab as gl


def totals(vectors, k):
    return np.array([gl.lorenz(vector)[k - 1] for vector in vectors])


def least(scores):
    return np.flatnonzero(np.array(scores) == min(scores))


def at_most(a, b):
    return all(p <= q for p, q in zip(gl.lorenz(a), gl.lorenz(b)))


def kept(vectors):
    return (v for v in vectors if not any(at_most(w, v) and not at_most(v, w) for w in vectors))


def mix(ours, rivals, shape=gl.lorenz, total=1, none=()):
    columns = np.array([shape(rival) for rival in rivals]).T
    result = linprog([0] * len(rivals), columns, shape(ours), [[1] * len(rivals)], [total])
    return result.x if result.success else none


def single(ours, rivals):
    found = [i for i, rival in enumerate(rivals) if at_most(rival, ours)]
    return [int(i == found[0]) for i in range(len(rivals))] if found else []


def by_pairs(ours, rivals):
    for pair in combinations(range(len(rivals)), min(2, len(rivals))):
        if len(found := mix(ours, [rivals[i] for i in pair])):
            return [dict(zip(pair, found)).get(i, 0) for i in range(len(rivals))]
    return []


def by_sixths(ours, rivals):
    curves = np.array([gl.lorenz(rival) for rival in rivals])
    for sixths in product(range(7), repeat=len(rivals)):
        if sum(sixths) == 6 and all(sixths @ curves <= 6 * np.array(gl.lorenz(ours))):
            return np.array(sixths) / 6
    return []


WRONG = {
    "4.6": [
        (["Ray", "Sam", "Tom", "Vic"], "x1 is both the fairest and the least in sum"),
        (["Ray", "Tom", "Vic", "Sam"], "ties for the least sum"),
        (["Tom", "Ray", "Vic"], "each of Ray, Sam, Tom and Vic once"),
    ],
    "4.4": [
        ([1] * 20, "choose x18"),
        ([1] * 12 + [0.5] * 8, "tie"),
        ([1] * 12 + [0.3] * 8, "choose x13"),
    ],
    "4.5": [
        (single, "one rival is enough"),
        (by_pairs, "two rivals are enough"),
        (by_sixths, "There is such a mix"),
        (lambda ours, rivals: mix(ours, rivals, shape=sorted), "not the sorted vectors"),
        (lambda ours, rivals: mix(ours, rivals, shape=np.cumsum), "not come sorted"),
        (lambda ours, rivals: mix(ours, rivals, total=0), "add up to 1"),
        (lambda ours, rivals: [1 / len(rivals)] * len(rivals), "so return []"),
    ],
    "4.1": [
        ([14] + [1] * 19, "win alone"),
        ([20] + [1] * 18, "there are 19"),
        ([1] + [0] * 19, "weight 2 is 0"),
        ([1] * 19 + [20], "Weight 20"),
        (gl.gini_weights, "choose x4"),
    ],
    "4.2": [
        (lambda vectors, k: [totals(vectors, k).argmin()], "all that tie"),
        (lambda vectors, k: least([sum(v[:k]) for v in vectors]), "not come sorted"),
        (lambda vectors, k: least([sorted(v)[-k] for v in vectors]), "Under worst 2 the scores are"),
        (lambda vectors, k: least(totals(vectors, k))[::-1], "so return [0, 1]"),
    ],
    "4.3": [
        (lambda vectors: [v for v in vectors if sum(v) == min(map(sum, vectors))], "You kept"),
        (lambda vs: [v for v in vs if not any(gl.lorenz(w) < gl.lorenz(v) for w in vs)], "cross"),
        (lambda vs: [v for v in vs if not any(at_most(w, v) for w in vs if w != v)], "You dropped"),
        (lambda vectors: list(dict.fromkeys(map(tuple, kept(vectors)))), "You dropped [2, 2, 2]"),
        (lambda vectors: [sorted(v, reverse=True) for v in kept(vectors)], "unchanged"),
        (lambda vectors: vectors, "You kept [1, 4, 1], but [2, 2, 2] dominates it"),
        (lambda vectors: list(kept(vectors))[::-1], "in the given order"),
    ],
}
RIGHT = {
    "4.6": [["Tom", "Ray", "Vic", "Sam"], ("Vic", "Ray", "Tom", "Sam")],
    "4.4": [np.array([20] * 11 + [12] * 9), (Fraction(1),) * 12 + (Fraction(3, 5),) * 6 + (0, 0)],
    "4.5": [mix, lambda ours, rivals: iter(mix(ours, rivals))],
    "4.1": [0.1 ** np.arange(20), (Fraction(1, 20**i) for i in range(20)), gl.geometric_weights(0.05)],
    "4.2": [lambda vectors, k: least(totals(vectors, k)), lambda vs, k: iter(least(totals(vs, k)))],
    "4.3": [kept, lambda vectors: np.array(list(kept(vectors))), lambda vectors: map(tuple, kept(vectors))],
}
