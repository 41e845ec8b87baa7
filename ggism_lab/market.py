"""Two sides who rank each other."""

import copy
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Integral, Real
from types import MappingProxyType
from typing import Any

import numpy as np

from .arguments import quoted, require_kind
from .side import Lists, Name, Pair, Side, numbered_people
from .tables import SideBySide, counted

__all__ = ["Lists", "Market", "Name", "Pair", "Side", "require_market", "require_strict"]


class Market:
    """Two sides, in which everyone has a list of the other side, best first.

    Lists may be incomplete and the sides unequal. A pair is acceptable when each lists the other.

    Parameters
    ----------
    men, women : dict
        From each name, a string or an integer, to that person's list. A list, tuple or set inside a list
        is a tie.
    labels : pair of str
        What to call the two sides in tables and messages.
    capacities : dict, optional
        From a name on the second side to its number of places, which is 1 where not given.

    Raises
    ------
    ValueError
        If a list repeats someone, or names someone who is not on the other side.

    Examples
    --------
    >>> market = Market(men={"Al": ["Bea", "Cy"]}, women={"Bea": [], "Cy": ["Al"]})
    >>> market.men["Al"]
    ('Bea', 'Cy')

    Notes
    -----
    O(n²) time and memory for n people a side. Section 2 of Gilbert and Spanjaard has the case of
    complete, strict lists and one place each.
    """

    _has_places = False  # for a market that release 1.0 pickled

    def __init__(
        self,
        men: Lists,
        women: Lists,
        labels: Sequence[str] = ("men", "women"),
        capacities: Mapping[Any, int] | None = None,
    ) -> None:
        if not _are_two_labels(labels):
            raise ValueError(f"Give two different labels, such as ('mentors', 'students'), not {labels!r}.")
        men_number, women_number = numbered_people(labels[0], men), numbered_people(labels[1], women)
        self._men = Side(labels[0], men, men_number, women_number)
        self._women = Side(labels[1], women, women_number, men_number)
        if capacities is not None:
            self._women.places = _places(capacities, self._men, self._women)
        self._has_places = any(places != 1 for places in self._women.places)

    @property
    def men(self) -> Side:
        """The first side, as a read-only mapping from each name to that person's list."""
        return self._men

    @property
    def women(self) -> Side:
        """The second side, likewise. Only this side can have several places."""
        return self._women

    @property
    def labels(self) -> tuple[str, str]:
        """The names by which programs and saved files know the first and the second side."""
        return self.men.label, self.women.label

    @property
    def called(self) -> tuple[str, str]:
        """The words for the two sides in sentences and tables: their labels, or a file's own words."""
        return self.men.called, self.women.called

    @property
    def capacities(self) -> Mapping[Name, int]:
        """The places of everyone on the second side."""
        return MappingProxyType(dict(zip(self.women.names, self.women.places)))

    @property
    def has_places(self) -> bool:
        """Whether anyone has a number of places other than 1."""
        return self._has_places

    @property
    def has_ties(self) -> bool:
        """Whether anyone ranks two people equally."""
        return self.men.has_ties or self.women.has_ties

    def break_ties(self, seed: int = 0) -> "Market":
        """A market with strict lists, in which a lottery has put each tie in order.

        Parameters
        ----------
        seed : int
            The same seed, with the people in the same order, gives the same lists.

        Returns
        -------
        Market

        Examples
        --------
        >>> market = Market({"Al": [("Bea", "Cy")]}, {"Bea": ["Al"], "Cy": []})
        >>> market.has_ties, market.break_ties(1).has_ties
        (True, False)

        Notes
        -----
        O(n² log n). A lottery can place fewer people than `solve` does on the market with its ties.
        """
        if isinstance(seed, bool) or not isinstance(seed, Integral):
            raise ValueError(f"break_ties takes a whole number as its seed, not {quoted(seed)}.")
        lottery = random.Random(int(seed))

        def drawn(side: Side, name: Name) -> list[Name]:
            # Sorted first, so that the order in which a tie was written has no say.
            ties = [sorted(tie, key=str) for tie in side.ties(name)]
            for tie in ties:
                lottery.shuffle(tie)
            return [other for tie in ties for other in tie]

        return self._with_lists(drawn)

    def with_unlisted_last(self) -> "Market":
        """A market in which whoever a person left out is one last tie.

        Returns
        -------
        Market
            `Matching.unlisted` tells who gets someone whom they had left out.

        Examples
        --------
        >>> market = Market({"Al": [("Bea", "Cy")]}, {"Bea": ["Al"], "Cy": []})
        >>> market.with_unlisted_last().women["Cy"]
        ('Al',)

        Notes
        -----
        O(n²).
        """

        def completed(side: Side, name: Name) -> list[tuple[Name, ...]]:
            others = self.women.names if side is self.men else self.men.names
            left_out = tuple(others[i] for i in np.flatnonzero(side.ranks[side.number[name]] == 0))
            return [*side.ties(name), left_out] if left_out else side.ties(name)

        return self._with_lists(completed)

    def _with_lists(self, new_list: Callable[[Side, Name], Iterable[Any]]) -> "Market":
        men, women = ({name: new_list(side, name) for name in side} for side in self.sides())
        market = Market(men, women, self.labels, self.capacities)
        market.men.own_lengths, market.women.own_lengths = self.men.own_lengths, self.women.own_lengths
        market.men.called, market.women.called = self.called
        return market

    def _reordered(self, names: Mapping[str, Sequence[Name]]) -> "Market":
        """The same market, with its sides in the order of these labels, and their people in these orders."""
        first, second = self.sides(next(iter(names)))
        men_number, women_number = ({name: i for i, name in enumerate(side)} for side in names.values())
        market = copy.copy(self)
        market._men = first._reordered(men_number, women_number)
        market._women = second._reordered(women_number, men_number)
        return market

    def sides(self, first: str | None = None) -> tuple[Side, Side]:
        """Both sides, in their own order or starting with the one called `first`.

        Give its label, or what it is `called`. "men" and "women" mean the first and the second side, unless
        they are a label, as in a market of women and mentors.
        """
        if first is None:
            return self.men, self.women
        lower_case = tuple(label.lower() for label in self.labels)
        for words in [self.labels, lower_case, ("men", "women"), self.called]:
            if first in words:
                return (self.men, self.women) if first == words[0] else (self.women, self.men)
        raise ValueError(f"There is no side called {first!r}. Use {self.called[0]!r} or {self.called[1]!r}.")

    def table(self, marks: Mapping[Pair, str]) -> SideBySide:
        """Both sides' lists, with each (man, woman) pair of `marks` marked in both."""
        mirrored = {(woman, man): mark for (man, woman), mark in marks.items()}
        return SideBySide(self.men.table(marks), self.women.table(mirrored))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Market):
            return NotImplemented
        if self is other:
            return True
        same_lists = (self.labels, self.men, self.women) == (other.labels, other.men, other.women)
        return same_lists and self.capacities == other.capacities

    def __hash__(self) -> int:
        return hash((self.labels, len(self.men), len(self.women)))

    def __repr__(self) -> str:
        people = f"{len(self.men)} {self.men.called} and {len(self.women)} {self.women.called}"
        places = f", with {counted(sum(self.women.places), 'place')}" if self.has_places else ""
        ties = ", with ties" if self.has_ties else ""
        return f"<Market of {people}{places}{ties}>"

    def _repr_html_(self) -> str:
        return self.table({})._repr_html_()


def require_market(market: object) -> None:
    """Raise a ValueError, with advice, unless this is a Market."""
    require_kind(market, Market, "Make one with Market(men, women) or load().")


def require_strict(market: Market, what: str) -> None:
    """Raise a ValueError if the market has ties. `what` names the thing that cannot serve them."""
    require_market(market)
    if market.has_ties:
        raise ValueError(
            f"{what} needs strict lists, and this market has ties. solve(market) keeps the ties, and finds "
            "the best way to break them. To study one way of breaking them, use market.break_ties(seed)."
        )


def _are_two_labels(labels: object) -> bool:
    if isinstance(labels, str) or not isinstance(labels, Sequence) or len(labels) != 2:
        return False
    return all(isinstance(label, str) and label.strip() for label in labels) and labels[0] != labels[1]


def _places(capacities: Mapping[Any, Any], first: Side, second: Side) -> tuple[int, ...]:
    if not isinstance(capacities, Mapping):
        raise ValueError(f"Give the capacities as a dict from names to places, not {capacities!r}.")
    for name, places in capacities.items():
        who = quoted(name)
        if name in first and name not in second:
            raise ValueError(
                f"{who} has a capacity, but is one of the {first.label}. Only the second side, the "
                f"{second.label}, can have places. Swap the sides if the places belong to the {first.label}."
            )
        if name not in second:
            raise ValueError(f"{who} has a capacity, but is not one of the {second.label}. Check the name.")
        if isinstance(places, bool) or not isinstance(places, Real) or places < 0 or places % 1 != 0:
            raise ValueError(
                f"The capacity of {who} must be a whole number of 0 or more, not {quoted(places)}."
            )
    return tuple(int(capacities.get(name, 1)) for name in second)
