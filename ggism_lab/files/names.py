"""Names as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import cache

from ..market import Name

# One step of a list. A tuple is a tie.
Entry = Name | tuple[Name, ...]


# A large file repeats a few thousand names millions of times. The caches save the time, and the memory too,
# since all the cells with one name then share one string.
@cache
def tidy(text: str) -> str:
    """The text without stray or invisible spaces, and with its accents composed."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", text))
    is_tidy = text.isprintable() and "  " not in text  # a whole list takes long to split and join again
    return text.strip() if is_tidy else " ".join(text.split())


@cache
def key(name: Name) -> str:
    """What the spellings of one name have in common.

    >>> key(" RENE\\u0301E") == key("Renée"), key("3.0") == key(3), key("007") == key(7)
    (True, True, False)
    """
    text = unicodedata.normalize("NFKC", tidy(str(name)).casefold()).casefold().replace("’", "'")
    number = whole_number(text)
    return text if number is None else str(number)


def plain(name: Name) -> str:
    """The key without its accents."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", key(name)))


def forget_names() -> None:
    tidy.cache_clear()
    key.cache_clear()


def whole_number(text: str) -> int | None:
    """3 for "3", "3.0" or a spreadsheet's "3.00E+00", but None for "007"."""
    if not re.fullmatch(r"(0|-?[1-9][0-9]{0,17})(\.0+)?|[0-9](\.[0-9]{1,18})?[eE]\+[01][0-9]", text):
        return None
    return int(Decimal(text)) if Decimal(text) == int(Decimal(text)) else None


def spellings_of(name: Name) -> list[str]:
    """The keys by which someone may be listed: ann@example.org is also Ann."""
    return [key(name), key(name).partition("@")[0]]


def names_in(entries: Iterable[Entry]) -> list[Name]:
    """Everyone in a list, with its ties taken apart."""
    return [name for entry in entries for name in (entry if isinstance(entry, tuple) else [entry])]
