"""Fetching the book's Python, with a stand-in for npm."""

import hashlib

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from ggism_lab.cli import handout, main
from ggism_lab.cli.book import folder
from ggism_lab.cli.book.python import downloads
from ggism_lab.cli.book.python.trial import notebook_only

PACKAGE = downloads.Package("thing", "1", "thing-1.tgz", hashlib.sha256(b"genuine\n").hexdigest())


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """An empty cache, and nothing on PATH but the npm that is then written."""
    monkeypatch.setattr(downloads, "user_cache_path", lambda _: tmp_path / "cache")
    monkeypatch.setenv("PATH", str(tmp_path))

    def write(script):
        (tmp_path / "npm").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "npm").chmod(0o755)

    return write


def test_a_file_is_fetched_once_and_again_if_the_cache_is_spoilt(npm, tmp_path):
    npm("echo genuine > thing-1.tgz")
    assert downloads.fetch(PACKAGE) == b"genuine\n"
    (tmp_path / "cache" / PACKAGE.file).write_text("spoilt")
    assert downloads.fetch(PACKAGE) == b"genuine\n"
    npm("exit 1")
    assert downloads.fetch(PACKAGE) == b"genuine\n"


@pytest.mark.parametrize(
    "script, words",
    [
        (None, "Install Node.js"),
        ("echo 'npm error code ENOTFOUND' >&2; exit 1", "needs the network"),
        (f"echo other > {downloads.PYODIDE.file}", "is not the one that the book was tested with"),
    ],
)
def test_a_failed_fetch_says_what_to_do_and_leaves_the_earlier_book(npm, tmp_path, capsys, script, words):
    if script:
        npm(script)
    book = tmp_path / "book"
    folder.replace_book(book, {"index.html": b"earlier"})
    assert main(["book", str(book), "--python"]) == 1
    assert words in capsys.readouterr().err
    assert {path.name for path in book.iterdir()} == {"index.html", folder.RECORD}
    assert (book / "index.html").read_bytes() == b"earlier" and not (tmp_path / "cache").exists()


def test_without_pip(npm, monkeypatch):
    monkeypatch.setattr(downloads, "find_spec", lambda _: None)
    with pytest.raises(ValueError, match="needs pip, to fetch numpy.*ensurepip"):
        downloads.fetch(downloads.NUMPY)


def test_a_solution_that_fails_stops_the_build(write_lesson):
    solution = new_markdown_cell("```python\nanswer = 1\n```", metadata={"tags": ["solution"]})
    write_lesson(new_code_cell('answer = ...\ncheck("0.1", answer)'), solution)
    with pytest.raises(ValueError, match="The solution of 0.1 fails"):
        notebook_only({"00_only": handout.lessons()[0].read_bytes()})
