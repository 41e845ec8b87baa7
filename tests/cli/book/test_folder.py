"""The book's folder, its prose, and its failures, on lessons made for the purpose."""

import json
import re
from pathlib import Path
from typing import NamedTuple

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from ggism_lab import plots
from ggism_lab.cli import main
from ggism_lab.cli.book import folder, recording
from ggism_lab.cli.book.figures import figure_html
from ggism_lab.cli.book.prose import prose
from ggism_lab.widgets.base import LessonWidget
from ggism_lab.widgets.view import Button, View


def contents(path):
    return {
        file.relative_to(path).as_posix(): file.read_bytes() for file in path.rglob("*") if file.is_file()
    }


def test_no_solutions_with_a_kernelspec_that_is_not_ours(write_lesson, tmp_path, monkeypatch):
    spec = tmp_path / "kernels" / "python3" / "kernel.json"
    spec.parent.mkdir(parents=True)
    spec.write_text(json.dumps({"argv": ["no-such-python"], "display_name": "Other", "language": "python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    solution = new_markdown_cell("Forty-two", metadata={"tags": ["solution"]})
    advice = new_markdown_cell("Press Shift+Enter", metadata={"tags": ["notebook-only"]})
    stub = new_code_cell('answer = ...\n\ncheck("2.1", answer)')
    first = new_code_cell("from ggism_lab.exercises import check\nprint('<b>', 6 * 9)")
    write_lesson(new_markdown_cell("# 00 · Only"), first, stub, solution, advice)
    book = tmp_path / "book"
    folder.replace_book(book, {"00_only.html": b"Forty-two", "notebooks/01_gone.ipynb": b"Forty-two"})
    assert main(["book", str(book), "--no-solutions"]) == 0
    files = contents(book)
    assert set(files) == {
        folder.RECORD,
        "index.html",
        "glossary.html",
        "search.js",
        "00_only.html",
        "notebooks/00_only.ipynb",
        "notebooks/00_only.js",
    }
    assert not any(b"Forty-two" in content for content in files.values())
    assert b"&lt;b&gt; 54" in files["00_only.html"] and b"Not tried yet" not in files["00_only.html"]
    assert b"Shift+Enter" in files["notebooks/00_only.ipynb"] and b"Shift+Enter" not in files["00_only.html"]


def test_panels_side_by_side_become_pictures_that_a_phone_can_stack():
    left, right = plots.panels(2, width_ratios=[1, 2])
    plots.weights([3, 2, 1], "Left", ax=left)
    plots.weights([1, 1, 1], "Right", ax=right)
    first, second = re.findall(r"<svg .*?</svg>", figure_html(left.figure))
    assert "Left" in first and "Right" not in first and "Right" in second and "Left" not in second
    a, b = (float(re.search(r"--inches: ([\d.]+)", picture)[1]) for picture in (first, second))
    assert a < b and a + b == pytest.approx(plots.style.WIDTH, abs=0.001)
    top, _ = plots.panels(1, rows=2)
    assert figure_html(top.figure).count("<svg ") == 1


def test_a_lesson_that_fails_is_named_and_nothing_is_written(write_lesson, tmp_path, capsys):
    write_lesson(new_code_cell("1 / 0"))
    assert main(["book", str(tmp_path / "book")]) == 1
    assert "00_only, cell 1: ZeroDivisionError" in capsys.readouterr().err
    assert not (tmp_path / "book").exists()


def test_a_rebuild_touches_only_its_own_files(tmp_path):
    (tmp_path / "syllabus.html").write_text("theirs")
    folder.replace_book(tmp_path, {"index.html": b"1", "gone.html": b"1", "edited.html": b"1"})
    (tmp_path / "edited.html").write_text("theirs")
    folder.replace_book(tmp_path, {"index.html": b"2"})
    before = contents(tmp_path)
    assert before.keys() == {folder.RECORD, "index.html", "edited.html", "syllabus.html"}
    (tmp_path / "link.html").symlink_to("nowhere")
    for name in ["syllabus.html", "edited.html", "link.html"]:
        with pytest.raises(ValueError, match=f"would overwrite {name}"):
            folder.replace_book(tmp_path, {"index.html": b"3", name: b"3"})
    assert contents(tmp_path) == before and before["index.html"] == b"2"


def test_the_released_book_is_rebuilt_in_place_and_python_can_come_and_go(tmp_path):
    (tmp_path / "index.html").write_text("old")
    (tmp_path / folder.RECORD).write_text('[["index.html", "cba06b5736"]]')  # as the release wrote it
    folder.replace_book(tmp_path, {"index.html": b"new", "python/a.js": b"1"})
    assert contents(tmp_path)["index.html"] == b"new"
    folder.replace_book(tmp_path, {"index.html": b"new"})
    assert not (tmp_path / "python").exists()
    (tmp_path / "python").write_text("theirs")
    with pytest.raises(ValueError, match="needs a folder at .*python"):
        folder.replace_book(tmp_path, {"python/a.js": b"1"})


def test_a_full_disk_leaves_the_earlier_book(tmp_path, monkeypatch):
    folder.replace_book(tmp_path, {"index.html": b"1", "a.html": b"1"})
    before, write = contents(tmp_path), Path.write_bytes

    def write_until_full(path, content):
        if path.name == "a.html":
            raise OSError("No space left on device")
        write(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_until_full)
    with pytest.raises(OSError):
        folder.replace_book(tmp_path, {"index.html": b"2", "a.html": b"2"})
    assert contents(tmp_path) == before


def test_prose():
    page = prose("See [it](03_fair.ipynb#Recap): $a<b$, and `$5 or $6`.\n\nBack: [02](02_a.ipynb)")
    assert 'href="03_fair.html#Recap"' in page and "<code>$5 or $6</code>" in page and "Back" not in page
    assert page.count("<math") == 1 and "a<b" not in page
    assert prose(r"$$\begin{aligned} a &= b \\ c &= d \end{aligned}$$").count("<mtr>") == 2
    with pytest.raises(ValueError, match="cannot show .nonsense"):
        prose(r"$\nonsense x$")


class Count(NamedTuple):
    count: int = 0


class Counter(LessonWidget):
    def pressed(self, state, key):
        return Count(state.count + 1)

    def view(self, state):
        return View([], str(state.count), [Button("More", ("more",))])


def test_a_widget_without_end_must_say_so():
    counter = Counter(Count())
    with pytest.raises(ValueError, match="Counter has over .* states"):
        recording.walk(counter, [])
    counter.endless = ("more",)
    assert len(recording.walk(counter, [])["states"]) == 1
