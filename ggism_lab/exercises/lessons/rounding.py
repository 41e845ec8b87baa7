"""The checks of lesson 06."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from itertools import product
from typing import Any

from ... import Market, Program, rotation_poset
from ...lazy import optimize
from .. import samples
from ..checking import agreeing, prediction, satisfying
from ..values import is_list_of, same, written

Groups = Callable[[list[Any], list[Any]], list[list[Any]]]

SHARES = [[0.5], [0], [1], [0.5, 0.5], [0.42, 0.47], [0.50001, 0.50002], [0.75, 0.25, 0], [1, 0.6, 0.6, 0.2]]


def _rounded(y: list[float], threshold: float) -> frozenset[int]:
    return frozenset(i for i, share in enumerate(y) if share >= threshold)


def _sides(market: Market, y: list[Any]) -> list[list[Any]]:
    """The men's and the women's disutilities, for shares that are numbers or variables."""
    poset = rotation_poset(market)
    d: list[Any] = list(poset.man_optimal.ranks)
    for rotation, share in zip(poset.rotations, y):
        for person, before, after in rotation.moves:
            d[person] += share * (after - before)
    return [d[: len(d) // 2], d[len(d) // 2 :]]


def _each_side(men: list[Any], women: list[Any]) -> list[list[Any]]:
    return [men, women]


@cache
def _least_score(market: Market, k: int, groups: Groups, is_sum: bool) -> float:
    poset, program = rotation_poset(market), Program()
    shares, score = [program.variable(high=1) for _ in poset.rotations], program.variable()
    for earlier, later in poset.arcs:
        program.require(shares[later] <= shares[earlier])
    totals = []
    for group in groups(*_sides(market, shares)):
        line, above = program.variable(), [program.variable() for _ in group]
        for value, part in zip(group, above):
            program.require(part >= value - line)
        totals.append(k * line + sum(above))
        program.require(score >= totals[-1])
    program.minimise(sum(totals) if is_sum else score)
    return optimize.linprog(**program.for_linprog()).fun


def _judge_shares(
    y: Any, market: Market, k: int, groups: Groups = _each_side, is_sum: bool = False
) -> str | None:
    """The score is the largest of the groups' worst-k totals. Other groups, or their sum, are slips."""
    poset = rotation_poset(market)
    if isinstance(y, dict):
        return "That is a dictionary. Return a list of its values, in the order of the rotations."
    if not is_list_of(y, int | float | Fraction) or len(y) != len(poset.rotations):
        return f"Return a list of numbers, one for each rotation. This market has {len(poset.rotations)}."
    if not all(-1e-6 <= share <= 1 + 1e-6 for share in y):
        return "Every share must be between 0 and 1."
    for earlier, later in poset.graph.edges:
        if y[later.index] > y[earlier.index] + 1e-6:
            return (
                f"{later.name} has a larger share than {earlier.name}, which precedes it. Require the arrows."
            )
    totals = [sum(sorted(group)[-k:]) for group in groups(*_sides(market, y))]
    found = sum(totals) if is_sum else max(totals)
    least = _least_score(market, k, groups, is_sum)
    if same(found, least):
        return None
    return f"These shares score {written(found)}, but other shares bring it down to {written(least)}."


def _all_whole(y: Any, market: Market, k: int) -> str | None:
    if not is_list_of(y) or len(y) != len(rotation_poset(market).rotations):
        return "shares"
    return None if all(same(share, 0) or same(share, 1) for share in y) else "whole shares"


def _ignoring_k(y: Any, market: Market, k: int) -> str | None:
    return _judge_shares(y, market, 1)


SHARES_SLIPS = {
    "Those shares are best for the men. Does the score cover the women's total, and do you minimise it?": (
        partial(_judge_shares, groups=lambda men, women: [men])
    ),
    "Those shares are best for the women. Does the score cover the men's total too?": (
        partial(_judge_shares, groups=lambda men, women: [women])
    ),
    "Those shares are best for the k worst-off of everybody. Each side needs its own total.": (
        partial(_judge_shares, groups=lambda men, women: [men + women])
    ),
    "Those shares are best for the sum of the two totals. The score is the larger of them.": (
        partial(_judge_shares, is_sum=True)
    ),
    "Those shares are best for k = 1. Does each side's bill pay for its line k times?": _ignoring_k,
    "Your shares are always 0 or 1. In a relaxation they may be fractions.": _all_whole,
}
CHECKS = {
    "6.1": prediction(
        lambda: [len(_rounded([0.9, 0.5, 0.5, 0.2], threshold)) for threshold in (0.1, 0.5, 0.7)],
        "A rotation is eliminated when its share reaches the threshold.",
        {"A share that equals the threshold is rounded up.": [..., 1, ...]},
    ),
    "6.2": agreeing(
        lambda: zip(SHARES),
        lambda y: len({_rounded(y, threshold) for threshold in [*y, 1] if threshold > 0}),
        {
            "Can any threshold change what happens to a share of 0, or of 1?": lambda y: len(set(y)) + 1,
            "One share can be rounded up or down, which makes two matchings.": lambda y: len(set(y)),
            "Equal shares are always rounded the same way, so they count once.": (
                lambda y: 1 + sum(0 < share < 1 for share in y)
            ),
            "Evenly spaced thresholds miss shares that are close together.": (
                lambda y: len({_rounded(y, step / 10) for step in range(1, 11)})
            ),
        },
        says="The number of different sets that the thresholds choose is {}.",
    ),
    "6.3": agreeing(
        lambda: zip([0.5, 0.25, 0.75, 0.1, 0.6]),
        lambda theta: 1 / min(theta, 1 - theta),
        {
            "That covers the men. What can rounding down do to a woman?": lambda theta: 1 / theta,
            "That covers the women. What can rounding up do to a man?": lambda theta: 1 / (1 - theta),
            "The factor must hold for both sides at once.": lambda theta: 1 / max(theta, 1 - theta),
            "The 2 came from rounding ½ up to 1. By what factor does a share of theta grow?": lambda theta: 2,
        },
        says="At this threshold, rounding can multiply a disutility by up to {}.",
    ),
    "6.4": satisfying(
        lambda: [(market, k) for market in samples.markets()[1::2] for k in (1, 3) if k <= len(market.men)],
        _judge_shares,
        SHARES_SLIPS,
    ),
}
UNSEEN = {
    "6.2": lambda: zip([[0.3, 0.3, 0], [1, 1, 0.125], [0.9, 0.8, 0.7, 0.7, 0.1], [1, 0]]),
    "6.3": lambda: zip([0.2, 0.4, 0.875]),
    "6.4": lambda: product(samples.unseen_markets()[::3], (2, 4)),
}
