"""Presenting a page of the book at 1280×720, as an instructor does."""

from tests.helpers.lab import button
from tests.helpers.phone import USE

# What is on the screen, and what is wrong with it. It goes by what the browser draws, and not by our classes.
_LOOK = """() => {
    const [LEAST_TYPE, LEAST_LABEL] = [17, 11]; // in pixels
    const stage = document.querySelector("main");
    const bottom = document.querySelector("#presenter").getBoundingClientRect().top;
    const drawn = [...stage.children].filter((cell) => cell.checkVisibility());
    const words = drawn.map((cell) => cell.innerText).join("\\n").trim();
    const faults = words ? [] : ["blank"];
    const selector = ":not(svg *, math *, .tip, .tip *, .details *, textarea)";
    const parts = drawn.flatMap((cell) => [...cell.querySelectorAll(selector)]);
    for (const part of parts.filter((part) => part.checkVisibility())) {
        const [box, style] = [part.getBoundingClientRect(), getComputedStyle(part)];
        const tenPoints = part.matches("svg") ? (10 * box.width) / part.viewBox.baseVal.width : Infinity;
        const type = part.matches("p, li, pre, td, .words") ? parseFloat(style.fontSize) : Infinity;
        if (box.top < 0 || box.bottom > bottom + 1) faults.push("too tall");
        if (box.left < 0 || box.right > innerWidth) faults.push("too wide");
        if (style.overflowX === "auto" && part.scrollWidth > part.clientWidth + 1) faults.push("cut off");
        if (type < LEAST_TYPE) faults.push("small type");
        if (tenPoints < LEAST_LABEL) faults.push("small picture");
    }
    const widgets = drawn.flatMap((cell) => [...cell.querySelectorAll(".ggism-widget:not(.ggism-Predict)")]);
    const screen = document.querySelector("#presenter [aria-live]").innerText;
    return { words, screen, faults: [...new Set(faults)], widget: widgets[0] };
}"""

# All in the page, since a round trip for each of several hundred steps would be slow.
_WALK = f"""(uses) => {{
    const [look, use] = [{_LOOK}, {USE}];
    const pageDown = {{ key: "PageDown", bubbles: true }};
    const click = () => document.body.dispatchEvent(new KeyboardEvent("keydown", pageDown));
    const steps = [look()];
    for (click(); ; click()) {{
        const step = look();
        if (step.words === steps.at(-1).words && step.screen === steps.at(-1).screen) break;
        steps.push(step);
        if (!step.widget || step.widget.querySelector("[data-press=next]")) continue;
        for (const luck of uses) if (use(step.widget, luck)) steps.push(look());
    }}
    return steps.map(({{ words, faults, screen }}) => ({{ words, faults, screen }}));
}}"""


def present(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    button(page, "Present").click()
    return page


def walk(page):
    """Click on to the end, using each widget on the way. Gives each step's words, faults and screen."""
    return page.evaluate(_WALK, [0.15, 0.4, 0.65, 0.9])


def screen(page):
    """The number of the screen that is shown."""
    return int(page.locator("#presenter [aria-live]").inner_text().split("/")[0])


def present_from(page, element):
    """Scroll to an element, and present from the screen that holds it."""
    element.evaluate("element => element.scrollIntoView()")
    present(page)
    for _ in range(3):  # the end of the screen before it may have been in view too
        if element.evaluate("element => element.checkVisibility()"):
            return element
        page.keyboard.press("Shift+PageDown")
    raise AssertionError("Present did not start where the page was.")
