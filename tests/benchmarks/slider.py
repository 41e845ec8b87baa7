"""A move of the explorer's slider, in the kernel and on the screen, and lesson 04 on a large market."""

import json
import os
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tests.helpers.lab import CHROMIUM, running_lab

from .measuring import ROOT, once, report, unpack_release

ROUNDS = 5

# Each sweep has a new explorer, so that no move is answered from memory.
MOVES = """
import json, time
import ggism_lab as gl
from ggism_lab import widgets

def per_move(market, qs):
    explorer = widgets.Explorer(market)
    start = time.process_time()
    for q in qs:
        explorer.q.value = q
    return (time.process_time() - start) / len(qs)

sweep, skaters = [step / 100 for step in range(101)], gl.example("many_optima")
changing = [0.2, 0.4, 0.55, 0.65, 0.79, 0.84, 0.9, 0.94, 0.96, 1]
large = gl.random_market(200, seed=1)
print(json.dumps([per_move(skaters, sweep), per_move(skaters, changing), per_move(large, sweep)]))
"""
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


def output_of(program, folder):
    environment = os.environ | {"PYTHONPATH": str(folder), "MPLBACKEND": "agg"}
    return subprocess.check_output([sys.executable, "-c", program], cwd=folder, env=environment)


def run(options):
    with TemporaryDirectory() as name:
        release = Path(name, "release")
        unpack_release(release)
        rounds = [[json.loads(output_of(MOVES, folder)) for folder in (ROOT, release)] for _ in range(ROUNDS)]
        for i, what in enumerate(["a move", "a move that changes the winner", "a move on 200 couples"]):
            ours, theirs = (median(both[which][i] for both in rounds) for which in (0, 1))
            report(f"{what} : release 1.0", ours, theirs, at_most=1)
        lessons = [partial(output_of, LESSON, folder) for folder in (ROOT, release)]
        turns = [[once(lesson)[0] for lesson in lessons] for _ in range(3)]
        ours, theirs = map(median, zip(*turns))
        report("lesson 04 on 200 couples : release 1.0", ours, theirs, at_least=4)
        if CHROMIUM is None:
            print("Chromium is not on PATH, so the time to the screen is not measured.")
            return
        with running_lab(Path(name)) as lab:
            lab.run("04_exploring_weights.ipynb")
            explorer = lab.widget("Explorer")
            explorer.scroll_into_view_if_needed()
            report(
                "a move, from the key to the screen : 0.1 s",
                median(explorer.evaluate(ON_SCREEN)) / 1000,
                0.1,
                at_most=1,
            )
