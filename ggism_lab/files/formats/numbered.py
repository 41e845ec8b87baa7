"""Lines of numbers, as algorithms courses and their programs write them, usually under a count."""

import re
from itertools import dropwhile, pairwise, takewhile

from ...tables import counted
from ..answers import Answer, Group
from ..names import tidy
from ..plan import ORDER_OR_RANKS, Given
from ..report import MOST_PEOPLE, FileError, Report, option, too_many_people, unknown_layout
from .rows import Lines

_TITLE = re.compile(r"(?!\s*(\d|[nN] ?=))[^,;:\t]*")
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
    if not re.match(r"\s*(\d|[nN] ?=)", top) or not both and re.search(r"[,\t]\s*\d", top):
        return []
    lines = [(line, tidy(text)) for line, text in lines]
    groups = _with_name_table(file, lines)
    if not groups and (sides := _uncounted_sides(lines, both) or _counted_sides(file, lines, both, report)):
        if re.search(r",\s*\d", top) and "0" not in _numbers(top) and "layout" not in given:
            raise FileError(f"{file}: {ORDER_OR_RANKS}")
        has_names = bool(given["name_column"]) if "name_column" in given else _has_names(file, sides, report)
        groups = _groups(file, sides, has_names)
        if has_names and both and _has_places(groups, given, is_counted_apart=len(_numbers(top)) > 1):
            _take_places(*groups)
    if groups:
        report.sentences.append(f"{file}: {_SENTENCES[groups[0].layout]}.")
    return groups


def _groups(file: str, sides: list[Lines], has_names: bool) -> list[Group]:
    if not has_names:
        start = 0 if any(re.search(r"\b0\b", text) for side in sides for _, text in side) else 1
        sides = [[(line, f"{n}: {text}") for n, (line, text) in enumerate(side, start)] for side in sides]
    layout = "numbered lists" if has_names else "bare lists"
    return [Group(file, layout, [_answer(file, *line) for line in side]) for side in sides]


def _numbers(text: str) -> list[str]:
    return re.findall(r"\d+", text)


def _answer(file: str, line: int, text: str) -> Answer:
    if not (match := _FIRST.fullmatch(text)):
        raise FileError(f"{file}, line {line}: start the line with the person's number.")
    return Answer(f"{file}, line {line}", match[1], text=match[2])


def _uncounted_sides(lines: Lines, both: bool) -> list[Lines]:
    """With no count, the lines are complete lists, and the second side starts halfway or after a gap."""
    gaps = [i for i, (above, below) in enumerate(pairwise(lines), 1) if below[0] > above[0] + 1]
    middle = gaps[0] if len(gaps) == 1 else len(lines) // 2
    sides = [lines[:middle], lines[middle:]] if both else [lines]
    return sides if all(sides) and all(map(_are_complete, sides)) and len(_numbers(lines[0][1])) > 1 else []


def _are_complete(side: Lines) -> bool:
    """Whether each line holds the same numbers once each, counted from 0 or from 1."""
    first = _numbers(side[0][1])
    start = 0 if "0" in first else 1
    everyone = sorted(map(str, range(start, start + len(first))))
    return all(sorted(_numbers(text)) == everyone and _NUMBERS.fullmatch(text) for _, text in side)


def _counted_sides(file: str, lines: Lines, both: bool, report: Report) -> list[Lines]:
    (top, heading), *below = lines
    if not _COUNTS.fullmatch(heading):
        return []
    where, counts = f"{file}, line {top}", list(map(int, _numbers(heading)))
    lines = list(takewhile(lambda line: _NUMBERS.fullmatch(line[1]), below))
    if max(counts) > MOST_PEOPLE and (lines or not below):
        raise too_many_people(f"{where},")
    if not lines and not (both and any(_NUMBERS.fullmatch(text) for _, text in below)):  # a year, perhaps
        return []
    if lines and below[len(lines) :]:
        report.remarks.append(f"{file}: skipped the text from line {below[len(lines)][0]} on.")
    first, second = counts[0], counts[-1]
    if len(counts) < 3 and lines and len(lines) in ([first + second] if both else counts):
        return [lines[:first], lines[first:]] if both else [lines]
    if not lines or len(counts) == 3 or lines[0][1].isdigit() and len(lines) > 2 * int(lines[0][1][:9]) > 2:
        raise unknown_layout(where)  # such as a number of cases before the count
    # The second side starts where a number comes round again.
    names = [_numbers(text[:30])[0] for _, text in lines]
    split = next((i for i, name in enumerate(names) if name in names[:i]), first) if both else len(lines)
    found = [("first", first, len(lines[:split])), ("second", second, len(lines[split:]))]
    raise FileError(
        *(
            f"{where}: {counted(count, 'person was', 'people were')} announced on the {side} side, and "
            f"{counted(there, 'was', 'were')} found, up to line {lines[-1][0]}. "
            "Give each person one line of numbers, or correct the count."
            for side, count, there in found[: 2 if both else 1]
            if count != there
        )
    )


def _has_names(file: str, sides: list[Lines], report: Report) -> bool:
    """Whether each line starts with its person's number, and not with their first choice."""
    texts = [text for side in sides for _, text in side]
    if any(":" in text for text in texts):
        return True
    doubt = (
        f"{file}: each line could start with its person's number, or with their first choice. "
        f"Set {option('name_column')} to 1 for the number, or to 0 for the first choice."
    )
    repeats = (len(numbers) > len(set(numbers)) for numbers in map(_numbers, texts))
    firsts = [[int(_numbers(text[:30])[0][:18]) for _, text in side] for side in sides]
    if any(len(set(numbers)) < len(numbers) for numbers in firsts) or not all(map(_FIRST.match, texts)):
        has_names = 2 * sum(repeats) > len(texts)
        if not has_names and not all(map(_are_complete, sides)):
            report.warnings.append(f"{doubt} It was read as the choice, since some come twice.")
        return has_names
    is_beyond = any(max(own, default=0) > len(other) for own, other in zip(firsts, reversed(sides)))
    if any(repeats) or is_beyond and len(sides) == 2 or not all(sides):
        return True
    # Both readings are possible. Chance would hardly give complete lists, or first choices 1, 2, 3, …
    are_complete = all(map(_are_complete, sides))
    are_in_order = all(numbers == sorted(numbers) for numbers in firsts)
    if are_complete == are_in_order:
        raise FileError(doubt)
    if are_in_order:
        report.warnings.append(f"{doubt} It was read as the number.")
    return are_in_order


def _take_places(residents: Group, hospitals: Group) -> None:
    """In algmatch's format for hospitals, the number after a hospital's own is its places."""
    residents.layout = hospitals.layout = HOSPITALS
    for answer in hospitals.answers:
        match = re.fullmatch(r"(?:0 ?: ?(?=\d+ ?:))?(\d+) ?:? ?([^:]*)", answer.text)
        if not match:
            raise FileError(f"{answer} needs one number of places before the list, and no lower quota.")
        answer.places, answer.text = match.groups()


def _has_places(groups: list[Group], given: Given, is_counted_apart: bool) -> bool:
    """Places show as a first choice that is nobody, comes again, or alone does not list the hospital."""
    if "places_column" in given:
        return bool(given["places_column"])
    residents, hospitals = groups
    has_colons = any(":" in answer.text for answer in hospitals.answers)
    if has_colons or not is_counted_apart:
        return has_colons
    names = {answer.name for answer in residents.answers}
    odd, lists = 0, {}
    for answer in hospitals.answers:
        if not answer.text[:1].isdigit():
            return False
        first, *lists[answer.name] = _numbers(answer.text)
        is_odd = first in lists[answer.name] or first not in names
        resident = next((r for r in residents.answers if r.name == first), None)
        if not is_odd and resident and answer.name in _numbers(resident.text):
            return False
        odd += is_odd
    pairs = {(r.name, hospital) for r in residents.answers for hospital in _numbers(r.text)}
    is_mutual = pairs == {(resident, hospital) for hospital in lists for resident in lists[hospital]}
    is_crowded = len(residents.answers) > len(hospitals.answers)
    if is_mutual and (odd or len(pairs) > 3) or odd == len(lists) > 1:
        return True
    if odd > 1 or is_crowded and (odd or is_mutual):
        raise FileError(
            f"{hospitals.answers[0]} and the others on that side may give their places before their lists. "
            f"Set {option('places_column')} to 2 if they do, or to 0 if not."
        )
    return False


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
