"""The options that name the files of preferences, and say how they are read."""

import argparse
import csv
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..files.reading import Reading, contents, read

PLAN_ABOUT = """The command says how it read each file. These correct its guess, in every file or, written as
FILE=VALUE, in one file or sheet. A COLUMN is a heading, a position from 1, or 0 for none."""
PLAN = {
    "encoding": ("NAME", "such as cp1250"),
    "layout": ("{order,ranks,scores}", "what the cells hold; a higher score is better"),
    "header_line": ("LINE", "the line on which the header ends, or 0 for none"),
    "name_column": ("COLUMN", "two, as in 2,3, for a first and a last name"),
    "id_column": ("COLUMN", "the ids by which the other side lists these people"),
    "side_column": ("COLUMN", "in a table of both sides"),
    "places_column": ("COLUMN", "how many partners each can have"),
    "list_columns": ("COLUMNS", "best first, such as 3-7 or Best,Backup"),
    "lists_in": ("{rows,columns}", "whether a person's list is a row or a column"),
    "words": ("WORDS", "what the cells hold in place of ranks, best first, such as Keen,Willing"),
}


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", type=Path, help="the preferences: JSON, YAML, typed lists, CSV, TSV or xlsx")
    add("second_file", metavar="FILE", type=Path, nargs="?", help="the second side, if it has its own file")

    add = parser.add_argument_group("reading").add_argument
    add("--capacities", type=Path, metavar="FILE", help="a table of names and their places")
    add("--unlisted", choices=["last"], help="put whoever a person left out in one last tie")
    add(
        "--break-ties",
        type=int,
        metavar="SEED",
        help="put tied people in a random order, which solving does not need",
    )
    add("--keep-last", action="store_true", help="of a person's several answers, keep the last in the file")
    add("--drop-repeats", action="store_true", help="keep only the better rank of someone listed twice")
    add("--drop-unanswered", action="store_true", help="leave out whoever is listed but has no list")

    add = parser.add_argument_group("correcting a guess", PLAN_ABOUT).add_argument
    for part, (metavar, about) in PLAN.items():
        check = _one_of(metavar.strip("{}").split(",")) if "{" in metavar else str
        add(f"--{part.replace('_', '-')}", action="append", type=check, metavar=metavar, help=about)


def _one_of(choices: list[str]) -> Callable[[str], str]:
    def check(text: str) -> str:
        if text.rpartition("=")[2] not in choices:
            raise argparse.ArgumentTypeError(f"expected {', '.join(choices)}, not {text!r}")
        return text

    return check


def input_paths(options: argparse.Namespace) -> list[Path]:
    """Every file that is read, so that the output overwrites none of them."""
    return [path for path in (options.file, options.second_file, options.capacities) if path is not None]


def read_files(options: argparse.Namespace) -> Reading:
    return read(
        contents([path for path in (options.file, options.second_file) if path is not None]),
        capacities=options.capacities,
        unlisted=options.unlisted,
        break_ties=options.break_ties,
        keep_last=options.keep_last,
        drop_repeats=options.drop_repeats,
        drop_unanswered=options.drop_unanswered,
        **{part: _setting(part, getattr(options, part)) for part in PLAN if getattr(options, part)},
    )


def print_notes(reading: Reading) -> None:
    for alarm in reading.alarms:
        print(alarm, file=sys.stderr)
    for sentence in reading.sentences:
        print(sentence, file=sys.stderr)
    for note in reading.report.warnings + reading.report.remarks:
        print(f"Note: {note}", file=sys.stderr)


def _setting(part: str, texts: list[str]) -> Any:
    """The value for all files, or a dict of the values for each."""
    # A heading such as "Rank (1=best)" is no FILE=VALUE.
    matches = [re.fullmatch(r"([^=]*[^=\s])=(\S.*)", text) for text in texts]
    pairs = [match.groups() for match in matches if match and match[1].count("(") == match[1].count(")")]
    if not pairs:
        return _value(part, texts[-1])
    if len(pairs) < len(texts):
        raise ValueError(f"Give --{part.replace('_', '-')} once for all files, or as FILE=VALUE each time.")
    return {source: _value(part, text) for source, text in pairs}


def _value(part: str, text: str) -> Any:
    if part == "header_line":
        return int(text) if text.isdecimal() else text
    if part != "words" and "column" not in part:
        return text
    values: list[str | int] = []
    for item in next(csv.reader([text], skipinitialspace=True)):
        numbers = re.fullmatch(r"(\d{1,5})(?:-(\d{1,5}))?", item)
        if numbers and part != "words":
            values += range(int(numbers[1]), int(numbers[2] or numbers[1]) + 1)
        else:
            values.append(item)
    return values
