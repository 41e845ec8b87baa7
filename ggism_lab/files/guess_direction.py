"""Which way round two grids lie."""

import re

from .names import key, whole_number
from .plan import Plan
from .report import Report, option
from .rows import Sheet
from .table import Table, most_of
from .words import is_just, kind, number_in, numbers_in, rank_in, says, words_of

_ADVICE = f'Set {option("lists_in")} to "columns" for a file whose lists run down its columns, or to "rows".'


def grid_columns(table: Table, plan: Plan) -> list[int]:
    """The columns whose headings may be people, whom no other file names."""
    headed = [i for i in plan.unused(table) if table.headings[i] and not table.holds(i, "time")]
    asked = [i for i in headed if table.headings[i].endswith("]")] or headed
    return [
        i
        for i in asked
        if not is_just(table.headings[i], "extra", "places") and not table.mostly(i, lambda cell: "@" in cell)
    ]


def is_a_column_a_person(sheet: Sheet, others: list[Sheet]) -> bool:
    """Whether each list stands under its owner's name, and holds the names that head another sheet."""
    top, *below = ({key(cell) for cell in row.cells[:200] if cell} for row in sheet.rows[:200])
    tops = (set(map(key, other.rows[0].cells)) for other in others)
    lower = set().union(*below)
    are_names = len(top) > 1 and len(lower) > 1 and all(kind(cell) == "text" for cell in lower)
    return are_names and not top & lower and any(lower <= names - top for names in tops)


def guess_turned(plans: dict[Table, Plan], layouts: set[str | None], report: Report) -> Table | None:
    """Of two grids with the same rows and the same columns, the one that is read down its columns."""
    bare = [(len(table.rows), len(table.columns)) for table, plan in plans.items() if not plan.name_column]
    if len(bare) == 2 and bare[0] != bare[1][::-1] and layouts & {"ranks", "scores"}:
        report.problems.append("The rows of one grid are not the other's columns. Add the names to both.")
    grids = {table: grid_columns(table, plan) for table, plan in plans.items() if plan.name_column}
    grids = {table: columns for table, columns in grids.items() if _is_grid(table, columns)}
    if len(grids) != 2 or "order" in layouts:
        return None
    rows = [set(map(key, table.joined(plans[table].name_column))) for table in grids]
    headings = [{key(table.headings[i]) for i in columns} for table, columns in grids.items()]
    if all(whole_number(name) is not None for name in rows[0]):
        is_alike = layouts != {None} and rows[0] == rows[1] and headings[0] == headings[1]
    else:
        is_alike = all(2 * len(a & b) > min(len(a), len(b)) for a, b in (rows, headings))
    if not is_alike:
        return None

    def signs(table: Table) -> tuple[bool, bool]:
        """Ranks repeat less along a list than across it, and a file is often named after its side."""
        cells = [[row[i] for i in grids[table]] for row in table.rows]
        down, across = (sum(len(set(line) - {""}) for line in lines) for lines in (zip(*cells), cells))
        side = words_of(table.headings[0].partition("\\")[2]).partition(" ")[0]
        return down > across and "scores" not in layouts, bool(side) and side in words_of(str(table.sheet))

    first, second = grids
    turned = first if signs(first) > signs(second) else second
    is_plain = signs(first) != signs(second)
    # With the same names on both sides, only a corner such as "Student \ Centre" shows how each grid lies.
    numbers = {str(number) for heading in headings[0] for number in numbers_in(heading)[-1:]}
    is_square = (
        rows[0] == numbers
        or all(any(name in re.split(r"[\[\]]", h) for h in headings[0]) for name in rows[0])
        and not numbers
    )
    if is_square and not ("\\" in first.headings[0] and first.headings[0] == second.headings[0]):
        if first.headings[0] == second.headings[0] and (is_plain or "scores" in layouts):
            report.problems.append(f"{turned.sheet}: a list could be a row or a column. {_ADVICE}")
        return None
    if not is_plain:
        report.warnings.append(
            f"The grids lie the same way round, so {turned.sheet} was read by column. {_ADVICE}"
        )
    return turned


def _is_grid(table: Table, columns: list[int]) -> bool:
    cells = (cell for i in columns[:50] for cell in table.cells(i))
    is_numbers = most_of(number_in(cell) is not None or rank_in(cell) for cell in cells)
    return is_numbers and not most_of(
        says(table.headings[i].partition("[")[0], "choice") and "[" not in table.headings[i] for i in columns
    )
