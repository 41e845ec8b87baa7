import base64
import html
import json
import re

import matplotlib.pyplot as plt
import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.exercises.lessons.own_market import _cut_lists
from ggism_lab.files import market_json, solution_csv
from ggism_lab.files.report import Report
from ggism_lab.widgets.lessons.own_market.result import Reasons
from ggism_lab.widgets.lessons.own_market.widget import _worded
from tests.helpers.forms import as_xlsx
from tests.helpers.using import keeps_its_promises, nasty_market, press, text, words

TUTORS, PUPILS = b"Name,1st,2nd\nAl,Bea,Cy\nBo,Cy,Bea\n", b"Name,1st,2nd\nBea,Bo,Al\nCy,Al,Bo\n"


@pytest.fixture
def mine():
    widget = widgets.OwnMarket(seed=7)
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
    assert after[0] == solution_csv(gl.solve(mine.market, gl.minmax_weights, seed=7))
    assert before[0] == solution_csv(gl.solve(mine.market, seed=7)) != after[0]
    assert (
        after[2] == solution_csv(mine.solution, ranks=False)
        and mine.solution.matching == mine.explorer.matching
    )
    assert after[1] == market_json(mine.market).encode()


def test_the_lesson_runs_on_a_market_with_ties_and_places(mine):
    assert mine._repr_mimebundle_()[0]["image/png"]
    upload(mine, both=market_json(gl.example("project_class")).encode())
    cells = json.loads((gl.resources.NOTEBOOKS / "09_your_own_market.ipynb").read_bytes())["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    names = {"mine": mine}
    for source in [code[0], *code[3:7]]:
        exec(source, names)
    plt.close("all")
    assert mine.market.has_ties and names["market"].has_places and names["best"].optimal
    assert names["solution"].matching.market.has_ties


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


def alike(*students):
    lists = dict.fromkeys(students, ["A", "B"]), dict.fromkeys("AB", [students])
    return market_json(gl.Market(*lists, ("students", "hosts"))).encode()


def test_the_seed_decides_and_the_rows_do_not(mine):
    winners = []
    for seed in range(6):
        mine.seed.value = seed
        for order in [("Al", "Bo"), ("Bo", "Al")]:
            upload(mine, both=alike(*order))
            assert (
                downloads(mine)[2].endswith(f",{seed}\r\n".encode()) and f"seed {seed}." in mine.links.value
            )
            assert mine.solution.matching == gl.solve(mine.market, seed=seed).matching
            winners.append(mine.solution.matching.held["A"])
    assert winners[::2] == winners[1::2] and ["Al"] in winners and ["Bo"] in winners


def test_a_seed_is_picked_and_outlasts_a_sample():
    first, second = widgets.OwnMarket(), widgets.OwnMarket()
    seed = first.seed.value
    assert seed != second.seed.value or seed != widgets.OwnMarket().seed.value
    assert first.canvas.html == second.canvas.html  # which the book records
    press(first, "Empty the boxes")
    assert first.seed.value == first.state.seed == seed


def test_the_weights_outlast_a_new_seed(mine):
    upload(mine, both=alike("Al", "Bo"))
    mine.explorer.q.value = 0.3
    mine.seed.value = 8
    assert downloads(mine) and "q = 0.3" in mine.links.value


def test_after_lots_the_true_ranks_are_saved(mine):
    upload(mine, both=alike("Al", "Bo"))
    mine.switches["break_ties"].value = True
    matching, market, _ = downloads(mine)
    assert matching.count(b",1,7,7\r\n") == 2 and market == alike("Al", "Bo")
    assert "Keeping the ties may place more" in mine.links.value and "proven optimal" not in mine.links.value


def test_pressing_a_person_gives_their_reasons():
    solution = gl.solve(gl.example("project_class"), seed=1)
    changes = [(name, gl.explain(solution, name).replace("\n", "")) for name in ["Ben", "Robot"]]
    keeps_its_promises(lambda: Reasons(solution), *changes)


def test_an_alarm_stands_above_everything(mine):
    assert mine.children[0] is mine.alarm and not mine.alarm.value
    upload(mine, both=b'{"men": {"Al": ["Di"], "Bo": [], "Cy": []}, "women": {"Di": ["Al"]}}')
    assert "This looks wrong" in mine.alarm.value
    press(mine, "Put the sample back")
    assert not mine.alarm.value


def test_advice_with_a_value_names_the_control():
    for source in ["a.csv", "it's (1).csv"]:
        advice = _worded(Report().offer_setting("If so", "list_columns", source, [2, 3]) + " Then go on.")
        assert html.unescape(advice) == f" If so, use “Lists” in tab 2, set to 2, 3 for {source}. Then go on."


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
