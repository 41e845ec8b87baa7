"""Students' copies of the released lessons keep running, and their solutions keep passing."""

import json
import re
import sys

import pytest

from tests.helpers.releases import ROOT, only_in_ci, unpack
from tests.helpers.shell import run_cells

LESSONS = [("1.0", number) for number in range(10)] + [("1.1", number) for number in range(11)]


def cells_and_solutions(notebook):
    """The code of each cell, and after an exercise its printed solution, followed by the same check."""
    latest = ""
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            latest = source if re.search(r"^check\(", source, re.M) else latest
            yield source, False
        elif "solution" in cell["metadata"].get("tags", []):
            solution = re.search(r"```python\n(.*?)```", source, re.S)[1]
            # What is done on a picture is checked as `picture.answer`, and its solution sets `answer`.
            yield solution + re.sub(r"\w+\.answer", "answer", re.search(r"^check\(.*", latest, re.M)[0]), True


@only_in_ci
@pytest.mark.parametrize("release, number", LESSONS, ids=[f"{r}-lesson{n:02}" for r, n in LESSONS])
def test_a_released_lesson_runs_and_its_solutions_pass(release, number, tmp_path):
    folder = unpack(release, tmp_path, "notebooks", "data") / "notebooks"
    (path,) = folder.glob(f"{number:02}_*.ipynb")
    cells = list(cells_and_solutions(json.loads(path.read_bytes())))
    results = run_cells(sys.executable, [code for code, _ in cells], folder, PYTHONPATH=str(ROOT))
    failures = [
        f"{code}\n{printed[-1500:]}"
        for (code, is_solution), (has_run, printed) in zip(cells, results, strict=True)
        if not has_run or (is_solution and "✓" not in printed)
    ]
    assert not failures, "\n\n".join(failures)
    assert sum(is_solution for _, is_solution in cells) >= 3
