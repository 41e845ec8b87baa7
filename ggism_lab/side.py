"""One side of a market: its people, and their lists of the other side."""

import copy
import struct
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import groupby
from numbers import Integral
from operator import itemgetter
from typing import Any

import numpy as np

from .arguments import quoted
from .tables import MOST_ROWS, Marked, Table

Name = str | int
Pair = tuple[Name, Name]
Lists = Mapping[Any, Iterable[Any]]

MOST_CHOICES_SHOWN = 12
MOST_TIED_SHOWN = 5


class Side(Mapping[Name, tuple[Any, ...]]):
    """One side's lists, as a read-only mapping from a name to names, best first. A tie is a tuple of names.

    The algorithms number the people of a side from 0. `choices[i]` is everyone on person i's list in those
    numbers, `ranks[i, j]` is the position of j in it, from 1, or 0 if j is not listed, and `places[i]` is
    how many partners i can have.

    Programs and saved files know the side by its `label`. Sentences and tables say what it is `called`,
    which is the label too, unless the side was read from a table whose heading has a word for its people.
    """

    def __init__(
        self, label: str, lists: Lists, number: dict[Name, int], other_number: dict[Name, int]
    ) -> None:
        self.label = self.called = label
        self.names = tuple(number)
        self.number = number
        self.places = (1,) * len(number)
        self.has_ties = False
        self._other_names, self._other_number = tuple(other_number), other_number
        self._named_lists: dict[Name, tuple[Any, ...]] = {}
        self.choices: list[np.ndarray] = []
        width = len(other_number)
        positions = np.arange(1, width + 1, dtype=np.min_scalar_type(width))
        self.ranks = np.zeros((len(number), width), dtype=positions.dtype)
        for name, given, ranks in zip(self.names, lists.values(), self.ranks):
            person = f"{name!r} ({label})"
            choices, tied_ranks = _numbered(person, given, other_number)
            ranks[choices[:width]] = tied_ranks[:width] if tied_ranks else positions[: len(choices)]
            if np.count_nonzero(ranks) < len(choices):
                repeated = self._other_names[Counter(choices.tolist()).most_common(1)[0][0]]
                raise ValueError(f"{person} lists {repeated!r} twice. Keep one of the two.")
            if tied_ranks and tied_ranks[-1] < len(choices):
                self.has_ties = True
            self.choices.append(choices)
        self.ranks.flags.writeable = False
        # How many of their choices people named themselves, before `with_unlisted_last` added the rest.
        self.own_lengths = tuple(map(len, self.choices))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"called": state["label"]} | state)
        if "places" not in state:  # It was pickled by release 1.0, which had neither places nor ties.
            self.places, self.has_ties = (1,) * len(self.names), False
            self.own_lengths = tuple(map(len, self.choices))
            self._other_number = {name: number for number, name in enumerate(self._other_names)}

    def __getitem__(self, name: Name) -> tuple[Any, ...]:
        if name not in self._named_lists:
            if self.has_ties:
                entries = tuple(tie if len(tie) > 1 else tie[0] for tie in self.ties(name))
            else:
                entries = tuple(map(self._other_names.__getitem__, self.choices[self.number[name]].tolist()))
            self._named_lists[name] = entries
        return self._named_lists[name]

    def ties(self, name: Name) -> list[tuple[Name, ...]]:
        """A person's list with a tuple at every rank, whether it holds one name or several."""
        person = self.number[name]
        by_rank = groupby(self.choices[person].tolist(), self.ranks[person].data.__getitem__)
        return [tuple(self._other_names[other] for other in tie) for _, tie in by_rank]

    def rank(self, name: Name, other: Name) -> int:
        """The position of `other` in a person's list, from 1, or 0 if they are not in it."""
        return int(self.ranks[self.number[name], self._other_number[other]])

    def has_listed(self, name: Name, other: Name) -> bool:
        """Whether a person listed `other` themselves, and not only through `with_unlisted_last`."""
        person = self.number[name]
        return self._other_number[other] in self.choices[person][: self.own_lengths[person]]

    def _reordered(self, number: dict[Name, int], other_number: dict[Name, int]) -> "Side":
        """The same lists, with both sides numbered anew. No list is read again, which would be slow."""
        rows = [self.number[name] for name in number]
        columns = [self._other_number[name] for name in other_number]
        new_numbers = np.argsort(columns).astype(np.intc)
        side = copy.copy(self)
        side.names, side.number = tuple(number), number
        side._other_names, side._other_number = tuple(other_number), other_number
        side.places = tuple(self.places[row] for row in rows)
        side.own_lengths = tuple(self.own_lengths[row] for row in rows)
        side.choices = [new_numbers.take(self.choices[row]) for row in rows]
        side.ranks = self.ranks.take(rows, axis=0).take(columns, axis=1)
        side.ranks.flags.writeable = False
        return side

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Side) and self.has_ties and self.keys() == other.keys():
            return all(list(map(set, self.ties(name))) == list(map(set, other.ties(name))) for name in self)
        return super().__eq__(other)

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
        shown = self.names[:MOST_ROWS]
        longest = max((len(self[name]) for name in shown), default=0)
        width = min(longest, MOST_CHOICES_SHOWN)
        header: list[object] = [self.called, *range(1, width + 1)]
        if longest > width:
            header.append("")
        rows: list[list[object]] = [[name] for name in self.names]
        for name, row in zip(shown, rows):
            for tie in self.ties(name)[:width]:
                cells = [Marked(b, marks[name, b]) if (name, b) in marks else b for b in tie]
                row.append(cells[0] if len(cells) == 1 else _tie_text(cells))
            if len(self[name]) > width:
                row.append("…")
            row += [""] * (len(header) - len(row))
        if any(places != 1 for places in self.places):
            for row, places in zip([header, *rows], ["places", *self.places]):
                row.insert(1, places)
        return Table(header, rows)


def numbered_people(label: str, lists: Lists) -> dict[Name, int]:
    """Each name's number, from 0, or a ValueError if the lists are no dict or a key is no name."""
    if not isinstance(lists, Mapping):
        raise ValueError(
            f"Give the {label} as a dict from each name to a list, not a {type(lists).__name__}."
        )
    for name in lists:
        if isinstance(name, bool) or not isinstance(name, str | Integral):
            raise ValueError(f"{quoted(name)} ({label}) cannot be a name. Use a string or an integer.")
    return {str(name) if isinstance(name, str) else int(name): i for i, name in enumerate(lists)}


def _numbered(person: str, given: Iterable[Any], number: dict[Name, int]) -> tuple[np.ndarray, list[int]]:
    """Everyone on a list, by number. If the list may have ties, also the rank of each."""
    if isinstance(given, str | bytes | Set | Mapping) or not isinstance(given, Iterable):
        raise ValueError(f"{person} needs a list of names, best first, not a {type(given).__name__}.")
    names = given if isinstance(given, Collection) else list(given)
    ranks = []
    try:
        # These look-ups are most of the time of a large solve; itemgetter and struct keep the loop in C.
        numbers = itemgetter(*names)(number) if len(names) > 1 else [number[name] for name in names]
    except (KeyError, TypeError):
        ties = [_numbered_tie(person, rank, entry, number) for rank, entry in enumerate(names, 1)]
        numbers = [other for tie in ties for other in tie]
        ranks = [rank for rank, tie in enumerate(ties, 1) for _ in tie]
    return np.frombuffer(struct.pack(f"{len(numbers)}i", *numbers), dtype=np.intc), ranks


def _numbered_tie(person: str, rank: int, entry: Any, number: dict[Name, int]) -> list[int]:
    names = list(entry) if isinstance(entry, list | tuple | Set) else [entry]
    if not names:
        raise ValueError(f"{person} has an empty tie as choice {rank}. Put names in it, or remove it.")
    for name in names:
        if isinstance(name, list | tuple | Set):
            raise ValueError(f"{person} has a tie inside a tie as choice {rank}. A tie holds only names.")
        if not isinstance(name, Hashable) or name not in number:
            raise ValueError(
                f"{person} lists {quoted(name)} as choice {rank}, who is not on the other side. "
                "Check the spelling, or add that person with a list of their own."
            )
    numbers = [number[name] for name in names]
    return sorted(numbers) if isinstance(entry, Set) else numbers


def _tie_text(tie: Sequence[object]) -> str:
    shown = " = ".join(map(str, tie[:MOST_TIED_SHOWN]))
    return shown if len(tie) <= MOST_TIED_SHOWN else f"{shown} = {len(tie) - MOST_TIED_SHOWN:,} more"
