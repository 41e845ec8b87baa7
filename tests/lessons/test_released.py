"""Students' copies of the released lessons keep running, and their solutions keep passing."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "23b37a9"

# IPython's own shell, so that each cell's result is formatted as in a notebook. Each lesson has new names.
RUN_THE_CELLS = """
import json, sys
import matplotlib.pyplot as plt
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}), colors="nocolor")
results = {}
for lesson, cells in json.load(sys.stdin).items():
    shell.reset()
    results[lesson] = []
    for cell in cells:
        with capture_output() as captured:
            has_run = shell.run_cell(cell).success
        results[lesson].append([has_run and "Traceback" not in captured.stdout, captured.stdout])
        plt.close("all")
print(json.dumps(results))
"""


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=True).stdout


def cells_and_solutions(notebook):
    """The code of each cell, and after an exercise its printed solution, followed by the same check."""
    latest = ""
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            latest = source
            yield source, False
        elif "solution" in cell["metadata"].get("tags", []):
            solution = re.search(r"```python\n(.*?)```", source, re.S)[1]
            yield solution + re.search(r"^check\(.*", latest, re.M)[0], True


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """A student's folder, as the release made it."""
    try:
        names = git("ls-tree", "--name-only", RELEASE, "notebooks/", "data/").decode().splitlines()
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs the git history, which holds the release {RELEASE}")
    folder = tmp_path_factory.mktemp("released")
    for name in names:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(git("show", f"{RELEASE}:{name}"))
    return folder


def test_the_released_lessons_run_and_their_solutions_pass(copy):
    paths = sorted((copy / "notebooks").glob("*.ipynb"))
    lessons = {path.name: list(cells_and_solutions(json.loads(path.read_bytes()))) for path in paths}
    done = subprocess.run(
        [sys.executable, "-c", RUN_THE_CELLS],
        input=json.dumps({name: [code for code, _ in cells] for name, cells in lessons.items()}),
        cwd=copy / "notebooks",
        env=os.environ | {"MPLBACKEND": "agg", "PYTHONPATH": str(ROOT), "IPYTHONDIR": str(copy / "ipython")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    results = json.loads(done.stdout)
    failures = [
        f"{name}:\n{code}\n{printed[-1500:]}"
        for name, cells in lessons.items()
        for (code, is_solution), (has_run, printed) in zip(cells, results[name], strict=True)
        if not has_run or (is_solution and "✓" not in printed)
    ]
    assert not failures, "\n\n".join(failures)
    assert sum(is_solution for cells in lessons.values() for _, is_solution in cells) == 30
