"""One invented market in every layout, and in the forms in which people save it."""

import io
import re
import unicodedata
import zipfile

import openpyxl
import pytest

import ggism_lab as gl
from ggism_lab.files import read

TUTORS = {
    "Renée": ["Kofi", "Ana Paula", "Søren"],
    "Bao": ["Søren", "Kofi"],
    "Li Na": ["Ana Paula", "Søren", "Kofi"],
}
PUPILS = {
    "Søren": ["Renée", "Li Na", "Bao"],
    "Kofi": ["Li Na", "Bao", "Renée"],
    "Ana Paula": ["Renée", "Li Na"],
}
SIDES = {"tutors": TUTORS, "pupils": PUPILS}
MARKET = gl.Market(TUTORS, PUPILS, labels=list(SIDES))
NUMBERED = gl.Market({1: [2, 3, 1], 2: [1, 2, 3], 3: [3, 1, 2]}, {1: [3, 1, 2], 2: [2, 3, 1], 3: [1, 2, 3]})
ORDINALS = ["1st", "2nd", "3rd"]
TIME = "2025/03/04 9:15:00"


def texts(*contents, **options):
    return read([(f"{'ab'[i]}.txt", text.encode()) for i, text in enumerate(contents)], **options)


def lists(market):
    return [{name: list(choices) for name, choices in side.items()} for side in market.sides()]


def padded(choices):
    return choices + [""] * (3 - len(choices))


def ranks(choices, others, words="123"):
    return [words[choices.index(other)] if other in choices else "" for other in others]


def choices_table(side, others):
    return [["Name", "Choice 1", "Choice 2", "Choice 3"], *([n, *padded(c)] for n, c in side.items())]


def rank_matrix(side, others):
    return [["", *others], *([name, *ranks(c, others)] for name, c in side.items())]


def grid_of_people(side, others):
    header = ["Timestamp", "Email Address", "Score", "What is your name?", *(f"Order [{o}]" for o in others)]
    rows = [[TIME, "a@example.org", "0", n, *ranks(c, others, ORDINALS), "3"] for n, c in side.items()]
    return [[*header, "How sure are you?"], *rows]


def grid_of_places(side, others):
    header = [
        "Timestamp",
        "Your name",
        *(f"Order [{o} choice]" for o in ORDINALS),
        "Why is this your 1st choice?",
    ]
    return [header, *([TIME, n, *padded(c), "No reason, really; sorry"] for n, c in side.items())]


def one_cell(side, others):
    header = ["ID", "Start time", "Email", "Name", "Total points", "Your name", "Order them", "Comments"]
    return [header, *(["1", TIME, "anonymous", "", "0", n, ";".join(c) + ";", "Hi"] for n, c in side.items())]


def no_header(side, others):
    return [[name, *choices] for name, choices in side.items()]


def other_language(side, others):
    return [["Élève", "Vœu 1", "Vœu 2", "Vœu 3"], *no_header(side, others)]


def short_header(side, others):
    return [["Name", "Preferences"], *no_header(side, others)]


def numbers_for_places(side, others):
    return [["Who", "1", "2", "3"], *no_header(side, others)]


HEADED = [choices_table, rank_matrix, grid_of_people, grid_of_places, one_cell]
TABLES = [*HEADED, no_header, other_language, short_header, numbers_for_places]


def tables(layout):
    return {"tutors": layout(TUTORS, PUPILS), "pupils": layout(PUPILS, TUTORS)}


def as_csv(rows, separator=","):
    return "".join(separator.join(f'"{c}"' if separator[0] in c else c for c in row) + "\n" for row in rows)


def as_xlsx(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


SAVED = {
    "plain": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace("Li Na", "Li\xa0Na").encode(),
    "fenced": lambda text: f"```\n{text}```\n".encode(),
    "trailing spaces": lambda text: text.replace("\n", " \n").encode(),
}
EDITED = {
    "semicolons": lambda rows: as_csv(rows, ";"),
    "tabs": lambda rows: as_csv(rows, "\t"),
    "spaces": lambda rows: as_csv(rows, ", "),
    "sep line": lambda rows: "sep=;\n" + as_csv(rows, ";"),
    "title": lambda rows: "Spring survey,,\n,,\n" + as_csv(rows),
    "empty rows": lambda rows: as_csv(rows).replace("\n", "\n,,\n\n"),
    "margin": lambda rows: as_csv([["", *row] for row in rows]),
}


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("layout", TABLES)
def test_tables_however_they_are_saved(layout, saved):
    files = [(f"survey_{label}.csv", saved(as_csv(rows))) for label, rows in tables(layout).items()]
    assert read(files).market == MARKET


@pytest.mark.parametrize("edited", EDITED.values(), ids=EDITED)
@pytest.mark.parametrize("layout", TABLES)
def test_tables_however_they_are_edited(layout, edited):
    assert read([(label, edited(rows).encode()) for label, rows in tables(layout).items()]).market == MARKET


@pytest.mark.parametrize("layout", TABLES)
def test_workbooks(layout):
    notes = {"About": [["Made by", "the office"], ["Room", "B12"]], "Title": [["Spring"]], "Empty": []}
    assert read([("survey.xlsx", as_xlsx(notes | tables(layout)))]).market == MARKET
    files = [(f"{label} (1).xlsx", as_xlsx({"Sheet1": rows})) for label, rows in tables(layout).items()]
    assert read(files).market == MARKET


@pytest.mark.parametrize("layout", HEADED)
def test_columns_in_any_order(layout):
    files = [(label, as_csv([row[::-1] for row in rows]).encode()) for label, rows in tables(layout).items()]
    assert read(files).market == MARKET


@pytest.mark.parametrize("heading", ["Side", "ROLE", "Are you a tutor or a pupil?"])
@pytest.mark.parametrize("layout", [choices_table, grid_of_places, one_cell])
def test_both_sides_in_one_table(layout, heading):
    rows = [[heading, *tables(layout)["tutors"][0]]]
    rows += [[label.title(), *row] for label, table in tables(layout).items() for row in table[1:]]
    assert texts(as_csv(rows)).market == texts(as_csv(rows, "\t")).market == MARKET


def test_one_form_with_a_section_for_each_side():
    everyone = [*PUPILS, *TUTORS]
    rows = [["Role", "Name", *(f"Order [{name}]" for name in everyone)]]
    rows += [[label, n, *ranks(c, everyone)] for label, side in SIDES.items() for n, c in side.items()]
    assert texts(as_csv(rows)).market == MARKET


def typed(side, separator=", "):
    return "".join(f"{name}: {separator.join(choices)}\n" for name, choices in side.items())


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("separator", [", ", ",", "; ", " > ", ">", " ", "\t"])
def test_typed_lists(separator, saved):
    text = f"Tutors\n{typed(TUTORS, separator)}\nPupils\n{typed(PUPILS, separator)}"
    assert read([("pasted", saved(text))]).market == MARKET


@pytest.mark.parametrize(
    "frame",
    [
        "Tutors:\n{}Pupils:\n{}",
        "Spring term\n\nTUTORS\n------\n{}\n\nPUPILS\n------\n{}",
        "# invented: all of it\nTutors' preferences\n\n{}\nPupils' preferences\n\n{}",
        "Survey: spring term\nTutors\n{}Pupils\n{}",
        "[tutors]\n{}[pupils]\n{}",
    ],
)
def test_headings(frame):
    assert texts(frame.format(typed(TUTORS), typed(PUPILS))).market == MARKET


def test_typed_sides_without_headings():
    expected = gl.Market(TUTORS, PUPILS)
    assert texts(f"{typed(TUTORS)}\n{typed(PUPILS)}").market == expected
    assert texts(typed(TUTORS), typed(PUPILS)).market == expected


def test_empty_lists_are_not_headings():
    assert list(texts("Al:\nBo: Cy\n\nDi:\nCy: Bo").market.men) == ["Al", "Bo"]
    assert list(texts("Lucas:\nBo: Cy", "Women:\nCy: Bo").market.men) == ["Lucas", "Bo"]
    assert lists(texts("Al:\nBo: Cy\n\nDi:\nCy: Al, Bo").market) == [
        {"Al": [], "Bo": ["Cy"]},
        {"Di": [], "Cy": ["Al", "Bo"]},
    ]


@pytest.mark.parametrize(
    "text", ["Women\nBea: Al\nMen\nAl: Bea", '{"women": {"Bea": ["Al"]}, "men": {"Al": ["Bea"]}}']
)
def test_the_men_are_the_men_even_when_they_come_second(text):
    assert texts(text).market == gl.Market({"Al": ["Bea"]}, {"Bea": ["Al"]})


@pytest.mark.parametrize(
    "frame", ["3 3\n{}", "3\t3\n{}", "3\n{}\n2025 intake, invented\nseed: 4\n", "Week two\n3\n{}"]
)
@pytest.mark.parametrize("colon", ["", ":"])
def test_numbered_lists(frame, colon):
    lines = [f"{n}{colon} {' '.join(map(str, c))}\n" for side in lists(NUMBERED) for n, c in side.items()]
    assert texts(frame.format("".join(lines))).market == NUMBERED


@pytest.mark.parametrize("header", ["Name,1,2,3\n", ",1,2,3\n", "id,1,2,3\n", "", None])
def test_a_table_of_numbers_needs_its_layout(header):
    files = [
        (header or "") + as_csv([[*[str(n)] * (header is not None), *map(str, c)] for n, c in side.items()])
        for side in lists(NUMBERED)
    ]
    with pytest.raises(ValueError, match=r"a\.txt: .* order .* ranks .* layout \(--layout\)"):
        texts(*files)
    assert texts(*files, layout="order").market == NUMBERED
    assert lists(texts(*files, layout="ranks").market)[0] == {1: [3, 1, 2], 2: [1, 2, 3], 3: [2, 3, 1]}


def test_numbers_in_exponent_form():
    def written(text):
        return re.sub(r"(?<![ \d])\d", lambda digit: f"{int(digit[0]):.2E}", text)

    sides = [
        as_csv(choices_table({str(n): list(map(str, c)) for n, c in s.items()}, [])) for s in lists(NUMBERED)
    ]
    assert "3.00E+00" in written(sides[0]) and texts(*map(written, sides)).market == NUMBERED
    assert lists(texts(*(written(as_csv(rows)) for rows in tables(rank_matrix).values())).market) == lists(
        MARKET
    )


@pytest.mark.parametrize(
    "first, second, expected",
    [
        ("Name,1st,2nd\n1,2,1\n2,1,2", "Name,1st,2nd\n1,1,2\n2,2,1", {1: [2, 1], 2: [1, 2]}),
        ("Name,Rank them\n11,22 > 21\n12,21", "Name,Rank them\n21,11\n22,12 > 11", {11: [22, 21], 12: [21]}),
        ("Guide,21,22\n11,2nd choice,1st choice", "Guide,11\n21,1st choice\n22,1st choice", {11: [22, 21]}),
        (
            "First name,Last name,Order\nAl,Ng,Cy Wu Bea Oz",
            "First name,Last name,Order\nBea,Oz,Al Ng\nCy,Wu,Al Ng",
            {"Al Ng": ["Cy Wu", "Bea Oz"]},
        ),
    ],
)
def test_tables_that_the_release_read(first, second, expected):
    assert lists(texts(first, second).market)[0] == expected


def test_a_heading_may_be_the_name_of_a_side():
    market = texts("Student,Side,Order\nAl,Mentor,Bea\nBo,Mentor,Bea\nBea,Student,Bo > Al").market
    assert lists(market) == [{"Al": ["Bea"], "Bo": ["Bea"]}, {"Bea": ["Bo", "Al"]}]


def test_a_header_settles_the_layout():
    order = "Name,Choice 1,Choice 2\n1,2.0,1\n2.0,1,2\n"
    assert lists(texts(order, order).market)[0] == {1: [2, 1], 2: [1, 2]}
    with pytest.raises(ValueError, match="Leave out layout"):
        texts(order, order, layout="ranks")
    market = texts(",w1,w2,w3\nm1,2,3.0,1\n", ",m1\nw1,1\nw2,1\nw3,1\n").market
    assert market.men["m1"] == ("w3", "w1", "w2")


@pytest.mark.parametrize(
    "name", ["NA", "None", "007", "nan", "=1+1", "<b>x</b>", "$x_1$", "Lee, Jo", "Jo (TA)", "李娜"]
)
def test_names_stay_as_typed(name):
    expected = gl.Market({"Al": [name, "7"], "Bo": ["7", name]}, {name: ["Al"], "7": ["Bo", "Al"]})
    men, women = lists(expected)
    assert texts(f"{typed(men)}\n{typed(women)}").market == expected
    for layout in HEADED:
        sheets = {"men": layout(men, women), "women": layout(women, men)}
        assert texts(*map(as_csv, sheets.values())).market == expected, layout
        if name != "007":
            assert read([("a.xlsx", as_xlsx(sheets))]).market == expected, layout


@pytest.mark.parametrize("label", SIDES)
@pytest.mark.parametrize("spelling", ["kofi", "KOFI"])
@pytest.mark.parametrize("layout", TABLES)
def test_a_name_in_another_case(layout, spelling, label):
    files = {name: as_csv(rows) for name, rows in tables(layout).items()}
    files[label] = files[label].replace("Kofi", spelling, 1)
    assert read([(name, text.encode()) for name, text in files.items()]).market == MARKET


def test_first_and_last_names():
    market = texts(
        "First name,Last name,Choice 1\nAl,Ng,Bea Oz", "First name,Last name,Choice 1\nBea,Oz,Al Ng"
    ).market
    assert lists(market) == [{"Al Ng": ["Bea Oz"]}, {"Bea Oz": ["Al Ng"]}]


def test_json_a_side_and_with_integers():
    assert lists(texts('{"1": [2, 1.0]}', '{"1": [1], "2": []}').market) == [{1: [2, 1]}, {1: [1], 2: []}]


def test_formulas_give_their_results_and_a_wrong_sheet_size_hides_nothing():
    sheets = tables(choices_table)
    sheets["tutors"][1][1] = "=C3"
    edited = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(as_xlsx(sheets))) as source, zipfile.ZipFile(edited, "w") as target:
        for part in source.namelist():
            xml = re.sub(rb'<dimension ref=".*?"', b'<dimension ref="A1:B2"', source.read(part))
            target.writestr(part, re.sub(rb"><f>C3</f>.*?</c>", b' t="str"><f>C3</f><v>Kofi</v></c>', xml))
    assert read([("a.xlsx", edited.getvalue())]).market == MARKET


def test_the_reading_says_what_it_ignored():
    reading = texts(*map(as_csv, tables(grid_of_people).values()))
    assert reading.layout == "a column a person, a cell a rank"
    assert reading.notes[0] == 'a.txt: ignored "Timestamp", "Email Address", "Score" and "How sure are you?".'
    assert not reading.warnings


@pytest.mark.filterwarnings("error")
def test_the_class_survey_is_worth_exploring():
    market = gl.example("class_survey")
    assert repr(market) == "<Market of 24 mentors and 24 students>"
    assert (len(list(gl.stable_matchings(market))), len(gl.rotation_poset(market).rotations)) == (8, 4)
    fairest = gl.solve(market).matching
    assert (fairest.single_men, fairest.single_women) == (("Ilse",), ("Otto",))
    assert fairest not in [gl.gale_shapley(market, side) for side in market.labels]
    assert len({gl.solve(market, gl.geometric_weights(q / 20)).matching for q in range(1, 21)}) == 4


def test_an_unknown_example_lists_the_known_ones():
    with pytest.raises(ValueError, match="class_survey, .*ten_couples"):
        gl.example("../data/ten_couples")
