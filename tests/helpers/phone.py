"""Measuring a page of the book as a phone shows it."""

LEAST_LABEL, LEAST_TARGET = 10, 24  # pixels
PHONE = {"viewport": {"width": 390, "height": 800}, "is_mobile": True}

# A link within a sentence is left out, as in WCAG's rule 2.5.8, whose disc this test uses too.
TARGETS = "button, summary, input, select, textarea, [tabindex], :is(header, nav, dt) a, a.start"

# Each piece of text, with the size of its letters on the screen.
LABELS = """(root) => {
    const sizes = [], walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const words = walker.currentNode.data.trim(), element = walker.currentNode.parentElement;
        if (!words || !element.checkVisibility()) continue;
        const { a, b } = element.getScreenCTM?.() ?? { a: 1, b: 0 };
        sizes.push([words, parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b)]);
    }
    return sizes;
}"""

# Each target, with its lesser side and the number of taps that miss it: one at its middle, and eight round
# the rim of a disc. A tap may land on another part of the same thing.
TAPS = """(root, [targets, least]) => [...root.querySelectorAll(targets)].flatMap((target) => {
    if (!target.checkVisibility()) return [];
    target.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    const { x, y, width, height } = target.getBoundingClientRect();
    const rim = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => (n * Math.PI) / 4).map((a) => [Math.cos(a), Math.sin(a)]);
    const misses = [[0, 0], ...rim].filter(([right, down]) => {
        const radius = least / 2 - 1;  // a tap is rounded to a pixel
        const hit = document.elementFromPoint(x + width / 2 + right * radius, y + height / 2 + down * radius);
        const thing = hit?.closest("[data-key]")?.dataset.key;
        return !target.contains(hit) && !(thing && thing === target.dataset.key);
    });
    return [[target.ariaLabel ?? target.textContent.slice(0, 30), Math.min(width, height), misses.length]];
})"""

# Use one of a widget's controls or things, picked by a number from 0 to 1. Did the view change?
USE = """(widget, luck) => {
    const before = widget.querySelector(".ggism").innerHTML;
    const live = "input, select, [data-at], [data-press]:not([aria-disabled], [data-repeats])";
    const offers = [...widget.querySelectorAll(live)];
    const [offer, rest] = [offers[Math.floor(luck * offers.length)], (luck * offers.length) % 1];
    if (offer?.matches("input, select")) {
        if (offer.options) offer.selectedIndex = rest * offer.length;
        else offer.value = Number(offer.min) + rest * (offer.max - offer.min);
        offer.dispatchEvent(new Event("input"));
    } else if (offer?.dataset.at) {
        const key = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"][Math.floor(4 * rest)];
        offer.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    } else offer?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    return widget.querySelector(".ggism").innerHTML !== before;
}"""


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def swipe(page, start, end, steps=8):
    """Move a finger from one point of the screen to another, as the browser's own touch input."""
    screen = page.context.new_cdp_session(page)
    for step in range(steps + 1):
        x, y = (a + (b - a) * step / steps for a, b in zip(start, end))
        touch = {"type": "touchMove" if step else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        screen.send("Input.dispatchTouchEvent", touch)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def measure(part):
    """The labels and the targets in a part of a page."""
    return part.evaluate(LABELS), part.evaluate(TAPS, [TARGETS, LEAST_TARGET])


def faults(part):
    """Whatever is too small to read or to tap in a part of a page."""
    labels, targets = measure(part)
    assert labels
    found = [f"{words!r} is {size:.1f} pixels high" for words, size in labels if size < LEAST_LABEL]
    for name, size, misses in targets:
        if size < LEAST_TARGET or misses:
            found.append(f"{name!r} is {size:.1f} pixels across, and {misses} of 9 taps miss it")
    return found
