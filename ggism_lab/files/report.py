"""The limits on a file, and what the reader has to say about one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

MOST_MEGABYTES = 400
MOST_BYTES = MOST_MEGABYTES * 10**6
MOST_PEOPLE = 5_000
MOST_PROBLEMS_SHOWN = 100
MOST_ALIKE = 10

KNOWN_LAYOUTS = (
    "Type a line a person, as in Al: Bea, Cy, or give a table with the columns Name, Choice 1, Choice 2, …"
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

    def stop_if_problems(self) -> None:
        if self.problems:
            raise FileError(*self.problems, report=self)


class FileError(ValueError):
    """Everything that is wrong with the files. Each of `problems` gives the place and the remedy."""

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


CHECK_THE_PLAN = (
    f"Check how the files were read, and set {option('name_column')} or {option('list_columns')}."
)


def in_quotes(text: object) -> str:
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text)[:60])
    return f'"{shown}…"' if len(str(text)) > 60 else f'"{shown}"'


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
        f"{where}: found only one side. Give the other side's file too. If both are here, head each side "
        f"of typed lists, or set {option('side_column')} to the column that tells them apart."
    )


def unknown_layout(where: str) -> FileError:
    return FileError(f"{where}: this layout is not known. {KNOWN_LAYOUTS}")
