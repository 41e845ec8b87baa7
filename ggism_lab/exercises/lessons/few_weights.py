"""The checks of lesson 07."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from ... import example, ggi, minmax, random_market, rotation_poset, solve, worst_off_tree
from ...market import Market, Pair
from ...poset import RotationPoset
from .. import samples
from ..checking import agreeing, judged, prediction, satisfying
from ..values import is_list_of, same

TREES = [([[3]], [2]), ([[10, 7], [9, 5]], [2, 1]), ([[9, 9], [10, 4]], [3, 1]), ([[8, 8], [10, 5]], [3, 1])]
TREES += [([[6, 5, 5], [7, 5, 1], [8, 4, 4]], weights) for weights in ([1, 1, 1], [3, 2, 1], [9, 2, 1])]
TRADE_OFFS_FORM = "Return a set of pairs, each (worst rank of a man, worst rank of a woman)."
WHERE_TO_LOOK = {
    "ρ1": "The node gives m4 his eighth choice. Does he have it before ρ1, or after?",
    "ρ2": "The limit is 5. Is anyone unnamed beyond the limit before ρ2, or after it? Rank 5 is within it.",
    "ρ3": "The node gives w2 her fifth choice. Does she have it before ρ3, or after?",
    "ρ4": "The limit is 5. Is anyone unnamed beyond the limit before ρ4, or after it?",
}


def _leaf_counts() -> list[int]:
    sizes = [("ten_couples", 1), ("three_couples", 1), ("three_couples", 2)]
    return [len(list(worst_off_tree(example(name)).vectors(k))) for name, k in sizes]


def _settled() -> list[set[str]]:
    tree = worst_off_tree(random_market(8, seed=870))
    leaves = {tuple(triple[:3] for triple in leaf): leaf for leaf in tree.vectors(2)}
    node = leaves[(8, "m4", "w5"), (5, "w2", "m7")]
    return [{rotation.name for rotation in group} for group in (tree.mandatory(node), tree.forbidden(node))]


def _judge_marks(answer: Any) -> str | None:
    form = "Give two sets of names from ρ1 to ρ4: the mandatory rotations, and then the forbidden ones."
    if not is_list_of(answer, list | tuple) or len(answer) != 2:
        return form
    if any(name not in list(WHERE_TO_LOOK) for group in answer for name in group):
        return form
    right = _settled()
    for name, hint in WHERE_TO_LOOK.items():
        if _mark(name, answer) != _mark(name, right):
            return f"You have {name} as {_mark(name, answer)}, and it is not. {hint}"
    return None


def _mark(name: str, groups: Any) -> str:
    marks = [mark for mark, group in zip(["mandatory", "forbidden"], groups) if name in group]
    return " and ".join(marks) or "free"


def _helping_women_at_the_limit(poset: RotationPoset, limit: int) -> bool:
    women = poset.market.women
    chosen = {r for r in poset.rotations if any(women.rank(w, m) >= limit for m, w in r.pairs)}
    return max(poset.matching(chosen.union(*map(poset.ancestors, chosen))).ranks) <= limit


def _promises(markets: list[Market]) -> Iterator[tuple[RotationPoset, list[Pair]]]:
    for poset in map(rotation_poset, markets):
        halfway = poset.matching(poset.rotations[: len(poset.rotations) // 2])
        couples = list(halfway.pairs.items())
        yield from ((poset, promised) for promised in [[], couples[:1], couples[1::3]])


def _trade_offs(poset: RotationPoset, promised: list[Pair], keeps_them: bool = True) -> set[tuple[int, int]]:
    """For each limit on the women's ranks, try the fewest rotations that keep it.

    Without `keeps_them`, the promised couples are made, but may be broken again, which is a likely slip.
    """
    women, found = poset.market.women, set()
    makers = {maker for couple in promised if (maker := poset.get_break[couple][0])}
    for limit in range(1, max(poset.man_optimal.ranks) + 1):
        needed = {r for r in poset.rotations if any(women.rank(w, m) > limit for m, w in r.pairs)}
        needed |= makers
        matching = poset.matching(needed.union(*map(poset.ancestors, needed)))
        if not keeps_them or all(matching.pairs[man] == woman for man, woman in promised):
            men_ranks, women_ranks = matching.side_ranks
            found.add((max(men_ranks), max(women_ranks)))
    return {pair for pair in found if not any(_beats(other, pair) for other in found)}


def _beats(pair: tuple[int, int], other: tuple[int, int]) -> bool:
    return pair != other and pair[0] <= other[0] and pair[1] <= other[1]


def _judge_trade_offs(
    answer: Any, poset: RotationPoset, promised: list[Pair], keeps_them: bool = True
) -> str | None:
    if not isinstance(answer, list | tuple):  # a set has been made into a list
        return TRADE_OFFS_FORM
    if not all(is_list_of(pair, int | float) and len(pair) == 2 for pair in answer):
        return TRADE_OFFS_FORM
    given, right = set(map(tuple, answer)), _trade_offs(poset, promised, keeps_them)
    if given - right:
        pair = min(given - right)
        if better := [other for other in right if _beats(other, pair)]:
            return f"{pair} must go: a matching that keeps the promises beats it with {min(better)}."
        return f"No stable matching that keeps the promises is as good as {pair}."
    if missing := right - given:
        return f"{min(missing)} is missing. A matching that keeps the promises has it, and none beats it."
    return None


def _with_sides_exchanged(answer: Any, poset: RotationPoset, promised: list[Pair]) -> str | None:
    exchanged = {(hers, his) for his, hers in _trade_offs(poset, promised)}
    return None if same(answer, exchanged) else "the pairs the other way round"


def _only_the_ends(answer: Any, poset: RotationPoset, promised: list[Pair]) -> str | None:
    right = _trade_offs(poset, promised)
    return None if same(answer, {min(right), max(right)}) else "the two ends"


TRADE_OFFS_SLIPS = {
    "Yours ignores the promises.": lambda answer, poset, _: _judge_trade_offs(answer, poset, []),
    "Yours makes the promised couples, but then breaks them. Which rotations are forbidden?": (
        partial(_judge_trade_offs, keeps_them=False)
    ),
    "The men's worst rank comes first in a pair.": _with_sides_exchanged,
    "Yours has only the two ends of the trade-off. Note the pair in every round.": _only_the_ends,
}


CHECKS = {
    "7.1": prediction(
        _leaf_counts,
        "List the leaves that each matching fits, with ties in every order. Count each leaf once.",
        {
            "Matchings with the same worst-off person and partner share one leaf.": [5, ..., ...],
            "When people tie for worst off, each of them starts a leaf of their own.": [..., 3, ...],
            "Two tied people can come in either order, and each order is a leaf.": [..., ..., 21],
        },
    ),
    "7.2": agreeing(
        lambda: TREES,
        lambda leaves, weights: min(ggi(leaf, weights) for leaf in leaves),
        {
            "The best first rank need not win.": lambda leaves, weights: ggi(min(leaves), weights),
            "The leaf with the least sum need not win. Compare the leaves by their GGI.": (
                lambda leaves, weights: ggi(min(leaves, key=sum), weights)
            ),
            "That is the best leaf. Return its GGI.": (
                lambda leaves, weights: min(leaves, key=lambda leaf: ggi(leaf, weights))
            ),
        },
        says="The best of these leaves has a GGI of {}.",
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
            ),
            "Someone whose rank is exactly the limit is within it.": (
                lambda poset, limit: minmax(poset.market).value < limit
            ),
            "A woman who is exactly at the limit needs no help, and helping her may harm a man.": (
                _helping_women_at_the_limit
            ),
            "Yours looks only at the women. Has helping them taken a man beyond the limit?": (
                lambda poset, limit: max(poset.woman_optimal.women_ranks.values()) <= limit
            ),
        },
        without=[minmax, solve, worst_off_tree],
        says="Does some stable matching keep everyone within this limit? The answer is {}.",
    ),
    "7.4": judged(_judge_marks),
    "7.5": satisfying(
        lambda: _promises([*samples.markets(), samples.too_many_to_list()]),
        _judge_trade_offs,
        TRADE_OFFS_SLIPS,
    ),
}
UNSEEN = {
    "7.2": lambda: product([[[9, 6, 2], [7, 7, 6], [8, 5, 5]]], [[1, 1, 1], [4, 1, 1], [5, 4, 1]]),
    "7.3": lambda: product(map(rotation_poset, samples.unseen_markets()), range(2, 7)),
    "7.5": lambda: _promises(samples.unseen_markets()),
}
