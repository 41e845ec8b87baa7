"""A solution as CSV for a spreadsheet."""

import csv
import io
import os
import stat
from pathlib import Path
from typing import Protocol

from ..market import Name
from ..matching import Matching
from ..tables import counted, listed
from .writing import write_whole

NOBODY = "(none)"


class HasMatching(Protocol):
    """A solution, or anything else that has chosen a matching."""

    @property
    def matching(self) -> Matching:
        """The couples."""


def export(solution: HasMatching, path: str | os.PathLike[str], ranks: bool = True) -> None:
    """Write the couples, and who and what is left over, as CSV for a spreadsheet.

    Parameters
    ----------
    solution : Solution
        What `solve` returned.
    path : str or path
        The file is written whole or not at all. One that is read-only is refused.
    ranks : bool
        As for `solution_csv`. False gives the list to post to the class.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from ggism_lab import example, solve
    >>> with TemporaryDirectory() as folder:
    ...     export(solve(example("ten_couples")), f"{folder}/couples.csv")
    """
    if isinstance(path, str | os.PathLike):
        require_writable(Path(path).expanduser())
    write_whole(path, solution_csv(solution, ranks))


def require_writable(path: Path) -> None:
    """Refuse a file that is not meant to be replaced. Renaming a draft over it would succeed all the same."""
    folder = Path(os.path.realpath(path)).parent
    if not folder.is_dir():
        raise ValueError(f"{path} cannot be written: there is no folder {path.parent}.")
    if path.exists() and not path.is_file():
        raise ValueError(f"{path} is a folder or a device. Give the name of a file.")
    if path.exists() and _is_read_only(path):
        raise ValueError(f"{path} is read-only, and was left as it is. Give another name.")
    if not os.access(folder, os.W_OK):
        raise ValueError(f"{path} cannot be written: its folder is read-only.")


def _is_read_only(path: Path) -> bool:
    # An administrator has access to everything, so the file's own permissions are asked too.
    anyone_may_write = path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
    return not (anyone_may_write and os.access(path, os.W_OK))


def solution_csv(solution: HasMatching, ranks: bool = True) -> bytes:
    """A solution as the bytes of a CSV file that Excel opens.

    Parameters
    ----------
    solution : Solution
        What `solve` returned. If it was drawn with a seed, a last column holds that seed.
    ranks : bool
        True gives a row a couple, with the choice that each of the two gets, and a row for each person
        left out. With places, the rows are grouped by host, and a host's free places follow its couples.
        False gives only who goes where, in the order of the names, which can be posted to the class.

    Examples
    --------
    >>> from ggism_lab import Market, solve
    >>> market = Market({"Bo": ["Lab"], "Al": []}, {"Lab": ["Bo"]}, ("students", "hosts"))
    >>> solution_csv(solve(market, seed=7), ranks=False).decode("utf-8-sig").split()
    ['students,hosts,seed', 'Al,(none),7', 'Bo,Lab,7']
    """
    matching = getattr(solution, "matching", None)
    if not isinstance(matching, Matching):
        raise ValueError(f"Expected a solution, as solve() returns it, not a {type(solution).__name__}.")
    header, rows = _with_ranks(matching) if ranks else _who_goes_where(matching)
    for attribute, heading in {"seed": "seed", "break_ties": "ties broken with seed"}.items():
        if (seed := getattr(solution, attribute, None)) is not None:
            header, rows = [*header, heading], [[*row, seed] for row in rows]
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in [header, *rows])
    # Without the byte-order mark, Excel reads UTF-8 as the local code page.
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def _who_goes_where(matching: Matching) -> tuple[list[Name], list[list[Name]]]:
    """In the order of the names, since a host's own order of its students would give its ranks away."""
    men, women = matching.market.sides()
    rows = [[man, matching.pairs.get(man, NOBODY)] for man in sorted(men, key=_alphabetical)]
    if not matching.market.has_places:
        rows += [[NOBODY, woman] for woman in sorted(matching.single_women, key=_alphabetical)]
    return [men.label, women.label], rows


def _alphabetical(name: Name) -> tuple[int, str, str]:
    return name if isinstance(name, int) else 0, str(name).casefold(), str(name)


def _with_ranks(matching: Matching) -> tuple[list[Name], list[list[Name]]]:
    men, women = matching.market.sides()
    header: list[Name] = [men.label, f"choice for {men.label}", women.label, f"choice for {women.label}"]
    rows = _rows(matching)
    if any(matching.unlisted):
        header.append("not listed by")
        for row in rows:
            row.append(_not_listed_by(matching, row[0], row[2]))
    return header, rows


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
