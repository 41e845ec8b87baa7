"""The parts of scipy that the package uses, each imported when a name in it is first looked up.

Importing scipy takes longer than solving a small market, and the book's Python has no scipy at all.
A module that names one of its types in an annotation starts with `from __future__ import annotations`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any


class LazyModule:
    """Stands in for a module that is not imported yet."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __getattr__(self, name: str) -> Any:
        # Tools look for `__wrapped__` and the like in every object, which must not import anything.
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(import_module(self._path), name)


if TYPE_CHECKING:
    from scipy import optimize, sparse
    from scipy.sparse import csgraph
else:
    csgraph = LazyModule("scipy.sparse.csgraph")
    optimize = LazyModule("scipy.optimize")
    sparse = LazyModule("scipy.sparse")
