"""Random markets in every kind of layout: each is read rightly or refused, and never misread."""

import pytest

from ggism_lab.files import FileError, read
from tests.helpers import forms

SEEDS = 30


def reading_of(case, how="plain"):
    try:
        return read(forms.saved(case, how), **case.options).market
    except FileError:
        return None


@pytest.mark.parametrize("kind", forms.KINDS)
def test_every_kind_is_read_rightly_or_refused(kind):
    cases = [forms.write(kind, seed) for seed in range(SEEDS)]
    markets = list(map(reading_of, cases))
    assert [
        seed for seed, market in enumerate(markets) if market and not forms.is_right(cases[seed], market)
    ] == []
    assert markets.count(None) <= SEEDS / 10


@pytest.mark.parametrize("how", ["Windows", "UTF-16", "marked", "xlsx"])
@pytest.mark.parametrize("kind", forms.KINDS)
def test_every_kind_as_windows_and_spreadsheets_save_it(kind, how):
    for case in (forms.write(kind, seed) for seed in range(2)):
        market = reading_of(case, how)
        assert market is not None and market == reading_of(case) and forms.is_right(case, market)
