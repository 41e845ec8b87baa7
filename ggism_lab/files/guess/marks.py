"""What numbers mean: an order, ranks, or marks, which look like ranks and mean the opposite."""

from collections import Counter
from collections.abc import Sequence

from ...tables import listed
from ..people import People
from ..plan import Columns
from ..report import Report, in_quotes, option
from ..table import InputTable, most_of
from ..words import kind, number_in, rank_in, says

LEAST_ODD_ROWS = 3  # fewer rows with a tie may all be slips

ORDER_OR_RANKS = "with numbered people, 2, 3, 1 can be an order (person 2 first) or ranks (person 1 second)."

Numbers = list[list[float]]


def numbers_of(table: InputTable, columns: Sequence[int]) -> Numbers:
    """The numbers in each of the sample's rows that has any."""
    rows = ([number_in(row[i]) for i in columns] for row in table.sample)
    return list(filter(None, ([number for number in row if number is not None] for row in rows)))


def is_a_ranking(numbers: Sequence[float]) -> bool:
    """Whether the numbers count up from 1, with a tie written 1, 2, 2, 4 or 1, 2.5, 2.5, 4 or 1, 2, 2, 3.

    The last way counts only for a few ties, since marks out of 5 are like that too.

    >>> is_a_ranking([2.5, 1, 2.5]), is_a_ranking([5, 3, 4]), is_a_ranking([1, 1, 1, 2, 2, 2, 3, 2.5])
    (True, False, False)
    """
    times, better = Counter(numbers), 0
    has_few_ties = 2 * len(times) > len(numbers)
    for step, rank in enumerate(sorted(times), 1):
        if rank not in (better + 1, better + (times[rank] + 1) / 2) and not (has_few_ties and rank == step):
            return False
        better += times[rank]
    return True


def _is_a_ranking_with_gaps(numbers: Sequence[float]) -> bool:
    """Whether the numbers are whole, all different, and start at 1.

    >>> _is_a_ranking_with_gaps([1, 4, 3]), _is_a_ranking_with_gaps([5, 4, 3])
    (True, False)
    """
    return min(numbers) == 1 and len({number for number in numbers if number % 1 == 0}) == len(numbers)


def look_like_ranks(rows: Numbers) -> bool:
    """Whether most rows, but for their zeros, are rankings.

    >>> look_like_ranks([[0, 1, 2], [2, 1, 3]]), look_like_ranks([[9, 4], [4, 9]])
    (True, False)
    """
    given = [list(filter(None, row)) for row in rows if any(row)]
    return not given or most_of(is_a_ranking(row) or _is_a_ranking_with_gaps(row) for row in given)


def count_from_zero(rows: Numbers) -> bool:
    """Whether every row has one 0, which may then be the best rank and not someone who is left out.

    >>> count_from_zero([[0, 1], [1, 0]]), count_from_zero([[0, 1], [2, 1]])
    (True, False)
    """
    return all(row.count(0) == 1 for row in rows)


def _have_the_ties_of_marks(rows: Numbers) -> bool:
    """Whether a third of the rows have a tie and no 1, which ranks would not.

    >>> _have_the_ties_of_marks([[2, 2], [4, 4], [1, 1]]), _have_the_ties_of_marks([[1, 1], [1, 1], [1, 1]])
    (True, False)
    """
    tied = [row for row in rows if len(set(row)) < len(row)]
    return len(tied) >= LEAST_ODD_ROWS and 3 * sum(min(row) > 1 for row in tied) > len(rows)


def doubt_the_scores(table: InputTable, grid: Columns, report: Report) -> None:
    """Warn if what the user calls scores looks like ranks, since every list would be turned round."""
    rows = numbers_of(table, grid)
    if look_like_ranks(rows) and any(max(row) > 1 for row in rows):
        doubt = f"{table.sheet} was read as scores, highest first, but its numbers look like ranks."
        report.warnings.append(doubt + report.offer_setting("If 1 is best", "layout", table.source, "ranks"))


def doubt_the_ranks(table: InputTable, grid: Columns, people: People, report: Report) -> None:
    """Stop if a grid may well hold marks, and warn if there is a weaker sign of that."""
    rows = [list(filter(None, row)) for row in numbers_of(table, grid)]
    are_ranks, has_ties = look_like_ranks(rows), any(len(set(row)) < len(row) for row in rows)
    questions = " ".join({question for question, _ in table.subjects(grid, people).values()})
    is_said = says(questions, "score") and not says(questions, "order", "rank")
    if (is_said and has_ties) or _have_the_ties_of_marks(rows):
        report.problems.append(
            f"{table.sheet} may hold marks."
            + report.offer_setting("If a higher number is better", "layout", table.source, "scores")
            + report.offer_setting("If 1 is best", "layout", table.source, "ranks")
        )
    elif is_said or not are_ranks:
        advice = report.offer_setting("If a higher number is better", "layout", table.source, "scores")
        doubt = f"{table.sheet} may hold marks, but was read as ranks, of which 1 is best."
        report.warnings.append(doubt if are_ranks else doubt + advice)


def ask_for_the_layout(table: InputTable, columns: Sequence[int], report: Report) -> None:
    """Stop at numbers that can mean several things, and offer the meanings that fit them."""
    rows = numbers_of(table, columns)
    are_ranks = look_like_ranks(rows)
    could_be_an_order = not any(row.count(0) > 1 or any(number % 1 for number in row) for row in rows)
    if could_be_an_order:
        layouts = '"order" or "ranks"' if are_ranks else '"order", "ranks" or "scores"'
        problem = f"{ORDER_OR_RANKS} Set {option('layout')} to {layouts}."
    elif are_ranks:
        problem = "the people have no names, and the numbers look like ranks, with 0 for someone left out."
        problem += report.offer(f'If so, set {option("layout")} to "ranks".', layout="ranks")
    else:
        problem = "the numbers are neither people nor ranks."
        problem += report.offer(
            f'If a higher one is better, set {option("layout")} to "scores".', layout="scores"
        )
    report.problems.append(f"{table.sheet}: {problem}")


def remedy_for_a_cell(table: InputTable, grid: Columns, layout: str, has_words: bool, report: Report) -> str:
    """What to do about a cell of this grid that cannot be read."""
    if layout == "scores":
        return "Use a number above 0, or 0 to leave someone out."
    cells = sorted(filter(kind, {cell for i in grid for cell in table.cells(i)}))
    if has_words or any(kind(cell) == "text" and rank_in(cell) is None for cell in cells):
        words = listed(map(in_quotes, cells), 8)
        return f"If the cells hold words ({words}), set {option('words')} to the acceptable ones, best first."
    remedy = f"Use a whole number from 1 (best) to {len(grid)}, or an empty cell to leave someone out."
    rows = numbers_of(table, grid)
    if not look_like_ranks(rows):
        return remedy + report.offer_setting("If a higher number is better", "layout", table.source, "scores")
    if any(0 in row for row in rows):
        when = "If 1 is best and 0 leaves someone out"
        return remedy + report.offer_setting(when, "layout", table.source, "ranks")
    return remedy
