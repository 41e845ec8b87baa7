"""A plan for each table. The cells decide, words break ties, and what the user has set is taken as it is."""

from dataclasses import replace

from ...tables import listed
from ..answers import Group
from ..formats.rows import Row, Sheet
from ..names import People, key
from ..plan import ORDER_OR_RANKS, Given, Plan, with_columns_found
from ..report import KNOWN_LAYOUTS, Report, only_one_side, option, unknown_layout
from ..table import InputTable, most_of
from ..words import kind, numbers_in, says, words_of
from .direction import grid_columns, guess_turned
from .header import guess_header_line
from .lists import guess_lists
from .people import guess_name, guess_side, is_numbered_in_order


def guess_plans(
    sheets: list[tuple[Sheet, Given]], groups: list[Group], is_one_file: bool, report: Report
) -> dict[InputTable, Plan]:
    """The header, the people, the direction, the lists and the places, each from those before it.

    `groups` are the sides that came in files which are no tables.
    """
    given = {}
    for sheet, parts in sheets:
        line = guess_header_line(sheet, [other for other, _ in sheets if other is not sheet])
        if parts.get("lists_in") == "columns":
            line = line or sheet.rows[0].line
        given[InputTable(sheet, parts.get("header_line", line))] = parts
    given = with_columns_found(given)

    everything = [*given, *map(_as_table, groups)] if given else []
    plans = {}
    for table, parts in given.items():
        outside = [other for other in everything if other is not table]
        # Beside a table of both sides, any others hold places or notes.
        is_widest = all(len(other.columns) <= 2 for other in outside) or "side" in map(key, table.headings)
        if parts.get("side_column") or is_one_file and outside and is_widest and _holds_both_sides(table):
            outside = []
        plans[table] = _people_plan(table, outside, parts, report)

    lists = {table: plan for table, plan in plans.items() if given[table].get("list_columns") != ()}
    is_set = any("lists_in" in parts for parts in given.values())
    if not is_set and (turned := guess_turned(lists, {given[t].get("layout") for t in lists}, report)):
        plans[turned] = replace(plans[turned], lists_in="columns")

    names = {table: _names(table, plan) for table, plan in plans.items()}
    typed = [name for group in groups for answer in group.answers for name in (answer.name, answer.alias)]
    for table, plan in plans.items():
        is_alone = _sides(table, plan) > 1 or len(plans) == 1 and not groups
        listable = [name for other in plans if other is not table or is_alone for name in names[other]]
        plan = _lists_plan(table, plan, given[table], People([*listable, *typed]), report)
        is_set = "places_column" in given[table]
        plans[table] = plan if is_set else _places_plan(table, plan, list(plans), report)
    return _reviewed(plans, given, groups, report)


def _as_table(group: Group) -> InputTable:
    rows = [Row(1, [answer.text, *map(str, answer.entries[:50])]) for answer in group.answers]
    return InputTable(Sheet(group.file, "", rows), 0)


def _sides(table: InputTable, plan: Plan) -> int:
    return len(set(map(key, table.joined(plan.side_column))))


def _holds_both_sides(table: InputTable) -> bool:
    return _sides(table, _people_plan(table, [], {}, Report())) > 1


def _people_plan(table: InputTable, outside: list[InputTable], given: Given, report: Report) -> Plan:
    name, alias, rivals = guess_name(table, outside)
    if table.rows and is_numbered_in_order(table, given.get("layout")):
        name = ()
    if given.get("name_column", name) != name:
        alias = ()
    if rivals and not given.keys() & {"name_column", "id_column"}:
        columns = listed(map(table.called, [*(alias or name), *rivals]))
        report.problems.append(
            f"{table.sheet}: the lists fit {columns} alike. Set {option('id_column')} to one."
        )
    plan = Plan(table.header_line, given.get("name_column", name), given.get("id_column", alias))
    plan = replace(plan, places_column=given.get("places_column", ()), lists_in=given.get("lists_in", "rows"))
    free, called = plan.unused(table), plan.id_column or plan.name_column
    side = guess_side(table, called, free) if called and not outside else ()
    # A column that is headed Side or Role also labels a table of one side.
    said = [i for i in free if key(table.headings[i]) in ("side", "role") and table.cells(i)]
    said = [i for i in said if not outside or len(set(map(key, table.cells(i)))) == 1]
    return replace(plan, side_column=given.get("side_column", side or tuple(said[:1])))


def _names(table: InputTable, plan: Plan) -> list[str]:
    if plan.lists_in == "columns":
        return list(grid_columns(table, plan).values())
    return plan.names(table) + table.joined(plan.id_column)


def _lists_plan(table: InputTable, plan: Plan, given: Given, people: People, report: Report) -> Plan:
    layout = given.get("layout")
    if "list_columns" in given or plan.lists_in == "columns":
        columns = given.get("list_columns", tuple(grid_columns(table, plan)))
        subjects = [name for _, name in table.subjects(columns, people).values()]
        if any(kind(cell) == "text" and cell in people for i in columns for cell in table.cells(i)):
            layout = "order"
        elif not layout and (plan.lists_in == "columns" or most_of(name in people for name in subjects)):
            layout = "ranks"
            if plan.lists_in == "rows" and "1" in subjects:
                report.problems.append(f"{table.sheet}: {ORDER_OR_RANKS}")
        plan = replace(plan, list_columns=columns, layout=layout or "order")
    elif table.rows:
        plan = guess_lists(table, plan, people, layout, report)
    words = set(map(key, given.get("words", ())))
    if plan.layout == "ranks" and any(key(c) in words for i in plan.list_columns for c in table.cells(i)):
        plan = replace(plan, words=given["words"])
    return plan


def _places_plan(table: InputTable, plan: Plan, tables: list[InputTable], report: Report) -> Plan:
    """The places are a column of numbers that says so, or the only one of a table with no lists."""
    headings = table.headings
    numeric = [i for i in plan.unused(table) if table.holds(i, "number") and not says(headings[i], "extra")]
    said = [i for i in numeric if says(headings[i], "places")]
    # A number that only one side was asked for may be its places, in words that the table of words lacks.
    elsewhere = {words_of(text) for other in tables if other is not table for text in other.headings if text}
    unknown = [i for i in numeric if not numbers_in(headings[i]) and words_of(headings[i]) not in elsewhere]
    if said or len(unknown) == 1 and not plan.list_columns:
        return replace(plan, places_column=tuple(said or unknown))
    if unknown and plan.list_columns and not any(says(heading, "places") for heading in elsewhere):
        report.warnings.append(
            f"{table.sheet}: ignored the numbers in {listed(map(table.called, unknown))}. "
            f"Set {option('places_column')} if they are places, or set it to 0."
        )
    return plan


def _reviewed(
    plans: dict[InputTable, Plan], given: dict[InputTable, Given], groups: list[Group], report: Report
) -> dict[InputTable, Plan]:
    """Say how each table is read and what is wrong with it, and leave out the sheets of notes."""
    sides = len(groups) + sum(_sides(table, plan) for table, plan in plans.items() if plan.list_columns)
    kept = {}
    for table, plan in plans.items():
        sheet, is_meant = table.sheet, given[table].get("list_columns") == ()
        has_places = is_meant or any(says(table.headings[i], "places") for i in plan.places_column)
        if sheet.title and sides >= 2 and not plan.list_columns and not has_places:
            report.remarks.append(f"Skipped {sheet}, which holds no lists.")
            continue
        kept[table] = plan
        is_shared = sum(other.sheet.file == sheet.file for other in plans) > 1
        report.tables.append(plan.preview(table, f"{sheet.file}/{sheet.title}" if is_shared else sheet.file))
        if problem := _uselessness(table, plan, is_meant, sides, is_alone=len(plans) + len(groups) == 1):
            report.problems.append(problem)
        if table.rows and (len(table.columns) > 1 or not problem):
            report.sentences.append(plan.sentence(table))
        if plan.header_line and not any(table.headings) and len(table.columns) > 1:
            report.warnings.append(
                f"{table.where(plan.header_line)} and all above it were skipped as a title."
            )
    report.stop_if_problems()
    held = {plan.layout for plan in kept.values() if plan.list_columns} | {"order" for _ in groups}
    for layout in {parts.get("layout") for parts in given.values()} - held - {None}:
        report.problems.append(f'No table holds "{layout}". Leave out {option("layout")}.')
    if any(parts.get("words") for parts in given.values()) and not any(plan.words for plan in kept.values()):
        report.problems.append(f"No grid holds any of the {option('words')}. Check their spelling.")
    report.stop_if_problems()
    return kept


def _uselessness(table: InputTable, plan: Plan, is_meant: bool, sides: int, is_alone: bool) -> str:
    """Why the table is of no use, if it is not. `is_meant` says that the user expects no lists in it."""
    if len(table.sheet.rows) == 1 and len(table.columns) == 1:
        return f"{table.sheet} holds no lists. {KNOWN_LAYOUTS}"
    if not table.rows and table.header_line == table.sheet.rows[0].line:
        return (
            f"{table.sheet} has a header and nobody under it. Add the people, or set {option('header_line')}."
        )
    if not table.rows or not sides and (len(table.columns) == 1 or not any(table.headings)):
        return str(unknown_layout(str(table.sheet)))
    if is_alone and _sides(table, plan) == 1:
        return str(only_one_side(str(table.sheet)))
    if len(plan.places_column) > 1:
        columns = listed(map(table.called, plan.places_column))
        return f"{table.sheet}: the places could be in {columns}. Set {option('places_column')} to one."
    if plan.list_columns or plan.places_column or sides == 1 and (is_meant or not plan.ignored(table)):
        return ""
    if is_meant:
        return f"{table.sheet}: no column holds places. Set {option('places_column')} for it if one does."
    return (
        f"{table.sheet}: no column holds a ranking of the other side. If that side is here and its names "
        f"were found, set {option('list_columns')} to the lists, or to 0 if there are none. "
        f"Otherwise give its file, or set its {option('name_column')}."
    )
