"""A sheet cut at its header, into headings and a row a person."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from operator import itemgetter

from ..tables import listed
from .formats.rows import LINES_TO_SAMPLE, MOST_ROWS, Row, Sheet
from .names import key, whole_number
from .people import LONGEST_NAME, People
from .report import MOST_PEOPLE, in_quotes, too_many_people
from .words import QUALTRICS_CODES, is_just, kind

CHARACTERS_TO_SAMPLE = 100_000  # takes a tenth of a second to guess from, and holds a whole class
MOST_WORDS_IN_A_NAME = 12  # a heading is searched for a name from its end, and this bounds the time
QUALTRICS_COLUMNS = 20  # its own columns come first, and there are 17 of them

_NOT_IN_NUMBERS = re.compile(r"[^-\d\s.,;>=()\[\]]")


class InputTable:
    """The headings and the rows of a sheet, all of one width. `source` is what an option calls it."""

    def __init__(self, sheet: Sheet, header_line: int, source: str = "") -> None:
        self.sheet, self.header_line, self.source = sheet, header_line, source or sheet.file
        self.unit = "row" if sheet.title else "line"
        body = [row for row in sheet.rows if row.line > header_line]
        above = [row.cells for row in sheet.rows if row.line <= header_line]
        width = max((len(cells) for cells in [*above[-2:], *(row.cells for row in body)]), default=0)
        if width * len(body) > MOST_ROWS * MOST_PEOPLE:
            raise too_many_people(str(sheet))
        self.skipped = [row for row in body if len(above) > 1 and _is_unfinished(above[0], row.cells)]
        self.skipped += [row for row in body[-1:] if is_just(next(filter(None, row.cells)), "total")]
        body = [row for row in body if row not in self.skipped]
        self.lines = [row.line for row in body]
        self.rows = [_padded(row.cells, width) for row in body]
        self.columns = range(width)
        self._cells: dict[int, list[str]] = {}
        self.headings = _headings([_padded(cells, width) for cells in above], width)

    @classmethod
    def of(cls, *lines: str, header_line: int = 1) -> "InputTable":
        """A small table from lines with commas, with which to try a question of the guesser."""
        rows = [Row(line, text.split(",")) for line, text in enumerate(lines, 1)]
        return cls(Sheet("a.csv", "", rows), header_line)

    def where(self, line: int) -> str:
        return f"{self.sheet}, {self.unit} {line}"

    def called(self, column: int) -> str:
        return in_quotes(self.headings[column]) if self.headings[column] else f"column {column + 1}"

    def all_called(self, columns: Iterable[int], most: int = 6) -> str:
        return listed(map(self.called, columns), most)

    def columns_called(self, name: str | int) -> list[int]:
        """The columns with this heading, or the one at this position."""
        if isinstance(name, int):
            return [name - 1] if name - 1 in self.columns else []
        return [i for i in self.columns if key(self.headings[i]) == key(name)]

    def joined(self, columns: Sequence[int]) -> list[str]:
        """Each row's cells in these columns as one text, such as a first and a last name."""
        return [" ".join(filter(None, (cells[i] for i in columns))) for cells in self.rows]

    def distinct(self, columns: Sequence[int]) -> set[str]:
        """The keys of the different texts that these columns hold."""
        return set(map(key, self.joined(columns))) - {""}

    @cached_property
    def sample(self) -> list[list[str]]:
        """The rows to guess from: all of a small table, and some from all over a large one."""
        longest = max((len(cells) + sum(map(len, cells)) for cells in self.rows[:LINES_TO_SAMPLE]), default=0)
        return self.rows[:: 1 + longest * len(self.rows) // CHARACTERS_TO_SAMPLE]

    def cells(self, column: int) -> list[str]:
        """The sample's filled cells. A column that few people fill is searched to its end."""
        if column not in self._cells:
            cell_of = itemgetter(column)
            found = list(filter(None, map(cell_of, self.sample)))
            self._cells[column] = found or list(filter(None, map(cell_of, self.rows)))[:LINES_TO_SAMPLE]
        return self._cells[column]

    def holds(self, column: int, wanted: str) -> bool:
        """Whether the column is mostly of this kind: "number", "time" or "text"."""
        return most_of(kind(cell) == wanted for cell in self.cells(column) if kind(cell))

    def is_numeric(self, column: int) -> bool:
        """Whether the column has only numbers, or lists of them."""
        return not any(
            kind(cell) in ("text", "time") and _NOT_IN_NUMBERS.search(cell) for cell in self.cells(column)
        )

    def mostly(self, column: int, test: Callable[[str], object]) -> bool:
        return most_of(map(test, self.cells(column)))

    def subjects(self, columns: Iterable[int], people: People) -> dict[int, tuple[str, str]]:
        """Each heading as a question and whom it is about, as in "Rank them [Bea]" or "Rank them - Bea"."""
        headings = {i: self.headings[i] for i in columns}
        starts = Counter(_before_name(text, people) for text in headings.values() if text not in people)
        # "Ann" in "Ann Lee" is no question, even if there is a Lee.
        questions = [
            start
            for start, count in starts.items()
            if start and (count > 1 or not re.search(r"[^\W_] $", start))
        ]
        subjects = {}
        for i, text in headings.items():
            question = max((start for start in questions if text.startswith(start)), key=len, default="")
            if text in people:
                subjects[i] = "", text
            elif match := re.fullmatch(r"([^\[]*\[)(.+)\]", text):
                subjects[i] = match[1], match[2].strip()
            else:
                subjects[i] = question, _bare(text.removeprefix(question), people) if question else text
        return subjects

    def listings(self, rows: list[list[str]], columns: Sequence[int], people: People) -> list[list[str]]:
        """Whom each row lists in these columns: the people in its cells, or at the head of a filled one."""
        subjects = {
            i: [key(name)] for i, (_, name) in self.subjects(columns, people).items() if name in people
        }
        return [
            [name for i in columns if row[i] for name in subjects.get(i) or people.listed_in(row[i])]
            for row in rows
        ]


def most_of(tests: Iterable[object]) -> bool:
    """Whether there are any tests, and at least half of them are true."""
    results = list(map(bool, tests))
    return bool(results) and 2 * sum(results) >= len(results)


def _bare(text: str, people: People) -> str:
    return text if text in people else text.rstrip("?)")


def _before_name(heading: str, people: People) -> str:
    for start in [match.end() for match in re.finditer(r"[\s:_(\[]+", heading[:LONGEST_NAME])][
        -MOST_WORDS_IN_A_NAME:
    ]:
        if _bare(heading[start:], people) in people and whole_number(heading[start:].rstrip("?)")) is None:
            return heading[:start]
    return ""


def _padded(cells: list[str], width: int) -> list[str]:
    return cells if len(cells) == width else cells[:width] + [""] * (width - len(cells))


def _is_unfinished(codes: list[str], cells: list[str]) -> bool:
    """Qualtrics exports its previews and abandoned answers along with the rest."""
    states = (f"{code} {cell}".lower() for code, cell in zip(codes[:QUALTRICS_COLUMNS], cells))
    return any(is_just(state, "unfinished") for state in states)


def _headings(rows: list[list[str]], width: int) -> list[str]:
    """The last row of the header. If it has gaps, the row above it holds questions that span columns."""
    rows = [cells for cells in rows if QUALTRICS_CODES not in "".join(cells)]
    rows = [cells for cells in rows if sum(map(bool, cells)) > 1 or width == 1 or any(cells[1:])]
    if len(rows) < 2 or all(below for above, below in zip(rows[-2][1:], rows[-1][1:]) if above):
        return rows[-1] if rows else [""] * width
    headings, question = [], ""
    for above, below in zip(*rows[-2:]):
        question = above or (question if below else "")
        headings.append(" - ".join(filter(None, [question, below])))
    return headings
