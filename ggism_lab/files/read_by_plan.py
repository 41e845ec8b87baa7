"""The answers in a table, read as its plan says. Nothing here guesses."""

from collections.abc import Sequence
from itertools import compress, groupby
from typing import Any

from ..tables import listed
from .answers import Answer, Group
from .names import Entry, key, names_in
from .people import People
from .plan import SidePlan
from .report import Report, in_quotes, option
from .words import kind, number_in, rank_in

CHOICES, ONE_CELL = "a column a choice", "a list in one cell"
GRIDS = {"ranks": "a column a person, a cell a rank", "scores": "a column a person, a cell a score"}


def read_side(side: SidePlan, people: People, report: Report) -> Group:
    """The answers of one side. A list in one cell is left as text, to be split with the typed ones."""
    table, plan = side.table, side.plan
    names, ids, places = plan.names(table), table.joined(plan.id_column), table.joined(plan.places_column)
    answers = [
        Answer(table.where(table.lines[n]), names[n], alias=ids[n], places=places[n]) for n in side.indexes
    ]
    cells = _cells(side)
    layout = ""
    if side.is_one_cell:
        layout = ONE_CELL
        for answer, row in zip(answers, cells):
            answer.text = "".join(row)
    elif side.choice_numbers:
        layout = CHOICES
        _read_choices(side, answers, cells, people)
    elif side.subjects:
        layout = GRIDS[plan.layout]
        _read_grid(side, answers, cells, report)
    sheet = table.sheet
    return Group(sheet.file, layout, answers, side.label, sheet.title, has_lists=side.has_lists, plan=side)


def _cells(side: SidePlan) -> list[list[str]]:
    """Each person's cells in the columns of the lists."""
    first, last = min(side.columns, default=0), max(side.columns, default=0)
    if side.columns == tuple(range(first, last + 1)):  # a slice is many times faster
        return [row[first : last + 1] for row in side.rows]
    return [[row[i] for i in side.columns] for row in side.rows]


def _read_choices(side: SidePlan, answers: list[Answer], cells: list[list[str]], people: People) -> None:
    has_ties = len(set(side.choice_numbers)) < len(side.columns)
    for answer, row in zip(answers, cells):
        entries = list(map(people.entry, row))
        answer.entries = list(filter(None, entries))
        if has_ties or not all(entries[: len(answer.entries)]):
            _put_in_order(answer, side.choice_numbers, entries, are_ranks=True)


def _read_grid(side: SidePlan, answers: list[Answer], cells: list[list[str]], report: Report) -> None:
    plan, names = side.plan, side.subjects
    sort_keys = {cell: _sort_key(cell, side) for cell in sorted(set().union(*cells))}
    left_out = [in_quotes(cell) for cell in sort_keys if kind(cell) == "text" and sort_keys[cell] == 0]
    if left_out:
        lacks = f"{listed(left_out, 8)}, which {option('words')} lacks"
        report.warnings.append(f"{side.table.sheet}: took {lacks}, to leave someone out.")
    are_ranks = plan.layout == "ranks" and not plan.words
    halves = {rank for rank in sort_keys.values() if are_ranks and rank and rank % 1}
    for answer, row in zip(answers, cells):
        keys = list(map(sort_keys.__getitem__, row))
        if halves:
            keys = [None if rank in halves and not _is_a_mid_rank(rank, keys) else rank for rank in keys]
        if None in keys:
            name, cell = in_quotes(names[keys.index(None)]), in_quotes(row[keys.index(None)])
            answer.faults.append(f"gives {name} the {plan.layout[:-1]} {cell}. {side.remedy}")
        _put_in_order(answer, keys, names, are_ranks)


def _sort_key(cell: str, side: SidePlan) -> float | None:
    """What sorts a cell, best first. It is 0 for someone who is left out, and None for a fault."""
    words = list(map(key, side.plan.words))
    if key(cell) in words:
        return words.index(key(cell)) + 1
    if not kind(cell):
        return 0
    number = number_in(cell) if rank_in(cell) is None else rank_in(cell)
    if side.plan.layout == "scores":
        return None if number is None or number < 0 else -number
    if words:
        return 0 if rank_in(cell) is None else None
    if number == 0 and side.zero_leaves_out:
        return 0
    return number if number and 1 <= number <= len(side.columns) else None


def _is_a_mid_rank(rank: Any, row: list[Any]) -> bool:
    """Whether those with this rank share the mean of the ranks that they cover.

    >>> _is_a_mid_rank(2.5, [1, 2.5, 2.5]), _is_a_mid_rank(1.5, [1, 1.5])
    (True, False)
    """
    better = sum(other < rank for other in row if other)
    return rank == better + (row.count(rank) + 1) / 2


def _put_in_order(answer: Answer, keys: Sequence[Any], entries: Sequence[Entry], are_ranks: bool) -> None:
    """Sort the entries by their keys. Equal keys make a tie, and among ranks a gap may be a slip."""
    kept = compress(range(len(keys)), keys)
    order = sorted(kept if all(entries) else filter(entries.__getitem__, kept), key=keys.__getitem__)
    answer.entries = list(map(entries.__getitem__, order))
    if list(map(keys.__getitem__, order)) == list(range(1, len(order) + 1)):
        return
    answer.entries = []
    count = 0
    for rank, tied in groupby(order, key=keys.__getitem__):
        names = names_in(entries[n] for n in tied)
        answer.entries.append(names[0] if len(names) == 1 else tuple(names))
        mid_rank = count + (len(names) + 1) / 2
        if are_ranks and rank > mid_rank and not answer.doubts:
            answer.doubts.append(f"has no choice {count + 1}, so the later choices move up.")
        count += len(names)
