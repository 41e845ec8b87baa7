from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import networkx as nx

from ... import Market, Matching, random_market, rotation_poset, stable_matchings
from .. import samples
from ..checking import agreeing, judged, prediction, satisfying
from ..values import is_list_of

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


def _judge_rotation(answer: Any) -> str | None:
    poset = rotation_poset(random_market(6, seed=60))
    [rotation] = poset.exposed(poset.man_optimal)
    cycle = {man for man, _ in rotation.pairs}
    men = list(answer) if isinstance(answer, list | tuple) else []
    if not men or not is_list_of(men, str) or not set(men) <= set(poset.market.men):
        return "Pick the men of the rotation, and nobody else."
    if set(men) > cycle:
        return "You have the whole cycle, and more. A man whose path only leads into it is not part of it."
    if set(men) != cycle:
        return "Those men do not form a cycle. A man's next woman must prefer him to her present partner."
    return None


def _wanted_posets() -> list[tuple[int, list[tuple[int, int]]]]:
    small = [
        (1, []),
        (2, []),
        (2, [(0, 1)]),
        (3, [(0, 1), (1, 2)]),
        (3, [(0, 1), (0, 2)]),
        (3, [(1, 0), (2, 0)]),
    ]
    shuffled = [(5, 0), (5, 3), (2, 3), (2, 1), (4, 1), (0, 6), (3, 6), (5, 1)]
    return [*small, (4, [(a - 1, b - 1) for a, b in DIAMOND]), (8, shuffled)]


def _judge_poset(market: Any, count: int, arrows: list[tuple[int, int]]) -> str | None:
    if not isinstance(market, Market) or market.has_ties:
        return "a gl.Market with strict lists"
    wanted, found = nx.empty_graph(count, nx.DiGraph), rotation_poset(market).graph
    wanted.add_edges_from(arrows)
    if len(found) != count:
        return f"a market whose number of rotations is {count}, not {len(found)}"
    if nx.is_isomorphic(found, wanted):
        return None
    shape = [(earlier.name, later.name) for earlier, later in found.edges]
    return f"a poset of that shape, not one with the arrows {shape}"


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
    "2.4": judged(_judge_rotation),
    "2.5": satisfying(_wanted_posets, _judge_poset),
}
