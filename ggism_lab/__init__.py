"""Fair stable marriage: the package behind the GGISM Lab lessons.

Its names are those of `interface`, and are imported when the first of them is used. So the command
is running, and can answer Ctrl-C, before numpy and networkx have loaded.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from .moved import keep_old_paths

__version__ = "1.2.0"

if TYPE_CHECKING:
    from .interface import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        # Tools look for `__wrapped__` and the like in every loaded module, which must not import anything.
        if name == "__all__" or (name.isidentifier() and not name.startswith("_")):
            if find_spec(f"{__name__}.{name}"):
                return import_module(f"{__name__}.{name}")
            interface = import_module(f"{__name__}.interface")
            for public in [*interface.__all__, "__all__"]:
                globals()[public] = getattr(interface, public)
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})


keep_old_paths(__name__)
