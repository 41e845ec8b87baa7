"""The lessons' pictures. Each takes data and an optional `ax`, and solves nothing."""

from .allocation import allocation
from .charts import convergence, curves, ratio_curve, value_line
from .cuts import network
from .diagrams import lattice, poset
from .gadgets import clause, padded_lists, pinned_ranks, rings, savings
from .levels import slices
from .maps import winner_map, winner_strip
from .pairs import couples
from .people import burdens
from .rankings import lists
from .relaxed import level_sets, polytope
from .style import label, panels
from .transfers import transfer
from .tree import next_worst_off, search_tree
from .vectors import lorenz, sorted_vector, weights

__all__ = [
    "allocation",
    "burdens",
    "clause",
    "convergence",
    "couples",
    "curves",
    "label",
    "lattice",
    "level_sets",
    "lists",
    "lorenz",
    "network",
    "next_worst_off",
    "padded_lists",
    "panels",
    "pinned_ranks",
    "polytope",
    "poset",
    "ratio_curve",
    "rings",
    "savings",
    "search_tree",
    "slices",
    "sorted_vector",
    "transfer",
    "value_line",
    "weights",
    "winner_map",
    "winner_strip",
]
