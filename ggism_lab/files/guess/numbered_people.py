"""The lists of a table in which people are numbers. Any number may be one, so the headings have more say."""

import re
from collections import Counter
from dataclasses import replace

from ..names import key
from ..people import People
from ..plan import Plan
from ..report import Report
from ..table import InputTable, most_of
from ..words import asks_for_a_list, kind, number_in, numbers_in, rank_in, says, stem, words_of
from .choices import in_order, with_series
from .marks import ask_for_the_layout


def guess_numbered_lists(
    table: InputTable, plan: Plan, naming: list[int], people: People, layout: str | None, report: Report
) -> Plan:
    """The plan with its lists. `naming` are the columns in which most cells could be people."""
    free, headings = plan.unused(table), table.headings
    asked = [i for i in free if says(headings[i], "choice") or not says(headings[i], "extra", "places")]
    numbers = _numbers_of_columns(table, asked)
    columns = _longest_series(table, list(numbers))
    is_said = any(says(headings[i], "choice") for i in columns)
    if not is_said and most_of(str(numbers[i]) in people for i in columns):
        if layout in ("ranks", "scores") or (not layout and _must_be_ranks(table, columns, numbers)):
            return replace(plan, list_columns=tuple(columns), layout=layout or "ranks")
        is_open = not naming or _could_be_ranks(table, columns)
    else:
        columns = [i for i in naming if i in numbers] or _columns_of_whole_lists(table, asked, naming, people)
        is_open = any(i not in numbers and _could_be_ranks_in_a_cell(table, i) for i in columns)
    if is_open and layout != "order":
        ask_for_the_layout(table, columns, report)
    return replace(plan, list_columns=in_order(table, with_series(table, columns, free), report))


def _numbers_of_columns(table: InputTable, columns: list[int]) -> dict[int, int]:
    """The number in each heading that has one. Under no header, the columns count from 1.

    >>> _numbers_of_columns(InputTable.of("Name,Host 7,Town", "Al,1,Ely"), [1, 2])
    {1: 7}
    """
    if not any(table.headings):
        return {i: number for number, i in enumerate(filter(table.cells, columns), 1)}
    return {i: numbers_in(table.headings[i])[-1] for i in columns if numbers_in(table.headings[i])}


def _longest_series(table: InputTable, columns: list[int]) -> list[int]:
    """Of the columns that hold numbers, those whose wording is the commonest.

    >>> _longest_series(InputTable.of("Host 1,Host 2,Term 1", "2,1,5"), [0, 1, 2])
    [0, 1]
    """
    stems = {i: stem(table.headings[i]) for i in columns if table.is_numeric(i) or table.mostly(i, rank_in)}
    times = Counter(stems.values())
    most = max(times.values(), default=0)
    return [i for i in stems if times[stems[i]] == most]


def _cells(table: InputTable, columns: list[int]) -> set[str]:
    return {key(cell) for i in columns for cell in table.cells(i) if kind(cell)}


def _must_be_ranks(table: InputTable, columns: list[int], numbers: dict[int, int]) -> bool:
    """Whether this is no order: its choices would be numbered from 1, and no person is "2nd".

    >>> _must_be_ranks(InputTable.of("21,22", "2,1"), [0, 1], {0: 21, 1: 22})
    True
    """
    return min(numbers[i] for i in columns) > 1 or not all(map(str.isdecimal, _cells(table, columns)))


def _could_be_ranks(table: InputTable, columns: list[int]) -> bool:
    """Whether the cells stay within 1 to the number of columns, or repeat as those of an order cannot.

    >>> [_could_be_ranks(InputTable.of("1,2,3", row), [0, 1, 2]) for row in ("2,1,3", "7,1,3")]
    [True, False]
    """
    lists = [[row[i] for i in columns if kind(row[i])] for row in table.sample]
    has_repeats = most_of(len(set(given)) < len(given) for given in lists)
    has_zeros = any(given.count("0") > 1 for given in lists)
    return has_repeats or has_zeros or _cells(table, columns) <= {str(n + 1) for n in range(len(columns))}


def _columns_of_whole_lists(
    table: InputTable, asked: list[int], naming: list[int], people: People
) -> list[int]:
    """The columns with a list in each cell, by the best sign that any column gives.

    >>> _columns_of_whole_lists(InputTable.of("Floor,Toiveet", "2,2;1"), [0, 1], [0, 1], People([1, 2]))
    [1]
    """
    headed = [i for i in asked if asks_for_a_list(table.headings[i])]
    with_several = [i for i in naming if i in asked and None in map(number_in, table.cells(i))]
    with_one = [i for i in naming if i in headed]
    still_empty = [i for i in headed if not any(map(words_of, table.cells(i)))]
    # With only spaces between the names, and many people absent, a list looks like a remark.
    with_any = [i for i in headed if any(word in people for word in " ".join(table.cells(i)).split())]
    return with_several or with_one or still_empty or with_any


def _could_be_ranks_in_a_cell(table: InputTable, column: int) -> bool:
    """Whether lists in one cell have a 1, and neither a heading nor the marks of a form's order.

    >>> [_could_be_ranks_in_a_cell(InputTable.of("Toiveet", cell), 0) for cell in ("2 3 1", "2;3;1;")]
    [True, False]
    """
    text = "\n".join(table.cells(column))
    is_plainly_an_order = asks_for_a_list(table.headings[column]) or re.search(";$|>", text)
    return bool(re.search(r"\b1\b", text)) and not is_plainly_an_order
