"""Lay out a directed acyclic graph in layers from left to right, with few crossings."""

from collections.abc import Hashable
from itertools import combinations, pairwise
from statistics import fmean
from typing import NamedTuple
from weakref import WeakKeyDictionary

import networkx as nx

SWEEPS = 12
COLUMN = 4  # nodes, where a graph has no arcs to say how to stack them


class Bend(NamedTuple):
    """Where a long arc passes through a layer, so that it runs between the nodes and not under them."""

    arc: tuple[Hashable, Hashable]
    layer: int


class Layout(NamedTuple):
    """Where each node stands, how many layers there are, and how many nodes the fullest one has."""

    routes: nx.DiGraph  # the graph with a Bend wherever an arc crosses a layer
    positions: dict[Hashable, tuple[float, float]]
    layers: int
    height: int


_layouts: WeakKeyDictionary[nx.DiGraph, Layout] = WeakKeyDictionary()


def layered(graph: nx.DiGraph) -> Layout:
    """The layout of a graph. It is kept for as long as the graph is, so the graph must not change."""
    if graph not in _layouts:
        _layouts[graph] = _layered(graph)
    return _layouts[graph]


def _layered(graph: nx.DiGraph) -> Layout:
    layers = [sorted(layer) for layer in nx.topological_generations(graph)]
    if not graph.edges and len(graph) > COLUMN:
        layers = [layers[0][start : start + COLUMN] for start in range(0, len(graph), COLUMN)]
    depth = {node: i for i, layer in enumerate(layers) for node in layer}
    routes = nx.empty_graph(graph, nx.DiGraph)
    for tail, head in sorted(graph.edges):
        bends = [Bend((tail, head), i) for i in range(depth[tail] + 1, depth[head])]
        nx.add_path(routes, [tail, *bends, head])
        for bend in bends:
            layers[bend.layer].append(bend)
    best = layers
    for sweep in range(SWEEPS):
        layers = _sweep(routes, layers) if sweep % 2 == 0 else _sweep(routes.reverse(), layers[::-1])[::-1]
        best = min(best, layers, key=lambda order: _crossings(routes, order))
    positions = {node: (float(x), y) for x, layer in enumerate(best) for node, y in _heights(layer).items()}
    return Layout(routes, positions, len(best), max(map(len, best), default=0))


def _heights(layer: list[Hashable]) -> dict[Hashable, float]:
    """The height of each node of a layer, which is centred on 0."""
    return {node: (len(layer) - 1) / 2 - i for i, node in enumerate(layer)}


def _sweep(routes: nx.DiGraph, layers: list[list[Hashable]]) -> list[list[Hashable]]:
    """Order each layer by the average height of its neighbours in the one before."""
    ordered = layers[:1]
    for layer in layers[1:]:
        height = _heights(ordered[-1]) | _heights(layer)
        pull = {node: fmean(height[other] for other in routes.pred[node] or [node]) for node in layer}
        ordered.append(sorted(layer, key=pull.__getitem__, reverse=True))
    return ordered


def _crossings(routes: nx.DiGraph, layers: list[list[Hashable]]) -> int:
    """How many pairs of arcs cross."""
    count = 0
    for left, right in pairwise(layers):
        height = _heights(left) | _heights(right)
        arcs = [(height[tail], height[head]) for tail, head in routes.out_edges(left)]
        count += sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(arcs, 2))
    return count
