import re
from fractions import Fraction

import pytest

import ggism_lab as gl
from ggism_lab import plots, widgets
from tests.helpers import brute_force as brute
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, stays_sound, text, things, words

CLUB = gl.Pool(gl.example("many_optima"))


def sums_on_show(widget):
    """For each picture, its rows from top to bottom as (rank, weight, product), and its total."""
    for picture in widget.canvas.html.split("</svg>")[:-1]:
        found = re.findall(r", ([\d.]+)px\)[^>]*>(\d+) × ([\d.]+) = \s*([\d.]+)<", picture)
        rows = [row[1:] for row in sorted(tuple(map(float, row)) for row in found)]
        yield rows, float(re.search(r"GGI = ([\d.]+)", picture)[1])


def test_promises():
    keeps_its_promises(lambda: widgets.FirstExplorer(CLUB), (["set", "q", 0.55], "x5, the fairest"))


@pytest.mark.parametrize("q", [0.2, 0.55, 0.8])
def test_the_two_sums_are_the_two_least_scores(q):
    widget = widgets.FirstExplorer(CLUB)
    widget.q.value = q
    lines = [sorted(matching.ranks, reverse=True) for matching in gl.stable_matchings(CLUB.market)]
    scored = sorted((sum(rank * q**i for i, rank in enumerate(line)), line) for line in lines)
    shown = list(sums_on_show(widget))
    assert len(shown) == 2 and shown[0][1] < shown[1][1]
    for (rows, total), (score, line) in zip(shown, scored):
        assert total == pytest.approx(score, abs=0.006) and len(rows) == 20
        for i, (row, rank) in enumerate(zip(rows, line)):
            assert row == pytest.approx((rank, q**i, rank * q**i), abs=0.006)


def test_it_names_who_gains_and_who_loses():
    widget = widgets.FirstExplorer(CLUB)
    assert "x15" in words(widget) and "ρ" not in widget.canvas.html
    widget.q.value = 0.4
    gained, lost = re.search(r"from x15: (.*) gained; (.*) lost", words(widget)).groups()
    assert "Abe" in gained and "Sue" in lost and things(widget)["Sue"].startswith("with Abe (choice 10)")


def test_a_tie_and_a_single_matching_are_called_so():
    dancers = widgets.FirstExplorer(gl.example("three_couples"))
    dancers.q.value = 1
    assert [total for _, total in sums_on_show(dancers)] == [12, 12]
    assert "x2, just as fair" in text(dancers.canvas.html)
    assert len(brute.stable(UNUSUAL_MARKETS["singles"])) == 1
    assert "x1, the only one" in widgets.FirstExplorer(UNUSUAL_MARKETS["singles"]).canvas.html
    assert stays_sound(lambda: widgets.FirstExplorer(UNUSUAL_MARKETS["markup in names"]), events=2)


@pytest.mark.parametrize("weights", [[1, 1], [2, 1, 1, 1, 1, 1]])
def test_a_sum_refuses_weights_that_it_cannot_draw(weights):
    with pytest.raises(ValueError, match="Give 6 weights"):
        plots.weighted_sum(gl.gale_shapley(gl.example("three_couples")), weights)


def test_the_prediction_and_the_prose():
    winners = [CLUB.rank(gl.geometric_weights(Fraction(q, 100))).winners for q in range(101)]
    sues = [{CLUB.matching(index).women_ranks["Sue"] for index in tied} for tied in winners]
    assert CLUB.matching(winners[0][0]).women_ranks["Sue"] == 9 and sues[-1] == {2}
    assert widgets.Predict("start_here", "sue").right.text.startswith("q = 1")
    assert CLUB.matching(winners[-1][0]).ranks.count(10) == 2
    assert sues.index({10}) in (34, 35, 36) and sues.count({10}) > 50
    assert sum(CLUB.matching(index).pairs["Abe"] == "Sue" for index in range(len(CLUB))) == 14
