import pytest

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers import brute_force as brute
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, things, words


def test_toggles_keep_their_promises():
    keeps_its_promises(
        lambda: widgets.RotationToggles(gl.example("many_optima"), hides_lattice=True),
        ("ρ3", "you eliminated ρ1, ρ2 and ρ3"),
        ("Show the lattice", "This is x9"),
        ("x18", "From x9 to x18"),
    )


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_toggles_on_unusual_markets(name):
    assert stays_sound(lambda: widgets.RotationToggles(UNUSUAL_MARKETS[name]), events=3)


def test_toggles_keep_the_set_closed(ten, x):
    widget = widgets.RotationToggles(ten)
    press(widget, "ρ3")
    assert widget.matching == x[5]
    press(widget, "ρ1")
    assert widget.matching == x[2] and "m4, m5, m8, m9 and m10 gained" in words(widget)
    press(widget, "x3")
    assert "eliminated ρ1, and put back ρ2" in words(widget)
    assert things(widget)["m4"].startswith("with w6 (choice 5)\nList: w7, w1")


def test_a_hidden_lattice_waits_to_be_asked_for(ten):
    widget = widgets.RotationToggles(ten, hides_lattice=True)
    press(widget, "ρ1")
    assert "x5" not in widget.canvas.html
    press(widget, "Show the lattice")
    assert "x5" in things(widget) and "This is x3" in widget.canvas.html


def test_toggles_with_places():
    students = {1: ["x", "y"], 2: ["y", "x"], 3: ["x"]}
    widget = widgets.RotationToggles(gl.Market(students, {"x": [3, 2, 1], "y": [1, 2]}, capacities={"x": 2}))
    press(widget, "x2")
    assert widget.matching.pairs == {1: "y", 2: "x", 3: "x"} and "men 5, women 4" in widget.canvas.html


def test_the_finder_and_the_picker_keep_their_promises():
    six = gl.example("six_couples")
    keeps_its_promises(
        lambda: widgets.RotationFinder(six),
        ("Chen", "Chen's next woman is Kira"),
        ("Emil", "Chen and Emil form a rotation"),
        ("Eliminate", "You moved Chen to Kira"),
    )
    keeps_its_promises(
        lambda: widgets.RotationPicker(gl.gale_shapley(six)), ("Fred", "picked Fred"), ("Fred", "nobody yet")
    )


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_the_finder_on_unusual_markets(name):
    assert stays_sound(lambda: widgets.RotationFinder(UNUSUAL_MARKETS[name]), events=4)


def test_following_the_arrows_to_the_other_extreme():
    six = gl.example("six_couples")
    widget, stable = widgets.RotationFinder(six), brute.stable(six)
    for path, cycle in [
        ("Adam Bram Drew Fred", "Bram, Drew and Fred"),
        ("Fred Emil Chen", "Emil and Chen"),
        ("Drew Fred Bram", "Drew, Fred and Bram"),
        ("Chen Adam", "Chen and Adam"),
    ]:
        for man in path.split():
            assert "form a rotation" not in words(widget)
            press(widget, man)
        assert f"closes: {cycle} form" in words(widget)
        press(widget, "Eliminate")
        assert widget.matching.pairs in stable
    assert widget.matching == gl.gale_shapley(six, "women") and "No rotation is left" in words(widget)


def test_the_still_does_not_show_where_the_path_closes():
    widget = widgets.RotationFinder(gl.example("six_couples"))
    assert widget.view(widget.telling).words.endswith("Press Drew to go on.")


def test_a_path_ends_at_a_single_woman():
    men = {"Oli": ["Bea", "Dot", "Cleo"], "Pete": ["Cleo", "Bea"]}
    widget = widgets.RotationFinder(
        gl.Market(men, {"Bea": ["Pete", "Oli"], "Cleo": ["Oli", "Pete"], "Dot": ["Oli"]})
    )
    press(widget, "Pete")
    press(widget, "Oli")
    assert "Dot, who is single" in words(widget) and not widget.view(widget.state).buttons[0].is_enabled


def test_toggles_answer_ties_by_naming_the_way_out():
    with pytest.raises(ValueError, match="break_ties"):
        widgets.RotationToggles(gl.Market({"a": [["x", "y"]]}, {"x": ["a"], "y": ["a"]}))
