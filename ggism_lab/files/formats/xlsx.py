"""Workbooks, as Excel and other spreadsheets save them."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from functools import cache
from typing import Any

from ..report import FileError, Report, check_size, in_quotes
from .rows import SAVE_AGAIN, Sheet, tidied

# A Strict Open XML workbook differs from the usual kind, which openpyxl reads, in these namespaces.
_USUAL_NAMESPACES = {
    b"purl.oclc.org/ooxml/spreadsheetml/main": b"schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"purl.oclc.org/ooxml/officeDocument/": b"schemas.openxmlformats.org/officeDocument/2006/",
}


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
            if b"purl.oclc.org/ooxml" in archive.read("_rels/.rels"):
                data = _in_usual_namespaces(archive)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            sheets = []
            for sheet in book(False).worksheets:
                if sheet.sheet_state != "visible":
                    report.remarks.append(f"Skipped {file}, sheet {in_quotes(sheet.title)}, which is hidden.")
                elif rows := tidied(file, _texts(cells(sheet.title, False), cells(sheet.title, True))):
                    sheets.append(Sheet(file, sheet.title, rows))
            return sheets
    except FileError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged workbook
        raise FileError(f"{file} is damaged, or is not an .xlsx workbook. {SAVE_AGAIN}") from error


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
        yield line, list(map(_text, values))


def _text(value: Any) -> str:
    """A cell's value as text. An array formula is an object, and a line break may be spelt _x000D_."""
    if hasattr(value, "ref"):
        return getattr(value, "text", None) or "=TABLE()"
    if isinstance(value, str) and "_x" in value:
        from openpyxl.utils.escape import unescape

        return unescape(value)
    return "" if value is None else str(value)


def _in_usual_namespaces(archive: zipfile.ZipFile) -> bytes:
    usual = io.BytesIO()
    with zipfile.ZipFile(usual, "w") as target:
        for name in archive.namelist():
            part = archive.read(name)
            for strict, namespace in _USUAL_NAMESPACES.items():
                part = part.replace(strict, namespace)
            target.writestr(name, part)
    return usual.getvalue()
