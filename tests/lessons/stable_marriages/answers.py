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


def shortened(market, banned):
    women = {w: [m for m in choices if (m, w) not in banned] for w, choices in market.women.items()}
    return gl.gale_shapley(gl.Market(market.men, women))


def allowed(market, banned):
    return (m for m in gl.stable_matchings(market) if not banned & set(m.pairs.items()))


def by_striking_off(market, banned):
    """Whoever holds a banned partner cuts her list there, and the men propose afresh."""
    women = dict(market.women)
    while True:
        wife = gl.gale_shapley(gl.Market(market.men, women)).pairs
        if not banned & set(wife.items()):
            return {} if gl.blocking_pairs(market, wife) else wife.items()
        women |= {w: women[w][: women[w].index(m)] for m, w in banned & set(wife.items())}


WRONG = {
    "1.1": [([4, 16, 100], "stops proposing"), ([1, 6, 45], "Accepted"), ([2, 4, 10], "third choice")],
    "1.2": [
        (lambda market: not gl.blocking_pairs(market, gl.gale_shapley(market)), "every market"),
        (lambda market: len(list(gl.stable_matchings(market))) == 1, "over a million"),
        (
            lambda m: gl.gale_shapley(m).pairs["m1"] == gl.gale_shapley(m, "women").pairs["m1"],
            "more than one stable matching",
        ),
        (tries_every_matching, "try every matching"),
    ],
    "1.3": [
        (lambda n: gl.Market(shifted(n, 0), shifted(n, 0)), "the woman 0 choice 1, and not choice 2"),
        (lambda n: gl.Market(shifted(2, 0), shifted(2, 1)), "3 men and 3 women"),
        (lambda n: (shifted(n, 0), shifted(n, 1)), "a gl.Market"),
    ],
    "1.4": [
        (("Adam", "Hana"), "Both must gain"),
        (("Fred", "June"), "prefers his own"),
        (("Adam", "Kira"), "a couple already"),
        (("Bram", "Drew"), "one man and one woman"),
    ],
    "1.5": [
        (shortened, "can still block"),
        (lambda m, b: dict(zip(m.men, m.women)), "banned couple"),
        (lambda m, b: max(allowed(m, b), key=lambda x: sum(x.side_ranks[0]), default={}), "men do better"),
        (lambda m, b: {w: man for man, w in gl.gale_shapley(m).pairs.items()}, "not a matching"),
        (lambda m, b: by_striking_off(m, b) or gl.gale_shapley(m), "every stable matching has a banned"),
        (lambda m, b: {} if b & set(gl.gale_shapley(m).pairs.items()) else gl.gale_shapley(m), "another one"),
        (lambda m, b: min(allowed(m, b), key=lambda x: sum(x.side_ranks[0]), default={}), "over a million"),
    ],
}
RIGHT = {
    "1.4": [["June", "Bram"], np.array(["Bram", "June"])],
    "1.5": [
        lambda m, b: dict(by_striking_off(m, b)),
        lambda m, b: dict.fromkeys(m.men) | dict(by_striking_off(m, b)),
        lambda m, b: gl.Matching(m, dict(by_striking_off(m, b))),
    ],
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
