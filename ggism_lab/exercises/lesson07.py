from .. import example, ggi, minmax, rotation_poset, solve, worst_off_tree
from . import samples
from .checking import agreeing, prediction

TREES = [([[3]], [2]), ([[10, 7], [9, 5]], [2, 1]), ([[9, 9], [10, 4]], [3, 1]), ([[8, 8], [10, 5]], [3, 1])]
TREES += [([[6, 5, 5], [7, 5, 1], [8, 4, 4]], weights) for weights in ([1, 1, 1], [3, 2, 1], [9, 2, 1])]


def _leaf_counts() -> list[int]:
    sizes = [("ten_couples", 1), ("three_couples", 1), ("three_couples", 2)]
    return [len(list(worst_off_tree(example(name)).vectors(k))) for name, k in sizes]


CHECKS = {
    "7.1": prediction(
        _leaf_counts,
        "Go through the stable matchings, and count everyone who ties for worst off.",
        {"Two tied people can come in either order, and each order is a leaf.": [..., ..., 21]},
    ),
    "7.2": agreeing(
        lambda: TREES,
        lambda leaves, weights: min(ggi(leaf, weights) for leaf in leaves),
        {
            "The best first rank need not give the best total.": lambda leaves, weights: ggi(
                min(leaves), weights
            )
        },
    ),
    "7.3": agreeing(
        lambda: (
            (poset, limit)
            for poset in map(rotation_poset, [*samples.markets(), samples.too_many_to_list()])
            for limit in range(1, min(len(poset.market.men), 12) + 1)
        ),
        lambda poset, limit: minmax(poset.market).value <= limit,
        {
            "Yours gets no further than the man-optimal matching. Which rotations do the women need?": (
                lambda poset, limit: max(poset.man_optimal.ranks) <= limit
            )
        },
        without=[minmax, solve, worst_off_tree],
    ),
}
