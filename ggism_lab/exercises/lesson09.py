from typing import Any

from .. import Market, example, gale_shapley, random_market, rotation_poset, stable_matchings
from ..market import Name
from . import samples
from .checking import agreeing, judged, prediction, vetted
from .values import is_list_of


def _count_with_one_list(n: int) -> int:
    mentors = random_market(n).men
    return len(list(stable_matchings(Market(mentors, dict.fromkeys(mentors["m1"], list(mentors))))))


def _moved_men(market: Market) -> set[Name]:
    return {man for rotation in rotation_poset(market).rotations for man, _ in rotation.pairs}


def _judge_lie(ranking: Any) -> str | None:
    if not is_list_of(ranking, str):
        return "Give a list of names in quotes, best first."
    market = example("three_couples")
    told = vetted(Market, market.men, {**market.women, "Yara": [name.strip().title() for name in ranking]})
    partner = {woman: man for man, woman in gale_shapley(told).pairs.items()}.get("Yara")
    return None if partner == market.women["Yara"][0] else f"With that list Yara gets {partner or 'nobody'}."


CHECKS = {
    "9.1": prediction(
        lambda: [_count_with_one_list(n) for n in (3, 30)], "Whom must the top of the shared list get?"
    ),
    "9.2": agreeing(
        lambda: zip(samples.markets()),
        lambda market: set(market.men) - _moved_men(market),
        {"Those are the men whose partner does change.": _moved_men},
    ),
    "9.3": judged(_judge_lie, {"Her list need not name everybody.": ["Carl", "Ben", "Ali"]}),
}
