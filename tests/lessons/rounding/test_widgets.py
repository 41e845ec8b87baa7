import re
from fractions import Fraction
from itertools import combinations

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.widgets.lessons.rounding.factor_of_two import Threshold, _doubling, share_text
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, things, words

CLUB = gl.example("many_optima")
SKATERS = {"Abe": 3, "Sue": 10, "<img>": 6, "$x$": 4, "Ivo": 8}


def steep(rank):
    return (rank - 1) ** 2


MAKERS = {
    "point": lambda: widgets.FractionalPoint(gl.example("ten_couples")),
    "water": lambda: widgets.WaterLine(SKATERS),
    "threshold": lambda: widgets.ThresholdSlider(CLUB, disutility=steep),
    "doubling": lambda: widgets.DoublingProof(CLUB, "Ivo", "Sue"),
    "tight": widgets.TightInstance,
}


@pytest.mark.parametrize("name", MAKERS)
def test_they_keep_their_promises(name):
    assert keeps_its_promises(MAKERS[name], events=4) > 1


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_thresholds_on_unusual_markets(name):
    assert keeps_its_promises(lambda: widgets.ThresholdSlider(UNUSUAL_MARKETS[name]), events=2)


def test_the_point_finds_the_papers_relaxation(ten):
    widget = widgets.FractionalPoint(ten)
    assert "lower than" not in words(widget)
    widget.drag(("point",), 2 / 3, 2 / 3)
    assert "the GGI is 4.3125, which is lower than at any corner" in words(widget)
    widget.drag(("point",), 0.75, 0.75)
    assert "(3/4, 3/4), the sum is 64 and the GGI is 4.3075, which is the lowest" in words(widget)
    assert (things(widget)["m4"], things(widget)["w7"]) == ("disutility 4", "disutility 4.75")
    widget.drag(("point",), 1, 0)
    assert things(widget)["m4"] == "disutility 5" and things(widget)["m6"] == "disutility 1"


def test_the_square_needs_two_independent_rotations():
    with pytest.raises(ValueError, match="no arrow"):
        widgets.FractionalPoint(gl.example("three_couples"))


@pytest.mark.parametrize(("k", "lowest", "highest"), [(1, 8, 10), (2, 6, 8), (3, 4, 6)])
def test_the_bill_is_the_worst_k_just_between_two_values(k, lowest, highest):
    widget, worst = widgets.WaterLine(SKATERS), max(map(sum, combinations(SKATERS.values(), k)))
    for height in [step / 2 for step in range(21)]:
        told = widget.view(widget.start._replace(height=height, k=k)).words
        bill = float(re.search(r"That makes ([\d.]+),", told)[1])
        assert bill >= worst
        assert (bill == worst) == ("exactly" in told) == (lowest <= height <= highest)


@pytest.mark.parametrize(
    ("market", "disutility"), [(CLUB, steep), (CLUB, None), (gl.irving_leather(4), None)]
)
def test_every_threshold_agrees_with_the_labels_and_the_marks(market, disutility):
    widget = widgets.ThresholdSlider(market, disutility=disutility)
    for step in range(1, 101):
        [poset, _], [people] = widget.view(Threshold(step / 100)).rows
        labels, (_, values, _) = poset.plot.keywords["notes"], people.plot.args
        assert set(poset.plot.args[1]) == {r for r in labels if Fraction(labels[r]) >= Fraction(step, 100)}
        pairs = enumerate(zip(values, widget.relaxation.disutilities))
        assert people.plot.keywords["flagged"] == [i for i, (d, relaxed) in pairs if d > 2 * relaxed + 1e-6]


@pytest.mark.parametrize(
    ("share", "text"),
    [(0.5288, "0.529"), (0.52999, "0.52999"), (0.53001, "0.53001"), (0.5 - 1e-12, "0.5"), (0.0, "0")],
)
def test_a_share_is_never_rounded_across_a_threshold(share, text):
    assert share_text(share) == text


def test_thresholds_and_lemma_2():
    widget = MAKERS["threshold"]()
    assert "Nobody is above" in words(widget)
    widget.threshold.value = 0.53
    assert "Above their mark: Lea and Tess" in words(widget) and widget.canvas.html.count("&gt;35<") == 2
    widget.threshold.value = 0.01
    assert "Above their mark: Abe, Bo, Dev, Eli, Hugh and Ivo" in words(widget)


def test_the_pieces_add_up_and_stay_under_their_marks():
    relaxation = gl.relax(CLUB)
    rounded = relaxation.round()
    for person in range(20):
        last = _doubling(relaxation, person, is_man=person < 10)[-1]
        _, _, pieces, marks, *_ = last.rows[0][0].plot.args
        assert sum(pieces) == rounded.ranks[person]
        assert sum(marks) == pytest.approx(2 * relaxation.disutilities[person])
        assert all(piece <= mark for piece, mark in zip(pieces, marks))


def test_the_proof_steps_from_the_man_to_the_woman():
    widget = MAKERS["doubling"]()
    for _ in range(7):
        press(widget, "Next ▶")
    assert words(widget).endswith("Sue has 10.")
    with pytest.raises(ValueError, match="a man and a woman"):
        widgets.DoublingProof(CLUB, "Sue", "Ivo")


@pytest.mark.parametrize("epsilon", [0.02, 0.58, 0.98])
def test_the_tight_instance_follows_its_formula(epsilon):
    widget = widgets.TightInstance()
    widget.epsilon.value = epsilon
    assert f"{2 / (1 + epsilon):.2f} times" in words(widget)
