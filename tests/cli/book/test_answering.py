"""Answering on the page, in a book of one lesson made for the purpose, built with --python --no-solutions."""

import base64
import gzip
import io
import json
import re
import zipfile

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from ggism_lab import resources
from ggism_lab.cli import main
from ggism_lab.cli.book.python.trial import solutions
from tests.helpers.book import box, checked, reader, served, verdict, why_no_python
from tests.helpers.lab import button

STUB = "def worst_two(ranks):\n    ..."
RIGHT = "def worst_two(ranks):\n    return sum(worst_first(ranks)[:HOW_MANY])"
SETUP = """\
import ggism_lab as gl
from ggism_lab import plots, widgets
from ggism_lab.exercises import check
HOW_MANY = 2
def worst_first(ranks):
    return sorted(ranks, reverse=True)"""


def exercise(number, stub, name, solution):
    printed = new_markdown_cell(f"```python\n{solution}\n```", metadata={"tags": ["solution"]})
    return [new_code_cell(f'{stub}\n\ncheck("{number}", {name})'), printed]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    if reason := why_no_python():
        pytest.skip(reason)
    lessons, folder = tmp_path_factory.mktemp("lessons"), tmp_path_factory.mktemp("book")
    cells = [
        new_markdown_cell("# 00 · Only"),
        new_code_cell(SETUP),
        *exercise("0.1", "answer = ...", "answer", 'answer = [12, 12, 6 + 6, "B"]'),
        *exercise("0.3", STUB, "worst_two", RIGHT),
        *exercise("0.2", "names = ...", "names", "import scipy"),
    ]
    nbformat.write(new_notebook(cells=cells), lessons / "00_only.ipynb")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(resources, "NOTEBOOKS", lessons)
        assert main(["book", str(folder), "--python", "--no-solutions"]) == 0
    return folder


@pytest.fixture
def read(book, browser):
    with reader(browser, book.as_uri()) as read:
        yield read


def test_a_sitting_from_the_first_check_to_the_notebook_handed_in(read):
    page, loaded = read("index"), []
    page.on("request", lambda request: loaded.append(request.url))
    read("00_only")
    assert len(loaded) == 1
    expect(box(page, "0.3")).to_have_value(STUB)
    assert box(page, "0.2").count() == 0 and "needs the notebook" in page.locator(".stub").inner_text()

    button(page, "Check 0.1").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert checked(page, "0.3", RIGHT).startswith("✓")  # which waits for its turn
    assert verdict(page, "0.1") == "Not tried yet: replace the ... with your answer, and check again."
    assert "was stopped after" in checked(
        page, "0.1", "def answer():\n    yield 1\n    while True: pass\nanswer = answer()"
    )
    assert "EOFError" in checked(page, "0.1", "answer = input()")
    failure = checked(page, "0.1", 'print("<img src=x>")\nanswer = {}["<b>"]')
    assert failure == "✗ Your code raised KeyError: '<b>'\n  at line 2: answer = {}[\"<b>\"]"
    assert page.get_by_label("Printed by 0.1").inner_text() == "<img src=x>\n"
    box(page, "0.1").fill('answer = [12, 12, 12, "A"]')
    expect(page.locator(".verdict.stale:not(:empty)")).to_have_count(1)

    read("index")
    expect(page.locator("#done")).to_contain_text("1 of 2")
    expect(page.get_by_role("link", name="Exercise 0.1, still to do")).to_be_visible()
    page.get_by_role("link", name="Exercise 0.3, done").click()
    expect(box(page, "0.3")).to_have_value(RIGHT)
    assert verdict(page, "0.3").startswith("✓")

    with page.expect_download() as download:
        button(page, "Download my notebook").click()
    notebook = nbformat.read(download.value.path(), 4)
    nbformat.validate(notebook)
    assert download.value.suggested_filename == "00_only.ipynb" and "ggism_lab_version" in notebook.metadata
    assert notebook.cells[2].outputs == [] and notebook.cells[3].outputs[0].text.startswith("✓")
    NotebookClient(notebook, timeout=None).execute()
    assert [cell.outputs[0].text[0] for cell in notebook.cells[2:]] == ["✗", "✓", "N"]


def test_over_http_a_failed_load_and_an_endless_loop_leave_the_next_check_working(book, browser):
    with served(book) as address, reader(browser, address) as read:
        page = read("index")
        page.clock.install()
        read("00_only")
        page.route("**/numpy*", lambda route: route.abort(), times=1)
        assert "numpy.zip.js could not be loaded" in checked(page, "0.3", RIGHT)
        read.trouble.clear()

        box(page, "0.1").fill("sum(iter(int, 1))")  # a loop in C, where no step is counted
        button(page, "Check 0.1").click()
        status = page.get_by_role("status", name="Verdict on 0.1")
        expect(status).to_contain_text("Starting Python", timeout=60_000)
        expect(status).to_have_text("Checking…", timeout=180_000)
        page.clock.fast_forward(30_000)
        assert "stopped after 30 seconds" in verdict(page, "0.1")

        button(page, "Check 0.1").click()
        button(page, "Stop checking 0.1").click()
        assert "You stopped" in verdict(page, "0.1")
        assert checked(page, "0.3").startswith("✓")


def test_the_editor(read):
    page = read("00_only")
    area, keys = box(page, "0.1"), page.keyboard
    area.fill("")
    keys.type("def f(a):  # 1\nif a:\nreturn 'x'\n")
    keys.press("Backspace")
    keys.type("pass")
    typed = "def f(a):  # 1\n    if a:\n        return 'x'\n    pass"
    expect(area).to_have_value(typed)
    coloured = page.locator(".editor").first.locator("pre span")
    assert coloured.all_inner_texts() == ["def", "f", "# 1", "if", "return", "'x'", "pass"]
    assert area.evaluate("a => a.scrollHeight <= a.clientHeight && a.scrollWidth <= a.clientWidth")
    keys.press("Control+a")
    keys.press("Tab")
    expect(area).to_have_value(re.sub("(?m)^", "    ", typed))
    keys.press("Shift+Tab")
    expect(area).to_have_value(typed)
    button(page, "Reset the answer to 0.1").click()
    expect(area).to_have_value("answer = ...")
    keys.press("Control+z")
    expect(area).to_have_value(typed)

    keys.press("Escape")
    keys.press("Tab")
    expect(button(page, "Check 0.1")).to_be_focused()
    for _ in range(3):  # past Reset, and through a box that is not being worked in
        keys.press("Tab")
    expect(button(page, "Check 0.3")).to_be_focused()


def test_a_browser_that_stores_nothing_says_so(read):
    page = read("00_only")
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    box(page, "0.1").fill("answer = 1")
    expect(page.get_by_text("does not let the page keep your answer")).to_be_visible()


def unpacked(book):
    """The text of every file in the book, also of those that are packed inside others."""
    for path in filter(lambda path: path.is_file(), book.rglob("*")):
        text = path.read_text(encoding="utf-8")
        if path.suffix == ".js":
            text = json.loads(text.partition(" = ")[2].removesuffix(";"))
        if path.name == "lab.zip.js":
            with zipfile.ZipFile(io.BytesIO(gzip.decompress(base64.b64decode(text)))) as lab:
                yield from ((name, lab.read(name).decode(errors="replace")) for name in lab.namelist())
        else:
            yield path.name, str(text)


def test_no_solution_is_anywhere_in_the_folder(book):
    files = dict(unpacked(book))
    assert "ggism_lab/exercises/checking.py" in files and "00_only.js" in files
    assert [name for name in files if name.endswith(".ipynb")] == ["00_only.ipynb"]
    printed = [
        s["code"] for path in resources.NOTEBOOKS.glob("*.ipynb") for s in solutions(path.read_bytes())
    ]
    assert len(printed) > 40
    for code in ["6 + 6", "[:HOW_MANY]", *printed]:
        assert [name for name, text in files.items() if code.strip() in text] == [], code


def test_the_licences_are_there(book):
    notices = (book / "python" / "LICENCES.txt").read_text(encoding="utf-8")
    assert all(words in notices for words in ["Mozilla Public License", "NumPy Developers", "NetworkX Dev"])
