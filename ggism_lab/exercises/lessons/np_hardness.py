"""The checks of lesson 05."""

from collections.abc import Iterator
from itertools import islice, product
from typing import Any

from ... import Market, blocking_pairs, disutilities, gale_shapley, ggi, reduce_min2sat, stable_matchings
from ...fairness import Number
from ...formulas import Clause, count_unsatisfied
from ...market import Name
from ...tables import counted, listed
from ..checking import prediction, same_as, satisfying, vetted
from ..values import is_list_of, same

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


def _judge_pinned(answer: Any, j: int) -> str | None:
    if not is_list_of(answer) or len(answer) != 3:
        return "Return a list of three numbers."
    reasons = [
        f"A happy agent of clause {j} has the partner who comes just after {2 * j} fictitious people",
        f"An unhappy agent of clause {j} has the second partner after {2 * j} fictitious people",
        f"Only the agents of the clauses after clause {j} are worse off, and each clause has two",
    ]
    for number, (given, right, reason) in enumerate(zip(answer, _pinned(j), reasons), 1):
        if not same(given, right):
            return f"{reason}, so number {number} should be {right}."
    return None


def _assignments(formulas: list[list[Clause]]) -> Iterator[tuple[list[Clause], dict[int, bool]]]:
    for clauses in formulas:
        variables = reduce_min2sat(clauses).variables
        yield from ((clauses, dict(zip(variables, v))) for v in product((False, True), repeat=len(variables)))


def _saving(clauses: list[Clause], assignment: dict[int, bool]) -> Number:
    reduction = reduce_min2sat(clauses)
    values = disutilities(reduction.matching(assignment), reduction.disutility)
    return reduction.upper_bound - ggi(values, reduction.weights)


def _judge_saving(answer: Any, clauses: list[Clause], assignment: dict[int, bool]) -> str | None:
    right = _saving(clauses, assignment)
    if same(answer, right):
        return None
    happy = [sum(assignment[abs(literal)] != (literal > 0) for literal in clause) for clause in clauses]
    return (
        f"Clause by clause, the numbers of happy agents are {listed(happy)}. Together they take off {right}."
    )


def _obeys_arrows(market: Any, count: int, arrows: list[tuple[int, int]]) -> str | None:
    if is_list_of(market, dict) and len(market) == 2:
        market = vetted(Market, *market)
    variables = range(1, count + 1)
    if not isinstance(market, Market) or any(f"m{v}.1" not in market.men for v in variables):
        return 'Return a gl.Market with a man "m1.1" for variable 1, and so on.'
    matchings = islice(vetted(stable_matchings, market), 2**count + 1)
    found = [[v for v in variables if m.pairs.get(f"m{v}.1") != f"w{v}.1"] for m in matchings]
    for values in product((False, True), repeat=count):
        true = [v for v, value in zip(variables, values) if value]
        told = listed(f"v{v} is {str(v in true).lower()}" for v in variables)
        broken = [(a, b) for a, b in arrows if b in true and a not in true]
        if broken and true in found:
            return (
                f"In one stable matching {told}, against the arrow {broken[0]}. Some pair must block there."
            )
        if found.count(true) > 1:
            return f"There are {counted(found.count(true), 'stable matching')} in which {told}, and not one."
        if not broken and true not in found:
            return (
                f"No stable matching says that {told}, which breaks no arrow. {_why_not(market, count, true)}"
            )
    return None


def _why_not(market: Market, count: int, true: list[int]) -> str:
    """What is wrong with pairing off the rings so that just these variables are true."""
    couples: dict[Name, Name] = {}
    for v in range(1, count + 1):
        first, second = (2, 1) if v in true else (1, 2)
        couples |= {f"m{v}.1": f"w{v}.{first}", f"m{v}.2": f"w{v}.{second}"}
    try:
        man, woman = blocking_pairs(market, couples)[0]
    except (ValueError, IndexError):
        return "Does each person of a ring list both of their real partners?"
    return f"When the rings are paired off that way, {man} and {woman} block."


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
    "5.2": satisfying(
        lambda: zip(range(1, 7)),
        _judge_pinned,
        {"The sorted vector starts with the worst-off.": same_as(lambda j: [*_pinned(j)[:2], 2 * (j - 1)])},
    ),
    "5.3": satisfying(
        lambda: _assignments(FORMULAS),
        _judge_saving,
        {
            "A decisive agent is happy when their literal is false.": same_as(
                lambda clauses, assignment: _saving(clauses, {v: not true for v, true in assignment.items()})
            ),
            "In an unsatisfied clause, both agents take something off.": same_as(
                lambda clauses, values: _saving(clauses, values) - count_unsatisfied(clauses, values)
            ),
        },
        without=[reduce_min2sat],
    ),
    "5.4": satisfying(
        lambda: ARROWS,
        _obeys_arrows,
        {
            "Your rings are right, but no arrow has any effect. Two people block only if each prefers the "
            "other to a worse partner.": lambda market, count, arrows: _obeys_arrows(market, count, []),
            "Your arrows point backwards: (a, b) rules out that b is true while a is false.": (
                lambda market, count, arrows: _obeys_arrows(market, count, [(b, a) for a, b in arrows])
            ),
        },
    ),
}
# The check of 5.2 already tries every clause that there is.
UNSEEN = {
    "5.3": lambda: _assignments([[(1, -3), (-1, -2), (2, 3), (3, -4), (4, 4)]]),
    "5.4": lambda: [(3, [(3, 2), (2, 1)]), (5, [(5, 1), (5, 2), (3, 2), (2, 4)])],
}
