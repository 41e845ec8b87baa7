"""The checks of lesson 03."""

import math
import random
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import compress, product
from typing import Any
from unittest.mock import patch

import networkx as nx
import numpy as np

from ... import Market, blocking_pairs, example, ggi, lorenz, rotation_poset
from ...market import Name, Pair
from ...solvers.engine.search import RankVectors
from ...solvers.min_cut import cheapest_closed_set
from .. import samples
from ..checking import CORRECT, Cases, as_weights, judged, prediction, same_as, satisfying, vetted
from ..running import Function, run
from ..values import is_list_of, same

Couples = dict[Name, Name]

CIRCLE_SIZES = (7, 12, 40, 110)  # in couples; the last needs a penalty of over 10,000
FIXED_PENALTY = "Let the penalty grow with the market: how large can a sum of ranks be?"


def dominates(a: Sequence[int], b: Sequence[int]) -> bool:
    """Whether the Lorenz curve of `a` is nowhere above that of `b`, and somewhere below it."""
    return lorenz(a) != lorenz(b) and all(x <= y for x, y in zip(lorenz(a), lorenz(b)))


def _judge_dominates(answer: Any, a: list[int], b: list[int]) -> str | None:
    if same(answer, dominates(a, b)):
        return None
    curves = f"Their Lorenz curves are {lorenz(a)} and {lorenz(b)}."
    if dominates(a, b):
        return f"{curves} The first is nowhere above the second, and somewhere below it, so return True."
    above = [k for k, (x, y) in enumerate(zip(lorenz(a), lorenz(b)), 1) if x > y]
    reason = f"above the second at k = {above[0]}" if above else "nowhere below the second"
    return f"{curves} The first is {reason}, so return False."


def _judge_strict_priority(answer: Any, size: int, worst: int) -> str | None:
    weights = [Fraction(weight) for weight in as_weights(answer, size)]
    for index in range(size):
        # The closest call at this position: one rank better here, and as bad as can be after it.
        better = [worst] * index + [worst - 1] * (size - index)
        worse = [worst] * (index + 1) + [1] * (size - index - 1)
        if ggi(better, weights) >= ggi(worse, weights):
            return (
                f"The judge prefers {better} to {worse}, since it is better at position {index + 1}. "
                "These weights do not give it a lower GGI."
            )
    return None


def _judge_cut(answer: Any) -> str | None:
    poset = rotation_poset(example("many_optima"))
    rotation_named = {rotation.name: rotation for rotation in poset.rotations}
    if not isinstance(answer, list | tuple) or not is_list_of(list(answer), str):
        return 'Give the names of the eliminated rotations, such as ["ρ1", "ρ4"].'
    if not set(answer) <= set(rotation_named):
        return "The rotations are called ρ1 to ρ9."
    chosen = vetted(poset.matching, map(rotation_named.get, answer))
    totals = {m: sum(rank + 3 if rank >= 9 else rank for rank in m.ranks) for m in poset.matchings()}
    excess = totals[chosen] - min(totals.values())
    return f"That set is closed, but the minimum cut's capacity is smaller by {excess}." if excess else None


def _seasons(generated: list[Market]) -> Iterator[tuple[Market, Couples]]:
    """Last season's couples: some that a stable matching can still have, and strangers for the rest."""
    markets = [*generated, *[example("many_optima")] * 12, samples.too_many_to_list()]
    for seed, market in enumerate(markets):
        possible = [*rotation_poset(market).get_break]
        random.Random(seed).shuffle(possible)
        old: Couples = {}
        for man, woman in [*possible[: len(market.men)], *product(market.men, market.women)]:
            if man not in old and woman not in old.values():
                old[man] = woman
        yield market, old


@cache
def _circle(n: int) -> tuple[Market, Couples]:
    """A market with one rotation, which saves n(n − 2) ranks and breaks the one old couple that is left.

    It takes every man from his first choice to his second, and every woman from her last to her first.
    """
    men = {f"m{i}": [f"w{(i + k) % n}" for k in range(n)] for i in range(n)}
    women = {f"w{j}": [f"m{(j - k) % n}" for k in range(1, n + 1)] for j in range(n)}
    return Market(men, women), {f"m{i}": f"w{j}" for i, j in enumerate([0, *range(3, n), 1, 2])}


def _change(pairs: Collection[Pair], market: Market, old: Couples) -> tuple[int, int]:
    """How many of these couples are new, and the sum of their ranks."""
    ranks = [market.men.rank(man, woman) + market.women.rank(woman, man) for man, woman in pairs]
    return sum(old[man] != woman for man, woman in pairs), sum(ranks)


def _cheapest(market: Market, old: Couples, prices: tuple[int, int]) -> tuple[int, int]:
    """The `_change` of the cheapest stable matching, at one price for a new couple and one for a rank."""
    poset, costs = rotation_poset(market), []
    for rotation in poset.rotations:
        before, after = (_change(pairs, market, old) for pairs in (rotation.pairs, rotation.new_pairs))
        costs.append(np.subtract(after, before) @ prices)
    closed = cheapest_closed_set(RankVectors(poset), np.array(costs, dtype=int))
    return _change(poset.matching(compress(poset.rotations, closed)).pairs.items(), market, old)


def _judge_least_change(answer: Any, market: Market, old: Couples) -> str | None:
    if not isinstance(answer, dict):
        return "Return a matching, or a dict from each man to his partner."
    if blocking := vetted(blocking_pairs, market, answer):
        return "That matching is not stable, since {} and {} block.".format(*blocking[0])
    new, total = _change(answer.items(), market, old)
    fewest, least = _cheapest(market, old, (2 * len(old) ** 2, 1))  # a new couple outweighs all the ranks
    if new > fewest:
        kept, most = len(old) - new, len(old) - fewest
        return f"It keeps {kept} of the old couples, and another stable matching keeps {most}."
    if total > least:
        return f"It keeps enough old couples, but its ranks add up to {total}, where {least} is possible."
    return None


def _unless_priced(prices: tuple[int, int], answer: Any, market: Market, old: Couples) -> str | None:
    """The judge of a slip: a cut that is made rightly, but at these wrong prices."""
    if not isinstance(answer, dict) or vetted(blocking_pairs, market, answer):
        return "a stable matching"
    excess = np.subtract(_change(answer.items(), market, old), _cheapest(market, old, prices)) @ prices
    return "a cheaper matching" if excess else None


def _capacity_cut(function: Function, market: Market, old: Couples) -> Fraction:
    """The total finite capacity of the network that the function gives to networkx, or 0 if it gives none."""
    with patch.object(nx, "minimum_cut", wraps=nx.minimum_cut) as cut:
        run(function, (market, old))
    if not (cut.called and cut.call_args.args):
        return Fraction(0)
    arcs = cut.call_args.args[0].edges(data="capacity", default=math.inf)
    total = sum(capacity for _, _, capacity in arcs if capacity < math.inf)
    return Fraction(total.item() if isinstance(total, np.generic) else total)


def _penalty(function: Function, n: int) -> int | None:
    """How many ranks the function charges for a new couple on the circle of n couples, if we can tell."""
    market, old = _circle(n)
    strangers: Couples = {f"m{i}": f"w{(i + 2) % n}" for i in range(n)}  # in no stable matching
    saving = _capacity_cut(function, market, strangers)
    penalty_less_saving = _capacity_cut(function, market, old)
    if not saving:
        return None
    price_of_a_rank = saving / (n * (n - 2))
    return round((penalty_less_saving + saving) / price_of_a_rank)


def _judge_penalty(function: Function) -> str | None:
    """Any fixed penalty fails on a circle that is large enough.

    A penalty of a billion needs a circle that is too large to build, so no answer can give it away.
    We read such a penalty off the network that is cut, and see whether it grows with the market.
    """
    for n in CIRCLE_SIZES:
        if complaint := _judge_least_change(run(function, _circle(n)), *_circle(n)):
            return (
                f"Your answer fails on a market of {n} couples, where keeping one old couple costs "
                f"{n * (n - 2):,} ranks.\n  {complaint}\n  {FIXED_PENALTY}"
            )
    small, large = _penalty(function, 7), _penalty(function, 40)
    if small is None or large is None or abs(large - small) > 100:  # less may be the rounding of floats
        return None
    return (
        f"Your cut is right, but it charges a new couple {large:,} ranks with 40 couples, "
        "and about the same with 7.\n  "
        f"With {math.isqrt(large) + 3:,} couples, keeping an old couple can cost more.\n  {FIXED_PENALTY}"
    )


def _check_least_change(function: Any, *other_cases: Cases) -> str:
    slips = {
        "The ranks have no price in your cut, so nothing breaks a tie.": partial(_unless_priced, (1, 0)),
        "That is the least sum of ranks. Charge a new couple a penalty too.": partial(_unless_priced, (0, 1)),
        "A penalty of 1 is soon outweighed by a saving in ranks.": partial(_unless_priced, (1, 1)),
        "You keep as few old couples as possible. Is a sign the wrong way round?": (
            partial(_unless_priced, (-1, 0))
        ),
    }
    verdict = satisfying(lambda: _seasons(samples.markets()), _judge_least_change, slips)(
        function, *other_cases
    )
    return judged(_judge_penalty)(function) if verdict.startswith(CORRECT) else verdict


CHECKS = {
    "3.1": prediction(
        lambda: [ggi([2, 7, 4], weights) for weights in ([1, 1, 1], [1, 0, 0], [3, 2, 1])],
        "Multiply each sorted value by the weight of its position, and add up.",
        {
            "Sort the values first, with the largest in front.": [..., 2, 24],
            "The largest goes first.": [..., ..., 21],
        },
    ),
    "3.2": satisfying(
        lambda: (pair for size in (2, 3) for pair in product(samples.vectors(size), repeat=2)),
        _judge_dominates,
        {
            "`<` on two lists stops at the first difference, but curves can cross later.": same_as(
                lambda a, b: lorenz(a) < lorenz(b)
            ),
            "A curve does not dominate an equal one.": same_as(
                lambda a, b: dominates(a, b) or lorenz(a) == lorenz(b)
            ),
            "These are disutilities, so the lower curve is the better one.": same_as(
                lambda a, b: dominates(b, a)
            ),
        },
    ),
    "3.3": satisfying(
        lambda: [*product((2, 3, 5), (3, 4, 7, 12)), (2, 150), (3, 1500), (2, 10**9)], _judge_strict_priority
    ),
    "3.4": judged(
        _judge_cut,
        {
            "A cost may be worth paying for the savings behind it.": {"ρ1", "ρ2"},
            "Is every saving worth the cost that lies before it?": {f"ρ{i}" for i in range(1, 10)},
        },
    ),
    "3.5": _check_least_change,
}
UNSEEN = {
    "3.2": lambda: product(samples.unseen_vectors(4, 8), repeat=2),
    "3.3": lambda: product((4, 6), (5, 9, 40)),
    "3.5": lambda: _seasons(samples.unseen_markets()),
}
