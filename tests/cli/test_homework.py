"""The lessons as an nbgrader course, and one of them through the real nbgrader."""

import csv
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
import pytest

from ggism_lab.cli import handout, homework, main
from tests.helpers.releases import ROOT, only_in_ci

LESSON = "01_stable_marriages"
SOLUTION = re.compile(r"### BEGIN SOLUTION\n(.*)### END SOLUTION", re.S)


@pytest.fixture
def course(tmp_path, capsys):
    assert main(["copy", str(tmp_path / "course"), "--for-nbgrader"]) == 0
    assert "keep it from students" in capsys.readouterr().out
    return tmp_path / "course"


def roles(notebook):
    return {cell.metadata.nbgrader.grade_id: cell for cell in notebook.cells if "nbgrader" in cell.metadata}


def test_every_exercise_has_an_answer_cell_and_a_locked_cell_of_marks(course):
    for path in handout.lessons():
        lesson = nbformat.read(path, 4)
        assignment = nbformat.read(course / "source" / path.stem / path.name, 4)
        nbformat.validate(assignment)
        cells = roles(assignment)
        prose = "\n".join(cell.source for cell in lesson.cells)
        for number in re.findall(r'^check\("([\d.]+)"', prose, re.M):
            answer, marks = (cells.pop(f"{role}_{number.replace('.', '_')}") for role in ("answer", "marks"))
            assert SOLUTION.search(answer.source)[1] in prose.partition(f'check("{number}"')[2]
            assert "check(" not in answer.source and f'mark("{number}"' in marks.source
            assert marks.metadata.nbgrader.locked
            points = 5 if f"**{number} Build" in prose else 1 if f"**{number} Warm-up" in prose else 2
            assert marks.metadata.nbgrader.points == points
        (in_words,) = cells.values()
        assert in_words.cell_type == "markdown" and in_words.metadata.nbgrader.grade
        handed_out = "\n".join(SOLUTION.sub("", cell.source) for cell in assignment.cells)
        assert "<summary>Solution" not in handed_out and "answer</summary>" not in handed_out
        for link in re.findall(r"\]\(([^)#]+\.ipynb)", handed_out):
            assert (course / "source" / path.stem / link).exists()


def test_an_instructors_own_files_are_kept(course, capsys):
    (course / "nbgrader_config.py").write_text("# mine")
    assert main(["copy", str(course), "--for-nbgrader"]) == 0
    assert (course / "nbgrader_config.py").read_text() == "# mine"
    assert homework.KEEP_STUBS in capsys.readouterr().out


@pytest.fixture(scope="module")
def nbgrader(tmp_path_factory):
    """nbgrader has an environment of its own, on top of ours, since it would add its menus to JupyterLab."""
    folder = tmp_path_factory.mktemp("nbgrader")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    packages = sysconfig.get_path("purelib", vars={"base": folder})
    Path(packages, "ours.pth").write_text(f"{sysconfig.get_path('purelib')}\n{ROOT}\n")
    programs = Path(sysconfig.get_path("scripts", vars={"base": folder}))
    subprocess.run([programs / "pip", "install", "-q", "nbgrader==0.9.6"], check=True)

    def run(course, *arguments):
        environment = os.environ | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}
        command = [programs / "nbgrader", *arguments]
        done = subprocess.run(command, cwd=course, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr

    return run


@only_in_ci
def test_a_lesson_is_set_and_marked(course, nbgrader):
    nbgrader(course, "generate_assignment", LESSON)
    source = roles(nbformat.read(course / "source" / LESSON / f"{LESSON}.ipynb", 4))
    right = {name: SOLUTION.search(cell.source)[1] for name, cell in source.items() if "answer" in name}
    points = {name[-3:]: cell.metadata.nbgrader.points for name, cell in source.items() if "marks" in name}
    released = course / "release" / LESSON / f"{LESSON}.ipynb"
    handed_out = "\n".join(cell.source for cell in nbformat.read(released, 4).cells)
    assert not any(solution.strip() in handed_out for solution in right.values())
    assert "mark(" not in handed_out and "NotImplementedError" not in handed_out

    def function_of(number):
        return re.search(r'check\("[\d.]+", (\w+)', source[f"marks_{number}"].source)[1]

    # It is right for the sizes that the student's check tries, and for no others.
    table = right["answer_1_3"] + "{0} = {{n: {0}(n) for n in range(2, 8)}}.get".format(function_of("1_3"))
    changes = {
        "right": {},
        "blank": dict.fromkeys(points),
        "partly": {"1_1": "1 / 0", "1_3": table, "1_4": "answer_1_4 = ('Bram', 'Lucy')"},
        "looping": {
            "1_2": f"def {function_of('1_2')}(market):\n    while True: pass",
            "1_5": "while True: pass",
        },
    }
    for student, changed in changes.items():
        notebook = nbformat.read(released, 4)
        for number in points:
            cell = roles(notebook)[f"answer_{number}"]
            cell.source = changed.get(number, right[f"answer_{number}"]) or cell.source
        (course / "submitted" / student / LESSON).mkdir(parents=True)
        nbformat.write(notebook, course / "submitted" / student / LESSON / f"{LESSON}.ipynb")

    nbgrader(course, "autograde", LESSON, "--Execute.timeout=30")
    nbgrader(course, "export")
    with open(course / "grades.csv", newline="") as sheet:
        rows = {row["student_id"]: row for row in csv.DictReader(sheet)}
    for student, changed in changes.items():
        assert float(rows[student]["score"]) == sum(points[n] for n in points if n not in changed), student
        assert float(rows[student]["max_score"]) == sum(points.values()) + homework.POINTS["In words"]
