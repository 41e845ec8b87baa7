"""What the reader says of its plan, where it asks, and how each part is set."""

import contextlib
import warnings
from pathlib import Path

import pytest

import ggism_lab as gl
from ggism_lab.cli import main
from ggism_lab.files import FileError, read
from tests.helpers.forms import as_xlsx

A = "Name,Choice 1,Choice 2\nAl,Bea,Cy\nBo,Cy,Bea\nEd,Bea,\n"
B = "Name,Choice 1,Choice 2\nBea,Al,Bo\nCy,Bo,Ed\n"
MEN, WOMEN = (
    {"Al": ["Bea", "Cy"], "Bo": ["Cy", "Bea"], "Ed": ["Bea"]},
    {"Bea": ["Al", "Bo"], "Cy": ["Bo", "Ed"]},
)
MARKET = gl.Market(MEN, WOMEN)
WITH_PLACES = gl.Market(MEN, WOMEN, capacities={"Bea": 2})


def texts(*contents, places=None, **options):
    files = [(name, text.encode()) for name, text in zip(["a.csv", "b.csv"], contents)]
    return read(files, capacities=places and ("c.csv", places.encode()), **options)


def refusal(*contents, **options):
    with pytest.raises(FileError) as caught:
        texts(*contents, **options)
    return caught.value.problems


def test_a_sentence_says_how_each_file_was_read():
    staff = "Who,Topic,Seats,Rank 2,Rank 1\nDr X,Bea,2,Bo,Al\nDr Y,Cy,1,Ed,Bo\n"
    reading = texts("Al: Bea, Cy\nBo: Cy, Bea\nEd: Bea", staff)
    assert reading.market == WITH_PLACES and not reading.warnings
    assert reading.sentences == [
        "a.csv: each line is a name, a colon, and that person's list, best first.",
        'b.csv: the header ends on line 1, and each row is a person, with the name in "Topic"; the places in '
        '"Seats"; the choices, best first, in "Rank 1" and "Rank 2"; ignored "Who".',
    ]


GRID = ",Bea,Cy\nAl,{0},{1}\nBo,{1},{0}\nEd,{0},{2}\n"
DOUBTS = [
    ([A.replace("Choice 1,Choice 2", "Good,Best"), B], {"list_columns": {"a.csv": ["Good", 3]}}),
    ([A.replace("2\nAl,Bea,Cy", "2,Last year\nAl,Bea,Cy,Cy"), B], {"list_columns": [2, 3]}),
    ([A.replace("2\nAl,Bea,Cy", "2,To avoid\nAl,Bea,Cy,Cy"), B], {"list_columns": [2, 3]}),
    ([A.replace("2\n", '2,"If not, who?"\n').replace("Ed,Bea,", "Ed,Bea,,Cy"), B], {"list_columns": [2, 3]}),
    ([GRID.format(9, 4.5, 0), B], {"layout": "scores"}),
    ([GRID.format("Keen", "Willing", "Never"), B], {"words": ["keen", "Willing"]}),
    ([A, "Name,Seats,Limit,1st,2nd\nBea,9,1,Al,Bo\nCy,9,1,Bo,Ed"], {"places_column": "Limit"}),
]


@pytest.mark.parametrize("contents, options", DOUBTS)
def test_a_doubt_names_the_option_that_settles_it(contents, options):
    found = refusal(*contents)
    assert len(found) <= 3 and f"(--{next(iter(options)).replace('_', '-')}" in " ".join(found)
    assert "drop_" not in " ".join(found)
    assert texts(*contents, **options).market == MARKET


def test_lists_that_run_down_the_columns():
    men, women = "Al,Bo,Ed\nBea,Cy,Bea\nCy,Bea,\n", "Bea,Cy\nAl,Bo\nBo,Ed\n"
    assert "lists_in (--lists-in)" in " ".join(refusal(men, women))
    assert texts(men, women, lists_in="columns").market == MARKET
    assert texts(men, B, lists_in={"a.csv": "columns"}).market == MARKET


def test_every_part_can_be_set():
    rows = ["Term one,draft", "x,y,z,u,v,w", "k,Al,t,q,p,1", "l,Bo,t,p,q,1", "p,Bea,s,k,l,2", "q,Cy,s,l,k,1"]
    parts = {"name_column": 2, "id_column": "x", "side_column": 3, "places_column": 6, "list_columns": [5, 4]}
    lists = {"Al": ["Bea", "Cy"], "Bo": ["Cy", "Bea"]}, {"Bea": ["Bo", "Al"], "Cy": ["Al", "Bo"]}
    assert texts("\n".join(rows), header_line=2, **parts).market == gl.Market(*lists, ["t", "s"], {"Bea": 2})


@pytest.mark.parametrize(
    "options, words",
    [
        ({"name_column": "Nome"}, 'no column "Nome". It has "Name"'),
        ({"name_column": {"z.csv": 1}}, "no file or sheet here"),
        ({"layout": "scores"}, "Leave out layout"),
        ({"words": ["Keen"]}, "No grid holds"),
        ({"encoding": "rot13"}, "no encoding"),
        ({"header_line": "1"}, "header_line takes"),
        ({"unlisted": "first"}, "unlisted is"),
    ],
)
def test_a_setting_that_fits_nothing_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        texts(A, B, **options)


@pytest.mark.parametrize(
    "headings",
    [
        "Choice 2,2031 Choice 1",
        "Choice 2 (first term),Choice 1 (first term)",
        "Q1 Second choice,Q2 First choice",
        "Choice 2,Choice 1 of 2",
        "Top 2 of 2031 - 2,Top 2 of 2031 - 1",
        "第二志愿,第一志愿",
    ],
)
def test_the_number_that_counts_in_a_heading(headings):
    reading = texts(f"Name,{headings},Why?\nAl,Cy,Bea,Bea please\nBo,Bea,Cy,met Cy\nEd,,Bea,", B)
    assert reading.market == MARKET and not reading.warnings


@pytest.mark.parametrize(
    "men",
    [
        "Name,Choice 1,Choice 1 reason,Choice 2\nAl,Bea,Nice,Cy\nBo,Cy,Near,Bea\nEd,Bea,Fun,",
        "Name,Choice 1,Choice 2,Option 1\nAl,Bea,Cy,vegan\nBo,Cy,Bea,fish\nEd,Bea,,fish",
        "Name,Order [Bea],Order [Cy],First choice\nAl,1,2,\nBo,2,1,\nEd,1,,",
        "1,Al,Bea,Cy\n2,Bo,Cy,Bea\n3,Ed,Bea",
    ],
)
def test_columns_that_only_look_like_choices_or_names(men):
    assert texts(men, B).market == MARKET


def test_marks_are_not_taken_for_ranks():
    marks = "Name,Rate [Bea],Rate [Cy]\nAl,2,1\nBo,1,2\nEd,2,{}\n"
    assert "may hold marks" in refusal(marks.format(2), B)[0]
    assert "may hold marks" in texts(marks.format(""), B).warnings[0]
    assert "may hold marks" in refusal(",Bea,Cy\nAl,2,2\nBo,2,2\nEd,1,1", B)[0]


def test_a_wrong_plan_is_one_problem_and_no_option_hides_it():
    men = "Name,Choice 1\n" + "".join(f"m{i},w{i}\n" for i in range(300))
    women = "Mail,Name,Choice 1\n" + "".join(f"x{i},w{i},m{i}\n" for i in range(300))
    for options in [{}, {"drop_unanswered": True}]:
        found = refusal(men, women, name_column=1, list_columns={"a.csv": 2}, **options)
        assert len(found) == 1 and "name_column" in found[0] and "drop_unanswered" not in found[0]


@pytest.mark.parametrize("slip", ["Zoe Smyth", "Zoë Smith", "Smyth, Zoë", "Zoë", "Zoë Symth"])
def test_a_misspelt_name_is_never_dropped(slip):
    (problem,) = refusal(f"Al: {slip}; Cy", "Zoë Smyth: Al\nCy: Al", drop_unanswered=True)
    assert 'Did they mean "Zoë Smyth"?' in problem and "drop_unanswered" not in problem


@pytest.mark.parametrize("absent, real", [("Student 12", "Student 13"), ("Anna, Anne", "Anne")])
def test_an_absentee_may_resemble_somebody(absent, real):
    market = texts(f"Al: {absent}\nBo: {real}", f"{real}: Al", drop_unanswered=True).market
    assert list(market.women) == [real] and set(market.men["Al"]) <= {real}


@pytest.mark.parametrize(
    "places", ["Name,Places\nBea,2", "Bea,2.0\nCy,1", "Bea: 2", '{"Bea": 2}', "N;Hôte\n2;bea"]
)
def test_places_from_a_file(places):
    assert texts(A, B, places=places).market == texts(B, A, places=places).market == WITH_PLACES


@pytest.mark.parametrize("name", ["Bea (2):", "Bea (capacity 2):", "Bea [2 places]:", "Bea: 2:"])
def test_places_in_typed_lists(name):
    assert texts(A, f"{name} Al, Bo\nCy: Bo, Ed").market == WITH_PLACES


@pytest.mark.parametrize(
    "places, words",
    [
        ("Bea,-1", 'c.csv, line 1: Bea has "-1" places'),
        ("Bea,1.5", "a whole number"),
        ("Name,Places\nBia,2", "Bia has places, but is not one of"),
        ("Bea,2\nBea,3", "two different numbers"),
        ("Name,Room\nBea,B12", "no column holds places"),
    ],
)
def test_bad_places(places, words):
    assert words in refusal(A, B, places=places)[0]


def test_one_form_for_both_sides_and_a_table_of_places():
    rows = [f"{side},{row}" for side, text in [("men", A), ("women", B)] for row in text.splitlines()[1:]]
    form = "\n".join(["I am one of the,Name,Choice 1,Choice 2", *rows])
    assert texts(form, places="Name,Places\nBea,2").market == WITH_PLACES
    sheets = {
        "form": [row.split(",") for row in form.splitlines()],
        "seats": [["Name", "Places"], ["Bea", "2"]],
    }
    assert read([("w.xlsx", as_xlsx(sheets))]).market == WITH_PLACES


def test_someone_called_max_who_never_answered_is_no_limit():
    reading = texts(",Bea,Cy,Max\nAl,2,3,1\nBo,2,1,3\nEd,1,,2", B, drop_unanswered=True)
    assert reading.market == MARKET


@pytest.mark.parametrize("title", ["Year,2031", "Exported,2031-01-02\nSpring survey", ",Mentoring"])
def test_the_same_title_over_both_files(title):
    with_years = (text.replace("2\n", "2,Year\n") for text in (A, B))
    assert texts(*(f"{title}\n{text}" for text in with_years)).market == MARKET


def test_places_on_both_sides():
    assert "only one side can" in refusal("Al (2): Bea", "Bea (3): Al")[0]


def test_a_side_with_no_lists_is_indifferent():
    expected = gl.Market(MEN, dict.fromkeys(WOMEN, [list(MEN)]), capacities={"Bea": 2})
    for reading in [texts(A, "Name,Limit\nBea,2\nCy,1"), texts(A, places="Bea,2\nCy,1")]:
        assert reading.market == expected and "indifferent" in reading.warnings[0]
    assert "no column holds a ranking" in refusal(A, "Name,Colour\nBea,red\nCy,blue")[0]


def test_the_unlisted_go_last_before_lots_are_drawn():
    men, women = "Al: Bea", "Bea:\nCy: Al\nDi: Al"
    assert texts(men, women, unlisted="last").market.men["Al"] == ("Bea", ("Cy", "Di"))
    assert not texts(men, women, unlisted="last", break_ties=1).market.has_ties


def test_bare_rows_whose_first_choices_all_differ():
    market = texts("3\n3 1 2\n1 2 3\n2 3 1\n2 1 3\n3 2 1\n1 3 2\n").market
    assert (market.men[1], market.women[3]) == ((3, 1, 2), (1, 3, 2))


@pytest.mark.parametrize("text", ["2\n1 2\n2 1\n1 2\n2 1", "3\n2 1\n3 2\n1 3\n3 1\n1 2\n2 3"])
def test_rows_that_fit_both_readings(text):
    assert "name_column (--name-column) to 1" in refusal(text)[0]
    assert [len(texts(text, name_column=column).market.men[1]) for column in (0, 1)] == [2, 1]


@pytest.mark.parametrize(
    "second", ["1 2 (1 2) 3\n2 1 3 1", "1: 2: (1 2) 3\n2: 1: 3 1", "1: 0: 2: (1 2) 3\n2: 0: 1: 3 1"]
)
def test_the_format_for_hospitals(second):
    lists = {1: [1, 2], 2: [1], 3: [2, 1]}, {1: [[1, 2], 3], 2: [3, 1]}
    assert texts(f"3 2\n1 1 2\n2 1\n3 2 1\n{second}").market == gl.Market(
        *lists, ["residents", "hospitals"], {1: 2}
    )


def test_grids_that_could_lie_either_way():
    grids = ",1,2\n1,.5,.3\n2,.1,.4", ",1,2\n1,.2,.9\n2,.4,.7"
    assert "lists_in" in refusal(*grids, layout="scores")[0]
    lists = [
        texts(*grids, layout="scores", lists_in={"b.csv": way}).market.women[2] for way in ("rows", "columns")
    ]
    assert lists == [(2, 1), (1, 2)]


def test_a_file_named_after_the_corner_shows_whose_lists_it_holds():
    files = [
        ("hosts.csv", b"Guest \\ Host,1,2\n1,.2,.9\n2,.4,.7\n3,.3,0"),
        ("guests.csv", b"Guest \\ Host,1,2\n1,1,1\n2,.5,1\n3,1,0"),
    ]
    lists = {1: [[1, 2]], 2: [2, 1], 3: [1]}, {1: [2, 3, 1], 2: [1, 2]}
    for ordered in (files, files[::-1]):
        reading = read(ordered, layout="scores", capacities=("c.csv", b"Host,Seats\n1,2\n2,1"))
        assert reading.market == gl.Market(*lists, ["guests", "hosts"], {1: 2}) and not reading.warnings


@pytest.mark.parametrize(
    "text",
    [
        "1\n2\n1 1 2\n2 2 1\n1 2 1\n2 1 2",
        "2\nAl\nBo\nCy\nDi\n1,2 2,1\n2,2 1,1",
        "For Al\nCy\nDi\n\nFor Cy\nAl",
    ],
)
def test_a_layout_that_is_not_known(text):
    (problem,) = refusal(text)
    assert "layout is not known" in problem and "Al: Bea, Cy" in problem


def test_a_hidden_sheet_is_no_side():
    sheets = {
        title: [line.split(",") for line in text.splitlines()]
        for title, text in [("old", A), ("men", A), ("women", B)]
    }
    reading = read(
        [("w.xlsx", as_xlsx(sheets | {"limits": [["Name", "Places"], ["Bea", "2"]]}, hidden=["old"]))]
    )
    assert reading.market == WITH_PLACES and reading.notes == [
        'Skipped w.xlsx, sheet "old", which is hidden.'
    ]


def test_a_title_of_two_cells_and_a_total():
    reading = texts(A, "Spring,draft\nName,Limit\nBea,2\nCy,1\nTotal,3")
    assert dict(reading.market.capacities) == {"Bea": 2, "Cy": 1} and "skipped line 5" in reading.warnings[0]


def test_a_side_that_is_named_in_the_headings_is_not_the_name():
    rows = ["Ime,Broj,Uloga,#1 host,#2 host,#1 guest,#2 guest", "Al,11,guest,21,22,,", "Bo,12,GUEST,22,21,,"]
    market = texts("\n".join([*rows, "Cy,21,host,,,12,11", "Di,22,host,,,11,12"])).market
    assert (market.labels, market.men["Bo"], market.women["Cy"]) == (
        ("guest", "host"),
        ("Di", "Cy"),
        ("Bo", "Al"),
    )


def test_a_list_longer_than_a_field_of_csv():
    names = [f"{'a long name ' * 10}{n}" for n in range(1200)]
    market = texts("Name,Order\nAl," + ";".join(names), "".join(f"{name}: Al\n" for name in names)).market
    assert list(market.men["Al"]) == names


def test_a_rare_choice_in_a_large_table_is_not_missed():
    rows = [f"man {i:0100},w1,w2" for i in range(2000)]
    rows[1001] += ",w3"
    assert len(texts("\n".join(rows), "w1:\nw2:\nw3:").market.men[f"man {1001:0100}"]) == 3


def test_yaml_keeps_names_as_typed():
    market = texts(
        "a:\n  No: &l [007, [yes, 1e3]]\n  Jo: *l\nb:\n  007: [No]\n  yes:\n  1e3:\n    - Jo"
    ).market
    assert market.men["No"] == market.men["Jo"] == ("007", ("yes", "1e3"))


ALIASES = "a:\n  x0: &x0 [q]\n" + "".join(f"  x{i}: &x{i} [*x{i - 1}, *x{i - 1}]\n" for i in range(1, 90))


@pytest.mark.parametrize(
    "text, words",
    [
        (ALIASES + "b:\n  q: [x0]", "YAML's limit"),
        (
            "a:\n  x: &l [" + "w," * 1000 + "]\n" + "".join(f"  m{i}: *l\n" for i in range(1000)),
            "YAML's limit",
        ),
        ("a:\n  x: " + "[" * 500 + "]" * 500, "nested too deeply"),
        ("a:\n" + "".join(f"  m{i}: [w]\n" for i in range(5001)), "5,000 people"),
        ("a:\n  x: [y]\n  x: [z]\nb:\n  y: [x]\n  z: [x]", "two different lists"),
        ("a = {'x': ['y'] * 10**9}", "never run"),
        ("a = {'x': [" + "-" * 100_000 + "1]}", "nested too deeply"),
        ("a = {'x': [" + "1," * 3_000_000 + "]}", "limit of 5 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_the_limits_of_documents(text, words):
    assert words in " ".join(refusal(text))


@pytest.mark.parametrize(
    "text",
    [
        "a = {'x': ['y']}\nb = {'y': ['x']}\nopen('ran', 'w')",
        "a = {'x': [open('ran', 'w')]}",
        "a:\n  x: [!!python/object/apply:open [ran, w]]\nb:\n  y: [x]",
    ],
)
def test_nothing_in_a_file_is_run(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with contextlib.suppress(FileError):
        assert "never run" in texts(text).warnings[0]
    assert not Path("ran").exists()


def test_load_shows_its_plan_and_warns_of_a_guessed_encoding(tmp_path, capsys):
    (path := tmp_path / "m.csv").write_bytes("Name;Side;1st\nPaweł;x;Łucja\nŁucja;y;Paweł".encode("cp1250"))
    with pytest.warns(UserWarning, match="encoding"):
        gl.load(path)
    assert 'the name in "Name"; the side in "Side"' in capsys.readouterr().err
    with warnings.catch_warnings(action="error"):
        assert gl.load(path, encoding="cp1250").men["Paweł"] == ("Łucja",)


def test_the_flags(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"a.csv": GRID.format("Keen", '"Yes, if need be"', ""), "b.csv": B, "c.csv": "Bea,2"}
    for name, text in files.items():
        Path(name).write_text(text)
    flags = [
        "--words",
        'Keen,"Yes, if need be"',
        "--list-columns",
        "b.csv=Choice 2,2",
        "--list-columns",
        "a.csv=2-3",
    ]
    flags += ["--capacities", "c.csv", "--header-line", "1", "--unlisted", "last", "--layout", "b.csv=order"]
    assert main(["solve", "a.csv", "b.csv", *flags, "--format", "csv"]) == 0
    out, err = capsys.readouterr()
    assert "Al,1,Bea,2" in out and 'in "Choice 2" and "Choice 1"' in err
    assert main(["solve", "a.csv", "b.csv", *flags, "--output", "c.csv"]) == 1
    assert Path("c.csv").read_text() == "Bea,2"
