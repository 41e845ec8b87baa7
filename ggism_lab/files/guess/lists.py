"""Which columns of a table hold the lists, and what their cells mean."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from math import inf
from os.path import commonprefix

from ...tables import listed
from ..names import People, key, whole_number
from ..plan import ORDER_OR_RANKS, Columns, Plan
from ..report import Report, option
from ..table import InputTable, most_of
from ..words import is_a_place, kind, number_in, numbers_in, rank_in, says, stem, words_of

_SET_THE_COLUMNS = f"Set {option('list_columns')} to the columns that hold the lists, best first"


def guess_lists(table: InputTable, plan: Plan, people: People, layout: str | None, report: Report) -> Plan:
    """The plan with its lists. A `layout` that the user gave settles what numbers mean."""
    free, headings = plan.unused(table), table.headings
    shares = _shares_of_names(table, plan, people)
    naming = [i for i in free if shares[i] and not _is_numbers(table, i)]
    wanted = [i for i in naming if not says(headings[i], "avoid")]
    # If most people never answered, even a column of choices holds few known names.
    choices = [i for i in wanted if shares[i] >= 0.5 or numbers_in(headings[i]) or not headings[i]] or wanted
    grid = _grid(table, [i for i in free if i not in choices], people, report)
    if not grid:  # these headings are enough where the cells hold numbers, or only absentees
        said = [i for i in free if is_a_place(headings[i]) and (not choices or _is_numbers(table, i))]
        choices = sorted({*choices, *said})
    is_ranked = any(table.mostly(i, rank_in) for i in grid)
    if grid and (not choices or is_ranked and not any(says(headings[i], "choice") for i in choices)):
        plan = replace(plan, list_columns=grid, layout="scores" if layout == "scores" else "ranks")
        if not layout:
            _doubt_ranks(table, grid, people, report)
    elif choices:
        plan = replace(plan, list_columns=_in_order(table, _with_series(table, choices, free), report))
        if any(headings[i] in people and kind(headings[i]) == "text" for i in choices):
            advice = f"Check {option('header_line')}, or if each column is a list, set {option('lists_in')}."
            report.problems.append(f"{table.sheet} has names in its header. {advice}")
    else:
        plan = _numbered_lists(table, plan, [i for i in free if shares[i] >= 0.5], people, layout, report)
    for i in (i for i in naming if i not in plan.list_columns):
        ignored = f"{table.sheet}: ignored {table.called(i)}, which holds names."
        if i in wanted or _is_listed_too(table, plan, i, people):
            report.problems.append(f"{ignored} {_SET_THE_COLUMNS}, with or without it.")
        else:
            report.warnings.append(f"{ignored} Nobody's list has someone whom they avoid.")
    return plan


def _is_listed_too(table: InputTable, plan: Plan, column: int, people: People) -> bool:
    """Whether anybody's list has someone whom they name in this column."""
    lists = table.listings(table.rows, plan.list_columns, people)
    return any(set(people.listed_in(row[column])) & set(names) for row, names in zip(table.rows, lists))


def _is_numbers(table: InputTable, column: int) -> bool:
    cells = (cell for cell in table.cells(column) if kind(cell) in ("text", "time"))
    return not re.search(r"[^-\d\s.,;>=()\[\]]", "".join(cells))


def _shares_of_names(table: InputTable, plan: Plan, people: People) -> dict[int, float]:
    """For each unused column, how many of its cells name the other side, from 0 to 1."""
    shares = {}
    own_names = [key(" ".join(row[i] for i in plan.name_column)) for row in table.sample]
    for i in plan.unused(table):
        cells = [cell for cell in table.cells(i) if kind(cell) or cell in people]
        repeats = sum(name == key(row[i]) for name, row in zip(own_names, table.sample))
        is_own_name = 2 * repeats > len(cells) and not _is_numbers(table, i)
        lists = 0 if is_own_name else sum(bool(people.listed_in(cell)) for cell in cells)
        shares[i] = lists / max(len(cells), 1)
    return shares


def _grid(table: InputTable, free: list[int], people: People, report: Report) -> Columns:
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
    for i, (question, name) in reversed(subjects.items()):  # so that the grid's right end is known
        if question not in questions or "] [" in name or i in grid:
            continue
        is_alike = table.mostly(i, lambda cell: rank_in(cell) is not None or cell in used)
        if not name and is_alike and i > known[0]:
            report.problems.append(f"{table.sheet}: column {i + 1} has ranks and no heading. Add the name.")
        elif question or is_alike and name not in ("", "#") and _may_be_a_person(table, i, known, grid):
            grid.add(i)
    return tuple(sorted(grid))


def _may_be_a_person(table: InputTable, column: int, known: list[int], grid: set[int]) -> bool:
    """Not under a question, "Age" or "Limit", unless its ranks fit in, as those of someone called Max do."""
    if not says(table.headings[column], "extra", "places"):
        return not table.headings[column].endswith("?")
    rows = [row for row in table.sample if row[column]]
    ranks = [(rank_in(row[column]) or 0, {rank_in(row[i]) or 0 for i in known}) for row in rows]
    is_inside = min(grid) < column < max(grid) and not says(table.headings[column], "extra")
    fills_a_gap = any(own < max(rest) for own, rest in ranks)
    return (is_inside or fills_a_gap) and all(own not in rest for own, rest in ranks)


def _doubt_ranks(table: InputTable, grid: Columns, people: People, report: Report) -> None:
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
    table: InputTable, plan: Plan, naming: list[int], people: People, layout: str | None, report: Report
) -> Plan:
    """Any number may look like a numbered person, so here the headings have more to say."""
    free, headings = plan.unused(table), table.headings
    asked = [i for i in free if not says(headings[i], "extra", "places") or says(headings[i], "choice")]
    numbers = {i: numbers_in(headings[i])[-1] for i in asked if numbers_in(headings[i])}
    if not any(headings):
        numbers = {i: number for number, i in enumerate(filter(table.cells, free), 1)}
    numeric = [i for i in numbers if _is_numbers(table, i) or table.mostly(i, rank_in)]
    stems = Counter(stem(headings[i]) for i in numeric)
    grid = [i for i in numeric if stems[stem(headings[i])] == max(stems.values())]
    said = [i for i in asked if says(headings[i], "choice")]
    if not set(said) & set(grid) and most_of(str(numbers[i]) in people for i in grid):
        cells = {key(cell) for i in grid for cell in table.cells(i) if kind(cell)}
        # The places in a list would start at 1, and no person is "2nd".
        are_ranks = min(numbers[i] for i in grid) > 1 or not all(map(str.isdecimal, cells))
        if layout != "order" and (layout or are_ranks):
            return replace(plan, list_columns=tuple(grid), layout=layout or "ranks")
        lists = [[row[i] for i in grid if kind(row[i])] for row in table.sample]
        has_repeats = most_of(len(set(given)) < len(given) for given in lists)
        is_open = has_repeats or not naming or cells <= {str(n + 1) for n in range(len(grid))}
        columns = grid
    else:
        said += [i for i in asked if says(headings[i], "order", "rank")]
        whole = [i for i in naming if i in asked and None in map(number_in, table.cells(i))]
        columns = [i for i in naming if i in numbers] or whole or [i for i in naming if i in said]
        columns = columns or [i for i in said if not any(map(words_of, table.cells(i)))]  # no list yet
        # With only spaces between the names, and many people absent, a list looks like a remark.
        columns = columns or [i for i in said if any(w in people for w in " ".join(table.cells(i)).split())]
        texts = ["\n".join(table.cells(i)) for i in columns if i not in said and i not in numbers]
        # A form ends its order with a semicolon, and ranks would have a 1.
        is_open = any(re.search(r"\b1\b", text) and not re.search(";$|>", text) for text in texts)
    if is_open and layout != "order":
        report.problems.append(f"{table.sheet}: {ORDER_OR_RANKS}")
    return replace(plan, list_columns=_in_order(table, _with_series(table, columns, free), report))


def _are_akin(first: str, second: str) -> bool:
    """Whether two headings start or end alike, as the questions of one series do."""
    first, second = words_of(first), words_of(second)
    return max(len(commonprefix([first, second])), len(commonprefix([first[::-1], second[::-1]]))) > 3


def _with_series(table: InputTable, columns: list[int], free: list[int]) -> list[int]:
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
            is_next = i - 1 in chosen and _are_akin(headings[i - 1], headings[i])
            is_next &= not says(headings[i], "extra")
        else:  # two cells are too few to show that a column holds no names
            is_next = bool({i - 1, i + 1} & chosen) and (not used or len(table.cells(i)) < 3)
        if is_series or is_next and table.mostly(i, is_like_a_name) or table.mostly(i, used.__contains__):
            chosen.add(i)
    return sorted(chosen)


def _choice_numbers(headings: dict[int, str]) -> dict[int, int]:
    """Of a heading's ordinal, last number and first number, the one that best counts 1, 2, 3."""
    readings = {}
    for i, heading in headings.items():
        if numbers := numbers_in(heading):
            figures = list(map(int, re.findall(r"\d{1,9}", heading))) or numbers
            readings[i] = numbers[-1], figures[-1], figures[0]
    best = min(zip(*readings.values()), key=lambda counts: (-len(set(counts)), max(counts)), default=())
    return dict(zip(readings, best))


def _in_order(table: InputTable, columns: list[int], report: Report) -> Columns:
    """The columns by the numbers in their headings, or else from left to right."""
    if len(columns) <= 2 and all(sum(bool(row[i]) for i in columns) <= 1 for row in table.sample):
        return tuple(columns)  # a whole list in one cell
    headings = {i: table.headings[i] for i in columns if table.headings[i]}
    numbers = _choice_numbers(headings)
    if len(numbers) == len(headings) or len(headings) == 1:
        columns = sorted(columns, key=lambda i: numbers.get(i, inf))
        twins = [(i, j) for i, j in pairwise(columns) if j in numbers and numbers[i] == numbers[j]]
        is_clear = not any(
            r[i] and r[j] for i, j in twins if headings[i] != headings[j] for r in table.sample
        )
    else:
        # As in "Favourite, 2nd choice, Last choice": the numbers fit their places, and the series goes on.
        tail = [(i, j) for i, j in pairwise(headings) if j > max(numbers, default=-1)]
        is_series = all(_are_akin(headings[i], headings[j]) for i, j in tail) or not numbers and len(tail) > 1
        is_clear = is_series and all(columns.index(i) + 1 == number for i, number in numbers.items())
        doubt = f"{table.sheet}: not every heading numbers its choice, so their order is a guess."
        report.warnings.append(f"{doubt} {_SET_THE_COLUMNS}, to settle it.")
    if not is_clear:
        called = listed(map(table.called, columns))
        report.problems.append(f"{table.sheet} has names in several columns, {called}. {_SET_THE_COLUMNS}.")
    return tuple(columns)
