"""Names that are in a list and not on the other side: misspelt, absent, or the sign of a wrong plan."""

import difflib
import re

from ...market import Name
from ...tables import listed
from ..answers import Answer, Group
from ..names import Entry, key, names_in, plain
from ..report import CHECK_THE_PLAN, Report, few, in_quotes, option

MOST_SUGGESTIONS = 50


def report_strangers(
    names: list[Name], meant: dict[Entry, Name], group: Group, other: Group, drop: bool, report: Report
) -> None:
    """One message for each name, however many people list it. `drop` leaves out only the absent."""
    listers: dict[Entry, list[Answer]] = {name: [] for name in names}
    known = set()
    for answer in group.answers:
        entries = set(names_in(answer.entries))
        known |= meant.keys() & entries
        for name in listers.keys() & entries:
            listers[name].append(answer)
    people = {key(answer.name): answer.name for answer in other.answers}
    near = {slip: name for name in people.values() for slip in _slips(name) | set(plain(name).split())}
    own_side = {key(answer.name) for answer in group.answers}
    absent, misspelt, misplaced = [], [], []
    for count, name in enumerate(names):
        first, *rest = listers[name]
        also = f" (as {'do' if rest[1:] else 'does'} {listed(a.name for a in rest)})" if rest else ""
        start = f"{first} lists {in_quotes(name)}{also}, who is not one of the {other.label}."
        if not known and len(names) > 2:
            report.problems.append(f"{start} Nor is anyone else in these lists. {CHECK_THE_PLAN}")
            return
        is_searched = count < MOST_SUGGESTIONS and not key(name).isdigit()
        close = [people[k] for k in difflib.get_close_matches(key(name), people)] if is_searched else []
        likely = [near[slip] for slip in sorted(_slips(name)) if slip in near]
        likely += [b for b in close if difflib.SequenceMatcher(None, plain(name), plain(b)).ratio() >= 0.8]
        likely = [real for real in likely if _may_mean(name, real, listers[name], meant)]
        hint = f" Did they mean {in_quotes((likely + close)[0])}?" if likely or close else ""
        if key(name) in own_side and not key(name).isdigit() and not drop:
            advice = f"If each list runs down a column, set {option('lists_in')}."
            misplaced.append(f"{start} Check the sides: that name is among the {group.label}. {advice}")
        elif likely or key(name) in people:
            misspelt.append(f"{start}{hint} Correct it, or if it is somebody else, add them with no list.")
        elif drop:
            absent.append(f"{start} Left out, so the later choices move up.{hint}")
        else:
            advice = f"Correct it, or use {option('drop_unanswered')} to leave out whoever never answered."
            absent.append(f"{start}{hint} {advice}")
    report.problems += few(misplaced) + few(misspelt, most=MOST_SUGGESTIONS)
    (report.warnings if drop else report.problems).extend(few(absent))


def _slips(name: Name) -> set[str]:
    """Two names are one slip of the finger apart if they have one of these in common."""
    text = plain(name)[:100]
    shortened = {text[:i] + text[i + 1 :] for i in range(len(text)) if len(text) > 2}
    return {text, " ".join(sorted(re.findall(r"\w+", text))), *shortened}


def _may_mean(name: Name, real: Name, listers: list[Answer], meant: dict[Entry, Name]) -> bool:
    """Student 12 is not Student 13, and whoever lists both Anna and Anne knows two people."""
    if re.findall(r"\d+", key(real)) != re.findall(r"\d+", key(name)):
        return False
    return 2 * sum(real in map(meant.get, names_in(answer.entries)) for answer in listers) < len(listers)
