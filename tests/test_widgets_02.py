import pytest
from using import UNUSUAL_MARKETS, keeps_its_promises, press, things, words

import ggism_lab as gl
from ggism_lab import widgets


def test_toggles_keep_their_promises():
    assert keeps_its_promises(lambda: widgets.RotationToggles(gl.example("many_optima"))) > 5


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_toggles_on_unusual_markets(name):
    assert keeps_its_promises(lambda: widgets.RotationToggles(UNUSUAL_MARKETS[name]), events=3)


def test_toggles_keep_the_set_closed(ten, x):
    widget = widgets.RotationToggles(ten)
    press(widget, "ρ3")
    assert widget.matching == x[5]
    press(widget, "ρ1")
    assert widget.matching == x[2] and "m4, m5, m8, m9 and m10 gained" in words(widget)
    press(widget, "x3")
    assert "eliminated ρ1, and put back ρ2" in words(widget)
    assert things(widget)["m4"].startswith("with w6 (choice 5)\nList: w7, w1")
