import os
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from itertools import permutations
from types import SimpleNamespace

import pytest
from hypothesis import given, settings

import ggism_lab as gl
from ggism_lab.solvers.engine import child, clock, highs
from ggism_lab.solvers.solve import METHODS
from tests.helpers import brute_force as brute


def optimum(market, weights, disutility):
    return min(brute.value(market, pairs, weights, disutility) for pairs in brute.stable(market))


@given(brute.problems)
def test_exact_methods_agree_with_brute_force(problem):
    market, weights, disutility = problem
    least = optimum(*problem)
    for method in ["auto", "enumerate", "milp", "top_k"]:
        solution = gl.solve(market, weights, disutility, method)
        assert solution.optimal and not brute.blocking(market, solution.matching.pairs), method
        assert solution.value == solution.lower_bound == least, method
        assert solution.value == brute.value(market, solution.matching.pairs, weights, disutility), method
        assert isinstance(solution.value, int | Fraction), method


@settings(max_examples=25)
@given(brute.seeds)
def test_milp_agrees_with_enumeration_on_rich_markets(seed):
    market = brute.swapped(gl.irving_leather(8), seed % 40, seed)
    for weights in (gl.gini_weights, [5, 3, 3, 1], gl.geometric_weights(0.7)):
        exact, found = (
            gl.solve(market, weights, lambda r: r * r, method) for method in ("enumerate", "milp")
        )
        assert (found.value, found.optimal) == (exact.value, True)


@settings(max_examples=25)
@given(brute.seeds)
def test_milp_sees_differences_too_small_for_floats(seed):
    market = brute.swapped(gl.irving_leather(8), seed % 40, seed)
    weights = gl.geometric_weights(Fraction(1, 10**9))
    exact, found = (gl.solve(market, weights, method=method) for method in ("enumerate", "milp"))
    assert (found.value, found.optimal) == (exact.value, True)


def test_an_unsettled_doubt_is_not_called_optimal(ten, monkeypatch):
    monkeypatch.setattr("ggism_lab.solvers.level_counts.MOST_NEAR_TIES", 1)
    weights = [10**30 + 20 - i for i in range(20)]
    solution = gl.solve(ten, weights, method="milp")
    assert not solution.optimal
    assert solution.lower_bound < optimum(ten, weights, range(1, 11)) <= solution.value


@pytest.mark.parametrize(("n", "value"), [(16, "8.75"), (32, "16.75"), (64, "32.75")])
def test_auto_proves_irving_leather(n, value):
    solution = gl.solve(gl.irving_leather(n))
    assert (solution.value, solution.optimal, solution.method) == (Fraction(value), True, "milp")


@pytest.mark.parametrize("swaps", [60, 200])
def test_auto_proves_perturbed_copies(swaps):
    market = brute.swapped(gl.irving_leather(32), swaps)
    solution = gl.solve(market)
    assert solution.optimal and not brute.blocking(market, solution.matching.pairs)
    assert gl.relax(market).value <= solution.value <= gl.relax(market).best_rounding().value


def test_floats_in_give_a_float_out(ten):
    value = gl.solve(ten, [float(weight) for weight in gl.gini_weights(20)]).value
    assert isinstance(value, float) and value == pytest.approx(4.3925)


@pytest.mark.parametrize("method", METHODS)
def test_a_market_with_no_couple(method):
    solution = gl.solve(gl.Market({"Al": []}, {}), method=method)
    assert (dict(solution.matching.pairs), solution.value, solution.optimal) == ({}, 0, True)


@pytest.mark.parametrize(
    ("method", "limit"), [*((m, 0) for m in METHODS), ("enumerate", 0.2), ("top_k", 0.2)]
)
def test_the_time_limit_leaves_a_true_answer(method, limit):
    market = gl.irving_leather(32)
    solution = gl.solve(market, method=method, time_limit=limit)
    assert not solution.optimal and not brute.blocking(market, solution.matching.pairs)
    assert solution.lower_bound <= Fraction("16.75") <= solution.value
    assert solution.value == gl.ggi(solution.matching.ranks, gl.gini_weights)


def test_long_work_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(clock, "QUIET_SECONDS", 0)
    gl.solve(gl.irving_leather(8), method="enumerate", progress=False)
    assert capsys.readouterr().err == ""
    gl.solve(gl.irving_leather(8), method="enumerate")
    assert "Trying every stable matching: 0 s of at most 60" in capsys.readouterr().err


def test_the_child_process_gives_the_same_matching(monkeypatch):
    market = brute.swapped(gl.irving_leather(16), 30)
    here = gl.solve(market, method="milp")
    monkeypatch.setattr(highs, "MOST_VARIABLES_IN_A_TRY", 0)
    assert gl.solve(market, method="milp", time_limit=None) == here


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_an_interrupt_ends_the_solver(ten, monkeypatch):
    children, start = [], child.Popen

    def start_then_interrupt(*args, **options):
        children.append(start(*args, **options))
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        return children[-1]

    monkeypatch.setattr(highs, "MOST_VARIABLES_IN_A_TRY", 0)
    monkeypatch.setattr(child, "Popen", start_then_interrupt)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        gl.solve(gl.random_market(500), method="milp")
    signal.signal(signal.SIGINT, previous)
    assert children[0].returncode == -signal.SIGKILL
    assert gl.solve(ten).optimal


@pytest.mark.parametrize("method", ["milp", "rounding"])
def test_a_solver_failure_is_never_an_answer(ten, method, monkeypatch):
    monkeypatch.setattr(highs, "run", lambda *a, **k: SimpleNamespace(status=4, x=None, message="Trouble."))
    with pytest.raises(ValueError, match="The solver failed: Trouble"):
        gl.solve(ten, method=method)


def test_the_hash_seed_changes_nothing():
    program = (
        "import ggism_lab as gl; m = gl.irving_leather(8)\n"
        f"print([gl.solve(m, [2, 1], method=k).matching for k in {METHODS}], gl.utilitarian(m).matching)\n"
        "print(gl.rotation_poset(m).graph.edges)"
    )
    outputs = {
        subprocess.check_output([sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1


@given(brute.markets)
def test_the_worst_off_vectors_are_those_of_brute_force(market):
    tree, stable = gl.worst_off_tree(market), brute.stable(market)
    for k in range(1, min(3, 2 * len(stable[0])) + 1):
        expected = {}
        for pairs in stable:
            triples = [(market.men[m].index(w) + 1, m, w, True) for m, w in pairs.items()]
            triples += [(market.women[w].index(m) + 1, w, m, False) for m, w in pairs.items()]
            worst = sorted((triple[0] for triple in triples), reverse=True)[:k]
            for vector in permutations([triple for triple in triples if triple[0] >= worst[-1]], k):
                if [triple[0] for triple in vector] == worst:
                    expected.setdefault(vector, []).append(pairs)
        vectors = list(tree.vectors(k))
        found = {tuple((*t[:3], t.position < len(stable[0])) for t in vector): vector for vector in vectors}
        assert found.keys() == expected.keys() and len(vectors) == len(expected)
        assert all(tree.matching(vector).pairs in expected[key] for key, vector in found.items())


def test_the_papers_fifteen_vectors(ten):
    after_ten = [(7, f"w{w}", f"m{m}") for w, m in [(4, 6), (5, 7), (6, 5), (7, 4)]]
    fives = [(5, f"m{m}", f"w{w}") for m, w in [(4, 6), (5, 7), (6, 5), (7, 4), (8, 10), (9, 9), (10, 8)]]
    printed = {((10, "w10", "m9"), t) for t in after_ten + fives[:4]} | {((9, "w10", "m8"), t) for t in fives}
    assert {tuple(t[:3] for t in vector) for vector in gl.worst_off_tree(ten).vectors(2)} == printed
    assert gl.solve(ten, [100, 1], method="top_k").value == 9 * 100 + 5


def test_the_tree_takes_plain_triples():
    tree = gl.worst_off_tree(gl.example("many_optima"))
    for vector in tree.vectors(2):
        plain = [list(triple[:3]) for triple in vector]
        assert tree.find(plain) == vector and tree.rounds(plain, True) == tree.rounds(vector, True)
        for method in [tree.mandatory, tree.forbidden, tree.matching, tree.next_triples]:
            assert method(plain) == method(vector)
    with pytest.raises(ValueError, match=r"cannot come after \(10, 'Sue', 'Abe'\).*Tess"):
        tree.mandatory([(10, "Sue", "Abe"), (2, "Tess", "Finn")])


def test_a_plain_triple_that_fits_both_sides_is_refused():
    tree = gl.worst_off_tree(gl.Market({1: [1]}, {1: [1]}))
    with pytest.raises(ValueError, match="both a man and a woman"):
        tree.mandatory([(1, 1, 1)])
    leaf = next(tree.vectors(2))
    assert tree.find(leaf) == leaf
    with pytest.raises(ValueError, match="These can: none"):
        tree.find([*leaf, (1, 1, 1)])


def test_top_k_does_not_enumerate(monkeypatch):
    monkeypatch.delattr("ggism_lab.poset.RotationPoset.walk")
    solution = gl.solve(gl.irving_leather(32), [2, 1], method="top_k")
    assert (solution.value, solution.optimal) == (3 * 17, True)
