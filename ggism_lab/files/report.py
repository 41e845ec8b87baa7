"""The limits on a file, and what the reader has to say about one."""

import json
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..market import Market

MOST_MEGABYTES = 400
MOST_BYTES = MOST_MEGABYTES * 10**6
MOST_PEOPLE = 5_000
MOST_PROBLEMS_SHOWN = 100  # more would scroll the first ones, which matter most, out of sight
MOST_ALIKE = 10  # more messages of one kind have one cause
LONGEST_QUOTE = 60  # enough for a name or the start of a question

KNOWN_LAYOUTS = (
    "Lists can be typed, as in Al: Bea, Cy, or be a table like this one:\n"
    "    Name,Choice 1,Choice 2\n"
    "    Al,Bea,Cy"
)


@dataclass
class Report:
    """Problems stop the reading. Alarms say that the market looks wrong, and are shown before all else.

    Warnings may bear on the market, and remarks do not.
    """

    problems: list[str] = field(default_factory=list)
    alarms: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)  # how each file was read
    tables: list[Any] = field(default_factory=list)  # a `plan.Preview` of each table
    offers: dict[str, dict[str, Any]] = field(default_factory=dict)  # each piece of advice, and its options
    before_lots: Market | None = None  # the market with its ties, if `break_ties` was given

    def stop_if_problems(self) -> None:
        if self.problems:
            raise FileError(*self.problems, report=self)

    def offer(self, advice: str, **options: Any) -> str:
        """A sentence to end a message with. `advice.py` takes it out again unless these options help."""
        self.offers[f" {advice}"] = options
        return f" {advice}"

    def offer_setting(self, when: str, part: str, source: str, value: Any) -> str:
        """Offer one part of the plan of one table, ready to be copied into Python or a command.

        >>> Report().offer_setting("If it has no header", "header_line", "a.csv", 0)
        ' If it has no header, use header_line={"a.csv": 0} (--header-line a.csv=0).'
        """
        in_python = json.dumps({source: value}, ensure_ascii=False)
        typed = ",".join(map(str, value)) if isinstance(value, list) else value
        flag = f"--{part.replace('_', '-')} {shlex.quote(f'{source}={typed}')}"
        return self.offer(f"{when}, use {part}={in_python} ({flag}).", **{part: {source: value}})


class FileError(ValueError):
    """Everything that is wrong with the files.

    Attributes
    ----------
    problems : list of str
        One message for each problem, which says where it is and what can be done.
    report : Report
        What else the reader had found out by then, such as how it read each table.

    Examples
    --------
    >>> print(FileError("a.csv is empty.", "b.csv is empty."))
    2 problems:
    - a.csv is empty.
    - b.csv is empty.
    """

    def __init__(self, *problems: str, report: Report | None = None) -> None:
        super().__init__(*problems)
        self.problems, self.report = list(problems), report or Report()

    def __str__(self) -> str:
        lines = self.problems[:MOST_PROBLEMS_SHOWN]
        if len(lines) > 1:
            lines = [f"{len(self.problems):,} problems:", *(f"- {line}" for line in lines)]
        if len(self.problems) > MOST_PROBLEMS_SHOWN:
            lines.append(f"… and {len(self.problems) - MOST_PROBLEMS_SHOWN:,} more.")
        return "\n".join(lines + self.report.sentences + self.report.remarks)


def few(messages: Sequence[str], most: int = MOST_ALIKE) -> list[str]:
    """Messages of one kind. When there are many, they have one cause, and the first stands for all."""
    if len(messages) <= most:
        return list(messages)
    return [f"{messages[0]} (And {len(messages) - 1:,} more like this.)"]


def option(name: str) -> str:
    """An option as Python and the command spell it."""
    return f"{name} (--{name.replace('_', '-')})"


CHECK_THE_PLAN = "Check how the files were read."
SET_THE_COLUMNS = (
    f"Set {option('list_columns')} to the columns that hold the lists, best first, for that file."
)


def in_quotes(text: object) -> str:
    """The start of a user's text, with nothing in it that a terminal would obey."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text)[:LONGEST_QUOTE])
    return f'"{shown}…"' if len(str(text)) > LONGEST_QUOTE else f'"{shown}"'


def check_size(file: str, size: int) -> None:
    if size > MOST_BYTES:
        raise FileError(
            f"{file} is larger than the limit of {MOST_MEGABYTES} MB. "
            "Remove what is not preferences, or give one file a side."
        )


def too_many_people(where: str) -> FileError:
    return FileError(f"{where} goes past the limit of {MOST_PEOPLE:,} people a side. Use a smaller market.")


def only_one_side(where: str) -> FileError:
    return FileError(
        f"{where}: found only one side. If both are here, put a heading over each side of typed lists, or "
        "give a table a column Side. Otherwise give the other side's file too. If that side gave no lists, "
        "it needs a file of names and places, like this one:\n    Name,Places\n    Bea,2"
    )


def unknown_layout(where: str) -> FileError:
    return FileError(f"{where}: this layout is not known. {KNOWN_LAYOUTS}")
