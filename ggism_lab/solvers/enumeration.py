"""Try every stable matching."""

from .engine.search import Search

ALWAYS_FEW = 5_000
FEW_PER_PERSON = 100


def solve_by_enumeration(search: Search) -> None:
    search.clock.activity = "Trying every stable matching"
    search.offer(search.vectors.every(), timed=True)
    search.declare_optimal()


def worth_enumerating(search: Search) -> int:
    """How many matchings take as long as an integer program, whose cost grows quickly with the people."""
    return max(ALWAYS_FEW, FEW_PER_PERSON * search.vectors.size)
