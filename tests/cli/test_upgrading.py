"""Older copies of the lessons: being told of them, and upgrading them with nothing lost."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from ggism_lab import resources
from ggism_lab.cli import handout, main, upgrading
from tests.helpers.releases import RELEASES, unpack

FIRST, SECOND = "00_start_here.ipynb", "01_more.ipynb"


def write_lesson(path, words, solutions=True):
    cells = [new_markdown_cell("Title"), new_markdown_cell(words), new_code_cell("answer = ...")]
    cells += [new_markdown_cell("Forty-two", metadata={"tags": ["solution"]})] if solutions else []
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells), path)


def work_in(path):
    notebook = nbformat.read(path, 4)
    notebook.cells[1].source += " My note."
    notebook.cells[2].update(source="answer = 7", outputs=[new_output("stream", text="7")])
    notebook.cells.append(new_code_cell("mine = 1"))
    nbformat.write(notebook, path)
    return path.read_bytes()


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command, of an installed package that has two lessons and two data files."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(resources, "IN_CHECKOUT", False)
    monkeypatch.setattr(resources, "NOTEBOOKS", tmp_path / "package" / "notebooks")
    monkeypatch.setattr(resources, "DATA", tmp_path / "package" / "data")
    monkeypatch.setattr(handout, "FIRST_DATA", {handout.digest(b"same"), handout.digest(b"first")})
    for name in (FIRST, SECOND):
        write_lesson(resources.NOTEBOOKS / name, "Today's words")
    resources.DATA.mkdir()
    (resources.DATA / "same.csv").write_text("same")
    (resources.DATA / "changed.csv").write_text("second")

    def run(*arguments, status=0):
        assert main([str(argument) for argument in arguments]) == status
        return "".join(capsys.readouterr())

    return run


def released_copy(solutions=True):
    folder = Path("ggism-lab-lessons")
    write_lesson(folder / "notebooks" / FIRST, "The first release's words", solutions)
    (folder / "data").mkdir()
    (folder / "data" / "same.csv").write_text("same")
    (folder / "data" / "changed.csv").write_text("first")
    return folder


@pytest.mark.parametrize("solutions", [True, False])
@pytest.mark.parametrize("is_edited", [True, False])
def test_a_copy_of_the_first_release(run, solutions, is_edited):
    folder = released_copy(solutions)
    if is_edited:
        work_in(folder / "notebooks" / FIRST)
        (folder / "data" / "same.csv").write_text("my class")
        (folder / "data" / "changed.csv").write_text("my club")
    before = contents(folder)
    assert f"newer version of changed.csv and {FIRST}." in run("copy", folder)
    assert before.items() <= contents(folder).items()

    assert "Yours is now 00_start_here_earlier.ipynb" in run("upgrade")
    after = contents(folder)
    assert set(before.values()) <= set(after.values())
    assert after[folder / "data" / "same.csv"] == before[folder / "data" / "same.csv"]
    assert after[folder / "data" / "changed.csv"] == b"second"
    for name in (FIRST, SECOND):
        lesson = after[folder / "notebooks" / name]
        assert b"Today's words" in lesson and (b"Forty-two" in lesson) == solutions
    run("upgrade")
    assert "newer" not in run("copy", folder) and contents(folder) == after


@pytest.mark.parametrize("by_hand", [True, False])
def test_work_does_not_make_a_current_lesson_old(run, by_hand):
    shutil.copytree("package", "mine") if by_hand else run("copy", "mine")
    work_in(Path("mine/notebooks", FIRST))
    Path("mine/data/changed.csv").write_text("my club")
    Path("mine/notebooks", SECOND).write_text("no longer a notebook")
    before = contents(Path("mine"))
    assert "newer" not in run("copy", "mine")
    run("upgrade", "mine")
    assert contents(Path("mine")) == before


def test_each_later_release_keeps_another_version(run):
    folder, kept = Path("my lessons"), []
    run("copy", folder)
    for release in "23":
        kept.append(work_in(folder / "notebooks" / FIRST))
        notebook = nbformat.read(resources.NOTEBOOKS / FIRST, 4)
        notebook.cells[0].source += release
        nbformat.write(notebook, resources.NOTEBOOKS / FIRST)
        report = run("copy", folder)
        assert f"newer version of {FIRST}." in report
        run(*shlex.split(re.search("run: ggism-lab (.*)", report)[1]))
    assert [path.read_bytes() for path in sorted(folder.glob("notebooks/*_earlier*"))] == kept


def test_the_launcher_tells_too(run, monkeypatch, tmp_path):
    released_copy()
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setattr("os.execve", interrupt)
    assert "ggism-lab upgrade" in run(status=130)


def interrupt(*_):
    raise KeyboardInterrupt


def test_an_interrupted_upgrade_changes_nothing(run, monkeypatch):
    before = contents(folder := released_copy())
    monkeypatch.setattr(upgrading, "create_if_missing", interrupt)
    run("upgrade", status=130)
    assert contents(folder) == before


def test_what_is_not_a_copy_is_refused(run, monkeypatch):
    assert "not a copy of the lessons" in run("upgrade", "typo", status=1)
    monkeypatch.setattr(resources, "IN_CHECKOUT", True)
    assert "git pull" in run("upgrade", status=1) and "git pull" in run("upgrade", "package", status=1)
    assert not Path("typo").exists()


@pytest.mark.parametrize("options", [[], ["--no-solutions"]])
@pytest.mark.parametrize("release", RELEASES)
def test_a_copy_that_a_release_really_made(release, options, tmp_path, capsys):
    package, folder = unpack(release, tmp_path / "release"), tmp_path / "mine"
    command = [sys.executable, "-c", "from ggism_lab.cli import main; main()", "copy", folder, *options]
    subprocess.run(command, cwd=package, env=os.environ | {"PYTHONPATH": str(package)}, check=True)
    work_in(folder / "notebooks" / "02_rotation_posets.ipynb")
    before = contents(folder)

    assert main(["upgrade", str(folder)]) == 0
    after = contents(folder)
    assert set(before.values()) <= set(after.values())
    assert b"mine = 1" in after[folder / "notebooks" / "02_rotation_posets_earlier.ipynb"]
    for name, content in handout.files(solutions=not options).items():
        assert after[folder / name] == content, name
    assert main(["upgrade", str(folder)]) == 0 and contents(folder) == after
