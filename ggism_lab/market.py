"""Two sides who rank each other."""

import struct
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from numbers import Integral
from operator import itemgetter
from typing import Any

import numpy as np

from .tables import MOST_ROWS, Marked, SideBySide, Table

Name = str | int
Pair = tuple[Name, Name]
Lists = Mapping[Any, Iterable[Name]]

MOST_CHOICES_SHOWN = 12


class Side(Mapping[Name, tuple[Name, ...]]):
    """One side's lists, as a read-only mapping from a name to names, best first.

    The algorithms number the people of a side from 0. `choices[i]` is person i's list in those numbers,
    and `ranks[i, j]` is the place of j in it, from 1, or 0 if j is not listed.
    """

    def __init__(
        self, label: str, lists: Lists, number: dict[Name, int], other_number: dict[Name, int]
    ) -> None:
        self.label = label
        self.names = tuple(number)
        self.number = number
        self._other_names = tuple(other_number)
        self._named_lists: dict[Name, tuple[Name, ...]] = {}
        self.choices: list[np.ndarray] = []
        places = np.arange(1, len(other_number) + 1, dtype=np.min_scalar_type(len(other_number)))
        self.ranks = np.zeros((len(number), len(other_number)), dtype=places.dtype)
        for name, given, ranks in zip(self.names, lists.values(), self.ranks):
            person = f"{name!r} ({label})"
            choices = _numbered(person, given, other_number)
            ranks[choices[: len(places)]] = places[: len(choices)]
            if np.count_nonzero(ranks) < len(choices):
                repeated = self._other_names[Counter(choices.tolist()).most_common(1)[0][0]]
                raise ValueError(f"{person} lists {repeated!r} twice. Keep one of the two places.")
            self.choices.append(choices)
        self.ranks.flags.writeable = False

    def __getitem__(self, name: Name) -> tuple[Name, ...]:
        if name not in self._named_lists:
            choices = self.choices[self.number[name]].tolist()
            self._named_lists[name] = tuple(map(self._other_names.__getitem__, choices))
        return self._named_lists[name]

    def __contains__(self, name: object) -> bool:
        return name in self.number

    def __iter__(self) -> Iterator[Name]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return repr(self.table({}))

    def _repr_html_(self) -> str:
        return self.table({})._repr_html_()

    def table(self, marks: Mapping[Pair, str]) -> Table:
        """The lists, with the entry b of a's list marked as `marks[a, b]` says."""
        longest = max(map(len, self.choices), default=0)
        width = min(longest, MOST_CHOICES_SHOWN)
        rows: list[list[object]] = [[name] for name in self.names]
        for name, row in zip(self.names[:MOST_ROWS], rows):
            row += [Marked(b, marks[name, b]) if (name, b) in marks else b for b in self[name][:width]]
            row += [""] * (width + 1 - len(row))
            row += ["…" if len(self[name]) > width else ""] * (longest > width)
        return Table([self.label, *range(1, width + 1), *[""] * (longest > width)], rows)


class Market:
    """Men and women, each with a list of the other side, best first.

    Lists may be incomplete and the sides unequal. A pair is acceptable when each lists the other.

    >>> market = Market(men={"Al": ["Bea", "Cy"]}, women={"Bea": [], "Cy": ["Al"]})
    >>> market.men["Al"]
    ('Bea', 'Cy')
    """

    def __init__(self, men: Lists, women: Lists, labels: Sequence[str] = ("men", "women")) -> None:
        if (
            isinstance(labels, str)
            or not isinstance(labels, Sequence)
            or not all(isinstance(label, str) and label.strip() for label in labels)
            or not len(labels) == len(set(labels)) == 2
        ):
            raise ValueError(f"Give two different labels, such as ('mentors', 'students'), not {labels!r}.")
        men_number, women_number = _number(labels[0], men), _number(labels[1], women)
        self._men = Side(labels[0], men, men_number, women_number)
        self._women = Side(labels[1], women, women_number, men_number)

    @property
    def men(self) -> Side:
        return self._men

    @property
    def women(self) -> Side:
        return self._women

    @property
    def labels(self) -> tuple[str, str]:
        return self.men.label, self.women.label

    def sides(self, first: str | None = None) -> tuple[Side, Side]:
        """Both sides, in their own order or starting with the one called `first`.

        A side is called by its label. "men" and "women" mean the first and the second side, unless they
        are a label, as in a market of women and mentors.
        """
        if first is None:
            return self.men, self.women
        lower_case = tuple(label.lower() for label in self.labels)
        for words in [self.labels, lower_case, ("men", "women")]:
            if first in words:
                return (self.men, self.women) if first == words[0] else (self.women, self.men)
        raise ValueError(f"There is no side called {first!r}. Use {self.labels[0]!r} or {self.labels[1]!r}.")

    def table(self, marks: Mapping[Pair, str]) -> SideBySide:
        """Both sides' lists, with each (man, woman) pair of `marks` marked in both."""
        mirrored = {(woman, man): mark for (man, woman), mark in marks.items()}
        return SideBySide(self.men.table(marks), self.women.table(mirrored))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Market):
            return NotImplemented
        return self is other or (self.labels, self.men, self.women) == (other.labels, other.men, other.women)

    def __hash__(self) -> int:
        return hash((self.labels, len(self.men), len(self.women)))

    def __repr__(self) -> str:
        return f"<Market of {len(self.men)} {self.men.label} and {len(self.women)} {self.women.label}>"

    def _repr_html_(self) -> str:
        return self.table({})._repr_html_()


def require_market(market: object) -> None:
    if not isinstance(market, Market):
        raise ValueError(
            f"Expected a Market, not a {type(market).__name__}. Make one with Market(men, women) or load()."
        )


def _number(label: str, lists: Lists) -> dict[Name, int]:
    if not isinstance(lists, Mapping):
        raise ValueError(
            f"Give the {label} as a dict from each name to a list, not a {type(lists).__name__}."
        )
    for name in lists:
        if isinstance(name, bool) or not isinstance(name, str | Integral):
            raise ValueError(f"{name!r} ({label}) cannot be a name. Use a string or an integer.")
    return {str(name) if isinstance(name, str) else int(name): i for i, name in enumerate(lists)}


def _numbered(person: str, given: Iterable[Name], number: dict[Name, int]) -> np.ndarray:
    if isinstance(given, str | bytes | Set | Mapping) or not isinstance(given, Iterable):
        raise ValueError(f"{person} needs a list of names, best first, not a {type(given).__name__}.")
    names = given if isinstance(given, Collection) else list(given)
    try:
        # These look-ups are most of the time of a large solve; itemgetter and struct keep the loop in C.
        numbers = itemgetter(*names)(number) if len(names) > 1 else [number[name] for name in names]
    except (KeyError, TypeError):
        place, stranger = next(
            (i, name) for i, name in enumerate(names, 1) if not isinstance(name, Name) or name not in number
        )
        raise ValueError(
            f"{person} lists {stranger!r} in place {place}, who is not on the other side. "
            "Check the spelling, or add that person with a list of their own."
        ) from None
    return np.frombuffer(struct.pack(f"{len(numbers)}i", *numbers), dtype=np.intc)
