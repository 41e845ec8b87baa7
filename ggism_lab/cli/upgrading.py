"""`ggism-lab upgrade`: bring a copy of the lessons up to date, and keep the student's files beside it."""

import argparse
import os
from itertools import count
from pathlib import Path

from .. import resources
from . import handout
from .copying import WORKING_FOLDER, create_if_missing, takes_solutions

ABOUT = "get the newer lessons and data, and keep your own versions beside them"


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=run)
    add = parser.add_argument
    add("target", metavar="FOLDER", type=Path, nargs="?", help=f"your copy (default: {WORKING_FOLDER})")
    add("--no-solutions", action="store_true", help="leave out the solutions, even if the copy has them")


def run(options: argparse.Namespace) -> int:
    named = options.target or options.folder
    folder = (named or Path(WORKING_FOLDER)).expanduser().resolve()
    if resources.IN_CHECKOUT and (named is None or folder == resources.NOTEBOOKS.parent):
        raise ValueError(
            "A git checkout gets its lessons from git. Copy the folder notebooks to keep your work, "
            "then run git stash and git pull. To upgrade a copy of the lessons, name its folder."
        )
    if not any((folder / "notebooks" / lesson.name).exists() for lesson in handout.lessons()):
        raise ValueError(f"{folder} is not a copy of the lessons. Name the folder that holds notebooks/.")
    old = handout.outdated(folder)
    for name, content in handout.files(takes_solutions(folder) and not options.no_solutions).items():
        if name in old:
            kept = _replace_and_keep(folder / name, content)
            print(f"Upgraded {name}. Yours is now {kept.name}.")
        elif create_if_missing(folder / name, content):
            print(f"Added {name}.")
    print(f"The lessons in {folder} are up to date.")
    return 0


def _replace_and_keep(path: Path, content: bytes) -> Path:
    """The old file stays in its folder, so that it still finds the student's other files."""
    endings = ("_earlier" if number == 1 else f"_earlier_{number}" for number in count(1))
    names = (path.with_stem(path.stem + ending) for ending in endings)
    kept = next(name for name in names if not os.path.lexists(name))
    path.rename(kept)
    try:
        create_if_missing(path, content)
    except BaseException:
        kept.rename(path)
        raise
    return kept
