"""`ggism-lab` with no command: open the lessons in JupyterLab."""

import argparse
import contextlib
import json
import os
import subprocess
import sys
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir

from .. import resources
from .copying import WORKING_FOLDER, copy_lessons, create_if_missing

FIRST_LESSON = "notebooks/00_start_here.ipynb"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Give the parser the options of this command."""
    parser.set_defaults(run=run)
    add = parser.add_argument
    add(
        "--folder",
        type=Path,
        help=f"work in FOLDER, after copying the lessons that it lacks (default: {WORKING_FOLDER}, "
        "or the lessons of a git checkout themselves)",
    )
    add("--no-browser", action="store_true", help="print the address, and open no browser")
    add("--port", type=_port, help="the port on 127.0.0.1 (default: the first free one from 8888)")


def run(options: argparse.Namespace) -> int:
    """Open the lessons as the command's options say."""
    return open_lessons(options.folder, not options.no_browser, options.port)


def open_lessons(folder: Path | None, browser: bool, port: int | None) -> int:
    """Run JupyterLab on the lessons, until it is stopped.

    Parameters
    ----------
    folder
        Where to work. The lessons that it lacks are copied there first. None means a checkout's own
        lessons, or else `WORKING_FOLDER`.
    browser
        Whether to open a browser. The address is printed either way.
    port
        The port on 127.0.0.1, or None for the first free one from 8888.

    Returns
    -------
    int
        JupyterLab's exit status, on Windows. Elsewhere JupyterLab replaces this process, so nothing returns.
    """
    if folder is None and resources.IN_CHECKOUT:
        folder = resources.NOTEBOOKS.parent
    else:
        folder = (folder or Path(WORKING_FOLDER)).expanduser()
        print(copy_lessons(folder))
    print(f"Opening the lessons in {folder.resolve() / 'notebooks'}. Press Ctrl+C twice to stop.", flush=True)
    command = _jupyter_command(folder, browser, port)
    environment = _environment_without_news()
    if os.name == "posix":
        os.execve(command[0], command, environment)  # so that Ctrl+C and signals reach JupyterLab itself
    return wait_through_interrupts(subprocess.Popen(command, env=environment))


def wait_through_interrupts(server: subprocess.Popen[bytes]) -> int:
    """On Windows, Ctrl+C reaches both processes, and JupyterLab must be left to shut its kernels down."""
    while True:
        with contextlib.suppress(KeyboardInterrupt):
            return server.wait()


def _jupyter_command(folder: Path, browser: bool, port: int | None) -> list[str]:
    return [
        sys.executable,
        "-P",  # or a student's random.py in the current folder would replace Python's
        *["-m", "jupyterlab"],
        "--ip=127.0.0.1",
        "--allow-root",  # the usual user in a container
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}",
        *([] if browser else ["--no-browser"]),
        *([] if port is None else [f"--port={port}", "--ServerApp.port_retries=0"]),
    ]


def _environment_without_news() -> dict[str, str]:
    """JupyterLab opens with a question about news, and only a file of settings can answer it beforehand."""
    settings = Path(jupyter_data_dir(), "ggism-lab")
    quiet = {"@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False}}
    overrides = settings / "labconfig" / "default_setting_overrides.json"
    create_if_missing(overrides, json.dumps(quiet).encode())
    paths = [*filter(None, [os.environ.get("JUPYTER_CONFIG_PATH")]), str(settings)]
    return os.environ | {"JUPYTER_CONFIG_PATH": os.pathsep.join(paths)}


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise argparse.ArgumentTypeError(f"expected a number up to 65535, not {text!r}")
    return int(text)
