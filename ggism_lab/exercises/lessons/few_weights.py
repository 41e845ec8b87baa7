from collections.abc import Iterator

from ... import example, ggi, minmax, random_market, rotation_poset, solve, worst_off_tree
from ...market import Pair
from ...poset import RotationPoset
from .. import samples
from ..checking import agreeing, prediction

TREES = [([[3]], [2]), ([[10, 7], [9, 5]], [2, 1]), ([[9, 9], [10, 4]], [3, 1]), ([[8, 8], [10, 5]], [3, 1])]
TREES += [([[6, 5, 5], [7, 5, 1], [8, 4, 4]], weights) for weights in ([1, 1, 1], [3, 2, 1], [9, 2, 1])]


def _leaf_counts() -> list[int]:
    sizes = [("ten_couples", 1), ("three_couples", 1), ("three_couples", 2)]
    return [len(list(worst_off_tree(example(name)).vectors(k))) for name, k in sizes]


def _settled() -> list[set[str]]:
    tree = worst_off_tree(random_market(8, seed=870))
    [node] = [
        v for v in tree.vectors(2) if [triple[:3] for triple in v] == [(8, "m4", "w5"), (5, "w2", "m7")]
    ]
    return [{rotation.name for rotation in group} for group in (tree.mandatory(node), tree.forbidden(node))]


def _promises() -> Iterator[tuple[RotationPoset, list[Pair]]]:
    for poset in map(rotation_poset, [*samples.markets(), samples.too_many_to_list()]):
        halfway = poset.matching(poset.rotations[: len(poset.rotations) // 2])
        couples = list(halfway.pairs.items())
        yield from ((poset, promised) for promised in [[], couples[:1], couples[1::3]])


def _trade_offs(poset: RotationPoset, promised: list[Pair]) -> set[tuple[int, int]]:
    """For each limit on the women's ranks, try the fewest rotations that keep it."""
    women, found = poset.market.women, set()
    for limit in range(1, max(poset.man_optimal.ranks) + 1):
        needed = {r for r in poset.rotations if any(women.rank(w, m) > limit for m, w in r.pairs)}
        needed |= {get for get, _ in map(poset.get_break.__getitem__, promised) if get}
        matching = poset.matching(needed.union(*map(poset.ancestors, needed)))
        if all(matching.pairs[man] == woman for man, woman in promised):
            men_ranks, women_ranks = matching.side_ranks
            found.add((max(men_ranks), max(women_ranks)))
    return {(a, b) for a, b in found if not any(c <= a and d <= b for c, d in found - {(a, b)})}


CHECKS = {
    "7.1": prediction(
        _leaf_counts,
        "List the leaves that each matching fits, with ties in every order. Count each leaf once.",
        {"Two tied people can come in either order, and each order is a leaf.": [..., ..., 21]},
    ),
    "7.2": agreeing(
        lambda: TREES,
        lambda leaves, weights: min(ggi(leaf, weights) for leaf in leaves),
        {"The best first rank need not win.": lambda leaves, weights: ggi(min(leaves), weights)},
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
    "7.4": prediction(
        _settled,
        "Answer 1 is the mandatory rotations, and answer 2 the forbidden ones. Apply one rule at a time.",
        {"The couples rule is not all. Is anyone unnamed beyond the limit?": [{"ρ1"}, {"ρ3"}]},
    ),
    "7.5": agreeing(
        _promises, _trade_offs, {"Yours ignores the promises.": lambda poset, _: _trade_offs(poset, [])}
    ),
}
