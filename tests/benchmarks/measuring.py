"""How the sections time their work and print it."""

import gc
import time
from pathlib import Path
from statistics import median

import ggism_lab as gl

ROOT = Path(__file__).resolve().parents[2]
HEADER = f"{'work : baseline, in seconds or MB':<62} {'ours':>9} {'baseline':>9} {'ratio':>16} {'target':>7}"


def once(work):
    """The seconds of one run, and its result."""
    gc.collect()
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def timed(work):
    """The median seconds of five runs, or of fewer once they add up to five seconds, and the result."""
    times = []
    while len(times) < 5 and sum(times) < 5:
        seconds, result = once(work)
        times.append(seconds)
    return median(times), result


def report(what, ours, baseline, at_least=None, at_most=None):
    if at_least:
        ratio, target, is_met = (
            f"{baseline / ours:.1f}× faster",
            f"≥ {at_least}×",
            baseline / ours >= at_least,
        )
    else:
        ratio, target, is_met = f"{ours / baseline:.2f}× as much", f"≤ {at_most}×", ours / baseline <= at_most
    print(f"{what:<62} {ours:9.4f} {baseline:9.4f} {ratio:>16} {target:>7} {'met' if is_met else 'MISSED'}")


def lists_of(n):
    market = gl.random_market(n, seed=1)
    return [{name: list(choices) for name, choices in side.items()} for side in (market.men, market.women)]
