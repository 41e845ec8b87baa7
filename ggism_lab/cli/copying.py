"""`ggism-lab copy`: put the lessons and their data in a folder."""

import argparse
import os
import shlex
from pathlib import Path
from subprocess import list2cmdline

from ..tables import counted, listed
from . import handout, homework

ABOUT = "copy the lessons and their data to a folder, overwriting nothing"
WORKING_FOLDER = "~/ggism-lab-lessons"


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=run)
    parser.add_argument("target", metavar="FOLDER", type=Path, help="made if it does not exist")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--no-solutions", action="store_true", help="leave out the solutions of the exercises")
    either("--for-nbgrader", action="store_true", help="write a course folder, to set and mark homework")


def run(options: argparse.Namespace) -> int:
    folder = options.target.expanduser()
    print(copy_course(folder) if options.for_nbgrader else copy_lessons(folder, not options.no_solutions))
    return 0


def copy_course(folder: Path) -> str:
    """Write the files of an nbgrader course that the folder lacks, and say what happened."""
    copied, report = _copy(homework.files(), folder)
    if "nbgrader_config.py" not in copied and not homework.keeps_stubs(folder):
        report += f"\nAdd this to your nbgrader_config.py, or every stub will raise:\n{homework.KEEP_STUBS}"
    return (
        f"{report}\nIts source folder holds the solutions, so keep it from students. To set a lesson, "
        f"run this there:\n    nbgrader generate_assignment {handout.lessons()[0].stem}"
    )


def copy_lessons(folder: Path, solutions: bool = True) -> str:
    """Copy the lessons and the data that the folder lacks, and say what happened."""
    with_solutions = solutions and takes_solutions(folder)
    copied, report = _copy(handout.files(with_solutions), folder)
    if solutions and not with_solutions and any(name.endswith(".ipynb") for name in copied):
        report += "\nThe new lessons have no solutions, like those already there."
    solved = [name for name, is_solved in handout.solved_lessons(folder).items() if is_solved]
    if solved and not solutions:
        report += f"\nThere are still solutions in {listed(solved)}. Copy to a new folder to have none."
    if old := [Path(name).name for name in handout.outdated(folder)]:
        report += f"\nThere is a newer version of {listed(old, len(old))}."
        typed = list2cmdline([folder.resolve()]) if os.name == "nt" else shlex.quote(str(folder.resolve()))
        report += f"\nTo get it, and keep your own work beside it, run: ggism-lab upgrade {typed}"
    return report


def _copy(files: dict[str, bytes], folder: Path) -> tuple[list[str], str]:
    """The names of the files that were missing and are now written, and a sentence that counts them."""
    copied = [name for name, content in files.items() if create_if_missing(folder / name, content)]
    report = f"Copied {counted(len(copied), 'file')} to {folder.resolve()}."
    if len(copied) < len(files):
        report += f" Left {counted(len(files) - len(copied), 'existing file')} untouched."
    return copied, report


def takes_solutions(folder: Path) -> bool:
    """A copy that was made without solutions stays so."""
    solved = handout.solved_lessons(folder)
    return sum(solved.values()) >= len(solved) / 2


def create_if_missing(path: Path, content: bytes) -> bool:
    """Write a file whole, unless it exists. Returns whether it was written."""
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
