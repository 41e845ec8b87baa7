import numpy as np

import ggism_lab as gl


def lasting(market):
    return gl.gale_shapley(market).pairs.items() & gl.gale_shapley(market, "women").pairs.items()


def best_is_worst(market):
    best, worst = (gl.gale_shapley(market, side).pairs for side in market.labels)
    return {man for man in market.men if best[man] == worst[man]}


def cut(market, matching, extra=0, after_best=False):
    """Each woman's stable partners, by their places in her list."""
    partners = {}
    for rotation in gl.rotation_poset(market).rotations:
        for man, woman in (*rotation.pairs, *rotation.new_pairs):
            partners.setdefault(woman, set()).add(market.women[woman].index(man))
    places = {woman: sorted(found) for woman, found in partners.items()}
    return {
        woman: market.women[woman][: best + 1 if after_best else second + extra]
        for woman, (best, second, *_) in places.items()
        if matching.pairs[market.women[woman][best]] != woman
    }


WRONG = {
    "9.1": [([3, 30], "shared list"), ([6, 1], "Answer 1"), ([1, 2], "Answer 2")],
    "9.2": [
        (
            lambda market: {m for m, rank in gl.gale_shapley(market).men_ranks.items() if rank == 1},
            "the same partner in every",
        ),
        (lambda market: set(gl.gale_shapley(market).pairs) - set(dict(lasting(market))), "does change"),
        (lasting, "matching are {'Al'}"),
        (lambda market: {*dict(lasting(market)), *gl.gale_shapley(market).single_men}, "single men"),
        (best_is_worst, "KeyError"),
    ],
    "9.3": [
        (["Carl", "Ben", "Ali"], "need not name everybody"),
        (["Carl", "Ali"], "Yara gets Ali"),
        (["Carl", "Ali", "Ben"], "Yara gets Ben"),
        (["Karl"], "spelling"),
        ("Carl", "a list of names"),
    ],
    "9.4": [
        (lambda market, matching: cut(market, matching, after_best=True), "could be longer"),
        (lambda market, matching: cut(market, matching, extra=1), "longest safe lists"),
        (lambda market, matching: cut(market, gl.gale_shapley(market)), "nothing to gain"),
    ],
    "9.5": [
        ([60, 60, 30, 0], "treats alike"),
        ([20, 20, 20, 20], "without a place"),
        ([20, 60, 60, 0], "Answer 3"),
        ([20, 60, 30, 20], "without a place"),
    ],
}
RIGHT = {
    "9.1": [(1, 1), np.ones(2)],
    "9.2": [
        lambda market: (man for man, _ in lasting(market)),
        lambda market: np.array(sorted(dict(lasting(market)), reverse=True)),
        lambda market: dict(lasting(market)).keys(),
    ],
    "9.5": [(20, 60, 30, 0), np.array([20.0, 60, 30, 0])],
    "9.3": [("Carl",), ["carl"], np.array(["Carl"]), {"Carl"}],
    "9.4": [cut, lambda market, matching: dict(reversed(cut(market, matching).items()))],
}
