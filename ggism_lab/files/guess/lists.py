"""Which columns of a table hold the lists, and whether they are choices or a grid."""

from dataclasses import replace

from ..names import key
from ..people import People
from ..plan import Columns, Given, Plan
from ..report import CHECK_THE_PLAN, Report
from ..table import InputTable, most_of
from ..words import is_an_ordinal, kind, numbers_in, rank_in, says
from .choices import in_order, with_series
from .direction import grid_columns
from .grid import guess_grid
from .marks import ask_for_the_layout, doubt_the_ranks
from .numbered_people import guess_numbered_lists

MOSTLY_NAMES = 0.5  # of a column's cells: the rest may be absent or misspelt


def guess_lists(table: InputTable, plan: Plan, given: Given, people: People, report: Report) -> Plan:
    """The plan with its lists. `people` are those whom the table may list."""
    layout = given.get("layout")
    if "list_columns" in given or plan.lists_in == "columns":
        columns = given.get("list_columns", tuple(grid_columns(table, plan)))
        plan = replace(plan, list_columns=columns)
        plan = replace(plan, layout=_layout_of_set_columns(table, plan, people, layout, report))
    elif table.rows:
        plan = _with_lists(table, plan, people, layout, report)
    words = set(map(key, given.get("words", ())))
    has_words = words and any(key(cell) in words for i in plan.list_columns for cell in table.cells(i))
    return replace(plan, words=given["words"]) if has_words and plan.layout == "ranks" else plan


def _layout_of_set_columns(
    table: InputTable, plan: Plan, people: People, layout: str | None, report: Report
) -> str:
    """What the cells hold, once it is known which columns are the lists.

    >>> plan = Plan(1, (0,), list_columns=(1,))
    >>> _layout_of_set_columns(InputTable.of("Name,Bea", "Al,1"), plan, People(["Bea"]), None, Report())
    'ranks'
    """
    if any(kind(cell) == "text" and cell in people for i in plan.list_columns for cell in table.cells(i)):
        return "order"
    if layout or plan.lists_in == "columns":
        return layout or "ranks"
    subjects = [name for _, name in table.subjects(plan.list_columns, people).values()]
    if not most_of(name in people for name in subjects):
        return "order"
    if "1" in subjects:
        ask_for_the_layout(table, plan.list_columns, report)
    return "ranks"


def _with_lists(table: InputTable, plan: Plan, people: People, layout: str | None, report: Report) -> Plan:
    free = plan.unused(table)
    own_names = [key(" ".join(row[i] for i in plan.name_column)) for row in table.sample]
    shares = {i: _share_of_names(table, i, own_names, people) for i in free}
    choices = _columns_of_choices(table, shares)
    grid = guess_grid(table, [i for i in free if i not in choices], people, report)
    if _is_the_grid_meant(table, grid, choices):
        if not layout:
            doubt_the_ranks(table, grid, people, report)
        return replace(plan, list_columns=grid, layout="scores" if layout == "scores" else "ranks")
    if not grid:  # these headings are enough where the cells hold numbers, or only absentees
        choices = sorted({*choices, *_headed_as_choices(table, free, only_numbers=bool(choices))})
    if not choices:
        naming = [i for i in free if shares[i] >= MOSTLY_NAMES]
        return guess_numbered_lists(table, plan, naming, people, layout, report)
    if any(table.headings[i] in people and kind(table.headings[i]) == "text" for i in choices):
        report.problems.append(
            f"{table.sheet} has names in its header. {CHECK_THE_PLAN}"
            + report.offer_setting("If each column is a list", "lists_in", table.source, "columns")
        )
    return replace(plan, list_columns=in_order(table, with_series(table, choices, free), report))


def _share_of_names(table: InputTable, column: int, own_names: list[str], people: People) -> float:
    """How many of the column's cells list these people, from 0 to 1. A person's own name again does not.

    >>> _share_of_names(InputTable.of("Name,Top", "Al,Bea", "Bo,Zed"), 1, ["al", "bo"], People(["Bea"]))
    0.5
    """
    cells = [cell for cell in table.cells(column) if kind(cell) or cell in people]
    repeats = sum(name == key(row[column]) for name, row in zip(own_names, table.sample))
    if 2 * repeats > len(cells) and not table.is_numeric(column):
        return 0
    return sum(bool(people.listed_in(cell)) for cell in cells) / max(len(cells), 1)


def _columns_of_choices(table: InputTable, shares: dict[int, float]) -> list[int]:
    """The columns that hold names. If most people never answered, even those of choices hold few.

    >>> _columns_of_choices(InputTable.of("Name,1st,Remarks,Avoid", "Al,Bea,Hi,Cy"), {1: 0.2, 2: 0.2, 3: 1})
    [1]
    """
    headings = table.headings
    naming = [i for i in shares if shares[i] and not table.is_numeric(i) and not says(headings[i], "avoid")]
    return [
        i for i in naming if shares[i] >= MOSTLY_NAMES or numbers_in(headings[i]) or not headings[i]
    ] or naming


def _headed_as_choices(table: InputTable, free: list[int], only_numbers: bool) -> list[int]:
    """The columns with a heading such as "2nd choice".

    >>> _headed_as_choices(InputTable.of("1st,2nd,3rd", "7,vegan,"), [0, 1, 2], only_numbers=True)
    [0]
    """
    headed = [i for i in free if is_an_ordinal(table.headings[i])]
    return [i for i in headed if not only_numbers or (table.cells(i) and table.is_numeric(i))]


def _is_the_grid_meant(table: InputTable, grid: Columns, choices: list[int]) -> bool:
    """Whether the lists are in the grid. Beside columns of names, it needs ranks, and those no "choice".

    >>> _is_the_grid_meant(InputTable.of("Name,Bea,Friend", "Al,1,Cy"), (1,), [2])
    True
    """
    if not grid or not choices:
        return bool(grid)
    is_ranked = any(table.mostly(i, rank_in) for i in grid)
    return is_ranked and not any(says(table.headings[i], "choice") for i in choices)
