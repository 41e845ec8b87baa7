"""Which way round two grids lie."""

from ..names import People, key
from ..plan import Plan
from ..report import Report, option
from ..table import InputTable, most_of
from ..words import is_just, number_in, numbers_in, rank_in, says, words_of

_ADVICE = f'Set {option("lists_in")} to "columns" for a file whose lists run down its columns, or to "rows".'


def grid_columns(table: InputTable, plan: Plan) -> dict[int, str]:
    """The columns whose headings may be people whom no other file names, and those people."""
    headed = [i for i in plan.unused(table) if table.headings[i] and not table.holds(i, "time")]
    asked = [i for i in headed if table.headings[i].endswith("]")] or headed
    asked = [i for i in asked if not is_just(table.headings[i], "extra", "places")]
    return {i: name for i, (_, name) in table.subjects(asked, People([])).items()}


def guess_turned(
    plans: dict[InputTable, Plan], layouts: set[str | None], report: Report
) -> InputTable | None:
    """Of two grids with the same rows and the same columns, the one that is read down its columns."""
    bare = [(len(table.rows), len(table.columns)) for table, plan in plans.items() if not plan.name_column]
    if len(bare) == 2 and bare[0] != bare[1][::-1] and layouts & {"ranks", "scores"}:
        report.problems.append("The rows of one grid are not the other's columns. Add the names to both.")
    grids = {table: grid_columns(table, plan) for table, plan in plans.items() if plan.name_column}
    grids = {table: columns for table, columns in grids.items() if _is_grid(table, columns)}
    if len(grids) != 2 or "order" in layouts:
        return None
    rows = [set(map(key, plans[table].names(table))) for table in grids]
    headings = [set(map(key, columns.values())) for columns in grids.values()]
    if all(map(str.isdigit, rows[0])):
        is_alike = layouts != {None} and rows[0] == rows[1] and headings[0] == headings[1]
    else:
        is_alike = all(2 * len(a & b) > min(len(a), len(b)) for a, b in (rows, headings))
    if not is_alike:
        return None

    def signs(table: InputTable) -> tuple[bool, bool]:
        """Ranks repeat less along a list than across it, and a file is often named after its side."""
        cells = [[row[i] for i in grids[table]] for row in table.rows] if "scores" not in layouts else []
        down, across = (sum(len(set(line) - {""}) for line in lines) for lines in (zip(*cells), cells))
        side = words_of(table.headings[0].partition("\\")[2]).partition(" ")[0]
        return down > across, bool(side) and side in words_of(str(table.sheet))

    first, second = grids
    turned, is_plain = max(second, first, key=signs), signs(first) != signs(second)
    # With the same names on both sides, only a corner such as "Student \ Centre" shows how each grid lies.
    numbers = {str(number) for heading in headings[0] for number in numbers_in(heading)[-1:]}
    corner, is_same_corner = first.headings[0], first.headings[0] == second.headings[0]
    if (rows[0] == numbers or rows[0] <= headings[0] - numbers) and not (is_same_corner and "\\" in corner):
        if is_same_corner and (is_plain or "scores" in layouts):
            report.problems.append(f"{turned.sheet}: a list could be a row or a column. {_ADVICE}")
        return None
    if not is_plain:
        doubt = f"The grids lie the same way round, so {turned.sheet} was read by column."
        report.warnings.append(f"{doubt} {_ADVICE}")
    return turned


def _is_grid(table: InputTable, columns: dict[int, str]) -> bool:
    cells = (cell for i in list(columns)[:50] for cell in table.cells(i))
    is_numbers = most_of(number_in(cell) is not None or rank_in(cell) for cell in cells)
    return is_numbers and not most_of(says(name, "choice") for name in columns.values())
