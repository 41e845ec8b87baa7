"""The book: its build, its size, how soon a page can be used, and a move of a slider."""

import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.helpers.lab import CHROMIUM, FLAGS

from .measuring import once, report

MAIN = "import sys, ggism_lab.cli; sys.exit(ggism_lab.cli.main())"
# From the start of loading until every widget answers.
READY = '() => !document.querySelector(".ggism-widget:not([data-ready])") && performance.now()'
MOVES = """async slider => {
    const times = [];
    for (let step = 0; step <= 100; step++) {
        const start = performance.now();
        slider.value = step / 100;
        slider.dispatchEvent(new Event("input"));
        await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
    }
    return times;
}"""


def seconds_to_open(browser, path):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(path.as_uri())
        return page.wait_for_function(READY).json_value() / 1000


def run(options):
    with TemporaryDirectory() as name:
        seconds, _ = once(lambda: subprocess.check_output([sys.executable, "-c", MAIN, "book", name]))
        report("building the book : 5 minutes", seconds, 300, at_most=1)
        report("its size : 25 MB", sum(p.stat().st_size for p in Path(name).rglob("*")) / 1e6, 25, at_most=1)
        if CHROMIUM is None:
            print("Chromium is not on PATH, so the pages are not timed.")
            return
        pages = sorted(Path(name).glob("[0-9]*.html"))
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS.split())
            opening = {path.stem: median(seconds_to_open(browser, path) for _ in range(3)) for path in pages}
            slowest = max(opening, key=opening.get)
            report(f"opening the slowest page, {slowest} : 1 s", opening[slowest], 1, at_most=1)
            page = browser.new_page()
            page.goto(pages[4].as_uri())
            slider = page.locator(".ggism-Explorer[data-ready] input").first
            slider.scroll_into_view_if_needed()
            report("a move, to the screen : 0.1 s", median(slider.evaluate(MOVES)) / 1000, 0.1, at_most=1)
