"""Writing files, whole or not at all."""

import contextlib
import os
import shutil
import uuid
from pathlib import Path

from ..market import Market
from .json_layout import market_json


def save(market: Market, path: str | os.PathLike[str]) -> None:
    """Write the market as JSON, which `load` reads back exactly."""
    write_whole(path, market_json(market).encode())


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file as it was."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"Expected the path of a file, not a {type(path).__name__}.")
    target = Path(os.path.realpath(os.path.expanduser(path)))
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise ValueError(f"{path} is a folder or a device. Give the name of a file.")
        with open(draft, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise ValueError(
            f"{path} cannot be written: {error.strerror or error}. "
            "Check the folder, and close the file if it is open."
        ) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
