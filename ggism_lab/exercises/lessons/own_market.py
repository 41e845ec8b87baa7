"""The checks of lesson 09."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import permutations
from typing import Any

from ... import Market, Matching, example, gale_shapley, random_market, rotation_poset, stable_matchings
from ...market import Name
from .. import samples
from ..checking import agreeing, judged, prediction, vetted
from ..values import is_list_of


def _count_with_one_list(n: int) -> int:
    mentors = random_market(n).men
    return len(list(stable_matchings(Market(mentors, dict.fromkeys(mentors["m1"], list(mentors))))))


def _moved_men(market: Market) -> set[Name]:
    return {man for rotation in rotation_poset(market).rotations for man, _ in rotation.pairs}


def _with_and_without_singles() -> Iterator[tuple[Market]]:
    yield (Market({"Al": ["Cy"], "Bo": ["Cy"]}, {"Cy": ["Al", "Bo"]}),)
    yield from zip([*samples.markets(), example("two_singles")])


def _chance_of_robot(*lists: str) -> Fraction:
    """The share of the fairest ways to place the most students in which the first gets Robot."""
    outcomes = []
    for projects in permutations("RGM"):
        ranks = [own.index(project) + 1 for own, project in zip(lists, projects) if project in own]
        outcomes.append(((-len(ranks), sorted(ranks, reverse=True)), projects[0] == "R"))
    best = [gets_robot for merit, gets_robot in outcomes if merit == min(outcomes)[0]]
    return Fraction(sum(best), len(best))


def _judge_lie(ranking: Any) -> str | None:
    if not is_list_of(ranking, str):
        return "Give a list of names in quotes, best first."
    market = example("three_couples")
    told = vetted(Market, market.men, {**market.women, "Yara": [name.strip().title() for name in ranking]})
    partner = {woman: man for man, woman in gale_shapley(told).pairs.items()}.get("Yara")
    return None if partner == market.women["Yara"][0] else f"With that list Yara gets {partner or 'nobody'}."


def _markets_and_matchings(generated: list[Market]) -> Iterator[tuple[Market, Matching]]:
    for market in [*generated, example("two_singles"), example("class_survey")]:
        matchings = list(stable_matchings(market))
        yield market, matchings[(len(matchings) - 1) // 2]
    yield samples.too_many_to_list(), gale_shapley(samples.too_many_to_list())


def _cut_lists(market: Market, matching: Matching, is_longest: bool = True) -> dict[Name, list[Name]]:
    partners: dict[Name, set[Name]] = {}
    for rotation in rotation_poset(market).rotations:
        for man, woman in [*rotation.pairs, *rotation.new_pairs]:
            partners.setdefault(woman, set()).add(man)
    lists = {}
    for woman, men in partners.items():
        best, second, *_ = sorted(men, key=market.women[woman].index)
        if matching.pairs[best] != woman:
            length = market.women.rank(woman, second) - 1 if is_longest else market.women.rank(woman, best)
            lists[woman] = list(market.women[woman][:length])
    return lists


CHECKS = {
    "9.1": prediction(
        lambda: [_count_with_one_list(n) for n in (3, 30)], "Whom must the top of the shared list get?"
    ),
    "9.2": agreeing(
        _with_and_without_singles,
        lambda market: set(gale_shapley(market).pairs) - _moved_men(market),
        {
            "Those are the men whose partner does change.": _moved_men,
            "Those are the men who do change partners, and the single ones.": lambda market: (
                _moved_men(market) | set(gale_shapley(market).single_men)
            ),
            "Leave out the single men, who have no partner.": lambda market: (
                set(market.men) - _moved_men(market)
            ),
        },
        says="The men who have the same partner in every stable matching are {}.",
    ),
    "9.3": judged(_judge_lie, {"Her list need not name everybody.": ["Carl", "Ben", "Ali"]}),
    "9.4": agreeing(
        lambda: _markets_and_matchings(samples.markets()),
        _cut_lists,
        {
            "Those lists work, but some could be longer.": partial(_cut_lists, is_longest=False),
            "A woman who already has her best stable partner has nothing to gain.": lambda market, _: (
                _cut_lists(market, gale_shapley(market))
            ),
        },
        says="The women who can gain, with their longest safe lists, are {}.",
    ),
    "9.5": prediction(
        lambda: [
            round(60 * _chance_of_robot(*lists))
            for lists in [("RGM", "RGM", "RGM"), ("R", "RGM", "RGM"), ("R", "R", "RGM"), ("RGM", "R", "RGM")]
        ],
        "First find the matchings that place the most students. The draw treats alike those who are alike.",
        {"Giving Robot to anyone else would leave one more student without a place.": [..., 20, 20, 20]},
    ),
}
UNSEEN = {
    "9.2": lambda: zip(samples.unseen_markets()),
    "9.4": lambda: _markets_and_matchings(samples.unseen_markets()),
}
