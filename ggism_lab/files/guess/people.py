"""Who a table's rows are: which columns hold the name, and which the id."""

import re
from itertools import permutations

from ..names import key
from ..people import People
from ..plan import Columns
from ..table import InputTable
from ..words import is_an_ordinal, is_just, numbers_in, says

COLUMNS_AT_AN_EDGE = 40  # in a table of thousands of columns, the name and the side are near an edge
MOST_TRIED = 20  # each column that is tried as the name costs a pass over the other side's lists
MOST_HALVES = 4  # so many columns make twelve pairs of a first and a last name
FIRST_COLUMNS = 3  # these are tried as the name whatever their headings
LEAST_VARIETY = 0.4  # names per row, which is less than 1 since people answer twice

# What a heading sounds like, from the likeliest to stand over the names to the least likely.
OWN_NAME, NAME, PERSON, UNKNOWN, ID, EXTRA, CHOICE = range(7)


def guess_name(table: InputTable, outside: list[InputTable]) -> tuple[Columns, Columns, list[int]]:
    """The name, the id, and any columns that could as well be the id.

    The name is what the lists of the tables `outside` are made of, unless that is an id. With no table
    outside, both sides are in this one.

    >>> guess_name(InputTable.of("Staff,Topic", "Dr Ng,Bees"), [InputTable.of("Name,1st", "Al,Bees")])
    ((1,), (), [])
    """
    filled = candidates(table)
    numbers = [i for i in filled if table.holds(i, "number") or table.mostly(i, is_an_ordinal)]
    texts = _worth_trying(table, [i for i in filled if i not in numbers])
    fits = {columns: _fit(table, columns, outside) for columns in _possible_names(table, texts)}
    best_fit = max([0, *fits.values()])
    # Lists name people more than once a row, which chance does not.
    chance = sum(len(other.sample) for other in outside or [table])
    if not any(table.headings):
        is_plain = best_fit > (chance if len(table.columns) > 2 else 0)
        return max(fits, key=fits.__getitem__) if is_plain else tuple(filled[:1]), (), []
    ids, rivals = _ids(table, numbers, outside, chance), []
    # Any small number is written somewhere, so text comes first.
    if ids and (best_fit <= chance or _sound_of(table, ids) <= NAME):
        listed: Columns = (ids[0],)
        rivals = [i for i in ids if table.joined([i]) != table.joined(listed)]
    elif best_fit:
        close = [columns for columns in fits if 2 * fits[columns] >= best_fit]
        listed = min(close, key=lambda columns: (_sound_of(table, columns), -fits[columns]))
    else:
        return _name_by_words(table, _other_than_choices(table, filled, fits)), (), []
    name = _name_beside_id(table, listed, texts)
    return (name, listed, rivals) if name else (listed, (), rivals)


def candidates(table: InputTable) -> list[int]:
    """The columns that could hold a name, an id or a side."""
    edges = dict.fromkeys([*table.columns[:COLUMNS_AT_AN_EDGE], *table.columns[-COLUMNS_AT_AN_EDGE:]])
    return [i for i in edges if table.cells(i) and not table.holds(i, "time")]


def sound(heading: str) -> int:
    """What a heading sounds like. The lower, the likelier it stands over the names.

    >>> sound("Your name") < sound("Student") < sound("Email") < sound("Name of your first choice")
    True
    """
    if says(heading, "choice") or heading.endswith("]"):
        return CHOICE
    if says(heading, "name"):
        return OWN_NAME if says(heading, "own") or is_just(heading, "name") or heading[-1].isdigit() else NAME
    if numbers_in(heading) or says(heading, "order", "rank"):
        return CHOICE
    if not heading or is_just(heading, "person", "own"):
        return PERSON
    if says(heading, "id"):
        return ID
    return EXTRA if says(heading, "extra", "side", "places") else UNKNOWN


def _sound_of(table: InputTable, columns: Columns | list[int]) -> int:
    return min(sound(table.headings[i]) for i in columns)


def _worth_trying(table: InputTable, texts: list[int]) -> list[int]:
    """The columns of text without the plain choices, and in a wide table without the likely ones."""
    texts = [i for i in texts if not says(table.headings[i], "choice")]
    if len(texts) <= MOST_TRIED:
        return texts
    headed = [i for i in texts if table.headings[i] and sound(table.headings[i]) < CHOICE]
    return [i for i in texts if i < FIRST_COLUMNS or i in headed][:MOST_TRIED]


def _possible_names(table: InputTable, texts: list[int]) -> list[Columns]:
    """A name is in one column, in two (a first and a last name, or two branches of a form), or ticked."""
    halves = [i for i in texts if _could_be_half_a_name(table, i)]
    halves.sort(key=lambda i: sound(table.headings[i]))
    return [*zip(texts), *permutations(halves[:MOST_HALVES], 2), *ticked_answers(table)]


def _could_be_half_a_name(table: InputTable, column: int) -> bool:
    """Whether the heading says so, or says nothing over cells that vary more than a side or a Yes does.

    >>> table = InputTable.of("Etunimi,Rooli", "Al,x", "Bo,y", "Cy,x")
    >>> _could_be_half_a_name(table, 0), _could_be_half_a_name(table, 1)
    (True, False)
    """
    is_varied = len(set(table.cells(column))) >= min(3, len(table.rows))
    heard = sound(table.headings[column])
    return heard <= NAME or (heard == UNKNOWN and is_varied)


def ticked_answers(table: InputTable) -> list[Columns]:
    """The questions that SurveyMonkey spread over a column an answer, of which everyone ticked one.

    >>> ticked_answers(InputTable.of("You are - Al,You are - Bo,Age", "Al,,19", ",Bo,20"))
    [(0, 1)]
    """
    questions: list[Columns] = []
    run: list[int] = []
    for i, heading in enumerate(table.headings):
        is_an_answer = set(table.cells(i)) <= {heading.rpartition(" - ")[2]}
        run = [*run, i] if is_an_answer and (run or table.cells(i)) else []
        if len(run) > 1 and all(sum(bool(row[j]) for j in run) == 1 for row in table.rows):
            questions.append(tuple(run))
            run = []
    return questions


def _tells_people_apart(table: InputTable, columns: Columns) -> bool:
    """Whether the columns differ from row to row, as names do.

    >>> table = InputTable.of("Name,Campus", "Al,North", "Bo,North", "Cy,North")
    >>> _tells_people_apart(table, (0,)), _tells_people_apart(table, (1,))
    (True, False)
    """
    return len(table.distinct(columns)) >= LEAST_VARIETY * len(table.rows)


def _count(table: InputTable, columns: list[int], people: People) -> int:
    return sum(map(len, table.listings(table.sample, columns, people)))


def _fit(table: InputTable, columns: Columns, outside: list[InputTable]) -> int:
    """How often the lists have what these columns hold.

    It is below 0 for a column of choices, whose names are in its own table too, or are the other side's.

    >>> men, women = InputTable.of("Name,1st", "Al,Bea"), InputTable.of("Name,Top", "Bea,Al")
    >>> _fit(men, (0,), [women]), _fit(men, (1,), [women])
    (1, -1)
    """
    names = table.distinct(columns)
    is_a_side_or_a_constant = not outside and len(names) <= 2 and len(names) < len(table.rows)
    if is_a_side_or_a_constant or not _tells_people_apart(table, columns):
        return 0
    people = People(names)
    inside = _count(table, [i for i in table.columns if i not in columns], people)
    if not outside:
        return inside
    against = 0 if table.holds(columns[0], "number") else 2 * inside  # any small number comes again
    return sum(_fit_in(other, table.headings[columns[0]], people) for other in outside) - against


def _fit_in(other: InputTable, heading: str, people: People) -> int:
    """How often another table lists these people, less how often it has them as its own."""
    # What two forms have under one heading, such as a comment, is no listing.
    alike = other.columns_called(heading)[:1] if any(other.headings) else []
    own = [i for i in candidates(other) if i not in alike and sound(other.headings[i]) == OWN_NAME]
    rest = [i for i in other.columns if i not in alike + own]
    return _count(other, rest, people) - _count(other, own, people)


def _ids(table: InputTable, numbers: list[int], outside: list[InputTable], chance: int) -> list[int]:
    """The columns of whole numbers that fit the lists best.

    >>> _ids(InputTable.of("Student,Age", "71,19", "72,20"), [0, 1], [InputTable.of("Name,1st", "Bea,72")], 1)
    [0]
    """
    tried = [i for i in numbers if sound(table.headings[i]) <= ID][:MOST_TRIED]
    sounds = {i: sound(table.headings[i]) for i in tried if all(map(str.isdigit, table.distinct([i])))}
    if named := [i for i in sounds if sounds[i] <= PERSON and _fit(table, (i,), outside) > 0]:
        return [min(named, key=sounds.__getitem__)]
    grid = _small_numbers(table, [i for i in sounds if sounds[i] == UNKNOWN])
    fits = {i: _fit(table, (i,), outside) for i in sounds if i not in grid}
    return [i for i in fits if fits[i] == max(fits.values()) > chance and len(table.distinct([i])) > 1]


def _small_numbers(table: InputTable, columns: list[int]) -> list[int]:
    """The columns that hold ranks, if there are several, and so are a grid and no ids.

    >>> _small_numbers(InputTable.of("Tunnus,Bea,Cy", "71,1,2"), [0, 1, 2])
    [1, 2]
    """
    ranks = {str(i + 1) for i in table.columns}
    small = [i for i in columns if table.distinct([i]) & ranks]
    return small if len(small) > 1 else []


def _other_than_choices(table: InputTable, columns: list[int], fits: dict[Columns, int]) -> list[int]:
    """Where no column is listed, those that are left once the ones with the other side's names are out."""
    return [i for i in columns if sound(table.headings[i]) <= PERSON or fits.get((i,), 0) == 0] or columns


def _name_by_words(table: InputTable, columns: list[int]) -> Columns:
    """The column, or the first and the last name, whose heading sounds most like a name.

    >>> _name_by_words(InputTable.of("Email,Last name,First name", "a@b.org,Ng,Al"), [0, 1, 2])
    (2, 1)
    """
    named = [i for i in columns if says(table.headings[i], "name")]
    given, family = ({i for i in named if says(table.headings[i], half)} for half in ("given", "family"))
    if given - family and family - given:  # "Name (first and last)" is neither half
        return min(given - family), min(family - given)
    if ticked := [answers for answers in ticked_answers(table) if answers[0] in named]:
        return ticked[0]

    def unlikeliness(column: int) -> tuple[bool, int, int]:
        heard = sound(table.headings[column])
        is_code = table.holds(column, "number") or table.mostly(column, re.compile("[@;>,]").search)
        is_repeated = column not in named and not _tells_people_apart(table, (column,))
        return is_repeated, ID if is_code and heard == UNKNOWN else heard, -len(table.distinct([column]))

    return tuple(sorted(columns, key=unlikeliness)[:1])


def _is_a_code(cell: str) -> bool:
    """Whether the cell is a number, a text with several digits, or an address.

    >>> _is_a_code("s1024"), _is_a_code("al@example.org"), _is_a_code("Al")
    (True, True, False)
    """
    return bool(re.fullmatch(r"\d+(\.0)?|\S*\d\d+\S*|\S+@\S+", cell))


def _name_beside_id(table: InputTable, listed: Columns, texts: list[int]) -> Columns:
    """The people's names, if what the other side lists is only their ids.

    >>> _name_beside_id(InputTable.of("Member ID,Name", "71,Al"), (0,), [1])
    (1,)
    """
    heading, are_codes = table.headings[listed[0]], all(map(_is_a_code, table.cells(listed[0])))
    is_headed_as_a_name = heading and sound(heading) <= PERSON
    if is_headed_as_a_name or not (are_codes or says(heading, "id")):
        return ()
    sounds = {i: sound(table.headings[i]) for i in texts if i not in listed}
    name = _name_by_words(table, [i for i in sounds if sounds[i] <= NAME])
    if not name and are_codes and listed != (0,):
        name = _only_column_of_names(table, [i for i in sounds if sounds[i] <= UNKNOWN])
    return name if len(table.distinct(name)) >= len(table.distinct(listed)) else ()


def _only_column_of_names(table: InputTable, columns: list[int]) -> Columns:
    """The one column that has capitals and tells everyone apart, if there is just one.

    >>> _only_column_of_names(InputTable.of("Ime,Grad", "Al,Split", "Bo,Split"), [0, 1])
    (0,)
    """
    names = [
        i for i in columns if table.mostly(i, str.istitle) and len(table.distinct([i])) == len(table.rows)
    ]
    return tuple(names) if len(names) == 1 else ()


def is_numbered_in_order(table: InputTable, layout: str | None) -> bool:
    """Whether rows of nothing but numbers, under no header, leave no room for names.

    >>> is_numbered_in_order(InputTable.of("2,0,1", "1,3,2", header_line=0), None)
    True
    """
    if any(table.headings) or not table.holds(0, "number"):
        return False
    if layout == "scores":
        return table.distinct([0]) != {str(n + 1) for n in range(len(table.rows))}
    return len(table.columns) > 1 and all(map(_counts_from_one, table.sample))


def _counts_from_one(row: list[str]) -> bool:
    """Whether the cells, but for any zeros, are 1, 2, 3, … in some order.

    >>> _counts_from_one(["2", "0", "0", "1"]), _counts_from_one(["1", "1", "2"])
    (True, False)
    """
    numbers = [cell for cell in map(key, row) if cell != "0"]
    return set(numbers) == {str(n + 1) for n in range(len(numbers))}
