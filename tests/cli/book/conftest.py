import nbformat
import pytest
from nbformat.v4 import new_notebook
from playwright.sync_api import sync_playwright

from ggism_lab import resources
from tests.helpers.lab import CHROMIUM, FLAGS


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        pytest.skip("Chromium is not on PATH, so the book cannot be read")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS.split())


@pytest.fixture
def write_lesson(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "NOTEBOOKS", tmp_path)
    return lambda *cells: nbformat.write(new_notebook(cells=list(cells)), tmp_path / "00_only.ipynb")
