import random
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from itertools import compress, product
from typing import Any

import numpy as np

from ... import Market, blocking_pairs, example, ggi, lorenz, rotation_poset
from ...market import Name, Pair
from ...solvers.engine.search import RankVectors
from ...solvers.min_cut import cheapest_closed_set
from .. import samples
from ..checking import agreeing, as_weights, judged, prediction, satisfying, vetted
from ..values import is_list_of


def dominates(a: Sequence[int], b: Sequence[int]) -> bool:
    return lorenz(a) != lorenz(b) and all(x <= y for x, y in zip(lorenz(a), lorenz(b)))


def _judge_strict_priority(answer: Any, size: int, worst: int) -> str | None:
    weights = [Fraction(weight) for weight in as_weights(answer, size)]
    for place in range(size):
        # The closest call at this place: one rank better here, and as bad as can be after it.
        better = [worst] * place + [worst - 1] * (size - place)
        worse = [worst] * (place + 1) + [1] * (size - place - 1)
        if ggi(better, weights) >= ggi(worse, weights):
            return f"weights under which {better} has a lower GGI than {worse}"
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
    is_least = totals[chosen] == min(totals.values())
    return None if is_least else "That set is closed, but another has a smaller cut."


def _seasons() -> Iterator[tuple[Market, dict[Name, Name]]]:
    """Last season's couples: some that a stable matching can still have, and strangers for the rest."""
    markets = [*samples.markets(), *[example("many_optima")] * 12, samples.too_many_to_list()]
    for seed, market in enumerate(markets):
        possible = [*rotation_poset(market).get_break]
        random.Random(seed).shuffle(possible)
        old: dict[Name, Name] = {}
        for man, woman in [*possible[: len(market.men)], *product(market.men, market.women)]:
            if man not in old and woman not in old.values():
                old[man] = woman
        yield market, old
    # Keeping the one old couple that can be kept leaves every woman with her last choice, and costs 35 ranks.
    men = {f"m{i}": [f"w{(i + k) % 7}" for k in range(7)] for i in range(7)}
    women = {f"w{j}": [f"m{(j - k) % 7}" for k in range(1, 8)] for j in range(7)}
    yield Market(men, women), {f"m{i}": f"w{j}" for i, j in enumerate([0, 3, 4, 5, 6, 1, 2])}


def _change(pairs: Collection[Pair], market: Market, old: dict[Name, Name]) -> tuple[int, int]:
    """How many of these couples are new, and the sum of their ranks."""
    ranks = [market.men.rank(man, woman) + market.women.rank(woman, man) for man, woman in pairs]
    return sum(old[man] != woman for man, woman in pairs), sum(ranks)


def _judge_least_change(answer: Any, market: Market, old: dict[Name, Name]) -> str | None:
    if not isinstance(answer, dict) or vetted(blocking_pairs, market, answer):
        return "a stable matching, from each man to his partner"
    poset, costs = rotation_poset(market), []
    for rotation in poset.rotations:
        before, after = (_change(pairs, market, old) for pairs in (rotation.pairs, rotation.new_pairs))
        more_new, more_ranks = after[0] - before[0], after[1] - before[1]
        costs.append(2 * len(old) ** 2 * more_new + more_ranks)  # a new couple outweighs all the ranks
    closed = cheapest_closed_set(RankVectors(poset), np.array(costs, dtype=int))
    best = poset.matching(compress(poset.rotations, closed)).pairs
    (new, total), (fewest, least) = (_change(pairs.items(), market, old) for pairs in (answer, best))
    if new > fewest:
        return f"a stable matching that keeps {len(old) - fewest} of the old couples, not {len(old) - new}"
    return f"as many old couples, with ranks that add up to {least}, not {total}" if total > least else None


CHECKS = {
    "3.1": prediction(
        lambda: [ggi([2, 7, 4], weights) for weights in ([1, 1, 1], [1, 0, 0], [3, 2, 1])],
        "Multiply each sorted value by the weight of its position, and add up.",
        {
            "Sort the values first, with the largest in front.": [..., 2, 24],
            "The largest goes first.": [..., ..., 21],
        },
    ),
    "3.2": agreeing(
        lambda: (pair for size in (2, 3) for pair in product(samples.vectors(size), repeat=2)),
        dominates,
        {
            "`<` on two lists stops at the first difference, but curves can cross later.": (
                lambda a, b: lorenz(a) < lorenz(b)
            ),
            "A curve does not dominate an equal one.": lambda a, b: dominates(a, b) or lorenz(a) == lorenz(b),
            "These are disutilities, so the lower curve is the better one.": lambda a, b: dominates(b, a),
        },
    ),
    "3.3": satisfying(
        lambda: [*product((2, 3, 5), (3, 4, 7, 12)), (2, 150), (3, 1500), (2, 10**9)], _judge_strict_priority
    ),
    "3.4": judged(_judge_cut, {"A cost may be worth paying for the savings behind it.": {"ρ1", "ρ2"}}),
    "3.5": satisfying(_seasons, _judge_least_change),
}
