"""What all formats share: bytes to text, and the lines or the rows of cells that a text becomes."""

import codecs
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..names import tidy
from ..report import (
    MOST_PEOPLE,
    FileError,
    Report,
    in_quotes,
    option,
    too_many_people,
)

# Two full sides, with room for titles and second answers.
MOST_ROWS = 3 * MOST_PEOPLE
LINES_TO_SAMPLE = 40  # enough to get past any title and header, and see what the people's lines are like

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SAVE_AGAIN = "Save it as CSV UTF-8, or as an .xlsx workbook without a password."

Lines = list[tuple[int, str]]


class Row(NamedTuple):
    line: int
    cells: list[str]


class Sheet(NamedTuple):
    """The rows of a CSV file, or of one sheet of a workbook, which then has a title."""

    file: str
    title: str
    rows: list[Row]

    def __str__(self) -> str:
        return f"{self.file}, sheet {in_quotes(self.title)}" if self.title else self.file


def decode(file: str, data: bytes, given: str | None, report: Report) -> str:
    """The text of a file, with plain line ends and without the code fence of a copied text."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), given or "utf-8")
    start = data[:200]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    not_text = FileError(f"{file} is not text or .xlsx (an old .xls, perhaps). {SAVE_AGAIN}")
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise not_text
    try:
        text = data.decode(encoding)
    except LookupError:
        raise FileError(f"There is no encoding called {in_quotes(given)}. Try cp1250 or utf-8.") from None
    except UnicodeDecodeError as error:
        if 0 in data:
            raise not_text from None
        text = data.decode("cp1252", "replace")
        advice = f"set {option('encoding')}, such as cp1250 for Central Europe or cp1251 for Cyrillic."
        if given or encoding != "utf-8" or "\ufffd" in text or not data.decode("utf-8", "ignore").isascii():
            line = len(data[: error.start + 1].splitlines())
            raise FileError(
                f"{file}, line {line}: the encoding is not {given or 'UTF-8 or Windows-1252'} throughout. "
                f"Save the file as UTF-8, or {advice}"
            ) from None
        report.warnings.append(
            f"{file} is not UTF-8, and was read as Windows-1252. If the accents are wrong, {advice}"
        )
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FileError(f"{file}, line {line}: a NUL character, so this is not plain text. {SAVE_AGAIN}")
    return re.sub(r"(?m)^```\w* *$", "", text) if "```" in text else text


def lines_of(file: str, text: str) -> Lines:
    """The lines that are neither blank nor comments, each with its number."""
    lines = []
    line, position = 1, 0
    for match in re.finditer(r"[^\n]+", text):
        line, position = line + text.count("\n", position, match.start()), match.end()
        if not re.match(r"\s*($|#+(\s|$)|//)", match[0]):
            lines.append((line, match[0]))
        if len(lines) > MOST_ROWS:
            raise too_many_people(file)
    return lines


def tidied(file: str, rows: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    """The rows that hold something, without stray spaces or empty cells at their ends."""
    kept: list[Row] = []
    for line, given in rows:
        if len(given) > 4 * MOST_PEOPLE or len(kept) > MOST_ROWS:
            raise too_many_people(file)
        cells = list(map(tidy, given))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(Row(line, cells))
    return kept
