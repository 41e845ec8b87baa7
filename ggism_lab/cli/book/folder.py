"""Put a book in a folder that may hold other files, and touch none of those."""

import json
import os
import tempfile
from collections.abc import Collection
from pathlib import Path

from ...files.writing import write_whole
from ...tables import listed
from ..handout import digest

RECORD = ".ggism-book.json"  # the name and the digest of each file that a build wrote


def check_free(folder: Path, names: Collection[str]) -> dict[str, str]:
    """Refuse if anything is in the way of these files. Returns the earlier book's that are unchanged."""
    own = _unchanged(folder)
    taken = [name for name in names if os.path.lexists(folder / name) and name not in own]
    if taken:
        raise ValueError(
            f"The book would overwrite {listed(taken)} in {folder}, which it did not write or which "
            "changed since. Move them away, or choose another folder."
        )
    for path in [*_subfolders(folder, names), folder, *folder.parents]:
        if path.is_file() or path.is_symlink():
            raise ValueError(f"The book needs a folder at {path}, where there is a file or a link.")
    return own


def replace_book(folder: Path, files: dict[str, bytes]) -> None:
    """Everything is written aside first, so that a full disk leaves the earlier book whole."""
    own = check_free(folder, files)
    record = [(name, digest(content)) for name, content in files.items()]
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=folder) as drafts:
        for name, content in files.items():
            Path(drafts, Path(name).name).write_bytes(content)
        for subfolder in _subfolders(folder, files):
            subfolder.mkdir(exist_ok=True)
        # While files are being swapped, both versions count as the book's own.
        write_whole(folder / RECORD, json.dumps([*own.items(), *record]).encode())
        for name in files:
            Path(drafts, Path(name).name).replace(folder / name)
    for name in own.keys() - files.keys():
        (folder / name).unlink()
    for subfolder in _subfolders(folder, own):
        if not any(subfolder.iterdir()):
            subfolder.rmdir()
    write_whole(folder / RECORD, json.dumps(record).encode())


def _unchanged(folder: Path) -> dict[str, str]:
    """The files of the earlier book that are as it wrote them, with their digests."""
    try:
        record = json.loads((folder / RECORD).read_bytes()) if (folder / RECORD).exists() else []
        present = [(name, mark) for name, mark in record if _is_plain_file(folder / name)]
    except (ValueError, TypeError):
        raise ValueError(f"{folder / RECORD} is not a book's list of files. Choose another folder.") from None
    own = {name: mark for name, mark in present if digest((folder / name).read_bytes()) == mark}
    return {name: mark for name, mark in own.items() if (folder / name).is_relative_to(folder)}


def _subfolders(folder: Path, names: Collection[str]) -> list[Path]:
    return sorted({(folder / name).parent for name in names} - {folder})


def _is_plain_file(path: Path) -> bool:
    """A file that is reached through no link and no `..`."""
    return path.is_file() and path.resolve() == path
