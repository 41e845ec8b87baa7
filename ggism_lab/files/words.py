"""The one table of words, which settle what the cells leave open, and the numbers that a text may hold."""

import re
from functools import lru_cache

from .names import key, plain

# Without accents. A * stands for any letters, and a _ for the gap between two words.
WORDS = {
    "own": "your who_are_you votre ton tu su seu dein* ihr* jouw",
    "name": "name* surname nickname fullname firstname lastname vorname nachname nom prenom nombre apellido* "
    "nome cognome naam namn navn nimi imie nazwisko jmeno nev имя фио *姓名* *名前* *氏名* 이름",
    "given": "first given firstname vorname prenom",
    "family": "last family surname lastname nachname",
    "person": "person who respondent participant man men woman women boys girls mentor* mentee* student* "
    "tutor* supervisor* project*",
    "host": "topic* host* hospital* school* lab labs centre* center* course* team* compan* firm* title* "
    "site sites placement* ward wards",
    "asking": "what which who is are you full please enter type select tick and code",
    "the_name": "name",
    "the_places": "capacity capacities places seats slots spaces spots quota limit",
    "the_side": "side role",
    "filler": "pref prefs preference preferences list lists rank ranks ranking rankings choice choices "
    "response responses sheet sheets form forms copy of the side sides",
    "id": "id *mail* username number",
    "side": "side role group type gender sex are_you i_am you_are rol rolle ruolo seite cote lado",
    "choice": "choice* pref* pick* option* wish* voeu* vœu* choix wahl *wunsch opcion* eleccion scelta "
    "escolha opcao keuze wybor volba выбор *志愿* *志望* *希望*",
    "order": "order* list*",
    "rank": "rank*",
    "score": "score* rate rating* mark marks stars points",
    "places": "capacit* capacidad* kapazitat* kapacit* quota* cap limit* max maxim* places slots "
    "seats spots vacanc* openings positions *platze plazas cupo* vagas posti plaatsen plekken platser miejsc "
    "miejsca мест* *名额* *定員* *容量* can_you_take can_you_supervise can_you_host can_you_mentor",
    "extra": "id time timestamp date *mail address score points total age year* hours comment* remark* "
    "reason* why note notes feedback index no duration progress min minimum",
    "avoid": "avoid* exclude* conflict* veto not_want not_like not_work not_to not_be rather_not",
    "total": "total totals grand_total sum summe gesamt totale totaal",
    "unfinished": "finished_false finished_0 status_1 status_survey_preview distributionchannel_preview",
}
ORDINALS = [
    "first erst* premier* primer* prim? eerste pierwsz* перв* 第一*",
    "second* zweit* deuxieme segund? tweede drug? втор* 第二*",
    "third dritt* troisieme tercer* terz? terceir? derde trzeci* трет* 第三*",
    "fourth viert* quatrieme cuart? quart? vierde czwart* 第四*",
    "fifth funft* cinquieme quint? vijfde piat? 第五*",
    *["sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth"],
]
# What R, pandas and people write for nobody. Each is a name if somebody has it.
PADDING = frozenset(["na", "n/a", "#n/a", "<na>", "nan", "none", "null", "-", "--", "–", "—"])
# What a spreadsheet shows where a formula failed, in English, German, French, Spanish, Italian and Dutch.
NOT_AVAILABLE = r"#(N/A|NV|N/D|N/B)\b"
ERROR_VALUE = re.compile(rf"{NOT_AVAILABLE}|#[¡¿]?(DIV/0|[A-ZÜ]{{3,9}})[!?]")
AND_OR = " or | and "  # between the names of a tie
QUALTRICS_CODES = "ImportId"  # in the third row of its header
PLURAL = re.compile(r"(?i)(s|men)\b|\b(side|group)\b")  # over a side of typed lists
PLURALS = {"man": "men", "woman": "women", "person": "people", "child": "children", "staff": "staff"}
ONE_PLACE = "1 place"
# The ends of "Mentors' preferences" and of `mentor_prefs`, which are no part of the side's label.
LISTS_OF_A_SIDE = re.compile(r"(?i)(['’]s?)? (preference|ranking|list)s?( lists?)?$")
LISTS_IN_A_VARIABLE = re.compile(r"(?i)(?<=.)_?(pref[a-z]*|lists?|rankings?)$")

LONGEST_HEADING = 500  # what follows is an explanation, whose words would mislead


def _pattern(words: str) -> str:
    return "|".join(words.split()).replace("*", r"\w*").replace("?", r"\w").replace("_", " ")


_ABOUT_A_NAME = ("own", "name", "given", "family", "id", "extra", "filler", "asking")
_MEANINGS = {meaning: re.compile(rf"\b({_pattern(words)})\b") for meaning, words in WORDS.items()}
_ORDINALS = re.compile("|".join(rf"\b({_pattern(words)})\b" for words in ORDINALS))


@lru_cache(maxsize=2**14)
def words_of(text: str) -> str:
    """The text as the table has it.

    >>> words_of("StudentID_2"), words_of("Élève?")
    ('student id 2', 'eleve')
    """
    return " ".join(
        re.findall(r"\d+|[^\W\d_]+", plain(re.sub("(?<=[a-z])(?=[A-Z])", " ", text[:LONGEST_HEADING])))
    )


def says(heading: str, *meanings: str) -> bool:
    """Whether the heading has a word with one of these meanings."""
    return any(_MEANINGS[meaning].search(words_of(heading)) for meaning in meanings)


def is_just(heading: str, *meanings: str) -> bool:
    """Whether the heading is such a word, and nothing else."""
    return any(_MEANINGS[meaning].fullmatch(words_of(heading)) for meaning in meanings)


def asks_for_a_list(heading: str) -> bool:
    return says(heading, "choice", "order", "rank")


def numbers_in(heading: str) -> list[int]:
    """The numbers in a heading. An ordinal overrules the others, as in "Q7 Second choice"."""
    text = words_of(key(heading))
    ordinals = [match.lastindex or 0 for match in _ORDINALS.finditer(text)]
    ordinals += map(int, re.findall(r"\b(\d{1,9}) (?:st|nd|rd|th)\b", text))
    return ordinals or list(map(int, re.findall(r"\b\d{1,9}\b", text)))


@lru_cache(maxsize=2**14)
def stem(heading: str) -> str:
    """What "1st choice" and "Second choice" have in common."""
    return " ".join(re.sub(r"\d+( (st|nd|rd|th)\b)?", "", _ORDINALS.sub("", words_of(heading))).split())


@lru_cache(maxsize=2**14)
def number_in(cell: str) -> float | None:
    """The number in a cell, to 12 significant digits, since a spreadsheet's later digits are noise.

    >>> number_in("0.6799999999999999"), number_in("2,5"), number_in("two")
    (0.68, 2.5, None)
    """
    if not re.fullmatch(r"-?(\d{1,30}([.,]\d*)?|\.\d+)([eE][-+]?\d\d?)?", cell):
        return None
    # The noise goes first, or it could tip a thirteenth digit of 5 either way.
    without_noise = float(f"{float(cell.replace(',', '.')):.14g}")
    return float(f"{without_noise:.12g}")


@lru_cache(maxsize=2**14)
def rank_in(cell: str) -> int | None:
    """3 for "3", "3.0", "3rd", "3 - good" or "Third choice"."""
    if (number := number_in(key(cell))) is not None:
        return int(number) if number.is_integer() else None
    numbers, rest = numbers_in(cell), stem(cell).removeprefix("your ")
    is_marked = re.fullmatch(r"#\d+|\d+ ?[-(=:] ?[^\W\d][^\d]*|\d+(st|nd|rd|th) .*", key(cell))
    is_a_choice = says(rest, "choice") and (len(rest.split()) == 1 or "(" in cell)
    is_worded = (rest in ("", "rank") or is_a_choice) and re.search(r"[^\W\d]", cell)
    return numbers[0] if len(numbers) == 1 and (is_marked or is_worded) else None


def is_an_ordinal(text: str) -> bool:
    """Whether the text is like "2nd", "Choice 2" or "Second choice", and so is nobody's name or number."""
    is_worded = says(text, "choice") or bool(re.fullmatch(r"\d+(st|nd|rd|th)", text))
    return is_worded and rank_in(text) is not None


@lru_cache(maxsize=2**14)
def kind(cell: str) -> str:
    """ "number", "time" or "text", or "" for a cell that holds nothing."""
    if not cell or key(cell) in PADDING or ERROR_VALUE.fullmatch(cell):
        return ""
    if re.search(r"\d[-/.]\d+[-/.]\d\d|\d:\d\d", cell[:40]):
        return "time"
    return "number" if re.fullmatch(r"-?[\d.,]+([eE][-+]?\d+|st|nd|rd|th)?", cell) else "text"


def plural_in(heading: str) -> str:
    """What a heading over names calls those people, if it calls them anything.

    >>> plural_in("Project_ID"), plural_in("Name of company"), plural_in("Your full name")
    ('projects', 'companies', '')
    """
    words = [word for word in words_of(heading).split() if not is_just(word, *_ABOUT_A_NAME)]
    if len(words) != 1 or not re.fullmatch("[a-z]{3,}", words[0]):
        return ""
    word = PLURALS.get(words[0], words[0])
    if word in PLURALS.values() or re.search("[^su]s$", word):
        return word
    return re.sub("(?<=[^aeiou])y$", "ie", re.sub("(s|x|ch|sh)$", r"\1e", word)) + "s"
