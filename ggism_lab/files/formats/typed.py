"""Lists typed a line a person, as in `Al: Bea, Cy`."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import dropwhile, pairwise

from ..answers import Answer, Group
from ..names import key, tidy
from ..report import FileError, Report, few, in_quotes
from ..words import PLURAL, is_just
from .rows import LINES_TO_SAMPLE, Lines

_NAMED_LIST = re.compile(r"([^:]*?) ?(?::|->|→)(.*)")
LONGEST_START = 500  # of a line: its name and colon are within this


@dataclass
class _Line:
    """A line with a name and the text of a list, or a heading, which has only a `name`."""

    number: int
    name: str
    text: str | None = None


def is_typed(rows: Lines) -> bool:
    sample = [text[:LONGEST_START].strip() for _, text in rows[:LINES_TO_SAMPLE]]
    votes = Counter(_looks_typed(text) for text in sample if re.search("[,;:\t→>]", text))
    return votes[True] > votes[False]


def _looks_typed(text: str) -> bool:
    """Whether a name and a colon start the line. In a table, a colon is in a time or in a later cell."""
    is_time = re.search(r"\d[-/.]\d+,?[ T]+\d\d?:\d\d|\d:\d\d:\d\d", text)
    return bool(re.match(r"[^:;,\t]+(, [^:;,\t]+)?\t?(:|->|→)", text)) and not is_time


def read_typed(file: str, rows: Lines, both_sides: bool, report: Report) -> list[Group]:
    sides = _headed_sides(file, rows, both_sides, report)
    report.sentences.append(f"{file}: each line is a name, a colon, and that person's list, best first.")
    return [Group(file, "typed lists", [_answer(file, x) for x in lines], label) for label, lines in sides]


def _answer(file: str, line: _Line) -> Answer:
    answer = Answer(f"{file}, line {line.number}", line.name, text=line.text or "")
    if match := re.match(r"(\d+) ?: ?(.*)", answer.text):  # places, as in Al: 2: Bea, Cy
        answer.places, answer.text = match.groups()
    return answer


def _lines(file: str, rows: Lines) -> list[_Line]:
    lines: list[_Line] = []
    broken = []
    # Where the lists do not start with a #, such a line at the top is a comment, even with a colon in it.
    after_comments = list(dropwhile(lambda row: re.match(r"#+[^\W\d].*[,;:]", row[1]), rows))
    for number, given in rows if rows[-1][1].startswith("#") else after_comments:
        text = tidy(given).removeprefix("- ").removeprefix("* ").removeprefix("• ")
        match, follows_a_list = _NAMED_LIST.fullmatch(text), lines and lines[-1].text is not None
        if match and match[1]:
            lines.append(_Line(number, match[1], match[2].strip()))
        elif match or (follows_a_list and re.search("[,;>]", text)):
            broken.append(f"{file}, line {number}: write a name, a colon, and the list on one line.")
        elif re.search(r"\w", text):
            lines.append(_Line(number, text))
    if broken:
        raise FileError(*few(broken))
    return lines


def _headed_sides(file: str, rows: Lines, both: bool, report: Report) -> list[tuple[str, list[_Line]]]:
    lines = _lines(file, rows)
    if sum(line.text is None for line in lines) < (2 if both else 1):
        _mark_headings_with_colons(file, lines, both)

    sides: list[tuple[str, list[_Line]]] = []
    for previous, line, following in zip([None, *lines], lines, [*lines[1:], None]):
        if line.text is not None:
            if previous is None or previous.text is None:
                sides.append((previous.name.strip("#*_=-[] ") if previous else "", []))
            sides[-1][1].append(line)
        elif following is None or following.text is None:
            notes = report.warnings if sides else report.remarks
            notes.append(f"{file}, line {line.number}: skipped {in_quotes(line.name)}, which has no colon.")
    if len(sides) == (3 if both else 2) and not sides[0][0] and len(sides[0][1]) == 1:
        report.warnings.append(f"{file}, line {sides.pop(0)[1][0].number}: skipped as a title.")
    if both and len(sides) == 1:
        return _split_at_blank_line(file, sides[0][1]) or sides
    return sides


def _mark_headings_with_colons(file: str, lines: list[_Line], both: bool) -> None:
    """`Mentors:` looks like someone with an empty list, but it is a plural that nobody lists."""
    lists = [line for line in lines if line.text is not None]
    plurals = [line for line in lists if not line.text and PLURAL.search(line.name)]
    if not plurals or plurals[0] is not lists[0]:
        return
    listed = " ".join(line.text or "" for line in lists).casefold()
    headings = [line for line in plurals if not re.search(rf"\b{re.escape(key(line.name))}\b", listed)]
    if both and len(headings) == 2 and headings[0] is lists[0]:
        headings[0].text = headings[1].text = None
    # With one side in the file there is less to go on, and Lucas is no plural.
    top = key(lists[0].name)
    if not both and (is_just(top, "person") or top in re.split(r"[\W_]", key(file))):
        lists[0].text = None


def _split_at_blank_line(file: str, lines: list[_Line]) -> list[tuple[str, list[_Line]]]:
    gaps = [below.number - above.number for above, below in pairwise(lines)]
    most = max([2, *gaps])
    widest = [i for i, gap in enumerate(gaps, 1) if gap == most]
    if len(widest) > 1:
        raise FileError(
            f"{file}: the second side could start on line {lines[widest[0]].number} or on line "
            f"{lines[widest[1]].number}. Put a heading, such as Mentors, above each side."
        )
    return [("", lines[: widest[0]]), ("", lines[widest[0] :])] if widest else []
