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
from ..people import LONGEST_NAME, AmbiguousName, People
from ..read_by_plan import CHOICES, GRIDS
from ..report import CHECK_THE_PLAN, MOST_ALIKE, SET_THE_COLUMNS, Report, few, in_quotes, option
from ..words import ERROR_VALUE, ONE_PLACE, says
from .unknown_names import report_unknown_names

FEWEST_TO_BLAME_THE_PLAN = 3  # fewer people with one fault may each have slipped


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


def split_texts(group: Group, people: People) -> None:
    """Split each list that came as one text, now that everyone's names are known."""
    has_marks = any(re.search("[,;>]", answer.text) for answer in group.answers)
    for answer in (answer for answer in group.answers if answer.text):
        if "#" in answer.text and (found := ERROR_VALUE.search(answer.text)):
            answer.faults.append(f"lists the error value {found[0]}. Type in the name, or delete it.")
        try:
            answer.entries = people.split(answer.text)
        except AmbiguousName as error:
            answer.faults.append(str(error))
        # Among lists with commas, "Ann Smith" is one unknown name, and not Ann and then Smith.
        is_bare = has_marks and not re.search(r"[,;>(=\[]", answer.text)
        if is_bare and not all(str(name) in people for name in names_in(answer.entries)):
            answer.entries = [answer.text]


def check_lists(groups: list[Group], options: Options, report: Report) -> None:
    """Leave each person one answer, whose entries are names of the other side, once each."""
    for group in groups:
        _check_for_namesakes(group, report)
    report.stop_if_problems()
    for group in groups:
        _keep_one_answer_each(group, options, report)
    for group, other in (groups, groups[::-1]):
        _settle_names(group, other)
    lottery = random.Random(int(options.break_ties or 0))
    for group, other in (groups, groups[::-1]):
        if group.has_lists and other.has_lists and not group.exact and not options.unlisted:
            _doubt_the_lonely(group, other)
        meant = _who_is_meant(group.spellings, other)
        faults = [f"{answer} {fault}" for answer in group.answers for fault in answer.faults]
        report.problems += few(faults, most=1 if 3 * len(faults) > len(group.answers) else MOST_ALIKE)
        if unknown := [name for name in group.spellings if name not in meant]:
            report_unknown_names(unknown, meant, group, other, options.drop_unanswered, report)
        repeats, ties = _mend_lists(group, meant, options, lottery)
        _report_repeats(group, repeats, options, report)
        _report_ties(group, ties, options, report)
        report.warnings += few([f"{answer} {doubt}" for answer in group.answers for doubt in answer.doubts])


def _is_most(count: int, people: int) -> bool:
    """Whether so many people have a fault that the plan is likelier to be wrong than they are."""
    return count == people > 1 or (count >= FEWEST_TO_BLAME_THE_PLAN and 2 * count > people)


def _check_for_namesakes(group: Group, report: Report) -> None:
    first: dict[str, Answer] = {}
    for answer in group.answers:
        earlier = first.setdefault(key(answer.name), answer)
        if key(earlier.alias) != key(answer.alias):
            ids = f"{in_quotes(earlier.alias)} and {in_quotes(answer.alias)}"
            problem = f"{answer} is the name of two people, with the ids {ids}."
            report.problems.append(f"{problem} Give them different names.")


def _keep_one_answer_each(group: Group, options: Options, report: Report) -> None:
    kept: dict[Name, Answer] = {}
    problems, warnings = [], []
    for answer in group.answers:
        person = answer.name if group.exact else key(answer.name)
        if earlier := kept.get(person):
            also = "" if earlier.where == answer.where else f" (also {earlier.where.rpartition(', ')[2]})"
            if _content(earlier) == _content(answer):
                warnings.append(f"{answer} gave the same list twice{also}, and counts once.")
            elif options.keep_last:
                warnings.append(f"{answer} answered again{also}. Kept this last answer.")
            else:
                problems.append(f"{answer} has two different lists{also}.")
            answer.name = earlier.name
        kept[person] = answer
    advice = "Delete one, or if they are two people, give them different names."
    if _is_most(len(problems), len(kept)):
        advice = f"So do most, and each person needs one row. {CHECK_THE_PLAN}"
    else:
        advice += report.offer(
            f"To keep each person's last answer, use {option('keep_last')}.", keep_last=True
        )
    report.problems += few([f"{problem} {advice}" for problem in problems])
    report.warnings += few(warnings)
    if len(kept) < len(group.answers):
        group.answers = list(kept.values())
        vars(group).pop("spellings", None)  # the answers that have gone may have had spellings of their own


def _doubt_the_lonely(group: Group, other: Group) -> None:
    listed_keys = set(map(key, other.spellings))
    for answer in group.answers:
        if not answer.entries and listed_keys.isdisjoint([key(answer.name), key(answer.alias)]):
            answer.doubts.append("lists nobody and is listed by nobody, and so stays single.")


def _content(answer: Answer) -> object:
    return [set(map(key, names_in([entry]))) for entry in answer.entries], answer.faults, answer.places


def _settle_names(group: Group, other: Group) -> None:
    """Make numbered people integers, and call people what the lists call them, as Ann for "ann"."""
    numbers = [whole_number(str(answer.name)) for answer in group.answers]
    is_numbered = None not in numbers and len(set(numbers)) == len(numbers)
    if group.exact:
        # The keys of an object are always text, so the lists show whether they stand for integers.
        is_numbered &= set(map(type, other.spellings)) == {int} and all(
            type(a.name) is str for a in group.answers
        )
    careful = {key(name): name for name in other.spellings if not _is_one_case(name)}
    keys = set(map(key, other.spellings))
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
    if match := re.fullmatch(r"(.+?) ?[(\[](\D*?(-?[\d.]+)\D*)[)\]]", str(answer.name)[:LONGEST_NAME]):
        name, remark, number = match.groups()
        if says(remark, "places") or (remark in (number, ONE_PLACE) and key(name) in listed_keys):
            answer.name, answer.places = name, number


def _is_one_case(name: Name) -> bool:
    return str(name) in (str(name).lower(), str(name).upper())


def _who_is_meant(spellings: list[Name], other: Group) -> dict[Entry, Name]:
    """The person whom each spelling stands for, if it fits just one. An id goes before a name."""
    by_key: dict[str, Name] = {}
    for called in (
        [(key(a.name), a) for a in other.answers],
        [(key(a.alias), a) for a in other.answers if a.alias],
    ):
        times = Counter(spelling for spelling, _ in called)
        by_key |= {spelling: answer.name for spelling, answer in called if times[spelling] == 1}
    exactly: dict[Entry, Name] = {answer.name: answer.name for answer in other.answers}
    return exactly | {name: by_key[key(name)] for name in spellings if key(name) in by_key}


def _mend_lists(
    group: Group, meant: dict[Entry, Name], options: Options, lottery: random.Random
) -> tuple[list[str], list[str]]:
    """Take the unknown names and the repeats out of each list. Returns who has a repeat, and who a tie."""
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
        if tie := next((tie for tie in ties if len(set(tie)) > 1), None):
            tied.append(f"{answer} has a tie between {listed(map(in_quotes, tie))}")
        if options.drop_repeats and options.break_ties is not None:
            # The lots come before the repeats go. Any other order would change what a published seed gives.
            ties = _drawn(ties, lottery)
        answer.entries = _without_repeats(ties)
    return repeats, tied


def _drawn(ties: list[list[Name]], lottery: random.Random) -> list[list[Name]]:
    for tie in ties:
        if len(set(tie)) > 1:
            tie.sort(key=str)
            lottery.shuffle(tie)
    return [[name] for tie in ties for name in tie]


def _without_repeats(ties: list[list[Name]]) -> list[Entry]:
    entries: list[Entry] = []
    seen: set[Name] = set()
    for tie in ties:
        if new := [name for name in dict.fromkeys(tie) if name not in seen]:
            entries.append(tuple(new) if len(new) > 1 else new[0])
            seen.update(new)
    return entries


def _report_repeats(group: Group, repeats: list[str], options: Options, report: Report) -> None:
    if options.drop_repeats:
        report.warnings += few([f"{text} Kept the better rank, and dropped the repeat." for text in repeats])
        return
    if _is_most(len(repeats), len(group.answers)):
        advice = f"So do most, so these may not be lists of choices. {CHECK_THE_PLAN}"
    elif group.plan and group.plan.unnumbered_choices:  # a stray column would stay, but for its repeats
        advice = f"Delete the repeat, unless a column was mistaken for a choice. {SET_THE_COLUMNS}"
    else:
        offer = report.offer(f"To keep the better rank, use {option('drop_repeats')}.", drop_repeats=True)
        advice = f"Delete the repeat.{offer}"
    report.problems += few([f"{repeat} {advice}" for repeat in repeats])


def _report_ties(group: Group, ties: list[str], options: Options, report: Report) -> None:
    if options.break_ties is not None:
        report.warnings += few([f"{tie}, broken with seed {options.break_ties}." for tie in ties])
    elif group.layout in (CHOICES, GRIDS["ranks"]):  # elsewhere, a tie is written on purpose
        report.warnings += few(
            [f"{tie}, which is kept. If it is a slip, correct it." for tie in ties], most=1
        )
