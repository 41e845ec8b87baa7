"""A move of the explorer's slider."""

import gc
import tracemalloc

import baselines

import ggism_lab as gl
from ggism_lab import widgets

from .measuring import report, timed


def run(options):
    def per_move(move, qs):
        return timed(lambda: [move(q) for q in qs])[0] / len(qs)

    def moves_of(market):
        explorer = widgets.Explorer(market)
        return explorer, lambda q: setattr(explorer.q, "value", q)

    sweep = [step / 100 for step in range(101)]
    explorer, move = moves_of(gl.example("many_optima"))
    afresh = per_move(lambda q: baselines.draw_afresh(explorer.pool, q), sweep[::10])
    report("a move of the slider : a fresh figure", per_move(move, sweep), afresh, at_least=5)
    report(
        "a move that changes the winner : a fresh figure", per_move(move, [0.2, 0.7] * 10), afresh, at_least=5
    )
    large, small = (
        per_move(moves_of(m)[1], sweep) for m in (gl.random_market(200, 1), gl.example("ten_couples"))
    )
    report("a move on 200 couples : on the ten couples", large, small, at_most=2)

    sizes = []
    tracemalloc.start()
    for qs in (sweep, sweep * 5):
        for q in qs:
            move(q)
        gc.collect()
        sizes.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    print(f"memory kept after {5 * len(sweep)} more moves: {(sizes[1] - sizes[0]) / 1000:.0f} kB")
