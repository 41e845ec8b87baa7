"""How time and memory grow with the market."""

import tracemalloc

import ggism_lab as gl

from .measuring import lists_of, report, timed


def run(options):
    seconds, megabytes = {}, {}
    for n in (300, 1000, 3000):
        men, women = lists_of(n)
        seconds[n], solution = timed(
            lambda men=men, women=women: gl.solve(gl.Market(men, women), progress=False)
        )
        assert solution.optimal
        tracemalloc.start()
        gl.solve(gl.Market(men, women), time_limit=None, progress=False)
        megabytes[n] = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
    report("time for n = 3000 : 100 × time for n = 300", seconds[3000], 100 * seconds[300], at_most=1.5)
    report(
        "peak MB for n = 3000 : 100 × peak MB for n = 300", megabytes[3000], 100 * megabytes[300], at_most=1.5
    )
    report("peak MB for n = 1000 : 200 MB", megabytes[1000], 200, at_most=1)
