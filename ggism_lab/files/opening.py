"""From paths to bytes, and from bytes to a file's sheets, or to its groups if it is no table."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from .answers import Group
from .formats.delimited import csv_sheets
from .formats.documents import language_of, read_document
from .formats.numbered import read_numbered
from .formats.rows import Sheet, decode, lines_of
from .formats.typed import is_typed, read_typed
from .formats.xlsx import workbook_sheets
from .plan import Given, given_for, is_called
from .report import MOST_BYTES, FileError, Report, check_size, in_quotes, option

FilePath = str | os.PathLike[str]
File = tuple[str, bytes]


def contents(paths: Sequence[FilePath]) -> list[File]:
    """The name and the bytes of each file, as `read` takes them."""
    files, report = [], Report()
    for path in paths:
        if not isinstance(path, str | os.PathLike):
            raise ValueError(f"Expected the path of a file, not a {type(path).__name__}.")
        try:
            with open(os.path.expanduser(path), "rb") as stream:
                check_size(str(path), os.fstat(stream.fileno()).st_size)
                files.append((Path(path).name, stream.read(MOST_BYTES + 1)))
        except OSError as error:
            report.problems.append(f"{path} cannot be read: {error.strerror}. Check the name and the folder.")
    report.stop_if_problems()
    if len({name for name, _ in files}) < len(files):
        return [(str(path), data) for path, (_, data) in zip(paths, files)]
    return files


def parse(
    files: Sequence[File], places: File | None, settings: Given, report: Report
) -> tuple[list[tuple[Sheet, Given]], list[Group]]:
    """The sheets, each with what the user set for it, and the groups of the other files."""
    inputs = [(*file, partial(given_for, settings=settings)) for file in files]
    if places:
        inputs.append((*places, partial(_given_for_places, settings=settings)))
    sheets, groups = [], []
    for file, data, given in inputs:
        try:
            found = _parsed(file, bytes(data), len(files) == 1, given(file, ""), report)
        except FileError as error:
            report.problems += error.problems
            continue
        if not found:
            report.problems.append(f"{file} is empty. Save or export it again.")
        sheets += [(one, given(file, one.title)) for one in found if isinstance(one, Sheet)]
        groups += [one for one in found if isinstance(one, Group)]
    report.stop_if_problems()
    _check_sources(settings, [(file, "") for file, *_ in inputs] + [(s.file, s.title) for s, _ in sheets])
    if not sheets and settings.get("layout") in ("ranks", "scores"):
        raise FileError(f"Only a table can hold {settings['layout']}. Leave out {option('layout')}.")
    return sheets, groups


def _given_for_places(file: str, title: str, settings: Given) -> Given:
    """What is set for all files is meant for the lists, but a file of places has the same encoding."""
    own = {
        part: value for part, value in settings.items() if isinstance(value, Mapping) or part == "encoding"
    }
    given = given_for(file, title, own)
    return given if "list_columns" in given else {**given, "list_columns": (), "only_places": True}


def _check_sources(settings: Given, sources: list[tuple[str, str]]) -> None:
    for part, value in settings.items():
        for source in value if isinstance(value, Mapping) else []:
            if not any(is_called(source, *known) for known in sources):
                raise FileError(
                    f"{option(part)} is set for {in_quotes(source)}, which is no file or sheet here."
                )


def _parsed(
    file: str, data: bytes, both_sides: bool, given: Given, report: Report
) -> Sequence[Sheet | Group]:
    check_size(file, len(data))
    if data.startswith(b"PK\x03\x04"):
        return workbook_sheets(file, data, report)
    text = decode(file, data, given.get("encoding"), report)
    if language := language_of(file, text):
        return read_document(file, text, language, report)
    if given.get("list_columns") == ():  # only names and places, perhaps typed as Bea: 2
        return csv_sheets(file, text, "\t;,:")
    lines = lines_of(file, text)
    if groups := read_numbered(file, lines, both_sides, given, report):
        return groups
    return read_typed(file, lines, both_sides, report) if is_typed(lines) else csv_sheets(file, text)
