"""Formulas of at most two literals a clause, as numbers and as text."""

import re
from collections.abc import Iterable, Mapping
from numbers import Integral

from .arguments import quoted

Clause = tuple[int, ...]

_LITERAL = r"\s*([-−¬~!]|not\b)?\s*v?(\d{1,6})(?!\d)\s*"
_OR = r"[∨|,]|\bor\b"


def checked_clauses(clauses: Iterable[Iterable[int]]) -> list[Clause]:
    """The clauses as tuples of at most two literals, or a ValueError that names the faulty clause."""
    if isinstance(clauses, str) or not isinstance(clauses, Iterable):
        raise ValueError(f"Give the formula as a list of clauses, such as [(1, -2), (2,)], not {clauses!r}.")
    checked = []
    for position, clause in enumerate(clauses, 1):
        if isinstance(clause, str) or not isinstance(clause, Iterable):
            raise ValueError(
                f"Clause {position} is {quoted(clause)}. Write a clause as a tuple: (1, -2), or (2,)."
            )
        literals = tuple(clause)
        if len(literals) > 2:
            raise ValueError(f"Clause {position} has {len(literals)} literals. Min 2-SAT allows at most two.")
        for literal in literals:
            if isinstance(literal, bool) or not isinstance(literal, Integral) or literal == 0:
                raise ValueError(
                    f"Clause {position} has the literal {quoted(literal)}. Number the variables from 1, "
                    "and write -2 for 'not v2'."
                )
        checked.append(tuple(map(int, literals)))
    return checked


def count_unsatisfied(clauses: Iterable[Clause], assignment: Mapping[int, bool]) -> int:
    """How many clauses have no true literal."""
    return sum(not any(assignment[abs(lit)] == (lit > 0) for lit in clause) for clause in clauses)


def formula_text(clauses: Iterable[Clause]) -> str:
    """Write a formula as a logician would.

    Parameters
    ----------
    clauses : iterable of tuples of int
        In each clause, 2 stands for v2, and -2 for ¬v2.

    Returns
    -------
    str

    Examples
    --------
    >>> formula_text([(1, -2), (2,)])
    '(v1 ∨ ¬v2) (v2)'

    Notes
    -----
    Linear in the length of the formula. Section 3 of Gilbert and Spanjaard starts from such formulas.
    """
    return " ".join(f"({' ∨ '.join(map(_literal_text, clause))})" for clause in clauses)


def _literal_text(literal: int) -> str:
    return f"v{literal}" if literal > 0 else f"¬v{-literal}"


def parse_formula(text: str) -> list[Clause]:
    """Read clauses in brackets.

    >>> parse_formula("(1 -2) (v2 or not v3) (¬v1)")
    [(1, -2), (2, -3), (-1,)]
    """
    pieces = re.split(r"\(([^()]*)\)", text)
    for between in pieces[::2]:
        if stray := re.sub(r"[∧&,]|\band\b", "", between).strip():
            raise ValueError(f"Cannot read “{stray}”. Put each clause in its own brackets: (1 -2) (2 3).")
    clauses = []
    for position, inside in enumerate(pieces[1::2], 1):
        literals = re.sub(_OR, " ", inside)
        if not literals.strip() or re.sub(_LITERAL, "", literals).strip():
            raise ValueError(
                f"Cannot read clause {position}, “({inside})”. Write one or two literals: (1 -2)."
            )
        clauses.append([-int(v) if negated else int(v) for negated, v in re.findall(_LITERAL, literals)])
    return checked_clauses(clauses)
