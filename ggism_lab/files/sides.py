"""From groups of answers to the two sides of a market: their labels, their places and their order."""

import re
from itertools import combinations
from pathlib import PurePath
from unicodedata import normalize

from ..market import Market, Name
from ..tables import listed
from .answers import Group
from .checks.ignored import check_for_lone_names
from .checks.lists import Options
from .formats.numbered import HOSPITALS
from .names import key, tidy
from .people import People
from .report import MOST_PEOPLE, FileError, Report, few, in_quotes, only_one_side, option, too_many_people
from .table import most_of
from .words import LISTS_OF_A_SIDE, is_just, kind, number_in, plural_in, says

UNNAMED = "people"  # for a side that its file does not name, beside one that has a name


def two_sides(files: list[str], groups: list[Group], report: Report) -> tuple[list[Group], list[Group]]:
    """The sides, labelled, and the other groups, which hold only places."""
    for group in groups:
        if len({answer.name for answer in group.answers}) > MOST_PEOPLE:
            raise too_many_people(group.file)
    groups = sorted(groups, key=lambda group: files.index(group.file) if group.file in files else len(files))
    sides = [group for group in groups if group.has_lists]
    spare = [group for group in groups if not group.has_lists]
    _check_that_they_are_sides(sides, report)
    if len(sides) == 1 and spare:
        side = spare.pop(0)
        sides = [group for group in groups if group.has_lists or group is side]
    if len(sides) < 2:
        raise only_one_side(listed(files))
    if len(sides) > 2:
        names = listed(
            f"{in_quotes(g.label or g.sheet or g.file)} ({a.where})" for g in sides for a in g.answers[:1]
        )
        raise FileError(f"{listed(files)}: found {len(sides)} sides, {names}. Correct or remove all but two.")
    _label(sides)
    return sides, spare


def _source(group: Group) -> str:
    return str(group.plan.table.sheet) if group.plan else group.file


def _are_the_same_people(first: Group, second: Group) -> bool:
    """Whether two files or sheets have mostly the same names, other than numbers, and are one side."""
    ours, theirs = ({key(a.name) for a in g.answers if kind(str(a.name)) == "text"} for g in (first, second))
    if _source(first) == _source(second) or 2 * len(ours & theirs) <= max(min(len(ours), len(theirs)), 1):
        return False
    if first.file == second.file:  # a sheet and its copy, even of a form for both sides
        lists = {answer.name: answer.entries for answer in second.answers}
        if most_of(lists.get(answer.name) == answer.entries for answer in first.answers):
            return True
    return not any(most_of(key(name) in ours | theirs for name in g.spellings) for g in (first, second))


def _check_that_they_are_sides(groups: list[Group], report: Report) -> None:
    if len(groups) > 2:
        check_for_lone_names(groups, People([]), report)
    for first, second in combinations(groups, 2):
        if _are_the_same_people(first, second):
            raise FileError(
                f"{_source(first)} and {_source(second)} hold the same people, so they are not two sides. "
                "Keep one of them, and leave out, hide or delete the other."
            )


def _label(sides: list[Group]) -> None:
    """Take the labels from the file, or else from the names of the files or the sheets."""
    given = [group.label if group.layout == "JSON" else _plain(group.label) for group in sides]
    from_files = _difference(*(PurePath(group.file).stem for group in sides))
    from_sheets = _difference(*(group.sheet for group in sides))
    usual = ("residents", "hospitals") if sides[0].layout == HOSPITALS else ("men", "women")
    found = [(a, b) for a, b in [given, from_files, from_sheets] if a.strip() and b.strip() and a != b]
    for side, label in zip(sides, found[0] if found else usual):
        side.label, side.is_labelled = label, bool(found)
    _find_own_words(sides, from_files)
    if not sides[0].exact and [group.label for group in sides] == ["women", "men"]:
        sides.reverse()


def _find_own_words(sides: list[Group], from_files: list[str]) -> None:
    """Where no label was found, or one such as "capacities", the heading over the names may give a word."""
    words = []
    for side, from_file in zip(sides, from_files):
        headings = [side.plan.table.headings[i] for i in side.plan.plan.name_column] if side.plan else []
        own = side.label if side.is_labelled else from_file
        from_heading = plural_in(" ".join(headings))
        is_apt = side.is_labelled and not says(own, "places")
        words.append(own if is_apt else from_heading or own)
    named = [word or (UNNAMED if side.has_lists else "hosts") for side, word in zip(sides, words)]
    if any(words) and named[0] != named[1]:
        sides[0].own_word, sides[1].own_word = named


def _give_to_a_side(table: Group, sides: list[Group], report: Report) -> None:
    """Give the places to the side that the table names best, or else to the second."""
    names = {key(answer.name) for answer in table.answers}
    known = [{key(name): a for a in side.answers for name in (a.alias or a.name, a.name)} for side in sides]
    fits = [
        (names <= keys.keys(), len(names & keys.keys()) / max(len(s.answers), 1))
        for keys, s in zip(known, sides)
    ]
    n = 0 if fits[0] > fits[1] else 1
    exactly = {str(answer.name): answer for answer in sides[n].answers}
    problems = []
    for given in table.answers:
        answer = exactly.get(str(given.name)) or known[n].get(key(given.name))
        if answer is None:
            problems.append(f"{given} has places, but is not one of the {sides[n].called}. Correct the name.")
        elif not kind(given.places):
            continue
        elif kind(answer.places) and number_in(answer.places) != number_in(given.places):
            problems.append(f"{given} has two different numbers of places. Keep one.")
        else:
            answer.places = given.places
    report.problems += few(problems)


def give_out_places(sides: list[Group], tables_of_places: list[Group], report: Report) -> None:
    for table in tables_of_places:
        _places(table, report)
        report.stop_if_problems()
        _give_to_a_side(table, sides, report)


def make_market(sides: list[Group], options: Options, report: Report) -> Market:
    """The market, with the side that has places second, and any ties kept."""
    places = [_places(side, report) for side in sides]
    has_places = [any(count != 1 for count in found.values()) for found in places]
    if all(has_places):
        report.problems.append(
            f"Both the {sides[0].called} and the {sides[1].called} have places, and only one side can. "
            f"Remove them from one, or set {option('places_column')} to 0 for its file."
        )
    report.stop_if_problems()
    if has_places[0]:
        report.remarks.append(f"The first side in {sides[0].file} has the places, and so comes second.")
        if not sides[0].is_labelled:
            sides[0].label, sides[1].label = sides[1].label, sides[0].label
        sides, places = sides[::-1], places[::-1]
    lists = [{answer.name: answer.entries for answer in side.answers} for side in sides]
    for side, own, others in zip(sides, lists, reversed(lists)):
        if not side.has_lists:
            who = f"The {side.called}" if side.own_word or side.is_labelled else f"Those in {_source(side)}"
            report.warnings.append(f"{who} give no lists, so they are indifferent: each ties everyone.")
            own.update(dict.fromkeys(own, [tuple(others)] if others else []))
    market = Market(lists[0], lists[1], [side.label for side in sides], places[1])
    if not _would_mislead(sides):
        market.men.called, market.women.called = (side.called for side in sides)
    return market.with_unlisted_last() if options.unlisted else market


def _would_mislead(sides: list[Group]) -> bool:
    """Whether a side's own word is one by which programs know the other side."""
    first, second = sides
    return first.called in (second.label.lower(), "women") or second.called in (first.label.lower(), "men")


def _places(side: Group, report: Report) -> dict[Name, int]:
    places, problems, warnings = {}, [], []
    for answer in (answer for answer in side.answers if answer.places):
        number = number_in(answer.places)
        if not kind(answer.places):
            warnings.append(f"{answer} has {in_quotes(answer.places)} places, which was taken as 1.")
        elif number is None or number < 0 or number % 1:
            problems.append(f"{answer} has {in_quotes(answer.places)} places. Use a whole number, 0 or more.")
        else:
            places[answer.name] = int(answer.places) if answer.places.isdecimal() else int(number)
    report.problems += few(problems)
    report.warnings += few(warnings)
    return places


def _plain(heading: str) -> str:
    """A heading as it would stand in a sentence.

    >>> _plain("Mentors' preferences"), _plain("PhD Students")
    ('mentors', 'PhD students')
    """
    words = LISTS_OF_A_SIDE.sub("", normalize("NFKC", heading)).split()
    return " ".join(w.lower() if w[1:] and (w.istitle() or w.isupper()) else w for w in words)


def _difference(*names: str) -> list[str]:
    """The words that set each name apart.

    >>> _difference("survey_tutors (1)", "survey_pupils")
    ['tutors', 'pupils']
    """
    words = [re.findall(r"[^\W_]{2,}", tidy(name)) for name in names]
    shared = set(map(key, words[0])) & set(map(key, words[1]))
    return [
        _plain(" ".join(w for w in own if key(w) not in shared and not (w.isdigit() or is_just(w, "filler"))))
        for own in words
    ]
