"""The flow network behind both the cheapest closed set and the largest matching."""

from __future__ import annotations

import networkx as nx
import numpy as np

from .lazy import csgraph, sparse

# scipy's fast flow counts in 32 bits, so the sizes of the demands must add up to less than this.
SMALL_TOTAL = 2**30


class Network:
    """Nodes that supply or demand a whole amount, and arcs between them that carry any amount.

    A source feeds each node whose demand is negative, and each of the others drains into a sink.

    >>> network = Network(tails=np.array([0]), heads=np.array([1]), demands=np.array([-3, 2]))
    >>> network.largest_flow(), network.source_side().tolist()
    (2, [True, True])
    """

    def __init__(self, tails: np.ndarray, heads: np.ndarray, demands: np.ndarray) -> None:
        self.nodes = np.arange(len(demands))
        self.source, self.sink = len(demands), len(demands) + 1
        self.total = np.abs(demands).sum()
        self.tails = np.append(tails, np.where(demands > 0, self.nodes, self.source))
        self.heads = np.append(heads, np.where(demands > 0, self.sink, self.nodes))
        self.capacities = np.append(np.full(len(tails), self.total + 1, demands.dtype), np.abs(demands))

    def largest_flow(self) -> int:
        """How much can flow from the source to the sink. The demands must be within `SMALL_TOTAL`."""
        return int(csgraph.maximum_flow(self._matrix(), self.source, self.sink).flow_value)

    def source_side(self) -> np.ndarray:
        """For each node, whether it is with the source in the minimum cut that leaves the most there."""
        if self.total >= SMALL_TOTAL:
            # networkx is slower, but takes integers of any size.
            graph = nx.empty_graph(self.sink + 1, nx.DiGraph)
            arcs = zip(self.tails.tolist(), self.heads.tolist(), self.capacities.tolist())
            graph.add_weighted_edges_from(arcs, weight="capacity")
            _, (with_the_source, _) = nx.minimum_cut(graph, self.source, self.sink)
            return np.isin(self.nodes, list(with_the_source))
        matrix = self._matrix()
        has_room = (matrix - csgraph.maximum_flow(matrix, self.source, self.sink).flow) > 0
        reaches_the_sink = csgraph.breadth_first_order(has_room.T, self.sink, return_predecessors=False)
        return ~np.isin(self.nodes, reaches_the_sink)

    def _matrix(self) -> sparse.csr_array:
        entries = self.capacities.astype(np.int32), (self.tails, self.heads)
        return sparse.csr_array(entries, shape=(self.sink + 1, self.sink + 1))


def largest_matching(student: np.ndarray, host: np.ndarray, places: np.ndarray) -> int:
    """How many students can be placed, stability aside, if pair i joins `student[i]` and `host[i]`."""
    students = student.max(initial=0) + 1
    return Network(student, students + host, np.append(np.full(students, -1), places)).largest_flow()
