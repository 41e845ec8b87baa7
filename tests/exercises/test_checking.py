"""The kit that the exercises' checks are made with."""

import sys
import threading
from decimal import Decimal
from fractions import Fraction
from functools import partial

import networkx as nx
import numpy as np
import pytest

import ggism_lab as gl
from ggism_lab.exercises import CHECKS, check, running, samples
from ggism_lab.exercises.checking import NOT_PRESSED, NOT_TRIED, agreeing, judged, prediction, satisfying
from ggism_lab.exercises.values import plain, same

doubling = agreeing(lambda: zip([0, 2, 3]), lambda n: 2 * n, {"That squares.": lambda n: n * n})


@pytest.mark.parametrize(
    "answer, expected, is_same",
    [
        (Decimal("0.1"), Fraction(1, 10), True),
        (np.array(3), 3, True),
        (10**20 + 1, 10**20, False),
        (0.333, Fraction(1, 3), False),
        (float("nan"), 1, False),
        ("1", 1, False),
        ([[2, 3], [1, 2]], {(1, 2), (2, 3)}, True),
        (nx.DiGraph([(1, 2)]).edges, {(1, 2)}, True),
        ([(2, 1)], {(1, 2)}, False),
        ([1], {1, 2}, False),
        ([1, 2, 3], {1, 2}, False),
        ({1, 2}, [1, 2], False),
        ([[2, 1], []], {frozenset(), frozenset({1, 2})}, True),
        ({"a": [2, 1]}, {"a": {1, 2}}, True),
        ({"a": 1}, {"a": 2}, False),
    ],
)
def test_same(answer, expected, is_same):
    assert same(plain(answer), expected) == is_same


def test_matchings_and_rotations_compare(ten):
    poset = gl.rotation_poset(ten)
    assert same(plain([dict(m.pairs) for m in poset.matchings()]), set(poset.matchings()))
    assert same(plain(reversed(poset.rotations)), set(poset.rotations))
    assert not same(plain(poset.man_optimal), poset.woman_optimal)


def test_a_stub_is_told_from_a_forgotten_return():
    def stub(n):
        """Twice n."""
        ...

    def scaffold(n):
        twice = [n, n]  # noqa: F841
        return ...

    def forgetful(n):
        n *= 2

    def half_forgetful(n):
        if n < 3:
            return 2 * n
        return None

    assert doubling(stub) == doubling(scaffold) == NOT_TRIED
    assert "`return`" in doubling(forgetful)
    assert "n = 3" in doubling(half_forgetful) and "`return`" in doubling(half_forgetful)


def test_a_large_answer_is_laid_out_on_short_lines():
    men, women = ({name: list(side[name]) for name in side} for side in gl.random_market(8, 99).sides())
    never = satisfying(lambda: [[]], lambda result: "something else")
    as_market, as_dicts = never(lambda: gl.Market(men, women)), never(lambda: (men, women))
    assert ["m8", *men["m8"]] in [line.split() for line in as_market.splitlines()]
    assert repr((men, women)) in " ".join(as_dicts.split())
    assert max(map(len, [*as_market.splitlines(), *as_dicts.splitlines()])) < 110


def test_none_can_be_the_right_result():
    assert agreeing(lambda: zip([0, 1]), lambda n: n or None)(lambda n: n or None).startswith("✓")


def test_a_hint_needs_the_slip_on_every_input():
    verdict = "✗ Given n = 3\n  your function returned 9\n  It should be 6.\n  That squares."
    assert doubling(lambda n: n**2) == verdict
    lucky = agreeing(lambda: zip([1, 2]), lambda n: 0, {"That squares.": lambda n: n * n})
    assert "squares" not in lucky(lambda n: n)


def test_an_exception_is_shown_at_the_students_last_line():
    def helper(n):
        return nx.ancestors(nx.DiGraph(), n)

    verdict = doubling(lambda n: helper(n))
    assert "Your code raised NetworkXError" in verdict
    assert verdict.endswith(
        f"line {helper.__code__.co_firstlineno + 1}: return nx.ancestors(nx.DiGraph(), n)"
    )
    assert "1 was given" in doubling(lambda: 1 + len(""))
    assert "ZeroDivisionError" in doubling(lambda n: (1 / n for _ in range(2)))


def test_the_checks_own_failure_is_not_the_students():
    def broken(*_):
        raise KeyError("oops")

    checks = [
        judged(broken),
        prediction(broken, ""),
        satisfying(broken, broken),
        agreeing(lambda: [[1]], broken),
    ]
    for one in checks:
        assert one(abs).startswith("⚠ The check itself failed")


def test_endless_code_is_stopped_and_the_tracer_put_back(monkeypatch):
    def endless(n):
        while True:
            n += 1

    def swallows_everything(n):
        while True:
            try:  # noqa: SIM105
                gl.lorenz([n])
            except:  # noqa: E722
                pass

    def swallows_its_own_calls(n):
        while True:
            try:  # noqa: SIM105
                (lambda: n)()
            except:  # noqa: E722
                pass

    def never_yields(n):
        yield endless(n)

    before = sys.gettrace(), sys.getprofile()
    for limit in range(1000, 1040):
        monkeypatch.setattr(running, "MOST_STEPS", limit)
        for function in (endless, swallows_everything, swallows_its_own_calls, never_yields):
            assert "was stopped" in doubling(function)
    assert (sys.gettrace(), sys.getprofile()) == before and sys.exception() is None


@pytest.mark.filterwarnings("error")
def test_stopped_code_leaves_no_lock_held_and_no_exception_behind(monkeypatch):
    lock = threading.Lock()

    def endless(n):
        while True:
            with lock:
                any(gl.lorenz([n]) for _ in range(2))  # which leaves a generator to be closed

    for limit in range(1000, 1100):
        monkeypatch.setattr(running, "MOST_STEPS", limit)
        assert "was stopped" in doubling(endless)
        assert not lock.locked() and sys.exception() is None


def test_an_import_costs_no_steps(tmp_path, monkeypatch):
    (tmp_path / "long_to_import.py").write_text("for _ in range(5000):\n    pass\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(running, "MOST_STEPS", 1000)

    def imports(n):
        import long_to_import  # noqa: F401

        return 2 * n

    assert doubling(imports).startswith("✓")


def test_the_market_that_forbids_listing_has_over_a_million_matchings():
    poset = gl.rotation_poset(samples.too_many_to_list())
    assert len(poset.rotations) == 20 and not poset.graph.edges


def test_only_the_students_own_call_is_forbidden(ten):
    best = agreeing(lambda: [[ten]], gl.gale_shapley, without=[gl.gale_shapley])
    for cheat in (gl.gale_shapley, partial(gl.gale_shapley), lambda market: gl.gale_shapley(market).pairs):
        assert "calls gale_shapley" in best(cheat)
    assert best(lambda market: gl.rotation_poset(market).man_optimal).startswith("✓")


def test_an_answer_given_on_a_picture():
    pair = judged(
        lambda answer: None if same(answer, {"Al", "Cy"}) else "No.", {"They are wed.": {"Al", "Di"}}
    )
    assert pair(None) == NOT_PRESSED
    assert pair(("Cy", "Al")) == "✓ Correct."
    assert pair(("Al", "Di")) == "✗ No.\n  They are wed."
    assert pair(()) == "✗ No."


def test_a_complaint_in_a_sentence_follows_the_result_and_keeps_the_hint():
    def even(result, n):
        return f"Half of {result} is not whole." if result % 2 else None

    odd = {"Yours is always odd.": lambda result, n: None if result % 2 else "It is even."}
    assert satisfying(lambda: zip([1, 2]), even, odd)(lambda n: 2 * n + 1) == (
        "✗ Given n = 1\n  your function returned 3\n  Half of 3 is not whole.\n  Yours is always odd."
    )


def test_a_strict_check_raises_unless_the_answer_is_right(capsys, monkeypatch):
    def stub(n): ...

    monkeypatch.setitem(CHECKS, "twice", doubling)
    monkeypatch.setitem(CHECKS, "picture", judged(lambda answer: 1 / 0))
    for number, answer, verdict in [
        ("twice", stub, "Not tried yet"),
        ("twice", lambda n: n * n, "That squares"),
        ("picture", None, "Not tried yet"),
        ("picture", 1, "The check itself failed"),
    ]:
        with pytest.raises(AssertionError, match=verdict):
            check(number, answer, strict=True)
    check("twice", lambda n: n + n, strict=True)
    assert capsys.readouterr().out == "✓ Correct on all 3 inputs.\n"


def test_a_half_filled_prediction_and_an_unknown_number(capsys):
    check("1.1", [3, ..., ...])
    assert capsys.readouterr().out == "✗ Answer 2 is still to be filled in.\n"
    with pytest.raises(ValueError, match="as text"):
        check(1.1, [3, 10, 55])
