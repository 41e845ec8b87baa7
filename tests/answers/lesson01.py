from itertools import islice, permutations

import numpy as np

import ggism_lab as gl


def shifted(n, by):
    return {i: [(i + by + k) % n for k in range(n)] for i in range(n)}


def tries_every_matching(market):
    everything = [dict(zip(market.men, wives)) for wives in permutations(market.women)]
    return sum(not gl.blocking_pairs(market, pairs) for pairs in everything) == 1


def with_names(n):
    men = {f"m{i}": [f"w{j}" for j in choices] for i, choices in shifted(n, 0).items()}
    return gl.Market(men, {f"w{i}": [f"m{j}" for j in choices] for i, choices in shifted(n, 1).items()})


WRONG = {
    "1.1": [([4, 16, 100], "stops proposing"), ([1, 6, 45], "Accepted"), ([2, 4, 10], "third choice")],
    "1.2": [
        (lambda market: not gl.blocking_pairs(market, gl.gale_shapley(market)), "every market"),
        (lambda market: len(list(gl.stable_matchings(market))) == 1, "over a million"),
        (
            lambda m: gl.gale_shapley(m).pairs["m1"] == gl.gale_shapley(m, "women").pairs["m1"],
            "expected False",
        ),
        (tries_every_matching, "try every matching"),
    ],
    "1.3": [
        (lambda n: gl.Market(shifted(n, 0), shifted(n, 0)), "not [1, 1, 1, 1]"),
        (lambda n: gl.Market(shifted(2, 0), shifted(2, 1)), "3 men and 3 women"),
        (lambda n: (shifted(n, 0), shifted(n, 1)), "a gl.Market"),
    ],
}
RIGHT = {
    "1.1": [np.array([3, 10, 55]), (n * (n + 1) / 2 for n in (2, 4, 10))],
    "1.2": [
        lambda m: np.all(np.array(gl.gale_shapley(m).ranks) == gl.gale_shapley(m, "women").ranks),
        lambda market: len(list(islice(gl.stable_matchings(market), 2))) == 1,
    ],
    "1.3": [
        with_names,
        lambda n: gl.Market(*({i: np.roll(np.arange(n), -i - by) for i in range(n)} for by in (0, 1))),
    ],
}
