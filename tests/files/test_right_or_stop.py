"""Kinds of file that could be misread in silence, or refused for the wrong reason. All are invented."""

import io
import json
import re
import shlex
import warnings
import zipfile
from itertools import permutations
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.worksheet.formula import ArrayFormula

import ggism_lab as gl
from ggism_lab.cli import main
from ggism_lab.files import FileError, read
from ggism_lab.files.checks.alarms import alarms_of
from tests.helpers.forms import as_xlsx

A = "Name,Choice 1,Choice 2\nUma,Kiln,Loom\nVic,Loom,Kiln\nWes,Kiln,Mill\n"
B = "Name,Choice 1,Choice 2\nKiln,Uma,Wes\nLoom,Vic,Uma\nMill,Wes,\n"
SEATS = "Name,Places\nKiln,2\nLoom,1\nMill,1\n"
FIRST = {"Uma": ("Kiln", "Loom"), "Vic": ("Loom", "Kiln"), "Wes": ("Kiln", "Mill")}
SECOND = {"Kiln": ("Uma", "Wes"), "Loom": ("Vic", "Uma"), "Mill": ("Wes",)}


def texts(*contents, **options):
    files = [text if isinstance(text, bytes) else text.encode() for text in contents]
    return read(list(zip(["a.csv", "b.csv"], files)), **options)


def refusal(*contents, **options):
    with pytest.raises(FileError) as caught:
        texts(*contents, **options)
    return "\n".join(caught.value.problems)


def lists(reading):
    return tuple(map(dict, reading.market.sides()))


def workbook(**sheets):
    return as_xlsx({title: [line.split(",") for line in text.splitlines()] for title, text in sheets.items()})


def with_column(text, *cells):
    return "".join(f"{line},{cell}\n" for line, cell in zip(text.splitlines(), cells, strict=True))


def edited(data, *replacements):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            for old, new in replacements:
                part = part.replace(old, new)
            target.writestr(name, part)
    return result.getvalue()


GRID = "Name,Q [Kiln],Q [Loom],Q [Mill]\nUma,1,2,\nVic,2,1,\nWes,1,,2\n"


@pytest.mark.parametrize("heading", ["Lab_ID", "Projects", "List of topics", "Name of the workshop"])
def test_a_heading_over_a_lone_column(heading):
    assert list(texts(A, f"{heading}\nKiln\nLoom\nMill").market.women) == list(SECOND)


def test_a_first_name_that_nobody_lists_may_be_a_heading():
    assert 'nobody lists "Werkstatt"' in refusal(A, "Werkstatt\nKiln\nLoom\nMill")
    assert len(texts(A, "Werkstatt\nKiln\nLoom\nMill", header_line={"b.csv": 1}).market.women) == 3
    assert "header_line (--header-line) to 0" in refusal(A, "Oven\nKiln\nLoom\nMill")
    assert len(texts(A, "Oven\nKiln\nLoom\nMill", header_line={"b.csv": 0}).market.women) == 4
    assert list(texts("Uma: Lab 2", "Lab 1\nLab 2").market.women) == ["Lab 1", "Lab 2"]


def test_a_title_and_a_heading_get_no_advice_that_skips_only_one():
    assert "--header-line b.csv" not in refusal(A, "Summer\nWerkstatt\nKiln\nLoom\nMill")


def test_dashes_do_not_show_which_way_a_grid_lies():
    grid = ",Kiln,Loom\nUma,1,2\nVic,2,1\nWes,-,-"
    assert "the same way round" in texts(grid, grid.replace("-", "")).warnings[0]


def test_a_row_of_places_is_no_person():
    assert "a row of places" in refusal(GRID + "Capacity,2,1,1", B)


def test_room_numbers_are_not_taken_for_places_in_silence():
    assert 'took "Room" for the places' in texts(A, "Name,Room\nKiln,101\nLoom,204\nMill,310").warnings[0]


def test_first_and_last_name_in_one_column():
    assert lists(texts(A.replace("Name", "First and last name"), SEATS))[0] == FIRST


@pytest.mark.parametrize(
    "places",
    [
        "2;Kiln\n1;Loom\n1;Mill",
        "3,Oven\n2,Kiln\n1,Loom\n1,Mill",
        "3,Oven,Yo\n2,Kiln,Zed\n1,Loom,Xi\n1,Mill,Qu",
    ],
)
def test_places_before_names_under_no_header(places):
    market = texts(A, capacities=("c.csv", places.encode())).market
    assert len(market.women) == len(places.splitlines()) and market.capacities["Kiln"] == 2


def test_someone_who_was_taken_for_a_heading_is_never_dropped():
    found = refusal(A, "Kiln\nLoom\nMill", header_line=1, drop_unanswered=True)
    assert '"Kiln" is listed' in found and "--header-line b.csv=0" in found


@pytest.mark.parametrize("cells", [["1st", "2nd"], ["Keen", "Willing"]])
def test_an_optional_column_does_not_hide_a_grid(cells):
    grid = GRID.replace(",1", f",{cells[0]}").replace(",2", f",{cells[1]}")
    form = with_column(grid, "Buddy for choice 1", "Mill", "", "")
    found = refusal(form, B)
    assert "Q [Kiln]" in found and "--list-columns a.csv=2,3,4" in found
    assert lists(texts(form, B, list_columns={"a.csv": [2, 3, 4]}, words=cells)) == (FIRST, SECOND)


@pytest.mark.parametrize(
    "rows, advice",
    [
        (["Name,Labs wanted,Labs visited", "Uma,Kiln;Loom,Mill", "Vic,Loom;Kiln,", "Wes,Kiln;Mill,"], "2"),
        (["Name,Labs visited,Labs wanted", "Uma,Mill,Kiln;Loom", "Vic,,Loom;Kiln", "Wes,,Kiln;Mill"], "3"),
        (["Name,Lab 1,Lab 2,Lab visited", "Uma,Kiln,Loom,Kiln", "Vic,Loom,Kiln,", "Wes,Kiln,Mill,"], "2,3"),
    ],
)
def test_an_optional_column_that_is_headed_like_the_lists(rows, advice):
    form = "\n".join(rows)
    assert f"--list-columns a.csv={advice})" in refusal(form, B, drop_repeats=True)
    assert lists(texts(form, B, list_columns={"a.csv": json.loads(f"[{advice}]")})) == (FIRST, SECOND)


def test_an_optional_column_is_not_the_list_of_someone_who_gave_none():
    heading = "Helper for your first choice (optional)"
    assert "a.csv=2,3)" in refusal(with_column(f"{A}Xan,,", heading, "", "", "", "Mill"), B)
    assert "b.csv=0)" in refusal(A, with_column(SEATS, heading, "", "", ""))


def test_a_repeat_in_an_unnumbered_column_is_not_offered_dropping():
    form = with_column(A.replace("Choice", "Lab"), "Lab visited", "Kiln", "Mill", "")
    assert "Kiln twice" in refusal(form, B) and "drop_repeats" not in refusal(form, B)
    assert lists(texts(form, B, drop_repeats=True))[0]["Vic"] == ("Loom", "Kiln", "Mill")


@pytest.mark.parametrize("heading", ["Places", "Benches"])
def test_last_years_partners_are_no_lists(heading):
    last_year = "Who,Last year\nKiln,Uma\nLoom,Vic\nMill,Wes"
    book = workbook(now=SEATS.replace("Places", heading), then=last_year)
    assert '"Last year" has one name a row' in refusal(A, book)
    assert texts(A, book, list_columns={"then": [2]}).market.women["Mill"] == ("Wes",)


def test_a_grid_of_yes_and_no_beside_choices():
    form = with_column(f"{A}Xan,,", "Met [Kiln],Met [Loom],Met [Mill]", *["Yes,No,No", "No,Yes,No"] * 2)
    assert "--list-columns a.csv=2,3)" in refusal(form, B)
    assert lists(texts(form, B, list_columns={"a.csv": [2, 3]})) == (FIRST | {"Xan": ()}, SECOND)


def test_columns_set_for_every_file_cut_no_list_short_in_silence():
    longer = with_column(B, "Choice 3", "Vic", "", "")
    assert 'b.csv: ignored "Choice 3"' in texts(A, longer, list_columns=[2, 3]).warnings[0]
    assert not texts(A, longer, list_columns={"b.csv": [2, 3]}).warnings


def test_the_advice_in_a_warning_is_tried():
    (warning,) = texts(A, with_column(B, "Posts", 2, 1, "0.5")).warnings
    assert "may be the places" in warning and "b.csv=" not in warning


def test_a_grid_that_only_repeats_the_lists_is_ignored():
    both = [f"{a},{grid.partition(',')[2]}" for a, grid in zip(A.splitlines(), GRID.splitlines())]
    assert lists(texts("\n".join(both), B)) == (FIRST, SECOND)
    assert "ignored" in refusal("\n".join(both).replace("Loom,1,2", "Loom,2,1"), B)


def test_lists_in_the_file_of_places_are_not_ignored():
    places = ("c.csv", with_column(B, "Places", 2, 1, 1).encode())
    assert '"Choice 1"' in refusal(A, capacities=places)
    assert lists(texts(A, capacities=places, list_columns={"c.csv": [2, 3]})) == (FIRST, SECOND)


def test_a_sheet_that_could_hold_lists_is_not_skipped():
    assert 'sheet "late", row 1' in refusal(workbook(a=A, b=B, late="Uma: Mill; Loom"))
    assert lists(texts(workbook(a=A, b=B, mail="Name,Email\nUma,u@example.org"))) == (FIRST, SECOND)


def test_two_sheets_of_the_same_people():
    assert "hold the same people" in refusal(workbook(raw=A, tidy=GRID), SEATS)


def test_a_column_of_owners_is_no_list():
    book = workbook(a=A, b=B, Rooms=with_column(SEATS, "Keeper", *["Mx Yo"] * 3), Staff="Name\nMx Yo")
    assert "--list-columns Rooms=0" in refusal(book)
    assert texts(book, list_columns={"Rooms": 0}).market.capacities["Kiln"] == 2


@pytest.mark.parametrize("options", [{}, {"places_column": {"b.csv": 3}, "drop_unanswered": True}])
def test_two_topics_in_a_row(options):
    staff = "Name,Topic A,Seats,Topic B,Seats\nYo,Kiln,2,Loom,1\nZed,Mill,1,,"
    found = refusal(A, staff, **options)
    assert "a row of its own" in found and "drop_unanswered" not in found


def test_only_one_side_answered():
    rows = ["Status,IP Address,Your name,Order [Kiln],Order [Loom]", "IP Address,192.0.2.1,Uma,1,2"]
    found = refusal("\n".join([*rows, "IP Address,192.0.2.1,Vic,2,1"]))
    assert "only one side" in found and "Name,Places\n" in found


def test_a_name_that_is_ticked():
    rows = ["ID,Who is this?,,,Role,Order,,", ",Uma,Vic,Kiln,Response,Uma,Vic,Kiln"]
    rows += ["801,Uma,,,x,,,1", "802,,Vic,,x,,,1", "803,,,Kiln,y,2,1,"]
    assert lists(texts("\n".join(rows))) == ({"Uma": ("Kiln",), "Vic": ("Kiln",)}, {"Kiln": ("Vic", "Uma")})


def named(*names, top=""):
    table = "".join(f"{n} {name}\n" for n, name in enumerate(names, 1))
    return f"{top}n=2\n{table}\n1: 4 2\n2: 1 3\n3: 2 4\n4: 3 1\n"


def test_numbers_with_names():
    assert lists(texts(named("a", "b", "c", "d", top="#Size: two, invented\n")))[0]["a"] == ("d", "b")
    assert lists(texts(named(1, 2, 3, 4)))[0][1] == (4, 2)
    assert lists(texts(named(1, 4, 3, 2)))[0][1] == (2, 4)  # the lists hold numbers, and never names
    found = refusal(named("a", "b", "c", "b"))
    assert "two people" in found and "\n" not in found


def test_a_comment_over_typed_lists():
    assert lists(texts("#Note: invented\nUma: Kiln\n\nKiln: Uma")) == ({"Uma": ("Kiln",)}, {"Kiln": ("Uma",)})


@pytest.mark.parametrize(
    "ranks, expected",
    [("1.5,1.5,3", (("Kiln", "Loom"), "Mill")), ("2,2,2", (("Kiln", "Loom", "Mill"),))],
)
def test_mid_ranks(ranks, expected):
    reading = texts(GRID.replace("Uma,1,2,", f"Uma,{ranks}"), B)
    assert reading.market.men["Uma"] == expected and "no choice" not in " ".join(reading.warnings)


def test_zero_for_someone_left_out():
    grids = "2,0,1\n0,0,1", "1,0\n0,0\n2,1"
    found = refusal(*grids)
    assert '"ranks"' in found and "scores" not in found and "drop_" not in found
    assert lists(texts(*grids, layout="ranks")) == ({1: (3, 1), 2: (3,)}, {1: (1,), 2: (), 3: (2, 1)})
    assert "look like ranks" in " ".join(texts(*grids, layout="scores").warnings)


def test_ranks_from_zero_lose_nobody():
    assert 'the rank "0"' in refusal(",Kiln,Loom\nUma,0,1\nVic,1,0\nWes,0,", B, layout={"a.csv": "ranks"})


@pytest.mark.parametrize("row", ["1,7,", "1,2.2,", "1,2,0"])
def test_scores_are_not_offered_for_ranks(row):
    assert "scores" not in refusal(GRID.replace("Uma,1,2,", f"Uma,{row}"), B)


def test_no_note_recommends_breaking_ties_or_scores_for_a_tie():
    (warning,) = texts(GRID.replace("Uma,1,2,", "Uma,1,1,"), B).warnings
    assert "tie" in warning and "--" not in warning


@pytest.mark.parametrize("second", ["Oven: Uma\nVat: Vic", "Mill: Wes\nOven: Uma\nVat: Vic"])
def test_dropping_is_not_offered_when_little_would_be_left(second):
    found = refusal(A, second)
    assert "drop_unanswered" not in found and "Name,Choice 1,Choice 2\n" in found


def test_a_row_a_choice_is_not_offered_keep_last():
    rows = [f"{name},{choice}" for name, choices in FIRST.items() for choice in choices]
    assert "keep_last" not in refusal("\n".join(["Name,Choice", *rows]), B)


def test_advice_can_be_pasted_into_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("our pupils.csv").write_text(with_column(A, "Last year", "Mill", "", ""))
    Path("b.csv").write_text(with_column(B, "Size", 2, 1, 1))
    command = ["solve", "our pupils.csv", "b.csv", "--list-columns", "our pupils.csv=2,3"]
    assert main(command) == 0
    flag = capsys.readouterr().err.partition("(--places-column ")[2].partition(")")[0]
    assert main([*command, "--places-column", *shlex.split(flag)]) == 0
    assert 'the places in "Size"' in capsys.readouterr().err


@pytest.mark.parametrize("heading", ["Posts", "Total", "Intake 2031"])
def test_small_numbers_may_be_the_places(heading):
    (warning,) = texts(A, with_column(B, heading, 2, 1, 1)).warnings
    assert f'"{heading}" may be the places' in warning and "--places-column b.csv=4" in warning
    assert not texts(A, with_column(B, heading, 2, 1, 1), places_column=0).warnings


def test_places_on_a_sheet_under_an_unknown_heading():
    book = workbook(a=A, b=B, c=SEATS.replace("Places", "Benches"))
    assert '"Benches" may be the places' in texts(book).warnings[0]
    assert texts(book, places_column={"c": 2}).market.capacities["Kiln"] == 2


@pytest.mark.parametrize("cell", ["n/a", "NaN", "-"])
def test_unreadable_places(cell):
    seats = SEATS.replace("Loom,1", f"Loom,{cell}")
    for reading in [texts(A, seats), texts(A, B, capacities=("c.csv", seats.encode()))]:
        assert f'Loom has "{cell}" places' in " ".join(reading.warnings)
    assert "Places" in texts(A, with_column(B, "Places", cell, cell, cell)).warnings[0]


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#DIV/0!", "#NAME?", "#WERT!"])
def test_error_values(error):
    options = {"drop_unanswered": True}
    assert f"cell B3 holds the error value {error}" in refusal(
        A.replace("Vic,Loom", f"Vic,{error}"), B, **options
    )
    assert "cell C2" in refusal(workbook(a=GRID.replace("Uma,1,2", f"Uma,1,{error}"), b=B))
    assert "cell B3" in refusal(A, SEATS.replace("Loom,1", f"Loom,{error}"))
    assert f"error value {error}" in refusal(f"Uma: {error}, Kiln", "Kiln: Uma", **options)
    assert lists(texts(with_column(A, "Remarks", error, "", ""), B)) == (FIRST, SECOND)


def test_a_look_up_that_ends_a_list():
    reading = texts(A, B.replace("Mill,Wes,", "Mill,Wes,#N/A"))
    assert lists(reading) == (FIRST, SECOND) and "cell C4" in reading.warnings[0]


@pytest.mark.parametrize(
    "first, second, is_a_tie",
    [
        ("0.3", "0.30000000000000004", True),
        ("0.1234567890125", "0.12345678901249999", True),
        ("0.123456789012", "0.123456789013", False),
    ],
)
def test_scores_tie_at_twelve_digits(first, second, is_a_tie):
    market = texts(f",Kiln,Loom\nUma,{first},{second}", "Kiln: Uma\nLoom: Uma", layout="scores").market
    assert market.has_ties == is_a_tie


def test_line_breaks_and_strict_workbooks():
    book = workbook(a=A, b=B)
    broken = edited(book, (b">Uma<", b">Uma_x000D_<"))
    strict = edited(
        book,
        (b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
        (b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
    )
    assert lists(texts(broken)) == lists(texts(strict)) == (FIRST, SECOND)


def test_an_array_formula_that_was_never_computed():
    book, saved = openpyxl.load_workbook(io.BytesIO(workbook(a=A, b=B))), io.BytesIO()
    book["a"]["B2"] = ArrayFormula("B2", "=SORT(b!A2)")
    book.save(saved)
    found = refusal(saved.getvalue(), drop_unanswered=True)
    assert "=SORT(b!A2)" in found and "never computed" in found and "object" not in found


@pytest.mark.parametrize(
    "text",
    [
        "{tutors: {Al: [Bea]}, pupils: {Bea: [Al]}}",
        "{\n  tutors: {Al: [Bea]},\n  pupils: {Bea: [Al]}\n}",
        "tutors: {Al: [Bea]}\npupils: {Bea: [Al]}",
    ],
)
def test_yaml_in_flow_style(text):
    assert texts(text).market == gl.Market({"Al": ["Bea"]}, {"Bea": ["Al"]}, ["tutors", "pupils"])


def aliases(depth, name="Al"):
    lines = (f"  x{n}: &x{n} [{', '.join([f'*x{n - 1}'] * 10)}]\n" for n in range(1, depth + 1))
    return f"a:\n  x0: &x0 [{name}]\n{''.join(lines)}"


@pytest.mark.parametrize(
    "use", ["b:\n  y: {*x : 1}", "*x : {y: [Al]}", "b:\n  *x : [Al]", "b:\n  y: {max: *x }"]
)
def test_the_limit_on_aliases_holds_everywhere(use):
    for text, top in [(aliases(6), "*x6"), (aliases(4, "Al" * 10_000), "*x4")]:
        assert "YAML's limit" in refusal(text + use.replace("*x", top))
    assert "['Al']" not in refusal(aliases(2) + use.replace("*x", "*x2"))


def test_a_market_that_looks_wrong_says_so_first(tmp_path, capsys):
    (path := tmp_path / "m.csv").write_text("Name,Side,1st,Age\nUma,x,Kiln,\nVic,x,,\nWes,x,,\nKiln,y,Uma,2")
    start = "This looks wrong: 2 of the 3 x have an empty list."
    assert read([("m.csv", path.read_bytes())]).notes[0].startswith(start)
    with warnings.catch_warnings(action="error"), pytest.raises(UserWarning, match=start):
        gl.load(path)
    assert not capsys.readouterr().err
    assert main(["solve", str(path)]) == 0 and capsys.readouterr().err.startswith(start)


LISTS = st.lists(st.lists(st.integers(0, 4), min_size=1, max_size=2, unique=True), min_size=5, max_size=5)


@given(LISTS, LISTS)
def test_the_alarm_is_for_under_half_the_possible_couples(men, women):
    most = max(sum(w in men[m] and m in women[w] for m, w in enumerate(p)) for p in permutations(range(5)))
    alarms = alarms_of(gl.Market(dict(enumerate(men)), dict(enumerate(women))))
    assert [f"at most {most} of the 5" in alarm for alarm in alarms] == ([True] if most < 3 else [])


def test_many_spare_places_are_no_alarm():
    assert not texts(A, SEATS.replace("Kiln,2", "Kiln,50")).alarms


def test_the_sides_are_called_as_their_files_call_them():
    reading = texts(A.replace("Name", "Student"), SEATS.replace("Name", "Project"))
    assert reading.market.called == reading.market.break_ties().called == ("students", "projects")
    assert reading.warnings[0].startswith("The projects give no lists")
    assert "b.csv give no lists" in texts(A, SEATS).warnings[0]
    one_each = A.replace("Name", "Student"), B.replace("Name", "Project")
    assert "one of the projects" in refusal(one_each[0].replace("Mill", "Oven"), one_each[1])


def test_a_files_own_words_leave_what_programs_read_alone(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_text(A.replace("Name", "Student"))
    Path("b.csv").write_text(SEATS.replace("Name", "Project"))
    assert (
        read([(name, Path(name).read_bytes()) for name in ("a.csv", "b.csv")]).market
        == texts(A, SEATS).market
    )
    for options in [
        ["--explain", "Uma", "--unlisted", "last"],
        ["--scored", "men"],
        ["--scored", "students"],
    ]:
        assert main(["solve", "a.csv", "b.csv", *options]) == 0
        printed = "".join(capsys.readouterr())
        assert "projects" in printed and not re.search(r"\b(wo)?men\b", printed)
    assert main(["solve", "a.csv", "b.csv", "--format", "json", "--scored", "projects"]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert (summary["sides"], summary["scored"]) == (["men", "women"], "women")
    assert main(["solve", "a.csv", "b.csv", "--format", "csv"]) == 0
    assert "men,choice for men,women," in capsys.readouterr().out


def test_a_side_is_never_called_by_the_others_label():
    market = texts(A.replace("Name", "Woman"), B.replace("Name", "Tutor")).market
    assert market.sides(market.called[0])[0] is market.men


@pytest.mark.parametrize("drop_repeats", [False, True])
def test_the_ties_are_kept_beside_a_lottery(drop_repeats):
    reading = texts("Uma: Kiln = Loom", "Kiln: Uma\nLoom: Uma", break_ties=1, drop_repeats=drop_repeats)
    assert not reading.market.has_ties and reading.market_with_ties.men["Uma"] == (("Kiln", "Loom"),)
