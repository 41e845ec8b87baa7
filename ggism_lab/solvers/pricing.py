"""A good matching and a true bound for the GGI, in a moment, from minimum cuts.

Give each person a price that is an average of orderings of the weights. The priced sum of the disutilities
never exceeds the GGI, and one minimum cut finds its least value, together with a stable matching. Moving the
prices towards whoever those matchings treat worst brings that bound up towards the relaxation's value.
"""

import math
from fractions import Fraction
from itertools import accumulate

import numpy as np

from ..fairness import whole_numbers
from ..flows import SMALL_TOTAL
from .engine.search import Search
from .min_cut import cheapest_closed_set, least_priced_sum

MOST_ROUNDS = 100
# The work is counted and not timed, so the result is the same on any machine.
ARCS_IN_ALL_ROUNDS = 100_000


def estimate_by_pricing(search: Search) -> np.ndarray:
    """Offer the matchings and raise the bound. Returns each rotation's share in the matchings' average."""
    vectors = search.vectors
    search.offer(vectors.chain())
    shares = np.zeros(len(search.poset.rotations))
    if not search.poset.rotations or not search.score(search.best):
        return shares
    # Anyone above this level would alone cost more than the best matching. Capping it spares the precision.
    cap = search.score(search.best) // search.weights[0] + 1
    capped = [min(level, cap) for level in search.levels]
    levels, weights = np.array([level / cap for level in capped]), search.relative_weights()
    start, effects = levels[vectors.first], vectors.effects(levels)
    prices = best_prices = np.full(vectors.size, weights.mean())
    best_sum = 0.0
    arcs_in_a_round = len(vectors.arcs) + len(shares) + 1
    for k in range(min(MOST_ROUNDS, 1 + ARCS_IN_ALL_ROUNDS // arcs_in_a_round)):
        costs = prices @ effects
        whole_costs = costs / (np.abs(costs).sum() or 1) * (SMALL_TOTAL / 2)
        closed = cheapest_closed_set(vectors, whole_costs.astype(int))
        search.offer([vectors.of(closed)])
        if (priced_sum := prices @ start + costs @ closed) > best_sum:
            best_sum, best_prices = priced_sum, prices
        step = 2 / (k + 3)
        shares = closed.astype(float) if k == 0 else shares + step * (closed - shares)
        average_disutilities = start + effects @ shares
        prices = prices + step * (in_order_of(average_disutilities, weights) - prices)
    search.raise_bound(math.ceil(bound_from_prices(search, best_prices, capped, rough=True)))
    return shares


def in_order_of(disutilities: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """The weight that each person gets: the first for the worst off. A matrix is taken row by row."""
    ordering = np.empty_like(disutilities)
    np.put_along_axis(ordering, np.argsort(-disutilities, kind="stable"), weights, axis=-1)
    return ordering


def bound_from_prices(search: Search, prices: np.ndarray, levels: list[int], rough: bool = False) -> Fraction:
    """A score that no stable matching beats, however inexact the prices are.

    They are scaled until no k of them add up to more than the first k weights.
    """
    whole, _ = whole_numbers(np.maximum(prices, 0).tolist())
    if not any(whole):
        return Fraction(0)
    weights = search.weights + [0] * (len(whole) - len(search.weights))
    first_weights, highest_prices = accumulate(weights), accumulate(sorted(whole, reverse=True))
    scale = min(Fraction(allowed, asked) for allowed, asked in zip(first_weights, highest_prices))
    least, _ = least_priced_sum(search.vectors, whole, levels, rough)
    return scale * least
