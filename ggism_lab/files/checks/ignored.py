"""Every name is accounted for: what the plans ignored is compared with the two sides that were found."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain, takewhile

from ..answers import Answer, Group
from ..guess.choices import in_order
from ..names import key, names_in, whole_number
from ..people import People
from ..plan import Columns, Plan, SidePlan
from ..report import SET_THE_COLUMNS, Report, in_quotes, option
from ..table import InputTable, most_of
from ..words import asks_for_a_list, is_just, kind, numbers_in, rank_in, says, stem

MOST_WORDS_OVER_A_LIST = 5  # "Helper for your first choice (optional)" is longer, and may ask anything
LEAST_ID = 100  # a smaller number is some numbered person's by chance


def account_for_ignored(
    sides: list[Group], places: list[Group], skipped: dict[InputTable, Plan], report: Report
) -> None:
    """Stop if anything ignored could be the lists or one of the people."""
    report.stop_if_problems()
    for side, other in (sides, sides[::-1]):
        if side.plan:
            others = People(other.names)
            _check_for_lists(side, side.plan, others, report)
            _doubt_columns_set_for_all(side.plan, other, others, report)
            _check_for_a_stray_column(side.plan, others, report)
            _check_for_people(side, side.plan, other, report)
            _check_the_first_name(side, side.plan, other, report)
            _check_for_empty_columns(side, side.plan, other, report)
            _check_for_a_row_of_places(side, report)
    for table in skipped:
        if line := _line_with_both_sides(table, sides):
            problem = f"{table.where(line)} names people of both sides, so that sheet may hold lists."
            report.problems.append(f"{problem} If it does not, hide or delete it.")
    report.stop_if_problems()
    without_lists = [name for group in places for name in group.names]
    without_lists += [name for table, plan in skipped.items() for name in plan.names(table)]
    check_for_lone_names(sides, People(without_lists), report)


def check_for_lone_names(groups: list[Group], without_lists: People, report: Report) -> None:
    """Stop at lists that may be only a column of owners, or an optional question.

    `without_lists` are the people in the tables that have no lists.
    """
    people = People(name for group in groups for name in group.names)
    for group in groups:
        if (side := group.plan) and _has_lone_names(group, side, people, without_lists):
            report.problems.append(
                f"{side.table.sheet}: {side.table.all_called(side.columns)} has one name a row at most, so "
                f"it may be no list. If it is one, call it Choice 1, or name it in {option('list_columns')}."
                + report.offer_setting("If it is not", "list_columns", side.table.source, 0)
            )
    report.stop_if_problems()


def _has_lone_names(group: Group, side: SidePlan, people: People, without_lists: People) -> bool:
    """Whether one column, not headed as a list, gives one name at most, and there is a further sign.

    That is a gap, a column of places, or another table in which the same people give no lists. A
    lone "first choice" that nobody gave counts too.
    """
    if len(side.columns) != 1 or side.plan.layout != "order" or "list_columns" in side.given:
        return False
    if _is_headed_as_a_list(side.table.headings[side.columns[0]]):
        return False
    lengths = {_length(answer, people) for answer in group.answers}
    are_elsewhere = most_of(str(answer.name) in without_lists for answer in group.answers)
    if lengths == {0}:
        return bool(side.choice_numbers)
    return max(lengths) == 1 and (0 in lengths or bool(side.plan.places_column) or are_elsewhere)


def _is_headed_as_a_list(heading: str) -> bool:
    """Whether the heading is empty, or asks for a choice or an order in a few words.

    >>> _is_headed_as_a_list("Your first choice"), _is_headed_as_a_list("Last year")
    (True, False)
    """
    is_said = not heading or asks_for_a_list(heading) or rank_in(heading)
    return bool(is_said) and len(heading.split()) <= MOST_WORDS_OVER_A_LIST


def _check_for_a_stray_column(side: SidePlan, others: People, report: Report) -> None:
    """Stop at a column that was guessed to be one of the choices, and does not fit in with the rest."""
    if not side.choice_numbers or "list_columns" in side.given:
        return
    table = side.table
    for stray in (_rivals_of_a_series(table, side.columns) or _filled_unlike_a_choice(side, others))[:1]:
        rest = [i + 1 for i in side.plan.list_columns if i != stray]
        report.problems.append(
            f"{table.sheet}: {table.called(stray)} names the other side, but does not fit in with the "
            f"choices beside it. {SET_THE_COLUMNS}"
            + report.offer_setting("If that column is no choice", "list_columns", table.source, rest)
        )


def _rivals_of_a_series(table: InputTable, columns: Columns) -> list[int]:
    """The columns that are worded like no other, and ask for a choice that a series asks for too.

    >>> _rivals_of_a_series(InputTable.of("Pick 1,Pick 2,Helper 1", ",,Cy"), (0, 1, 2))
    [2]
    """
    headings = {i: table.headings[i] for i in columns if numbers_in(table.headings[i])}
    times = Counter(map(stem, headings.values()))
    lone = [i for i in headings if times[stem(headings[i])] == 1 and table.cells(i)]
    asked = [numbers_in(text) for text in headings.values() if times[stem(text)] > 1] if lone else []
    return [i for i in lone if numbers_in(headings[i]) in asked]


def _filled_unlike_a_choice(side: SidePlan, others: People) -> list[int]:
    """For each unnumbered column that does not go on from its neighbour, the emptier of the two."""
    if not (unnumbered := side.unnumbered_choices):
        return []
    columns = side.columns
    rows = [[_names_in_cell(row[i], others) for i in columns] for row in side.rows]
    breaks = [n for n in map(columns.index, unnumbered) if not _goes_on_from_those_before(rows, n)]
    return [columns[min(n, n - 1, key=lambda at: sum(bool(row[at]) for row in rows))] for n in breaks]


def _names_in_cell(cell: str, others: People) -> list[str]:
    """The keys of those whom a cell lists, or else its text, which may be someone who never answered."""
    return (others.listed_in(cell) or [key(cell)]) if kind(cell) else []


def _goes_on_from_those_before(rows: list[list[list[str]]], n: int) -> bool:
    """Whether cell n mostly adds someone new right after a filled cell, and is no lone name after a list.

    >>> [_goes_on_from_those_before([[before, ["cy"]]], 1) for before in (["di"], ["cy"], [], ["di", "ed"])]
    [True, False, False, False]
    """
    filled = [row for row in rows if row[n]]
    follows_lists = most_of(len(row[n - 1]) > 1 for row in rows if row[n - 1])
    if not filled or (follows_lists and all(len(row[n]) == 1 for row in filled)):
        return not filled
    return most_of(row[n - 1] and set(row[n]).isdisjoint(chain(*row[:n])) for row in filled)


def _length(answer: Answer, people: People) -> int:
    """How long a list is. Words that name nobody, with only spaces between them, are one unknown name."""
    names = names_in(answer.entries)
    is_a_list = re.search("[,;>]", answer.text) or any(str(name) in people for name in names)
    return len(names) if is_a_list else min(len(names), 1)


def _check_for_lists(group: Group, side: SidePlan, others: People, report: Report) -> None:
    """An ignored column may be the lists if its cells or its heading name the other side."""
    if "list_columns" in side.given and "only_places" not in side.given:
        return
    table, ignored = side.table, side.ignored_columns
    grid = _headed_by_people(table, ignored, others)
    if grid and _repeats_the_lists(group, side, grid):
        grid = {}
    for columns in ([i for i in ignored if _holds_names(group, side, i, others)], list(grid)):
        if not columns:
            continue
        part = "headings" if columns[0] in grid else "cells"
        start = f"{table.sheet}: ignored {table.all_called(columns)}, where the {part} name the other side."
        if _are_only_avoided(group, side, columns, others):
            report.warnings.append(f"{start} Nobody's list has someone whom they avoid.")
        elif _is_a_side_question(side, columns, grid):
            report.warnings.append(f"{start} The lists were read from the ranks.")
        else:
            lists = columns if columns[0] in grid else list(in_order(table, columns, Report()))
            report.problems.append(f"{start} {_which_columns(group, side, lists, report)}")


def _doubt_columns_set_for_all(side: SidePlan, other: Group, others: People, report: Report) -> None:
    """Columns that were meant for one file, and set for every file, may cut another file's lists short."""
    if "same_columns_for_all" not in side.given or not other.plan or other.plan.table is side.table:
        return
    table, ignored = side.table, side.ignored_columns
    stems = {stem(table.headings[i]) for i in side.columns}
    choices = [i for i in ignored if stem(table.headings[i]) in stems and table.mostly(i, others.listed_in)]
    if cut := _headed_by_people(table, ignored, others) if side.subjects else choices:
        report.warnings.append(
            f"{table.sheet}: ignored {table.all_called(cut)}, since {option('list_columns')} is set for "
            "every file. To set it for one, give a dict from that file's name, or write FILE=COLUMNS."
        )


def _holds_names(group: Group, side: SidePlan, column: int, others: People) -> bool:
    """Whether the column lists the other side, other than by repeating each person's own name."""
    filled = [(row[column], a) for row, a in zip(side.rows, group.answers) if kind(row[column])]
    if most_of(key(cell) == key(answer.name) for cell, answer in filled):
        return False
    lists = [others.listed_in(cell) for cell, _ in filled]
    if not side.table.is_numeric(column):
        return any(lists)
    are_people = most_of(
        len(names) > 1 or (names and (whole_number(names[0]) or 0) >= LEAST_ID) for names in lists
    )
    return are_people and not says(side.table.headings[column], "extra")


def _headed_by_people(table: InputTable, columns: list[int], others: People) -> dict[int, str]:
    """The columns that are about one person each, if they hold ranks or are several.

    >>> _headed_by_people(InputTable.of("Firms - Bea - Rank,Age", "1,19"), [0, 1], People(["Bea"]))
    {0: 'Bea'}
    """
    grid = {}
    for i, (_, subject) in table.subjects(columns, others).items():
        parts = [subject, *re.split(r" - |[\[\]():]", table.headings[i])]
        if names := [part.strip() for part in parts if part in others and whole_number(key(part)) is None]:
            grid[i] = names[0]
    return grid if len(grid) > 1 or any(table.mostly(i, rank_in) for i in grid) else {}


def _repeats_the_lists(group: Group, side: SidePlan, grid: dict[int, str]) -> bool:
    """Whether the grid ranks people just as the lists do. Qualtrics exports one answer in both forms."""
    for row, answer in zip(side.rows, group.answers):
        ranked = sorted((rank_in(row[i]) or 0, key(name)) for i, name in grid.items() if kind(row[i]))
        listed = [key(name) for name in names_in(answer.entries)]
        if [name for _, name in ranked] != [name for name in listed if name in map(key, grid.values())]:
            return False
    return True


def _are_only_avoided(group: Group, side: SidePlan, columns: list[int], others: People) -> bool:
    """Whether the columns ask whom to avoid, and nobody's list has someone whom they name there."""
    if not all(says(side.table.headings[i], "avoid") for i in columns):
        return False
    avoided = side.table.listings(side.rows, columns, others)
    return all(
        set(names).isdisjoint(map(key, names_in(a.entries))) for names, a in zip(avoided, group.answers)
    )


def _is_a_side_question(side: SidePlan, columns: list[int], grid: dict[int, str]) -> bool:
    """Whether this is a grid of words, such as "Have you met [Bea]?", beside a grid of ranks."""
    has_words = columns[0] in grid and not any(side.table.mostly(i, rank_in) for i in columns)
    return has_words and bool(side.subjects) and not side.plan.words


def _which_columns(group: Group, side: SidePlan, ignored: list[int], report: Report) -> str:
    """Name the columns that were read, and offer them if they are plainly lists, or else the fuller set."""
    table = side.table

    def filled(columns: Iterable[int]) -> int:
        return sum(bool(row[i]) for row in side.rows for i in columns)

    read = f"The lists were read from {table.all_called(side.columns)}." if side.columns else ""
    plain = side.plan.list_columns if _are_plainly_lists(group, side) else ()
    likelier = plain or max(side.plan.list_columns, tuple(ignored), key=filled)
    when = f"If they are only in {table.all_called(likelier, 4)}"
    offer = report.offer_setting(when, "list_columns", table.source, [i + 1 for i in likelier])
    return f"{read} {SET_THE_COLUMNS}{offer}".lstrip()


def _are_plainly_lists(group: Group, side: SidePlan) -> bool:
    """Whether everyone gave a list, and some a long one, or most did, under the heading of a list."""
    lengths = [len(names_in(answer.entries)) for answer in group.answers]
    if all(lengths) and (len(side.columns) > 1 or max(lengths) > 1):
        return True
    return most_of(lengths) and _is_headed_as_a_list(side.table.headings[side.columns[0]])


def _check_for_people(group: Group, side: SidePlan, other: Group, report: Report) -> None:
    """Someone who is listed and seems never to have answered may be in the header or an ignored column."""
    table, own = side.table, People(group.names)
    absent = {key(name) for name in other.spellings if str(name) not in own and kind(str(name)) == "text"}
    start = f"is listed by the {other.called}, but"
    _check_the_header(side, absent, start, report)
    is_anyone_listed = any(str(name) in own for name in other.spellings)
    for i in side.ignored_columns if absent else []:
        cells = [row[i] for row in side.rows if row[i]]
        if most_of(key(cell) in absent for cell in cells) and not any(cell in own for cell in cells):
            name = in_quotes(next(cell for cell in cells if key(cell) in absent))
            problem = f"{table.sheet}: {name} {start} is in {table.called(i)}, which was ignored."
            if is_anyone_listed:
                problem += f" Give each of the {group.called} a row of its own, or delete that column."
            else:
                problem += report.offer_setting("If it holds the names", "name_column", table.source, i + 1)
            report.problems.append(problem)


def _check_the_header(side: SidePlan, absent: set[str], start: str, report: Report) -> None:
    table, columns = side.table, side.plan.name_column
    for line, cells in (row for row in table.sheet.rows if row.line <= table.header_line):
        name = " ".join(cells[i] for i in columns if i < len(cells))
        if key(name) in absent:
            problem = f"{table.where(line)}: {in_quotes(name)} {start} was taken for a heading."
            offer = report.offer_setting("If that line is no header", "header_line", table.source, line - 1)
            report.problems.append(problem + offer)


def _check_the_first_name(group: Group, side: SidePlan, other: Group, report: Report) -> None:
    """In a lone column, only the lists can tell a heading in unknown words from the first name."""
    table, listed = side.table, set(map(key, other.spellings))
    if len(table.columns) > 1 or table.header_line or "header_line" in side.given:
        return
    names = [str(answer.name) for answer in group.answers]
    top = list(takewhile(lambda name: key(name) not in listed, names))
    rest = names[len(top) :]
    if top and rest and stem(top[0]) not in map(stem, names[1:]):
        problem = (
            f"{table.where(table.lines[0])}: nobody lists {in_quotes(top[0])}, so it may be a heading. "
            "Delete any title, and put the heading Name right above the first name."
        )
        if len(top) == 1:
            problem += report.offer_setting("If it is a heading", "header_line", table.source, table.lines[0])
        problem += report.offer(
            f"If it is a name, set {option('header_line')} to 0 for that file.", header_line={table.source: 0}
        )
        report.problems.append(problem)


def _check_for_a_row_of_places(group: Group, report: Report) -> None:
    """In a grid, a row of places looks like somebody's ranks."""
    for answer in (answer for answer in group.answers if is_just(str(answer.name), "the_places")):
        report.problems.append(
            f"{answer} looks like a row of places, and not like a person. Move them to a table of names "
            "and places, like this one:\n    Name,Places\n    Bea,2"
        )


def _check_for_empty_columns(group: Group, side: SidePlan, other: Group, report: Report) -> None:
    """In a grid that is read by column, an empty column that the other grid lacks may be nobody."""
    if side.plan.lists_in == "columns" and other.plan and other.plan.subjects:
        known = People(other.plan.subjects)
        for answer in (a for a in group.answers if not a.entries and str(a.name) not in known):
            report.problems.append(
                f"{answer} is empty, and not in the other grid. Delete it, or add it there."
            )


def _line_with_both_sides(table: InputTable, sides: list[Group]) -> int:
    """The first line of a sheet that names somebody of each side, or 0."""
    first, second = ({key(name) for name in side.names if kind(str(name)) == "text"} for side in sides)
    everyone = People(first | second)
    for line, cells in table.sheet.rows:
        names = {
            name for cell in cells for part in cell.split(":") for name in everyone.listed_in(part.strip())
        }
        if names & (first - second) and names & (second - first):
            return line
    return 0
