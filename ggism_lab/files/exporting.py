"""A solution as CSV for a spreadsheet."""

import csv
import io
import os
from typing import Protocol

from ..market import Name
from ..matching import Matching
from ..tables import counted, listed
from .writing import write_whole


class HasMatching(Protocol):
    @property
    def matching(self) -> Matching: ...


def export(solution: HasMatching, path: str | os.PathLike[str]) -> None:
    """Write the couples, and who and what is left over, as CSV for a spreadsheet."""
    write_whole(path, solution_csv(solution))


def solution_csv(solution: HasMatching) -> bytes:
    """A row a couple, with the choice that each of the two gets, and a row for each person left out.

    With places, the rows are grouped by host, and a host's free places follow its couples.
    """
    matching = getattr(solution, "matching", None)
    if not isinstance(matching, Matching):
        raise ValueError(f"Expected a solution, as solve() returns it, not a {type(solution).__name__}.")
    men, women = matching.market.sides()
    header: list[Name] = [men.label, f"choice for {men.label}", women.label, f"choice for {women.label}"]
    rows = _rows(matching)
    if any(matching.unlisted):
        header.append("not listed by")
        for row in rows:
            row.append(_not_listed_by(matching, row[0], row[2]))
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in [header, *rows])
    # Without the byte-order mark, Excel reads UTF-8 as the local code page.
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def _rows(matching: Matching) -> list[list[Name]]:
    men, women = matching.market.sides()
    couples = {m: [m, men.rank(m, w), w, women.rank(w, m)] for m, w in matching.pairs.items()}
    rows: list[list[Name]] = []
    if matching.market.has_places:
        free = matching.free_places
        for host, students in matching.held.items():
            rows += [couples[student] for student in students]
            if host in free:
                rows.append(["", "", host, counted(free[host], "free place")])
        rows += [[student, "unplaced", "", ""] for student in matching.single_men]
    else:
        rows += couples.values()
        rows += [[man, "single", "", ""] for man in matching.single_men]
        rows += [["", "", woman, "single"] for woman in matching.single_women]
    return rows


def _not_listed_by(matching: Matching, man: Name, woman: Name) -> str:
    if matching.pairs.get(man) != woman:  # a row of someone left out, or of free places
        return ""
    men, women = matching.market.sides()
    people = [(man, men.has_listed(man, woman)), (woman, women.has_listed(woman, man))]
    return listed(name for name, has_listed in people if not has_listed)


def _inert(cell: object) -> object:
    """An apostrophe stops a spreadsheet from running a name as a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@＝＋－＠"))
    return f"'{cell}" if is_formula else cell
