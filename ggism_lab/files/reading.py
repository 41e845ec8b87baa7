"""From one file, or one a side, to a market."""

import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ..market import Market
from ..resources import DATA
from ..tables import listed
from .advice import useless_advice, with_advice_tried
from .checks.alarms import alarms_of
from .checks.error_values import check_for_error_values
from .checks.ignored import account_for_ignored
from .checks.ignored_places import warn_of_ignored_places
from .checks.lists import Options, check_lists, split_texts
from .guess.plans import cut_at_headers, guess_plans, plan_sides
from .guess.review import reviewed
from .names import forget_names
from .opening import File, FilePath, contents, parse
from .plan import PARTS
from .read_by_plan import read_side
from .report import FileError, Report
from .sides import give_out_places, make_market, two_sides


@dataclass(frozen=True)
class Reading:
    """A market, and what the reader has to say about the files that it came from.

    Attributes
    ----------
    market : Market
    layout : str
        What the files looked like, such as "a column a choice".
    notes : list of str
        The warnings, and then what was ignored or skipped.
    warnings : list of str
        The notes that may bear on the market. Any `alarms` come first.
    report : Report
        The same by kind, with the plan of each table.

    Examples
    --------
    >>> reading = read([("pasted", b"Al: Bea = Cy\\n\\nBea: Al\\nCy: Al")], break_ties=1)
    >>> reading.layout, reading.market.has_ties, reading.market_with_ties.has_ties
    ('typed lists', False, True)
    """

    market: Market
    layout: str
    notes: list[str]
    warnings: list[str]
    report: Report = field(default_factory=Report, repr=False, compare=False)

    @property
    def alarms(self) -> list[str]:
        """Why the market looks wrong, if it does. They come first among the `warnings` and the `notes`."""
        return self.report.alarms

    @property
    def market_with_ties(self) -> Market:
        """The market with the ranks that people gave, before `break_ties` drew any lots."""
        return self.report.before_lots or self.market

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

    It prints how it read each table. If the market looks wrong, a warning says so before that.

    Parameters
    ----------
    path, women_path : str or path
        The file of both sides, or that of the first side and that of the second.
    capacities : str or path, optional
        A file of names and their places.
    unlisted : "last", optional
        Put whoever a person left out in one last tie.
    break_ties : int, optional
        A seed, with which to put tied people in a random order. `solve` does not need this.
    keep_last : bool
        Of several answers by one person, keep the last in the file.
    drop_repeats : bool
        Keep only the better rank of someone who is listed twice.
    drop_unanswered : bool
        Leave out whoever is listed but has no list.
    **options
        `capacities`, `unlisted`, and those below.

    Other Parameters
    ----------------
    encoding : str
        Such as "cp1250". This and the rest correct a guess. Each takes a value for all files, or a dict
        such as {"b.csv": value}.
    layout : {"order", "ranks", "scores"}
        What the cells hold.
    header_line : int
        The line on which the header ends, or 0.
    name_column, id_column, side_column, places_column : str or int
        A heading, a position from 1, or 0 for none.
    list_columns : list of str or int
        Several of those, best first.
    lists_in : {"rows", "columns"}
        Which way a person's list runs.
    words : list of str
        What the cells hold in place of ranks, best first.

    Returns
    -------
    Market

    Raises
    ------
    FileError
        A ValueError that lists whatever is ambiguous or wrong. If an option settles a problem, a warning
        says what the option changed.

    Examples
    --------
    >>> load(DATA / "ten_couples.json")
    <Market of 10 men and 10 women>

    Notes
    -----
    The time is linear in the size of the files. They are read once more for each option that a message
    might suggest. `docs/files.md` has the layouts and the limits.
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

    Parameters
    ----------
    name : str
        Such as "ten_couples" or "class_survey". The error for an unknown name lists them all.

    Returns
    -------
    Market

    Examples
    --------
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

    Parameters
    ----------
    files : sequence of (str, bytes)
        One file of both sides, or one a side. `capacities` may be such a pair too.
    layout, capacities, unlisted, break_ties, keep_last, drop_repeats, drop_unanswered, **settings
        As for `load`.

    Returns
    -------
    Reading

    Examples
    --------
    >>> read([("pasted", b"Al: Bea, Cy\\n\\nBea: Al\\nCy: Al")]).market.men["Al"]
    ('Bea', 'Cy')
    """
    if unknown := settings.keys() - {*PARTS, "encoding"}:
        raise TypeError(f"There is no option {listed(unknown)}. help(load) lists them.")
    if not files:
        raise FileError("There is no file. Give one with both sides, or one for each side.")
    places = capacities if capacities is None or isinstance(capacities, tuple) else contents([capacities])[0]
    settings |= vars(Options(break_ties, keep_last, drop_repeats, drop_unanswered, unlisted))
    settings["layout"] = layout

    def attempt(trial: dict[str, Any]) -> Report:
        try:
            return _read_once(files, places, trial).report
        except FileError as error:
            return replace(error.report, problems=error.problems)

    try:
        reading = _read_once(files, places, settings)
    except FileError as error:
        raise with_advice_tried(error, settings, attempt) from None
    for advice in useless_advice(reading.report, settings, attempt):
        for notes in (reading.notes, reading.warnings, reading.report.warnings):
            notes[:] = [note.replace(advice, "") for note in notes]
    if break_ties is None:
        return reading
    # Where repeats are dropped, the lots were drawn along the way, so the ties have to be read again.
    with_ties = _read_once(files, places, settings | {"break_ties": None}) if drop_repeats else reading
    drawn = reading.market.break_ties(break_ties) if reading.market.has_ties else reading.market
    reading.report.before_lots = with_ties.market
    return replace(reading, market=drawn)


def _read_once(files: Sequence[File], places: File | None, settings: dict[str, Any]) -> Reading:
    """Take the files through the steps that the package's docstring lists."""
    settings, report = dict(settings), Report()
    options = Options(*(settings.pop(option.name) for option in fields(Options)))
    try:
        sheets, groups = parse(files, places, settings, report)

        given = cut_at_headers(sheets)
        guessed = guess_plans(given, groups, len(files) == 1, report)
        plans = reviewed(guessed, given, groups, report)
        skipped = {table: plan for table, plan in guessed.items() if table not in plans}
        for table, plan in plans.items():
            check_for_error_values(table, plan, report)
        report.stop_if_problems()

        side_plans, people = plan_sides(plans, given, groups, report)
        groups += [read_side(side, people, report) for side in side_plans]
        for group in groups:
            split_texts(group, people)

        sides, tables_of_places = two_sides([file for file, _ in files], groups, report)
        account_for_ignored(sides, tables_of_places, skipped, report)
        check_lists(sides, options, report)
        give_out_places(sides, tables_of_places, report)
        warn_of_ignored_places(sides, skipped, report)
        market = make_market(sides, options, report)
    except FileError as error:
        raise FileError(*dict.fromkeys(report.problems + error.problems), report=report) from None
    finally:
        forget_names()
    report.alarms = alarms_of(market)
    layouts = " / ".join(dict.fromkeys(side.layout for side in sides if side.layout))
    ignored = [
        f"{table.sheet}: ignored {plan.ignored(table)}."
        for table, plan in plans.items()
        if plan.ignored(table)
    ]
    doubts = report.alarms + report.warnings
    return Reading(market, layouts, doubts + ignored + report.remarks, doubts, report)
