"""A move of the explorer's slider, in the kernel and on the screen, and lesson 04 on a large market."""

import io
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers.lab import CHROMIUM, running_lab

from .measuring import ROOT, once, report

SWEEP = [step / 100 for step in range(101)]
CHANGING_THE_WINNER = [0.2, 0.4, 0.55, 0.65, 0.79, 0.84, 0.9, 0.94, 0.96, 1]
MOST_FRESH_FIGURES = 10

LESSON = """
import json
from IPython.core.interactiveshell import InteractiveShell

shell = InteractiveShell.instance()
for cell in json.load(open("notebooks/04_exploring_weights.ipynb", encoding="utf-8"))["cells"]:
    if cell["cell_type"] == "code":
        code = "".join(cell["source"]).replace('gl.example("many_optima")', "gl.random_market(200, seed=1)")
        shell.run_cell(code).raise_error()
"""
# From a key press on the slider to the first frame that has the new picture.
ON_SCREEN = """async widget => {
    const handle = widget.querySelector(".noUi-handle"), times = [];
    for (let move = 0; move < 60; move++) {
        const changed = new Promise(resolve => {
            const watcher = new MutationObserver(() => { watcher.disconnect(); resolve(); });
            watcher.observe(widget.querySelector("svg"), { subtree: true, attributes: true });
        });
        const start = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
        await changed;
        await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
        await new Promise(resolve => setTimeout(resolve, 100));
    }
    return times;
}"""


def seconds_a_move(market, qs):
    """The explorer is new, so that no move is answered from memory."""
    explorer = widgets.Explorer(market)
    start = time.process_time()
    for q in qs:
        explorer.q.value = q
    return (time.process_time() - start) / len(qs)


def seconds_for_fresh_figures(market, qs):
    """The same pictures, each drawn in a new figure and sent as a PNG, as `ipywidgets.interact` would."""
    explorer, seconds = widgets.Explorer(market), []
    for q in qs[:: len(qs) // MOST_FRESH_FIGURES]:
        start = time.process_time()
        for row in explorer.view(explorer.changed(explorer.state, "q", q)).rows:
            for panel in row:
                figure = Figure(figsize=(panel.width, panel.height))
                panel.plot(ax=figure.subplots())
                figure.savefig(io.BytesIO(), format="png")
        seconds.append(time.process_time() - start)
    return median(seconds)


def in_the_kernel():
    skaters = gl.example("many_optima")
    for what, market, qs in [
        ("a move", skaters, SWEEP),
        ("a move that changes the winner", skaters, CHANGING_THE_WINNER),
        ("a move on 200 couples", gl.random_market(200, seed=1), SWEEP),
    ]:
        ours = median(seconds_a_move(market, qs) for _ in range(3))
        report(f"{what} : fresh figures", ours, seconds_for_fresh_figures(market, qs), at_least=3)


def run(options):
    in_the_kernel()
    environment = os.environ | {"PYTHONPATH": str(ROOT), "MPLBACKEND": "agg"}
    seconds, _ = once(
        lambda: subprocess.check_output([sys.executable, "-c", LESSON], cwd=ROOT, env=environment)
    )
    report("lesson 04 on 200 couples : 10 s", seconds, 10, at_most=1)
    if CHROMIUM is None:
        print("Chromium is not on PATH, so the time to the screen is not measured.")
        return
    with TemporaryDirectory() as name, running_lab(Path(name)) as lab:
        lab.run("04_exploring_weights.ipynb")
        explorer = lab.widget("Explorer")
        explorer.scroll_into_view_if_needed()
        seconds = median(explorer.evaluate(ON_SCREEN)) / 1000
        report("a move, from the key to the screen : 0.1 s", seconds, 0.1, at_most=1)
