"""Each reason that `explain` gives, against the definitions, on every stable matching of small markets."""

import math
import re
from collections import Counter

import pytest

import ggism_lab as gl
from tests.helpers import brute_places
from tests.helpers.brute_places import rank

WORDS = {
    "has no places": "no places",
    "did not list you": "unlisted",
    "rank higher than you": "higher",
    "no lower than you. They were indifferent": "equal",
}


def named(seed):
    """The helper's markets number both sides alike. Here a name tells its side."""
    market = brute_places.tied_market(seed) if seed % 3 else brute_places.small_market(seed, ties=False)

    def lists(side, own, other):
        return {f"{own}{p}": [[f"{other}{q}" for q in tie] for tie in side.ties(p)] for p in side}

    places = {f"H{host}": count for host, count in market.capacities.items()}
    return gl.Market(lists(market.men, "S", "H"), lists(market.women, "H", "S"), market.labels, places)


def true_reasons(market, pairs, person):
    lists, places = {**market.men, **market.women}, dict.fromkeys(market.men, 1) | dict(market.capacities)
    partners = {p: [a if b == p else b for a, b in pairs.items() if p in (a, b)] for p in lists}
    got = [rank(lists[person], partner) for partner in partners[person]]
    bar = math.inf if len(got) < places[person] else max(got, default=0)
    reasons = {}
    for choice in lists.keys() - partners[person]:
        if rank(lists[person], choice) < bar:
            mine, held = rank(lists[choice], person), [rank(lists[choice], p) for p in partners[choice]]
            if places[choice] == 0:
                reasons[choice] = "no places"
            elif mine == math.inf:
                reasons[choice] = "unlisted"
            else:
                assert len(held) == places[choice] and max(held) <= mine
                reasons[choice] = "equal" if mine in held else "higher"
    return reasons, partners[person]


def test_every_reason_is_true_and_names_nobody_of_the_same_side():
    seen = Counter()
    for seed in range(60):
        market = named(seed)
        for pairs in brute_places.stable(market)[:6]:
            solution = gl.Solution(gl.Matching(market, pairs), 0, 0, False, "by hand", seed=5)
            for person in [*market.men, *market.women]:
                text = gl.explain(solution, person)
                expected, partners = true_reasons(market, pairs, person)
                told = {}
                for position, choice, reason in re.findall(r"^Choice (\d+): (\w+) (.*)", text, re.MULTILINE):
                    (told[choice],) = [kind for words, kind in WORDS.items() if words in reason]
                    assert int(position) == rank({**market.men, **market.women}[person], choice)
                    assert ("the weights or the draw decided" in reason) == (told[choice] == "equal")
                assert told == expected, (seed, pairs, text)
                assert set(re.findall(r"\b[SH]\d", text.partition("\n")[0])) == {person, *partners}
                assert set(re.findall(rf"\b{person[0]}\d", text)) == {person}
                assert ("seed 5" in text) == ("equal" in expected.values())
                seen.update((person[0], kind) for kind in expected.values())
    assert len(seen) == 7  # every kind for both sides, but that a student always has a place to fill


def test_someone_unplaced_is_told_when_the_rows_decided():
    solution = gl.solve(gl.Market({"Al": ["Lab"], "Bo": ["Lab"]}, {"Lab": [["Al", "Bo"]]}))
    (loser,) = solution.matching.single_men
    text = gl.explain(solution, loser)
    assert text.startswith(f"{loser}: you got none of your choices.") and "order of the rows" in text


def test_someone_who_lost_to_a_short_list_is_told_that_the_number_placed_counts():
    market = gl.Market({"Al": ["Lab"], "Bo": ["Lab", "Zoo"]}, {"Lab": [["Al", "Bo"]], "Zoo": ["Bo"]})
    reason = gl.explain(gl.solve(market, seed=1), "Bo").splitlines()[1]
    assert reason.startswith("Choice 1: Lab") and "place as many as possible" in reason


def test_a_partner_who_was_not_listed_is_not_called_a_choice():
    market = gl.Market({"Al": ["Lab"], "Bo": ["Lab"]}, {"Lab": ["Al", "Bo"], "Zoo": []}).with_unlisted_last()
    assert gl.explain(gl.solve(market), "Bo").startswith("Bo: you got Zoo, not on your list.\nChoice 1: Lab")


def test_names_that_are_unknown_or_on_both_sides():
    solution = gl.solve(gl.Market({1: [2], 3: []}, {1: [], 2: [1]}, ("students", "hosts")))
    assert gl.explain(solution, 1, side="students").startswith("1: you got 2")
    assert gl.explain(solution, "1", side="hosts").startswith("1: you got none")
    for arguments, words in [((1,), "on both sides"), ((9,), "spelling"), ((3, "hosts"), "one of the hosts")]:
        with pytest.raises(ValueError, match=words):
            gl.explain(solution, *arguments)
    with pytest.raises(ValueError, match="Expected a Solution"):
        gl.explain(solution.matching, 2)


def test_no_reason_is_invented_for_a_matching_that_is_not_stable():
    market = gl.Market({"Al": ["Lab"]}, {"Lab": ["Al"]})
    with pytest.raises(ValueError, match="not stable"):
        gl.explain(gl.Solution(gl.Matching(market, {}), 0, 0, False, "by hand"), "Al")
