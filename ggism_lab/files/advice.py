"""Advice is tried before it is given: the files are read again with each option that a message offers."""

from collections.abc import Callable, Mapping
from typing import Any

from .report import CHECK_THE_PLAN, KNOWN_LAYOUTS, FileError, Report

Attempt = Callable[[dict[str, Any]], Report]


def with_advice_tried(error: FileError, options: dict[str, Any], attempt: Attempt) -> FileError:
    """The error without the advice that would not help. Where none is left, it shows a layout that works.

    `attempt` reads the same files with other options, and returns its report, problems and all.
    """
    problems, is_stuck = error.problems, False
    offers = {advice: extra for advice, extra in error.report.offers.items() if _has(problems, advice)}
    for advice, extra in offers.items():
        if not _helps(advice, extra, error.problems, attempt(_merged(options, extra))):
            problems, is_stuck = [problem.replace(advice, "") for problem in problems], True
    is_stuck = is_stuck or _has(problems, CHECK_THE_PLAN)
    if is_stuck and not any(_has(problems, advice) for advice in [*offers, KNOWN_LAYOUTS]):
        problems = [*problems[:-1], f"{problems[-1]} {KNOWN_LAYOUTS}"]
    return FileError(*problems, report=error.report)


def useless_advice(report: Report, options: dict[str, Any], attempt: Attempt) -> list[str]:
    """The advice in the warnings that would turn a market into a refusal, or into one that looks wrong."""
    useless = []
    for advice, extra in report.offers.items():
        if _has(report.warnings, advice):
            trial = attempt(_merged(options, extra))
            if trial.problems or len(trial.alarms) > len(report.alarms):
                useless.append(advice)
    return useless


def _has(problems: list[str], sentence: str) -> bool:
    return any(sentence in problem for problem in problems)


def _helps(advice: str, extra: dict[str, Any], before: list[str], trial: Report) -> bool:
    """Whether the problem went away, without leading to a dead end or to a market that looks wrong."""
    new = [problem for problem in trial.problems if problem not in before]
    is_dead_end = _has(new, CHECK_THE_PLAN) or _has(new, KNOWN_LAYOUTS)
    if new and "lists_in" in extra:  # any table can be turned, so only a clean reading speaks for that
        return False
    return not (_has(trial.problems, advice) or is_dead_end or trial.alarms)


def _merged(options: dict[str, Any], extra: dict[str, Any]) -> dict[str, Any]:
    """The user's options with the offered ones. What the user set for other tables stays."""
    merged = options | extra
    for part, value in extra.items():
        if isinstance(options.get(part), Mapping):
            others = {source: one for source, one in options[part].items() if source not in value}
            merged[part] = value | others
    return merged
