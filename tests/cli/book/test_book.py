"""The whole book, read with the network refused. Its tests are all in this file, so that it is built once."""

import ast
import html
import json
import os
import random
import re
import subprocess
import symtable
import sys
from functools import cache
from itertools import takewhile
from urllib.parse import unquote

import ipywidgets
import matplotlib.pyplot as plt
import nbformat
import pytest
from playwright.sync_api import expect

from ggism_lab.cli.book.python.trial import solutions
from ggism_lab.resources import NOTEBOOKS
from ggism_lab.widgets import Predict
from ggism_lab.widgets.base import LessonWidget
from tests.helpers import phone, projector
from tests.helpers.book import box, checked, reader, served, why_no_python
from tests.helpers.firefox import ENTER, FIREFOX, HOME, RIGHT, firefox
from tests.helpers.lab import CHROMIUM, button, says, thing
from tests.helpers.using import random_event

pytestmark = pytest.mark.skipif(
    CHROMIUM is None, reason="Chromium is not on PATH, so the book cannot be read"
)

LESSONS = sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb"))
MAIN = "import sys, ggism_lab.cli; sys.exit(ggism_lab.cli.main())"
RANDOM_EVENTS = 4
ONLY_IN_A_NOTEBOOK = r"\b[Tt]abs? \d|Run All|[Rr]un (this|that|the) cell\b(?! \(in the book)"
IN_CI = "CI" in os.environ
# Starting Python takes seconds on each page. On any machine, test_exercises.py checks every solution,
# and test_answering.py uses HTTP.
WAYS = ["disk", "http"] if IN_CI else ["disk"]
ANSWERED = LESSONS if IN_CI else ["01_stable_marriages"]

# Straight to the element, since things in a picture may overlap.
ACT = """(widget, [verb, key, x, y]) => {
    const element = widget.querySelector(`[data-${verb}="${key}"]:not([aria-disabled])`);
    if (verb === "press") return element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    const picture = element.closest("svg");
    const [xs, ys] = JSON.parse(picture.dataset.grid).map((pairs) => new Map(pairs));
    const at = new DOMPoint(xs.get(x), ys.get(y)).matrixTransform(picture.getScreenCTM());
    const pointer = { bubbles: true, pointerId: 1, clientX: at.x, clientY: at.y };
    // What can be pressed too is dragged only once the pointer has moved.
    const start = element.dataset.press ? { ...pointer, clientX: at.x + 50 } : pointer;
    element.dispatchEvent(new PointerEvent("pointerdown", start));
    element.dispatchEvent(new PointerEvent("pointermove", pointer));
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
    """With Python, if this machine can fetch it."""
    folder, flags = tmp_path_factory.mktemp("book"), [] if why_no_python() else ["--python"]
    progress = subprocess.check_output([sys.executable, "-c", MAIN, "book", folder, *flags], text=True)
    assert f"{len(LESSONS)} of {len(LESSONS)}" in progress
    return folder


@pytest.fixture
def with_python():
    if reason := why_no_python():
        pytest.skip(reason)


@pytest.fixture
def read(book, browser):
    with reader(browser, book.as_uri()) as read:
        yield read


@pytest.fixture
def read_on_a_phone(book, browser):
    with reader(browser, book.as_uri(), **phone.PHONE) as read:
        yield read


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
    return [value.for_book() for value in shown if isinstance(value, ipywidgets.Widget)]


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
        assert ("has the rest" in widget.inner_text()) == bool(live.endless or live.book_note)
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

    # The address now holds where each has got to, for whoever is sent it.
    page.wait_for_timeout(400)
    page.reload()
    for widget, live in zip(widgets, lives):
        expect(widget).to_have_attribute("data-ready", "", timeout=30_000)
        if isinstance(live, Predict):
            live.press("restart")
        assert widget.evaluate(SHOWS, live.canvas.html), (type(live).__name__, page.url)
        if live.state != live.start:
            use(widget, live, ["press", "restart"])
    expect(page).not_to_have_url(re.compile(r"\?"))


@cache
def ids(path):
    found = re.findall(r""" id=(["'])(.*?)\1""", path.read_text(encoding="utf-8"))
    return {html.unescape(value) for _, value in found}


@pytest.mark.parametrize("name", ["index", "glossary", *LESSONS])
def test_a_page_is_whole_and_fits_a_phone(read, book, name):
    page = read(name)
    for link in page.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))"):
        file, _, anchor = unquote(link).partition("#")
        target = book / (file or f"{name}.html")
        assert link.startswith(("https:", "data:")) or target.is_file(), link
        assert not anchor or anchor in ids(target), link
    assert page.locator("details[open], img").count() == 0
    page.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")
    assert not re.search(r"\$|Not tried yet|<Figure|to use it", page.locator("main").inner_text())
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    if name in LESSONS:
        cells = nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells
        tags = [tag for cell in cells for tag in cell.metadata.get("tags", [])]
        assert page.locator(".solution > details").count() >= tags.count("solution") > 0
        assert page.locator("details.fold").count() <= tags.count("fold")
        assert page.locator("main > .highlight, [data-slide] > .highlight").count() > 0


@pytest.mark.parametrize("name", ["index", "glossary", *LESSONS])
def test_on_a_phone_all_can_be_read_and_tapped(read_on_a_phone, name):
    page, rng = read_on_a_phone(name), random.Random(0)
    page.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")
    assert phone.faults(page.locator("body")) == []
    for widget in page.locator(".ggism-widget").all():
        for _ in range(2):
            assert any(widget.evaluate(phone.USE, rng.random()) for _ in range(20)), "Nothing changes it."
            assert phone.faults(widget) == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    for frame in page.locator(".frame").all():
        scrolls = frame.locator(".scroller").evaluate("box => box.scrollWidth > box.clientWidth")
        assert frame.locator(".more").is_visible() == scrolls
    assert not re.search(ONLY_IN_A_NOTEBOOK, page.inner_text("main"))
    if name in LESSONS:
        button(page, "Contents").tap()
        assert phone.faults(page.locator("#contents")) == []


def test_a_finger_drags_the_weights_and_scrolls_a_wide_picture(read_on_a_phone):
    page = read_on_a_phone(LESSONS[4])
    widget = page.locator(".ggism-WeightSliders").first
    button(widget, "Minmax").tap()
    first, last = (widget.get_by_role("slider", name=name) for name in ("Weight 1", "Weights 13 to 20"))
    last.scroll_into_view_if_needed()
    (_, top), (x, bottom) = phone.middle(first), phone.middle(last)
    phone.swipe(page, (x, bottom), (x, bottom + (top - bottom) / 5))
    says(widget, "x16 wins")

    wide = page.locator("#InverseQuestion .frame:has(.more)")
    x1, x18 = (wide.locator(f'[data-name="{name}"]') for name in ("x1", "x18"))
    wide.scroll_into_view_if_needed()
    expect(x1).to_be_in_viewport()
    expect(x18).not_to_be_in_viewport()
    _, y = phone.middle(x1)
    phone.swipe(page, (350, y), (50, y))
    expect(x18).to_be_in_viewport()
    button(wide, "Scroll the picture left").tap()
    expect(x1).to_be_in_viewport()


def test_reading_by_hand(read, book):
    page = read("index")
    page.get_by_role("link", name="01 Stable marriages", exact=True).click()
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


def test_the_front_page_and_a_link_to_a_state(read):
    page = read("index")
    expect(page.locator("figure svg").first).to_be_in_viewport()
    words = page.locator("figure .words")
    before = words.inner_text()
    page.get_by_role("slider").fill("0.9")
    expect(page).to_have_url(re.compile(r"\?\w+=q:0.9#"))
    link, after = page.url.rpartition("/")[2], words.inner_text()
    read("glossary")
    assert read(link) and words.inner_text() == after != before
    for spoilt in "q:7", "q:%E2":
        read(link.replace("q:0.9", spoilt))
        expect(page.get_by_role("alert")).to_contain_text("does not have")
        assert words.inner_text() == before


def test_search_and_the_glossary_lead_to_a_definition(read):
    page = read("index")
    search, results = page.get_by_role("searchbox"), page.locator(".results")
    search.fill("<img src=x> zzz")
    says(results, "Nothing in the book")
    search.fill("PIGOU-dalton")
    says(results.get_by_role("link").first, "Pigou–Dalton transfer")
    search.press("ArrowDown")
    page.keyboard.press("Enter")
    page.wait_for_url(f"**/{LESSONS[3]}.html#*")
    expect(page.locator("strong:target")).to_be_in_viewport()
    page.get_by_role("link", name="Glossary").click()
    page.locator("dt").get_by_role("link", name="rotation", exact=True).click()
    page.wait_for_url(f"**/{LESSONS[2]}.html#*")
    expect(page.locator("strong:target")).to_have_text("rotation")


@pytest.mark.usefixtures("with_python")
@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("name", ANSWERED)
def test_each_printed_solution_passes_and_a_wrong_answer_does_not(book, browser, way, name):
    printed = solutions((NOTEBOOKS / f"{name}.ipynb").read_bytes())
    with served(book) as http, reader(browser, http if way == "http" else book.as_uri()) as read:
        page = read(name)
        assert page.locator(".exercise, .stub").count() == len(printed)
        assert page.locator(".stub").count() <= 1
        for solution in printed:
            number, variable = solution["number"], solution["checked"]
            if not box(page, number).count():
                says(page.locator(f'[id="exercise-{number}"]'), "needs the notebook")
                continue
            assert "check(" not in box(page, number).input_value()
            assert checked(page, number).startswith("Not tried yet"), number
            wrong = f"{variable} = (lambda *_: 'what?') if callable({variable}) else 'what?'"
            assert checked(page, number, f"{solution['code']}\n{wrong}").startswith("✗"), number
            verdict = checked(page, number, solution["code"])
            assert verdict.startswith("✓"), (number, verdict)


@pytest.mark.usefixtures("with_python")
def test_a_picture_writes_its_answer_into_the_box(read):
    page = read(LESSONS[1])
    picture, area = page.locator(".ggism-PairPicker"), box(page, "1.4")
    area.fill("# mine\nanswer_1_4 = (\n    1,\n)\nx = 2")
    for name in "Bram", "Hana", "June":
        picture.get_by_role("button", name=name).first.click()
    expect(area).to_have_value("# mine\nanswer_1_4 = ('Bram', 'June')\nx = 2")
    read(LESSONS[1])
    expect(area).to_have_value(re.compile("'June'"))


# How far each subscript lies below its base, and each denominator below its numerator.
DROPS = """[...document.querySelectorAll("msub, mfrac")].filter(formula => formula.checkVisibility())
    .map(({ children: [a, b] }) => b.getBoundingClientRect().bottom - a.getBoundingClientRect().bottom)"""


@pytest.mark.usefixtures("with_python")
@pytest.mark.skipif(not IN_CI or FIREFOX is None, reason="This needs Firefox, and is run with CI=1 only")
def test_in_firefox(book, tmp_path):
    with firefox(tmp_path) as browser:
        drops = []
        for name in ["glossary", *LESSONS]:
            browser.open((book / f"{name}.html").as_uri())
            assert browser.text("h1") and browser.value("document.body.scrollWidth <= innerWidth")
            drops += browser.value(DROPS)
        assert len(drops) > 100 and sum(drop > 0 for drop in drops) > 0.9 * len(drops)

        browser.open((book / "index.html").as_uri())
        before = browser.text(".words")
        browser.click("[type=range]")
        assert browser.text(".words") != before
        browser.type(HOME + RIGHT)
        assert browser.text(".readout") == "0.01"
        browser.wait_for("location.search.includes('q:0.01')")

        browser.open((book / f"{LESSONS[1]}.html").as_uri())
        for name in "Bram", "June":
            browser.click(f'.ggism-PairPicker [role=button][aria-label^="{name}"]')
        browser.click('[data-number="1.4"] .check')
        assert (
            browser.wait_for("document.querySelector('[data-number=\"1.4\"] .verdict').dataset.mark") == "✓"
        )
        browser.click('[data-number="1.1"] textarea')
        browser.type(f"{ENTER}if x:{ENTER}y")
        assert "\nif x:\n    y" in browser.text('[data-number="1.1"] .editor pre')


def test_the_size(book):
    def size(folder):
        return sum(path.stat().st_size for path in folder.rglob("*"))

    assert size(book) - size(book / "python") <= 25_000_000 and size(book) <= 45_000_000


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_is_presented_whole_and_no_screen_overflows(read, name):
    steps = projector.walk(projector.present(read(name)))
    assert [(step["screen"], step["faults"], step["words"][:60]) for step in steps if step["faults"]] == []
    shown = "\n".join(step["words"] for step in steps)
    assert not re.search(r"Warm-up|check\(|import ggism_lab|Try this", shown)

    cells = nbformat.read(NOTEBOOKS / f"{name}.ipynb", 4).cells
    cells = takewhile(lambda cell: "optional" not in cell.metadata.get("tags", []), cells)
    text = "\n".join(cell.source for cell in cells)
    landmarks = r'(?m)^#+ (Sitting .*|What we now know)$|^widgets.Predict\("(\w+)", "(\w+)"\)'
    for heading, topic, vote in re.findall(landmarks, text):
        _, found, shown = shown.partition(heading or Predict(topic, vote).question)
        assert found, heading or vote


def test_a_vote_comes_before_its_answer_and_before_the_picture(read):
    page, right = read("01_stable_marriages"), Predict("stable_marriages", "picking_in_turn").right
    vote = projector.present_from(page, page.locator(".ggism-Predict").first)
    picture = page.locator(".ggism-Matchmaker").first
    assert right.why not in page.inner_text("main") and not picture.is_visible()
    page.keyboard.press("PageDown")
    assert right.why in vote.inner_text() and "Your pick" not in vote.inner_text()
    assert not picture.is_visible()
    button(vote, "Start again").click()
    vote.get_by_role("button", name=right.text).click()
    assert "Your pick is right." in vote.inner_text()
    page.keyboard.press("ArrowRight")
    assert picture.is_visible() and not vote.is_visible()


def test_a_proof_is_presented_a_step_at_a_time(read):
    page = read("01_stable_marriages")
    proof = projector.present_from(page, page.locator(".ggism-Proof").first)
    for key, step in [("ArrowRight", 2), ("PageDown", 3), ("PageUp", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        assert proof.is_visible() and f"Step {step} of" in proof.inner_text()
    page.keyboard.press("Shift+ArrowRight")
    for count in range(3):
        assert page.locator("main li:visible").count() == count
        page.keyboard.press("ArrowRight")


@pytest.mark.parametrize(
    ("name", "control"), [("00_start_here", "[type=range]"), ("06_rounding_the_relaxation", "[data-at]")]
)
def test_a_slider_or_a_knob_keeps_the_arrow_keys_and_the_clicker_moves_on(read, name, control):
    page = read(name)
    widget = projector.present_from(page, page.locator(f".ggism-widget:has({control})").first)
    screen, before = projector.screen(page), widget.locator(".words").inner_text()
    for _ in range(3):
        widget.locator(control).first.press("ArrowRight")
    assert projector.screen(page) == screen
    assert widget.locator(".words").inner_text() != before
    page.keyboard.press("PageDown")
    assert projector.screen(page) == screen + 1
    page.keyboard.press("ArrowLeft")
    assert projector.screen(page) == screen


def test_escape_returns_to_the_same_place_in_the_lesson(read):
    page = read("01_stable_marriages")
    page.evaluate("scrollTo(0, 1500)")
    first = projector.screen(projector.present(page))
    page.keyboard.press("Escape")
    assert first > 1 and page.evaluate("scrollY") == 1500

    projector.present(page)
    proof = page.locator(".ggism-Proof").first
    for _ in range(15):
        if not proof.is_visible():
            page.keyboard.press("Shift+PageDown")
    last = projector.screen(page)
    page.keyboard.press("Escape")
    expect(proof).to_be_in_viewport()
    assert page.locator(".solution").first.is_visible()
    page.keyboard.press("ArrowRight")  # which is the page's own key again
    assert "Step 1 of" in proof.inner_text()
    assert projector.screen(projector.present(page)) == last
