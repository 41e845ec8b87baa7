"""The book: its build, its size, how soon a page can be used, a move of a slider, and a check."""

import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.helpers.book import checked, why_no_python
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


def megabytes(folder):
    return sum(path.stat().st_size for path in folder.rglob("*")) / 1e6


def run(options):
    if reason := why_no_python():  # which also fills the cache, so that no download is timed
        print(reason)
        return
    with TemporaryDirectory() as name:
        command = [sys.executable, "-c", MAIN, "book", name, "--python"]
        seconds, _ = once(lambda: subprocess.check_output(command))
        report("building the book : 5 minutes", seconds, 300, at_most=1)
        whole = megabytes(Path(name))
        report("its size without Python : 25 MB", whole - megabytes(Path(name, "python")), 25, at_most=1)
        report("its size with Python : 45 MB", whole, 45, at_most=1)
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
            page.goto(pages[0].as_uri())
            answer = "def worst_two(ranks):\n    return sum(sorted(ranks)[-2:])"
            first, later = (once(lambda: checked(page, "0.3", answer))[0] for _ in range(2))
            report("the first check, which starts Python : 10 s", first, 10, at_most=1)
            report("a later check : 1 s", later, 1, at_most=1)
