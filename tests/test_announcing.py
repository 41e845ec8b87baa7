"""What an organiser is told, against counts made from the lists."""

import re
from collections import Counter

import pytest

import ggism_lab as gl
from ggism_lab.announcing import ORDINALS, Score, announcement, cautions, verdict, with_true_ranks
from tests.helpers import brute_places
from tests.helpers.brute_places import rank

GINI = Score(gl.gini_weights, None, None)


def with_silent_hosts(students, places=1):
    hosts = dict.fromkeys("ABCD", [list(students)])
    return gl.Market(students, hosts, ("students", "projects"), dict.fromkeys(hosts, places))


@pytest.mark.parametrize("seed", range(30))
def test_the_counts_and_the_oversubscribed_hosts(seed):
    market = brute_places.small_market(seed, ties=False)
    pairs = brute_places.stable(market)[0]
    opening, *_, demand = announcement(gl.Matching(market, pairs))
    counts = Counter(
        ORDINALS[rank(market.men[s], pairs[s]) - 1] if s in pairs else "none" for s in market.men
    )
    told = {
        word: int(count) for count, word in re.findall(r"(\d+) (?:got )?(?:their )?(?!stud)(\w+)", opening)
    }
    assert Counter(told) == counts
    assert ("none was left out" in opening) == (counts["none"] == 0)
    excess = {
        h: sum(rank(market.men[s], h) == 1 for s in market.men) - c for h, c in market.capacities.items()
    }
    named = [excess[int(host)] for host in re.findall(r"(\d+) \(first choice", demand)]
    assert named == sorted((count for count in excess.values() if count > 0), reverse=True)[:3]


def test_late_and_unlisted_choices_are_counted_apart():
    same_list = gl.Market(*[dict.fromkeys(range(13), range(13))] * 2)
    assert (
        "1 their tenth, 3 a later one (at worst, choice 13) and none was left out"
        in announcement(gl.gale_shapley(same_list))[1]
    )
    market = with_silent_hosts({"Al": ["A"], "Bo": ["A"]}).with_unlisted_last()
    assert announcement(gl.solve(market).matching) == [
        "Of the 2 students, 1 got their first choice, 1 one that they had not listed and none was left out.",
        "Most over-subscribed: A (first choice of 2, for 1 place).",
    ]


@pytest.mark.parametrize("seed", range(20))
def test_after_a_lottery_the_ranks_and_the_bounds_are_true(seed):
    market = brute_places.tied_market(seed)
    solution = with_true_ranks(gl.solve(market.break_ties(seed)), market, seed, GINI)
    stable, pairs = brute_places.stable(market), dict(solution.matching.pairs)
    assert pairs in stable and solution.value == brute_places.value(market, pairs, gl.gini_weights)
    assert solution.most_placed >= max(map(len, stable))
    values = [
        brute_places.value(market, other, gl.gini_weights) for other in stable if len(other) == len(pairs)
    ]
    assert solution.lower_bound <= min(values)
    assert solution.optimal != market.has_ties
    assert (
        f"seed {seed}. Keeping the ties may place more" in verdict(solution, GINI, str)[0]
    ) == market.has_ties


def test_the_score_of_the_side_that_ranks_stands_beside_a_diluted_one():
    solution = gl.solve(with_silent_hosts({"Al": ["A", "B"], "Bo": ["A", "B"]}), seed=1)
    text = " ".join(verdict(solution, GINI, str))
    assert "GGI 1.4375 " in text  # (7·2 + 5 + 3 + 1) / 16
    assert "students alone have a GGI of 1.75." in text and "set scored to students" in text
    assert "alone" not in " ".join(verdict(solution, GINI._replace(scored="students"), str))
    assert "alone" not in " ".join(verdict(gl.solve(gl.example("project_class")), GINI, str))


def test_short_lists_are_warned_of_only_where_they_pay():
    def is_warned(market):
        return any("short list" in note for note in cautions(gl.solve(market, seed=0), str))

    uneven = with_silent_hosts({"Al": ["A"], "Bo": list("ABC"), "Cy": []})
    assert is_warned(uneven) and is_warned(gl.Market(uneven.women, uneven.men))
    assert not is_warned(with_silent_hosts({"Al": list("ABC"), "Bo": list("ABCD"), "Cy": []}))
    assert not is_warned(uneven.break_ties(0)) and not is_warned(uneven.with_unlisted_last())
