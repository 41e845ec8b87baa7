"""Reading large files, beside a few lines that are told the layout and check nothing."""

import csv
import json
from functools import partial

import ggism_lab as gl
from ggism_lab.files import market_json, read

from .measuring import report, timed

PEOPLE = 1_000


def files_of(market):
    """The market in each layout that a large one comes in."""
    sides = [{name: list(side[name]) for name in side} for side in market.sides()]
    numbers = [{name: number for number, name in enumerate(side, 1)} for side in sides]
    header = ",".join(["Name", *(f"Choice {n}" for n in range(1, len(sides[0]) + 1))])
    numbered, typed, choices, ranks = [f"{len(sides[0])}"], [], [], []
    for side, own, other in zip(sides, numbers, numbers[::-1]):
        numbered += [" ".join(map(str, [own[a], *map(other.get, c)])) for a, c in side.items()]
        typed.append("".join(f"{a}: {', '.join(c)}\n" for a, c in side.items()))
        choices.append("\n".join([header, *(",".join([a, *c]) for a, c in side.items())]))
        rank_of = {a: {b: str(rank) for rank, b in enumerate(c, 1)} for a, c in side.items()}
        rows = (",".join([a, *map(rank_of[a].get, other)]) for a in side)
        ranks.append("\n".join([",".join(["", *other]), *rows]))
    return {
        "numbered lists": ["\n".join(numbered)],
        "JSON": [market_json(market)],
        "CSV of choices": choices,
        "CSV of ranks": ranks,
        "typed lists": typed,
    }


def numbered_lists(text):
    (size,), *rows = (line.split() for line in text.splitlines())
    return [{name: choices for name, *choices in side} for side in (rows[: int(size)], rows[int(size) :])]


def json_document(text):
    document = json.loads(text)
    return [document["men"], document["women"]]


def csv_of_choices(text):
    _, *rows = csv.reader(text.splitlines())
    return [{name: choices for name, *choices in rows}]


def csv_of_ranks(text):
    (_, *others), *rows = csv.reader(text.splitlines())
    return [{name: [other for _, other in sorted(zip(map(int, ranks), others))] for name, *ranks in rows}]


def typed_lists(text):
    lines = (line.split(": ") for line in text.splitlines())
    return [{name: choices.split(", ") for name, choices in lines}]


PLAIN_PARSERS = {
    "numbered lists": numbered_lists,
    "JSON": json_document,
    "CSV of choices": csv_of_choices,
    "CSV of ranks": csv_of_ranks,
    "typed lists": typed_lists,
}


def read_plainly(layout, files):
    return gl.Market(*(side for _, content in files for side in PLAIN_PARSERS[layout](content.decode())))


def run(options):
    for layout, texts in files_of(gl.random_market(PEOPLE, seed=1)).items():
        files = [(name, text.encode()) for name, text in zip("ab", texts)]
        ours, reading = timed(partial(read, files))
        plain, expected = timed(partial(read_plainly, layout, files))
        for side, same in zip(reading.market.sides(), expected.sides()):
            assert (side.ranks == same.ranks).all(), f"{layout} is not read as plain parsing reads it"
        report(f"read {PEOPLE:,} a side, {layout} : plain parsing", ours, plain, at_most=4)
