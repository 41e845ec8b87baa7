"""Bytes to text, and text or a workbook to rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from ..names import tidy
from ..report import (
    MOST_BYTES,
    MOST_PEOPLE,
    FileError,
    Report,
    check_size,
    in_quotes,
    option,
    too_many_people,
)

# Two full sides, with room for titles and second answers.
MOST_ROWS = 3 * MOST_PEOPLE
LINES_TO_SAMPLE = 40

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAVE_AGAIN = "Save it as CSV UTF-8, or as an .xlsx workbook without a password."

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
    not_text = FileError(f"{file} is not text or .xlsx (an old .xls, perhaps). {_SAVE_AGAIN}")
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
        raise FileError(f"{file}, line {line}: a NUL character, so this is not plain text. {_SAVE_AGAIN}")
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


def csv_sheets(file: str, text: str, separators: str = "\t;,") -> list[Sheet]:
    """The one sheet of a CSV file, unless it is empty."""
    declared = re.match(r'\s*"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE)
    separator = declared[1] if declared else max(separators, key=lambda candidate: _fit(text, candidate))

    def rows() -> Iterator[tuple[int, list[str]]]:
        reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True, strict=True)
        line = 1
        try:
            for cells in reader:
                yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise FileError(f"{file}, line {line}: {error}. Check the quotation marks there.") from None

    limit = csv.field_size_limit(MOST_BYTES)  # one cell may hold a whole list
    try:
        found = _tidied(file, rows())[1 if declared else 0 :]
        return [Sheet(file, "", found)] if found else []
    finally:
        csv.field_size_limit(limit)


def _lines(text: str) -> Iterator[str]:
    """The lines one at a time, without the spaces after a closing quote that `csv` would refuse."""
    return (re.sub(r'" +(?=[,;\t]|$)', '"', match[0]) for match in re.finditer(r".*\n|.+", text))


def _fit(text: str, separator: str) -> tuple[int, int]:
    """How many of the first lines the separator splits, and how many into equally many cells."""
    unquoted = (re.sub(r'"[^"]*"', "", line) for line in islice(_lines(text), LINES_TO_SAMPLE))
    widths = Counter(line.count(separator) for line in unquoted if separator in line)
    return widths.total(), max(widths.values(), default=0)


def workbook_sheets(file: str, data: bytes, report: Report) -> list[Sheet]:
    """The sheets of an .xlsx workbook that are neither hidden nor empty."""
    import openpyxl

    @cache
    def book(data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)

    def cells(title: str, computed: bool) -> Iterator[tuple[int, Any]]:
        sheet = book(computed)[title]
        sheet.reset_dimensions()  # some programs declare a wrong size, to which the sheet would be cut
        yield from enumerate(sheet.iter_rows(), 1)

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(f"{file}, once unpacked,", sum(part.file_size for part in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            sheets = []
            for sheet in book(False).worksheets:
                if sheet.sheet_state != "visible":
                    report.remarks.append(f"Skipped {file}, sheet {in_quotes(sheet.title)}, which is hidden.")
                elif rows := _tidied(file, _texts(cells(sheet.title, False), cells(sheet.title, True))):
                    sheets.append(Sheet(file, sheet.title, rows))
            return sheets
    except FileError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged workbook
        raise FileError(f"{file} is damaged, or is not an .xlsx workbook. {_SAVE_AGAIN}") from error


def _texts(
    typed: Iterator[tuple[int, Any]], results: Iterator[tuple[int, Any]]
) -> Iterator[tuple[int, list[str]]]:
    """A sheet's cells as text. The results of formulas take a second pass, made only where there are any."""
    for line, cells in typed:
        values = [cell.value for cell in cells]
        if any(cell.data_type == "f" for cell in cells):
            row = next(row for result_line, row in results if result_line == line)
            # A formula that was never computed stays as text, so that it cannot pass for an empty cell.
            values = [v if c.value is None and c.data_type == "n" else c.value for v, c in zip(values, row)]
        yield line, ["" if value is None else str(value) for value in values]


def _tidied(file: str, rows: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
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
