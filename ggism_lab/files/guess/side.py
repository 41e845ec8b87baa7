"""Which column tells the two sides of one table apart."""

from collections import defaultdict
from itertools import combinations

from ..names import key, spellings_of
from ..people import People
from ..plan import Columns
from ..table import InputTable, most_of
from ..words import is_an_ordinal, is_just, says
from .people import NAME, candidates, sound

MOST_LABELS = 3  # two sides, and one misspelling that the user is then told of
LEAST_CROSSING = 0.7  # of the listings: a column that splits people by chance gets about half


def guess_side(table: InputTable, name: Columns, free: list[int]) -> Columns:
    """The column that splits the people in two, so that each half lists only the other.

    >>> table = InputTable.of("Name,Town,Rooli,1st", "Al,Ely,x,Cy", "Bo,Rye,x,Cy", "Cy,Ely,y,Al")
    >>> guess_side(table, (0,), [1, 2, 3])
    (2,)
    """
    lists = [i for i in free if not is_just(table.headings[i], "extra", "places")]
    listings = table.listings(table.sample, lists, People(table.distinct(name)))
    pairs = [
        (key(" ".join(filter(None, (row[i] for i in name)))), other)
        for row, others in zip(table.sample, listings)
        for other in others
    ]
    crossing = {columns: _crossing(table, name, columns, pairs) for columns in _splits(table, name, free)}

    def merit(columns: Columns) -> tuple[object, ...]:
        is_text, is_in_two = not table.holds(columns[0], "number"), len(table.distinct(columns)) == 2
        heading = table.headings[columns[0]]
        return is_text, is_in_two, crossing[columns], is_just(heading, "the_side"), says(heading, "side")

    return max((columns for columns in crossing if crossing[columns] > LEAST_CROSSING), key=merit, default=())


def _splits(table: InputTable, name: Columns, free: list[int]) -> list[Columns]:
    """The columns that hold a few labels, and the pairs of columns of which each person filled one.

    >>> _splits(InputTable.of("Name,Role,Tutor?,Pupil?", "Al,x,Yes,", "Cy,y,,Yes"), (0,), [1, 2, 3])
    [(1,), (2, 3)]
    """
    asked = [i for i in candidates(table) if i in free and _could_ask_the_side(table, i, name)]
    lone = [i for i in asked if len(table.distinct([i])) == 1]
    splits: list[Columns] = [(i,) for i in asked if i not in lone and most_of(table.joined([i]))]
    return splits + [
        (i, j) for i, j in combinations(lone, 2) if all(bool(r[i]) != bool(r[j]) for r in table.rows)
    ]


def _could_ask_the_side(table: InputTable, column: int, name: Columns) -> bool:
    """Whether the column has few answers, which are not people's names.

    >>> table = InputTable.of("Name,Role,Top", "Al,x,Cy", "Cy,y,Al")
    >>> _could_ask_the_side(table, 1, (0,)), _could_ask_the_side(table, 2, (0,))
    (True, False)
    """
    heading, labels = table.headings[column], table.distinct([column])
    if sound(heading) <= NAME or is_an_ordinal(heading):
        return False
    return len(labels) <= MOST_LABELS and not labels <= table.distinct(name)


def _crossing(table: InputTable, name: Columns, side: Columns, pairs: list[tuple[str, str]]) -> float:
    """The share of the listings that go from one side to the other."""
    labels = defaultdict(set)
    for person, label in zip(table.joined(name), table.joined(side)):
        for spelling in spellings_of(person):
            labels[spelling].add(key(label))
    return sum(len(labels[a] | labels[b]) > 1 for a, b in pairs) / max(len(pairs), 1)


def column_headed_side(table: InputTable, free: list[int], is_one_side: bool) -> Columns:
    """The column that is headed Side or Role. In a table of one side, it counts if it gives one label.

    >>> column_headed_side(InputTable.of("Name,Role", "Al,Tutor", "Bo,Tutor"), [1], is_one_side=True)
    (1,)
    """
    headed = [i for i in free if is_just(table.headings[i], "the_side") and table.cells(i)]
    return tuple(i for i in headed if not is_one_side or len(table.distinct([i])) == 1)[:1]
