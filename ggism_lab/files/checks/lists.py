"""From the answers of two sides to their lists: find what is wrong, and mend what the options allow."""

import random
import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain
from numbers import Integral

from ...market import Name
from ...tables import listed
from ..answers import Answer, Group
from ..names import Entry, key, names_in, whole_number
from ..read_by_plan import CHOICES, GRIDS
from ..report import CHECK_THE_PLAN, MOST_ALIKE, Report, few, in_quotes, option
from ..words import says
from .unknown_names import report_strangers


@dataclass(frozen=True)
class Options:
    break_ties: int | None
    keep_last: bool
    drop_repeats: bool
    drop_unanswered: bool
    unlisted: str | None

    def __post_init__(self) -> None:
        if isinstance(self.break_ties, bool) or not isinstance(self.break_ties, Integral | None):
            raise ValueError(f"break_ties takes a seed, such as break_ties=1, not {self.break_ties!r}.")
        if self.unlisted not in (None, "last"):
            raise ValueError(f'unlisted is "last" or None, not {self.unlisted!r}.')


def check_lists(groups: list[Group], options: Options, report: Report) -> None:
    """Leave each person one answer, whose entries are names of the other side, once each."""
    for group in groups:
        _keep_one_answer_each(group, options, report)
    spellings = [_spellings(group) for group in groups]
    for group, other, spelt in zip(groups, reversed(groups), reversed(spellings)):
        _settle_names(group, other, spelt)
    lottery = random.Random(int(options.break_ties or 0))
    for group, other, spelt, listing in zip(groups, reversed(groups), spellings, reversed(spellings)):
        listed_keys = set(map(key, listing))
        for answer in group.answers if group.has_lists and other.has_lists and not group.exact else []:
            if not (
                answer.entries or options.unlisted or {key(answer.name), key(answer.alias)} & listed_keys
            ):
                answer.doubts.append("lists nobody and is listed by nobody, and so stays single.")
        meant = _who_is_meant(spelt, other)
        faults = [f"{answer} {fault}" for answer in group.answers for fault in answer.faults]
        report.problems += few(faults, most=1 if 3 * len(faults) > len(group.answers) else MOST_ALIKE)
        if strangers := [name for name in spelt if name not in meant]:
            report_strangers(strangers, meant, group, other, options.drop_unanswered, report)
        _mend_lists(group, meant, options, lottery, report)
        report.warnings += few([f"{answer} {doubt}" for answer in group.answers for doubt in answer.doubts])


def _keep_one_answer_each(group: Group, options: Options, report: Report) -> None:
    kept: dict[Name, Answer] = {}
    problems, warnings = [], []
    for answer in group.answers:
        person = answer.name if group.exact else key(answer.name)
        if earlier := kept.get(person):
            also = "" if earlier.where == answer.where else f" (also {earlier.where.rpartition(', ')[2]})"
            if earlier.alias != answer.alias:
                report.problems.append(f"{answer} has two ids{also}. Give two people different names.")
            elif _content(earlier) == _content(answer):
                warnings.append(f"{answer} gave the same list twice{also}, and counts once.")
            elif options.keep_last:
                warnings.append(f"{answer} answered again{also}. Kept this last answer.")
            else:
                problems.append(f"{answer} has two different lists{also}.")
            answer.name = earlier.name
        kept[person] = answer
    advice = f"Delete one, or use {option('keep_last')} to keep the last."
    if len(problems) > max(len(kept), 3):
        advice = f"Most rows repeat a name. {CHECK_THE_PLAN}"
    report.problems += few([f"{problem} {advice}" for problem in problems])
    report.warnings += few(warnings)
    group.answers = list(kept.values())


def _content(answer: Answer) -> object:
    return [set(map(key, names_in([entry]))) for entry in answer.entries], answer.faults, answer.places


def _spellings(group: Group) -> list[Name]:
    """Every name in the group's lists, once for each way that it is written."""
    entries = dict.fromkeys(chain.from_iterable(answer.entries for answer in group.answers))
    return list(dict.fromkeys(names_in(entries)))


def _settle_names(group: Group, other: Group, spellings: list[Name]) -> None:
    """Make numbered people integers, and call people what the lists call them, as Ann for "ann"."""
    numbers = [whole_number(str(answer.name)) for answer in group.answers]
    is_numbered = None not in numbers and len(set(numbers)) == len(numbers)
    if group.exact:
        # The keys of an object are always text, so the lists show whether they stand for integers.
        is_numbered &= set(map(type, spellings)) == {int} and all(type(a.name) is str for a in group.answers)
    careful = {key(name): name for name in spellings if not _is_one_case(name)}
    keys = set(map(key, spellings))
    shortened = Counter(key(str(answer.name).partition("@")[0]) for answer in group.answers)
    for answer, number in zip(group.answers, numbers):
        if is_numbered and number is not None:
            answer.name = number
        elif not group.exact and isinstance(answer.name, str):
            before_at = answer.name.partition("@")[0]
            if key(answer.name) not in keys and key(before_at) in keys and shortened[key(before_at)] == 1:
                answer.name = before_at
            if key(answer.name) not in keys:
                _take_places_from_name(answer, keys)
            if _is_one_case(answer.name) and key(answer.name) in careful:
                rivals = [careful[key(answer.name)], answer.name]
                answer.name = max(rivals, key=lambda name: sum(name in a.entries for a in other.answers))


def _take_places_from_name(answer: Answer, listed_keys: set[str]) -> None:
    """ "Bea (2 places)" is a name with places, and so is "Bea (2)" if the lists have Bea."""
    if match := re.fullmatch(r"(.+?) ?[(\[](\D*?(-?[\d.]+)\D*)[)\]]", str(answer.name)[:500]):
        name, remark, number = match.groups()
        if says(remark, "places") or remark in (number, "1 place") and key(name) in listed_keys:
            answer.name, answer.places = name, number


def _is_one_case(name: Name) -> bool:
    return str(name) in (str(name).lower(), str(name).upper())


def _who_is_meant(spellings: list[Name], other: Group) -> dict[Entry, Name]:
    called = [(key(name), a.name) for a in other.answers for name in {a.name, a.alias or a.name}]
    alike, by_key = Counter(name for name, _ in called), dict(called)
    meant: dict[Entry, Name] = {name: by_key[key(name)] for name in spellings if alike[key(name)] == 1}
    return meant | {answer.name: answer.name for answer in other.answers}


def _mend_lists(
    group: Group, meant: dict[Entry, Name], options: Options, lottery: random.Random, report: Report
) -> None:
    """Take the strangers and the repeats out of each list, and tell of the ties."""
    repeats, tied = [], []
    for answer in group.answers:
        try:
            answer.entries = list(map(meant.__getitem__, answer.entries))
            if len(set(answer.entries)) == len(answer.entries):
                continue
            ties = [[name] for name in names_in(answer.entries)]
        except KeyError:
            ties = [[meant[name] for name in names_in([entry]) if name in meant] for entry in answer.entries]
        times = Counter(chain.from_iterable(ties))
        if repeated := listed(in_quotes(name)[1:-1] for name, count in times.items() if count > 1):
            repeats.append(f"{answer} lists {repeated} twice.")
        real_ties = [tie for tie in ties if len(set(tie)) > 1]
        tied += [f"{answer} has a tie between {listed(map(in_quotes, tie))}" for tie in real_ties[:1]]
        if options.drop_repeats and options.break_ties is not None:
            # The lots come before the repeats go, since a seed must give the order that it always gave.
            for tie in real_ties:
                tie.sort(key=str)
                lottery.shuffle(tie)
            ties = [[name] for tie in ties for name in tie]
        ties = [[name for name in tie if times.pop(name, 0)] for tie in ties]
        answer.entries = [tuple(tie) if len(tie) > 1 else tie[0] for tie in ties if tie]

    advice = f"Delete the repeat, or use {option('drop_repeats')} to keep the better place."
    if 2 * len(repeats) > max(len(group.answers), 5):
        advice = f"So do most, so this may be no order. Check {option('layout')}. {CHECK_THE_PLAN}"
    if options.drop_repeats:
        report.warnings += few([f"{text} Kept the better place, and dropped the repeat." for text in repeats])
    else:
        report.problems += few([f"{repeat} {advice}" for repeat in repeats])
    if tied and options.break_ties is not None:
        report.warnings += few([f"{tie}, broken with seed {options.break_ties}." for tie in tied])
    elif tied and group.layout in (CHOICES, GRIDS["ranks"]):  # elsewhere, a tie is written on purpose
        advice = f"If it is a slip, correct it, or give {option('break_ties')} a seed to draw lots."
        if group.layout != CHOICES:
            advice += f' If the numbers are marks, and higher is better, set {option("layout")} to "scores".'
        report.warnings += few([f"{tie}, which is kept. {advice}" for tie in tied], most=1)
