"""Sums over people are sums over rotations, and the cheapest closed set is a minimum cut (Picard, 1976)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import compress
from typing import Any

import networkx as nx
import numpy as np

from ..fairness import Number, checked_number, whole_numbers
from ..lazy import csgraph, sparse
from ..market import Market
from ..matching import Matching
from ..poset import rotation_poset
from .engine.search import RankVectors, Search

# scipy's fast flow counts in 32 bits, so the sizes of the costs must add up to less than this.
SMALL_TOTAL = 2**30


def cheapest_closed_set(vectors: RankVectors, costs: np.ndarray) -> np.ndarray:
    """The largest closed set of least total cost, as a truth value for each rotation. Costs are integers."""
    if np.abs(costs).sum() >= SMALL_TOTAL:
        return _with_large_costs(vectors, costs.tolist())
    network, flow = _flow(vectors, costs.astype(int))
    has_room = (network - flow.flow) > 0
    reaches_the_sink = csgraph.breadth_first_order(has_room.T, len(costs) + 1, return_predecessors=False)
    return ~np.isin(np.arange(len(costs)), reaches_the_sink)


def least_small_total(vectors: RankVectors, costs: np.ndarray) -> int:
    """What the cheapest closed set costs, which is quicker to find than the set."""
    _, flow = _flow(vectors, costs)
    return flow.flow_value + costs[costs < 0].sum()


def _flow(vectors: RankVectors, costs: np.ndarray) -> tuple[sparse.csr_array, Any]:
    """No cut takes an arc of the poset, so a rotation on the source's side has its predecessors there."""
    rotations, (earlier, later) = np.arange(len(costs)), vectors.arcs.T
    source, sink = len(costs), len(costs) + 1
    tails = np.concatenate([later, np.where(costs > 0, rotations, source)])
    heads = np.concatenate([earlier, np.where(costs > 0, sink, rotations)])
    capacities = np.concatenate([np.full(len(later), np.abs(costs).sum() + 1), np.abs(costs)])
    network = sparse.csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1), dtype=np.int32)
    return network, csgraph.maximum_flow(network, source, sink)


def _with_large_costs(vectors: RankVectors, costs: list[int]) -> np.ndarray:
    """The same network in networkx, which is slower but takes integers of any size."""
    source, sink = len(costs), len(costs) + 1
    network = nx.empty_graph(sink + 1, nx.DiGraph)
    network.add_edges_from((later, earlier) for earlier, later in vectors.poset.arcs)
    for index, cost in enumerate(costs):
        if cost > 0:
            network.add_edge(index, sink, capacity=cost)
        else:
            network.add_edge(source, index, capacity=-cost)
    _, (chosen, _) = nx.minimum_cut(network, source, sink)
    return np.isin(np.arange(len(costs)), list(chosen))


def least_priced_sum(
    vectors: RankVectors, prices: Sequence[int], levels: Sequence[int], rough: bool = False
) -> tuple[int, np.ndarray]:
    """The least Σ price × level over the people of a stable matching, and the ranks of that matching.

    `rough` rounds large costs down until the fast flow takes them. The sum is then a close lower bound.
    """
    price, level = np.array(prices, dtype=object), np.array(levels, dtype=object)
    costs = np.zeros(len(vectors.poset.rotations), dtype=object)
    np.add.at(costs, vectors.rotation, price[vectors.person] * (level[vectors.after] - level[vectors.before]))
    unit = 1 + 2 * np.abs(costs).sum() // SMALL_TOTAL if rough else 1
    costs //= unit
    closed = cheapest_closed_set(vectors, costs)
    return (price * level[vectors.first]).sum() + unit * costs[closed].sum(), vectors.of(closed)


def solve_by_minimum_cut(search: Search) -> None:
    """Exact when all the weights are equal (Irving, Leather and Gusfield, 1987)."""
    _, ranks = least_priced_sum(search.vectors, [1] * search.vectors.size, search.levels)
    search.offer([ranks])
    search.declare_optimal()


def cheapest_matching(market: Market, cost: Callable[[int, int], Number]) -> Matching:
    """The stable matching with the least total of cost(his rank, her rank) over its couples.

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
