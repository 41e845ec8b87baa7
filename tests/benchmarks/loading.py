"""Reading large files, against the least that any reader must do: splitting the text into its cells."""

import csv
import io
import json
import re

import ggism_lab as gl
from ggism_lab.files import market_json, read

from .measuring import report, timed

PEOPLE = 1_000


def files_of(market):
    """The market in each layout that a large one comes in."""
    sides = [{name: list(side[name]) for name in side} for side in market.sides()]
    places = [{name: place for place, name in enumerate(side, 1)} for side in sides]
    header = ",".join(["Name", *(f"Choice {n}" for n in range(1, len(sides[0]) + 1))])
    numbered, typed, choices, ranks = [f"{len(sides[0])}"], [], [], []
    for side, own, other in zip(sides, places, places[::-1]):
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


def split(layout, text):
    if layout == "JSON":
        return json.loads(text)
    if "CSV" in layout:
        return list(csv.reader(io.StringIO(text)))
    return [re.split("[:, ]+", line) for line in text.splitlines()]


def run(options):
    for layout, texts in files_of(gl.random_market(PEOPLE, seed=1)).items():
        files = [(name, text.encode()) for name, text in zip("ab", texts)]
        ours, _ = timed(lambda files=files: read(files))
        least, _ = timed(lambda layout=layout, texts=texts: [split(layout, text) for text in texts])
        report(f"read {PEOPLE:,} a side, {layout} : only splitting it", ours, least, at_most=15)
