"""Lines of numbers, as algorithms courses and their programs write them, usually under a count."""

import re
from itertools import dropwhile, pairwise, takewhile

from ...tables import counted
from ..answers import Answer, Group
from ..guess.marks import ORDER_OR_RANKS
from ..guess.numbered_lines import (
    are_complete,
    first_number_on,
    numbers_on,
    start_with_names,
    start_with_places,
)
from ..names import tidy
from ..plan import Given
from ..report import MOST_PEOPLE, FileError, Report, option, too_many_people, unknown_layout
from .rows import Lines

_TITLE = re.compile(r"\s*#+[^\W\d].*|(?!\s*(\d|[nN] ?=))[^,;:\t]*")
_COUNTS = re.compile(r"(?:[nN] ?= ?)?([0-9]{1,18}(?: [0-9]{1,18}){0,2})[,;]*")
_NUMBERS = re.compile(r"[(\[]?[0-9][0-9 :,.>=(){}\[\]]*")
_FIRST = re.compile(r"([0-9]+) ?[:,]? ?(.*)")

HOSPITALS = "numbered lists with places"
_SENTENCES = {
    "numbered lists": "each line is a person's number, and then their list, best first",
    HOSPITALS: "each line is a number and a list, and on the second side, places between",
    "bare lists": "each line is a list, best first, and the people are numbered in the order of the lines",
    "numbers with names": "numbers with names come first, then lists, and one side has the odd numbers",
}


def read_numbered(file: str, lines: Lines, both: bool, given: Given, report: Report) -> list[Group]:
    """The sides of a file of numbered lists, or none if it is some other file."""
    lines = list(dropwhile(lambda line: _TITLE.fullmatch(line[1]), lines))
    top = lines[0][1] if lines else ""
    # In a file of one side, numbers with commas or tabs between them are the rows of a table.
    is_a_table = not both and re.search(r"[,\t]\s*\d", top)
    if is_a_table or not re.match(r"\s*(\d|[nN] ?=)", top):
        return []
    lines = [(line, tidy(text)) for line, text in lines if not text.lstrip().startswith("#")]
    groups = _with_name_table(file, lines) or _without_name_table(file, lines, both, given, report)
    if groups:
        report.sentences.append(f"{file}: {_SENTENCES[groups[0].layout]}.")
    return groups


def _without_name_table(file: str, lines: Lines, both: bool, given: Given, report: Report) -> list[Group]:
    top = lines[0][1]
    if not (sides := _uncounted_sides(lines, both) or _counted_sides(file, lines, both, report)):
        return []
    if re.search(r",\s*\d", top) and "0" not in numbers_on(top) and "layout" not in given:
        raise FileError(
            f'{file}: {ORDER_OR_RANKS} Set {option("layout")} to "order", or give ranks a file a side.'
        )
    has_names = given.get("name_column")
    if has_names is None:
        has_names = start_with_names(file, list(map(_texts, sides)), report)
    groups = _groups(file, sides, bool(has_names))
    if has_names and both:
        has_places = given.get("places_column")
        if has_places is None:
            has_places = start_with_places(groups[0], groups[1], is_counted_apart=len(numbers_on(top)) > 1)
        if has_places:
            _take_places(*groups)
    return groups


def _texts(lines: Lines) -> list[str]:
    return [text for _, text in lines]


def _groups(file: str, sides: list[Lines], has_names: bool) -> list[Group]:
    if not has_names:
        start = 0 if any(re.search(r"\b0\b", text) for side in sides for _, text in side) else 1
        sides = [[(line, f"{n}: {text}") for n, (line, text) in enumerate(side, start)] for side in sides]
    layout = "numbered lists" if has_names else "bare lists"
    return [Group(file, layout, [_answer(file, *line) for line in side]) for side in sides]


def _answer(file: str, line: int, text: str) -> Answer:
    if not (match := _FIRST.fullmatch(text)):
        raise FileError(f"{file}, line {line}: start the line with the person's number.")
    return Answer(f"{file}, line {line}", match[1], text=match[2])


def _uncounted_sides(lines: Lines, both: bool) -> list[Lines]:
    """With no count, the lines are complete lists, and the second side starts halfway or after a gap."""
    gaps = [i for i, (above, below) in enumerate(pairwise(lines), 1) if below[0] > above[0] + 1]
    middle = gaps[0] if len(gaps) == 1 else len(lines) // 2
    sides = [lines[:middle], lines[middle:]] if both else [lines]
    if len(numbers_on(lines[0][1])) < 2 or not all(side and are_complete(_texts(side)) for side in sides):
        return []
    return sides if all(map(_NUMBERS.fullmatch, _texts(lines))) else []


def _counted_sides(file: str, lines: Lines, both: bool, report: Report) -> list[Lines]:
    (top, heading), *below = lines
    if not _COUNTS.fullmatch(heading):
        return []
    where, counts = f"{file}, line {top}", list(map(int, numbers_on(heading)))
    lines = list(takewhile(lambda line: _NUMBERS.fullmatch(line[1]), below))
    if max(counts) > MOST_PEOPLE and (lines or not below):
        raise too_many_people(f"{where},")
    if not lines:
        if both and any(map(_NUMBERS.fullmatch, _texts(below))):
            raise unknown_layout(where)
        return []  # the number was a year, perhaps
    if below[len(lines) :]:
        report.remarks.append(f"{file}: skipped the text from line {below[len(lines)][0]} on.")
    first, second = counts[0], counts[-1]
    if len(counts) < 3 and len(lines) in ([first + second] if both else counts):
        return [lines[:first], lines[first:]] if both else [lines]
    if len(counts) == 3 or _starts_with_a_count(lines):
        raise unknown_layout(where)
    raise FileError(*_miscounts(where, lines, [first, second] if both else [first]))


def _starts_with_a_count(lines: Lines) -> bool:
    """Whether a count follows the count, as it does after a number of cases.

    >>> _starts_with_a_count(list(enumerate(["2", "1 2", "2 1", "1 2", "2 1"])))
    True
    """
    return lines[0][1].isdigit() and len(lines) > 2 * first_number_on(lines[0][1]) > 2


def _miscounts(where: str, lines: Lines, counts: list[int]) -> list[str]:
    """How the lines differ from the counts. The second side starts where a number comes round again."""
    names = list(map(first_number_on, _texts(lines)))
    split = next((i for i, name in enumerate(names) if name in names[:i]), counts[0])
    found = [len(lines[:split]), len(lines[split:])] if len(counts) == 2 else [len(lines)]
    return [
        f"{where}: {counted(count, 'person was', 'people were')} announced on the {side} side, and "
        f"{counted(there, 'was', 'were')} found, up to line {lines[-1][0]}. "
        "Give each person one line of numbers, or correct the count."
        for side, count, there in zip(["first", "second"], counts, found)
        if count != there
    ]


def _take_places(residents: Group, hospitals: Group) -> None:
    """In algmatch's format for hospitals, the number after a hospital's own is its places."""
    residents.layout = hospitals.layout = HOSPITALS
    for answer in hospitals.answers:
        match = re.fullmatch(r"(?:0 ?: ?(?=\d+ ?:))?(\d+) ?:? ?([^:]*)", answer.text)
        if not match:
            raise FileError(f"{answer} needs one number of places before the list, and no lower quota.")
        answer.places, answer.text = match.groups()


def _with_name_table(file: str, lines: Lines) -> list[Group]:
    """Numbers with their names, and then the lists. The odd numbers are one side."""
    (_, count), *lines = lines
    named = list(takewhile(bool, (re.fullmatch(r"(\d{1,9}) ([^:]+)", text) for _, text in lines)))
    lists = lines[len(named) :]
    if not (_COUNTS.fullmatch(count) and named and lists) or not all(
        re.fullmatch(r"\d+ ?:[\d ]*", text) for _, text in lists
    ):
        return []
    names = {match[1]: match[2] for match in named if match}
    answers = [_answer(file, *line) for line in lists]
    if len(names) < len(named) or names.keys() != {answer.name for answer in answers}:
        raise FileError(f"{file}: give each number one line with its name, and one with its list.")
    for answer in answers:
        answer.name, answer.alias = names[str(answer.name)], str(answer.name)
    sides = ([answer for answer in answers if int(answer.alias) % 2 == parity] for parity in (1, 0))
    return [Group(file, "numbers with names", side) for side in sides]
