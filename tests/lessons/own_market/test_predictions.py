"""Each right answer of lesson 09, and what its prose says of the draws, against the mathematics."""

from collections import Counter
from itertools import permutations

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.files import FileError, read
from tests.helpers import brute_places

TASTE = ["Robot", "Game", "Maps", "Logic"]
HONEST = dict.fromkeys(["Al", "Bo", "Cy", "Di"], TASTE)


def right(name):
    return widgets.Predict("own_market", name).right.text


def small_class(lists):
    return gl.Market(lists, dict.fromkeys(TASTE, [list(lists)]))


def what_al_gets_in_the_optima(market):
    def merit(pairs):
        return -len(pairs), brute_places.value(market, pairs, gl.gini_weights)

    stable = brute_places.stable(market)
    best = min(map(merit, stable))
    return Counter(pairs.get("Al") for pairs in stable if merit(pairs) == best)


def test_a_misspelt_name_stops_the_reader():
    with pytest.raises(FileError, match="Saskia"):
        read([("typed", b"Ana: Sakia, Raj\nKim: Saskia, Raj\n\nSaskia: Ana, Kim\nRaj: Kim, Ana")])
    assert right("misspelt") == "Stop"


def test_with_no_seed_one_of_many_equal_matchings_always_wins():
    assert what_al_gets_in_the_optima(small_class(HONEST)) == dict.fromkeys(TASTE, 6)
    assert len({gl.solve(small_class(HONEST)).matching for _ in range(3)}) == 1
    assert right("same_lists") == "Every time, or never"


def test_a_short_list_always_wins_until_the_unlisted_are_put_last():
    sly = small_class(HONEST | {"Al": ["Robot"]})
    assert set(what_al_gets_in_the_optima(sly)) == {"Robot"} and right("short_list") == "Every time"
    assert set(what_al_gets_in_the_optima(sly.with_unlisted_last())) == {"Logic"}


def test_xena_gains_under_both_rules():
    dancers = gl.example("three_couples")
    truth = dancers.women["Xena"]
    for choose in [gl.gale_shapley, lambda market: gl.solve(market).matching]:
        lies = [told for length in (1, 2, 3) for told in permutations(truth, length)]
        got = {
            told: choose(gl.Market(dancers.men, {**dancers.women, "Xena": told})).held["Xena"]
            for told in lies
        }
        assert got[truth] != [truth[0]] and [truth[0]] in got.values()
    assert right("false_list") == "Under both rules"
