"""Fetch Pyodide, numpy and networkx from their registries, check them by hash, and keep them."""

import hashlib
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from ....files.writing import write_whole

# The Python and the platform of the Pyodide below. A wheel with compiled code must be built for just these.
WHEELS_FOR = ["--python-version=3.14", "--platform=pyemscripten_2026_0_wasm32"]
SECONDS_FOR_A_DOWNLOAD = 600


class Package(NamedTuple):
    """One release of a package, as one file."""

    name: str
    version: str
    file: str
    sha256: str


PYODIDE = Package(
    "pyodide",
    "314.0.8",
    "pyodide-314.0.8.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
)
NUMPY = Package(
    "numpy",
    "2.6.0rc1",  # no final release has a wheel for this platform
    "numpy-2.6.0rc1-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
)
NETWORKX = Package(
    "networkx",
    "3.6.1",
    "networkx-3.6.1-py3-none-any.whl",
    "d47fbf302e7d9cbbb9e2555a0d267983d2aa476bac30e90dfbe5669bd57f3762",
)


def fetch(package: Package) -> bytes:
    """The package's file: from the cache if it is there and whole, and otherwise from its registry."""
    cached = user_cache_path("ggism-lab") / package.file
    if cached.is_file() and _is_genuine(content := cached.read_bytes(), package):
        return content
    content = _download(package)
    if not _is_genuine(content, package):
        raise ValueError(
            f"The file {package.file} that was fetched is not the one that the book was tested with: its "
            f"SHA-256 is not {package.sha256}. Check which registry npm and pip are set to use."
        )
    cached.parent.mkdir(parents=True, exist_ok=True)
    write_whole(cached, content)
    return content


def _is_genuine(content: bytes, package: Package) -> bool:
    return hashlib.sha256(content).hexdigest() == package.sha256


def _download(package: Package) -> bytes:
    tool, command = ("pip", _pip(package)) if package.file.endswith(".whl") else ("npm", _npm(package))
    print(f"Fetching {package.name} {package.version} with {tool}.", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(command, cwd=folder, capture_output=True, timeout=SECONDS_FOR_A_DOWNLOAD)
            complaint = done.stderr.decode(errors="replace")
        except subprocess.TimeoutExpired:
            complaint = f"Nothing came in {SECONDS_FOR_A_DOWNLOAD} seconds."
        if Path(folder, package.file).is_file():
            return Path(folder, package.file).read_bytes()
    last_lines = "".join(f"\n  {line}" for line in complaint.strip().splitlines()[-5:])
    raise ValueError(
        f"{tool} could not fetch {package.name} {package.version}. The first build with --python needs the "
        f"network: connect and try again, or build without --python. {tool} said:{last_lines}"
    )


def _npm(package: Package) -> list[str]:
    npm = shutil.which("npm")
    if npm is None:
        raise ValueError(
            "--python needs npm, to fetch Pyodide. Install Node.js, which comes with npm, from "
            "https://nodejs.org (on Debian or Ubuntu: apt install npm), or build without --python."
        )
    return [npm, "pack", f"{package.name}@{package.version}", "--ignore-scripts", "--fetch-retries=1"]


def _pip(package: Package) -> list[str]:
    if find_spec("pip") is None:
        raise ValueError(
            f"--python needs pip, to fetch {package.name}. Install it with `{sys.executable} -m ensurepip`, "
            "or build without --python."
        )
    options = ["--no-deps", "--only-binary=:all:", "--retries=2", "--disable-pip-version-check", *WHEELS_FOR]
    return [sys.executable, "-m", "pip", "download", *options, f"{package.name}=={package.version}"]
