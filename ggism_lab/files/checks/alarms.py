"""Signs that a market, although it could be read, is not the one that its files meant."""

import numpy as np

from ...flows import largest_matching
from ...market import Market
from ...tables import counted

_CHECK = "Check how the files were read before you trust the matching."


def alarms_of(market: Market) -> list[str]:
    """What looks wrong with a market: most of a side lists nobody, or under half the couples are possible.

    >>> alarms_of(Market({"Al": ["Di"], "Bo": [], "Cy": []}, {"Di": ["Al"]}))[0]
    'This looks wrong: 2 of the 3 men have an empty list. Check how the files were read before you trust
    the matching.'
    """
    for side in market.sides():
        empty = side.own_lengths.count(0)
        if 2 * empty > len(side):
            count = f"{empty:,} of the {len(side):,} {side.called} {'has' if empty == 1 else 'have'}"
            return [f"This looks wrong: {count} an empty list. {_CHECK}"]
    men, places = len(market.men), sum(market.women.places)
    half = (min(men, places) + 1) // 2
    if (placed := _most_placed(market, enough=half)) < half:
        few = f"at most {placed:,} of the {men:,} {market.men.called} can be placed"
        why = f"in the {counted(places, 'place')}, since so few pairs list each other"
        return [f"This looks wrong: {few} {why}. {_CHECK}"]
    return []


def _most_placed(market: Market, enough: int) -> int:
    """The size of the largest matching, stable or not, or `enough` if it is plainly as large as that."""
    men, women = market.sides()
    places = np.array([min(count, len(men)) for count in women.places], dtype=np.int32)
    pairs = (men.ranks > 0) & (women.ranks.T > 0) & (places > 0)
    # Letting people choose in turn settles nearly every market, and needs no scipy.
    left = places.copy()
    for acceptable in pairs:
        left[np.flatnonzero(acceptable & (left > 0))[:1]] -= 1
    if places.sum() - left.sum() >= enough:
        return enough
    student, host = np.nonzero(pairs)
    return largest_matching(student, host, places)
