"""Random invented markets, written down in every kind of layout with random headings and extra columns."""

import csv
import io
import json
import random
from dataclasses import dataclass, field

import openpyxl

SYLLABLES = ["ba", "ce", "di", "fo", "gu", "ha", "ké", "li", "mo", "nu", "pa", "ri", "sö", "ta", "vi", "zo"]
ENGLISH = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"]
FINNISH = [
    "ensimmäinen",
    "toinen",
    "kolmas",
    "neljäs",
    "viides",
    "kuudes",
    "seitsemäs",
    "kahdeksas",
    "yhdeksäs",
]
ORDINALS = ["1st", "2nd", "3rd", *(f"{n}th" for n in range(4, 10))]


@dataclass
class Case:
    """A market, the files that hold it, and the options that its kind needs."""

    rng: random.Random
    sides: list
    files: list = field(default_factory=list)
    options: dict = field(default_factory=dict)
    places: dict = field(default_factory=dict)

    def word(self):
        return "".join(self.rng.choices(SYLLABLES, k=4)).title()

    def one_of(self, *known):
        """One of the usual wordings, or a word of no language."""
        return self.rng.choice([*known, self.word()])

    def number(self, start=1):
        numbers = [{name: start + i for i, name in enumerate(side)} for side in self.sides]
        self.sides = [
            {own[name]: [other[b] for b in choices] for name, choices in side.items()}
            for side, own, other in zip(self.sides, numbers, numbers[::-1])
        ]

    def pairs(self):
        return zip(self.sides, self.sides[::-1])


def write(kind, seed):
    rng = random.Random(seed)
    case = Case(rng, [])
    sizes = [rng.randint(3, 8), rng.randint(3, 8)]
    if kind in SQUARE:
        sizes[1] = sizes[0]
    has_surnames, names = rng.random() < 0.4, {}
    while len(names) < sum(sizes):
        names[f"{case.word()} {case.word()}" if has_surnames else case.word()] = None
    people = list(names)[: sizes[0]], list(names)[sizes[0] :]
    is_complete = kind in COMPLETE or rng.random() < 0.5
    for own, other in (people, people[::-1]):
        lengths = [len(other) if is_complete else rng.randint(2, len(other)) for _ in own]
        case.sides.append({name: rng.sample(other, length) for name, length in zip(own, lengths)})
    KINDS[kind](case)
    return case


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def as_xlsx(sheets, hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append([int(cell) if str(cell).isdigit() else cell or None for cell in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def saved(case, how="plain"):
    """The files as bytes. A table is a list of rows until then."""
    files = []
    for name, content in zip("ab", case.files):
        if how == "xlsx" and not isinstance(content, str):
            files.append((f"{name}.xlsx", as_xlsx({"Sheet1": content})))
            continue
        separator = {"Windows": ";", "UTF-16": "\t"}.get(how, ",")
        text = content if isinstance(content, str) else as_csv(content, separator)
        encoding = {"Windows": "cp1252", "UTF-16": "utf-16", "marked": "utf-8-sig"}.get(how, "utf-8")
        files.append(
            (f"{name}.txt", (text if how == "plain" else text.replace("\n", "\r\n")).encode(encoding))
        )
    return files


def extras(case):
    """Columns that hold no preferences, as a heading and the cell of the nth row."""
    rng = case.rng
    columns = [
        (case.one_of("Timestamp", "Horodateur"), lambda n: f"2031-03-0{n % 9 + 1} 10:{n + 10}:00"),
        (case.one_of("Email", "E-Mail-Adresse"), lambda n: f"u{n}@example.org"),
        (
            case.one_of("Comments", "Anything else?"),
            lambda n: rng.choice(["", "no, thanks", f"see you at {n}"]),
        ),
        (case.one_of("Do you agree?"), lambda n: rng.choice(["Yes", "No"])),
        (case.one_of("Campus"), lambda n: "North"),
        ("ID", lambda n: n + 1),
        ("Age", lambda n: rng.randint(19, 60)),
    ]
    return rng.sample(columns, rng.randint(0, 4))


def table(case, columns, extra, is_ordered=False):
    """The columns shuffled among the extra ones. If only their order tells the choices, they keep it."""
    count = len(columns[0]) - 1
    mixed = columns + [[heading, *map(cell, range(count))] for heading, cell in extra]
    if case.rng.random() < 0.7:
        case.rng.shuffle(mixed)
        if is_ordered:
            kept = iter(columns)
            mixed = [next(kept) if any(column is c for c in columns) else column for column in mixed]
    return [list(row) for row in zip(*mixed)]


def name_heading(case):
    return case.one_of("Name", "Your name", "Nom", "Nimi", "Who are you?", "Student")


def choice_headings(case):
    word = case.word()
    return case.rng.choice(
        [
            [f"Choice {n}" for n in range(1, 10)],
            [f"{n}. Wahl" for n in range(1, 10)],
            [f"{word} {n}" for n in range(1, 10)],
            [f"{word} [{nth} choice]" for nth in ORDINALS],
            [f"Whom would you like {nth}?" for nth in ENGLISH],
            [f"Q{n + 4} {nth} choice (2031)" for n, nth in enumerate(ENGLISH)],
            ["P1 First Choice", *(f"{nth.title()} Choice" for nth in ENGLISH[1:])],
        ]
    )


def choice_columns(headings, lists, padding=""):
    width = max(map(len, lists))
    return [[headings[n], *(c[n] if n < len(c) else padding for c in lists)] for n in range(width)]


def rank_columns(frame, lists, others, words):
    return [[frame.format(b), *(words[c.index(b)] if b in c else "" for c in lists)] for b in others]


def a_table_a_side(case, columns_of, is_ordered=False):
    extra, name = extras(case), name_heading(case)
    for side, other in case.pairs():
        case.files.append(table(case, [[name, *side], *columns_of(side, other)], extra, is_ordered))


def choices(case):
    headings, padding = choice_headings(case), case.rng.choice(["", "", "NA", "-"])
    a_table_a_side(case, lambda side, other: choice_columns(headings, side.values(), padding))


def choices_in_unknown_words(case):
    headings = [f"Kenet valitset, {nth} toive?" for nth in FINNISH]
    a_table_a_side(case, lambda side, other: choice_columns(headings, side.values()), is_ordered=True)


def choices_of_numbered_people(case):
    case.number()
    headings = [f"Choice {n}" for n in range(1, 10)]
    for side in case.sides:
        extra = [column for column in extras(case) if column[0] not in ("ID", "Age")]
        case.files.append(table(case, [["Name", *side], *choice_columns(headings, side.values())], extra))


def grid(case):
    frame = case.rng.choice(["{}", case.word() + " [{}]", "Put in order - {}", "Rank: {}", "rank_{}"])
    words = case.rng.choice([range(1, 10), ORDINALS, [f"{nth.title()} Choice" for nth in ENGLISH]])
    a_table_a_side(case, lambda side, other: rank_columns(frame, side.values(), other, words))


def grid_of_words(case):
    words = case.options["words"] = [case.word() for _ in range(9)]
    a_table_a_side(case, lambda side, other: rank_columns("How keen? [{}]", side.values(), other, words))


def one_cell(case):
    heading, mark = case.one_of("Rank them", "Preferences"), case.rng.choice([";", ", ", " > "])
    a_table_a_side(case, lambda side, other: [[heading, *map(mark.join, side.values())]])


def no_header(case):
    reason = case.rng.choice([[], ["because we got on"]])
    case.files = [
        [[a, *(cell for b in c for cell in [b, *reason])] for a, c in s.items()] for s in case.sides
    ]


def short_header(case):
    header = [name_heading(case), *choice_headings(case)[:2]]
    case.files = [[header, *([name, *c] for name, c in side.items())] for side in case.sides]


def limits(case):
    case.places = {name: case.rng.randint(2, 4) for name in case.sides[1]}
    headings, extra, name = choice_headings(case), extras(case), name_heading(case)
    tables = [[[name, *side], *choice_columns(headings, side.values())] for side in case.sides]
    tables[1].append([case.rng.choice(["Limit", "Plätze", "Cupos", "Max students"]), *case.places.values()])
    if case.rng.random() < 0.5:  # staff answer for a topic
        tables[1][0][0] = case.one_of("Topic")
        tables[1].append([name, *(f"Dr {case.word()}" for _ in case.places)])
    case.files = [table(case, columns, extra) for columns in tables]


def one_sided(case):
    (case.rng.choice([choices, grid, one_cell]))(case)
    case.places = {name: case.rng.randint(2, 4) for name in case.sides[1]}
    case.files[1] = table(
        case, [[name_heading(case), *case.places], [case.one_of("Limit"), *case.places.values()]], []
    )
    case.sides[1] = {name: [list(case.sides[0])] for name in case.places}


def most_absent(case):
    choices(case)
    rows, first = case.files[0], case.sides[0]
    kept = list(first)[: max(1, len(first) // 3)]
    case.files[0] = rows[: 1 + len(kept)]
    second = {name: [a for a in c if a in kept] for name, c in case.sides[1].items()}
    case.sides, case.options = [{name: first[name] for name in kept}, second], {"drop_unanswered": True}


def both_sides(case, by_id=False):
    first, second = case.sides
    ids = dict(zip([*first, *second], case.rng.sample(range(100, 900), len(first) + len(second))))
    called = ids if by_id else {name: name for name in ids}
    lists = [[called[b] for b in c] for c in [*first.values(), *second.values()]]
    labels = case.word(), case.word()
    columns = [
        [name_heading(case), *ids],
        [case.one_of("Side", "I am a"), *(labels[n in second] for n in ids)],
    ]
    if by_id:
        columns.append([case.one_of("Member ID"), *ids.values()])
        for side, label in zip(case.sides, labels):
            block = [c if name in side else [] for name, c in zip(ids, lists)]
            columns += choice_columns([f"Your #{n} {label}?" for n in range(1, 10)], block)
    elif case.rng.random() < 0.5:
        columns += choice_columns(choice_headings(case), lists)
    else:
        columns += rank_columns("Order [{}]", lists, ids, range(1, 10))
    rows = table(case, columns, extras(case))
    case.files = [rows if not by_id or rows[0][0] != columns[2][0] else [row[::-1] for row in rows]]


def qualtrics(case):
    name, frame = name_heading(case), case.word() + " - {}"
    for side, other in case.pairs():
        columns = [[name, *side], *rank_columns(frame, side.values(), other, range(1, 10))]
        wording, *rows = (list(row) for row in zip(*columns))
        codes = ["StartDate", "Status", "Finished", "Q1", *(f"Q2_{n + 1}" for n in range(len(other)))]
        header = [codes, ["Start Date", "Response Type", "Finished", *wording]]
        header.append([json.dumps({"ImportId": code}) for code in codes])
        rows = [["2031-03-01 10:00:00", "IP Address", "True", *row] for row in rows]
        rows.insert(0, ["2031-03-01 09:00:00", "Survey Preview", "True", "test", *rows[0][4:]])
        rows.append(["2031-03-01 11:00:00", "IP Address", "False", *[""] * len(wording)])
        case.files.append(header + rows)


def surveymonkey(case):
    first, second = case.sides
    everyone, labels = {**first, **second}, (case.word(), case.word())
    columns = [["Respondent ID", "", *range(700, 700 + len(everyone))]]
    columns.append([name_heading(case), "Open-Ended Response", *everyone])
    for side, label, question in zip(case.sides, labels, [case.word(), ""]):
        columns.append([question, label, *(label if name in side else "" for name in everyone)])
    for other in (second, first):
        block = rank_columns("{}", everyone.values(), other, range(1, 10))
        columns += [[case.word() if n == 0 else "", *column] for n, column in enumerate(block)]
    case.files = [[list(row) for row in zip(*columns)]]


def same_way_round(case, words=range(1, 10), corner=""):
    first, second = case.sides
    columns = rank_columns("{}", first.values(), second, words)
    turned = [[b, *(words[c.index(a)] if a in c else "" for a in first)] for b, c in second.items()]
    case.files = [[list(row) for row in zip([corner, *first], *cells)] for cells in (columns, turned)]


def scores(case):
    if case.rng.random() < 0.5:
        case.number()
    same_way_round(
        case, sorted((n / 100 for n in case.rng.sample(range(1, 999), 9)), reverse=True), "Who \\ Whom"
    )
    case.options["layout"] = "scores"


def lines(case, side, has_numbers):
    return "".join(" ".join(map(str, [name, *c] if has_numbers else c)) + "\n" for name, c in side.items())


def numbered(case, has_numbers=True):
    case.number(1 if has_numbers else case.rng.randint(0, 1))
    first, second = (lines(case, side, has_numbers) for side in case.sides)
    sizes = [len(side) for side in case.sides]
    case.files = [f"{sizes[0]} {sizes[1]}\n{first}{second}"]
    if not has_numbers:
        count = case.rng.choice([f"{sizes[0]}\n", ""])
        case.files = case.rng.choice([[count + first + second], [count + first, count + second]])


def hospitals(case):
    case.number()
    first, second = case.sides
    for b in second:
        second[b] = [a for a in case.rng.sample(list(first), len(first)) if b in first[a]]
    case.places = {b: case.rng.randint(2, 3) for b in second}
    with_places = {b: [case.places[b], *c] for b, c in second.items()}
    case.files = [f"{len(first)} {len(second)}\n{lines(case, first, True)}{lines(case, with_places, True)}"]


def odd_and_even(case):
    numbers = {name: 2 * i + n for n, side in enumerate(case.sides, 1) for i, name in enumerate(side)}
    everyone = sorted(numbers, key=numbers.get)
    lists = {**case.sides[0], **case.sides[1]}
    text = f"#\n# invented\nn={len(numbers) // 2}\n" + "".join(f"{numbers[a]} {a}\n" for a in everyone)
    case.files = [
        text + "".join(f"\n{numbers[a]}: {' '.join(str(numbers[b]) for b in lists[a])}" for a in everyone)
    ]


def documents(case):
    sides = {
        case.word().lower().encode("ascii", "ignore").decode() + end: s for end, s in zip("xy", case.sides)
    }
    frames = case.rng.choice(
        [
            ("{}:\n", lambda a, c: f"  {a}: [{', '.join(c)}]\n", ""),
            ("{}:\n", lambda a, c: f"  {a}:\n" + "".join(f"    - {b}\n" for b in c), ""),
            ("{} = {{\n", lambda a, c: f"    {a!r}: {c!r},\n", "}\n"),
            ("{}\n", lambda a, c: f"{a}: [{', '.join(c)}]\n", "\n"),
            ("{}\n", lambda a, c: f"{a}: {' > '.join(c)}\n", "\n"),
        ]
    )
    start, line, end = frames
    case.files = [
        "".join(start.format(k) + "".join(map(line, s, s.values())) + end for k, s in sides.items())
    ]


KINDS = {
    kind.__name__: kind
    for kind in [
        *(choices, choices_in_unknown_words, choices_of_numbered_people, grid, grid_of_words, one_cell),
        *(no_header, short_header, limits, one_sided, most_absent, both_sides, qualtrics, surveymonkey),
        *(same_way_round, scores, numbered, hospitals, odd_and_even, documents),
    ]
}
KINDS["branching"] = lambda case: both_sides(case, by_id=True)
KINDS["bare_rows"] = lambda case: numbered(case, has_numbers=False)
SQUARE = {"bare_rows", "odd_and_even"}
COMPLETE = {"bare_rows", "most_absent"}


def as_sets(side):
    return {name: [set(e) if isinstance(e, list | tuple) else {e} for e in c] for name, c in side.items()}


def is_right(case, market):
    places = {name: count for name, count in market.capacities.items() if count != 1}
    return list(map(as_sets, market.sides())) == list(map(as_sets, case.sides)) and places == case.places
