"""Reading a table by its plan. Nothing here guesses."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, groupby
from typing import Any

from ..tables import listed
from .answers import Answer, Group
from .formats.rows import Row, Sheet
from .names import AmbiguousName, Entry, People, key, names_in
from .plan import Plan
from .report import FileError, Report, few, in_quotes, option
from .table import InputTable
from .words import kind, number_in, numbers_in, rank_in, says

CHOICES, ONE_CELL = "a column a choice", "a list in one cell"
GRIDS = {"ranks": "a column a person, a cell a rank", "scores": "a column a person, a cell a score"}

Rows = list[list[str]]


def follow(plans: dict[InputTable, Plan], groups: list[Group], report: Report) -> list[Group]:
    """The tables' groups. First everyone is named, since the names show how a list is split."""
    sides = []
    for table, plan in plans.items():
        table, plan = _turned(table, plan) if plan.lists_in == "columns" else (table, plan)
        sides += [(table, plan, *side) for side in _sides(table, plan, report)]
    found = [group for _, _, group, _ in sides]
    answers = [answer for group in groups + found for answer in group.answers]
    people = People(name for answer in answers for name in (answer.name, answer.alias))
    for table, plan, group, rows in sides:
        columns = list(plan.list_columns)
        if len(rows) < len(table.rows):  # each side may have a block of columns to itself
            columns = [i for i in columns if any(row[i] for row in rows)]
        group.has_lists = bool(columns or plan.list_columns and not any(a.places for a in group.answers))
        if columns and plan.layout == "order":
            _read_order(table, columns, group, rows, people)
        elif columns:
            _read_grid(table, replace(plan, list_columns=tuple(columns)), group, rows, people, report)
    for group in groups + found:
        _split_texts(group, people)
    return found


def _turned(table: InputTable, plan: Plan) -> tuple[InputTable, Plan]:
    """The table with its columns as rows."""
    if plan.places_column or plan.side_column:
        raise FileError(f"{table.sheet} is read down its columns, so its places need {option('capacities')}.")
    rows = [Row(1, ["name", *table.joined(plan.name_column)])]
    # In an order, the column that would have named the rows is somebody's list too.
    columns = sorted({*plan.list_columns, *plan.name_column}) if plan.layout == "order" else plan.list_columns
    for i, (_, name) in table.subjects(columns, People([])).items():
        rows.append(Row(i + 2, [name, *(cells[i] for cells in table.rows)]))
    turned = InputTable(Sheet(table.sheet.file, table.sheet.title, rows), 1)
    turned.unit, turned.lines = "column", [i + 1 for i in columns]
    return turned, replace(
        plan, name_column=(0,), id_column=(), list_columns=tuple(range(1, len(table.rows) + 1))
    )


def _sides(table: InputTable, plan: Plan, report: Report) -> list[tuple[Group, Rows]]:
    sides: dict[str, tuple[Group, Rows]] = {}
    gaps = []
    extras = map(table.joined, (plan.side_column, plan.id_column, plan.places_column))
    for line, cells, name, label, alias, places in zip(table.lines, table.rows, plan.names(table), *extras):
        if not name or plan.side_column and not label:
            gaps.append(
                f"{table.where(line)} has no {'side' if name else 'name'}. Fill it in, or delete the row."
            )
            continue
        group, rows = sides.setdefault(
            key(label), (Group(table.sheet.file, "", [], label, table.sheet.title), [])
        )
        group.answers.append(Answer(table.where(line), name, alias=alias, places=places))
        rows.append(cells)
    report.problems += few(gaps)
    if lines := listed(row.line for row in table.skipped):
        report.warnings.append(f"{table.sheet}: skipped line {lines}, as a preview, unfinished, or a total.")
    return list(sides.values())


def _read_order(table: InputTable, columns: list[int], group: Group, rows: Rows, people: People) -> None:
    headings = [table.headings[i] for i in columns]
    is_first_choice = numbers_in(headings[0]) == [1] and (says(headings[0], "choice") or len(columns) > 2)
    if not is_first_choice and all(sum(bool(row[i]) for i in columns) <= 1 for row in rows):
        group.layout = ONE_CELL
        for answer, row in zip(group.answers, rows):
            answer.text = "".join(row[i] for i in columns)
        return
    group.layout = CHOICES
    places = list(range(1, len(columns) + 1))
    for n in range(1, len(columns)):
        if headings[n] == headings[n - 1] and numbers_in(headings[n]):  # two columns for one place: a tie
            places[n] = places[n - 1]
    for answer, row in zip(group.answers, rows):
        entries = list(map(people.entry, map(row.__getitem__, columns)))
        answer.entries = list(filter(None, entries))
        if places[-1] < len(places) or not all(entries[: len(answer.entries)]):
            _put_in_order(answer, places, entries, are_ranks=True)


def _read_grid(
    table: InputTable, plan: Plan, group: Group, rows: Rows, people: People, report: Report
) -> None:
    group.layout = GRIDS[plan.layout]
    names = [name for _, name in table.subjects(plan.list_columns, people).values()]
    for n, name in enumerate(names):
        if name not in people:  # numbered people may be headed "Project 3", or not at all
            numbers = numbers_in(name) if name else [n + 1]
            names[n] = str(numbers[-1]) if numbers and str(numbers[-1]) in people else name
    cells = [list(map(row.__getitem__, plan.list_columns)) for row in rows]
    written = sorted(set().union(*cells) - {""})
    place_of = {cell: _place(cell, plan, len(names)) for cell in written} | {"": 0}
    if not written:
        raise FileError(
            f"{table.sheet} has names in its first row, and no ranks under them. "
            f"Fill in the ranks, or if that row is someone's list, set {option('header_line')} to 0."
        )
    words = listed((in_quotes(cell) for cell in written if kind(cell) == "text" and not place_of[cell]), 8)
    all_words = listed(map(in_quotes, filter(kind, written)), 8)
    if plan.words and words:
        report.warnings.append(
            f"{table.sheet}: took {words}, which {option('words')} lacks, to leave someone out."
        )
    for answer, line in zip(group.answers, cells):
        places = list(map(place_of.__getitem__, line))
        if None in places:
            name, cell = names[places.index(None)], line[places.index(None)]
            remedy = _remedy(plan, len(names), all_words if words or plan.words else "")
            answer.faults.append(
                f"gives {in_quotes(name)} the {plan.layout[:-1]} {in_quotes(cell)}. {remedy}"
            )
        _put_in_order(answer, places, names, are_ranks=plan.layout == "ranks" and not plan.words)


def _place(cell: str, plan: Plan, most: int) -> float | None:
    """What sorts a cell, best first. It is 0 for someone who is left out, and None for a fault."""
    words = list(map(key, plan.words))
    if key(cell) in words:
        return words.index(key(cell)) + 1
    if not kind(cell):
        return 0
    if plan.layout == "scores":
        score = rank_in(cell) if number_in(cell) is None else number_in(cell)
        return None if score is None or score < 0 else -score
    rank = rank_in(cell)
    if words:
        return 0 if rank is None else None
    return rank if rank and 0 < rank <= most else None


def _remedy(plan: Plan, most: int, words: str) -> str:
    if plan.layout == "scores":
        return "Use a number above 0, or 0 to leave someone out."
    if words:
        return f"If the cells hold words ({words}), set {option('words')} to the acceptable ones, best first."
    return (
        f"Use a whole number from 1 (best) to {most}, or an empty cell to leave someone out. "
        f'If a higher number is better, set {option("layout")} to "scores".'
    )


def _put_in_order(answer: Answer, places: list[Any], entries: Sequence[Entry], are_ranks: bool) -> None:
    """Equal places make a tie. Among ranks, a gap may be a slip."""
    placed = compress(range(len(places)), places)
    order = sorted(filter(entries.__getitem__, placed), key=places.__getitem__)
    answer.entries = list(map(entries.__getitem__, order))
    if list(map(places.__getitem__, order)) == list(range(1, len(order) + 1)):
        return
    answer.entries = []
    count = 0
    for place, tied in groupby(order, key=places.__getitem__):
        names = names_in(entries[n] for n in tied)
        answer.entries.append(names[0] if len(names) == 1 else tuple(names))
        if are_ranks and place > count + 1 and not answer.doubts:
            answer.doubts.append(f"has no choice {count + 1}, so the later choices move up.")
        count += len(names)


def _split_texts(group: Group, people: People) -> None:
    has_marks = any(re.search("[,;>]", answer.text) for answer in group.answers)
    for answer in (answer for answer in group.answers if answer.text):
        try:
            answer.entries = people.split(answer.text)
        except AmbiguousName as error:
            answer.faults.append(str(error))
        # Among lists with commas, "Ann Smith" is one unknown name, and not Ann and then Smith.
        is_bare = has_marks and not re.search(r"[,;>(=\[]", answer.text)
        if is_bare and not all(str(name) in people for name in names_in(answer.entries)):
            answer.entries = [answer.text]
