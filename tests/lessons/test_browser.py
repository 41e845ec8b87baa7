"""Every lesson in real JupyterLab. What a reader does in each is in its topic's by_hand.py."""

import io
from importlib import import_module

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

from ggism_lab.resources import NOTEBOOKS
from tests.helpers.lab import CHROMIUM, ROOM_FOR_A_WIDGET, SESSION, button, running_lab, says
from tests.helpers.using import NASTY, nasty_market
from tests.lessons import TOPICS

pytestmark = pytest.mark.skipif(
    CHROMIUM is None, reason="Chromium is not on PATH, so JupyterLab cannot be driven"
)

TROUBLE = '[data-mime-type*="error"], [data-mime-type*="stderr"], mjx-merror, [role="alert"] >> visible=true'
INK = {"Light": "rgb(0, 0, 0)", "Dark": "rgb(255, 255, 255)"}
LOOKS = """widgets => widgets.map(widget => {
    const picture = widget.querySelector("svg[viewBox]");
    return [widget.className, widget.offsetHeight, picture && getComputedStyle(picture).fill];
})"""
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
IMPORTS = "import ggism_lab as gl\nfrom ggism_lab import widgets\nfrom ggism_lab.exercises import check"
PICKER = """six = gl.example("six_couples")
wives = ["Kira", "Lucy", "Gail", "June", "Iris", "Hana"]
widgets.PairPicker(gl.Matching(six, dict(zip(six.men, wives)))).for_exercise("1.4")"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with running_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.mark.parametrize("name", sorted(path.name for path in NOTEBOOKS.glob("*.ipynb")))
def test_a_lesson_by_hand_in_both_themes(lab, name):
    """A theme changes only colours, so the controls are used once, and the pictures are seen in both."""
    lab.run(name)
    widgets = lab.page.locator(".jp-OutputArea-output > .ggism-widget")
    import_module(f"tests.lessons.{TOPICS[int(name[:2])]}.by_hand").use(lab)
    for theme in sorted(INK, key=lambda theme: theme != lab.current_theme()):
        lab.theme(theme)
        looks = widgets.evaluate_all(LOOKS)
        assert [(kind, height) for kind, height, _ in looks if height > ROOM_FOR_A_WIDGET] == []
        assert {ink for _, _, ink in looks if ink} <= {INK[theme]}
    assert lab.page.locator(TROUBLE).count() == 0
    lab.page.locator('[data-press="restart"]').evaluate_all("all => all.forEach(button => button.click())")
    lab.settle()
    assert lab.page.locator(TROUBLE).count() == 0
    assert WIDGET_VIEW not in str(lab.save())
    prose = lab.page.locator(".jp-RenderedMarkdown").all_text_contents()
    assert not any("$" in text for text in prose)


def test_a_saved_lesson_shows_pictures_and_its_links_work(lab):
    lab.open("00_start_here.ipynb")
    saved = nbformat.read(NOTEBOOKS / "00_start_here.ipynb", 4).cells
    pictures = sum("image/png" in o.get("data", {}) for cell in saved for o in cell.get("outputs", []))
    assert lab.page.locator(".jp-RenderedImage img").count() == pictures > 0
    lab.page.get_by_role("link", name="03 What is fair?").first.click()
    lab.page.get_by_role("heading", name="03 · What is fair?").wait_for()
    assert lab.page.evaluate("window.jupyterapp.shell.currentWidget.title.label") == "03_what_is_fair.ipynb"


def test_names_stay_text_and_a_widget_fills_the_screen(lab):
    sides = [{name: list(choices) for name, choices in side.items()} for side in nasty_market().sides()]
    lab.run_code(f"import ggism_lab as gl, ggism_lab.widgets as w\nw.RotationToggles(gl.Market(*{sides!r}))")
    widget = lab.widget("RotationToggles")
    for number, name in enumerate(NASTY):
        widget.locator(f'[data-key="man.{number}"]').hover()
        assert widget.locator(".tip b").inner_text() == name
    assert widget.locator("img, mjx-container").count() == 0
    says(widget.locator("svg").nth(1), "$x_1$")

    glide = "picture => getComputedStyle(picture.querySelector('path')).transitionDuration"
    for motion, duration in [("reduce", "0s"), ("no-preference", "0.2s")]:
        lab.page.emulate_media(reduced_motion=motion)
        assert widget.locator("svg").first.evaluate(glide) == duration

    width = widget.locator("svg").last.bounding_box()["width"]
    button(widget, "Full screen").click()
    lab.page.wait_for_function("document.fullscreenElement")
    assert widget.locator("svg").last.bounding_box()["width"] > 1.1 * width
    button(widget, "ρ1").click()
    says(widget, "you eliminated ρ1")
    button(widget, "Start again").click()
    says(widget, "No rotation is eliminated")
    button(widget, "Full screen").click()
    lab.page.wait_for_function("!document.fullscreenElement")


def test_an_answer_on_a_picture_is_kept_and_a_saved_lesson_reopens_with_stills(lab):
    stub = 'answer_1_4 = (\n    "an earlier",\n    "try",\n)\ncheck("1.4", answer_1_4)'
    lab.run_code(IMPORTS, PICKER, stub, "import ipywidgets\nipywidgets.Label('my own')")
    picker = lab.widget("PairPicker")
    for name in ("Adam", "June", "Bram"):
        button(picker, name).first.click()
    says(picker, "You have picked Bram and June")
    assert picker.locator(".kept").is_visible() and not picker.locator(".to-copy").is_visible()

    _, picture, answer, own = lab.save().cells  # the answer's cell has not been run since
    assert answer.source == """answer_1_4 = ('Bram', 'June')\ncheck("1.4", answer_1_4)"""
    assert set(picture.outputs[0].data) == {"image/png", "text/plain"}
    assert WIDGET_VIEW in own.outputs[0].data
    button(picker, "Start again").click()  # it is still alive, and this erases nothing
    says(picker, "nobody yet")

    lab.open("run_code.ipynb")
    expect(lab.cell("PairPicker").locator(".jp-RenderedImage img")).to_be_visible()
    assert "not found" not in lab.cell("PairPicker").inner_text()
    lab.command("notebook:run-all-cells")
    says(lab.widget("PairPicker"), "nobody yet")
    assert lab.verdict("1.4").startswith("✓")


def test_a_picture_says_when_its_kernel_has_gone(lab):
    lab.run_code(IMPORTS, PICKER)
    for end in (lab.restart_kernel, lambda: lab.command("kernelmenu:shutdown")):
        lab.command("notebook:run-all-cells")
        says(lab.widget("PairPicker"), "nobody yet")
        lab.settle()
        assert lab.page.locator(".ggism-stopped").count() == 0
        end()
        says(lab.widget("PairPicker").get_by_role("status"), "This picture has stopped")
        assert WIDGET_VIEW not in lab.save().cells[1].outputs[0].data


def test_a_picture_says_while_its_kernel_is_busy(lab):
    lab.run_code(IMPORTS, PICKER)
    picker = lab.widget("PairPicker")
    lab.page.evaluate(
        f"{SESSION}.session.kernel.requestExecute({{code: 'import time; time.sleep(300)'}}).msg"
    )
    button(picker, "Bram").first.click()
    says(picker, "Python has not answered yet")
    lab.command("kernelmenu:interrupt")
    says(picker, "You have picked Bram")
    expect(picker.get_by_role("status")).to_have_count(0, timeout=30_000)


def test_without_the_kernels_anywidget_there_is_a_still_and_the_remedy(lab):
    """The kernel asks for a module, and then a version, that JupyterLab lacks."""
    asks = "import traitlets\nclass Lacking(Canvas):\n    {} = traitlets.Unicode({!r}).tag(sync=True)\n"
    asks += "widgets.base.Canvas = Lacking\n"
    faults = [asks.format("_model_module", "absent"), asks.format("_model_module_version", "~0.1.0")]
    lab.run_code(f"{IMPORTS}\nCanvas = widgets.base.Canvas", PICKER, *(fault + PICKER for fault in faults))
    for lifeless in (lab.widget("PairPicker", 1), lab.widget("PairPicker", 2)):
        expect(lifeless.get_by_role("img", name="A still picture")).to_be_visible(timeout=30_000)
        assert "pip install anywidget==" in lifeless.inner_text() and "error" not in lifeless.inner_text()
    alive = lab.widget("PairPicker").inner_text()
    assert "anywidget" not in alive and "nobody yet" in alive


def test_the_lessons_figures_follow_the_dark_theme_and_other_figures_do_not(lab):
    ours = "from ggism_lab import plots\nplots.curves([1, 2], {'men': [1, 2]}, 'Title', 'x', 'y')"
    lab.run_code(IMPORTS, PICKER, ours, "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()")

    def corner(code):
        shot = lab.cell(code).locator(".jp-RenderedImage img").screenshot()
        return Image.open(io.BytesIO(shot)).convert("L").getpixel((3, 3))

    for theme in sorted(INK, key=lambda theme: theme != lab.current_theme()):
        lab.theme(theme)
        assert (corner("plots.curves") < 30) == (theme == "Dark") and corner("plt.plot") > 240
