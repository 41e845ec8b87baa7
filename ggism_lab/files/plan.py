"""How a table is read, and the parts of that which the user has set."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, NamedTuple

from ..tables import listed
from .formats.rows import Row
from .report import FileError, in_quotes, option
from .table import InputTable
from .words import kind, numbers_in

CHOICES = {"layout": ("order", "ranks", "scores"), "lists_in": ("rows", "columns")}
COLUMN_PARTS = ["name_column", "id_column", "side_column", "places_column", "list_columns"]
PARTS = ["header_line", *COLUMN_PARTS, "layout", "lists_in", "words"]  # what the user can set
ROWS_TO_PREVIEW = 8  # a header of three rows under a title, and a few people
COLUMNS_TO_PREVIEW = 100  # enough to meet every word of a grid
MOST_COLUMNS_NAMED = 12  # all that a form has beside its lists

Columns = tuple[int, ...]
Given = Mapping[str, Any]


@dataclass(frozen=True)
class Plan:
    """Columns count from 0 here, and from 1 in the options, which have the same names."""

    header_line: int  # where the header ends, or 0 if there is none
    name_column: Columns  # two for a first and a last name, and none for people numbered in order
    id_column: Columns = ()  # what the other side calls them, if not by name
    side_column: Columns = ()
    places_column: Columns = ()
    list_columns: Columns = ()  # best first, if they hold an order
    layout: str = "order"
    lists_in: str = "rows"
    words: tuple[str, ...] = ()  # what the cells hold in place of ranks, best first
    first_number: int = 1  # of people who are numbered in order

    def unused(self, table: InputTable) -> list[int]:
        used = {i for part in COLUMN_PARTS for i in getattr(self, part)}
        return [i for i in table.columns if i not in used]

    def names(self, table: InputTable) -> list[str]:
        if self.name_column:
            return table.joined(self.name_column)
        return [str(self.first_number + number) for number in range(len(table.rows))]

    def ignored(self, table: InputTable) -> str:
        return table.all_called(filter(table.cells, self.unused(table)), MOST_COLUMNS_NAMED)

    def sentence(self, table: InputTable) -> str:
        choices = "the choices, best first,"
        cells = {"order": choices, "ranks": "ranks (1 is best)", "scores": "scores (highest is best)"}
        if self.words:
            cells["ranks"] = f"the words {listed(map(in_quotes, self.words))}, best first,"
        roles = {
            "the name" if self.lists_in == "rows" else "the people whom they rank": self.name_column,
            "the id": self.id_column,
            "the side": self.side_column,
            "the places": self.places_column,
            cells[self.layout]: self.list_columns,
        }
        parts = [f"{role} in {table.all_called(at, 4)}" for role, at in roles.items() if at]
        rows = f"each {self.lists_in[:-1]} is a person"
        if self.header_line:
            rows = f"the header ends on line {self.header_line}, and {rows}"
        if not self.name_column and self.lists_in == "rows":
            rows += ", numbered in order"
        if ignored := self.ignored(table):
            parts.append(f"ignored {ignored}")
        return f"{table.sheet}: {rows}, with {'; '.join(parts)}."

    def preview(self, table: InputTable, source: str) -> "Preview":
        grid = () if self.layout == "order" else self.list_columns[:COLUMNS_TO_PREVIEW]
        cells = {cell for i in grid for cell in table.cells(i)}
        words = sorted(cell for cell in cells if kind(cell) == "text")
        return Preview(source, table.sheet.rows[:ROWS_TO_PREVIEW], table.headings, words, self)


@dataclass(frozen=True)
class SidePlan:
    """The rows of one side, and all that is needed to read them. Its table has a row a person."""

    table: InputTable
    plan: Plan
    label: str
    indexes: list[int]  # of its rows
    columns: Columns  # of its lists, since each side of a table may have a block to itself
    given: Given  # what the user has set
    has_lists: bool = True
    is_one_cell: bool = False  # whether a whole list is in one cell
    choice_numbers: tuple[int, ...] = ()  # for each column of an order; two with the same number are a tie
    subjects: tuple[str, ...] = ()  # whom each column of a grid is about
    zero_leaves_out: bool = False  # among ranks
    remedy: str = ""  # for a cell of a grid that cannot be read

    @property
    def rows(self) -> list[list[str]]:
        return [self.table.rows[index] for index in self.indexes]

    @property
    def unnumbered_choices(self) -> list[int]:
        """The columns that were guessed to be later choices, although their headings have no number."""
        later = self.columns[1:] if self.choice_numbers and "list_columns" not in self.given else ()
        return [i for i in later if self.table.headings[i] and not numbers_in(self.table.headings[i])]

    @property
    def ignored_columns(self) -> list[int]:
        """The columns that these rows filled, and that the plan does not use."""
        rows = self.rows
        return [i for i in self.plan.unused(self.table) if any(row[i] for row in rows)]


class Preview(NamedTuple):
    """The top of a table and its plan. `source` is what the table is called in an option."""

    source: str
    rows: list[Row]
    headings: list[str]
    words: list[str]  # the texts in a grid's cells
    plan: Plan


def given_for(file: str, title: str, settings: Given) -> Given:
    """The settings for one file or sheet. Each is a value for all, or a dict from their names to values."""
    given = {}
    for part, value in settings.items():
        if isinstance(value, Mapping):
            value = next((value[source] for source in value if is_called(source, file, title)), None)
        if value is None:
            continue
        if part in CHOICES and value not in CHOICES[part]:
            raise ValueError(f"{part} is one of {listed(map(in_quotes, CHOICES[part]))}, not {value!r}.")
        is_many = part == "words" or part in COLUMN_PARTS
        values = list(value) if is_many and isinstance(value, list | tuple | range) else [value]
        types = (int,) if part == "header_line" else (int, str) if part in COLUMN_PARTS else (str,)
        if not all(type(one) in types for one in values):
            raise ValueError(f"{part} takes {' or '.join(t.__name__ for t in types)}, not {value!r}.")
        given[part] = tuple(one for one in values if one != 0) if is_many else value
        if part == "list_columns" and not isinstance(settings[part], Mapping):
            given["same_columns_for_all"] = True
    return given


def is_called(source: Any, file: str, title: str) -> bool:
    name = os.fspath(source) if isinstance(source, os.PathLike) else str(source)
    return name in (file, title, f"{file}/{title}") or PurePath(name).name == file


def with_columns_found(given: dict[InputTable, Given]) -> dict[InputTable, Given]:
    """A heading that is set for all tables counts for those that have it, of which there must be one."""
    found: dict[InputTable, Given] = {}
    for table, parts in given.items():
        found[table] = own = dict(parts)
        for part in parts.keys() & COLUMN_PARTS:
            names = own.pop(part)
            if not (missing := [name for name in names if not table.columns_called(name)]):
                own[part] = tuple(dict.fromkeys(i for name in names for i in table.columns_called(name)))
            elif not any(given[t].get(part) == names and all(map(t.columns_called, names)) for t in given):
                there = table.all_called(table.columns, MOST_COLUMNS_NAMED)
                problem = f"{table.sheet} has no column {in_quotes(missing[0])}. It has {there}."
                raise FileError(f"{problem} Correct {option(part)}.")
    return found
