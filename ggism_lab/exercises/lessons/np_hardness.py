from collections.abc import Iterator
from itertools import islice, product
from typing import Any

from ... import Market, disutilities, gale_shapley, ggi, reduce_min2sat, stable_matchings
from ...fairness import Number
from ...formulas import Clause, count_unsatisfied
from ..checking import agreeing, prediction, satisfying, vetted
from ..values import is_list_of

FORMULAS: list[list[Clause]] = [
    [(1, 2), (-1, 2)],
    [(1, -2), (2, -3), (3, -1)],
    [(1, 1), (-1, 2), (-2, 3), (3, 1)],
]
ARROWS = [(1, []), (2, []), (2, [(1, 2)]), (2, [(2, 1)]), (3, [(1, 3), (2, 3)]), (3, [(1, 2), (1, 3)])]
ARROWS += [(4, [(1, 2), (2, 3), (1, 3)]), (6, [(6, 2), (6, 3), (2, 4), (3, 4), (1, 4), (1, 5)])]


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


def _obeys_arrows(market: Any, count: int, arrows: list[tuple[int, int]]) -> str | None:
    if is_list_of(market, dict) and len(market) == 2:
        market = vetted(Market, *market)
    variables = range(1, count + 1)
    if not isinstance(market, Market) or any(f"m{v}.1" not in market.men for v in variables):
        return 'a gl.Market with a man "m1.1" for variable 1, and so on'
    matchings = islice(vetted(stable_matchings, market), 2**count + 1)
    found = [[v for v in variables if m.pairs.get(f"m{v}.1") != f"w{v}.1"] for m in matchings]
    for values in product((False, True), repeat=count):
        true = [v for v, value in zip(variables, values) if value]
        is_allowed = all(a in true for a, b in arrows if b in true)
        if found.count(true) != is_allowed:
            wanted = "one stable matching" if is_allowed else "no stable matching"
            return f"{wanted} whose true variables are {true}, and yours has {found.count(true)}"
    return None


CHECKS = {
    "5.1": prediction(
        _reduction_sizes,
        "Tidy the formula first, and count only the clauses and variables that are left.",
        {
            "Count the fictitious couples too.": [..., 6, ...],
            "Count couples, and not people.": [..., 24, ...],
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
            ),
            "In an unsatisfied clause, both agents take something off.": (
                lambda clauses, values: _saving(clauses, values) - count_unsatisfied(clauses, values)
            ),
        },
        without=[reduce_min2sat],
    ),
    "5.4": satisfying(lambda: ARROWS, _obeys_arrows),
}
