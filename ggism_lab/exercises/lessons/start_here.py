"""The checks of lesson 00, on a first look at the GGI."""

from fractions import Fraction
from typing import Any

from ... import Pool, example, geometric_weights, ggi, stable_matchings
from .. import samples
from ..checking import agreeing, prediction


def _plans() -> list[Any]:
    ranks = [matching.ranks for matching in stable_matchings(example("three_couples"))]
    return [*map(sum, ranks), "ABC"[ranks.index(min(ranks, key=max))]]


def _explorer_winners() -> list[str]:
    pool = Pool(example("many_optima"))
    return [pool.names(pool.rank(geometric_weights(Fraction(q, 100))).winners) for q in (20, 55, 90)]


CHECKS = {
    "0.1": prediction(
        _plans,
        "Read the numbers inside the squares and circles of the three plans.",
        {"That is the men's total. Add the women's numbers too.": [3, 6, 9, ...]},
    ),
    "0.2": prediction(
        _explorer_winners,
        "That is not the fairest at this q. Set the slider, and read the name above the left-hand sum.",
    ),
    "0.3": agreeing(
        lambda: zip([*samples.vectors(2, 3), [2, 9, 5, 7, 1]]),
        lambda ranks: ggi(ranks, [1, 1]),
        {
            "Those are the two smallest: `sorted` puts them first.": lambda ranks: sum(sorted(ranks)[:2]),
            "The list does not come sorted.": lambda ranks: sum(ranks[:2]),
            "Two people can have the same rank, and both count.": lambda ranks: sum(sorted(set(ranks))[-2:]),
        },
        says="The two worst-off people's numbers add up to {}.",
    ),
}
UNSEEN = {
    "0.3": lambda: zip(samples.unseen_vectors(6, 10)),
}
