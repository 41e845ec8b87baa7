"""Classes with ties that are too hard to prove: more starts of the fast method, beside only waiting."""

from unittest.mock import patch

import ggism_lab as gl
from ggism_lab.solvers.ties import spare_time
from tests.helpers import families

SECONDS = 20
SURVEYS = [(150, 30, 5, "mixed", 1)]


def run(options):
    for survey in SURVEYS:
        market = families.survey(*survey)
        ours = gl.solve(market, time_limit=SECONDS, progress=False)
        with patch.object(spare_time, "SHARE_OF_THE_TIME_TO_WAIT", 2):
            waiting = gl.solve(market, time_limit=SECONDS, progress=False)
        print(f"survey{survey}, limit of {SECONDS} s")
        for what, solution in [("with more starts", ours), ("only waiting", waiting)]:
            placed, value, bound = len(solution.matching.pairs), solution.value, solution.lower_bound
            print(f"    {what}: {placed} placed, GGI {float(value):.4f}, bound {float(bound):.4f}")
