"""What nbval cannot see: the sittings, the names, the links, the formulas, and how a lesson is saved."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from itertools import takewhile

import nbformat
import pytest
from nbconvert import HTMLExporter

from ggism_lab.resources import DATA, NOTEBOOKS
from tests.helpers.cell_names import names_in_functions, names_needed, names_set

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


def tags(cell):
    return cell.metadata.get("tags", [])


def code_of(cells, is_solved=False):
    """The source of each code cell, perhaps with the printed solutions typed into the stubs."""
    sources, stub = [], 0
    for cell in cells:
        if cell.cell_type == "code":
            stub = len(sources) if re.search(r"^check\(", cell.source, re.M) else stub
            sources.append(cell.source)
        elif is_solved and "solution" in tags(cell):
            solution = re.findall(r"```python\n(.*?)```", cell.source, re.S)[:1]
            sources[stub] = "\n".join([*solution, sources[stub]])
    return sources


def spoilt_names(sources, setups=()):
    """The names that some cell reads, and whose meaning depends on which cell ran last.

    The same words can give another result in another cell, so only a set-up cell may repeat a statement.
    """
    meanings = defaultdict(list)
    for source in sorted(sources, key=lambda source: source in setups):
        for name, statement in names_set(source).items():
            may_repeat = source in setups or statement == "import"
            if not (may_repeat and statement in meanings[name]):
                meanings[name].append(statement)
    read = {name for source in sources for name in names_needed(source) | names_in_functions(source)}
    return sorted(name for name in read if len(meanings[name]) > 1)


@pytest.mark.parametrize(
    "sources, spoilt",
    [
        (["result = solve()", "print(result)", "result = solve()"], ["result"]),
        (["men = {}", "for men in [1]: pass", "[m for m in men]"], ["men"]),
        (["total = 0", "total += 1"], ["total"]),
        (["k = 1\ndef f(): return k", "k = 2"], ["k"]),
        (["club = 2", "club = 1  # set-up", "print(club)"], ["club"]),
        (["x = 1\nprint(x)", "x = 2\nprint(x)", "def f(x): return [x for x in x]"], []),
        (["import math\nclub = 1", "club = 1  # set-up", "import math\nmath.exp(club)", "math.pi"], []),
    ],
)
def test_a_spoilt_name_is_found(sources, spoilt):
    assert spoilt_names(sources, ["club = 1  # set-up"]) == spoilt


@each_lesson
def test_a_name_keeps_one_meaning(path):
    cells = nbformat.read(path, 4).cells
    setups = [cell.source for cell in cells if "setup" in tags(cell)]
    assert spoilt_names(code_of(cells), setups) == []
    assert spoilt_names(code_of(cells, is_solved=True), setups) == []


def sittings(cells):
    """The cells of each sitting. Whatever is optional counts with the last."""
    starts = [index for index, cell in enumerate(cells) if "sitting" in tags(cell)]
    return [cells[start:end] for start, end in zip(starts, [*starts[1:], None])]


@each_lesson
def test_a_sitting_can_be_begun_in_a_fresh_kernel(path):
    cells = nbformat.read(path, 4).cells
    code_in_sittings = [cell for sitting in sittings(cells) for cell in sitting if cell.cell_type == "code"]
    assert code_in_sittings == [cell for cell in cells if cell.cell_type == "code"]
    for sitting in sittings(cells):
        assert "setup" in tags(next(cell for cell in sitting if cell.cell_type == "code"))
        known = set()
        for source in code_of(sitting, is_solved=True):
            assert names_needed(source) - known == set(), source
            known |= set(names_set(source))


@each_lesson
def test_a_sitting_has_a_question_a_summary_and_an_exercise(path):
    parts = sittings(nbformat.read(path, 4).cells)
    assert parts
    for number, sitting in enumerate(parts, 1):
        core = list(takewhile(lambda cell: "optional" not in tags(cell), sitting))
        text = "\n".join(cell.source for cell in core)
        assert len(parts) == 1 or re.match(rf"## Sitting {number} · .*\?", text)
        assert re.search(r"^#+ What we now know", text, re.M)
        assert re.search(r"^check\(", text, re.M)


@each_lesson
def test_exercise_numbers_have_no_gaps(path):
    code = "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code")
    numbers = sorted(int(number) for number in re.findall(r'^check\("\d+\.(\d+)"', code, re.M))
    assert numbers == list(range(1, len(numbers) + 1))


@each_lesson
def test_links_lead_to_the_neighbours(path):
    prose = "".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")
    targets, index = set(re.findall(r"\]\(([^)#]+)[^)]*\)", prose)), LESSONS.index(path)
    neighbours = {lesson.name for lesson in LESSONS[max(0, index - 1) : index + 2] if lesson != path}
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
