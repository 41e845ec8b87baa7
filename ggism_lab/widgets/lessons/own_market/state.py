"""What is in lesson 09's boxes, and the market that it comes to."""

from dataclasses import replace
from typing import Any, NamedTuple

from .... import files
from ....files.opening import File
from ....files.report import Report

LARGEST_FILE_IN_A_BOX = 200_000
NO_FILE = ("", b"")


class State(NamedTuple):
    left: str = ""
    right: str = ""
    uploads: tuple[File, ...] = (NO_FILE, NO_FILE)  # what last filled each box
    places: File | None = None
    settings: tuple[tuple[tuple[str, str], Any], ...] = ()
    keep_last: bool = False
    drop_repeats: bool = False
    drop_unanswered: bool = False
    unlisted: bool = False
    break_ties: bool = False
    seed: int = 0


def _text_of(file: File) -> str:
    """What a box shows of a file. It cannot show a workbook, or text in another encoding."""
    name, content = file
    text = content[: LARGEST_FILE_IN_A_BOX + 1].decode("utf-8-sig", "replace")
    if len(content) > LARGEST_FILE_IN_A_BOX or "\ufffd" in text or "\0" in text:
        return f"({name} cannot be shown here, and is read as it is.)"
    return text.replace("\r\n", "\n").replace("\r", "\n")


def first_line(text: str) -> str:
    """The line by which a box is known to hold the same file still."""
    return text.partition("\n")[0]


def filled(state: State, new: list[File]) -> State:
    """The state with these files, at most two, in the boxes."""
    left, right = [*new, NO_FILE, NO_FILE][:2]
    return state._replace(left=_text_of(left), right=_text_of(right), uploads=(left, right))


def sources_of(state: State) -> list[File]:
    """A file's name can label its side, so a box keeps that name for as long as it keeps the first line."""
    sources = []
    for number, (text, file) in enumerate(zip([state.left, state.right], state.uploads), 1):
        if text.strip():
            name = (
                file[0] if file[0] and first_line(text) == first_line(_text_of(file)) else f"box {number}.txt"
            )
            sources.append(file if text == _text_of(file) else (name, text.encode(errors="replace")))
    return sources


def _options(state: State) -> dict[str, Any]:
    values: dict[str, Any] = {"keep_last": True, "drop_repeats": True, "drop_unanswered": True}
    values |= {"unlisted": "last", "break_ties": state.seed}
    options = {name: value for name, value in values.items() if getattr(state, name)}
    for (source, part), value in state.settings:
        if value is not None:
            options.setdefault(part, {})[source] = list(value) if isinstance(value, tuple) else value
    return options


def read_boxes(state: State) -> tuple[files.Reading | None, Report]:
    """What the boxes were read as, or None if they are empty or have a problem, and the reader's report."""
    if not sources_of(state):
        return None, Report()
    try:
        reading = files.read(sources_of(state), capacities=state.places, **_options(state))
    except files.FileError as error:
        return None, replace(error.report, problems=error.problems)
    return reading, reading.report


def line_of_python(state: State) -> str:
    """The call of `load` that reads the same market."""
    options = _options(state) | ({"capacities": state.places[0]} if state.places else {})
    arguments = [repr(name) for name, _ in sources_of(state)] + [f"{k}={v!r}" for k, v in options.items()]
    return f"gl.load({', '.join(arguments)})"
