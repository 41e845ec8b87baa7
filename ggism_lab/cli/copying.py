"""`ggism-lab copy`: put the lessons and their data in a folder."""

import argparse
import json
from pathlib import Path
from typing import Any

from .. import resources
from ..tables import counted, listed

ABOUT = "copy the lessons and their data to a folder, overwriting nothing"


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
    lessons = sorted(resources.NOTEBOOKS.glob("*.ipynb"))
    if not lessons:
        raise ValueError(f"There are no lessons in {resources.NOTEBOOKS}. Install ggism-lab again.")
    files = {folder / "data" / path.name: path.read_bytes() for path in resources.DATA.glob("[!.]*.*")}
    for lesson in lessons:
        content = lesson.read_bytes()
        files[folder / "notebooks" / lesson.name] = content if solutions else _without_solutions(content)
    kept = [path for path, content in files.items() if not create_if_missing(path, content)]

    report = f"Copied {counted(len(files) - len(kept), 'file')} to {folder.resolve()}."
    if kept:
        report += f" Left {counted(len(kept), 'existing file')} untouched."
    if not solutions and (solved := [path.name for path in kept if _has_solutions(path)]):
        report += f"\nThere are still solutions in {listed(solved)}. Copy to a new folder to have none."
    return report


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


def _is_solution(cell: dict[str, Any]) -> bool:
    return cell["cell_type"] == "markdown" and "solution" in cell["metadata"].get("tags", [])


def _without_solutions(content: bytes) -> bytes:
    notebook = json.loads(content)
    notebook["cells"] = [cell for cell in notebook["cells"] if not _is_solution(cell)]
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _has_solutions(path: Path) -> bool:
    try:
        return any(map(_is_solution, json.loads(path.read_bytes())["cells"]))
    except (OSError, ValueError, KeyError, TypeError):  # data, or no longer a notebook
        return False
