"""What the numbers at the start of a line of numbers are: a person, their places, or their first choice."""

import re
from collections.abc import Container

from ..answers import Group
from ..report import FileError, Report, option

LONGEST_NUMBER = 18  # digits: no person's number is longer, and Python refuses to convert thousands
FEWEST_TELLING_PAIRS = 4  # fewer pairs may all list each other by chance

Side = list[str]  # the text of each line


def numbers_on(line: str) -> list[str]:
    return re.findall(r"\d+", line)


def first_number_on(line: str) -> int:
    return int(numbers_on(line[: 2 * LONGEST_NUMBER])[0][:LONGEST_NUMBER])


def are_complete(side: Side) -> bool:
    """Whether each line holds the same numbers once each, counted from 0 or from 1.

    >>> are_complete(["2 1", "1 2"]), are_complete(["1 1 2", "2 2 1"])
    (True, False)
    """
    first = numbers_on(side[0])
    start = 0 if "0" in first else 1
    everyone = sorted(map(str, range(start, start + len(first))))
    return all(sorted(numbers_on(line)) == everyone for line in side)


def start_with_names(file: str, sides: list[Side], report: Report) -> bool:
    """Whether each line starts with its person's number, and not with their first choice.

    >>> start_with_names("a.txt", [["1 1 2", "2 1 2"]], Report())
    True
    """
    lines = [line for side in sides for line in side]
    if any(":" in line for line in lines):
        return True
    doubt = (
        f"{file}: each line could start with its person's number, or with their first choice. "
        f"Set {option('name_column')} to 1 for the number, or to 0 for the first choice."
    )
    repeats = (len(numbers) > len(set(numbers)) for numbers in map(numbers_on, lines))
    firsts = [list(map(first_number_on, side)) for side in sides]
    if _cannot_all_be_names(firsts, lines):
        has_names = 2 * sum(repeats) > len(lines)  # a list would not have its first choice again
        if not has_names and not all(map(are_complete, sides)):
            report.warnings.append(f"{doubt} It was read as the choice, since some come twice.")
        return has_names
    if any(repeats) or _cannot_all_be_choices(firsts):
        return True
    # Both readings are possible. Chance would hardly give complete lists, or first choices 1, 2, 3, …
    are_in_order = all(numbers == sorted(numbers) for numbers in firsts)
    if all(map(are_complete, sides)) == are_in_order:
        raise FileError(doubt)
    if are_in_order:
        report.warnings.append(f"{doubt} It was read as the number.")
    return are_in_order


def _cannot_all_be_names(firsts: list[list[int]], lines: list[str]) -> bool:
    """Whether a first number comes twice on one side, or a line starts with a tie.

    >>> _cannot_all_be_names([[2, 2]], ["2 1", "2 3"])
    True
    """
    return any(len(set(own)) < len(own) for own in firsts) or not all(line[0].isdigit() for line in lines)


def _cannot_all_be_choices(firsts: list[list[int]]) -> bool:
    """Whether a first number is beyond the size of the other side, or a side is empty.

    >>> _cannot_all_be_choices([[1, 2, 3], [1, 2]])
    True
    """
    if not all(firsts):
        return True
    return len(firsts) == 2 and any(max(own) > len(other) for own, other in zip(firsts, firsts[::-1]))


def start_with_places(residents: Group, hospitals: Group, is_counted_apart: bool) -> bool:
    """Whether each hospital's list starts with its places, as in algmatch's format.

    Places show as a first choice that is nobody, comes again, or alone does not list the hospital.
    """
    texts = {str(answer.name): answer.text for answer in hospitals.answers}
    has_colons = any(":" in text for text in texts.values())
    if has_colons or not is_counted_apart or not all(text[:1].isdigit() for text in texts.values()):
        return has_colons
    wanted = {str(answer.name): set(numbers_on(answer.text)) for answer in residents.answers}
    lists = {name: numbers_on(text) for name, text in texts.items()}
    plausible = [name for name in lists if _starts_with_a_choice(lists[name], wanted)]
    if any(name in wanted[lists[name][0]] for name in plausible):
        return False
    odd, is_mutual = len(lists) - len(plausible), _list_each_other(wanted, lists)
    is_telling = odd or sum(map(len, wanted.values())) >= FEWEST_TELLING_PAIRS
    if (is_mutual and is_telling) or odd == len(lists) > 1:
        return True
    if odd > 1 or (len(wanted) > len(lists) and (odd or is_mutual)):
        raise FileError(
            f"{hospitals.answers[0]} and the others on that side may give their places before their lists. "
            f"Set {option('places_column')} to 2 if they do, or to 0 if not."
        )
    return False


def _starts_with_a_choice(numbers: list[str], residents: Container[str]) -> bool:
    """Whether the first number is a resident who does not come again.

    >>> _starts_with_a_choice(["2", "1"], {"1", "2"}), _starts_with_a_choice(["2", "1", "2"], {"1", "2"})
    (True, False)
    """
    return numbers[0] in residents and numbers[0] not in numbers[1:]


def _list_each_other(residents: dict[str, set[str]], hospitals: dict[str, list[str]]) -> bool:
    """Whether each hospital, after its first number, lists just the residents who list it.

    >>> _list_each_other({"1": {"7"}, "2": set()}, {"7": ["3", "1"]})
    True
    """
    pairs = {(resident, hospital) for resident, wanted in residents.items() for hospital in wanted}
    return pairs == {
        (resident, hospital) for hospital, numbers in hospitals.items() for resident in numbers[1:]
    }
