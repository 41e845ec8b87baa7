"""A plan for each table. The cells decide, words break ties, and what the user has set is taken as it is."""

from dataclasses import replace

from ..answers import Group
from ..formats.rows import Row, Sheet
from ..names import key
from ..people import People
from ..plan import Given, Plan, SidePlan, with_columns_found
from ..report import Report, option
from ..table import InputTable
from ..words import is_just, numbers_in, says, words_of
from .cells import guess_cells, sides_in
from .direction import grid_columns, guess_turned
from .header import guess_header_line
from .lists import guess_lists
from .people import guess_name, is_numbered_in_order
from .side import column_headed_side, guess_side

CHOICES_TO_SAMPLE = 50  # of each list in a document: enough to show which column holds its people

Settings = dict[InputTable, Given]
Plans = dict[InputTable, Plan]


def cut_at_headers(sheets: list[tuple[Sheet, Given]]) -> Settings:
    """Each sheet as a table, with what the user has set for it."""
    given = {}
    for sheet, parts in sheets:
        others = [other for other, _ in sheets if other is not sheet]
        line = guess_header_line(sheet, others)
        if parts.get("lists_in") == "columns":
            line = line or sheet.rows[0].line
        given[InputTable(sheet, parts.get("header_line", line), _source(sheet, others))] = parts
    return with_columns_found(given)


def _source(sheet: Sheet, others: list[Sheet]) -> str:
    """The shortest name by which an option can tell this sheet from the others."""
    if all(other.file != sheet.file for other in others):
        return sheet.file
    return f"{sheet.file}/{sheet.title}" if any(o.title == sheet.title for o in others) else sheet.title


def guess_plans(given: Settings, groups: list[Group], is_one_file: bool, report: Report) -> Plans:
    """The people, the direction, the lists and the places, each from those before it.

    `groups` are the sides that came in files which are no tables.
    """
    everything = [*given, *map(_as_table, groups)] if given else []
    plans = {}
    for table, parts in given.items():
        outside = [other for other in everything if other is not table]
        if parts.get("side_column") or (is_one_file and _holds_both_sides(table, outside)):
            outside = []
        plans[table] = _with_people(table, outside, parts, report)

    lists = {table: plan for table, plan in plans.items() if given[table].get("list_columns") != ()}
    is_set = any("lists_in" in parts for parts in given.values())
    if not is_set and (turned := guess_turned(lists, {given[t].get("layout") for t in lists}, report)):
        plans[turned] = replace(plans[turned], lists_in="columns")

    listable = {table: _whom_it_may_list(table, plans, groups) for table in plans}
    for table, plan in plans.items():
        plan = guess_lists(table, plan, given[table], listable[table], report)
        places = given[table].get("places_column", _places(table, plan, list(plans)))
        plans[table] = replace(plan, places_column=places)
    return plans


def plan_sides(
    plans: Plans, given: Settings, groups: list[Group], report: Report
) -> tuple[list[SidePlan], People]:
    """A complete plan for each side in the tables, and everyone in the market."""
    sides = [side for table, plan in plans.items() for side in sides_in(table, plan, given[table], report)]
    names = [name for group in groups for name in group.names]
    for side in sides:
        names += side.plan.names(side.table) + side.table.joined(side.plan.id_column)
    people = People(names)
    return [guess_cells(side, people, report) for side in sides], people


def _as_table(group: Group) -> InputTable:
    rows = [Row(1, [answer.text, *map(str, answer.entries[:CHOICES_TO_SAMPLE])]) for answer in group.answers]
    return InputTable(Sheet(group.file, "", rows), 0)


def count_sides(table: InputTable, plan: Plan) -> int:
    return len(set(map(key, table.joined(plan.side_column))))


def _holds_both_sides(table: InputTable, others: list[InputTable]) -> bool:
    """Whether a sheet has both sides, so that the other sheets hold only places or notes.

    >>> form = InputTable.of("Name,Side,1st", "Al,x,Cy", "Cy,y,Al")
    >>> _holds_both_sides(form, [InputTable.of("Name,Places", "Cy,2")])
    True
    """
    are_narrow = all(len(other.columns) <= 2 for other in others)
    is_likely = are_narrow or any(is_just(heading, "the_side") for heading in table.headings)
    return bool(others) and is_likely and count_sides(table, _with_people(table, [], {}, Report())) > 1


def _with_people(table: InputTable, outside: list[InputTable], given: Given, report: Report) -> Plan:
    """A plan with the name, the id and the side."""
    name, alias, rivals = guess_name(table, outside)
    if table.rows and is_numbered_in_order(table, given.get("layout")):
        name = ()
    if given.get("name_column", name) != name:
        alias = ()
    if rivals and not given.keys() & {"name_column", "id_column"}:
        columns = table.all_called([*(alias or name), *rivals])
        report.problems.append(
            f"{table.sheet}: the lists fit {columns} alike. Set {option('id_column')} to one."
        )
    name = given.get("name_column", name)
    plan = Plan(
        table.header_line,
        name,
        given.get("id_column", alias),
        places_column=given.get("places_column", ()),
        lists_in=given.get("lists_in", "rows"),
        first_number=0 if not name and _has_a_person_zero(table, given.get("layout")) else 1,
    )
    free, called = plan.unused(table), plan.id_column or plan.name_column
    side = guess_side(table, called, free) if called and not outside else ()
    side = side or column_headed_side(table, free, is_one_side=bool(outside))
    return replace(plan, side_column=given.get("side_column", side))


def _has_a_person_zero(table: InputTable, layout: str | None) -> bool:
    """Whether people who are numbered in order count from 0. Among ranks or scores, a 0 is nobody.

    >>> [_has_a_person_zero(InputTable.of("1,0", header_line=0), layout) for layout in ("order", "ranks")]
    [True, False]
    """
    return layout in (None, "order") and any("0" in map(key, cells) for cells in table.rows)


def _whom_it_may_list(table: InputTable, plans: Plans, groups: list[Group]) -> People:
    """Everyone outside the table, and its own people too if it has both sides."""
    is_alone = count_sides(table, plans[table]) > 1 or len(plans) + len(groups) == 1
    names = [name for group in groups for name in group.names]
    for other, plan in plans.items():
        if other is not table or is_alone:
            in_rows = plan.names(other) + other.joined(plan.id_column)
            names += grid_columns(other, plan).values() if plan.lists_in == "columns" else in_rows
    return People(names)


def _places(table: InputTable, plan: Plan, tables: list[InputTable]) -> tuple[int, ...]:
    """The columns of numbers that say so, or the only one of a table with no lists.

    >>> table = InputTable.of("Name,Age,Posts", "Bea,50,2")
    >>> _places(table, Plan(1, (0,)), [table])
    (2,)
    """
    headings = table.headings
    numeric = [i for i in plan.unused(table) if table.holds(i, "number") and not says(headings[i], "extra")]
    if said := [i for i in numeric if says(headings[i], "places")]:
        return tuple(said)
    # What both sides were asked for is not the places, since only one side has any.
    elsewhere = {words_of(text) for other in tables if other is not table for text in other.headings if text}
    unknown = [i for i in numeric if not numbers_in(headings[i]) and words_of(headings[i]) not in elsewhere]
    return tuple(unknown) if len(unknown) == 1 and not plan.list_columns else ()
