"""Random markets, disturbed as people disturb their files. The reader is right or stops, as is its advice."""

from dataclasses import replace

import pytest

from ggism_lab.files import FileError, read
from tests.helpers import forms

SEEDS = 12
ONE_HEADER_ROW = [
    *("choices", "choices_in_unknown_words", "choices_of_numbered_people", "grid", "grid_of_words"),
    *("one_cell", "limits", "one_sided", "most_absent", "both_sides", "branching", "same_way_round"),
]
WITHOUT_PLACES = sorted(set(ONE_HEADER_ROW) - {"limits", "one_sided", "same_way_round"})
TABLES = [*ONE_HEADER_ROW, "no_header", "short_header", "qualtrics", "surveymonkey", "scores"]


def with_column(case, rows, heading, cells):
    at = case.rng.randint(0, len(rows[0]))
    return [[*row[:at], cell, *row[at:]] for row, cell in zip(rows, [heading, *cells], strict=True)]


def optional_column(case):
    file = case.rng.randrange(len(case.files))
    rows, others = case.files[file], list(case.sides[1 - file])
    heading = case.one_of("Anyone you know already?", "Last year", "Helper for your first choice (optional)")
    cells = [case.rng.choice(["", "", case.rng.choice(others)]) for _ in rows[1:]]
    case.files[file] = with_column(case, rows, heading, cells)
    return forms.saved(case)


def column_headed_alike(case):
    """An optional column that is worded like the list in one cell before it."""
    file = case.rng.randrange(len(case.files))
    rows, others = case.files[file], list(case.sides[1 - file])
    at = max(range(len(rows[0])), key=lambda i: sum(str(o) in str(row[i]) for row in rows for o in others))
    cells = [f"{rows[0][at]} last year", *(case.rng.choice(["", case.rng.choice(others)]) for _ in rows[1:])]
    case.files[file] = [[*row[: at + 1], cell, *row[at + 1 :]] for row, cell in zip(rows, cells)]
    return forms.saved(case)


def yes_no_grid(case):
    rows, others = case.files[0], list(case.sides[1])
    grid = [[f"Have you met them? [{name}]" for name in others]]
    grid += [[case.rng.choice(["Yes", "No"]) for _ in others] for _ in rows[1:]]
    case.files[0] = [[*row, *answers] for row, answers in zip(rows, grid)]
    return forms.saved(case)


def heading_over_names(case):
    heading = case.one_of("Topic_ID", "Projects", "List of labs", "Code", "Spring 2031")
    case.files[1], case.places = [[heading], *([name] for name in case.sides[1])], {}
    return forms.saved(case)


def second_sheet(case):
    file = case.rng.randrange(len(case.files))
    rows, own, others = case.files[file], list(case.sides[file]), list(case.sides[1 - file])
    sheet = case.rng.choice(
        [
            rows,
            rows[:-1],
            [["Made by", "the office"], ["Room", "B12"]],
            [["Notes"], ["Ask again in May"]],
            [["Name", "Email"], *([name, f"u{n}@example.org"] for n, name in enumerate(own))],
            [["Who", "Last year"], *([name, case.rng.choice(others)] for name in own)],
            [[f"{name}: {', '.join(map(str, others))}"] for name in own],
        ]
    )
    sheets = case.rng.sample([("Answers", rows), (case.word(), sheet)], 2)
    files = forms.saved(case)
    files[file] = (f"{'ab'[file]}.xlsx", forms.as_xlsx(dict(sheets)))
    return files


def places_column(case):
    case.places = {name: case.rng.randint(2, 4) for name in case.sides[1]}
    rows = case.files[-1]
    cells = [*[""] * (len(rows) - 1 - len(case.places)), *case.places.values()]
    heading = case.one_of("numberOfPosts", "How many can come?", "Total", "No.", "Size 2031", "Hours")
    case.files[-1] = with_column(case, rows, heading, cells)
    return forms.saved(case)


def offers(report, messages):
    """The options that the messages suggest. Only a person can tell a heading from an unlisted name."""
    shown = [advice for advice in report.offers if advice in "\n".join(messages)]
    return [report.offers[advice] for advice in shown if "If it is a name" not in advice]


def outcomes(case, files, options, depth=2):
    """What comes of the files, and of each option that the reader suggests: "right", "stop" or "wrong"."""
    try:
        reading = read(files, **options)
    except FileError as error:
        offered = offers(error.report, error.problems)
        found = ["stop"]
    else:
        offered = [extra for extra in offers(reading.report, reading.warnings) if "places_column" in extra]
        lacks_only_places = len(offered) == 1 and forms.is_right(replace(case, places={}), reading.market)
        if forms.is_right(case, reading.market):
            return ["right"]
        if not lacks_only_places and not len(offered) > 1:
            return ["wrong"]
        found, offered = ["stop"], offered if lacks_only_places else []
    for extra in offered if depth else []:
        merged = {p: options[p] | v if isinstance(options.get(p), dict) else v for p, v in extra.items()}
        found += outcomes(case, files, options | merged, depth - 1)
    return found


@pytest.mark.parametrize(
    "disturb, kinds, least_right",
    [
        (optional_column, ONE_HEADER_ROW, 0.5),
        (column_headed_alike, ["one_cell"] * 2, 0.5),
        (yes_no_grid, ["choices", "choices_in_unknown_words", "one_cell", "grid"], 0.9),
        (heading_over_names, ["one_sided"] * 4, 0.9),
        (second_sheet, TABLES, 0.3),
        (places_column, WITHOUT_PLACES, 0.7),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_the_reader_and_its_advice_are_right_or_stop(disturb, kinds, least_right):
    found = {}
    for n, kind in enumerate(kinds):
        for seed in range(n * SEEDS, (n + 1) * SEEDS):
            case = forms.write(kind, seed)
            found[kind, seed] = outcomes(case, disturb(case), case.options)
    assert [where for where, results in found.items() if "wrong" in results] == []
    assert sum("right" in results for results in found.values()) >= least_right * len(found)
