"""Who a table's rows are: which columns hold the name, the id and the side."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import chain, combinations, permutations

from .names import key, whole_number
from .plan import Columns
from .table import Table, endings, most_of
from .words import is_just, kind, numbers_in, rank_in, says

# In a table of thousands of columns, the name and the side are near an edge.
COLUMNS_AT_AN_EDGE = 40


class Mentions:
    """How often a table has each possible name, in a cell or in the heading above one."""

    def __init__(self, table: Table) -> None:
        self.table = table
        names_in = cache(_names_in)
        self.in_column = [Counter(chain.from_iterable(map(names_in, table.cells(i)))) for i in table.columns]
        self.total: Counter[str] = Counter()
        for i, heading in enumerate(table.headings):
            self.total.update(self.in_column[i])
            self.total.update(dict.fromkeys(_names_at_end(heading), len(table.cells(i))))

    def count(self, names: set[str], but: Iterable[int]) -> int:
        total, *skipped = (
            sum(map(c.__getitem__, names)) for c in [self.total, *(self.in_column[i] for i in but)]
        )
        return total - sum(skipped)


def _names_in(cell: str) -> set[str]:
    if kind(cell) == "time":
        return set()
    mark = next((mark for mark in ";>," if mark in cell), " ")
    parts = {key(part.strip(" '()[]{}")) for part in cell.replace("=", mark).split(mark)}
    if mark == " " and not all(map(str.isdigit, parts)):  # "Project 3" does not list person 3
        parts = {part for part in parts if not part.isdigit()}
    return {key(cell[:1000]), *parts} - {""}


def _names_at_end(heading: str) -> set[str]:
    ends = {key(heading[start:].rstrip("?)]")) for start in endings(heading)}
    return {end for end in ends if not end.isdigit() or heading.endswith("]")} | {key(heading)} - {""}


def _candidates(table: Table) -> list[int]:
    edges = dict.fromkeys([*table.columns[:COLUMNS_AT_AN_EDGE], *table.columns[-COLUMNS_AT_AN_EDGE:]])
    return [i for i in edges if table.cells(i) and not table.holds(i, "time")]


def _unlikeliness(heading: str) -> int:
    """How little a heading sounds like a name, from 0 for "Your name" to 5 for "Choice 2"."""
    if says(heading, "choice") or heading.endswith("]"):
        return 5
    if says(heading, "name"):
        return 0 if says(heading, "own") or heading[-1].isdigit() else 1
    if numbers_in(heading):
        return 5
    if not heading or is_just(heading, "person", "own"):
        return 2
    return 4 if says(heading, "extra", "side", "places") else 3


def _is_name(heading: str) -> bool:
    return is_just(heading, "name", "person") or says(heading, "name") and _unlikeliness(heading) == 0


def guess_name(own: Mentions, outside: list[Mentions]) -> tuple[Columns, Columns, list[int]]:
    """The name, the id, and any columns that could as well be the id. With no `outside`, both sides are here.

    The name is what the other side's lists are made of. A column of choices is written all over its own
    table too, and what two forms have under one heading, such as a comment, is nobody's name.
    """
    table, headings = own.table, own.table.headings

    def listed(names: set[str], columns: Columns) -> int:
        alike = {headings[i] for i in columns} - {""}
        return sum(
            other.count(
                names, [i for i, text in enumerate(other.table.headings) if text in alike or _is_name(text)]
            )
            for other in outside
        )

    def listings(columns: Columns) -> int:
        values = set(map(key, table.joined(columns))) - {""}
        names = {name for value in values for name in (value, value.partition("@")[0])}
        may_be_the_side = not outside and len(values) == 2 < len(table.rows)
        if 5 * len(values) < 2 * len(table.rows) or may_be_the_side:
            return 0
        inside = own.count(names, but=columns)
        return listed(names, columns) - (inside if columns[0] in texts else 0) if outside else inside

    def unlikeliness(columns: Columns) -> int:
        return min(_unlikeliness(headings[i]) for i in columns)

    written = set().union(*(mentions.total for mentions in outside or [own]))
    filled = _candidates(table)
    texts = [i for i in filled if not table.holds(i, "number")]
    pairs = [pair for pair in permutations(texts[:20], 2) if _is_one_name(table, pair, written)]
    worded = [c for c in [*pairs, *((i,) for i in texts)] if not says(headings[c[0]], "choice")]
    # Lists name people more than once a row. Any small number is written somewhere, so text comes first.
    rows = sum(len(mentions.table.sample) for mentions in outside or [own])
    scores = {columns: score for columns in worded if (score := listings(columns)) > 0}
    if not any(headings):  # the name comes first, unless the lists plainly say otherwise
        scores = {
            columns: score for columns, score in scores.items() if score > rows or columns[0] == filled[0]
        }
    most = max([rows, *scores.values()])
    numbers = [i for i in filled if i not in texts and (most == rows or unlikeliness((i,)) < 2)]
    numbers = [i for i in numbers if listings((i,)) > (rows if unlikeliness((i,)) > 1 else 0)]
    scores |= {(i,): most for i in _ids(table, numbers)}
    if not scores:
        lists = [
            i
            for i in texts
            if unlikeliness((i,)) > 2 and most_of(name in written for name in own.in_column[i])
        ]
        rest = [i for i in filled if i not in lists] if len(lists) < len(texts) else filled
        return _name_by_words(table, rest), (), []
    close = [columns for columns in scores if 2 * scores[columns] >= max(scores.values())]
    best = min(close, key=lambda columns: (unlikeliness(columns), -scores[columns]))
    numeric = [c[0] for c in close if c[0] not in texts and table.joined(c) != table.joined(best)]
    rivals = [i for i in numeric if best[0] not in texts and listings((i,)) >= listings(best)]
    name = _name_beside_id(table, best, [i for i in texts if i not in best])
    return name or best, best if name else (), rivals if unlikeliness(best) > 2 else []


def _ids(table: Table, columns: list[int]) -> list[int]:
    """The columns of numbers by which people may be listed. Several with plain headings are a grid."""
    headings = table.headings
    columns = [
        i
        for i in columns
        if any(headings) and _unlikeliness(headings[i]) < 5 and not says(headings[i], "places")
    ]
    columns = [i for i in columns if table.mostly(i, lambda cell: key(cell).isdigit())]
    said = [i for i in columns if _unlikeliness(headings[i]) < 3 or says(headings[i], "id")]
    return columns if len(columns) <= len(said) + 1 else said


def _is_one_name(table: Table, pair: Columns, written: set[str]) -> bool:
    """Whether two columns are a first and a last name, or ask for the name in two branches of a form."""
    both = [" ".join(cells[i] for i in pair) for cells in table.sample[:200] if all(cells[i] for i in pair)]
    return (
        any(key(name) in written for name in both)
        if both
        else any(table.headings) and all(table.joined(pair))
    )


def _name_by_words(table: Table, columns: list[int]) -> Columns:
    named = [i for i in columns if says(table.headings[i], "name")]
    given, family = ([i for i in named if says(table.headings[i], half)] for half in ("given", "family"))
    if given and family:
        return given[0], family[0]

    def unlikeliness(column: int) -> tuple[int, bool, int]:
        is_code = table.mostly(column, lambda cell: "@" in cell or rank_in(cell) is not None)
        people = len(set(table.joined([column])))
        is_repeated = 5 * people < 2 * len(table.rows) and column not in named
        return 6 if is_repeated else _unlikeliness(table.headings[column]), is_code, -people

    return tuple((sorted(columns, key=unlikeliness) if any(table.headings) else columns)[:1])


def _name_beside_id(table: Table, listed: Columns, texts: list[int]) -> Columns:
    """The people's names, if what the other side lists is only their ids."""
    heading, people = table.headings[listed[0]], len(set(table.joined(listed)))
    is_code = all(re.fullmatch(r"\d+(\.0)?|\S*\d\d+\S*|\S+@\S+", cell) for cell in table.cells(listed[0]))
    if _is_name(heading) or not (is_code or says(heading, "id")):
        return ()
    name = _name_by_words(table, [i for i in texts if _unlikeliness(table.headings[i]) < 2])
    if not name and listed != (0,):
        unknown = [i for i in texts if _unlikeliness(table.headings[i]) < 4 and table.mostly(i, str.istitle)]
        name = tuple(i for i in unknown if len(set(table.joined([i]))) >= people)
        name = name if len(name) == 1 else ()
    return name if len(set(map(key, table.joined(name))) - {""}) >= people else ()


def guess_side(table: Table, name: Columns, free: list[int]) -> Columns:
    """The column that splits the people in two, so that each half lists only the other."""
    names = list(map(key, table.joined(name)))
    everyone = set(names)
    values = {i: set(map(key, table.joined([i]))) - {""} for i in _candidates(table) if i in free}
    values = {i: found for i, found in values.items() if len(found) <= 3 and not found <= everyone}
    values = {i: found for i, found in values.items() if not _is_name(table.headings[i])}
    candidates: list[Columns] = [(i,) for i in values if len(values[i]) > 1 and most_of(table.joined([i]))]
    # SurveyMonkey spreads one question over a column an answer.
    spread = combinations([i for i in values if len(values[i]) == 1], 2)
    candidates += [(i, j) for i, j in spread if all(bool(row[i]) != bool(row[j]) for row in table.rows)]
    headed = [_names_at_end(heading) & everyone for heading in table.headings]
    listings = [
        (key(" ".join(filter(None, (cells[n] for n in name)))), other)
        for cells in table.sample
        for i in free
        if kind(cells[i]) and not says(table.headings[i], "extra", "places") or headed[i] and cells[i]
        for other in headed[i] or _names_in(cells[i]) & everyone
    ]

    def crossing(columns: Columns) -> float:
        sides: dict[str, set[str]] = {}
        for person, side in zip(names, table.joined(columns)):
            sides.setdefault(person, set()).add(key(side))
        return sum(len(sides[a] | sides[b]) > 1 for a, b in listings) / max(len(listings), 1)

    def merit(columns: Columns) -> tuple[object, ...]:
        is_in_two = len(set(map(key, table.joined(columns)))) == 2
        is_text = not table.holds(columns[0], "number")
        return is_text, is_in_two, shares[columns], says(table.headings[columns[0]], "side")

    shares = {columns: crossing(columns) for columns in candidates}
    return max((columns for columns in candidates if shares[columns] > 0.7), key=merit, default=())


def is_numbered_in_order(table: Table, layout: str | None) -> bool:
    """Whether rows of nothing but numbers, under no header, leave no room for names."""
    if any(table.headings) or not table.holds(0, "number"):
        return False
    if layout == "scores":
        return list(map(whole_number, table.joined([0]))) != list(range(1, len(table.rows) + 1))
    complete = [set(table.columns), {i + 1 for i in table.columns}]
    return len(table.columns) > 1 and all(
        set(map(whole_number, map(key, row))) in complete for row in table.sample
    )
