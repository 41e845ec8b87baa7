import base64
import html
import json
import re

import matplotlib.pyplot as plt
import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.exercises.lessons.own_market import _cut_lists
from ggism_lab.files import market_json
from tests.helpers.forms import as_xlsx
from tests.helpers.using import nasty_market, press, text, words

TUTORS, PUPILS = b"Name,1st,2nd\nAl,Bea,Cy\nBo,Cy,Bea\n", b"Name,1st,2nd\nBea,Bo,Al\nCy,Al,Bo\n"


@pytest.fixture
def mine():
    widget = widgets.OwnMarket()
    yield widget
    assert not widget.message.value


def upload(widget, **files):
    widget.handle([["upload", [f"{name}.csv" for name in files], list(map(memoryview, files.values()))]])


def downloads(widget):
    widget.tabs.selected_index = 4
    return list(map(base64.b64decode, re.findall(r'base64,([^"]*)"', widget.links.value)))


def test_it_starts_with_the_sample_and_saves_what_is_explored(mine):
    assert mine.market == gl.example("class_survey") and words(mine) == "Read 24 mentors and 24 students."
    before = downloads(mine)
    mine.tabs.selected_index = 3
    mine.explorer.q.value = 0
    after = downloads(mine)
    assert after[0] == gl.files.solution_csv(mine.explorer) != before[0]
    assert after[1] == market_json(mine.market).encode()


def test_the_lesson_runs_on_a_market_with_ties_and_places(mine):
    assert mine._repr_mimebundle_()[0]["image/png"]
    upload(mine, both=market_json(gl.example("project_class")).encode())
    cells = json.loads((gl.resources.NOTEBOOKS / "09_your_own_market.ipynb").read_bytes())["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    names = {"mine": mine}
    for source in [code[0], *code[2:5]]:
        exec(source, names)
    plt.close("all")
    assert mine.market.has_ties and names["market"].has_places and names["best"].optimal


def test_what_is_shown_belongs_to_the_boxes(mine):
    mine.boxes[0].value, mine.boxes[1].value = "Al: Bea, Cy, Bea\nBo: Cy\n\nBea: Al\nCy: Bo, Al", ""
    assert (
        "Al lists Bea twice" in words(mine)
        and "“Drop repeated choices”" in words(mine)
        and "--" not in words(mine)
    )
    assert downloads(mine) == []
    mine.tabs.selected_index = 2
    assert "Gale" not in mine.criteria.value
    mine.switches["drop_repeats"].value = True
    assert mine.market.men["Al"] == ("Bea", "Cy") and "Gale" in mine.criteria.value
    assert json.loads(downloads(mine)[1])["men"]["Al"] == ["Bea", "Cy"]
    press(mine, "Empty the boxes")
    assert downloads(mine) == [] and "empty" in mine.links.value


def test_a_side_at_a_time_and_then_a_correction(mine):
    upload(mine, tutors=TUTORS)
    assert "only one side" in words(mine) and mine.boxes[1].value == ""
    upload(mine, pupils=PUPILS.replace(b"Bea,Bo", b"Bea,Bob"))
    assert "Did they mean" in words(mine)
    upload(mine, pupils=PUPILS)
    assert mine.market.labels == ("tutors", "pupils") and mine.market.women["Bea"] == ("Bo", "Al")
    upload(mine, both=market_json(nasty_market()).encode())
    assert mine.market == nasty_market()
    for tab in range(5):
        mine.tabs.selected_index = tab
        assert "<img" not in mine.canvas.html + mine.check.value + mine.criteria.value + mine.links.value


def test_a_workbook_stays_out_of_the_boxes(mine):
    tables = {"x": TUTORS, "y": PUPILS}
    upload(mine, book=as_xlsx({k: [row.split(",") for row in v.decode().split()] for k, v in tables.items()}))
    assert list(mine.market.men) == ["Al", "Bo"] and "cannot be shown" in mine.boxes[0].value
    mine.tabs.selected_index = 1
    assert mine.plan.source.options == ("book.csv/x", "book.csv/y")
    mine.plan.parts["list_columns"].label = "remove 1st (2)"
    assert mine.market.men["Al"] == ("Cy",) and mine.market.women["Bea"] == ("Bo", "Al")


def test_too_large_an_upload_loses_nothing():
    mine = widgets.OwnMarket()
    mine.handle([["upload", ["big.csv"], []]])
    assert "8 MB" in mine.message.value and "gl.load" in mine.message.value and mine.state == mine.start


def test_the_line_of_python_repeats_the_reading(mine, tmp_path, monkeypatch):
    press(mine, "Try a form with marks")
    assert "“Cells hold” in tab 2" in words(mine)
    mine.tabs.selected_index = 1
    assert re.search("ignored.*name.*ranks.*Anouk", text(mine.plan.rows.value))
    mine.plan.parts["layout"].label = "scores"
    assert mine.market.men["Bilal"] == (("Bees", "Radio"), "Tides") and mine.market.capacities["Bees"] == 2
    mine.switches["break_ties"].value, mine.seed.value = True, 3
    monkeypatch.chdir(gl.resources.DATA)
    with pytest.warns(UserWarning, match="seed 3"):
        assert eval(html.unescape(re.search("<code>(.*)</code>", mine.check.value)[1])) == mine.market


def test_any_choice_in_a_drop_down_can_be_taken_back(mine):
    press(mine, "Try a form with marks")
    mine.tabs.selected_index, first = 1, words(mine)
    for control in mine.plan.parts.values():
        for index in range(len(control.options)):
            control.index = index
            assert not mine.message.value and "(--" not in mine.check.value
            control.index = 0
            assert words(mine) == first


@pytest.mark.parametrize("seed", range(6))
def test_the_cut_lists_of_exercise_4_against_brute_force(seed):
    market = gl.random_market(6, seed)
    matching, expected = gl.solve(market).matching, {}

    def partners(woman, told):
        lied = gl.Market(market.men, {**market.women, woman: told})
        return {dict(map(reversed, m.pairs.items())).get(woman) for m in gl.stable_matchings(lied)}

    for woman, honest in market.women.items():
        best = min(partners(woman, honest), key=honest.index)
        if matching.pairs[best] != woman:
            cuts = [honest[:n] for n in range(1, 7) if partners(woman, honest[:n]) == {best}]
            expected[woman] = list(cuts[-1])
    assert _cut_lists(market, matching) == expected


def test_the_misspelt_sample_is_refused_with_the_name_that_was_meant():
    widget = widgets.OwnMarket()
    press(widget, "Misspell a name")
    assert '"Sakia"' in words(widget) and 'mean "Saskia"' in words(widget)
