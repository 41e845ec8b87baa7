"""Ignored columns that could be the places, whatever their headings."""

from ..answers import Group
from ..guess.marks import is_a_ranking, numbers_of
from ..names import key
from ..people import People
from ..plan import Plan, SidePlan
from ..report import Report, few, option
from ..table import InputTable, most_of
from ..words import is_just, kind, number_in, says

MOST_PLACES = 500  # a larger number is a year, a sum of money or an id
MOST_PLACES_IF_SAID_OTHERWISE = 12  # under "Age" or "Total", only very small numbers may be places


def warn_of_ignored_places(sides: list[Group], skipped: dict[InputTable, Plan], report: Report) -> None:
    """If nobody has been given places, name the columns that could hold them. Otherwise doubt a guess."""
    if any(answer.places for side in sides for answer in side.answers):
        for side, other in (sides, sides[::-1]):
            _doubt_guessed_places(side, len(other.answers), report)
        return
    found = [_could_be_places(side.plan, other) if side.plan else {} for side, other in (sides, sides[::-1])]
    # What both sides were asked is not the places, since only one side has any.
    shared = set.intersection(*({key(table.headings[i]) for i, table in own.items()} for own in found))
    suspects = [
        (table, i) for own in found for i, table in own.items() if key(table.headings[i]) not in shared
    ]
    everyone = People(name for side in sides for name in side.names)
    for table, plan in skipped.items():
        if most_of(name in everyone for name in plan.names(table)):
            columns = [*plan.places_column, *plan.unused(table)]
            suspects += [(table, i) for i in columns if _are_like_places(table.headings[i], table.cells(i))]
    doubts = [
        f"{table.sheet}: {table.called(i)} may be the places, but everyone was given 1."
        + report.offer_setting("If it is", "places_column", table.source, i + 1)
        + f" If nobody has places, set {option('places_column')} to 0."
        for table, i in suspects
    ]
    report.warnings += few(doubts)


def _doubt_guessed_places(group: Group, people: int, report: Report) -> None:
    """A lone column of numbers is taken for the places, but with room for everybody it may be a room."""
    if not (side := group.plan) or "places_column" in side.given:
        return
    guessed = [i for i in side.plan.places_column if not says(side.table.headings[i], "places")]
    if guessed and all((number_in(answer.places) or 0) > people for answer in group.answers):
        report.warnings.append(
            f"{side.table.sheet}: took {side.table.all_called(guessed)} for the places, although each number "
            "is more than there are people. If it holds something else, delete that column."
        )


def _could_be_places(side: SidePlan, other: Group) -> dict[int, InputTable]:
    """The ignored columns that are like places, and a grid's one column that is headed by nobody."""
    if "places_column" in side.given:
        return {}
    table, others = side.table, People(other.names)
    nobody = [i for i, name in zip(side.columns, side.subjects) if name not in others]
    bare = [i for i in nobody if len(nobody) == 1 and table.headings[i] in side.subjects]
    is_ranked_with_the_rest = bare and all(map(_is_strict, numbers_of(table, side.columns)))
    columns = side.ignored_columns + ([] if is_ranked_with_the_rest else bare)
    return {i: table for i in columns if _are_like_places(table.headings[i], [row[i] for row in side.rows])}


def _is_strict(numbers: list[float]) -> bool:
    return is_a_ranking(numbers) and len(set(numbers)) == len(numbers)


def _are_like_places(heading: str, cells: list[str]) -> bool:
    """Whether the cells are small whole numbers, neither all 1 nor ids, or the heading says so.

    >>> _are_like_places("Posts", ["2", "1"]), _are_like_places("ID", ["1", "2"])
    (True, False)
    """
    numbers = [number_in(cell) for cell in cells if kind(cell)]
    if says(heading, "places") and not says(heading, "extra") and len(heading.split()) <= 2:
        return set(numbers) != {1}
    is_said_otherwise = says(heading, "extra") or not heading
    are_ids = (is_just(heading, "id") or not heading) and len(set(numbers)) == len(numbers)
    if are_ids or set(numbers) <= {1}:
        return False
    most = MOST_PLACES_IF_SAID_OTHERWISE if is_said_otherwise else MOST_PLACES
    return most_of(number is not None and number.is_integer() and 0 <= number <= most for number in numbers)
