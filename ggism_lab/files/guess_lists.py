"""Which columns of a table hold the lists, what their cells mean, and where the places are."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise
from operator import eq
from os.path import commonprefix

from ..tables import listed
from .names import AmbiguousName, People, key, names_in, whole_number
from .plan import ORDER_OR_RANKS, Columns, Plan
from .report import Report, option
from .table import Table, most_of
from .words import kind, number_in, numbers_in, rank_in, says, stem, words_of

_SET_THE_COLUMNS = f"Set {option('list_columns')} to the columns that hold the lists, best first"


def guess_lists(table: Table, plan: Plan, people: People, layout: str | None, report: Report) -> Plan:
    """The plan with its lists. A `layout` that the user gave settles what numbers mean."""
    free, headings = plan.unused(table), table.headings
    shares = _shares_of_names(table, plan, people)
    naming = [i for i in free if shares[i] and not _is_numbers(table, i)]
    wanted = [i for i in naming if not says(headings[i], "avoid")]
    # If most people never answered, even a column of choices holds few known names.
    choices = [i for i in wanted if shares[i] >= 0.5 or numbers_in(headings[i])] or wanted
    grid = _grid(table, [i for i in free if i not in choices], people, report)
    is_ranked = any(table.mostly(i, rank_in) for i in grid)
    if grid and (not choices or is_ranked and not any(says(headings[i], "choice") for i in choices)):
        plan = replace(plan, list_columns=grid, layout="scores" if layout == "scores" else "ranks")
        if not layout:
            _doubt_ranks(table, grid, people, report)
    elif choices:
        plan = replace(plan, list_columns=_in_order(table, _with_series(table, choices, free), report))
        if any(headings[i] in people and kind(headings[i]) == "text" for i in choices):
            report.problems.append(f"{table.sheet} has names in its header. Check {option('header_line')}.")
    else:
        plan = _numbered_lists(table, plan, [i for i in free if shares[i] >= 0.5], people, layout, report)
    for i in (i for i in naming if i not in plan.list_columns):
        notes = report.problems if i in wanted else report.warnings
        ignored = f"{table.sheet}: ignored {table.called(i)}, which holds names."
        notes.append(f"{ignored} {_SET_THE_COLUMNS}, with or without it.")
    return plan


def _is_numbers(table: Table, column: int) -> bool:
    return not re.search(r"[^-\d\s.,;>=()\[\]]", "".join(filter(kind, table.cells(column))))


def _shares_of_names(table: Table, plan: Plan, people: People) -> dict[int, float]:
    """For each unused column, how many of its cells name the other side, from 0 to 1."""

    @cache
    def is_names(cell: str) -> bool:
        try:
            known = [str(name) in people for name in names_in(people.split(cell))]
        except AmbiguousName:
            return True
        # "Bea please" is a remark, and "Bea, Ghost" is a list.
        return most_of(known) if re.search("[,;>]", cell) else 2 * sum(known) > len(known)

    shares = {}
    own_names = [key(" ".join(row[i] for i in plan.name_column)) for row in table.sample]
    for i in plan.unused(table):
        cells = [cell for cell in table.cells(i) if kind(cell) or cell in people]
        repeats = sum(map(eq, own_names, (key(row[i]) for row in table.sample)))
        is_own_name = 2 * repeats > len(cells) and not _is_numbers(table, i)
        shares[i] = sum(map(is_names, cells)) / len(cells) if cells and not is_own_name else 0
    return shares


def _grid(table: Table, free: list[int], people: People, report: Report) -> Columns:
    """The columns that are headed by a person. The others of their question are absent or misspelt."""
    subjects = table.subjects(free, people)
    known = [i for i, (_, name) in subjects.items() if name in people and whole_number(name) is None]
    if len({key(subjects[i][1]) for i in known}) < len(known):  # several questions about the same people
        ranked = {subjects[i][0] for i in known if table.mostly(i, rank_in)}
        known = [i for i in known if subjects[i][0] in ranked] or known
    if len({key(subjects[i][1]) for i in known}) < len({subjects[i] for i in known}):
        report.problems.append(f"{table.sheet} asks several questions about each person. {_SET_THE_COLUMNS}.")
    questions, used = {subjects[i][0] for i in known}, {cell for i in known for cell in table.cells(i)}
    grid = set(known)
    for i, (question, name) in subjects.items():
        if question not in questions or "] [" in name or i in grid:
            continue
        is_alike = table.mostly(i, lambda cell: rank_in(cell) is not None or cell in used)
        if not name and is_alike and i > known[0]:
            report.problems.append(f"{table.sheet}: column {i + 1} has ranks and no heading. Add the name.")
        elif question or is_alike and name not in ("", "#") and not says(name, "extra", "places"):
            grid.add(i)
    return tuple(sorted(grid))


def _doubt_ranks(table: Table, grid: Columns, people: People, report: Report) -> None:
    """Marks look like ranks, and mean the opposite. But they often tie, and need not start at 1."""
    questions = " ".join({question for question, _ in table.subjects(grid, people).values()})
    is_said = says(questions, "score") and not says(questions, "order", "rank")
    rows = [[number for i in grid[:50] if (number := number_in(row[i]))] for row in table.sample]
    tied = [numbers for numbers in rows if len(set(numbers)) < len(numbers)]
    are_odd = len(tied) > 2 and 3 * sum(min(numbers) > 1 for numbers in tied) > len(rows)
    if is_said or are_odd:
        (report.problems if tied else report.warnings).append(
            f'{table.sheet} may hold marks. Set {option("layout")} to "scores" if a higher number is better, '
            'or to "ranks" if 1 is best.'
        )


def _numbered_lists(
    table: Table, plan: Plan, naming: list[int], people: People, layout: str | None, report: Report
) -> Plan:
    """Any number may look like a numbered person, so here the headings have more to say."""
    free, headings = plan.unused(table), table.headings
    asked = [i for i in free if not says(headings[i], "extra", "places") or says(headings[i], "choice")]
    numbers = {i: numbers_in(headings[i])[-1] for i in asked if numbers_in(headings[i])}
    if not any(headings):
        numbers = {i: number for number, i in enumerate(filter(table.cells, free), 1)}
    said = [i for i in numbers if says(headings[i], "choice") and (i in naming or rank_in(headings[i]))]
    numeric = [i for i in numbers if _is_numbers(table, i) or table.mostly(i, rank_in)]
    series = Counter(stem(headings[i]) for i in numeric)
    grid = [i for i in numeric if series[stem(headings[i])] == max(series.values())]
    order = said or [i for i in naming if i in numbers] or [i for i in naming if i in asked]
    if order and not any(headings):
        order = grid
    blank = [
        i for i in asked if says(headings[i], "choice", "order") and not any(map(words_of, table.cells(i)))
    ]
    if blank and not order and not numbers:
        return replace(plan, list_columns=tuple(blank))
    if said or not most_of(str(numbers[i]) in people for i in grid) or layout == "order":
        # A form ends its order with a semicolon.
        is_plain = numbers or all(
            not headings[i] or says(headings[i], "choice", "order") or ";" in table.cells(i)[0] for i in order
        )
        is_open = not is_plain and layout != "order"
    else:
        cells = {key(cell) for i in grid for cell in table.cells(i) if kind(cell)}
        if not plan.name_column and "0" in cells and layout is None:  # no rank is 0
            return replace(plan, list_columns=tuple(grid))
        are_people = min(numbers[i] for i in grid) > 1  # since the places in a list would start at 1
        if layout or are_people or any(whole_number(cell) is None for cell in cells):
            return replace(plan, list_columns=tuple(grid), layout=layout or "ranks")
        lists = [[row[i] for i in grid if kind(row[i])] for row in table.sample]
        is_open = (
            all((number_in(cell) or 0) <= len({numbers[i] for i in grid}) for cell in cells) or not order
        )
        is_open |= most_of(len(set(given)) < len(given) for given in lists)
    if is_open:
        report.problems.append(f"{table.sheet}: {ORDER_OR_RANKS}")
    return replace(plan, list_columns=_in_order(table, _with_series(table, order or grid, free), report))


def _are_akin(first: str, second: str) -> bool:
    """Whether two headings start or end alike, as the questions of one series do."""
    first, second = words_of(first), words_of(second)
    return max(len(commonprefix([first, second])), len(commonprefix([first[::-1], second[::-1]]))) > 3


def _with_series(table: Table, columns: list[int], free: list[int]) -> list[int]:
    """The columns, and those that plainly belong with them, though they are empty or name only absentees."""
    headings, chosen = table.headings, set(columns)
    stems = {stem(headings[i]) for i in columns if numbers_in(headings[i])}
    used = {cell for i in columns for cell in table.cells(i) if kind(cell) == "text"}
    longest = max((len(cell.split()) for cell in used), default=1)

    def is_like_a_name(cell: str) -> bool:
        is_cased_alike = any(cell[0].isupper() == name[0].isupper() for name in used)
        return len(cell.split()) <= longest + 1 and is_cased_alike if used else kind(cell) == "number"

    for i in (i for i in free if i not in chosen and not says(headings[i], "avoid")):
        is_series = numbers_in(headings[i]) and stem(headings[i]) in stems
        if headings[i]:
            is_next = (
                i - 1 in chosen and _are_akin(headings[i - 1], headings[i]) and not says(headings[i], "extra")
            )
        else:  # two cells are too few to show that a column holds no names
            is_next = bool({i - 1, i + 1} & chosen) and (not used or len(table.cells(i)) < 3)
        if is_series or is_next and table.mostly(i, is_like_a_name) or table.mostly(i, used.__contains__):
            chosen.add(i)
    return sorted(chosen)


def _choice_numbers(headings: dict[int, str]) -> dict[int, int]:
    """Of several numbers in a heading, the one that counts is its own, and no year or question number."""
    found = {i: [*map(int, re.findall(r"\d{1,9}", text)), *numbers_in(text)] for i, text in headings.items()}
    found = {i: numbers for i, numbers in found.items() if numbers}
    taken = {numbers[0] for numbers in found.values() if len(set(numbers)) == 1}
    times = Counter(n for numbers in found.values() for n in set(numbers))
    taken |= {n for n in times if times[n] == len(found)}
    own = {i: [n for n in numbers if n not in taken] or numbers for i, numbers in found.items()}
    return {i: ([n for n in numbers if n <= len(headings)] or numbers)[-1] for i, numbers in own.items()}


def _in_order(table: Table, columns: list[int], report: Report) -> Columns:
    """The columns by the numbers in their headings, or else from left to right."""
    headings = table.headings
    if all(sum(bool(row[i]) for i in columns) <= 1 for row in table.sample) and len(columns) <= 2:
        return tuple(columns)  # a whole list in one cell
    numbers = _choice_numbers({i: headings[i] for i in columns})
    places: dict[int, float] = dict(numbers.items())
    for previous, i in pairwise(columns):
        is_next = not headings[i] or _are_akin(headings[i], headings[previous])
        if i not in places and previous in places and is_next:
            places[i] = places[previous] + 0.5 / len(columns)
    rest = [i for i in columns if i not in places]
    if len(rest) == 1 and min(places.values()) == 2:
        places[rest.pop()] = 1
    ordered = sorted(columns, key=lambda i: places.get(i, 0))
    clashes = [
        (i, j) for i, j in pairwise(ordered) if places.get(i) == places.get(j) and headings[i] != headings[j]
    ]
    if numbers:
        is_unclear = bool(rest) or any(row[i] and row[j] for i, j in clashes for row in table.sample)
    else:
        is_unclear = (
            len(columns) == 2
            and all(headings[i] for i in columns)
            and not _are_akin(*(headings[i] for i in columns))
        )
    if is_unclear:
        called = listed(map(table.called, columns))
        report.problems.append(f"{table.sheet} has names in several columns, {called}. {_SET_THE_COLUMNS}.")
    elif any(headings[i] and i not in numbers for i in columns[0 if numbers else 1 :]):
        doubt = f"{table.sheet}: not every heading numbers its choice, so their order is a guess."
        report.warnings.append(f"{doubt} {_SET_THE_COLUMNS}, to settle it.")
    return tuple(ordered)


def guess_places(table: Table, plan: Plan) -> tuple[Columns, list[int]]:
    """A column of numbers that says so, or the only one of a table with no lists. Also those that might."""
    numeric = [i for i in plan.unused(table) if table.holds(i, "number")]
    asked = [i for i in numeric if not says(table.headings[i], "extra") and not numbers_in(table.headings[i])]
    said = [i for i in numeric if says(table.headings[i], "places") and not says(table.headings[i], "extra")]
    found = said or (asked if len(asked) == 1 and not plan.list_columns else [])
    return tuple(found), [] if found else asked
