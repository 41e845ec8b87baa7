from collections.abc import Iterator
from itertools import product

from .. import disutilities, gale_shapley, ggi, reduce_min2sat, stable_matchings
from ..fairness import Number
from ..formulas import Clause
from .checking import agreeing, prediction

FORMULAS: list[list[Clause]] = [
    [(1, 2), (-1, 2)],
    [(1, -2), (2, -3), (3, -1)],
    [(1, 1), (-1, 2), (-2, 3), (3, 1)],
]


def _reduction_sizes() -> list[int]:
    reduction = reduce_min2sat([(1, -2), (2, 3), (-3, 1), (4, 5)])
    return [len(reduction.kept), len(reduction.market.men), len(list(stable_matchings(reduction.market)))]


def _pinned(j: int) -> list[int]:
    reduction = reduce_min2sat([(1, 1)] * 6)
    person, better, worse = reduction.decisive[j - 1][0]
    happy, unhappy = (reduction.market.men[person].index(partner) + 1 for partner in (better, worse))
    return [happy, unhappy, sum(rank > unhappy for rank in gale_shapley(reduction.market).ranks)]


def _assignments() -> Iterator[tuple[list[Clause], dict[int, bool]]]:
    for clauses in FORMULAS:
        variables = reduce_min2sat(clauses).variables
        yield from ((clauses, dict(zip(variables, v))) for v in product((False, True), repeat=len(variables)))


def _saving(clauses: list[Clause], assignment: dict[int, bool]) -> Number:
    reduction = reduce_min2sat(clauses)
    values = disutilities(reduction.matching(assignment), reduction.disutility)
    return reduction.upper_bound - ggi(values, reduction.weights)


CHECKS = {
    "5.1": prediction(
        _reduction_sizes,
        "Tidy the formula first, and count only the clauses and variables that are left.",
        {
            "Count the fictitious couples too.": [..., 6, ...],
            "A fixed variable has no rotation.": [..., ..., 32],
        },
    ),
    "5.2": agreeing(
        lambda: zip(range(1, 7)),
        _pinned,
        {"The sorted vector starts with the worst-off.": lambda j: [*_pinned(j)[:2], 2 * (j - 1)]},
    ),
    "5.3": agreeing(
        _assignments,
        _saving,
        {
            "A decisive agent is happy when their literal is false.": (
                lambda clauses, assignment: _saving(clauses, {v: not true for v, true in assignment.items()})
            )
        },
        without=[reduce_min2sat],
    ),
}
