"""`ggism-lab solve`: from files of preferences to the fairest stable matching."""

import argparse
import re
import sys
from fractions import Fraction
from pathlib import Path

from .. import fairness
from ..files.exporting import solution_csv
from ..files.writing import write_whole
from ..solvers.engine.clock import DEFAULT_TIME_LIMIT
from ..solvers.solve import METHODS, solve
from . import summary
from .reading import add_options as add_reading_options
from .reading import input_paths, print_notes, read_files

ABOUT = "find the stable matching of least Generalized Gini Index (GGI)"
FAMILIES: dict[str, fairness.WeightFamily] = {
    "gini": fairness.gini_weights,
    "utilitarian": fairness.utilitarian_weights,
    "minmax": fairness.minmax_weights,
}
WEIGHTS = "gini, utilitarian, minmax, worst:K, geometric:Q, or a list such as 3,2,1/2"
DISUTILITIES = (
    "rank, squared (the rank times itself: 1, 4, 9, ...), or a list for ranks 1, 2, ... such as 0,1,4,10"
)
EXAMPLES = """examples:
  ggism-lab solve market.json
  ggism-lab solve mentors.csv students.csv --keep-last --break-ties 1
  ggism-lab solve survey.xlsx --weights geometric:0.8 --output couples.csv"""


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=run)
    parser.epilog, parser.formatter_class = EXAMPLES, argparse.RawDescriptionHelpFormatter
    add_reading_options(parser)

    add = parser.add_argument_group("solving").add_argument
    add("--weights", type=_weights, default="gini", help=f"worst-off person first: {WEIGHTS} (default: gini)")
    add("--disutility", type=_disutility, help=f"{DISUTILITIES} (default: rank)")
    add("--scored", metavar="SIDE", help="count the ranks of this side only, by its label (default: both)")
    add("--method", choices=METHODS, default="auto", help="all are exact but rounding (default: auto)")
    add(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help="then give the best matching found so far (default: %(default)s)",
    )

    add = parser.add_argument_group("output").add_argument
    add("--format", choices=["text", "csv", "json"], help="(default: the ending of --output, or text)")
    add("--output", type=_output, metavar="FILE", help="write to FILE instead of printing")


def run(options: argparse.Namespace) -> int:
    paths = input_paths(options)
    output = options.output
    if output and output.exists() and any(path.exists() and output.samefile(path) for path in paths):
        raise ValueError(f"{output} holds the preferences. Give --output another name.")
    if output and not output.parent.is_dir():  # found out now, and not after a long search
        raise ValueError(f"{output} cannot be written: there is no folder {output.parent}.")
    reading = read_files(options)
    print_notes(reading)
    weights, disutility, scored = options.weights, options.disutility, options.scored
    solution = solve(reading.market, weights, disutility, options.method, options.time_limit, scored=scored)

    form = options.format or (output.suffix[1:].lower() if output else "text")
    if form == "csv":
        data = solution_csv(solution)
        if not solution.optimal:
            print("Note: this matching is stable, but not proven optimal.", file=sys.stderr)
    else:
        write = summary.as_json if form == "json" else summary.as_text
        data = write(solution, summary.Score(weights, disutility, scored)).encode("utf-8", "backslashreplace")
    if output:
        write_whole(output, data)
    elif form == "text":
        sys.stdout.write(data.decode())
    else:
        sys.stdout.buffer.write(data)
    return 0


def _weights(text: str) -> fairness.Weights:
    name, _, parameter = text.lower().partition(":")
    try:
        if name == "worst" and parameter.isdecimal():
            return fairness.worst_k_weights(int(parameter))
        if name == "geometric" and len(numbers := _numbers(parameter, WEIGHTS)) == 1:
            return fairness.geometric_weights(numbers[0])
    except ValueError as error:
        raise argparse.ArgumentTypeError(error) from None
    return FAMILIES.get(text.lower()) or _numbers(text, WEIGHTS)


def _disutility(text: str) -> fairness.Disutility:
    named = {"rank": None, "squared": lambda rank: rank**2}
    return named[text] if text in named else _numbers(text, DISUTILITIES)


def _numbers(text: str, expected: str) -> list[Fraction]:
    words = text.replace(",", " ").split()
    # Fraction alone would accept 1e999999999, and never finish.
    if words and all(re.fullmatch(r"-?(\d*\.?\d+([eE]-?\d{1,3})?|\d+/[1-9]\d*)", word) for word in words):
        return list(map(Fraction, words))
    raise argparse.ArgumentTypeError(f"expected {expected}, not {text!r}")


def _output(text: str) -> Path:
    if text.lower().endswith((".xlsx", ".xls")):
        raise argparse.ArgumentTypeError("use a name that ends in .csv, which Excel opens")
    return Path(text).expanduser()
