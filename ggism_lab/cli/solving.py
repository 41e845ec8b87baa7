"""`ggism-lab solve`: from files of preferences to the fairest stable matching."""

import argparse
import re
import sys
from fractions import Fraction
from pathlib import Path

from .. import fairness
from ..announcing import AfterLots, Score, cautions, verdict, with_true_ranks
from ..explaining import explain, find_person
from ..files.exporting import require_writable, solution_csv
from ..files.writing import write_whole
from ..solvers.engine.clock import DEFAULT_TIME_LIMIT
from ..solvers.engine.search import Solution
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
  ggism-lab solve mentors.csv students.csv --keep-last --seed 7 --post class.csv
  ggism-lab solve mentors.csv students.csv --keep-last --seed 7 --explain Al
  ggism-lab solve survey.xlsx --weights geometric:0.8 --output couples.csv"""


def add_options(parser: argparse.ArgumentParser) -> None:
    """Give a parser the options of `solve`."""
    parser.set_defaults(run=run)
    parser.epilog, parser.formatter_class = EXAMPLES, argparse.RawDescriptionHelpFormatter
    add_reading_options(parser)

    add = parser.add_argument_group("solving").add_argument
    add("--weights", type=_weights, default="gini", help=f"worst-off person first: {WEIGHTS} (default: gini)")
    add("--disutility", type=_disutility, help=f"{DISUTILITIES} (default: rank)")
    add("--scored", metavar="SIDE", help="count the ranks of this side only, by its label (default: both)")
    add("--seed", type=int, help="draw lots among equally good matchings (default: the order of the rows)")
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
    add("--post", type=_output, metavar="FILE", help="also write who goes where, with nobody's ranks, as CSV")
    add("--explain", metavar="NAME", help="say why this person did not get a better choice")
    add("--explain-side", metavar="SIDE", help="that person's side, if the name is on both")


def run(options: argparse.Namespace) -> int:
    """Read, solve and write. Whatever can be refused is refused before a long search."""
    _check_outputs(options)
    reading = read_files(options)
    print_notes(reading)
    if options.explain is not None:
        find_person(reading.market, options.explain, options.explain_side, "--explain-side")
    score = Score(options.weights, options.disutility, options.scored)
    solution = solve(
        reading.market,
        score.weights,
        score.disutility,
        options.method,
        options.time_limit,
        scored=score.scored,
        seed=options.seed,
    )
    solution = with_true_ranks(solution, reading.market_with_ties, options.break_ties, score)
    _print_notes(cautions(solution, summary.flag))
    if options.post:
        write_whole(options.post, solution_csv(solution, ranks=False))
    _report(solution, score, options)
    return 0


def _check_outputs(options: argparse.Namespace) -> None:
    inputs = [path for path in input_paths(options) if path.exists()]
    for flag, output in {"--output": options.output, "--post": options.post}.items():
        if output is None:
            continue
        if output.exists() and any(map(output.samefile, inputs)):
            raise ValueError(f"{output} holds the preferences. Give {flag} another name.")
        require_writable(output)
    if options.output and options.post and options.output.resolve() == options.post.resolve():
        raise ValueError(f"--output and --post both name {options.post}. Give each a file of its own.")


def _report(solution: Solution, score: Score, options: argparse.Namespace) -> None:
    """An explanation takes the place of the text, so that it can be sent on as it stands."""
    output, reasons = options.output, None
    if options.explain is not None:
        reasons = summary.printable(explain(solution, options.explain, options.explain_side).split("\n"))
    form = options.format or (output.suffix[1:].lower() if output else "text")
    if form == "csv":
        data = solution_csv(solution)
        if isinstance(solution, AfterLots):
            _print_notes(verdict(solution, score, summary.flag))
        elif not solution.optimal:
            _print_notes(["this matching is stable, but not proven optimal."])
        if reasons:
            print(reasons, end="", file=sys.stdout if output else sys.stderr)
    elif form == "json":
        data = summary.as_json(solution, score, explanation=reasons).encode("utf-8", "backslashreplace")
    else:
        data = (reasons or summary.as_text(solution, score)).encode("utf-8", "backslashreplace")
    if output:
        write_whole(output, data)
    elif form == "text":
        sys.stdout.write(data.decode())
    else:
        sys.stdout.buffer.write(data)


def _print_notes(notes: list[str]) -> None:
    sys.stderr.write(summary.printable(f"Note: {note}" for note in notes))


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
