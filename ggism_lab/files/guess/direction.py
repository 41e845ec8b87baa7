"""Which way round two grids lie."""

from itertools import combinations

from ..names import key
from ..people import People
from ..plan import Plan
from ..report import Report, option
from ..table import InputTable, most_of
from ..words import is_just, kind, number_in, numbers_in, rank_in, says, words_of

COLUMNS_TO_SAMPLE = 50  # enough to see that a grid holds numbers

Names = tuple[set[str], set[str]]  # the keys of those in a grid's rows, and of those over its columns


def grid_columns(table: InputTable, plan: Plan) -> dict[int, str]:
    """The columns whose headings may be people whom no other file names, and those people.

    >>> grid_columns(InputTable.of("Name,Age,Bea,Cy", "Al,19,1,2"), Plan(1, (0,)))
    {2: 'Bea', 3: 'Cy'}
    """
    headed = [i for i in plan.unused(table) if table.headings[i] and not table.holds(i, "time")]
    asked = [i for i in headed if table.headings[i].endswith("]")] or headed
    asked = [i for i in asked if not is_just(table.headings[i], "extra", "places")]
    return {i: name for i, (_, name) in table.subjects(asked, People([])).items()}


def guess_turned(
    plans: dict[InputTable, Plan], layouts: set[str | None], report: Report
) -> InputTable | None:
    """Of two grids with the same rows and the same columns, the one that is read down its columns.

    `layouts` has what the user set for each table, or None.
    """
    if layouts & {"ranks", "scores"} and _have_unlike_shapes(plans):
        report.problems.append("The rows of one grid are not the other's columns. Add the names to both.")
    named = [table for table, plan in plans.items() if plan.name_column]
    alike = [(a, b) for a, b in combinations(named, 2) if _lie_alike(a, b, plans, layouts != {None})]
    if len(alike) != 1 or "order" in layouts or _is_a_copy(*alike[0]):
        return None
    first, second = alike[0]
    signs = {table: _signs_of_turning(table, plans[table], "scores" in layouts) for table in alike[0]}
    turned, is_plain = max(second, first, key=signs.__getitem__), signs[first] != signs[second]
    is_same_corner = first.headings[0] == second.headings[0]
    corner_shows_the_sides = is_same_corner and "\\" in first.headings[0]  # as "Student \ Centre" does
    if _sides_share_names(*_names(first, plans[first])) and not corner_shows_the_sides:
        if is_same_corner and (is_plain or "scores" in layouts):
            report.problems.append(
                f"{turned.sheet}: a list could be a row or a column. Set {option('lists_in')} to "
                '"columns" for a file whose lists run down its columns, or to "rows".'
            )
        return None
    if not is_plain:
        doubt = f"The grids lie the same way round, so {turned.sheet} was read by column."
        other = first if turned is second else second
        when = f"If it is the lists of {other.sheet} that run down its columns"
        report.warnings.append(doubt + report.offer_setting(when, "lists_in", other.source, "columns"))
    return turned


def _have_unlike_shapes(plans: dict[InputTable, Plan]) -> bool:
    """Whether there are two grids without names, and one has not as many rows as the other has columns.

    >>> wide, tall = InputTable.of("1,2", header_line=0), InputTable.of("1", "1", header_line=0)
    >>> _have_unlike_shapes({wide: Plan(0, ()), tall: Plan(0, ())})
    False
    """
    shapes = [(len(table.rows), len(table.columns)) for table in plans if not plans[table].name_column]
    return len(shapes) == 2 and shapes[0] != shapes[1][::-1]


def _is_grid(table: InputTable, plan: Plan) -> bool:
    """Whether the table holds numbers under headings that are not choices.

    >>> [_is_grid(InputTable.of(f"Name,{heading}", "Al,1"), Plan(1, (0,))) for heading in ("Bea", "Choice 1")]
    [True, False]
    """
    columns = grid_columns(table, plan)
    cells = (cell for i in list(columns)[:COLUMNS_TO_SAMPLE] for cell in table.cells(i))
    has_numbers = most_of(number_in(cell) is not None or rank_in(cell) for cell in cells)
    return has_numbers and not most_of(says(name, "choice") for name in columns.values())


def _names(table: InputTable, plan: Plan) -> Names:
    return table.distinct(plan.name_column), set(map(key, grid_columns(table, plan).values()))


def _lie_alike(a: InputTable, b: InputTable, plans: dict[InputTable, Plan], is_layout_set: bool) -> bool:
    """Whether two grids have mostly the same rows and columns. Numbers are alike by chance, so all must be.

    >>> a, b = InputTable.of(",Cy", "Al,1", "Bo,2"), InputTable.of(",Cy", "Al,1", "Bo,1", "Ed,1")
    >>> _lie_alike(a, b, {a: Plan(1, (0,)), b: Plan(1, (0,))}, is_layout_set=False)
    True
    """
    share_a_row = a.distinct(plans[a].name_column) & b.distinct(plans[b].name_column)
    if not (share_a_row and _is_grid(a, plans[a]) and _is_grid(b, plans[b])):
        return False
    first, second = _names(a, plans[a]), _names(b, plans[b])
    if all(map(str.isdigit, first[0])):
        return is_layout_set and first == second
    return all(2 * len(ours & theirs) > min(len(ours), len(theirs)) for ours, theirs in zip(first, second))


def _is_a_copy(first: InputTable, second: InputTable) -> bool:
    """Whether two sheets of one workbook have just the same rows, as far as the shorter goes.

    >>> _is_a_copy(InputTable.of(",Bea", "Al,1", "Bo,1"), InputTable.of(",Bea", "Al,1"))
    True
    """
    return first.sheet.file == second.sheet.file and all(a == b for a, b in zip(first.rows, second.rows))


def _sides_share_names(rows: set[str], headings: set[str]) -> bool:
    """Whether the rows and the columns are called alike, so that the names do not show how a grid lies.

    >>> _sides_share_names({"1", "2"}, {"host 1", "host 2"}), _sides_share_names({"1", "2", "3"}, {"1", "2"})
    (True, False)
    """
    numbers = {str(number) for heading in headings for number in numbers_in(heading)[-1:]}
    return rows == numbers or rows <= headings - numbers


def _signs_of_turning(table: InputTable, plan: Plan, has_scores: bool) -> tuple[bool, bool]:
    """Whether ranks repeat less down than across, and whether the file is named after its columns' side.

    >>> _signs_of_turning(InputTable.of(",Bea,Cy", "Al,1,1", "Bo,2,2"), Plan(1, (0,)), has_scores=False)
    (True, False)
    """
    columns = grid_columns(table, plan)
    cells = [] if has_scores else [[row[i] for i in columns] for row in table.rows]
    down, across = (
        sum(len(list(filter(kind, set(line)))) for line in lines) for lines in (zip(*cells), cells)
    )
    side_across = words_of(table.headings[0].partition("\\")[2]).partition(" ")[0]
    return down > across, bool(side_across) and side_across in words_of(str(table.sheet))
