"""Names that are in a list and not on the other side: misspelt, absent, or the sign of a wrong plan."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from itertools import chain, pairwise

from ...market import Name
from ...tables import listed
from ..answers import Answer, Group
from ..names import Entry, key, names_in, plain
from ..report import CHECK_THE_PLAN, Report, few, in_quotes, option
from ..words import ERROR_VALUE

MOST_MISSPELT_SHOWN = 50  # each needs a correction of its own, so they are summed up late
MOST_COMPARED = 10  # the names that share most pairs of letters; comparing thousands would take minutes
LONGEST_COMPARED = 100  # letters, since the time of a comparison grows with the square
RESEMBLES, IS_MISSPELT = 0.6, 0.8  # difflib's usual likeness, and that of two slips in ten letters


class Lookalikes:
    """Finds the people whom an unknown name resembles, in any order of its words, or by one word alone.

    >>> Lookalikes(["Zoë Smyth", "Cy"]).of("Smith, Zoe")
    [(0.8888888888888888, 'Zoë Smyth')]
    """

    def __init__(self, names: Iterable[Name]) -> None:
        self._with_pair = defaultdict(list)
        for name in names:
            for form in dict.fromkeys([*_forms(name), *plain(name).split()]):
                for pair in dict.fromkeys(pairwise(f" {form} ")):
                    self._with_pair[pair].append((form, name))

    def of(self, name: Name) -> list[tuple[float, Name]]:
        """How alike each such person is, from 0 to 1, with the likeliest first."""
        found: dict[Name, float] = {}
        for form in _forms(name):
            near = Counter(chain.from_iterable(self._with_pair[pair] for pair in pairwise(f" {form} ")))
            for (other, real), _ in near.most_common(MOST_COMPARED):
                found[real] = max(found.get(real, 0), _likeness(form, other))
        alike = [(likeness, real) for real, likeness in found.items() if likeness >= RESEMBLES]
        return sorted(alike, key=lambda pair: -pair[0])


def _forms(name: Name) -> list[str]:
    text = plain(name)[:LONGEST_COMPARED]
    return list(dict.fromkeys([text, " ".join(sorted(re.findall(r"\w+", text)))]))


def _likeness(first: str, second: str) -> float:
    """The share of their letters that two texts have in common. One slip counts as little in a short name."""
    matcher = SequenceMatcher(None, first, second)
    shared = sum(block.size for block in matcher.get_matching_blocks())
    is_one_slip = shared >= max(2, len(first) - 1, len(second) - 1)
    return max(matcher.ratio(), IS_MISSPELT if is_one_slip else 0)


def report_unknown_names(
    names: list[Name], meant: dict[Entry, Name], group: Group, other: Group, drop: bool, report: Report
) -> None:
    """One message for each name, however many people list it. `drop` leaves out only the absent."""
    listers, is_anyone_known = _listers(names, group), len(names) < len(group.spellings)
    starts = {name: _who_lists(name, listers[name], other) for name in names}
    if not is_anyone_known and len(names) > 2:
        problem = f"{starts[names[0]]} Nor is anyone else in these lists. {CHECK_THE_PLAN}"
        report.problems.append(problem + _offer_columns(group, report))
        return
    lookalikes, own_side = Lookalikes(answer.name for answer in other.answers), set(map(key, group.names))
    absent, misspelt, misplaced = [], [], []
    for name, start in starts.items():
        hint, is_misspelt = _hint(name, lookalikes, listers[name], meant)
        if str(name).startswith("=") or ERROR_VALUE.fullmatch(str(name)):
            misspelt.append(f"{start} It is a formula that failed or was never computed. Type in the name.")
        elif key(name) in own_side and not key(name).isdigit() and not drop:
            problem = f"{start} Check the sides: that name is among the {group.called}. {CHECK_THE_PLAN}"
            misplaced.append(problem + _offer_columns(group, report))
        elif is_misspelt:
            misspelt.append(f"{start}{hint} Correct it, or if it is somebody else, add them with no list.")
        elif drop:
            absent.append(f"{start} Left out, so the later choices move up.{hint}")
        else:
            advice = f"To leave out whoever never answered, use {option('drop_unanswered')}."
            offer = report.offer(advice, drop_unanswered=True) if is_anyone_known else ""
            absent.append(f"{start}{hint} Correct it, or add them to the {other.called}.{offer}")
    report.problems += few(misplaced) + few(misspelt, most=MOST_MISSPELT_SHOWN)
    (report.warnings if drop else report.problems).extend(few(absent))


def _listers(names: list[Name], group: Group) -> dict[Entry, list[Answer]]:
    listers: dict[Entry, list[Answer]] = {name: [] for name in names}
    for answer in group.answers:
        for name in listers.keys() & set(names_in(answer.entries)):
            listers[name].append(answer)
    return listers


def _who_lists(name: Name, listers: list[Answer], other: Group) -> str:
    first, *rest = listers
    also = f" (as {'do' if rest[1:] else 'does'} {listed(a.name for a in rest)})" if rest else ""
    return f"{first} lists {in_quotes(name)}{also}, who is not one of the {other.called}."


def _offer_columns(group: Group, report: Report) -> str:
    if not group.plan:
        return ""
    return report.offer(
        f'If each list runs down a column, set {option("lists_in")} to "columns".', lists_in="columns"
    )


def _hint(
    name: Name, lookalikes: Lookalikes, listers: list[Answer], meant: dict[Entry, Name]
) -> tuple[str, bool]:
    """A guess at who was meant, and whether it is so likely that the name must not be left out."""
    alike = lookalikes.of(name)
    likely = [
        real for likeness, real in alike if likeness >= IS_MISSPELT and _may_mean(name, real, listers, meant)
    ]
    close = likely or [real for _, real in alike if not key(name).isdigit()]
    return f" Did they mean {in_quotes(close[0])}?" if close else "", bool(likely)


def _may_mean(name: Name, real: Name, listers: list[Answer], meant: dict[Entry, Name]) -> bool:
    """Student 12 is not Student 13, and whoever lists both Anna and Anne knows two people."""
    if key(real) == key(name):
        return True
    if re.findall(r"\d+", key(real)) != re.findall(r"\d+", key(name)):
        return False
    return 2 * sum(real in map(meant.get, names_in(answer.entries)) for answer in listers) < len(listers)
