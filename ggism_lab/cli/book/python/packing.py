"""Pack Pyodide, numpy, networkx and our own package as scripts, which a page can load even from disk."""

import io
import re
import sysconfig
import tarfile
import zipfile
from pathlib import Path

from .... import resources
from ..loadable import compressed, loadable
from .downloads import NETWORKX, NUMPY, PYODIDE, fetch

HERE, PACKAGE = Path(__file__).parent, Path(resources.__file__).parent
PYODIDE_FILES = [
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
]
NOT_FOR_CHECKS = {"cli", "plots", "widgets"}
LICENCES = "python/LICENCES.txt"
NOTICE = f"""\
The Python in this book is made of the following software. All of it is unchanged, but for its tests and
its files for compilers and type checkers, which are left out.

Pyodide {PYODIDE.version}, by the Pyodide contributors, is under the Mozilla Public License 2.0, which is at
https://mozilla.org/MPL/2.0/. Its source is at https://github.com/pyodide/pyodide/tree/{PYODIDE.version}.
It contains Python, which is copyright of the Python Software Foundation, and under the licence at
https://docs.python.org/3.14/license.html. It also contains the runtime of Emscripten, which is under the
MIT licence at https://github.com/emscripten-core/emscripten/blob/main/LICENSE.

NumPy {NUMPY.version} and NetworkX {NETWORKX.version} are under the licences below.
"""


def python_files() -> dict[str, bytes]:
    """The book's folder `python`, by the paths in the book. `worker.js` unpacks it."""
    with tarfile.open(fileobj=io.BytesIO(fetch(PYODIDE))) as archive:
        members = {name: archive.extractfile(f"package/{name}") for name in PYODIDE_FILES}
        parts = {name: member.read() for name, member in members.items() if member}
    licences: dict[str, bytes] = {}
    for package in NUMPY, NETWORKX:
        with zipfile.ZipFile(io.BytesIO(fetch(package))) as wheel:
            contents = {name: wheel.read(name) for name in wheel.namelist() if _is_needed(name)}
        parts[f"{package.name}.zip"] = _zipped(contents)
        licences |= {name: text for name, text in contents.items() if ".dist-info/licenses/" in name}
    parts["lab.zip"] = _zipped(lab_files())
    parts["worker.js"] = (HERE / "worker.js").read_bytes()
    scripts = {f"python/{name}.js": loadable(compressed(part)) for name, part in parts.items()}
    return scripts | {LICENCES: _notices(licences)}


def lab_files() -> dict[str, bytes]:
    """Our own part, laid out as a checkout is. It has the package's code and the data, but no lesson."""
    modules = [path.relative_to(PACKAGE) for path in sorted(PACKAGE.rglob("*.py"))]
    paths = {f"ggism_lab/{m.as_posix()}": PACKAGE / m for m in modules if m.parts[0] not in NOT_FOR_CHECKS}
    paths |= {f"data/{path.name}": path for path in sorted(resources.DATA.glob("[!.]*.*"))}
    paths |= {name: HERE / name for name in ("marking.py", "earlier_cells.py")}
    return {name: path.read_bytes() for name, path in paths.items()}


def _is_needed(name: str) -> bool:
    return not re.search(r"/tests/|/$|\.(pyi|pxd|h|a)$", name)


def _zipped(contents: dict[str, bytes]) -> bytes:
    """With no dates, so that a rebuilt book leaves a reader's cached copy valid."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in contents.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return buffer.getvalue()


def _notices(licences: dict[str, bytes]) -> bytes:
    """Pyodide's package holds no text of a licence, so Python's is taken from the Python that runs this."""
    pythons = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    if pythons.is_file():
        licences = licences | {"Python": pythons.read_bytes()}
    texts = [f"\n===== {name} =====\n\n".encode() + text for name, text in licences.items()]
    return b"".join([NOTICE.encode(), *texts])
