import pytest
from hypothesis import settings

import ggism_lab as gl

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")

SLOW_FILES = ("test_browser.py", "test_book.py", "test_install.py")


def pytest_collection_modifyitems(items):
    """The slowest files start first, or one worker would finish them while the other stood idle."""
    items.sort(key=lambda item: item.path.name not in SLOW_FILES)


@pytest.fixture(scope="session")
def ten():
    return gl.example("ten_couples")


@pytest.fixture(scope="session")
def x(ten):
    """The paper's five stable matchings, by their number there."""
    wives = {
        1: [1, 2, 3, 7, 6, 4, 5, 8, 10, 9],
        2: [1, 2, 3, 7, 6, 5, 4, 8, 10, 9],
        3: [1, 2, 3, 6, 7, 4, 5, 8, 10, 9],
        4: [1, 2, 3, 6, 7, 5, 4, 8, 10, 9],
        5: [1, 2, 3, 6, 7, 5, 4, 10, 9, 8],
    }
    return {k: gl.Matching(ten, {f"m{m}": f"w{w}" for m, w in enumerate(row, 1)}) for k, row in wives.items()}
