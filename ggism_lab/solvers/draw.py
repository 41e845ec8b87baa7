"""A draw that can be checked: a seed and the names decide between equally good matchings.

Every method settles a tie by the order in which people are numbered. So everyone gets a *ticket*, which is
a hash of the seed and their name, and the method is run on the market in the order of the tickets. It never
sees the order of the rows, and any order of the people is as likely as any other.
"""

import hashlib
import json
from numbers import Integral

import numpy as np

from ..arguments import quoted
from ..market import Market, Name, Side
from ..matching import Matching


def checked_seed(seed: object) -> int | None:
    """The seed as Python's own integer, or None."""
    if seed is None:
        return None
    if isinstance(seed, bool) or not isinstance(seed, Integral):
        raise ValueError(f"The seed must be a whole number, such as 7, or None, not {quoted(seed)}.")
    return int(seed)


def ticket(*parts: object) -> str:
    """The SHA-256 of the parts as a JSON list, which is the same in any process and on any machine.

    >>> ticket(7, 1, "Al") == hashlib.sha256(b'[7, 1, "Al"]').hexdigest()
    True
    """
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def in_drawn_order(market: Market, seed: int | None, keep_sides: bool = False) -> Market:
    """The same market with each side in the order of its tickets. With no seed, the market itself.

    Without places the two sides have the same role, so the side that holds the lowest ticket comes first.
    """
    if seed is None:
        return market
    sides = list(market.sides())
    if not market.has_places:
        # Which side came first may itself depend on the first row of a file.
        sides.sort(key=lambda side: sorted(map(json.dumps, side)))
    drawn = {
        side.label: sorted((ticket(seed, number, name), name) for name in side)
        for number, side in enumerate(sides, 1)
    }
    labels = market.labels if keep_sides or market.has_places else sorted(drawn, key=drawn.__getitem__)
    return market._reordered({label: [name for _, name in drawn[label]] for label in labels})


def in_given_order(matching: Matching, market: Market) -> Matching:
    """The couples of a matching of `in_drawn_order(market, seed)`, as a matching of the market itself."""
    if matching.market is market:
        return matching
    if matching.market.labels == market.labels:
        return Matching(market, matching.pairs)
    return Matching(market, {man: woman for woman, man in matching.pairs.items()})


def alike_but_apart(matching: Matching) -> tuple[Side, Name, Name] | None:
    """A side, and two of its people who are alike but fare differently: the better off, and the worse off.

    Two people are alike if they have the same places and the same possible partners, give those the same
    ranks, and are tied in each of their lists. They could swap partners, and no score would change.
    """
    market = matching.market
    if not market.has_ties:
        return None
    for side, other, got in zip(market.sides(), market.sides()[::-1], matching.own_ranks()):
        is_possible = (side.ranks > 0) & (other.ranks.T > 0) & np.array([count > 0 for count in other.places])
        given, received = side.ranks * is_possible, other.ranks.T * is_possible
        first_of_kind: dict[tuple[int, bytes, bytes], Name] = {}
        for name, places, own, theirs in zip(side, side.places, given, received):
            first = first_of_kind.setdefault((places, own.tobytes(), theirs.tobytes()), name)
            # An empty place is worse than any rank.
            outcomes = {person: (*got.get(person, ()), np.inf) for person in (first, name)}
            if outcomes[first] != outcomes[name]:
                better, worse = sorted(outcomes, key=outcomes.__getitem__)
                return side, better, worse
    return None
