"""Who a table's rows are: which columns hold the name, the id and the side."""

import re
from collections import defaultdict
from itertools import combinations, permutations

from ..names import People, key, spellings_of
from ..plan import Columns
from ..table import InputTable, most_of
from ..words import is_a_place, is_just, numbers_in, says

# In a table of thousands of columns, the name and the side are near an edge.
COLUMNS_AT_AN_EDGE = 40
MOST_TRIED = 20

# What a heading sounds like, from the likeliest to stand over the names to the least likely.
OWN_NAME, NAME, PERSON, UNKNOWN, ID, EXTRA, CHOICE = range(7)


def _candidates(table: InputTable) -> list[int]:
    edges = dict.fromkeys([*table.columns[:COLUMNS_AT_AN_EDGE], *table.columns[-COLUMNS_AT_AN_EDGE:]])
    return [i for i in edges if table.cells(i) and not table.holds(i, "time")]


def _sound(heading: str) -> int:
    if says(heading, "choice") or heading.endswith("]"):
        return CHOICE
    if says(heading, "name"):
        return OWN_NAME if says(heading, "own") or is_just(heading, "name") or heading[-1].isdigit() else NAME
    if numbers_in(heading) or says(heading, "order", "rank"):
        return CHOICE
    if not heading or is_just(heading, "person", "own"):
        return PERSON
    if says(heading, "id"):
        return ID
    return EXTRA if says(heading, "extra", "side", "places") else UNKNOWN


def _people(table: InputTable, columns: Columns) -> set[str]:
    return set(map(key, table.joined(columns))) - {""}


def _is_varied(table: InputTable, column: int) -> bool:
    """Whether the column could tell people apart, which a side or a Yes cannot."""
    return len(set(table.cells(column))) >= min(3, len(table.rows))


def _count(table: InputTable, columns: list[int], people: People) -> int:
    return sum(map(len, table.listings(table.sample, columns, people)))


def _fit(table: InputTable, columns: Columns, outside: list[InputTable]) -> int:
    """How often the lists have what these columns hold. With no `outside`, both sides are in this table.

    It is below 0 for a column of choices, whose names are in its own table too, or are the other side's.
    """
    names = _people(table, columns)
    could_be_the_side = not outside and len(names) == 2 < len(table.rows)
    if 5 * len(names) < 2 * len(table.rows) or could_be_the_side:
        return 0
    people = People(names)
    inside = _count(table, [i for i in table.columns if i not in columns], people)
    if not outside:
        return inside
    fit = 0 if table.holds(columns[0], "number") else -2 * inside  # any small number comes again
    for other in outside:
        # What two forms have under one heading, such as a comment, is no listing.
        alike = other.columns_called(table.headings[columns[0]])[:1] if any(other.headings) else []
        named = [i for i in _candidates(other) if i not in alike and _sound(other.headings[i]) == OWN_NAME]
        rest = [i for i in other.columns if i not in alike + named]
        fit += _count(other, rest, people) - _count(other, named, people)
    return fit


def guess_name(table: InputTable, outside: list[InputTable]) -> tuple[Columns, Columns, list[int]]:
    """The name, the id, and any columns that could as well be the id.

    The other side's lists are made of names, or else of ids.
    """
    filled = _candidates(table)
    sounds = {i: _sound(table.headings[i]) for i in filled}
    numbers = [i for i in filled if table.holds(i, "number") or table.mostly(i, is_a_place)]
    texts = [i for i in filled if i not in numbers and not says(table.headings[i], "choice")]
    if len(texts) > MOST_TRIED:
        texts = [i for i in texts if i < 3 or table.headings[i] and sounds[i] < CHOICE][:MOST_TRIED]
    # Two columns may be a first and a last name, or ask for the name in two branches of a form.
    halves = [i for i in texts if sounds[i] <= NAME or sounds[i] == UNKNOWN and _is_varied(table, i)]
    pairs = permutations(sorted(halves, key=sounds.__getitem__)[:4], 2)
    fits = {columns: _fit(table, columns, outside) for columns in [*zip(texts), *pairs]}
    most, rivals = max([0, *fits.values()]), []
    # Lists name people more than once a row. Any small number is written somewhere, so text comes first.
    rows = sum(len(other.sample) for other in outside or [table])
    if not any(table.headings):  # the name comes first, unless the lists plainly say otherwise
        return max(fits, key=fits.__getitem__) if most > rows else tuple(filled[:1]), (), []
    ids = _ids(table, [i for i in numbers if sounds[i] <= ID][:MOST_TRIED], outside, rows)
    if ids and (most <= rows or sounds[ids[0]] <= NAME):
        best: Columns = (ids[0],)
        rivals = [i for i in ids if table.joined([i]) != table.joined(best)]
    elif most:
        close = [columns for columns in fits if 2 * fits[columns] >= most]
        best = min(close, key=lambda columns: (min(sounds[i] for i in columns), -fits[columns]))
    else:
        others = [i for i in filled if sounds[i] <= PERSON or fits.get((i,), 0) == 0]
        return _name_by_words(table, others or filled), (), []
    name = _name_beside_id(table, best, [i for i in texts if i not in best])
    return name or best, best if name else (), rivals


def _ids(table: InputTable, numbers: list[int], outside: list[InputTable], rows: int) -> list[int]:
    """The columns of numbers that fit the lists best. Several under unknown headings are a grid."""
    sounds = {i: _sound(table.headings[i]) for i in numbers if all(map(str.isdigit, _people(table, (i,))))}
    named = [i for i in sounds if sounds[i] <= PERSON and _fit(table, (i,), outside) > 0]
    if named:
        return [min(named, key=sounds.__getitem__)]
    ranks = {str(i + 1) for i in table.columns}
    small = [i for i in sounds if sounds[i] == UNKNOWN and _people(table, (i,)) & ranks]
    fits = {i: _fit(table, (i,), outside) for i in sounds if len(small) < 2 or i not in small}
    return [i for i in fits if fits[i] == max(fits.values()) > rows and len(_people(table, (i,))) > 1]


def _name_by_words(table: InputTable, columns: list[int]) -> Columns:
    named = [i for i in columns if says(table.headings[i], "name")]
    given, family = ([i for i in named if says(table.headings[i], half)] for half in ("given", "family"))
    if given and family:
        return given[0], family[0]

    def unlikeliness(column: int) -> tuple[bool, int, int]:
        people, sound = len(_people(table, (column,))), _sound(table.headings[column])
        is_code = table.holds(column, "number") or table.mostly(column, re.compile("[@;>,]").search)
        is_repeated = 5 * people < 2 * len(table.rows) and column not in named
        return is_repeated, ID if is_code and sound == UNKNOWN else sound, -people

    return tuple(sorted(columns, key=unlikeliness)[:1])


def _name_beside_id(table: InputTable, listed: Columns, texts: list[int]) -> Columns:
    """The people's names, if what the other side lists is only their ids."""
    heading = table.headings[listed[0]]
    is_code = all(re.fullmatch(r"\d+(\.0)?|\S*\d\d+\S*|\S+@\S+", cell) for cell in table.cells(listed[0]))
    if _sound(heading) <= PERSON and heading or not (is_code or says(heading, "id")):
        return ()
    name = _name_by_words(table, [i for i in texts if _sound(table.headings[i]) <= NAME])
    if not name and is_code and listed != (0,):  # the one other column that tells everyone apart, in capitals
        unknown = [i for i in texts if _sound(table.headings[i]) <= UNKNOWN and table.mostly(i, str.istitle)]
        name = tuple(i for i in unknown if len(_people(table, (i,))) == len(table.rows))
        name = name if len(name) == 1 else ()
    return name if len(_people(table, name)) >= len(_people(table, listed)) else ()


def guess_side(table: InputTable, name: Columns, free: list[int]) -> Columns:
    """The column that splits the people in two, so that each half lists only the other."""
    everyone = _people(table, name)
    asked = [i for i in _candidates(table) if i in free and _sound(table.headings[i]) > NAME]
    values = {i: _people(table, (i,)) for i in asked if not is_a_place(table.headings[i])}
    values = {i: found for i, found in values.items() if len(found) <= 3 and not found <= everyone}
    candidates: list[Columns] = [(i,) for i in values if len(values[i]) > 1 and most_of(table.joined([i]))]
    # SurveyMonkey spreads one question over a column an answer.
    spread = combinations([i for i in values if len(values[i]) == 1], 2)
    candidates += [(i, j) for i, j in spread if all(bool(row[i]) != bool(row[j]) for row in table.rows)]
    lists = [i for i in free if not is_just(table.headings[i], "extra", "places")]
    listings = [
        (key(" ".join(filter(None, (row[i] for i in name)))), other)
        for row, others in zip(table.sample, table.listings(table.sample, lists, People(everyone)))
        for other in others
    ]

    def crossing(columns: Columns) -> float:
        """The share of the listings that go from one side to the other."""
        sides = defaultdict(set)
        for person, side in zip(table.joined(name), table.joined(columns)):
            for spelling in spellings_of(person):
                sides[spelling].add(key(side))
        return sum(len(sides[a] | sides[b]) > 1 for a, b in listings) / max(len(listings), 1)

    def merit(columns: Columns) -> tuple[object, ...]:
        is_text, is_in_two = not table.holds(columns[0], "number"), len(_people(table, columns)) == 2
        heading = table.headings[columns[0]]
        return is_text, is_in_two, crossing(columns), key(heading) in ("side", "role"), says(heading, "side")

    return max((columns for columns in candidates if crossing(columns) > 0.7), key=merit, default=())


def is_numbered_in_order(table: InputTable, layout: str | None) -> bool:
    """Whether rows of nothing but numbers, under no header, leave no room for names."""
    if any(table.headings) or not table.holds(0, "number"):
        return False
    if layout == "scores":
        return _people(table, (0,)) != {str(n + 1) for n in range(len(table.rows))}
    complete = [{str(start + i) for i in table.columns} for start in (0, 1)]
    return len(table.columns) > 1 and all(set(map(key, row)) in complete for row in table.sample)
