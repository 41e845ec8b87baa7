"""Reading a built book in Chromium, as a student does."""

import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

from ggism_lab.cli.book.python import downloads

MILLISECONDS_FOR_A_CHECK = 180_000  # which may have to start Python, on a busy machine


def why_no_python():
    """What keeps this machine from building a book with --python, or None."""
    try:
        for package in downloads.PYODIDE, downloads.NUMPY, downloads.NETWORKX:
            downloads.fetch(package)
    except ValueError as error:
        return str(error)
    return None


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    """The folder's address on a plain web server, below the root as on a course page."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{folder.name}"
        server.shutdown()


@contextmanager
def reader(browser, address, **screen):
    """Gives a function that opens a page. An error in the page fails the test, as does a refused request."""
    context = browser.new_context(
        offline=address.startswith("file:"), has_touch=True, reduced_motion="reduce", **screen
    )
    trouble = []

    def refuse(route):
        trouble.append(route.request.url)
        route.abort()

    context.route(re.compile(f"^(?!{re.escape(address)}/|data:|blob:)"), refuse)
    page = context.new_page()
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))

    def read(name):
        page.goto(f"{address}/{name}" if ".html" in name else f"{address}/{name}.html")
        expect(page.locator(".ggism-widget:not([data-ready])")).to_have_count(0, timeout=30_000)
        return page

    read.trouble = trouble
    with context:
        yield read
    assert trouble == []


def box(page, number):
    return page.get_by_role("textbox", name=f"Answer to {number}", exact=True)


def verdict(page, number):
    """The verdict, once the check that is under way has ended."""
    expect(page.get_by_role("button", name=f"Check {number}")).to_be_enabled(timeout=MILLISECONDS_FOR_A_CHECK)
    return page.get_by_role("status", name=f"Verdict on {number}", exact=True).inner_text()


def checked(page, number, code=None):
    """Type an answer, press Check, and return the verdict."""
    if code is not None:
        box(page, number).fill(code)
    page.get_by_role("button", name=f"Check {number}", exact=True).click()
    return verdict(page, number)
