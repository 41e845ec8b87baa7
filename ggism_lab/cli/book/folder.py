"""Put a book in a folder that may hold other files, and touch none of those."""

import json
import os
import tempfile
from collections.abc import Iterable
from pathlib import Path

from ...files.writing import write_whole
from ...tables import listed
from ..handout import digest

RECORD = ".ggism-book.json"  # the name and the digest of each file that a build wrote


def check_free(folder: Path, names: Iterable[str]) -> dict[str, str]:
    """Refuse if anything is in the way of these files. Returns the earlier book's that are unchanged."""
    try:
        record = json.loads((folder / RECORD).read_bytes()) if (folder / RECORD).exists() else []
        present = [(name, mark) for name, mark in record if _is_plain_file(folder / name)]
    except (ValueError, TypeError):
        raise ValueError(f"{folder / RECORD} is not a book's list of files. Choose another folder.") from None
    own = {name: mark for name, mark in present if digest((folder / name).read_bytes()) == mark}
    own = {name: mark for name, mark in own.items() if (folder / name).is_relative_to(folder)}
    taken = [name for name in names if os.path.lexists(folder / name) and name not in own]
    if taken:
        raise ValueError(
            f"The book would overwrite {listed(taken)} in {folder}, which it did not write or which "
            "changed since. Move them away, or choose another folder."
        )
    for place in (folder / "notebooks", folder, *folder.parents):
        if place.is_file() or place.is_symlink():
            raise ValueError(f"The book needs a folder at {place}, where there is a file or a link.")
    return own


def replace_book(folder: Path, files: dict[str, bytes]) -> None:
    """Everything is written aside first, so that a full disk leaves the earlier book whole."""
    own = check_free(folder, files)
    record = [(name, digest(content)) for name, content in files.items()]
    (folder / "notebooks").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=folder) as drafts:
        for name, content in files.items():
            Path(drafts, Path(name).name).write_bytes(content)
        # While files are being swapped, both versions count as the book's own.
        write_whole(folder / RECORD, json.dumps([*own.items(), *record]).encode())
        for name in files:
            Path(drafts, Path(name).name).replace(folder / name)
    for name in own.keys() - files.keys():
        (folder / name).unlink()
    write_whole(folder / RECORD, json.dumps(record).encode())


def _is_plain_file(path: Path) -> bool:
    """A file that is reached through no link and no `..`."""
    return path.is_file() and path.resolve() == path
