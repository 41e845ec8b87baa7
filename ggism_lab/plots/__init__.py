"""The lessons' pictures. Each takes data and an optional `ax`, and solves nothing."""

from ..moved import keep_old_paths
from . import pointable, style
from .charts import convergence, curves, ratio_curve, value_line
from .diagrams import lattice, poset
from .lessons.exact_optima import slices
from .lessons.exploring_weights import winner_map, winner_strip
from .lessons.few_weights import next_worst_off, search_tree, worst_off_first
from .lessons.np_hardness import clause, padded_lists, pinned_ranks, rings, savings
from .lessons.places_and_ties import allocation
from .lessons.rounding import level_sets, polytope
from .lessons.start_here import weighted_sum
from .lessons.what_is_fair import network, transfer
from .pairs import couples
from .people import burdens
from .rankings import lists
from .style import label, panels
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
    "pointable",
    "polytope",
    "poset",
    "ratio_curve",
    "rings",
    "savings",
    "search_tree",
    "slices",
    "sorted_vector",
    "style",
    "transfer",
    "value_line",
    "weighted_sum",
    "weights",
    "winner_map",
    "winner_strip",
    "worst_off_first",
]

keep_old_paths(__name__)
