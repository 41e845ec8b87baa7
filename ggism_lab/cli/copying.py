"""`ggism-lab copy`: put the lessons and their data in a folder."""

import argparse
import os
import shlex
from pathlib import Path
from subprocess import list2cmdline

from ..tables import counted, listed
from . import handout

ABOUT = "copy the lessons and their data to a folder, overwriting nothing"
WORKING_FOLDER = "~/ggism-lab-lessons"


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=run)
    add = parser.add_argument
    add("target", metavar="FOLDER", type=Path, help="made if it does not exist")
    add("--no-solutions", action="store_true", help="leave out the solutions of the exercises")


def run(options: argparse.Namespace) -> int:
    print(copy_lessons(options.target.expanduser(), solutions=not options.no_solutions))
    return 0


def copy_lessons(folder: Path, solutions: bool = True) -> str:
    """Copy the lessons and the data that the folder lacks, and say what happened."""
    with_solutions = solutions and takes_solutions(folder)
    files = handout.files(with_solutions)
    copied = [name for name, content in files.items() if create_if_missing(folder / name, content)]

    report = f"Copied {counted(len(copied), 'file')} to {folder.resolve()}."
    if len(copied) < len(files):
        report += f" Left {counted(len(files) - len(copied), 'existing file')} untouched."
    if solutions and not with_solutions and any(name.endswith(".ipynb") for name in copied):
        report += "\nThe new lessons have no solutions, like those already there."
    solved = [name for name, is_solved in handout.solved_lessons(folder).items() if is_solved]
    if solved and not solutions:
        report += f"\nThere are still solutions in {listed(solved)}. Copy to a new folder to have none."
    if old := [Path(name).name for name in handout.outdated(folder)]:
        report += f"\nThere is a newer version of {listed(old, len(old))}."
        quoted = list2cmdline([folder.resolve()]) if os.name == "nt" else shlex.quote(str(folder.resolve()))
        report += f"\nTo get it, and keep your own work beside it, run: ggism-lab upgrade {quoted}"
    return report


def takes_solutions(folder: Path) -> bool:
    """A copy that was made without solutions stays so."""
    solved = handout.solved_lessons(folder)
    return sum(solved.values()) >= len(solved) / 2


def create_if_missing(path: Path, content: bytes) -> bool:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with open(path, "xb") as stream:
            stream.write(content)
    except FileExistsError:
        return False
    except BaseException:
        # Half a lesson would pass for a student's work, and never be copied again.
        path.unlink(missing_ok=True)
        raise
    return True
