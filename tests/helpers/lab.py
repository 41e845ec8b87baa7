"""Real JupyterLab on a copy of the lessons, driven in Chromium."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

import nbformat
from playwright.sync_api import expect, sync_playwright

from ggism_lab.resources import NOTEBOOKS

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
SETTINGS = {
    "apputils-extension/notification": '{"fetchNews": "false"}',
    # Otherwise the cells that are out of view are not in the page.
    "notebook-extension/tracker": '{"windowingMode": "none"}',
}
ROOM_FOR_A_WIDGET = 570  # pixels of notebook in a window of 1280×720
PANEL = "window.jupyterapp.shell.currentWidget"
SESSION = f"{PANEL}.sessionContext"
CLOSE_ALL = """async () => {
    const { shell, serviceManager } = window.jupyterapp;
    for (const panel of [...shell.widgets("main")]) if (panel.context) panel.dispose();
    await serviceManager.sessions.shutdownAll();
}"""
IDLE_FOR_HALF_A_SECOND = f"""() => new Promise(resolve => {{
    const kernel = {SESSION}.session.kernel;
    let last = Date.now();
    const note = () => {{ last = Date.now(); }};
    kernel.anyMessage.connect(note);
    const timer = setInterval(() => {{
        if (kernel.status === "idle" && Date.now() - last > 500) {{
            clearInterval(timer);
            kernel.anyMessage.disconnect(note);
            resolve();
        }}
    }}, 50);
}})"""


def button(widget, name):
    return widget.get_by_role("button", name=name, exact=True)


def thing(widget, name):
    return widget.locator(f'[data-name="{name}"]').first


def says(widget, words):
    """Wait until the widget shows these words, in its sentences, its pictures or its tip."""
    expect(widget).to_contain_text(words, timeout=30_000)


class Lab:
    def __init__(self, page, address, token, folder):
        self.page, self.address, self.token, self.folder = page, address, token, folder

    def open(self, name):
        """Loading JupyterLab costs as much as running a lesson, so it stays loaded."""
        if not self.page.url.startswith(self.address):
            self.page.goto(f"{self.address}/lab?token={self.token}")
            self.page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
            self.page.evaluate("window.jupyterapp.shell.collapseLeft()")
        self.close()
        self.command("docmanager:open", {"path": name})
        self.page.wait_for_function(f"{SESSION}?.session?.kernel?.status === 'idle'")
        self.settle()

    def close(self):
        """Close every notebook without saving it, and end its kernel."""
        self.page.evaluate(CLOSE_ALL)

    def command(self, name, arguments=None):
        self.page.evaluate(
            "async ([n, a]) => { await window.jupyterapp.commands.execute(n, a); }", [name, arguments or {}]
        )

    def run(self, name):
        """The saved outputs are left out, since they would only be drawn and thrown away."""
        notebook = nbformat.read(self.folder / name, 4)
        for cell in notebook.cells:
            cell.get("outputs", []).clear()
        nbformat.write(notebook, self.folder / f"run_{name}")
        self.open(f"run_{name}")
        self.command("notebook:run-all-cells")
        self.settle()

    def run_code(self, *cells):
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        notebook = nbformat.v4.new_notebook(
            cells=list(map(nbformat.v4.new_code_cell, cells)), metadata=kernel
        )
        nbformat.write(notebook, self.folder / "code.ipynb")
        self.run("code.ipynb")

    def cell(self, code):
        """The first code cell that has this text."""
        return self.page.locator(".jp-CodeCell", has=self.page.locator(".cm-content", has_text=code)).first

    def verdict(self, number):
        """Run the cell that checks an exercise, and return what it prints."""
        self.settle()
        cell = self.cell(f'check("{number}"')
        cell.locator(".jp-InputPrompt").click()
        self.command("notebook:run-cell")
        return cell.locator(".jp-OutputArea-output").inner_text()

    def save(self):
        """Save the open notebook, and return it as it is on the disk."""
        self.command("docmanager:save")
        return nbformat.read(self.folder / self.page.evaluate(f"{PANEL}.context.path"), 4)

    def restart_kernel(self):
        self.page.evaluate(f"{SESSION}.restartKernel()")

    def settle(self):
        self.page.evaluate(IDLE_FOR_HALF_A_SECOND)

    def widget(self, name, number=0):
        """A widget by the name of its class."""
        return self.page.locator(f".ggism-{name}").nth(number)

    def current_theme(self):
        return self.page.evaluate("document.body.dataset.jpThemeName").split()[-1]

    def theme(self, name):
        """Switch to the "Light" or the "Dark" theme."""
        if name == self.current_theme():
            return
        self.command("apputils:change-theme", {"theme": f"JupyterLab {name}"})
        self.page.wait_for_selector(f'body[data-jp-theme-name="JupyterLab {name}"]', state="attached")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")

    def drag(self, element, *moves):
        """Take an element by its middle, and move it by each (right, down) in pixels."""
        element.scroll_into_view_if_needed()
        box, mouse = element.bounding_box(), self.page.mouse
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        mouse.move(x, y)
        mouse.down()
        for right, down in moves:
            x, y = x + right, y + down
            mouse.move(x, y, steps=4)
        mouse.up()

    def slide(self, slider, *fractions):
        """Take a slider's handle, and pass quickly through these fractions of its track."""
        slider.locator(".noUi-handle").hover()
        box, mouse = slider.locator(".noUi-base").bounding_box(), self.page.mouse
        mouse.down()
        for fraction in fractions:
            mouse.move(box["x"] + fraction * box["width"], box["y"] + box["height"] / 2, steps=5)
        mouse.up()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(url, server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(600):
        assert server.poll() is None, "The server stopped."
        try:
            return direct.open(url).close()
        except OSError:
            time.sleep(0.1)
    raise TimeoutError(url)


@contextmanager
def running_lab(folder):
    lessons = shutil.copytree(NOTEBOOKS, folder / "lessons")
    homes = ["JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR"]
    for plugin, text in SETTINGS.items():
        path = folder / homes[0] / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(text)
    port, token = free_port(), secrets.token_hex(16)
    options = (
        f"--no-browser --allow-root --ip=127.0.0.1 --port={port} --IdentityProvider.token={token} "
        "--LabApp.expose_app_in_browser=True --LabApp.news_url= --LabApp.extension_manager=readonly "
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    )
    with (folder / "server.log").open("w") as log:
        server = subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", *options.split()],
            cwd=lessons,
            env=os.environ | {home: str(folder / home) for home in homes},
            stdout=log,
            stderr=log,
        )
    try:
        wait_for(f"http://127.0.0.1:{port}/api", server)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS.split())
            page = browser.new_page(
                viewport={"width": 1280, "height": 720}, has_touch=True, reduced_motion="reduce"
            )
            page.set_default_timeout(90_000)
            page.on("dialog", lambda dialog: dialog.accept())
            yield Lab(page, f"http://127.0.0.1:{port}", token, lessons)
            browser.close()
    finally:
        server.terminate()
        server.wait(30)
