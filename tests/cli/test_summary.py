"""What `ggism-lab solve` prints for markets with places and ties."""

import json
import re
from itertools import permutations

import pytest

import ggism_lab as gl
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


def test_the_text_opens_with_what_to_announce(solve):
    assert solve().splitlines()[:2] == [
        "Of the 4 students, 3 got their first choice and 1 got none.",
        "Most over-subscribed: Lab (first choice of 3, for 2 places) "
        "and Zoo (first choice of 2, for 1 place).",
    ]


def test_every_output_holds_the_seed(solve, tmp_path):
    assert "with the seed 7." in solve("--seed", "7", "--post", str(tmp_path / "post.csv"))
    assert json.loads(solve("--seed", "7", "--format", "json"))["seed"] == 7
    assert json.loads(solve("--format", "json"))["seed"] is None
    for text in [solve("--seed", "7", "--format", "csv"), (tmp_path / "post.csv").read_text("utf-8-sig")]:
        header, *rows = text.splitlines()
        assert header.endswith(",seed") and rows and all(row.endswith(",7") for row in rows)


def test_the_list_to_post_gives_no_rank_away(solve, tmp_path):
    path = tmp_path / "market.json"
    for ranking in permutations(["Al", "Bo", "Cy"]):
        lists = {"students": dict.fromkeys(ranking, ["Lab"]) | {"Di": []}, "hosts": {"Lab": ranking}}
        path.write_text(json.dumps(lists | {"capacities": {"Lab": 3}}))
        solve("--post", str(tmp_path / "post.csv"))
        posted = (tmp_path / "post.csv").read_text("utf-8-sig").split()
        assert posted == ["students,hosts", "Al,Lab", "Bo,Lab", "Cy,Lab", "Di,(none)"]


def test_an_explanation_is_printed_alone(solve, tmp_path):
    explained = json.loads(solve("--seed", "7", "--explain", "Di", "--format", "json"))["explanation"]
    assert explained.startswith("Di: you got") and not re.search("Al|Bo|Cy", explained)
    assert solve("--seed", "7", "--explain", "Di") == explained
    assert solve("--seed", "7", "--explain", "Di", "--output", str(tmp_path / "all.csv")) == explained
    assert "Bo" in (tmp_path / "all.csv").read_text("utf-8-sig")


@pytest.mark.parametrize("more", [[], ["--drop-repeats"]])
def test_after_break_ties_only_true_ranks_are_reported(solve, more):
    text = solve("--break-ties", "1", *more)
    assert "with the seed 1. Keeping the ties may place more" in text and "leave out --break-ties" in text
    assert "optimal only for the lists of that one draw" in text and "proven optimal" not in text
    summary = json.loads(solve("--break-ties", "1", "--format", "json", *more))
    assert [couple["ranks"] for couple in summary["couples"] if "Lab" in couple["names"]] == [[1, 1], [1, 1]]
    assert not summary["optimal"] and summary["break_ties"] == {"seed": 1, "optimal_for_this_draw": True}
    assert len(summary["gale_shapley"]) == 2
    exported = solve("--break-ties", "1", "--format", "csv", *more)
    assert exported.count(",1,Lab,1,1\r\n") == 2 and "ties broken with seed" in exported


def test_the_notes_on_row_order_and_short_lists(tmp_path, capsys):
    students = {"Al": ["A", "B"], "Bo": ["A", "B"], "Cy": ["C"]}
    path = tmp_path / "market.json"
    path.write_text(json.dumps({"students": students, "hosts": dict.fromkeys("ABC", [list(students)])}))
    main(["solve", str(path)])
    out, err = capsys.readouterr()
    assert re.search("Note: .*(Al.*Bo|Bo.*Al).*--seed", err) and "A short list is an advantage" in err
    assert "set --scored to students" in out
    main(["solve", str(path), "--seed", "0"])
    assert "--seed" not in capsys.readouterr().err


def test_the_calls_of_both_releases(ten):
    from ggism_lab import summary as first_path
    from ggism_lab.cli.summary import Score

    weights, disutility = [3, 1], lambda rank: rank**2
    solution, score = gl.solve(ten, weights, disutility), Score(weights, disutility, None)
    for write in [first_path.as_text, first_path.as_json]:
        expected = write(solution, weights, disutility)
        assert expected == write(solution, weights=weights, disutility=disutility)
        assert expected == write(solution, score) == write(solution, score=score)
    rivals = json.loads(expected)["gale_shapley"]
    assert rivals[0]["ggi"] == gl.ggi([rank**2 for rank in gl.gale_shapley(ten).ranks], weights)
