"""Which columns belong to a series of choices, and in what order."""

import re
from itertools import pairwise
from math import inf
from os.path import commonprefix

from ..plan import Columns
from ..report import SET_THE_COLUMNS, Report
from ..table import InputTable
from ..words import kind, numbers_in, says, stem, words_of

LEAST_SHARED_LETTERS = 4  # a short word: any two headings may share fewer
COLUMNS_TO_COMPARE = 50  # a series shows in the first few of what may be thousands
LEAST_CELLS_TO_JUDGE = 3  # fewer unknown names may all be people who never answered


def with_series(table: InputTable, columns: list[int], free: list[int]) -> list[int]:
    """The columns, and those that plainly belong with them, though they are empty or name only absentees.

    >>> with_series(InputTable.of("Name,Pick 1,Pick 2,Town", "Al,Bea,Zed,Ely"), [1], [1, 2, 3])
    [1, 2]
    """
    headings, chosen = table.headings, set(columns)
    stems = {stem(headings[i]) for i in columns if numbers_in(headings[i])}
    used = {cell for i in columns for cell in table.cells(i) if kind(cell) == "text"}
    for i in free:
        if i in chosen or says(headings[i], "avoid"):
            continue
        is_numbered_alike = numbers_in(headings[i]) and stem(headings[i]) in stems
        is_next = _comes_next(table, i, chosen, bool(used)) and _holds_likely_names(table, i, used)
        if is_numbered_alike or is_next or table.mostly(i, used.__contains__):
            chosen.add(i)
    return sorted(chosen)


def _comes_next(table: InputTable, column: int, chosen: set[int], are_texts: bool) -> bool:
    """Whether the column stands beside a choice, under a heading of the same kind or under none.

    >>> _comes_next(InputTable.of("Best host,Next best host", "Bea,Zed"), 1, {0}, are_texts=True)
    True
    """
    if heading := table.headings[column]:
        is_akin = column - 1 in chosen and _are_akin(table.headings[column - 1], heading)
        return is_akin and not says(heading, "extra")
    is_beside = bool({column - 1, column + 1} & chosen)
    return is_beside and (not are_texts or len(table.cells(column)) < LEAST_CELLS_TO_JUDGE)


def _holds_likely_names(table: InputTable, column: int, names: set[str]) -> bool:
    """Whether the cells are about as long as these names and start as they do, or are numbers if none is.

    >>> table = InputTable.of("a,b", "Zed,we got on well")
    >>> _holds_likely_names(table, 0, {"Bea"}), _holds_likely_names(table, 1, {"Bea"})
    (True, False)
    """
    if not names:
        return table.mostly(column, lambda cell: kind(cell) == "number")
    longest, cases = max(len(name.split()) for name in names), {name[0].isupper() for name in names}
    return table.mostly(column, lambda cell: len(cell.split()) <= longest + 1 and cell[0].isupper() in cases)


def _are_akin(first: str, second: str) -> bool:
    """Whether two headings start or end alike, as the questions of one series do.

    >>> _are_akin("Best host", "Other host"), _are_akin("Best", "Backup")
    (True, False)
    """
    if stem(first) == stem(second):
        return True
    first, second = words_of(first), words_of(second)
    shared = max(commonprefix([first, second]), commonprefix([first[::-1], second[::-1]]), key=len)
    return len(shared) >= LEAST_SHARED_LETTERS


def fills_one_at_most(rows: list[list[str]], columns: Columns | list[int]) -> bool:
    """Whether nobody filled two of these columns.

    >>> fills_one_at_most([["Bea;Cy", ""], ["", "Al;Bo"]], [0, 1])
    True
    """
    return all(sum(bool(row[i]) for i in columns) <= 1 for row in rows)


def in_order(table: InputTable, columns: list[int], report: Report) -> Columns:
    """The columns by the numbers in their headings, or else from left to right.

    >>> in_order(InputTable.of("Name,2nd,1st", "Al,Cy,Bea"), [1, 2], Report())
    (2, 1)
    """
    if len(columns) <= 2 and fills_one_at_most(table.sample, columns):
        return tuple(columns)  # a whole list in one cell, perhaps under a question for each side
    headings = {i: table.headings[i] for i in columns if table.headings[i]}
    numbers = _choice_numbers(headings)
    if len(numbers) == len(headings) or len(headings) == 1:
        columns = sorted(columns, key=lambda i: numbers.get(i, inf))
        is_clear = not _has_rivals(table, columns, numbers)
    else:
        is_clear = _runs_left_to_right(columns, headings, numbers)
        doubt = f"{table.sheet}: not every heading numbers its choice, so their order is a guess."
        report.warnings.append(f"{doubt} {SET_THE_COLUMNS}")
    series = [i for i in columns if not _is_the_odd_one(table, i, columns)]
    if not is_clear or series != columns:
        problem = (
            f"{table.sheet} has names in several columns, {table.all_called(columns)}. {SET_THE_COLUMNS}"
        )
        if 1 < len(series) < len(columns):
            series = list(in_order(table, series, Report()))
            when, positions = f"If they are only {table.all_called(series, 4)}", [i + 1 for i in series]
            problem += report.offer_setting(when, "list_columns", table.source, positions)
        report.problems.append(problem)
    return tuple(columns)


def _is_the_odd_one(table: InputTable, column: int, columns: list[int]) -> bool:
    """Whether the column is worded unlike a series beside it, and is not a first choice that all gave.

    >>> table = InputTable.of("Last year,Pick 1,Pick 2", ",Bea,Cy", "Cy,Cy,Bea")
    >>> [_is_the_odd_one(table, i, [0, 1, 2]) for i in (0, 1)]
    [True, False]
    """
    heading, others = table.headings[column], columns[:COLUMNS_TO_COMPARE]
    if not heading or any(i != column and _are_akin(heading, table.headings[i]) for i in others):
        return False
    series = [
        i
        for i, j in pairwise(i for i in others if i != column)
        if table.headings[i] and _are_akin(table.headings[i], table.headings[j])
    ]
    answered = [row for row in table.sample if any(row[i] for i in series)]
    is_everyones_first = column == columns[0] and all(row[column] for row in answered)
    return any(row[column] for row in answered) and not is_everyones_first


def _choice_numbers(headings: dict[int, str]) -> dict[int, int]:
    """Of a heading's ordinal, last number and first number, the one that best counts 1, 2, 3.

    >>> _choice_numbers({0: "Choice 2 of 2", 1: "Choice 1 of 2"})
    {0: 2, 1: 1}
    """
    readings = {}
    for i, heading in headings.items():
        if numbers := numbers_in(heading):
            figures = list(map(int, re.findall(r"\d{1,9}", heading))) or numbers
            readings[i] = numbers[-1], figures[-1], figures[0]
    best = min(zip(*readings.values()), key=lambda counts: (-len(set(counts)), max(counts)), default=())
    return dict(zip(readings, best))


def _has_rivals(table: InputTable, columns: list[int], numbers: dict[int, int]) -> bool:
    """Whether somebody filled two columns that have one number and different headings.

    >>> _has_rivals(InputTable.of("Tutor 1,Helper 1", "Bea,Cy"), [0, 1], {0: 1, 1: 1})
    True
    """
    twins = [(i, j) for i, j in pairwise(columns) if j in numbers and numbers[i] == numbers[j]]
    rivals = [(i, j) for i, j in twins if table.headings[i] != table.headings[j]]
    return not all(fills_one_at_most(table.sample, pair) for pair in rivals)


def _runs_left_to_right(columns: list[int], headings: dict[int, str], numbers: dict[int, int]) -> bool:
    """Whether the numbers that there are fit their positions, and the headings after them go on alike.

    >>> _runs_left_to_right([0, 1, 2], {0: "Favourite", 1: "2nd choice", 2: "Last choice"}, {1: 2})
    True
    """
    tail = [(i, j) for i, j in pairwise(headings) if j > max(numbers, default=-1)]
    is_long_and_unnumbered = not numbers and len(tail) > 1
    is_series = is_long_and_unnumbered or all(_are_akin(headings[i], headings[j]) for i, j in tail)
    return is_series and all(columns.index(i) + 1 == number for i, number in numbers.items())
