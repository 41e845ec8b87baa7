"""Reading large files, against the reader of the last release, which comes from the git history."""

import importlib
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import ggism_lab as gl
from ggism_lab.files import market_json, read

from .measuring import RELEASE, report, timed, unpack_release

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


def released_reader(folder):
    """The release's `read`, in a package of another name so that both can be imported."""
    unpack_release(Path(folder, "release"))
    Path(folder, "release", "ggism_lab").rename(Path(folder, "released"))
    sys.path.append(folder)
    return importlib.import_module("released.files").read


def run(options):
    with tempfile.TemporaryDirectory() as folder:
        try:
            released_read = released_reader(folder)
        except (OSError, subprocess.CalledProcessError):
            print(f"loading: skipped, since it needs the git history, which holds the release {RELEASE}")
            return
        for layout, texts in files_of(gl.random_market(PEOPLE, seed=1)).items():
            files = [(name, text.encode()) for name, text in zip("ab", texts)]
            ours, reading = timed(partial(read, files))
            theirs, expected = timed(partial(released_read, files))
            for side, same in [
                (reading.market.men, expected.market.men),
                (reading.market.women, expected.market.women),
            ]:
                assert dict(side) == dict(same), f"{layout} is not read as the release reads it"
            report(f"read {PEOPLE:,} a side, {layout} : the release", ours, theirs, at_most=1)
