"""What nbval cannot see: the links, the formulas, and the state that the notebooks are saved in."""

import json
import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbconvert import HTMLExporter

from ggism_lab.resources import DATA, NOTEBOOKS

LESSONS = sorted(NOTEBOOKS.glob("*.ipynb"))
EXPORTER = HTMLExporter(template_name="basic")
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@each_lesson
def test_saved_clean(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    outputs = [output for cell in code for output in cell.outputs]
    stills = [o for o in outputs if "run this cell" in o.get("data", {}).get("text/plain", "")]
    assert stills and all("image/png" in output.data for output in stills)
    text = re.sub(r'"image/png": "[^"]*"', "", json.dumps(notebook))
    assert not re.search(r"jupyter\.widget|\"stderr\"|np\.\w+64\(|Fraction\(\d+, \d+\)|NBVAL_|nbval-", text)


@each_lesson
def test_links_lead_to_the_neighbours(path):
    prose = "".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")
    targets, place = set(re.findall(r"\]\(([^)]*)\)", prose)), LESSONS.index(path)
    neighbours = {lesson.name for lesson in LESSONS[max(0, place - 1) : place + 2] if lesson != path}
    assert neighbours <= targets <= {lesson.name for lesson in LESSONS}


@each_lesson
def test_formulas_survive_an_export(path):
    html, _ = EXPORTER.from_filename(path)
    for cell in nbformat.read(path, 4).cells:
        for formula in re.findall(r"\$+([^$]+)\$+", cell.source) if cell.cell_type == "markdown" else ():
            assert formula in html.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def test_nbval_notices_a_wrong_gini_weight(tmp_path):
    for folder in (NOTEBOOKS.parent / "ggism_lab", DATA):
        shutil.copytree(folder, tmp_path / folder.name)
    shutil.copy(NOTEBOOKS / "09_your_own_market.ipynb", tmp_path)
    fairness = tmp_path / "ggism_lab" / "fairness.py"
    fairness.write_bytes(fairness.read_bytes().replace(b"2 * (size - i) + 1", b"2 * (size - i) + 2"))
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "09_your_own_market.ipynb"]
    planted = os.environ | {"PYTHONPATH": str(tmp_path)}
    result = subprocess.run(
        command, cwd=tmp_path, env=planted, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert result.returncode == 1 and "Cell outputs differ" in result.stdout
