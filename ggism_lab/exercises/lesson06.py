from fractions import Fraction
from typing import Any

from scipy.optimize import linprog

from .. import Market, Program, readable, rotation_poset
from . import samples
from .checking import agreeing, prediction, satisfying
from .values import is_list_of, same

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


def _judge_shares(y: Any, market: Market, k: int) -> str | None:
    poset, program = rotation_poset(market), Program()
    if not is_list_of(y, int | float | Fraction) or len(y) != len(poset.rotations):
        return f"a list of the shares, one for each rotation (this market has {len(poset.rotations)})"
    if not all(-1e-6 <= share <= 1 + 1e-6 for share in y):
        return "shares between 0 and 1"
    shares, score = [program.variable(high=1) for _ in y], program.variable()
    for earlier, later in poset.graph.edges:
        if y[later.index] > y[earlier.index] + 1e-6:
            return f"no larger a share for {later.name} than for {earlier.name}, which precedes it"
        program.require(shares[later.index] <= shares[earlier.index])
    for side in _sides(market, shares):
        line, above = program.variable(), [program.variable() for _ in side]
        for value, part in zip(side, above):
            program.require(part >= value - line)
        program.require(score >= k * line + sum(above))
    program.minimise(score)
    least = linprog(**program.for_linprog()).fun
    found = max(sum(sorted(side)[-k:]) for side in _sides(market, y))
    return None if same(found, least) else f"shares that score {readable(least)}, not {readable(found)}"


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
            "Evenly spaced thresholds miss shares that are close together.": (
                lambda y: len({_rounded(y, step / 10) for step in range(1, 11)})
            ),
        },
    ),
    "6.3": agreeing(
        lambda: zip([0.5, 0.25, 0.75, 0.1, 0.6]),
        lambda theta: 1 / min(theta, 1 - theta),
        {
            "That covers the men. What can rounding down do to a woman?": lambda theta: 1 / theta,
            "That covers the women. What can rounding up do to a man?": lambda theta: 1 / (1 - theta),
            "The factor must hold for both sides at once.": lambda theta: 1 / max(theta, 1 - theta),
        },
    ),
    "6.4": satisfying(
        lambda: [(market, k) for market in samples.markets()[1::2] for k in (1, 3) if k <= len(market.men)],
        _judge_shares,
    ),
}
