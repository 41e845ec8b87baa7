"""CSV, and the same with semicolons or tabs."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..report import MOST_BYTES, FileError
from .rows import LINES_TO_SAMPLE, Sheet, tidied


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
        found = tidied(file, rows())[1 if declared else 0 :]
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
