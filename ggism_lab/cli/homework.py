"""The lessons as a course folder for nbgrader, which hands them out and marks them."""

import json
import re
from pathlib import Path
from typing import Any

from ..tables import counted
from . import handout

Cell = dict[str, Any]

POINTS = {"Warm-up": 1, "Exercise": 2, "In words": 2, "Build": 5}
CALL = re.compile(r"""^check\("(?P<number>[\d.]+)", (?P<name>\w+)\)\n?""", re.M)

KEEP_STUBS = 'c.ClearSolutions.code_stub = {"python": ""}'
CONFIG = f"""\
# nbgrader reads this file when you run it in this folder.
c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "ggism-lab"

# An answer's cell holds the lesson's own stub, and then the solution. Students get the stub alone.
{KEEP_STUBS}
c.ClearSolutions.text_stub = "*Double-click here, and write your answer.*"

# A cell that runs longer than this many seconds is interrupted, and the marking goes on.
c.Execute.timeout = 120
"""


def files() -> dict[str, bytes]:
    """The contents of a course, by their paths in it."""
    contents = {"nbgrader_config.py": CONFIG.encode()}
    for path in handout.lessons():
        text = json.dumps(assignment(path), indent=1, ensure_ascii=False) + "\n"
        contents[f"source/{path.stem}/{path.name}"] = text.encode()
    return contents


def keeps_stubs(folder: Path) -> bool:
    """Whether a course's configuration, which may be the instructor's own, leaves our stubs as they are."""
    return KEEP_STUBS.encode() in (folder / "nbgrader_config.py").read_bytes()


def assignment(path: Path) -> handout.Notebook:
    """A lesson with its solutions typed in, and with nbgrader's marks on its exercises."""
    notebook = json.loads(handout.lesson(path, solutions=True))
    given = [cell | {"source": handout.text(cell)} for cell in notebook["cells"]]
    prose = "\n".join(cell["source"] for cell in given)
    solutions = (cell["source"] for cell in given if handout.is_solution(cell))
    notebook["cells"] = []
    for cell in given:
        if cell["cell_type"] == "code":
            cell |= {"outputs": [], "execution_count": None}
            call = CALL.search(cell["source"])
            notebook["cells"] += _exercise(cell, call, next(solutions), prose) if call else [cell]
        elif "in-words" in cell["metadata"].get("tags", []):
            notebook["cells"] += [cell, _answer_in_words(cell, next(solutions))]
        elif not handout.is_solution(cell):
            # Each assignment has a folder of its own.
            cell["source"] = re.sub(r"\]\((\w+)\.ipynb", r"](../\1/\1.ipynb", cell["source"])
            notebook["cells"].append(cell)
    return notebook


def _exercise(stub: Cell, call: re.Match[str], solution: str, prose: str) -> list[Cell]:
    """The cell that the student fills in, and the locked cell that earns the marks."""
    number, name = call["number"], call["name"]
    kind = re.search(rf"\*\*{re.escape(number)} (Warm-up|Build)", prose)
    points = POINTS[kind[1] if kind else "Exercise"]
    code = re.findall(r"```python\n(.*?)```", solution, re.S)[0]
    label = number.replace(".", "_")

    answer = stub | {
        "source": CALL.sub("", stub["source"]).rstrip() + f"\n### BEGIN SOLUTION\n{code}### END SOLUTION",
        "metadata": {"nbgrader": _role(f"answer_{label}", solution=True)},
    }
    marking = [
        f"# Exercise {number} is worth {counted(points, 'mark')}. Run this cell to check your answer.",
        # Imported here, so that no other cell's failure costs these marks.
        "from ggism_lab.exercises import check",
        "",
        f'check("{number}", {name}, strict=True)',
        "### BEGIN HIDDEN TESTS",
        "from ggism_lab.exercises import mark",
        f'mark("{number}", {name})',
        "### END HIDDEN TESTS",
    ]
    # The tag lets Run All go on past an exercise that is not yet right.
    role = _role(f"marks_{label}", grade=True, locked=True, points=points)
    metadata = {"nbgrader": role, "tags": ["raises-exception"]}
    return [answer, stub | {"id": f"marks-{label}", "source": "\n".join(marking), "metadata": metadata}]


def _answer_in_words(question: Cell, solution: str) -> Cell:
    """The cell that the student writes in, which is marked by hand against the lesson's own answer."""
    model_answer = re.sub(r"<summary>.*?</summary>|</?details>", "", solution).strip()
    role = _role(f"words_{question['id']}", solution=True, grade=True, points=POINTS["In words"])
    source = f"### BEGIN SOLUTION\n{model_answer}\n### END SOLUTION"
    return question | {"id": f"words-{question['id']}", "source": source, "metadata": {"nbgrader": role}}


def _role(name: str, **set_apart: int) -> dict[str, Any]:
    """A cell's metadata in nbgrader's format."""
    plain = {"solution": False, "grade": False, "locked": False, "task": False, "schema_version": 3}
    return {"grade_id": name, **plain, **set_apart}
