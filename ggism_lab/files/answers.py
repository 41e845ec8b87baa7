"""What every layout is read into: a group of answers for each side."""

from dataclasses import dataclass, field

from ..market import Name
from .names import Entry
from .report import in_quotes


@dataclass
class Answer:
    """One person's list as it was given. Its faults and doubts count only if the answer is kept."""

    where: str
    name: Name
    entries: list[Entry] = field(default_factory=list)
    text: str = ""  # a list that can be split into entries once everyone's names are known
    alias: str = ""  # the id by which the other side lists this person
    places: str = ""
    faults: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        name = in_quotes(self.name)
        return f"{self.where}: {name[1:-1] or name}"


@dataclass
class Group:
    """The answers of one side. Only JSON and Python are `exact`: they tell "Al" from "al", and 1 from "1"."""

    file: str
    layout: str
    answers: list[Answer]
    label: str = ""
    sheet: str = ""
    is_labelled: bool = False  # by the file or its name, and not by default
    exact: bool = False
    has_lists: bool = True
