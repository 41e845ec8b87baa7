"""The checks of lesson 01, on stable matchings and Gale–Shapley."""

from collections.abc import Collection, Iterator
from itertools import combinations
from typing import Any

from ... import Market, Matching, blocking_pairs, example, gale_shapley, proposals, rotation_poset
from ...market import Pair
from .. import samples
from ..checking import judged, prediction, same_as, satisfying
from ..values import is_list_of, same, written


def _proposals_with_one_list(n: int) -> int:
    everyone = dict.fromkeys(range(n), range(n))
    return len(list(proposals(Market(everyone, everyone))))


def _judge_uniqueness(answer: Any, market: Market) -> str | None:
    has_one = not rotation_poset(market).rotations
    if same(answer, has_one):
        return None
    return f"This market has {'exactly' if has_one else 'more than'} one stable matching."


def _judge_lopsided(market: Any, n: int) -> str | None:
    if not isinstance(market, Market) or not len(market.men) == len(market.women) == n:
        return f"Return a gl.Market with {n} men and {n} women."
    if market.has_ties or market.has_places:
        return "Give everyone one partner, and a list with no ties."
    result = gale_shapley(market)
    if result.single_men:
        return f"Gale–Shapley leaves the man {result.single_men[0]!r} single."
    for who, ranks, wanted in [("man", result.men_ranks, 1), ("woman", result.women_ranks, n)]:
        for name, rank in ranks.items():
            if rank != wanted:
                return f"Gale–Shapley gives the {who} {name!r} choice {rank}, and not choice {wanted}."
    return None


def _judge_blocking(answer: Any) -> str | None:
    market = example("six_couples")
    wife = dict(zip(market.men, ["Kira", "Lucy", "Gail", "June", "Iris", "Hana"]))
    names = answer if is_list_of(answer, str) and len(answer) == 2 else ()
    men, women = ([name for name in names if name in side] for side in market.sides())
    if not men or not women:
        return "Pick one man and one woman."
    [man], [woman] = men, women
    if (man, woman) in blocking_pairs(market, wife):
        return None
    if wife[man] == woman:
        return f"{man} and {woman} are a couple already."
    if market.men.rank(man, woman) > market.men.rank(man, wife[man]):
        return f"{man} prefers his own partner to {woman}. Look only before the green name in his list."
    return f"{man} would rather have {woman}, but she prefers her own partner to him. Both must gain."


def _bans(generated: list[Market]) -> Iterator[tuple[Market, set[Pair]]]:
    markets = [*generated, example("two_singles"), example("six_couples")]
    for market in sorted(markets, key=lambda market: len(market.men)):
        couples = list(rotation_poset(market).get_break)
        yield market, {(man, woman) for man in market.men for woman in market.women} - set(couples)
        for size in (0, 1, 2):
            yield from ((market, set(banned)) for banned in list(combinations(couples, size))[:12])
    yield samples.too_many_to_list(), {(0, 0), (38, 38)}
    yield samples.too_many_to_list(), {(38, 38), (38, 39)}


def _best_allowed(market: Market, banned: Collection[Pair]) -> Any:
    poset = rotation_poset(market)
    matching = poset.man_optimal
    while pair := next((pair for pair in matching.pairs.items() if pair in banned), None):
        _, breaker = poset.get_break[pair]
        if breaker is None:
            return {}
        matching = poset.matching({*poset.closed_set(matching), *poset.ancestors(breaker), breaker})
    return matching


def _judge_allowed(answer: Any, market: Market, banned: Collection[Pair]) -> str | None:
    best = _best_allowed(market, banned)
    if isinstance(answer, dict):
        answer = {man: woman for man, woman in answer.items() if woman is not None}
    if same(answer, best):
        return None
    if best == {}:
        return "Here every stable matching has a banned couple, so the answer is {}."
    if answer == {}:
        return f"There is a stable matching with no banned couple: {written(best)}."
    try:
        matching = Matching(market, answer)
    except ValueError as fault:
        return f"That is not a matching. {fault}"
    for man, woman in matching.pairs.items():
        if (man, woman) in banned:
            return f"{man!r} and {woman!r} are a banned couple."
    if blocking := blocking_pairs(market, matching):
        man, woman = blocking[0]
        return f"That is not stable: {man!r} and {woman!r} block."
    return f"That is stable and allowed, but the men do better in {written(best)}."


def _with_shorter_lists(market: Market, banned: Collection[Pair]) -> Any:
    men = {man: [w for w in choices if (man, w) not in banned] for man, choices in market.men.items()}
    return gale_shapley(Market(men, market.women))


def _giving_up_early(market: Market, banned: Collection[Pair]) -> Any:
    return {} if set(gale_shapley(market).pairs.items()) & set(banned) else gale_shapley(market)


BANNED_SLIPS = {
    "You take banned pairs off the lists, but they can still block.": same_as(_with_shorter_lists),
    "When the man-optimal matching has a banned couple, another one may not.": same_as(_giving_up_early),
}
CHECKS = {
    "1.1": prediction(
        lambda: [_proposals_with_one_list(n) for n in (2, 4, 10)],
        "A man who ends with his third choice has made three proposals.",
        {
            "A man stops proposing while he is held.": [4, 16, 100],
            "Accepted proposals count too.": [1, 6, 45],
        },
    ),
    "1.2": satisfying(
        lambda: zip([*samples.markets(), samples.too_many_to_list()]),
        _judge_uniqueness,
        {
            "Yours is True for every market. Did each side get a turn to propose?": same_as(
                lambda market: True
            )
        },
    ),
    "1.3": satisfying(lambda: zip(range(2, 8)), _judge_lopsided),
    "1.4": judged(_judge_blocking),
    "1.5": satisfying(lambda: _bans(samples.markets()[:24]), _judge_allowed, BANNED_SLIPS),
}
UNSEEN = {
    "1.2": lambda: zip(samples.unseen_markets()),
    "1.3": lambda: zip([8, 11, 16]),
    "1.5": lambda: _bans(samples.unseen_markets()),
}
