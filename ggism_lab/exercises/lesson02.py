from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import networkx as nx

from .. import Market, Matching, rotation_poset, stable_matchings
from . import samples
from .checking import agreeing, prediction

CHAIN, DIAMOND = [(1, 2), (2, 3), (3, 4)], [(1, 2), (1, 3), (2, 4), (3, 4)]


def _closed_set_counts() -> list[int]:
    # A closed set is determined by its last rotations, no two of which are comparable.
    graphs = [nx.DiGraph(CHAIN), nx.empty_graph(4, nx.DiGraph), nx.DiGraph(DIAMOND)]
    return [len(list(nx.antichains(graph))) for graph in graphs]


def _subsets() -> Iterator[tuple[nx.DiGraph, set[int]]]:
    for graph in map(nx.DiGraph, [[(1, 2)], [(1, 3), (2, 3)], CHAIN, DIAMOND, {1: [], 3: [2], 4: [2]}]):
        for size in range(len(graph) + 1):
            yield from ((graph, set(chosen)) for chosen in combinations(graph, size))


def _two_matchings() -> Iterator[tuple[Any, ...]]:
    for market in samples.markets():
        for a, b in product(list(stable_matchings(market))[:8], repeat=2):
            yield market, dict(a.pairs), dict(b.pairs)


def _meet(market: Market, a: Any, b: Any) -> Matching:
    poset = rotation_poset(market)
    return poset.matching(poset.closed_set(a) & poset.closed_set(b))


CHECKS = {
    "2.1": prediction(
        _closed_set_counts,
        "List the closed sets by size. Each holds everything that comes before its members.",
        {"The empty set is closed too.": [4, 15, 5]},
    ),
    "2.2": agreeing(
        _subsets,
        lambda graph, chosen: all(nx.ancestors(graph, node) <= chosen for node in chosen),
        {
            "You follow the arrows the wrong way: a rotation needs the earlier ones.": (
                lambda graph, chosen: all(nx.descendants(graph, node) <= chosen for node in chosen)
            )
        },
    ),
    "2.3": agreeing(
        _two_matchings,
        _meet,
        {
            "That is the worse partner. The one he prefers comes earlier in his list.": (
                lambda market, a, b: {m: max(a[m], b[m], key=market.men[m].index) for m in a}
            ),
            "You compare the women's names. Compare their places in his list.": (
                lambda market, a, b: {m: min(a[m], b[m]) for m in a}
            ),
        },
    ),
}
