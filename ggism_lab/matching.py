"""Who is with whom, and which pairs would rather be with each other."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import zip_longest
from types import MappingProxyType
from typing import Any, Self

import numpy as np

from .arguments import quoted, require_kind
from .market import Market, Name, Pair, Side, require_market
from .tables import Table, listed

SINGLE = -1


class Matching:
    """Couples of a market, stable or not. Whoever is in no couple is single.

    With places, someone on the second side can be in several couples, and has a rank for each.

    Parameters
    ----------
    market : Market
    pairs : dict
        From a name on the first side to that person's partner.

    Raises
    ------
    ValueError
        If a couple do not both list each other, or someone has more partners than places.

    Examples
    --------
    >>> market = Market(men={"Al": ["Bea", "Cy"]}, women={"Bea": ["Al"], "Cy": ["Al"]})
    >>> matching = Matching(market, {"Al": "Cy"})
    >>> matching.ranks, matching.single_women
    ((2, 1), ('Bea',))

    Notes
    -----
    O(n). This is the matrix x of Section 2 of Gilbert and Spanjaard, with singles allowed.
    """

    def __init__(self, market: Market, pairs: Mapping[Any, Name]) -> None:
        self.market = market
        self.wives = tuple(_wives(market, pairs))
        for m, w in self._couples():
            if not (market.men.ranks[m, w] and market.women.ranks[w, m]):
                raise ValueError(
                    f"{market.men.names[m]!r} and {market.women.names[w]!r} do not both list each other. "
                    "Pair them with others, or leave them single."
                )

    @classmethod
    def from_numbers(cls, market: Market, wives: Iterable[int]) -> Self:
        """Trust an algorithm's result: for each man, the number of his wife or SINGLE."""
        matching = cls.__new__(cls)
        matching.market, matching.wives = market, tuple(wives)
        return matching

    def _couples(self) -> list[tuple[int, int]]:
        return [(m, w) for m, w in enumerate(self.wives) if w != SINGLE]

    @cached_property
    def _pairs(self) -> dict[Name, Name]:
        men, women = self.market.men.names, self.market.women.names
        return {men[m]: women[w] for m, w in self._couples()}

    @property
    def pairs(self) -> Mapping[Name, Name]:
        """Each matched man's partner."""
        return MappingProxyType(self._pairs)

    @cached_property
    def men_ranks(self) -> dict[Name, int]:
        """The rank that each matched man gives his partner."""
        men = self.market.men
        return {men.names[m]: int(men.ranks[m, w]) for m, w in self._couples()}

    @cached_property
    def filled_places(self) -> list[tuple[int, int]]:
        """The couples as numbers (woman, man): in the women's order, and each woman's best partner first."""
        couples = [(w, m) for m, w in enumerate(self.wives) if w != SINGLE]
        if not self.market.has_places:
            return sorted(couples)
        rank = self.market.women.ranks.data
        return sorted(couples, key=lambda couple: (couple[0], rank[couple]))

    @property
    def held(self) -> dict[Name, list[Name]]:
        """The partners of everyone on the second side, best first."""
        men, women = self.market.men.names, self.market.women.names
        held: dict[Name, list[Name]] = {woman: [] for woman in women}
        for w, m in self.filled_places:
            held[women[w]].append(men[m])
        return held

    @cached_property
    def women_ranks(self) -> dict[Name, Any]:
        """The rank that each matched woman gives her partner. With places it is a tuple, best first."""
        women = self.market.women
        if self.market.has_places:
            return {w: tuple(women.rank(w, m) for m in men) for w, men in self.held.items() if men}
        rank = women.ranks.data
        return {women.names[w]: rank[w, m] for w, m in self.filled_places}

    @cached_property
    def side_ranks(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The two halves of `ranks`: the first side's, and the second side's."""
        his, hers = self.market.men.ranks.data, self.market.women.ranks.data
        men = [his[couple] for couple in self._couples()]
        women = [hers[couple] for couple in self.filled_places]
        return tuple(men), tuple(women)

    @cached_property
    def people(self) -> tuple[Name, ...]:
        """The matched men and then the matched women, in the market's order: one for each filled place."""
        return (*self.men_ranks, *(self.market.women.names[w] for w, _ in self.filled_places))

    @property
    def ranks(self) -> tuple[int, ...]:
        """The rank that each of `people` gives their partner."""
        return self.side_ranks[0] + self.side_ranks[1]

    @property
    def single_men(self) -> tuple[Name, ...]:
        """Those on the first side who have no partner."""
        return tuple(man for man in self.market.men if man not in self.men_ranks)

    @property
    def single_women(self) -> tuple[Name, ...]:
        """Those on the second side who have no partner."""
        return tuple(woman for woman in self.market.women if woman not in self.women_ranks)

    @property
    def free_places(self) -> dict[Name, int]:
        """Who on the second side has places left, and how many."""
        held = zip(self.held.items(), self.market.women.places)
        return {woman: places - len(men) for (woman, men), places in held if places > len(men)}

    @property
    def unlisted(self) -> tuple[list[Pair], list[Pair]]:
        """For each side, each (person, partner) where the person had left the partner off their list."""
        men, women = self.market.sides()
        return (
            [(m, w) for m, w in self.pairs.items() if not men.has_listed(m, w)],
            [(w, m) for m, w in self.pairs.items() if not women.has_listed(w, m)],
        )

    def changes_from(self, earlier: "Matching") -> tuple[list[Name], list[Name]]:
        """Who is better off than in another matching, and who is worse off. Any partner beats none.

        Someone with several places compares them in order, best with best, and so may be in both lists.
        """
        better, worse = [], []
        for side, before, after in zip(self.market.sides(), earlier.own_ranks(), self.own_ranks()):
            for name in side:
                steps = list(zip_longest(before.get(name, ()), after.get(name, ()), fillvalue=math.inf))
                if any(new < old for old, new in steps):
                    better.append(name)
                if any(new > old for old, new in steps):
                    worse.append(name)
        return better, worse

    def own_ranks(self) -> list[dict[Name, tuple[int, ...]]]:
        """For each side, the ranks that each matched person gives their partners, best first."""
        return [
            {name: rank if isinstance(rank, tuple) else (rank,) for name, rank in ranks.items()}
            for ranks in (self.men_ranks, self.women_ranks)
        ]

    def couples(self) -> list[Pair]:
        """The couples in the order to show them: with places, grouped by the second side."""
        if self.market.has_places:
            return [(man, woman) for woman, men in self.held.items() for man in men]
        return list(self.pairs.items())

    def left_over(self) -> dict[str, Sequence[Name]]:
        """Who is left out and which places are free, under headings."""
        men, women = self.market.called
        left: dict[str, Sequence[Name]]
        if self.market.has_places:
            free = [f"{name} ({places:,})" for name, places in self.free_places.items()]
            left = {f"Unplaced {men}": self.single_men, "Free places": free}
        else:
            left = {f"Single {men}": self.single_men, f"Single {women}": self.single_women}
        return {heading: names for heading, names in left.items() if names}

    def notes(self, most: int = 12) -> list[str]:
        """A sentence for each heading of `left_over`, with at most so many names in it."""
        return [f"{heading}: {listed(names, most)}." for heading, names in self.left_over().items()]

    def table(self, caption: str = "") -> Table:
        """A row for each couple, with the rank that each gives the other."""

        def choice(side: Side, name: Name, partner: Name) -> object:
            rank = side.rank(name, partner)
            return rank if side.has_listed(name, partner) else f"{rank} (not listed)"

        men, women = self.market.sides()
        rows = [[m, choice(men, m, w), w, choice(women, w, m)] for m, w in self.couples()]
        header = [men.called, "gets choice", women.called, "gets choice"]
        return Table(header, rows, " ".join([caption, *self.notes()]).strip())

    def __eq__(self, other: object) -> bool:
        return self._pairs == other._pairs if isinstance(other, Matching) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self._pairs.items()))

    def __repr__(self) -> str:
        couples = listed((f"{man}–{woman}" for man, woman in self.pairs.items()), 12)
        return f"<Matching {couples or 'of nobody'}>"

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def require_matching(matching: object) -> None:
    """Raise a ValueError, with advice, unless this is a Matching."""
    require_kind(matching, Matching, "Use solution.matching, or make one with Matching(market, pairs).")


def blocking_pairs(market: Market, pairs: Mapping[Any, Name] | Matching) -> list[Pair]:
    """The acceptable pairs who prefer each other to what they have. A matching is stable if there are none.

    Being single, or with someone unlisted, is worse than being with anyone listed, and a free place is
    worse than a filled one. A tie is no reason to leave.

    Parameters
    ----------
    market : Market
    pairs : Matching or dict
        The couples. A dict goes from a name on the first side to that person's partner.

    Returns
    -------
    list of (man, woman)

    Examples
    --------
    >>> market = Market(men={"Al": ["Bea", "Cy"]}, women={"Bea": ["Al"], "Cy": ["Al"]})
    >>> blocking_pairs(market, {"Al": "Cy"})
    [('Al', 'Bea')]

    Notes
    -----
    O(n²). Each pair breaks one of the stability constraints in Section 2 of Gilbert and Spanjaard.
    """
    wives = _wives(market, pairs.pairs if isinstance(pairs, Matching) else pairs)
    men, women = market.men, market.women
    to_beat = _ranks_to_beat(market, wives)
    blocking: list[Pair] = []
    for m, w in enumerate(wives):
        preferred = men.choices[m]
        if w != SINGLE and (rank := int(men.ranks[m, w])):
            preferred = preferred[men.ranks[m, preferred] < rank] if men.has_ties else preferred[: rank - 1]
        their_ranks = women.ranks[preferred, m]  # of him, or 0 where he is not listed
        willing = preferred[(their_ranks > 0) & (their_ranks < to_beat[preferred])]
        blocking += [(men.names[m], women.names[other]) for other in willing]
    return blocking


def _ranks_to_beat(market: Market, wives: list[int]) -> np.ndarray:
    """For each woman, the rank of her worst partner. With a free place, it is beyond the end of any list."""
    women, anyone = market.women, len(market.men) + 1
    held: list[list[int]] = [[] for _ in women]
    for m, w in enumerate(wives):
        if w != SINGLE and women.ranks[w, m]:
            held[w].append(int(women.ranks[w, m]))
    worst = np.array([max(ranks, default=0) for ranks in held])
    has_room = [len(ranks) < places for ranks, places in zip(held, women.places)]
    return np.where(has_room, anyone, worst)


def _wives(market: Market, pairs: Mapping[Any, Name]) -> list[int]:
    require_market(market)
    if not isinstance(pairs, Mapping):
        raise ValueError(f"Give the couples as a dict from man to woman, not a {type(pairs).__name__}.")
    wives = [SINGLE] * len(market.men)
    places_left = list(market.women.places)
    for man, woman in pairs.items():
        m = _number_of(man, market.men)
        if woman is None:
            continue
        w = wives[m] = _number_of(woman, market.women)
        places_left[w] -= 1
        if places_left[w] < 0:
            places = market.women.places[w]
            held = listed(repr(name) for name, wife in zip(market.men, wives) if wife == w)
            if places == 1:
                raise ValueError(f"{quoted(woman)} is with both {held}. Keep one.")
            raise ValueError(f"{quoted(woman)} has {places:,} places, too few for {held}. Move someone.")
    return wives


def _number_of(name: Name, side: Side) -> int:
    try:
        return side.number[name]
    except (KeyError, TypeError):
        raise ValueError(
            f"{quoted(name)} is not one of the {side.called}. Check the name and its side."
        ) from None
