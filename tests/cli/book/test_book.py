"""The whole book, built once, and read from its folder in Chromium with the network refused."""

import ast
import json
import random
import re
import subprocess
import symtable
import sys
from urllib.parse import unquote

import ipywidgets
import matplotlib.pyplot as plt
import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from ggism_lab.resources import NOTEBOOKS
from ggism_lab.widgets.base import LessonWidget
from tests.helpers.lab import CHROMIUM, FLAGS, button, says, thing
from tests.helpers.using import random_event

pytestmark = pytest.mark.skipif(
    CHROMIUM is None, reason="Chromium is not on PATH, so the book cannot be read"
)

LESSONS = sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb"))
MAIN = "import sys, ggism_lab.cli; sys.exit(ggism_lab.cli.main())"
RANDOM_EVENTS = 4

# Straight to the element, since things in a picture may overlap.
ACT = """(widget, [verb, key, x, y]) => {
    const element = widget.querySelector(`[data-${verb}="${key}"]:not([aria-disabled])`);
    if (verb === "press") return element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    const picture = element.closest("svg");
    const [xs, ys] = JSON.parse(picture.dataset.grid).map((pairs) => new Map(pairs));
    const at = new DOMPoint(xs.get(x), ys.get(y)).matrixTransform(picture.getScreenCTM());
    const pointer = { bubbles: true, pointerId: 1, clientX: at.x, clientY: at.y };
    element.dispatchEvent(new PointerEvent("pointerdown", pointer));
    picture.dispatchEvent(new PointerEvent("lostpointercapture", pointer));
}"""
SHOWS = """(widget, live) => {
    const [a, b] = [widget.querySelector(".ggism > div").innerHTML, live].map((html) => {
        const parsed = document.createElement("div");
        parsed.innerHTML = html.replace(/ggism-(id|[a-z0-9]+-\\d+)-(\\d+x)?| data-lit=""/g, "");
        return parsed;
    });
    return a.isEqualNode(b);
}"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    progress = subprocess.check_output([sys.executable, "-c", MAIN, "book", folder], text=True)
    assert f"{len(LESSONS)} of {len(LESSONS)}" in progress
    return folder


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS.split())


@pytest.fixture
def read(book, browser):
    """Opens a page. Any error in it, and any request that leaves the folder, fails the test."""
    context, trouble = browser.new_context(offline=True, has_touch=True, reduced_motion="reduce"), []
    page = context.new_page()
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("request", lambda request: request.url.startswith(book.as_uri()) or trouble.append(request.url))

    def read(name):
        page.goto((book / f"{name}.html").as_uri())
        expect(page.locator(".ggism-widget:not([data-ready])")).to_have_count(0, timeout=30_000)
        return page

    yield read
    context.close()
    assert trouble == []


def cells_behind_the_widgets(name):
    """A lesson's experiments take long, so leave out each cell that sets nothing that a widget needs."""
    kept, needed = [], set()
    for cell in reversed(nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells):
        if cell.cell_type == "code":
            symbols = symtable.symtable(cell.source, name, "exec").get_symbols()
            if "widgets" in cell.source or needed & {s.get_name() for s in symbols if s.is_assigned()}:
                kept.insert(0, cell.source)
                needed |= {node.id for node in ast.walk(ast.parse(cell.source)) if isinstance(node, ast.Name)}
    return kept


def live_widgets(name):
    """The widgets that a lesson shows, made here by its own cells."""
    shown = []
    namespace = {"display": lambda *values: shown.extend(values)}
    for cell in cells_behind_the_widgets(name):
        body = ast.parse(cell).body
        last = body.pop().value if body and isinstance(body[-1], ast.Expr) else ast.Constant(None)
        exec(compile(ast.Module(body, []), name, "exec"), namespace)
        shown.append(eval(ast.unparse(last), namespace))
        plt.close("all")
    return [value for value in shown if isinstance(value, ipywidgets.Widget)]


def kind(event):
    return event[0], event[1].split(".")[0]


def use(widget, live, event):
    """Do the same to the book's widget and to the live one, and compare them."""
    verb, name, *values = event
    control = widget.locator(f'[name="{name}"]')
    if verb != "set":
        widget.evaluate(ACT, event)
    elif isinstance(live.controls[name], ipywidgets.Dropdown):
        control.select_option(value=str(values[0]))
    else:
        control.fill(f"{values[0]:.9g}")
    live.handle([event])
    assert widget.evaluate(SHOWS, live.canvas.html), (type(live).__name__, event, live.state)
    assert widget.locator("> .ggism-alert").is_visible() == bool(live.message.value)
    for field, value in widget.locator("[name]").evaluate_all("all => all.map(c => [c.name, c.value])"):
        wanted = live.controls[field].value
        assert value == wanted if isinstance(wanted, str) else float(value) == pytest.approx(wanted)


@pytest.mark.parametrize("name", LESSONS)
def test_each_widget_shows_what_the_live_one_shows(read, name, tmp_path, monkeypatch):
    (tmp_path / "data").symlink_to(NOTEBOOKS.parent / "data")
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    page, lives, rng = read(name), live_widgets(name), random.Random(0)
    widgets = page.locator(".ggism-widget").all()
    assert len(widgets) == len(lives) > 0 and all(isinstance(live, LessonWidget) for live in lives)
    for widget, live in zip(widgets, lives):
        assert widget.evaluate(SHOWS, live.canvas.html)
        assert ("has the rest" in widget.inner_text()) == bool(live.endless)
        # Every kind of event that comes on offer is used, before any is used again.
        used, seen, uses = set(), {live.canvas.html}, 0
        while True:
            offers = [random_event(live, rng) for _ in range(30)]
            offers = [event for event in offers if kind(event)[1] not in live.endless]
            unused = [event for event in offers if kind(event) not in used]
            if not unused and (uses >= RANDOM_EVENTS or not offers):
                break
            event = (unused or offers)[0]
            use(widget, live, event)
            used.add(kind(event))
            seen.add(live.canvas.html)
            uses += 1
        assert len(seen) > 1 and {field for verb, field in used if verb == "set"} >= {
            field for field in live.controls if field not in live.endless
        }
        if live.state != live.start:
            use(widget, live, ["press", "restart"])


@pytest.mark.parametrize("name", ["index", *LESSONS])
def test_a_page_is_whole_and_fits_a_phone(read, book, name):
    page = read(name)
    for link in page.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))"):
        file, _, anchor = unquote(link).partition("#")
        target = book / (file or f"{name}.html")
        assert link.startswith(("https:", "data:")) or target.is_file(), link
        assert not anchor or f'id="{anchor}"' in target.read_text(encoding="utf-8"), link
    assert page.locator("details[open], img").count() == 0
    page.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")
    assert not re.search(r"\$|Not tried yet|<Figure|to use it", page.locator("main").inner_text())
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    if name in LESSONS:
        tags = [cell.metadata.get("tags") for cell in nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells]
        assert page.locator(".solution > details").count() >= tags.count(["solution"]) > 0
        assert page.locator("details.fold").count() <= tags.count(["fold"])
        assert page.locator("main > .highlight").count() > 0


def test_reading_by_hand(read, book):
    page = read("index")
    page.get_by_role("link", name="Stable marriages").click()
    page.locator('[rel="next"]').click()
    toggles = page.locator(".ggism-RotationToggles[data-ready]").first
    thing(toggles, "ρ1").hover()
    says(toggles.locator(".tip"), "goes from")
    button(toggles, "Show the lattice").click()
    button(toggles, "x1").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    says(toggles, "This is x2 in the lattice")
    button(toggles, "x4").tap()
    says(toggles, "This is x4 in the lattice")
    with page.expect_download() as download:
        page.get_by_role("link", name="Notebook ↓").click()
    lesson = json.loads((NOTEBOOKS / download.value.suggested_filename).read_bytes())
    assert json.loads(download.value.path().read_bytes())["cells"] == lesson["cells"]


def test_a_slider_and_a_drag_by_hand(read):
    page = read(LESSONS[4])
    explorer = page.locator(".ggism-Explorer").first
    slider, strip = explorer.locator("input"), explorer.locator("[data-grid]")
    slider.press("Home")
    slider.press("ArrowRight")
    says(explorer, "Weights, q = 0.01")
    strip.hover()
    page.mouse.down()
    page.mouse.move(1270, strip.bounding_box()["y"], steps=5)
    page.mouse.up()
    says(explorer, "x18 wins")
    expect(slider).to_have_value("1")


def test_themes_contents_and_print(read):
    page = read(LESSONS[2])
    picture, light, dark = page.locator("figure svg").first, "rgb(31, 35, 40)", "rgb(230, 232, 235)"
    page.emulate_media(color_scheme="dark")
    expect(picture).to_have_css("fill", dark)
    page.locator("#theme").click()
    expect(picture).to_have_css("fill", light)
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.locator("#contents")).to_be_hidden()
    button(page, "Contents").tap()
    page.locator("#contents").get_by_role("link", name="What is fair?").first.tap()
    page.wait_for_url(f"**/{LESSONS[3]}.html")
    expect(picture).to_have_css("fill", light)
    page.emulate_media(media="print")
    assert page.locator("header, nav, .toolbar, .solution details").filter(visible=True).count() == 0


def test_the_size(book):
    assert sum(path.stat().st_size for path in book.rglob("*")) <= 25_000_000
