"""Every lesson in real JupyterLab. What a reader does in each is in its topic's by_hand.py."""

from importlib import import_module

import pytest

from ggism_lab.resources import NOTEBOOKS
from tests.helpers.lab import CHROMIUM, ROOM_FOR_A_WIDGET, button, running_lab, says
from tests.helpers.using import NASTY, nasty_market
from tests.lessons import TOPICS

pytestmark = pytest.mark.skipif(
    CHROMIUM is None, reason="Chromium is not on PATH, so JupyterLab cannot be driven"
)

TROUBLE = '[data-mime-type*="error"], [data-mime-type*="stderr"], mjx-merror, [role="alert"] >> visible=true'
INK = {"Light": "rgb(0, 0, 0)", "Dark": "rgb(255, 255, 255)"}
LOOKS = """widgets => widgets.map(widget => {
    const picture = widget.querySelector("svg[viewBox]");
    return [widget.offsetHeight, picture && getComputedStyle(picture).fill];
})"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with running_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.mark.parametrize("name", sorted(path.name for path in NOTEBOOKS.glob("*.ipynb")))
def test_a_lesson_by_hand_in_both_themes(lab, name):
    lab.run(name)
    by_hand = import_module(f"tests.lessons.{TOPICS[int(name[:2])]}.by_hand")
    for theme in sorted(INK, key=lambda theme: theme != lab.current_theme()):
        lab.theme(theme)
        by_hand.use(lab)
        looks = lab.page.locator(".jp-OutputArea-output > .ggism-widget").evaluate_all(LOOKS)
        assert max(height for height, _ in looks) <= ROOM_FOR_A_WIDGET
        assert {ink for _, ink in looks if ink} <= {INK[theme]}
        assert lab.page.locator(TROUBLE).count() == 0
        lab.page.locator('[data-press="restart"]').evaluate_all(
            "all => all.forEach(button => button.click())"
        )
        lab.settle()
        assert lab.page.locator(TROUBLE).count() == 0
    prose = lab.page.locator(".jp-RenderedMarkdown").all_text_contents()
    assert not any("$" in text for text in prose)


def test_a_saved_lesson_shows_pictures_and_its_links_work(lab):
    lab.open("00_start_here.ipynb")
    assert lab.page.locator(".jp-RenderedImage img").count() == 2
    lab.page.get_by_role("link", name="03 What is fair?").click()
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
