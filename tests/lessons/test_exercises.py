"""Every check against the printed solution, the release's, and each topic's `answers.py`."""

import json
import re
from importlib import import_module
from itertools import count, pairwise, repeat
from pathlib import Path

import nbformat
import networkx as nx
import numpy as np
import pytest
from nbclient import NotebookClient

import ggism_lab as gl
from ggism_lab.exercises import CHECKS, UNSEEN, check, mark
from ggism_lab.exercises.checking import NOT_PRESSED, NOT_TRIED
from ggism_lab.poset import RotationPoset
from ggism_lab.resources import NOTEBOOKS
from tests.lessons import TOPICS

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))
CALL = re.compile(r"""^check\(["'](.+?)["'], (.+)\)""", re.M)
each_check = pytest.mark.parametrize("number", CHECKS)


def answers(number):
    return import_module(f"tests.lessons.{TOPICS[int(number.split('.')[0])]}.answers")


def printed_exercises():
    """Each exercise's number, what it checks, its sitting's set-up cell, its stub, and the cells after it."""
    for path in sorted(NOTEBOOKS.glob("*.ipynb")):
        cells = nbformat.read(path, 4).cells
        code = [(place, cell) for place, cell in enumerate(cells) if cell.cell_type == "code"]
        stubs = [(place, cell) for place, cell in code if CALL.search(cell.source)]
        assert len(stubs) >= 3, path.name
        for (place, stub), end in zip(stubs, [place for place, _ in stubs[1:]] + [None]):
            number, name = CALL.search(stub.source).groups()
            setups = [cell for at, cell in code if at < place and "setup" in cell.metadata.get("tags", [])]
            setup = setups[-1] if setups else code[0][1]
            yield pytest.param(number, name, setup.source, stub, cells[place + 1 : end], id=number)


@pytest.mark.parametrize("number, name, imports, stub, below", list(printed_exercises()))
def test_printed_solution_passes(number, name, imports, stub, below):
    is_on_a_picture = f"{name} = None" in stub.source
    assert stub.outputs[-1].text.strip() == (NOT_PRESSED if is_on_a_picture else NOT_TRIED)
    solution = next(cell.source for cell in below if "solution" in cell.metadata.get("tags", []))
    assert solution.startswith("<details>")
    scope = {}
    exec(imports, scope)
    exec(re.search(r"```python\n(.*?)```", solution, re.S)[1], scope)
    mark(number, scope[name])
    if callable(scope[name]) and number != "5.2":  # whose check tries every input that there is
        verdict = CHECKS[number](table_of_visible_cases(number, scope[name]), UNSEEN[number])
        assert "KeyError" in verdict


def table_of_visible_cases(number, solution):
    """A function that passes the student's check, and knows no other input."""
    known, is_learning = set(), True

    def look_up(rotations, *others):  # The check of 2.5 goes by the name of the first argument.
        case = key([rotations, *others])
        if is_learning:
            known.add(case)
        elif case not in known:
            raise KeyError(case)
        return solution(rotations, *others)

    check(number, look_up, strict=True)
    is_learning = False
    return look_up


def key(value):
    """An input as something to look up, with all of a market's lists and a graph's arrows."""
    if isinstance(value, list | tuple):
        return tuple(map(key, value))
    if isinstance(value, nx.Graph):
        return tuple(value.edges)
    return getattr(value, "market", value) if isinstance(value, gl.Market | RotationPoset) else repr(value)


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_picture_has_its_answers_cell_below_it(path):
    code = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    for above, cell in pairwise(["", *code, ""]):
        pictured = re.findall(r'for_exercise\("(\d+)\.(\d+)"\)', above)
        assert pictured == re.findall(r"^answer_(\d+)_(\d+) = None", cell, re.M)


def test_no_number_is_used_twice():
    numbers = [exercise.id for exercise in printed_exercises()]
    assert len(numbers) == len(set(numbers))


@each_check
def test_likely_wrong_answers_fail(number, monkeypatch):
    # Only to save time. The real limit stops a listing in the kernel below, and lets the right answers by.
    monkeypatch.setattr("ggism_lab.exercises.running.MOST_STEPS", 500_000)
    wrong = answers(number).WRONG[number]
    assert len(wrong) >= 3
    for place, (answer, words) in enumerate(wrong, 1):
        verdict = CHECKS[number](answer)
        assert verdict.startswith("✗") and words in verdict, (place, verdict)
        # A mistake in the test's own answer must not pass for a refusal.
        assert not re.search(r"raised (?!ValueError)", verdict) or "Error" in words, (place, verdict)


@each_check
def test_other_forms_pass(number):
    right = answers(number).RIGHT[number]
    assert len(right) >= 2
    for answer in right:
        mark(number, answer)


@each_check
def test_nonsense_is_turned_down_and_does_not_break_the_check(number, monkeypatch):
    monkeypatch.setattr("ggism_lab.exercises.values.MOST_ITEMS", 2000)  # Only to save time.
    values = ["what?", -7.5, [None], [[None], "a"], {"?": []}, {-1, "?"}, np.full((2, 2), np.nan), object()]
    functions = [lambda *_, value=value: value for value in values]
    functions += [lambda *_: 1 / 0, lambda *_: print(end=""), lambda *_: count(), lambda *_: repeat(count())]
    for answer in [*values, *functions, count()]:
        verdict = CHECKS[number](answer)
        assert verdict.startswith("✗"), verdict


def test_released_cells_in_a_real_kernel():
    expected = {"import ggism_lab as gl\nfrom ggism_lab.exercises import check\nprint('Ready')": "Ready"}
    for number, cells in RELEASED.items():
        expected |= {cells["stub"]: NOT_TRIED, cells["solution"]: "✓"}
        assert number in cells["stub"]
    expected |= {
        "def f(ranks):\n    ranks.sort()\n    return ranks[9]\ncheck('0.3', f)": "line 3: return ranks[9]",
        "def f(ranks):\n    sum(sorted(ranks)[-2:])\ncheck('0.3', f)": "without a `return`",
        "check('1.2', lambda market: len(list(gl.stable_matchings(market))) == 1)": "was stopped",
    }
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in expected])
    NotebookClient(notebook, timeout=None).execute()
    assert len(RELEASED) == 30
    for cell in notebook.cells:
        assert {output.name for output in cell.outputs} == {"stdout"}, cell.source
        assert expected[cell.source] in "".join(output.text for output in cell.outputs), cell.source
