"""The one table of words, which settle what the cells leave open, and the numbers that a text may hold."""

import re
from functools import lru_cache

from .names import PADDING, key, plain

# Without accents. A * stands for any letters, and a _ for the gap between two words.
WORDS = {
    "own": "your who_are_you votre ton tu su seu dein* ihr* jouw",
    "name": "name* surname nickname fullname firstname lastname vorname nachname nom prenom nombre apellido* "
    "nome cognome naam namn navn nimi imie nazwisko jmeno nev имя фио *姓名* *名前* *氏名* 이름",
    "given": "first given firstname vorname prenom",
    "family": "last family surname lastname nachname",
    "person": "person who respondent participant man men woman women boys girls mentor* mentee* student* "
    "tutor* supervisor* project*",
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


def _pattern(words: str) -> str:
    return "|".join(words.split()).replace("*", r"\w*").replace("?", r"\w").replace("_", " ")


_MEANINGS = {meaning: re.compile(rf"\b({_pattern(words)})\b") for meaning, words in WORDS.items()}
_ORDINALS = re.compile("|".join(rf"\b({_pattern(words)})\b" for words in ORDINALS))


@lru_cache(maxsize=2**14)
def words_of(text: str) -> str:
    """The text as the table has it.

    >>> words_of("StudentID_2"), words_of("Élève?")
    ('student id 2', 'eleve')
    """
    return " ".join(re.findall(r"\d+|[^\W\d_]+", plain(re.sub("(?<=[a-z])(?=[A-Z])", " ", text[:500]))))


def says(heading: str, *meanings: str) -> bool:
    return any(_MEANINGS[meaning].search(words_of(heading)) for meaning in meanings)


def is_just(heading: str, *meanings: str) -> bool:
    return any(_MEANINGS[meaning].fullmatch(words_of(heading)) for meaning in meanings)


def numbers_in(heading: str) -> list[int]:
    """The numbers in a heading. An ordinal overrules the others, as in "Q7 Second choice"."""
    text = words_of(key(heading))
    ordinals = [match.lastindex or 0 for match in _ORDINALS.finditer(text)]
    ordinals += map(int, re.findall(r"\b(\d{1,9}) (?:st|nd|rd|th)\b", text))
    return ordinals or list(map(int, re.findall(r"\b\d{1,9}\b", text)))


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
    is_worded = rest in ("", "rank") or says(rest, "choice") and (len(rest.split()) == 1 or "(" in cell)
    return (
        numbers[0] if len(numbers) == 1 and (is_marked or is_worded and re.search(r"[^\W\d]", cell)) else None
    )


def is_a_place(text: str) -> bool:
    """Whether the text is like "2nd", "Choice 2" or "Second choice", and so is nobody's name or number."""
    return rank_in(text) is not None and (
        says(text, "choice") or bool(re.fullmatch(r"\d+(st|nd|rd|th)", text))
    )


@lru_cache(maxsize=2**14)
def kind(cell: str) -> str:
    """ "number", "time" or "text", or "" for a cell that holds nothing."""
    if not cell or key(cell) in PADDING:
        return ""
    if re.search(r"\d[-/.]\d+[-/.]\d\d|\d:\d\d", cell[:40]):
        return "time"
    return "number" if re.fullmatch(r"-?[\d.,]+([eE][-+]?\d+|st|nd|rd|th)?", cell) else "text"
