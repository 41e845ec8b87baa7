"""The options that name the files of preferences, and say how they are read."""

import argparse
from pathlib import Path

from ..files.reading import Reading, contents, read


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", type=Path, help="the preferences: JSON, typed lists, CSV, TSV or xlsx")
    add("second_file", metavar="FILE", type=Path, nargs="?", help="the second side, if it has its own file")

    add = parser.add_argument_group("reading").add_argument
    add("--layout", choices=["order", "ranks"], help="what a table of numbers holds, if it could be either")
    add("--break-ties", type=int, metavar="SEED", help="put tied people in a random order")
    add("--keep-last", action="store_true", help="of a person's several answers, keep the last in the file")
    add("--drop-repeats", action="store_true", help="keep only the better place of someone listed twice")
    add("--drop-unanswered", action="store_true", help="leave out whoever is listed but has no list")


def input_paths(options: argparse.Namespace) -> list[Path]:
    """Every file that is read, so that the output overwrites none of them."""
    return [path for path in (options.file, options.second_file) if path is not None]


def read_files(options: argparse.Namespace) -> Reading:
    return read(
        contents(input_paths(options)),
        layout=options.layout,
        break_ties=options.break_ties,
        keep_last=options.keep_last,
        drop_repeats=options.drop_repeats,
        drop_unanswered=options.drop_unanswered,
    )
