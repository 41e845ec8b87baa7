import numpy as np

import ggism_lab as gl


def lasting(market):
    return gl.gale_shapley(market).pairs.items() & gl.gale_shapley(market, "women").pairs.items()


WRONG = {
    "9.1": [([3, 30], "shared list"), ([6, 1], "Answer 1"), ([1, 2], "Answer 2")],
    "9.2": [
        (
            lambda market: {m for m, rank in gl.gale_shapley(market).men_ranks.items() if rank == 1},
            "expected",
        ),
        (lambda market: set(market.men) - {man for man, _ in lasting(market)}, "does change"),
        (lasting, "expected {'m1', 'm2'}"),
    ],
    "9.3": [
        (["Carl", "Ben", "Ali"], "need not name everybody"),
        (["Carl", "Ali"], "Yara gets Ali"),
        (["Carl", "Ali", "Ben"], "Yara gets Ben"),
        (["Karl"], "spelling"),
        ("Carl", "a list of names"),
    ],
}
RIGHT = {
    "9.1": [(1, 1), np.ones(2)],
    "9.2": [
        lambda market: (man for man, _ in lasting(market)),
        lambda market: np.array(sorted(dict(lasting(market)), reverse=True)),
        lambda market: dict(lasting(market)).keys(),
    ],
    "9.3": [("Carl",), ["carl"], np.array(["Carl"]), {"Carl"}],
}
