"""Markets as JSON, and writing a file whole or not at all."""

import contextlib
import json
import os
import shutil
import uuid
from pathlib import Path

from ..market import Market, Name, Side, require_market
from .names import whole_number


def save(market: Market, path: str | os.PathLike[str]) -> None:
    """Write the market as JSON, which `load` reads back exactly.

    Parameters
    ----------
    market : Market
    path : str or path
        A file that exists is replaced whole or not at all, and keeps its permissions.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from ggism_lab import example, load
    >>> with TemporaryDirectory() as folder:
    ...     save(example("ten_couples"), Path(folder, "market.json"))
    ...     load(Path(folder, "market.json")) == example("ten_couples")
    True
    """
    write_whole(path, market_json(market).encode())


def market_json(market: Market) -> str:
    """The market as JSON, a line a person, which reads back as exactly the same market.

    Parameters
    ----------
    market : Market

    Returns
    -------
    str

    Examples
    --------
    >>> print(market_json(Market({"Al": ["Bea"]}, {"Bea": ["Al"]})))
    { "men": { "Al": ["Bea"] }, "women": { "Bea": ["Al"] } }
    """
    require_market(market)
    men, women = market.sides()
    # An object would lose the order of these two labels.
    is_reversed = [label.lower() for label in market.labels] == ["women", "men"]
    # The places have a key of their own, unless a label has taken it or two names would share a key in it.
    has_key = (
        market.has_places and "capacities" not in market.labels and len(set(map(str, women))) == len(women)
    )
    parts = [
        _side_json(men, women, is_object=not is_reversed, with_places=False),
        _side_json(women, men, is_object=True, with_places=market.has_places and not has_key),
    ]
    if has_key:
        lines = (f"\n  {_json(str(name))}: {places}" for name, places in market.capacities.items())
        parts.append(f' "capacities": {{{",".join(lines)}\n }}')
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _side_json(side: Side, other: Side, is_object: bool, with_places: bool) -> str:
    if side.has_ties:
        lists = [_json(side[name]) for name in side]
    else:
        texts = list(map(_json, other.names))
        lists = [f"[{', '.join(map(texts.__getitem__, choices.tolist()))}]" for choices in side.choices]
    if is_object and not with_places and _fits_an_object(side, other):
        lines = [f"\n  {_json(str(name))}: {given}" for name, given in zip(side, lists)]
        return f" {_json(side.label)}: {{{','.join(lines)}\n }}"
    if with_places:
        lists = [f'{given}, "capacity": {places}' for given, places in zip(lists, side.places)]
    lines = [f'\n  {{"name": {_json(name)}, "list": {given}}}' for name, given in zip(side, lists)]
    return f" {_json(side.label)}: [{','.join(lines)}\n ]"


def _fits_an_object(side: Side, other: Side) -> bool:
    """Keys are text. They read back as integers only if they all are, and the other side's lists show it."""
    if all(isinstance(name, str) for name in side):
        return True
    return all(whole_number(str(name)) == name for name in side) and any(map(len, other.choices))


def _json(value: Name | tuple) -> str:
    return json.dumps(value, ensure_ascii=False).encode("utf-8", "backslashreplace").decode()


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file as it was."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"Expected the path of a file, not a {type(path).__name__}.")
    target = Path(os.path.realpath(os.path.expanduser(path)))
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise ValueError(f"{path} is a folder or a device. Give the name of a file.")
        # The draft of a file that exists is private until it takes over that file's permissions.
        mode = 0o600 if target.exists() else 0o666
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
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
