"""From one file, or one a side, to a market."""

import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..market import Market
from ..resources import DATA
from ..tables import listed
from .checks.alarms import alarms_of
from .checks.lists import Options, check_lists
from .guess.plans import guess_plans
from .names import forget_names
from .opening import File, FilePath, contents, parse
from .plan import PARTS
from .read_by_plan import follow
from .report import FileError, Report
from .sides import make_market, two_sides


@dataclass(frozen=True)
class Reading:
    """A market, the layout that it came in, and notes. `warnings` are the notes that may bear on it."""

    market: Market
    layout: str
    notes: list[str]
    warnings: list[str]
    report: Report = field(default_factory=Report, repr=False, compare=False)
    _before_lots: Market | None = field(default=None, repr=False, compare=False)

    @property
    def alarms(self) -> list[str]:
        """Why the market looks wrong, if it does. They come first among the `warnings` and the `notes`."""
        return self.report.alarms

    @property
    def market_with_ties(self) -> Market:
        """The market with the ranks that people gave, before `break_ties` drew any lots."""
        return self._before_lots or self.market

    @property
    def sentences(self) -> list[str]:
        """How each file was read."""
        return self.report.sentences


def load(
    path: FilePath,
    women_path: FilePath | None = None,
    *,
    layout: Any = None,
    break_ties: int | None = None,
    keep_last: bool = False,
    drop_repeats: bool = False,
    drop_unanswered: bool = False,
    **options: Any,
) -> Market:
    """The market in one file, or in one file a side: JSON, YAML, Python, typed lists, CSV, TSV or xlsx.

    It prints how it read each table. Whatever is ambiguous or wrong raises a ValueError that lists every
    problem, unless an option settles it, and then a warning says what the option changed.

    - `capacities`: a file of names and their places
    - `unlisted`: "last", to put whoever a person left out in one last tie
    - `break_ties`: a seed, with which to put tied people in a random order
    - `keep_last`: of several answers by one person, keep the last in the file
    - `drop_repeats`: keep only the better place of someone who is listed twice
    - `drop_unanswered`: leave out whoever is listed but has no list

    The rest correct a guess. Each takes a value for all files, or a dict such as {"b.csv": value}.

    - `encoding`, such as "cp1250"
    - `layout`: whether the cells are an "order", "ranks" or "scores"
    - `header_line`: the line on which the header ends, or 0
    - `name_column`, `id_column`, `side_column`, `places_column`: a heading, a position from 1, or 0 for none
    - `list_columns`: several of those, best first
    - `lists_in`: "rows" or "columns"
    - `words`: what the cells hold in place of ranks, best first
    """
    options |= {"keep_last": keep_last, "drop_repeats": drop_repeats, "drop_unanswered": drop_unanswered}
    files = contents([path] if women_path is None else [path, women_path])
    reading = read(files, layout=layout, break_ties=break_ties, **options)
    if reading.alarms:
        warnings.warn("\n".join(reading.alarms), stacklevel=2)
    if reading.report.tables:
        print(*reading.sentences, *reading.report.remarks, sep="\n", file=sys.stderr)
    if reading.report.warnings:
        warnings.warn("\n".join(reading.report.warnings), stacklevel=2)
    return reading.market


def example(name: str) -> Market:
    """One of the markets that the lessons use.

    >>> example("ten_couples")
    <Market of 10 men and 10 women>
    """
    examples = {path.stem: [path] for path in DATA.glob("*.json")}
    examples["class_survey"] = [DATA / "class_survey_mentors.csv", DATA / "class_survey_students.csv"]
    if not isinstance(name, str) or name not in examples:
        raise ValueError(f"There is no example {name!r}. Choose one of {', '.join(sorted(examples))}.")
    return read(contents(examples[name])).market


def read(
    files: Sequence[File],
    *,
    layout: Any = None,
    capacities: FilePath | File | None = None,
    unlisted: str | None = None,
    break_ties: int | None = None,
    keep_last: bool = False,
    drop_repeats: bool = False,
    drop_unanswered: bool = False,
    **settings: Any,
) -> Reading:
    """Like `load`, for files that are in memory as (name, bytes), and with notes in place of a warning.

    >>> read([("pasted", b"Al: Bea, Cy\\n\\nBea: Al\\nCy: Al")]).market.men["Al"]
    ('Bea', 'Cy')
    """
    options, report = Options(break_ties, keep_last, drop_repeats, drop_unanswered, unlisted), Report()
    if unknown := settings.keys() - {*PARTS, "encoding"}:
        raise TypeError(f"There is no option {listed(unknown)}. help(load) lists them.")
    if not files:
        raise FileError("There is no file. Give one with both sides, or one for each side.")
    places = capacities if capacities is None or isinstance(capacities, tuple) else contents([capacities])[0]
    try:
        sheets, groups = parse(files, places, settings | {"layout": layout}, report)
        plans = guess_plans(sheets, groups, len(files) == 1, report)
        groups += follow(plans, groups, report)
        sides, tables_of_places = two_sides([file for file, _ in files], groups)
        check_lists(sides, options, report)
        market = make_market(sides, tables_of_places, options, report)
    except FileError as error:
        raise FileError(*dict.fromkeys(report.problems + error.problems), report=report) from None
    finally:
        forget_names()
    layouts = " / ".join(dict.fromkeys(side.layout for side in sides if side.layout))
    ignored = [
        f"{table.sheet}: ignored {plan.ignored(table)}."
        for table, plan in plans.items()
        if plan.ignored(table)
    ]
    report.alarms = alarms_of(market)
    doubts = report.alarms + report.warnings
    drawn = market.break_ties(break_ties) if market.has_ties and break_ties is not None else market
    return Reading(drawn, layouts, doubts + ignored + report.remarks, doubts, report, market)
