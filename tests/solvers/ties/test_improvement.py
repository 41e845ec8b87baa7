"""The fast method alone, with no integer program to cover for it."""

import numpy as np
import pytest

import ggism_lab as gl
from ggism_lab.solvers.engine.clock import Clock, OutOfTime
from ggism_lab.solvers.engine.driver import run_with_ties
from ggism_lab.solvers.ties import improvement, integer_program
from ggism_lab.solvers.ties.pairs import Pairs
from ggism_lab.solvers.ties.search import TieSearch
from tests.helpers import brute_places as brute
from tests.helpers import families


def search_of(market):
    return TieSearch(Pairs(market), gl.gini_weights, None, None, Clock())


@pytest.mark.parametrize("students_keep", [True, False])
def test_every_assignment_within_the_cutoffs_is_stable(students_keep, monkeypatch):
    """Brute force tries all that the assignment problem may choose from, and not only the cheapest."""
    monkeypatch.setattr(improvement, "_cheapest_assignment", lambda search, prices, *limits: limits)
    others = 0
    for seed in range(60):
        market = brute.tied_market(seed)
        search = search_of(market)
        if not search.placed:
            continue
        allowed, must_fill = improvement._best_within_cutoffs(search, search.chosen, students_keep)
        pairs, start = search.pairs, search.pairs.matching(search.chosen).pairs
        may_use = set(zip(pairs.students.person[allowed].tolist(), pairs.hosts.person[allowed].tolist()))
        within = []
        for couples in brute.assignments(market):
            filled = [student in couples for student in market.men]
            filled += [[*couples.values()].count(host) for host in market.women]
            if couples.items() <= may_use and (np.array(filled) == pairs.places)[must_fill].all():
                assert not brute.blocking(market, couples)
                within.append(couples)
        assert start in within
        others += len(within) - 1
    assert others > 50


@pytest.fixture(scope="module")
def stubborn():
    """A class in which the first starts miss the optimum, and what they find there."""
    search = search_of(families.survey(30, 10, 3, "mixed", 3))
    improvement.solve_by_improvement(search)
    return search.pairs.market, search.solution()


def test_shakes_find_what_the_starts_miss(stubborn, monkeypatch):
    monkeypatch.setattr(integer_program, "MOST_VARIABLES", 0)
    market, unshaken = stubborn
    shaken = gl.solve(market, time_limit=None)
    assert shaken.value < unshaken.value and not brute.blocking(market, shaken.matching.pairs)


def after_a_wait(market, seconds_gone, runs_out, starts=30):
    """The solution after a wait for the integer program, which begins when so many of 1,000 s are gone."""

    def method(search):
        improvement.solve_by_improvement(search)
        search.clock.limit = 1000
        search.clock._start -= seconds_gone
        for _ in range(starts):
            search.clock.while_waiting()
        if runs_out:
            raise OutOfTime

    return run_with_ties(search_of(market), method)


def test_spare_time_counts_only_if_the_program_runs_out_of_it(stubborn):
    market, first = stubborn
    better = after_a_wait(market, seconds_gone=600, runs_out=True)
    assert better.value < first.value and not brute.blocking(market, better.matching.pairs)
    assert after_a_wait(market, seconds_gone=600, runs_out=False) == first
    assert after_a_wait(market, seconds_gone=100, runs_out=True) == first


def test_what_is_found_in_spare_time_has_true_bounds(monkeypatch):
    monkeypatch.setattr(improvement, "solve_by_improvement", lambda search: None)
    larger = 0
    for seed in range(0, 50, 2):
        market = brute.tied_market(seed)
        solution, stable = (
            after_a_wait(market, seconds_gone=600, runs_out=True, starts=2),
            brute.stable(market),
        )
        pairs = solution.matching.pairs
        least = min(
            brute.value(market, other, gl.gini_weights) for other in stable if len(other) == len(pairs)
        )
        assert pairs in stable and solution.most_placed >= max(map(len, stable))
        assert solution.lower_bound <= least <= solution.value
        larger += len(pairs) > search_of(market).placed
    assert larger > 2
