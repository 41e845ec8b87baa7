"""The plans, looked over: which sheets are only notes, how each table is read, and whether it is of use."""

from ..answers import Group
from ..plan import Given, Plan
from ..report import CHECK_THE_PLAN, KNOWN_LAYOUTS, Report, only_one_side, option, unknown_layout
from ..table import InputTable
from ..words import numbers_in, says
from .plans import Plans, Settings, count_sides


def reviewed(plans: Plans, given: Settings, groups: list[Group], report: Report) -> Plans:
    """The plans without those of the sheets of notes. It stops if any table cannot be used."""
    sides = len(groups) + sum(count_sides(table, plan) for table, plan in plans.items() if plan.list_columns)
    places = [table for table, plan in plans.items() if _is_meant_for_places(table, plan, given[table])]
    hosts = {name for table in places for name in table.distinct(plans[table].name_column)}
    kept = {}
    for table, plan in plans.items():
        if table not in places and _holds_notes(table, plan, sides, hosts):
            report.remarks.append(f"Skipped {table.sheet}, which holds no lists.")
            continue
        kept[table] = plan
        problem = _emptiness(table, sides)
        if not problem and len(plans) + len(groups) == 1 and count_sides(table, plan) == 1:
            problem = str(only_one_side(str(table.sheet)))
        problem = problem or _uselessness(table, plan, given[table], sides, report)
        _describe(table, plan, problem, report)
    report.stop_if_problems()
    _check_that_settings_were_used(kept, given, bool(groups), report)
    return kept


def _is_meant_for_places(table: InputTable, plan: Plan, given: Given) -> bool:
    """Whether a heading or the user says that the table gives places.

    >>> _is_meant_for_places(InputTable.of("Name,Seats", "Bea,2"), Plan(1, (0,), places_column=(1,)), {})
    True
    """
    is_said = any(says(table.headings[i], "places") for i in plan.places_column)
    return (
        is_said or bool(given.get("places_column") and plan.places_column) or given.get("list_columns") == ()
    )


def _holds_notes(table: InputTable, plan: Plan, sides: int, hosts: set[str]) -> bool:
    """Whether this is a workbook's sheet without lists, and both sides are found without it.

    A table of places can be the second side, and `hosts` are the people in any such table.
    """
    has_other_hosts = sides == 1 and bool(hosts) and hosts.isdisjoint(table.distinct(plan.name_column))
    return bool(table.sheet.title) and not plan.list_columns and (sides >= 2 or has_other_hosts)


def _describe(table: InputTable, plan: Plan, problem: str, report: Report) -> None:
    sheet = table.sheet
    source = sheet.file if table.source == sheet.file else f"{sheet.file}/{sheet.title}"
    report.tables.append(plan.preview(table, source))
    if problem:
        report.problems.append(problem)
    if table.rows and (len(table.columns) > 1 or not problem):
        report.sentences.append(plan.sentence(table))
    if plan.header_line and not any(table.headings) and len(table.columns) > 1:
        report.warnings.append(f"{table.where(plan.header_line)} and all above it were skipped as a title.")


def _emptiness(table: InputTable, sides: int) -> str:
    """Why the table holds nobody, if it does not."""
    if len(table.sheet.rows) == 1 and len(table.columns) == 1:
        return f"{table.sheet} holds no lists. {KNOWN_LAYOUTS}"
    if not table.rows and table.header_line == table.sheet.rows[0].line:
        return (
            f"{table.sheet} has a header and nobody under it. Add the people, or set {option('header_line')}."
        )
    is_shapeless = len(table.columns) == 1 or not any(table.headings)
    if not table.rows or (is_shapeless and not sides):
        return str(unknown_layout(str(table.sheet)))
    return ""


def _uselessness(table: InputTable, plan: Plan, given: Given, sides: int, report: Report) -> str:
    """Why the table's people are of no use, if they are not."""
    if len(plan.places_column) > 1:
        return _several_columns_of_places(table, plan)
    expects_no_lists = given.get("list_columns") == ()
    is_the_second_side = sides == 1 and (expects_no_lists or not plan.ignored(table))
    if plan.list_columns or plan.places_column or is_the_second_side:
        return ""
    if expects_no_lists:
        return f"{table.sheet}: no column holds places. Set {option('places_column')} for it if one does."
    problem = f"{table.sheet}: no column holds a ranking of the other side. {CHECK_THE_PLAN}"
    if sides != 1:
        return problem
    return problem + report.offer_setting("If these people give no lists", "list_columns", table.source, 0)


def _several_columns_of_places(table: InputTable, plan: Plan) -> str:
    """The same heading twice shows a block of columns that comes again."""
    first, *rest = (table.called(i) for i in plan.places_column)
    columns = table.all_called(plan.places_column)
    if first in rest or all(numbers_in(table.headings[i]) for i in plan.places_column):
        return (
            f"{table.sheet} gives places more than once a row, in {columns}. "
            "If a row holds several topics or people, give each a row of its own. Otherwise keep one column."
        )
    return f"{table.sheet}: the places could be in {columns}. Set {option('places_column')} to one."


def _check_that_settings_were_used(plans: Plans, given: Settings, has_orders: bool, report: Report) -> None:
    held = {plan.layout for plan in plans.values() if plan.list_columns} | (
        {"order"} if has_orders else set()
    )
    for layout in {parts.get("layout") for parts in given.values()} - held - {None}:
        report.problems.append(f'No table holds "{layout}". Leave out {option("layout")}.')
    if any(parts.get("words") for parts in given.values()) and not any(plan.words for plan in plans.values()):
        report.problems.append(f"No grid holds any of the {option('words')}. Check their spelling.")
    report.stop_if_problems()
