"""From groups of answers to the two sides of a market: their labels, their places and their order."""

import re
from pathlib import PurePath
from unicodedata import normalize

from ..market import Market, Name
from ..tables import counted, listed
from .answers import Group
from .checks.lists import Options
from .formats.numbered import HOSPITALS
from .names import key, tidy
from .report import MOST_PEOPLE, FileError, Report, few, in_quotes, only_one_side, option, too_many_people
from .words import kind, number_in

_FILLER = re.compile(
    r"(?i)(pref|preference|list|rank|ranking|choice|response|sheet|form|copy|of|the|side)s?|\d+"
)


def two_sides(files: list[str], groups: list[Group]) -> tuple[list[Group], list[Group]]:
    """The sides, labelled, and the other groups, which hold only places."""
    for group in groups:
        if len(group.answers) > MOST_PEOPLE and len({a.name for a in group.answers}) > MOST_PEOPLE:
            raise too_many_people(group.file)
    groups = sorted(groups, key=lambda group: files.index(group.file) if group.file in files else len(files))
    sides = [group for group in groups if group.has_lists]
    spare = [group for group in groups if not group.has_lists]
    if len(sides) == 1 and spare:
        side = spare.pop(0)
        sides = [group for group in groups if group.has_lists or group is side]
    if len(sides) < 2:
        raise only_one_side(listed(files))
    if len(sides) > 2:
        starts = listed(
            f"{in_quotes(g.label or g.sheet or g.file)} ({a.where})" for g in sides for a in g.answers[:1]
        )
        raise FileError(
            f"{listed(files)}: found {counted(len(sides), 'side')}, {starts}. Correct or remove all but two."
        )

    given = [group.label if group.layout == "JSON" else _plain(group.label) for group in sides]
    from_files = _difference(*(PurePath(group.file).stem for group in sides))
    from_sheets = _difference(*(group.sheet for group in sides))
    usual = ("residents", "hospitals") if sides[0].layout == HOSPITALS else ("men", "women")
    found = [(a, b) for a, b in [given, from_files, from_sheets] if a.strip() and b.strip() and a != b]
    sides[0].label, sides[1].label = found[0] if found else usual
    sides[0].is_labelled = sides[1].is_labelled = bool(found)
    if not sides[0].exact and [group.label for group in sides] == ["women", "men"]:
        sides.reverse()
    return sides, spare


def _give_out_places(table: Group, sides: list[Group], report: Report) -> None:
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
            problems.append(f"{given} has places, but is not one of the {sides[n].label}. Correct the name.")
        elif answer.places and number_in(answer.places) != number_in(given.places):
            problems.append(f"{given} has two different numbers of places. Keep one.")
        else:
            answer.places = given.places
    report.problems += few(problems)


def make_market(
    sides: list[Group], tables_of_places: list[Group], options: Options, report: Report
) -> Market:
    for table in tables_of_places:
        _places(table, report)
        report.stop_if_problems()
        _give_out_places(table, sides, report)
    places = [_places(side, report) for side in sides]
    has_places = [any(count != 1 for count in found.values()) for found in places]
    if all(has_places):
        report.problems.append(
            f"Both the {sides[0].label} and the {sides[1].label} have places, and only one side can. "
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
            report.warnings.append(
                f"The {side.label} give no lists, so they are indifferent: each ties everyone."
            )
            own.update(dict.fromkeys(own, [tuple(others)] if others else []))
    market = Market(lists[0], lists[1], [side.label for side in sides], places[1])
    return market.with_unlisted_last() if options.unlisted else market


def _places(side: Group, report: Report) -> dict[Name, int]:
    places, problems = {}, []
    for answer in (answer for answer in side.answers if kind(answer.places)):
        number = number_in(answer.places)
        if number is None or number < 0 or number % 1:
            problems.append(f"{answer} has {in_quotes(answer.places)} places. Use a whole number, 0 or more.")
        else:
            places[answer.name] = int(answer.places) if answer.places.isdecimal() else int(number)
    report.problems += few(problems)
    return places


def _plain(heading: str) -> str:
    """A heading as it would stand in a sentence.

    >>> _plain("Mentors' preferences"), _plain("PhD Students")
    ('mentors', 'PhD students')
    """
    words = re.sub(
        r"(?i)(['’]s?)? (preference|ranking|list)s?( lists?)?$", "", normalize("NFKC", heading)
    ).split()
    return " ".join(w.lower() if w[1:] and (w.istitle() or w.isupper()) else w for w in words)


def _difference(*names: str) -> list[str]:
    """The words that set each name apart.

    >>> _difference("survey_tutors (1)", "survey_pupils")
    ['tutors', 'pupils']
    """
    words = [re.findall(r"[^\W_]{2,}", tidy(name)) for name in names]
    shared = set(map(key, words[0])) & set(map(key, words[1]))
    return [
        _plain(" ".join(w for w in own if key(w) not in shared and not _FILLER.fullmatch(w))) for own in words
    ]
