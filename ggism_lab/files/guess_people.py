"""Who a table's rows are: which columns hold the name, the id and the side."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import chain, combinations, permutations

from .names import key, possible_names, spellings_of
from .plan import Columns
from .table import Table, endings, most_of
from .words import is_a_place, is_just, numbers_in, says

# In a table of thousands of columns, the name and the side are near an edge.
COLUMNS_AT_AN_EDGE = 40

# What a heading sounds like, from the likeliest to stand over the names to the least likely.
OWN_NAME, NAME, PERSON, UNKNOWN, ID, EXTRA, CHOICE = range(7)


class Mentions:
    """How often a table has each possible name, in a cell or in the heading above one."""

    def __init__(self, table: Table) -> None:
        self.table = table
        names_in = cache(possible_names)
        self.in_column = [Counter(chain.from_iterable(map(names_in, table.cells(i)))) for i in table.columns]
        self.name_columns = [i for i in table.columns if _sound(table.headings[i]) == OWN_NAME]
        self.total: Counter[str] = Counter()
        for i, heading in enumerate(table.headings):
            self.total.update(self.in_column[i])
            self.total.update(dict.fromkeys(_names_at_end(heading), len(table.cells(i))))

    def count(self, names: set[str], but: Iterable[int]) -> int:
        skipped = sum(self.in_column[i][name] for i in but for name in names)
        return sum(self.total[name] for name in names) - skipped


def _names_at_end(heading: str) -> set[str]:
    ends = {key(heading[start:].rstrip("?)]")) for start in endings(heading)}
    return {end for end in ends if not end.isdigit() or heading.endswith("]")} | {key(heading)} - {""}


def _candidates(table: Table) -> list[int]:
    edges = dict.fromkeys([*table.columns[:COLUMNS_AT_AN_EDGE], *table.columns[-COLUMNS_AT_AN_EDGE:]])
    return [i for i in edges if table.cells(i) and not table.holds(i, "time")]


def _sound(heading: str) -> int:
    if says(heading, "choice") or heading.endswith("]"):
        return CHOICE
    if says(heading, "name"):
        return OWN_NAME if says(heading, "own") or is_just(heading, "name") or heading[-1].isdigit() else NAME
    if numbers_in(heading) or is_just(heading, "order", "rank"):
        return CHOICE
    if not heading or is_just(heading, "person", "own"):
        return PERSON
    if says(heading, "id"):
        return ID
    return EXTRA if says(heading, "extra", "side", "places") else UNKNOWN


def _people(table: Table, columns: Columns) -> set[str]:
    return set(map(key, table.joined(columns))) - {""}


def _listings(own: Mentions, columns: Columns, outside: list[Mentions]) -> int:
    """How often the lists have what these columns hold. With no `outside`, both sides are in this table."""
    table, people = own.table, _people(own.table, columns)
    could_be_the_side = not outside and len(people) == 2 < len(table.rows)
    if 5 * len(people) < 2 * len(table.rows) or could_be_the_side:
        return 0
    names = set(chain.from_iterable(map(spellings_of, people)))
    inside = own.count(names, but=columns)
    if not outside:
        return inside
    listings = 0
    for other in outside:
        # What two forms have under one heading, such as a comment, is no listing.
        alike = [j for j, text in enumerate(other.table.headings) if text == table.headings[columns[0]]]
        listings += other.count(names, but={*alike[:1], *other.name_columns})
    # What a column of choices holds is all over its own table too. So is any small number.
    return listings if listings > 2 * inside or table.holds(columns[0], "number") else 0


def guess_name(own: Mentions, outside: list[Mentions]) -> tuple[Columns, Columns, list[int]]:
    """The name, the id, and any columns that could as well be the id.

    The other side's lists are made of names, or else of ids.
    """
    table, filled = own.table, _candidates(own.table)
    if not any(table.headings):
        return tuple(filled[:1]), (), []
    sounds = {i: _sound(table.headings[i]) for i in filled}
    numbers = [i for i in filled if table.holds(i, "number") or table.mostly(i, is_a_place)]
    texts = [i for i in filled if i not in numbers and not says(table.headings[i], "choice")]
    written = set().union(*(mentions.total for mentions in outside or [own]))
    pairs = [pair for pair in permutations(texts[:20], 2) if _is_one_name(table, pair, written)]
    scores = {columns: _listings(own, columns, outside) for columns in [*pairs, *zip(texts)]}
    most, rivals = max(scores.values(), default=0), []
    # Lists name people more than once a row. Any small number is written somewhere, so text comes first.
    rows = sum(len(mentions.table.sample) for mentions in outside or [own])
    ids = _ids(own, numbers, outside, written, rows)
    if ids and (most <= rows or sounds[ids[0]] <= NAME):
        best: Columns = (ids[0],)
        rivals = [i for i in ids if table.joined([i]) != table.joined(best)]
    elif most:
        close = [columns for columns in scores if 2 * scores[columns] >= most]
        best = min(close, key=lambda columns: (min(sounds[i] for i in columns), -scores[columns]))
    else:
        lists = [i for i in texts if sounds[i] > PERSON and most_of(n in written for n in own.in_column[i])]
        return _name_by_words(table, [i for i in filled if i not in lists or lists == texts]), (), []
    name = _name_beside_id(table, best, [i for i in texts if i not in best])
    return name or best, best if name else (), rivals


def _ids(
    own: Mentions, numbers: list[int], outside: list[Mentions], written: set[str], rows: int
) -> list[int]:
    """The columns of numbers that fit the lists best. Several under unknown headings are a grid."""
    table = own.table
    scores = {
        i: _listings(own, (i,), outside) for i in numbers if all(map(str.isdigit, _people(table, (i,))))
    }
    sounds = {i: _sound(table.headings[i]) for i in scores if scores[i]}
    if named := [i for i in sounds if sounds[i] <= PERSON]:
        return [min(named, key=sounds.__getitem__)]
    unknown = [i for i in scores if _sound(table.headings[i]) == UNKNOWN and _people(table, (i,)) & written]
    allowed = [ID] if len(unknown) > 1 else [ID, UNKNOWN]
    ids = [i for i in sounds if sounds[i] in allowed and scores[i] > rows and len(_people(table, (i,))) > 1]
    return [i for i in ids if scores[i] == max(map(scores.__getitem__, ids))]


def _is_one_name(table: Table, pair: Columns, written: set[str]) -> bool:
    """Whether two columns are a first and a last name, or ask for the name in two branches of a form."""
    both = [" ".join(cells[i] for i in pair) for cells in table.sample[:200] if all(cells[i] for i in pair)]
    return any(key(name) in written for name in both) if both else all(table.joined(pair))


def _name_by_words(table: Table, columns: list[int]) -> Columns:
    named = [i for i in columns if says(table.headings[i], "name")]
    given, family = ([i for i in named if says(table.headings[i], half)] for half in ("given", "family"))
    if given and family:
        return given[0], family[0]

    def unlikeliness(column: int) -> tuple[bool, int, int]:
        people, sound = len(_people(table, (column,))), _sound(table.headings[column])
        is_code = table.holds(column, "number") or table.mostly(column, lambda cell: "@" in cell)
        is_repeated = 5 * people < 2 * len(table.rows) and column not in named
        return is_repeated, ID if is_code and sound == UNKNOWN else sound, -people

    return tuple(sorted(columns, key=unlikeliness)[:1])


def _name_beside_id(table: Table, listed: Columns, texts: list[int]) -> Columns:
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


def guess_side(table: Table, name: Columns, free: list[int]) -> Columns:
    """The column that splits the people in two, so that each half lists only the other."""
    everyone = _people(table, name)
    asked = [i for i in _candidates(table) if i in free and _sound(table.headings[i]) > NAME]
    values = {i: _people(table, (i,)) for i in asked if not is_a_place(table.headings[i])}
    values = {i: found for i, found in values.items() if len(found) <= 3 and not found <= everyone}
    candidates: list[Columns] = [(i,) for i in values if len(values[i]) > 1 and most_of(table.joined([i]))]
    # SurveyMonkey spreads one question over a column an answer.
    spread = combinations([i for i in values if len(values[i]) == 1], 2)
    candidates += [(i, j) for i, j in spread if all(bool(row[i]) != bool(row[j]) for row in table.rows)]
    headed = [_names_at_end(heading) & everyone for heading in table.headings]
    listings = [
        (key(" ".join(filter(None, (cells[n] for n in name)))), other)
        for cells in table.sample
        for i in free
        if cells[i] and (headed[i] or not says(table.headings[i], "extra", "places"))
        for other in headed[i] or possible_names(cells[i]) & everyone
    ]

    def crossing(columns: Columns) -> float:
        """The share of the listings that go from one side to the other."""
        sides: dict[str, set[str]] = {}
        for person, side in zip(table.joined(name), table.joined(columns)):
            sides.setdefault(key(person), set()).add(key(side))
        return sum(len(sides[a] | sides[b]) > 1 for a, b in listings) / max(len(listings), 1)

    def merit(columns: Columns) -> tuple[object, ...]:
        is_text, is_in_two = not table.holds(columns[0], "number"), len(_people(table, columns)) == 2
        heading = table.headings[columns[0]]
        return is_text, is_in_two, crossing(columns), key(heading) in ("side", "role"), says(heading, "side")

    return max((columns for columns in candidates if crossing(columns) > 0.7), key=merit, default=())


def is_numbered_in_order(table: Table, layout: str | None) -> bool:
    """Whether rows of nothing but numbers, under no header, leave no room for names."""
    if any(table.headings) or not table.holds(0, "number"):
        return False
    if layout == "scores":
        return _people(table, (0,)) != {str(n + 1) for n in range(len(table.rows))}
    complete = [{str(start + i) for i in table.columns} for start in (0, 1)]
    return len(table.columns) > 1 and all(set(map(key, row)) in complete for row in table.sample)
