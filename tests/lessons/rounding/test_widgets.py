import re
from fractions import Fraction
from itertools import combinations, product

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.widgets.lessons.rounding.doubling import SHARES, THRESHOLDS, Attempt
from ggism_lab.widgets.lessons.rounding.factor_of_two import Threshold, share_text
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, things, words

CLUB = gl.example("many_optima")
SKATERS = {"Abe": 3, "Sue": 10, "<img>": 6, "$x$": 4, "Ivo": 8}


def steep(rank):
    return (rank - 1) ** 2


MAKERS = {
    "point": lambda: widgets.FractionalPoint(gl.example("ten_couples")),
    "water": lambda: widgets.WaterLine(SKATERS),
    "threshold": lambda: widgets.ThresholdSlider(CLUB, disutility=steep),
    "doubling": lambda: widgets.DoublingProof(CLUB, "Ivo", "Tess", steep),
    "game": lambda: widgets.DoublingGame(CLUB, "Abe", "Sue", steep),
    "tight": widgets.TightInstance,
}
CHANGES = {
    "point": [(["drag", "point", 0.75, 0.75], "the GGI is 4.3075")],
    "water": [(["drag", "line", 0, 7], "That makes 18"), (["set", "k", 1], "That makes 11")],
    "threshold": [(["set", "threshold", 0.53], "Above their mark: Lea and Tess")],
    "doubling": [("Next ▶", "Ivo: in the relaxation"), ("◀ Back", "what each rotation can add")],
    "game": [
        (["drag", "share.6", 0.5, 0], "Abe goes from 34 to 64, which is 1.88 times"),
        (["drag", "share.8", 0.6, 0], "Abe goes from 40 to 64"),
        (["set", "threshold", "0.7"], "Past the mark: Sue"),
    ],
    "tight": [(["set", "epsilon", 0.02], "1.96 times")],
}


@pytest.mark.parametrize("name", MAKERS)
def test_they_keep_their_promises(name):
    assert keeps_its_promises(MAKERS[name], *CHANGES[name]) > 1


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_thresholds_on_unusual_markets(name):
    assert stays_sound(lambda: widgets.ThresholdSlider(UNUSUAL_MARKETS[name]), events=2)


def test_names_stay_text_in_the_game():
    man, woman = "<img src=x onerror=alert(1)>", r"$\oops$"
    market = gl.Market({man: [woman, "b"], "a": ["b", woman]}, {woman: ["a", man], "b": [man, "a"]})
    assert stays_sound(lambda: widgets.DoublingGame(market, man, woman, steep)) > 1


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


@pytest.mark.parametrize("disutility", [steep, None])
def test_the_pieces_add_up_and_stay_under_their_marks(disutility):
    relaxation = gl.relax(CLUB, disutility=disutility)
    rounded, people = gl.disutilities(relaxation.round(), disutility), relaxation.round().people
    for man, woman in [(1, 11), (3, 14), (8, 17)]:
        views = widgets.DoublingProof(CLUB, people[man], people[woman], disutility).views
        for person, last in [(man, views[3]), (woman, views[7])]:
            _, _, pieces, marks, *_ = last.rows[0][0].plot.args
            assert sum(pieces) == rounded[person]
            assert sum(marks) == pytest.approx(2 * relaxation.disutilities[person])
            assert all(piece <= mark for piece, mark in zip(pieces, marks))


def test_the_claim_could_fail_on_the_proofs_example():
    for view in MAKERS["doubling"]().views[2::4]:
        _, outlines, _, marks, *_ = view.rows[0][0].plot.args
        assert sum(outlines) > 1.4 * sum(marks)


def test_the_game_is_lost_only_just_at_one_half_and_won_elsewhere():
    """The shares of ρ7 and ρ9 mix three matchings, in which Abe has rank 3, 9, 9 and Sue 10, 9, 2."""
    widget, worst, passed = MAKERS["game"](), {"Abe": 0, "Sue": 0}, set()
    for seventh, ninth, label in product(SHARES, SHARES, THRESHOLDS):
        if ninth > seventh:
            continue
        view = widget.view(Attempt((seventh, ninth), label))
        _, relaxed, rounded, title, _ = view.rows[1][0].plot.args
        chances = [1 - seventh, seventh - ninth, ninth]
        reached = (seventh >= THRESHOLDS[label]) + (ninth >= THRESHOLDS[label])
        for number, (name, ranks) in enumerate({"Abe": [3, 9, 9], "Sue": [10, 9, 2]}.items()):
            assert relaxed[number] == pytest.approx(sum(p * steep(r) for p, r in zip(chances, ranks)))
            assert rounded[number] == steep(ranks[reached])
            assert (name in title) == (rounded[number] > 2 * relaxed[number])
            passed |= {(label, name)} if name in title else set()
            if label == "½":
                worst[name] = max(worst[name], round(rounded[number] / relaxed[number], 2))
    assert worst == {"Abe": 1.88, "Sue": 1.94}  # as the lesson says
    assert passed == {("0.3", "Abe"), ("0.7", "Sue")}


def test_one_share_pushes_the_other_to_keep_the_arrow():
    widget = MAKERS["game"]()
    widget.drag(("share", 8), 0.9)
    assert widget.state.shares == (0.9, 0.9)
    widget.drag(("share", 8), 0.6)
    assert widget.state.shares == (0.9, 0.6)
    widget.drag(("share", 6), 0.1)
    assert widget.state.shares == (0.1, 0.1)
    with pytest.raises(ValueError, match="moved by 4"):
        widgets.DoublingGame(CLUB, "Ivo", "Sue")


def test_the_proof_steps_from_the_man_to_the_woman():
    widget = MAKERS["doubling"]()
    for _ in range(7):
        press(widget, "Next ▶")
    assert words(widget).endswith("Tess has 1.")
    with pytest.raises(ValueError, match="a man and a woman"):
        widgets.DoublingProof(CLUB, "Sue", "Ivo")


@pytest.mark.parametrize("epsilon", [0.02, 0.58, 0.98])
def test_the_tight_instance_follows_its_formula(epsilon):
    widget = widgets.TightInstance()
    widget.epsilon.value = epsilon
    assert f"{2 / (1 + epsilon):.2f} times" in words(widget)
