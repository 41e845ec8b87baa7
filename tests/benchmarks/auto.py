"""The method "auto" beside the best single method."""

import math

import ggism_lab as gl
from tests.helpers.brute_force import swapped

from .measuring import report, timed

SECONDS_FOR_A_METHOD = 10


def run(options):
    markets = {f"Irving–Leather {n}": gl.irving_leather(n) for n in (16, 32, 64, 128)}
    markets |= {f"Irving–Leather 32, {k} swaps": swapped(gl.irving_leather(32), k) for k in (60, 200)}
    markets |= {f"uniform n = {n}": gl.random_market(n, seed=1) for n in (100, 1000, 3000)}
    for name, market in markets.items():
        ours, solution = timed(lambda m=market: gl.solve(m, progress=False))
        assert solution.optimal
        proofs = {}
        for method in ("enumerate", "milp", "top_k"):
            limit = min(SECONDS_FOR_A_METHOD, 0.5 + 2 * ours)  # a method that needs longer is not the best
            seconds, single = timed(
                lambda m=market, k=method, t=limit: gl.solve(m, method=k, time_limit=t, progress=False)
            )
            proofs[method] = seconds if single.optimal else math.inf
        best = min(proofs, key=proofs.get)
        what = f"auto, {name} ({gl.readable(solution.value)}) : {best}"
        if ours > 1:
            report(what, ours, proofs[best], at_most=2)
        else:
            print(f"{what:<62} {ours:9.4f} {proofs[best]:9.4f}")
