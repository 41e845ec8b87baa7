"""The last guesses: which rows are a side, and how that side's cells are read."""

from collections import defaultdict
from dataclasses import replace

from ...tables import listed
from ..formats.rows import Row, Sheet
from ..names import key
from ..people import People
from ..plan import Columns, Given, Plan, SidePlan
from ..report import CHECK_THE_PLAN, FileError, Report, few, option
from ..table import InputTable
from ..words import numbers_in, says
from .choices import fills_one_at_most
from .marks import count_from_zero, doubt_the_scores, numbers_of, remedy_for_a_cell


def sides_in(table: InputTable, plan: Plan, given: Given, report: Report) -> list[SidePlan]:
    """The rows of each side that the table holds, and the columns that they filled."""
    if lines := listed(row.line for row in table.skipped):
        report.warnings.append(f"{table.sheet}: skipped line {lines}, as a preview, unfinished, or a total.")
    if plan.lists_in == "columns":
        table, plan = _turned(table, plan)
    labels, indexes, gaps = table.joined(plan.side_column), defaultdict(list), []
    for index, name in enumerate(plan.names(table)):
        if name and (labels[index] or not plan.side_column):
            indexes[key(labels[index])].append(index)
        else:
            gaps.append(f"{table.where(table.lines[index])} has no {'side' if name else 'name'}.")
    report.problems += few([f"{gap} Fill it in, or delete the row." for gap in gaps])
    return [
        SidePlan(table, plan, labels[own[0]], own, _own_columns(table, plan, own), given)
        for own in indexes.values()
    ]


def _turned(table: InputTable, plan: Plan) -> tuple[InputTable, Plan]:
    """The table with its columns as rows."""
    if plan.places_column or plan.side_column:
        raise FileError(f"{table.sheet} is read down its columns, so its places need {option('capacities')}.")
    rows = [Row(1, ["", *table.joined(plan.name_column)])]
    # In an order, the column that would have named the rows is somebody's list too.
    columns = sorted({*plan.list_columns, *plan.name_column}) if plan.layout == "order" else plan.list_columns
    for i, (_, name) in table.subjects(columns, People([])).items():
        rows.append(Row(i + 2, [name, *(cells[i] for cells in table.rows)]))
    turned = InputTable(Sheet(table.sheet.file, table.sheet.title, rows), 1, table.source)
    turned.unit, turned.lines = "column", [i + 1 for i in columns]
    lists = tuple(range(1, len(table.rows) + 1))
    return turned, replace(plan, name_column=(0,), id_column=(), list_columns=lists)


def _own_columns(table: InputTable, plan: Plan, indexes: list[int]) -> Columns:
    """The columns of the lists that these rows filled, if the table has other rows too.

    >>> _own_columns(InputTable.of("a,b", "Cy,", ",Al"), Plan(1, (), list_columns=(0, 1)), [1])
    (1,)
    """
    if len(indexes) == len(table.rows):
        return plan.list_columns
    return tuple(i for i in plan.list_columns if any(table.rows[index][i] for index in indexes))


def guess_cells(side: SidePlan, people: People, report: Report) -> SidePlan:
    """The side's plan, complete. `people` is everyone in the market."""
    table, plan, columns = side.table, side.plan, side.columns
    if not columns:
        # In one form for both sides, those who gave places and no lists were not asked for any.
        has_places = any(row[i] for row in side.rows for i in plan.places_column)
        return replace(side, has_lists=bool(plan.list_columns) and not has_places)
    headings = [table.headings[i] for i in columns]
    if plan.layout == "order":
        if not _starts_a_series(headings) and fills_one_at_most(side.rows, columns):
            return replace(side, is_one_cell=True)
        return replace(side, choice_numbers=_choice_numbers(headings))
    if not any(map(table.cells, columns)):
        raise FileError(
            f"{table.sheet} has names in its first row, and no ranks under them. {CHECK_THE_PLAN}"
            + report.offer_setting("If that row is someone's list", "header_line", table.source, 0)
        )
    if plan.layout == "scores":
        doubt_the_scores(table, columns, report)
    is_said_to_be_ranks = side.given.get("layout") == "ranks"
    return replace(
        side,
        subjects=_subjects(table, columns, people),
        zero_leaves_out=is_said_to_be_ranks and not count_from_zero(numbers_of(table, columns)),
        remedy=remedy_for_a_cell(table, columns, plan.layout, bool(plan.words), report),
    )


def _starts_a_series(headings: list[str]) -> bool:
    """Whether the first heading asks for a first choice, and not for a whole list.

    >>> _starts_a_series(["Choice 1"]), _starts_a_series(["Q1", "Q2"]), _starts_a_series(["Q1", "Q2", "Q3"])
    (True, False, True)
    """
    return numbers_in(headings[0]) == [1] and (says(headings[0], "choice") or len(headings) > 2)


def _choice_numbers(headings: list[str]) -> tuple[int, ...]:
    """Which choice each column is. Two columns with the same numbered heading are a tie.

    >>> _choice_numbers(["1st", "2nd", "2nd", "4th"])
    (1, 2, 2, 4)
    """
    numbers = list(range(1, len(headings) + 1))
    for n in range(1, len(headings)):
        if headings[n] == headings[n - 1] and numbers_in(headings[n]):
            numbers[n] = numbers[n - 1]
    return tuple(numbers)


def _subjects(table: InputTable, columns: Columns, people: People) -> tuple[str, ...]:
    """Whom each column of a grid is about. Numbered people may be headed "Project 3", or not at all.

    >>> _subjects(InputTable.of("Order [Bea],Project 3", "1,2"), (0, 1), People(["Bea", 3]))
    ('Bea', '3')
    """
    names = []
    for position, (_, name) in enumerate(table.subjects(columns, people).values(), 1):
        numbers = numbers_in(name) if name else [position]
        is_numbered = name not in people and numbers and str(numbers[-1]) in people
        names.append(str(numbers[-1]) if is_numbered else name)
    return tuple(names)
