"""Sums over people are sums over rotations, and the cheapest closed set is a minimum cut (Picard, 1976)."""

from collections.abc import Callable, Sequence
from itertools import compress

import numpy as np

from ..fairness import Number, checked_number, whole_numbers
from ..flows import SMALL_TOTAL, Network
from ..market import Market
from ..matching import Matching
from ..poset import rotation_poset
from .engine.search import RankVectors, Search


def cheapest_closed_set(vectors: RankVectors, costs: np.ndarray) -> np.ndarray:
    """The largest closed set of least total cost, as a truth value for each rotation. Costs are integers."""
    return _network(vectors, costs).source_side()


def least_small_total(vectors: RankVectors, costs: np.ndarray) -> int:
    """What the cheapest closed set costs, which is quicker to find than the set."""
    return _network(vectors, costs).largest_flow() + costs[costs < 0].sum()


def _network(vectors: RankVectors, costs: np.ndarray) -> Network:
    """No cut takes an arc of the poset, so a rotation on the source's side has its predecessors there."""
    earlier, later = vectors.arcs.T
    return Network(tails=later, heads=earlier, demands=costs)


def least_priced_sum(
    vectors: RankVectors, prices: Sequence[int], levels: Sequence[int], rough: bool = False
) -> tuple[int, np.ndarray]:
    """The least Σ price × level over the people of a stable matching, and the ranks of that matching.

    `rough` rounds large costs down until the fast flow takes them. The sum is then a close lower bound.
    """
    price, level = np.array(prices, dtype=object), np.array(levels, dtype=object)
    costs = np.zeros(len(vectors.poset.rotations), dtype=object)
    np.add.at(costs, vectors.rotation, price[vectors.person] * (level[vectors.after] - level[vectors.before]))
    unit = 1
    if rough:
        unit += 2 * np.abs(costs).sum() // SMALL_TOTAL
    costs //= unit
    closed = cheapest_closed_set(vectors, costs)
    return (price * level[vectors.first]).sum() + unit * costs[closed].sum(), vectors.of(closed)


def solve_by_minimum_cut(search: Search) -> None:
    """Exact when all the weights are equal (Irving, Leather and Gusfield, 1987)."""
    _, ranks = least_priced_sum(search.vectors, [1] * search.vectors.size, search.levels)
    search.offer([ranks])
    search.declare_optimal()


def cheapest_matching(market: Market, cost: Callable[[int, int], Number]) -> Matching:
    """The stable matching with the least total cost over its couples.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    cost : function
        `cost(his_rank, her_rank)` is what a couple costs: any finite number.

    Returns
    -------
    Matching
        Of several that cost the same, the one that is best for the women.

    Notes
    -----
    A rotation changes the total by a fixed amount, so this takes one minimum cut (Picard, 1976).

    Examples
    --------
    >>> from ggism_lab import example
    >>> sum(cheapest_matching(example("ten_couples"), lambda his, hers: his + hers).ranks)
    61
    """
    vectors = RankVectors(rotation_poset(market))
    poset, men, women = vectors.poset, market.men, market.women
    numbers = [(men.number[man], women.number[woman]) for man, woman in poset.get_break]
    ranks = [(int(men.ranks[m, w]), int(women.ranks[w, m])) for m, w in numbers]
    integers, _ = whole_numbers(checked_number(cost(*pair), f"The cost of ranks {pair}") for pair in ranks)
    price = dict(zip(poset.get_break, integers))
    costs = [sum(price[new] - price[old] for old, new in zip(r.pairs, r.new_pairs)) for r in poset.rotations]
    closed = cheapest_closed_set(vectors, np.array(costs, dtype=object))
    return poset.matching(compress(poset.rotations, closed))
