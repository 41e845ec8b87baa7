"""What `ggism-lab solve` prints for markets with places and ties."""

import json
import re

import pytest

from ggism_lab.cli import main

# A lottery that gives Al the lab leaves Bo or Cy out. Di can only be placed somewhere unlisted.
MARKET = {
    "students": {"Al": [["Lab", "Zoo"]], "Bo": ["Lab"], "Cy": ["Lab"], "Di": ["Zoo"]},
    "hosts": {"Lab": [["Al", "Bo", "Cy"]], "Zoo": ["Al", "Di"], "Farm": ["Di"]},
    "capacities": {"Lab": 2, "Farm": 3},
}


@pytest.fixture
def solve(tmp_path, capsys):
    path = tmp_path / "market.json"
    path.write_text(json.dumps(MARKET))

    def solve(*options):
        assert main(["solve", str(path), *options]) == 0
        return capsys.readouterr().out

    return solve


def test_the_text_is_grouped_by_host_and_compared_with_a_lottery(solve):
    text = solve("--scored", "students", "--weights", "utilitarian")
    assert re.findall(r"^\w+ +\d +(\w+) +\d$", text, re.MULTILINE) == ["Lab", "Lab", "Zoo"]
    assert "Free places: Farm (3)\n" in text and "Unplaced students: " in text
    assert "Placed 3 of 4. No stable matching places more." in text
    assert re.search(r"GGI 3 .students only; .* proven optimal", text)
    assert re.search(r"Lottery, students propose +3 +3 ", text)


def test_the_text_says_who_got_someone_unlisted(solve):
    text = solve("--unlisted", "last", "--weights", "utilitarian")
    assert "Placed 4 of 4" in text and "Free places: Farm (2)" in text
    assert "Got someone they had not listed, students: Di (Farm)\n" in text


def test_json(solve):
    summary = json.loads(solve("--format", "json", "--unlisted", "last", "--weights", "utilitarian"))
    assert [couple["names"] for couple in summary["couples"]] == [
        ["Bo", "Lab"],
        ["Cy", "Lab"],
        ["Al", "Zoo"],
        ["Di", "Farm"],
    ]
    assert (summary["ggi"], summary["most_placed"], summary["optimal"]) == (9, 4, True)
    assert summary["free_places"] == [{"name": "Farm", "places": 2}]
    assert summary["unlisted"] == [[["Di", "Farm"]], []]
    assert [rival["proposers"] for rival in summary["lottery"]] == ["students", "hosts"]
    assert all(rival["ggi"] >= 9 for rival in summary["lottery"])
