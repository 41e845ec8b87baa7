import csv
import io
import json
import os

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import ggism_lab as gl
from ggism_lab.files import export, market_json, read, solution_csv

AWKWARD = [
    1,
    "1",
    2,
    "2",
    "1.0",
    -3,
    10**30,
    "",
    " ",
    "al",
    "Al",
    "Al ",
    "é",
    "e\u0301",
    "\ud800",
    "```",
    "quota",
]
NAMES = st.lists(st.sampled_from(AWKWARD) | st.text(max_size=3), unique=True, max_size=4)
LABELS = st.permutations(["men", "women", "Men ", "capacity", "capacities", "1"]).map(
    lambda labels: labels[:2]
)


@st.composite
def markets(draw):
    men, women = draw(NAMES), draw(NAMES)

    def lists(names, others):
        strict = {name: draw(st.permutations(others))[: draw(st.integers(0, 4))] for name in names}
        return {name: [c[:2], *c[2:]] if c and draw(st.booleans()) else c for name, c in strict.items()}

    places = {name: draw(st.sampled_from([0, 1, 2, 10**20])) for name in women} if draw(st.booleans()) else {}
    return gl.Market(lists(men, women), lists(women, men), labels=draw(LABELS), capacities=places)


@given(markets())
@example(gl.Market({"a": []}, {}, labels=["x", "capacities"]))
@example(gl.Market({"a": [1]}, {1: ["a"], "1": []}, capacities={1: 2, "1": 3}))
@example(gl.Market({"a": ["b"]}, {"b": ["a"]}, labels=["capacities", "x"], capacities={"b": 2}))
@example(gl.Market({}, {}))
@example(gl.Market({}, {}, labels=["women", "men"]))
@example(gl.Market({1: []}, {2: []}))
@example(gl.Market({1: [2], "3": []}, {2: [1]}))
@example(gl.Market({"Al": ["Bea"]}, {"Bea": []}, labels=["women", "men"]))
def test_any_market_comes_back_exactly(market):
    reading = read([("market.json", market_json(market).encode())])
    assert reading.market == market and reading.notes == reading.alarms
    assert [side.names for side in reading.market.sides()] == [side.names for side in market.sides()]


def test_save_writes_an_object_a_side(tmp_path):
    market = gl.Market({"Renée": [1]}, {1: ["Renée"], 2: []}, labels=["tutors", "rooms"])
    gl.save(market, tmp_path / "m.json")
    saved = json.loads((tmp_path / "m.json").read_bytes())
    assert saved == {"tutors": {"Renée": [1]}, "rooms": {"1": ["Renée"], "2": []}}
    assert gl.load(tmp_path / "m.json") == market


def test_the_saved_text_with_and_without_ties_and_places():
    men, women = {"Al": ["Bea", "Cy"]}, {"Bea": ["Al"], "Cy": []}
    plain = '{\n "men": {\n  "Al": ["Bea", "Cy"]\n },\n "women": {\n  "Bea": ["Al"],\n  "Cy": []\n }\n}\n'
    assert (
        market_json(gl.Market(men, women))
        == market_json(gl.Market(men, women, capacities={"Cy": 1}))
        == plain
    )
    saved = json.loads(market_json(gl.Market({"Al": [{"Bea", "Cy"}]}, women, capacities={"Bea": 2})))
    assert saved == {"men": {"Al": [["Bea", "Cy"]]}, "women": women, "capacities": {"Bea": 2, "Cy": 1}}


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such permissions")
def test_the_draft_of_a_private_file_is_private(tmp_path, monkeypatch, ten):
    modes, usual = [], os.umask(0o022)
    monkeypatch.setattr(os, "fsync", lambda descriptor: modes.append(os.fstat(descriptor).st_mode & 0o777))
    try:
        for name, mode in [("private.json", 0o600), ("shared.json", 0o664), ("new.json", None)]:
            if mode:
                (tmp_path / name).touch()
                (tmp_path / name).chmod(mode)
            gl.save(ten, tmp_path / name)
            assert (tmp_path / name).stat().st_mode & 0o777 == (mode or 0o644)
    finally:
        os.umask(usual)
    assert modes == [0o600, 0o600, 0o644]


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch, ten):
    def fail(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "m.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(ValueError, match="No space left"):
        gl.save(ten, tmp_path / "m.json")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("m.json", "old")]


@pytest.mark.parametrize("name", [".", "absent/m.json"])
def test_save_needs_a_place_for_a_file(tmp_path, ten, name):
    with pytest.raises(ValueError, match="folder"):
        gl.save(ten, tmp_path / name)


def test_the_export_suits_excel(tmp_path):
    men = {"=1+1": ["@x", 'Zoë, "Z"'], "-Bo": []}
    solution = gl.solve(gl.Market(men, {'Zoë, "Z"': ["=1+1"], "@x": []}, labels=["+a", "b"]))
    export(solution, tmp_path / "out.csv")
    data = (tmp_path / "out.csv").read_bytes()
    assert data == solution_csv(solution) and data.startswith(b"\xef\xbb\xbf") and data.endswith(b"\r\n")
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["'+a", "choice for +a", "b", "choice for b"],
        ["'=1+1", "2", 'Zoë, "Z"', "1"],
        ["'-Bo", "single", "", ""],
        ["", "", "'@x", "single"],
    ]
