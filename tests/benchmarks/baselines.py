"""The benchmark's baselines: textbook models, and two other libraries."""

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

import ggism_lab as gl
from ggism_lab.solvers.engine.search import RankVectors


def textbook(market, whole):
    """The Gini GGI by Ogryczak and Śliwiński's model, over y, d, r and b, as in lesson 06 but sparse."""
    vectors = RankVectors(gl.rotation_poset(market))
    size, rotations = vectors.size, len(vectors.poset.rotations)
    steps = -np.diff(np.array(gl.gini_weights(size), dtype=float), append=0)
    costs = np.concatenate([np.zeros(rotations + size), steps * np.arange(1, size + 1), steps.repeat(size)])
    one, column = sparse.eye_array(size), np.ones((size, 1))
    sticks_out = [None, sparse.kron(column, one), -sparse.kron(one, column), -sparse.eye_array(size**2)]
    rows = sparse.block_array([sticks_out, [vectors.precedence, None, None, None]])
    effects = vectors.effects(np.arange(vectors.worst_rank + 1.0))
    defines_d = sparse.hstack([-effects, one, sparse.csr_array((size, size + size**2))])
    is_y = np.arange(len(costs)) < rotations
    upper = np.where(is_y, 1, np.inf)
    if not whole:
        bounds = np.column_stack([np.zeros(len(costs)), upper])
        return linprog(costs, rows, np.zeros(rows.shape[0]), defines_d, vectors.first, bounds).fun
    constraints = [LinearConstraint(rows, ub=0), LinearConstraint(defines_d, vectors.first, vectors.first)]
    options = {"mip_rel_gap": 0}
    return milp(
        costs, integrality=is_y, bounds=Bounds(0, upper), constraints=constraints, options=options
    ).fun


# Each peer gets the market in its own input format beforehand, and returns a call that gives (man, woman)
# pairs numbered from 1. So only this package is charged for reading names.


def algmatch_gale_shapley(market):
    from algmatch import SM

    sides = {
        side.label: {i: (choices + 1).tolist() for i, choices in enumerate(side.choices, 1)}
        for side in (market.men, market.women)
    }
    return lambda: [
        (int(man[1:]), int(woman[1:]))
        for man, woman in SM(dictionary=sides).get_stable_matching()["man_sided"].items()
    ]


def socialchoicekit_gale_shapley(market):
    from socialchoicekit.deterministic_matching import GaleShapley

    profiles = _profiles(market)
    return lambda: GaleShapley(resident_oriented=True).scf(*profiles, np.ones(len(market.men), dtype=int))


def socialchoicekit_irving(market):
    from socialchoicekit.deterministic_matching import Irving
    from socialchoicekit.profile_utils import IntegerValuationProfile

    profiles = _profiles(market)
    values = [IntegerValuationProfile.of(len(market.men) - np.asarray(profile)) for profile in profiles]
    return lambda: Irving().scf(*values, *profiles)


def _profiles(market):
    from socialchoicekit.profile_utils import StrictCompleteProfile

    return [StrictCompleteProfile.of(side.ranks.astype(int)) for side in (market.men, market.women)]
