"""The names that `import ggism_lab as gl` gives."""

from .deferred_acceptance import gale_shapley, proposals, shortlist_table, shortlists
from .explaining import explain
from .fairness import (
    disutilities,
    geometric_weights,
    ggi,
    gini_weights,
    lorenz,
    minmax_weights,
    utilitarian_weights,
    worst_k_weights,
)
from .files import example, load, save
from .formulas import formula_text
from .generators import irving_leather, random_market
from .market import Market
from .matching import Matching, blocking_pairs
from .poset import rotation_poset, stable_matchings
from .reduction import reduce_min2sat
from .solvers.criteria import balanced, median, minmax, sex_equal, utilitarian
from .solvers.engine.program import Program
from .solvers.engine.search import Solution
from .solvers.explore.comparison import compare_criteria
from .solvers.explore.inverse import weights_that_choose
from .solvers.explore.pool import Pool
from .solvers.min_cut import cheapest_matching
from .solvers.relaxation import relax
from .solvers.solve import solve
from .solvers.top_k import worst_off_tree
from .tables import Table, readable

__all__ = [
    "Market",
    "Matching",
    "Pool",
    "Program",
    "Solution",
    "Table",
    "balanced",
    "blocking_pairs",
    "cheapest_matching",
    "compare_criteria",
    "disutilities",
    "example",
    "explain",
    "formula_text",
    "gale_shapley",
    "geometric_weights",
    "ggi",
    "gini_weights",
    "irving_leather",
    "load",
    "lorenz",
    "median",
    "minmax",
    "minmax_weights",
    "proposals",
    "random_market",
    "readable",
    "reduce_min2sat",
    "relax",
    "rotation_poset",
    "save",
    "sex_equal",
    "shortlist_table",
    "shortlists",
    "solve",
    "stable_matchings",
    "utilitarian",
    "utilitarian_weights",
    "weights_that_choose",
    "worst_k_weights",
    "worst_off_tree",
]
