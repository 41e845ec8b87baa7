"""Run a lesson's cells in another Python, which is quicker than a kernel."""

import json
import os
import subprocess

# IPython's own shell, so that each cell's result is formatted as in a notebook.
RUN_THE_CELLS = """
import json, sys
import matplotlib.pyplot as plt
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}), colors="nocolor")
results = []
for cell in json.load(sys.stdin):
    with capture_output() as captured:
        has_run = shell.run_cell(cell).success
    results.append([has_run and "Traceback" not in captured.stdout, captured.stdout])
    plt.close("all")
print(json.dumps(results))
"""


def run_cells(python, cells, folder, **variables):
    """For each cell, whether it ran without an error, and what it printed."""
    done = subprocess.run(
        [python, "-c", RUN_THE_CELLS],
        input=json.dumps(cells),
        cwd=folder,
        env=os.environ | {"MPLBACKEND": "agg", "IPYTHONDIR": str(folder / "ipython"), **variables},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
