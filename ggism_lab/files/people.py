"""The text of a list, split into the people whom it names."""

import re
from collections.abc import Iterable
from functools import cache
from operator import methodcaller

from ..market import Name
from .names import Entry, key, names_in, spellings_of, tidy
from .report import in_quotes
from .words import AND_OR, PADDING

LONGEST_NAME = 1_000  # a longer text is a list, and is not worth looking up whole

_BRACKETED = r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}"


class AmbiguousName(ValueError):
    """A list holds "Mary Ann", and Mary, Ann and Mary Ann all exist."""


class People:
    """The names that a list may hold. They show where a space or a comma is part of a name."""

    def __init__(self, names: Iterable[Name]) -> None:
        self._keys = {spelling for name in names for spelling in spellings_of(name)} - {""}
        self._most_parts = {s: 1 + max(map(methodcaller("count", s), self._keys), default=0) for s in ";≻>, "}
        # A mark that is part of someone's name is the last to be taken for the separator.
        self._separators = sorted(";≻>,", key=lambda mark: self._most_parts[mark] > 1)
        self.entry, self.listed_in = cache(self._entry), cache(self._listed_in)

    def __contains__(self, text: str) -> bool:
        return key(text) in self._keys

    def split(self, text: str) -> list[Entry]:
        """The entries of a list, which has semicolons, > signs, commas or only spaces between them.

        >>> People(["Ann Lee", "Bo", "Cy"]).split("Ann Lee (Bo Cy)")
        ['Ann Lee', ('Bo', 'Cy')]
        """
        if len(text) < LONGEST_NAME and text in self:
            return [text]
        if text.startswith("[") and text.endswith("]") and not re.match(r"\[[^\[]*\].", text):
            text = text[1:-1]  # square brackets around a whole list are that list, and no tie
        outside = re.sub(_BRACKETED, "", text) if any(mark in text for mark in "([{") else text
        separator = next((mark for mark in self._separators if mark in outside), " ")
        has_brackets = outside != text
        if separator == " ":
            text = text.replace(" = ", "=")
        if has_brackets:
            parts = re.findall(rf"(?:{_BRACKETED}|[^{separator}])+", text)
        else:
            parts = text.split(separator)
        if self._most_parts[separator] > 1:
            parts = self._rejoined(parts, separator)
        return list(filter(None, map(self.entry, parts)))

    def _listed_in(self, cell: str) -> list[str]:
        """The keys of those whom a cell lists. "Bea, Ghost" is a list, and "Bea please" is a remark."""
        try:
            names = names_in(self.split(cell))
        except AmbiguousName:
            return [key(cell)]
        known = [key(name) for name in names if str(name) in self]
        has_marks = any(mark in cell for mark in ",;>")
        is_a_list = 2 * len(known) >= len(names) if has_marks else 2 * len(known) > len(names)
        return known if is_a_list else []

    def _entry(self, text: str) -> Entry:
        """One name, or the names of a tie, as in (A B), A = B, or A / B. Padding gives ""."""
        text = tidy(text)
        if text in self:
            return text
        for bare in (text.removesuffix("."), text.strip("'\"")):
            if bare in self:
                return bare
        if key(text) in PADDING:
            return ""
        if re.fullmatch(_BRACKETED, text):
            return tuple(names_in(self.split(text[1:-1])))
        equals = tuple(filter(None, map(tidy, text.split("="))))
        if len(equals) > 1:
            return equals
        several = tuple(filter(None, map(tidy, re.split(f"[,;/&~]|{AND_OR}", text))))
        return several if several and all(name in self for name in several) else text

    def _rejoined(self, parts: list[str], separator: str) -> list[str]:
        """Put the names that hold the separator together again, longest first."""
        names, start = [], 0
        while start < len(parts):
            ends = range(min(len(parts), start + self._most_parts[separator]), start, -1)
            end = next((e for e in ends if separator.join(parts[start:e]) in self), start + 1)
            names.append(separator.join(parts[start:end]))
            if end > start + 1 and all(part in self for part in parts[start:end]):
                raise AmbiguousName(
                    f"lists {in_quotes(names[-1])}, which can be one name or several. "
                    "Put ; between the names."
                )
            start = end
        return names
