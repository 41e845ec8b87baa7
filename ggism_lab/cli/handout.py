"""The lessons and data as they are handed out, and how to tell an older copy from a student's edits."""

import hashlib
import json
from pathlib import Path
from typing import Any

from .. import resources

Notebook = dict[str, Any]

STAMP = "ggism_lab_version"  # in a copy's metadata, which editing and saving leave alone
# A data file has no room for a stamp. These are the digests of release 1.0's.
FIRST_DATA = {
    "3d98baeae2",
    "5b0cd5aa9d",
    "89235eb606",
    "46499d05fd",
    "a8b1f2dff6",
    "8a578c9123",
    "5effe77ad7",
    "2110c19c5d",
    "d79a9e42ae",
}


def lessons() -> list[Path]:
    """The package's own lessons, in order."""
    if found := sorted(resources.NOTEBOOKS.glob("*.ipynb")):
        return found
    raise ValueError(f"There are no lessons in {resources.NOTEBOOKS}. Install ggism-lab again.")


def files(solutions: bool) -> dict[str, bytes]:
    """The contents of a copy, by their paths in it."""
    contents = {f"data/{path.name}": path.read_bytes() for path in _data_files()}
    return contents | {f"notebooks/{path.name}": lesson(path, solutions) for path in lessons()}


def lesson(path: Path, solutions: bool) -> bytes:
    """A lesson as it is copied: stamped with its version, and perhaps without its solutions."""
    notebook = json.loads(path.read_bytes())
    notebook["metadata"][STAMP] = _version(notebook)
    notebook["cells"] = [cell for cell in notebook["cells"] if solutions or not is_solution(cell)]
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def solved_lessons(folder: Path) -> dict[str, bool]:
    """For each lesson that the folder has, whether it has solutions."""
    copies = {path.name: _read(folder / "notebooks" / path.name) for path in lessons()}
    return {name: any(map(is_solution, copy["cells"])) for name, copy in copies.items() if copy}


def outdated(folder: Path) -> list[str]:
    """The paths in a copy that have a newer version: data first, then lessons."""
    old_lessons = [path.name for path in lessons() if _is_older(folder / "notebooks" / path.name, path)]
    old_data = []
    for path in _data_files():
        copy, current = folder / "data" / path.name, digest(path.read_bytes())
        if copy.is_file() and (theirs := digest(copy.read_bytes())) != current:
            # An edited file may be of any version, so the lessons beside it decide.
            has_changed = current not in FIRST_DATA
            if theirs in FIRST_DATA or (has_changed and old_lessons):
                old_data.append(path.name)
    return [f"data/{name}" for name in old_data] + [f"notebooks/{name}" for name in old_lessons]


def digest(content: bytes) -> str:
    """Git on Windows may change the ends of lines, which makes no new version."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:10]


def _data_files() -> list[Path]:
    return sorted(resources.DATA.glob("[!.]*.*"))


def _is_older(copy_path: Path, current_path: Path) -> bool:
    copy, current = _read(copy_path), json.loads(current_path.read_bytes())
    if copy is None or copy_path.samefile(current_path):
        return False
    if STAMP in copy["metadata"]:
        return copy["metadata"][STAMP] != _version(current)
    # It is of release 1.0, or was copied by hand. A cell that a student has edited keeps its id.
    ids, texts = {cell.get("id") for cell in copy["cells"]}, set(map(text, copy["cells"]))
    cells = [cell for cell in current["cells"] if not is_solution(cell)]
    lacking = [cell for cell in cells if cell["id"] not in ids and text(cell) not in texts]
    return len(lacking) > len(cells) / 10


def _read(path: Path) -> Notebook | None:
    """None if the file is missing, or no longer a notebook."""
    try:
        notebook = json.loads(path.read_bytes())
        cells = [
            {**cell, "source": text(cell), "metadata": {**cell["metadata"]}} for cell in notebook["cells"]
        ]
        return {"cells": cells, "metadata": {**notebook["metadata"]}}
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _version(notebook: Notebook) -> str:
    return digest(json.dumps([text(cell) for cell in notebook["cells"]]).encode())


def text(cell: dict[str, Any]) -> str:
    """A cell's source, which a file may hold as one string or as a list of lines."""
    return "".join(cell["source"])


def is_solution(cell: dict[str, Any]) -> bool:
    """Whether this is a folded solution."""
    return cell.get("cell_type") == "markdown" and "solution" in cell["metadata"].get("tags", [])
