"""Install the package beside the lowest versions that it claims, and use it away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest

from ggism_lab import widgets
from tests.helpers.releases import ROOT, only_in_ci
from tests.helpers.shell import run_cells

pytestmark = only_in_ci

# Each widget of a lesson, with whether its pictures should have things to press, and whether they do.
LIST_THE_WIDGETS = """
import gc, re
from ggism_lab.widgets import LessonWidget
for widget in [each for each in gc.get_objects() if isinstance(each, LessonWidget)]:
    panels = [panel for row in widget.view(widget.state).rows for panel in row]
    pictures = "".join(re.findall("<svg.*?</svg>", widget.canvas.html, re.S))
    print(type(widget).__name__, any(panel.press for panel in panels), "data-press" in pictures)
"""


def run(*command, cwd):
    clean = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_"))}
    # Jupyter finds its kernel through PATH, as in an activated environment.
    clean["PATH"] = os.pathsep.join([str(Path(command[0]).parent), clean["PATH"]])
    done = subprocess.run(command, cwd=cwd, env=clean, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    """The programs of a clean environment, with the wheel installed."""
    folder = tmp_path_factory.mktemp("install")
    run(sys.executable, "-m", "venv", "env", cwd=folder)
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(programs / "pip", "wheel", "--no-deps", ROOT, cwd=folder)
    claimed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    lowest = ["{}=={}".format(*re.match(r"([\w-]+)>=([\d.]+)", line).groups()) for line in claimed]
    run(programs / "pip", "install", *folder.glob("*.whl"), *lowest, cwd=folder)
    return programs


def check_copy_and_solve(programs, folder):
    run(programs / "ggism-lab", "copy", "class", cwd=folder)
    for part, pattern in [("notebooks", "*.ipynb"), ("data", "*.*")]:
        copied = {path.name for path in (folder / "class" / part).iterdir()}
        assert copied == {path.name for path in (ROOT / part).glob(pattern)}
    assert "GGI 4.3925 " in run(programs / "ggism-lab", "solve", "class/data/ten_couples.json", cwd=folder)


def test_the_wheel(programs, tmp_path):
    check_copy_and_solve(programs, tmp_path)
    where = "from ggism_lab import resources; print(resources.IN_CHECKOUT, resources.DATA)"
    assert run(programs / "python", "-c", where, cwd=tmp_path).startswith(
        f"False {programs.parent.resolve()}"
    )


def test_every_widget_is_drawn(programs, tmp_path):
    drawn = set()
    for path in sorted((ROOT / "notebooks").glob("*.ipynb")):
        cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
        results = run_cells(programs / "python", [*cells, LIST_THE_WIDGETS], tmp_path, PYTHONPATH="")
        assert [printed for has_run, printed in results if not has_run] == [], path.name
        for name, should_press, can_press in map(str.split, results[-1][1].splitlines()):
            assert can_press == should_press, (path.name, name)
            drawn.add(name)
    classes = {name for name in widgets.__all__ if hasattr(getattr(widgets, name), "_repr_mimebundle_")}
    assert classes - drawn == {"LessonWidget"}


def test_the_wheel_writes_a_book(programs, tmp_path):
    # One lesson shows that the wheel has the template, the styles and the scripts. test_book.py has the rest.
    one_lesson = (
        "from ggism_lab.cli import handout, main; one = handout.lessons()[5:6]; handout.lessons = lambda: one"
    )
    run(programs / "python", "-c", f"{one_lesson}; exit(main(['book', 'site']))", cwd=tmp_path)
    assert 'data-of="RingByHand">H4sI' in (tmp_path / "site/05_np_hardness.html").read_text(encoding="utf-8")


def test_a_local_git_url(programs, tmp_path):
    # A repository of the working tree, so that the test covers changes that are not yet committed.
    source, git = tmp_path / "source", shutil.which("git")
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__"))
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for arguments in [["init"], ["add", "."], [*author, "commit", "-m", "Snapshot"]]:
        run(git, *arguments, cwd=source)
    run(programs / "pip", "uninstall", "--yes", "ggism-lab", cwd=tmp_path)
    run(programs / "pip", "install", f"git+{source.as_uri()}", cwd=tmp_path)
    check_copy_and_solve(programs, tmp_path)
