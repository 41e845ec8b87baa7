"""What every layout is read into: a group of answers for each side."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from ..market import Name
from .names import Entry, names_in
from .plan import SidePlan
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
    plan: SidePlan | None = None  # if it comes from a table
    own_word: str = ""  # what its file calls these people, if that is not the label

    @property
    def called(self) -> str:
        return self.own_word or self.label

    @property
    def names(self) -> list[Name]:
        """Every name and id by which these people may be listed."""
        return [name for answer in self.answers for name in (answer.name, answer.alias) if name != ""]

    @cached_property
    def spellings(self) -> list[Name]:
        """Every name in the lists as they were given, once for each way that it is written."""
        entries = dict.fromkeys(chain.from_iterable(answer.entries for answer in self.answers))
        return list(dict.fromkeys(names_in(entries)))
