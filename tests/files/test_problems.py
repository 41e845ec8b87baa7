"""What the reader refuses, how it says so, and the options that settle it."""

import io
import pickle
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ggism_lab as gl
from ggism_lab.files import FileError, read, report

WOMEN = "Bea: Al\nCy: Al\nDi: Al\n"


def texts(*contents, **options):
    files = [text if isinstance(text, bytes) else text.encode() for text in contents]
    return read(list(zip(["a.txt", "b.txt", "c.txt"], files)), **options)


def problems(*contents, **options):
    with pytest.raises(FileError) as caught:
        texts(*contents, **options)
    return caught.value.problems


MESSY = "Men\nAl: Cy\nBo: Bea, Cy, Bea\nAl: Beatrix, Cy\nEd: (Bea Cy)\nWomen\nBea: Al, Bo\nCy: Ed\n"
ALL_OPTIONS = {"break_ties": 0, "keep_last": True, "drop_repeats": True, "drop_unanswered": True}


def test_every_problem_is_listed_with_its_place_and_its_option():
    twice, stranger, repeat = problems(MESSY)
    assert twice.startswith("a.txt, line 4: Al has two different lists (also line 2).")
    assert stranger.startswith('a.txt, line 4: Al lists "Beatrix", who is not one of the women.')
    assert 'Did they mean "Bea"?' in stranger
    assert repeat.startswith("a.txt, line 3: Bo lists Bea twice.")
    assert "keep_last (--keep-last)" in twice and "drop_unanswered (--drop-unanswered)" in stranger
    assert "drop_repeats (--drop-repeats)" in repeat


@pytest.mark.parametrize("left_out", ["keep_last", "drop_repeats", "drop_unanswered"])
def test_an_option_settles_only_its_own_problem(left_out):
    (problem,) = problems(MESSY, **{name: value for name, value in ALL_OPTIONS.items() if name != left_out})
    assert left_out in problem


def test_load_warns_of_what_the_options_changed(tmp_path):
    (tmp_path / "messy.txt").write_text(MESSY)
    with pytest.warns(UserWarning) as caught:
        men = gl.load(tmp_path / "messy.txt", **ALL_OPTIONS).men
    assert (men["Al"], men["Bo"], sorted(men["Ed"])) == (("Cy",), ("Bea", "Cy"), ["Bea", "Cy"])
    for words in ["Kept this last answer", '"Beatrix"', "dropped the repeat", "seed 0"]:
        assert words in str(caught[0].message)


TIES = [
    "Al: Di, (Bea, Cy)",
    "Al: Di (Cy Bea)",
    "Al: Di > Bea = Cy",
    "Al: Di Bea = Cy",
    "Al: Di; {Bea, Cy}",
    '{"Al": ["Di", ["Bea", "Cy"]]}',
    ",Bea,Cy,Di\nAl,2,2,1",
    "Name,Order [Bea],Order [Cy],Order [Di]\nAl,2nd,2nd,1st",
    'Name,Choice 1,Choice 2\nAl,Di,"Bea, Cy"',
    "Name,Choice 1,Choice 2\nAl,Di,Bea;Cy",
    "Name,Choice 1,Choice 2\nAl,Di,Cy / Bea",
    "Name,Choice 1,Choice 2,Choice 2\nAl,Di,Bea,Cy",
    "Name,Order them\nAl,Di;Bea=Cy;",
]


@pytest.mark.parametrize("men", TIES)
def test_ties_in_every_layout(men):
    reading = texts(men, WOMEN)
    assert reading.market == gl.Market(
        {"Al": ["Di", ["Bea", "Cy"]]}, dict.fromkeys(["Bea", "Cy", "Di"], ["Al"])
    )
    may_be_a_slip = "\n" in men and "=" not in men
    assert ["Al has a tie between" in warning for warning in reading.warnings] == (
        [True] if may_be_a_slip else []
    )
    drawn = [texts(men, WOMEN, break_ties=seed).market.men["Al"] for seed in range(8)]
    assert set(drawn) == {("Di", "Bea", "Cy"), ("Di", "Cy", "Bea")}
    assert "".join(order[1][0] for order in drawn) == "BCCCCBCB"


def test_a_seed_gives_the_released_order_when_a_tie_holds_a_repeat():
    men = "Al: Di, (Bea Cy Di)\nBo: (Bea Bea Cy Di)"
    markets = [texts(men, WOMEN, break_ties=seed, drop_repeats=True).market for seed in range(6)]
    initials = ["".join(name[0] for man in market.men for name in market.men[man]) for market in markets]
    assert initials == ["DBCDCB", "DCBDBC", "DCBCDB", "DCBBDC", "DCBDBC", "DBCBDC"]


@pytest.mark.parametrize(
    "men",
    [
        "Al: Cy, Bea Ghost, Di",
        ",Cy,Bea Ghost,Di\nAl,1,2,3",
        "Name,Q [Cy],Q [Bea Ghost],Q [Di]\nAl,1,2,3",
        "Name,Choice 1,Choice 2,Choice 3\nAl,Cy,Bea Ghost,Di",
        "Name,Order them\nAl,Cy;Bea Ghost;Di;",
    ],
)
def test_someone_who_never_answered(men):
    (problem,) = problems(men, WOMEN)
    assert '"Bea Ghost"' in problem
    assert texts(men, WOMEN, drop_unanswered=True).market.men["Al"] == ("Cy", "Di")


def test_a_faulty_first_answer_goes_with_keep_last():
    assert texts(",Bea,Cy\nAl,x,1\nAL,1,2", WOMEN, keep_last=True).market.men["Al"] == ("Bea", "Cy")


@pytest.mark.parametrize(
    "men, warning",
    [
        (",Bea,Cy,Di\nAl,1,3,", "Al has no choice 2"),
        ("Name,Choice 1,Choice 2,Choice 3\nAl,Bea,,Cy", "Al has no choice 2"),
        ("Al: Bea, Cy\nal: Bea, Cy", "same list twice"),
        ("Name,Choice 1,Choice 2,Anyone to avoid?\nAl,Bea,Cy,Di", 'ignored "Anyone to avoid?"'),
        ("Name,Choice 1,Choice 2\nAl,Bea,Cy\nPage 1", "Page 1 lists nobody"),
        ("Al: Bea, Cy\nDi", 'line 2: skipped "Di"'),
    ],
)
def test_nothing_is_dropped_in_silence(men, warning):
    reading = texts(men, WOMEN)
    assert reading.market.men["Al"] == ("Bea", "Cy")
    assert warning in reading.warnings[0]


@pytest.mark.parametrize(
    "contents, words",
    [
        ([""], "a.txt is empty"),
        (["Just a sentence."], "a.txt holds no lists"),
        (["Al: Bea"], "only one side"),
        ([",Bea\nAl,1"], "only one side"),
        (["Al: Bea", WOMEN, "Zed: Al"], "found 3 sides"),
        ([WOMEN, WOMEN], "hold the same people"),
        (["Al: Bea\n\nBo: Bea\n\nBea: Al"], "could start on line 3 or on line 5"),
        (["Al: Bea,\nCy, Di\nBo: Cy", WOMEN], "line 2: write a name, a colon"),
        (["Al: Bo\nBo: Bea", WOMEN], "Check the sides"),
        (["Al: Jo Ann Bea", "Jo: Al\nAnn: Al\nJo Ann: Al\nBea: Al"], "one name or several"),
        (["Name,Choice 1\nAl,Bea\n,Cy", WOMEN], "line 3 has no name"),
        (["Side,Name,Choice 1\nx,Al,Bea\n,Bo,Bea\ny,Bea,Al"], "line 3 has no side"),
        (['Name,Choice 1,Notes\nAl,Bea,"oops\nBo,Cy,', WOMEN], "line 2: unexpected end of data"),
        (["Name,Colour\nAl,red", WOMEN], "no column holds a ranking"),
        (["Name,Best,Backup\nAl,Bea,Cy", WOMEN], "names in several columns"),
        ([",Bea,Cy\nAl,0,1", WOMEN], 'Al gives "Bea" the rank "0"'),
        ([",Bea,Cy\nAl,90,70", WOMEN], "from 1 (best) to 2"),
        ([",Bea,Cy\nAl,1.5,1", WOMEN], 'the rank "1.5"'),
        ([",Bea,,Cy\nAl,1,2,3", WOMEN], "column 3 has ranks and no heading"),
        (["2 3\n1 1\n2 1\n1 1 2\n"], "3 people were announced on the second side, and 1 was found"),
        (["2\n1 1\n1 1\n2 1\n"], "2 people were announced on the first side, and 1 was found"),
        (["1\n1 1\n1 1\n2 1\n"], "1 person was announced on the second side, and 2 were found"),
        (["1\n1 7\n1 1\n"], 'line 2: 1 lists "7"'),
        (['{"x": {"Al": ["Bea"], "Al": []}, "y": {"Bea": []}}'], "Al has two different lists"),
        (['{"x": {"Al": "Bea"}, "y": {"Bea": []}}'], "Al has no list of names"),
        (['{"x": {"Al": [true]}, "y": {"Bea": []}}'], "Al has no list of names"),
        (['{"x": {},\n"y": {,}}'], "line 2, column 7"),
        (['{"x":' * 100_000], "nested too deeply"),
        (["[" * 100_000], "nested too deeply"),
        ([b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)], "old .xls"),
        ([b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"], "not text"),
        ([b"PK\x03\x04 cut short"], "damaged"),
        (["Zoë: Al\n".encode() + "Zoé: Al".encode("cp1252")], "line 2: the encoding"),
        (["900000000 2\n"], "5,000 people a side"),
        (["".join(f"m{i}: w\n" for i in range(5001)), "w: m1"], "5,000 people a side"),
        (["a,b\n" * 20_000], "5,000 people a side"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(contents, words):
    assert words in " ".join(problems(*contents))


def test_sizes_are_refused_before_reading(tmp_path, monkeypatch):
    monkeypatch.setattr(report, "MOST_BYTES", 10_000)
    (tmp_path / "big.csv").write_bytes(bytes(10_001))
    with pytest.raises(ValueError, match="big.csv is larger than the limit"):
        gl.load(tmp_path / "big.csv")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(10_001))
    assert "once unpacked, is larger" in problems(packed.getvalue())[0]


def test_3000_a_side():
    lines = [f"{i} {i} {i % 3000 + 1}\n" for i in range(1, 3001)]
    assert texts("3000\n" + "".join(lines * 2)).market.women[3000] == (3000, 1)


def test_unreadable_paths(tmp_path):
    with pytest.raises(FileError) as caught:
        gl.load(tmp_path / "absent.csv", tmp_path)
    assert len(caught.value.problems) == 2 and "absent.csv cannot be read" in str(caught.value)
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems
    with pytest.raises(ValueError, match="path of a file"):
        gl.load(0)


@pytest.mark.parametrize("options", [{"break_ties": True}, {"break_ties": "1"}, {"layout": "matrix"}])
def test_bad_options(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        texts("Al: Bea", WOMEN, **options)


PIECES = [*',,;\t\n\n\n:: "(){}[]=>#', "Al", "Bea", "1", "2", "²", "Name", "Side", "Choice 1", "1st", "sep="]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), min_size=1, max_size=2))
def test_any_text_gives_a_market_or_a_file_error(contents):
    try:
        texts(*contents, **ALL_OPTIONS)
    except FileError as error:
        assert error.problems


def test_a_first_list_is_not_taken_for_the_header_of_an_empty_table():
    [problem] = problems("Al,Fi,Di\nBo\nEd", "Name,Choice 1,Choice 2\nDi,Ed,Bo\nFi,Bo")
    assert problem.startswith("a.txt has names in its first row, and no ranks under them.")


@pytest.mark.parametrize(
    "table",
    [
        "Person,Rank the others\nAnn,Kim Lou\nBob,Kim Lou",
        "Person,Kim,Lou,How sure are you?\nAnn,1st choice,2nd choice,4\nBob,1st choice,2nd choice,5",
        "Person,Kim,Max Orr,Zeb\nAnn,1,3,2\nBob,1,2,",
    ],
)
def test_lists_of_which_half_never_answered(table):
    market = texts(table, "Person,Ann,Bob\nKim,2,1", drop_unanswered=True).market
    assert dict(market.men) == {"Ann": ("Kim",), "Bob": ("Kim",)} and not market.has_places
    assert dict(market.women) == {"Kim": ("Bob", "Ann")}
