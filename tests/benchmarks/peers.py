"""Beside other libraries."""

from importlib.util import find_spec
from statistics import median

import ggism_lab as gl
from tests.benchmarks import baselines

from .measuring import lists_of, once, report

MOST_TURNS, LEAST_TURNS, ENOUGH_SECONDS = 25, 3, 20


def run(options):
    if not (find_spec("algmatch") and find_spec("socialchoicekit")):
        print("The peers are not installed: pip install -e '.[peers]'")
        return
    compare("Gale–Shapley, n = 500 : algmatch", 500, gl.gale_shapley, baselines.algmatch_gale_shapley, 50)
    what = "Gale–Shapley, n = 1000 : socialchoicekit"
    compare(what, 1000, gl.gale_shapley, baselines.socialchoicekit_gale_shapley, 2)
    what = "Gini optimum, n = 1000 : socialchoicekit's least sum"
    compare(what, 1000, gl.solve, baselines.socialchoicekit_irving, 50)


def compare(what, n, method, peer, target):
    """The two take turns, so that a slow spell of the machine falls on both."""
    men, women = lists_of(n)
    market = gl.Market(men, women)
    peers_work, ours, theirs = peer(market), [], []
    while len(ours) < LEAST_TURNS or (len(ours) < MOST_TURNS and sum(ours + theirs) < ENOUGH_SECONDS):
        seconds, result = once(lambda: method(gl.Market(men, women)))
        ours.append(seconds)
        seconds, pairs = once(peers_work)
        theirs.append(seconds)
    found = gl.Matching(market, {f"m{man}": f"w{woman}" for man, woman in pairs})
    if method is gl.solve:
        assert result.optimal and not gl.blocking_pairs(market, found)
    else:
        assert result == found
    report(what, median(ours), median(theirs), at_least=target)
    ratios = [slow / quick for quick, slow in zip(ours, theirs)]
    print(f"    from {min(ratios):.1f}× to {max(ratios):.1f}× over {len(ratios)} turns")
