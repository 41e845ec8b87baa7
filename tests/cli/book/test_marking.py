"""What runs in the reader's browser, here run directly."""

import pytest

from ggism_lab.cli.book.python.marking import MOST_PRINTED, mark


def printed(code, *cells):
    return mark("0.1", code, "answer", list(cells))["printed"]


@pytest.mark.parametrize(
    "cells",
    [
        ["a = [1]", "a.append(2)\na[0] = 5\na += [3]"],
        ["a = {}", "for i in range(3):\n    a.setdefault(i, []).append(i)\ndel a[1]"],
        ["def f():\n    return g() + k", "def g():\n    return 1\nk = 2", "a = f()"],
        ["from math import inf, pi\nb, (a, c) = 1, (pi, 2)"],
        ["import os.path as p\nclass A:\n    x = p.sep\nb = A()\nb.x = 4\na = [b.x + i for i in range(2)]"],
        ["a = 1", "a = a + 1"],
    ],
)
def test_an_answer_sees_what_it_would_see_in_the_notebook(cells):
    notebook = {}
    exec("\n".join(cells), notebook)
    assert printed("a = a\nprint(a)", *cells) == f"{notebook['a']}\n"


def test_only_what_is_needed_is_run(tmp_path):
    touch = f"pathlib.Path({str(tmp_path / 'ran')!r}).touch()"
    cells = [
        "import pathlib\nk = 3\nprint('quiet')",
        f"{touch}\nanswer = {touch}\nlocal = {touch}",
        "def half(",
    ]
    code = "def f(local):\n    return pathlib and local + k\nanswer = f(1)\nprint(answer)"
    assert printed(code, *cells) == "4\n" and not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "code, words",
    [
        ("x = 1\nif x\n    pass", "Python cannot read your code: expected ':'\n  at line 2: if x"),
        ("x = 1\nreturn x", "'return' outside function\n  at line 2: return x"),
        ("def f():\n    return 1 / 0\nanswer = f()", "division by zero\n  at line 2: return 1 / 0"),
        ("raise SystemExit(3)", "SystemExit: 3\n  at line 1"),
        ("reply = 1", "looks for the name answer"),
        (
            "answer = b",
            "The cell that sets b could not be run. ModuleNotFoundError: No module named 'nowhere'",
        ),
    ],
)
def test_a_failure_names_its_cause(code, words):
    verdict = mark("0.1", code, "answer", ["from nowhere import a", "b = a"])["verdict"]
    assert verdict.startswith("✗") and words in verdict


def test_a_flood_of_print_is_cut():
    text = printed("for i in range(100_000):\n    print(i)")
    assert text.startswith("0\n1\n") and text.endswith("left out)") and len(text) < MOST_PRINTED + 50
