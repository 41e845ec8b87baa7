from typing import Any

from .. import Market, gale_shapley, proposals, rotation_poset
from . import samples
from .checking import agreeing, prediction, satisfying


def _proposals_with_one_list(n: int) -> int:
    everyone = dict.fromkeys(range(n), range(n))
    return len(list(proposals(Market(everyone, everyone))))


def _judge_lopsided(market: Any, n: int) -> str | None:
    if not isinstance(market, Market) or not len(market.men) == len(market.women) == n:
        return f"a gl.Market with {n} men and {n} women"
    ranks, wanted = list(gale_shapley(market).ranks), [1] * n + [n] * n
    return None if ranks == wanted else f"Gale–Shapley to give the ranks {wanted} (men first), not {ranks}"


CHECKS = {
    "1.1": prediction(
        lambda: [_proposals_with_one_list(n) for n in (2, 4, 10)],
        "A man who ends with his third choice has made three proposals.",
        {"A man stops proposing once he is kept.": [4, 16, 100], "Accepted proposals count too.": [1, 6, 45]},
    ),
    "1.2": agreeing(
        lambda: zip([*samples.markets(), samples.too_many_to_list()]),
        lambda market: not rotation_poset(market).rotations,
        {"Yours is True for every market. Did each side get a turn to propose?": lambda market: True},
    ),
    "1.3": satisfying(lambda: zip(range(2, 8)), _judge_lopsided),
}
