"""Find the exercises that the book's Python cannot serve, by trying each printed solution without scipy."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat

from ...copying import create_if_missing
from ..exercises import exercise_in
from .marking import NOT_HERE
from .packing import lab_files

# As worker.js does it, but for many answers.
PROGRAM = """
import sys
sys.path[:0] = sys.argv[1:]
import marking
marking.start()
for request in sys.stdin.readlines():
    print(marking.respond(request))
"""


def notebook_only(lessons: dict[str, bytes]) -> list[str]:
    """The numbers of the exercises whose solution or check needs a module that the book lacks."""
    requests = [request for lesson in lessons.values() for request in solutions(lesson)]
    numbers = []
    for request, verdict in zip(requests, _verdicts(requests), strict=True):
        if NOT_HERE in verdict:
            numbers.append(request["number"])
        elif not verdict.startswith("✓"):
            raise ValueError(f"The solution of {request['number']} fails in the book's Python. {verdict}")
    return numbers


def solutions(lesson: bytes) -> list[dict[str, Any]]:
    """For each printed solution, the arguments of `mark` for a student who has solved all before it."""
    requests, cells, waiting = [], [], None
    for cell in nbformat.reads(lesson.decode(), 4).cells:
        printed = re.search(r"```python\n(.*?)```", cell.source, re.S)
        if exercise := exercise_in(cell):
            waiting = exercise
        elif cell.cell_type == "code":
            cells.append(cell.source)
        elif waiting and printed and "solution" in cell.metadata.get("tags", []):
            about = {"number": waiting.number, "checked": waiting.checked}
            requests.append(about | {"code": printed[1], "cells": cells.copy()})
            cells.append(printed[1])
            waiting = None
    return requests


def _verdicts(requests: list[dict[str, Any]]) -> list[str]:
    with tempfile.TemporaryDirectory() as lab:
        for name, content in lab_files().items():
            create_if_missing(Path(lab, name), content)
        Path(lab, "notebooks").mkdir()
        command = [sys.executable, "-c", PROGRAM, lab, *sys.path]
        lines = "\n".join(map(json.dumps, requests))
        done = subprocess.run(
            command, input=lines, cwd=Path(lab, "notebooks"), capture_output=True, text=True
        )
    if done.returncode:
        raise ValueError(f"The checks could not be run as the book would run them:\n{done.stderr}")
    return [json.loads(line)["verdict"] for line in done.stdout.splitlines()]
