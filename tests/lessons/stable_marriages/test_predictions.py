import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers import brute_force as brute

FOUR = gl.example("four_couples")


def right(name):
    return widgets.Predict("stable_marriages", name).right.text


def test_picking_in_turn():
    wife = {}
    for man, his in FOUR.men.items():
        wife[man] = next(woman for woman in his if woman not in wife.values())
    assert gl.blocking_pairs(FOUR, wife) == [("Ben", "Xena"), ("Dan", "Xena")]
    assert right("picking_in_turn") == "No: a man who picks later is in a blocking pair"


def test_shortlists():
    result = gl.gale_shapley(FOUR)
    his, hers = gl.shortlists(result)
    assert all(his[man][0] == woman and hers[woman][-1] == man for man, woman in result.pairs.items())
    assert any(len(shortlist) > 1 for shortlist in his.values())
    assert right("shortlists") == "First for every man, and last for every woman"


def test_insisting():
    assert all(wife["Ali"] != "Zoe" for wife in brute.stable(FOUR))
    assert gl.gale_shapley(FOUR, "women").men_ranks["Ali"] == 4
    assert right("insisting") == "No, however we pair them"


def test_max():
    market = gl.example("two_singles")
    stable = brute.stable(market)
    assert len(stable) > 1 and all("Max" not in wife for wife in stable)
    assert ("Oli", "Bea") in gl.blocking_pairs(
        market, {"Max": "Ada", "Ned": "Bea", "Oli": "Dot", "Pete": "Cleo"}
    )
    assert right("max") == "No: he is single in every stable matching"
