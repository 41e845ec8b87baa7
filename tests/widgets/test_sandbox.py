import random
import re

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.widgets.sandbox.reasons import why_never
from tests.helpers import brute_force as brute
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, text, things, words

SIX = gl.example("six_couples")
PUZZLE = gl.example("one_rotation")


def with_gaps(seed):
    """Five men and four or five women, whose lists leave a few people out."""
    lot, market = random.Random(seed), gl.random_market(5, seed)
    gone = {"w5"} if seed % 3 == 0 else set()
    men, women = (
        {p: [q for q in side[p] if q not in gone and lot.random() < 0.93] for p in side if p not in gone}
        for side in market.sides()
    )
    return gl.Market(men, women)


def test_promises():
    keeps_its_promises(
        lambda: widgets.Sandbox(PUZZLE, shows_sum=True),
        ("Joy in Ray's list", "No stable matching has Ray–Joy"),
        (["drag", "entry.1.3.1", 1, 0], "This market has"),
        (["drag", "entry.1.3.0", 1, 0], "The lattice: 3 stable matchings"),
        ("x3", "the partners in x3"),
        ("Show as code", "'Joy': ['Ray', 'Sam', 'Tom', 'Vic']"),
    )


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_unusual_markets(name):
    market = UNUSUAL_MARKETS[name]
    assert stays_sound(lambda: widgets.Sandbox(market, shows_sum=True), events=3)
    widget = widgets.Sandbox(market)
    press(widget, "Show as code")
    assert eval(text(widget.view(widget.state).details)) == eval(widget.code) == market


def test_a_move_changes_one_list_and_all_that_follows():
    widget = widgets.Sandbox(PUZZLE)
    assert widget.answer is None and "2 stable matchings" in words(widget)
    widget.move("Joy", "Ray", 1)
    widget.move("Joy", "Vic", 9)
    widget.move("Joy", "Tom", 3)
    changed = gl.Market(PUZZLE.men, {**PUZZLE.women, "Joy": ["Ray", "Sam", "Tom", "Vic"]})
    assert widget.market == eval(widget.code) == gl.Market(**widget.answer) == changed
    assert len(brute.stable(changed)) == 3 and "3 stable matchings" in words(widget)
    assert {"x3", "ρ2"} <= set(things(widget))


def test_a_list_is_redrawn_even_if_the_couples_stay_the_same():
    widget = widgets.Sandbox(PUZZLE)
    widget.move("Tom", "Fay", 3)
    assert widget.view(widget.state).words == widget.view(widget.start).words
    assert 'data-drag="entry.0.2.1" data-at="3 0"' in widget.canvas.html


def test_the_fairest_and_the_least_sum_agree_with_brute_force():
    widget, lot, differ = widgets.Sandbox(SIX, weights=[9, 3, 1, 1], shows_sum=True), random.Random(1), 0
    for _ in range(25):
        key = f"entry.{lot.randrange(2)}.{lot.randrange(6)}.{lot.randrange(6)}"
        state = widget.after(widget.start, ["drag", key, lot.randint(1, 6), 0])
        lists, _ = widget.view(state).rows
        shown = gl.Matching.from_numbers(*lists[0].plot.args[:2])
        ranks = [gl.Matching(shown.market, pairs).ranks for pairs in brute.stable(shown.market)]
        best, least = min(gl.ggi(r, [9, 3, 1, 1]) for r in ranks), min(map(sum, ranks))
        assert gl.ggi(shown.ranks, [9, 3, 1, 1]) == best
        told = widget.view(state).words
        assert len(ranks) == 1 or f"GGI of {best}. The least sum of ranks, {least}," in told
        is_apart = all(sum(r) > least for r in ranks if gl.ggi(r, [9, 3, 1, 1]) == best)
        assert ("They differ" in told) == is_apart
        differ += is_apart
    assert 0 < differ < 25


def test_pressing_a_partner_shows_the_couple_or_a_reason():
    widget, stable = widgets.Sandbox(SIX), brute.stable(SIX)
    for m, man in enumerate(SIX.men):
        for w, woman in enumerate(SIX.women):
            view = widget.view(widget.pressed(widget.start, ("couple", m, w)))
            shown = gl.Matching.from_numbers(*view.rows[0][0].plot.args[:2])
            count = sum(pairs[man] == woman for pairs in stable)
            assert shown.pairs in stable and (shown.pairs[man] == woman) == bool(count)
            assert len(re.findall(r"x\d", view.words.split("</b>")[0])) == count
    press(widget, "Adam in Hana's list")
    assert "until ρ3 makes him skip Hana. That must wait for ρ1" in words(widget)
    press(widget, "x1")
    assert "Green: the partners in x1" in widget.canvas.html and "Hana" not in words(widget)


def test_every_reason_is_true():
    kinds = set()
    for market in map(with_gaps, range(60)):
        poset, stable = gl.rotation_poset(market), brute.stable(market)
        for man, woman in ((m, w) for m in market.men for w in market.women):
            if any(pairs.get(man) == woman for pairs in stable):
                continue
            reason, witness = why_never(poset, man, woman)
            if witness is None:
                kinds.add("unlisted")
                who, whom = re.fullmatch(r"(\w+) does not list (\w+)\.", reason).groups()
                assert whom not in {**market.men, **market.women}[who]
                continue
            his = [market.men.rank(man, pairs[man]) for pairs in stable if man in pairs]
            hers = [market.women.rank(woman, m) for pairs in stable for m in pairs if pairs[m] == woman]
            if f"worst stable matching for {woman}" in reason:
                kinds.add("she")
                assert witness.women_ranks[woman] == max(hers) < market.women.rank(woman, man)
            elif f"worst stable matching for {man}" in reason:
                kinds.add("he")
                assert witness.men_ranks[man] == max(his) < market.men.rank(man, woman)
            else:
                kinds.add("skipped")
                skipping, passing = (poset.rotations[int(n) - 1] for n in re.findall(r"ρ(\d+)", reason))
                assert passing in poset.ancestors(skipping) and passing in poset.closed_set(witness)
                for pairs, his_rank, her_rank in zip(stable, his, hers):
                    closed = poset.closed_set(pairs)
                    assert (skipping in closed) == (his_rank > market.men.rank(man, woman))
                    assert (passing in closed) == (her_rank < market.women.rank(woman, man))
    assert kinds == {"unlisted", "she", "he", "skipped"}


def test_in_the_book_only_a_puzzle_invites_a_drag():
    free, puzzle = widgets.Sandbox(PUZZLE).for_book(), widgets.Sandbox(PUZZLE, only="Joy").for_book()
    assert not re.search("(?i)drag|arrow key", free.canvas.html) and "cannot be reordered" in free.book_note
    assert "data-drag" in puzzle.canvas.html and not puzzle.book_note


def test_a_puzzle_offers_one_list_only():
    widget = widgets.Sandbox(PUZZLE, only="Joy")
    assert not widget.endless and widgets.Sandbox(PUZZLE).endless
    assert set(re.findall(r'data-drag="entry\.(\d\.\d)', widget.canvas.html)) == {"1.3"}
    widget.move("Joy", "Sam", 1)
    assert widget.answer == ["Sam", "Tom", "Vic", "Ray"]
    for person, other, cause in [("Ray", "Joy", "cannot be changed"), ("Joy", "Eve", "not in Joy's list")]:
        with pytest.raises(ValueError, match=cause):
            widget.move(person, other, 1)


def test_what_it_cannot_serve():
    tied = gl.Market({"a": [["x", "y"]]}, {"x": ["a"], "y": ["a"]})
    roomy = gl.Market({"a": ["x"]}, {"x": ["a"]}, capacities={"x": 2})
    for market, cause in [(tied, "ties"), (roomy, "places"), (gl.random_market(9, 0), "at most 8")]:
        with pytest.raises(ValueError, match=cause):
            widgets.Sandbox(market)
    with pytest.raises(ValueError, match="Nobody in this market is called 'Zed'"):
        widgets.Sandbox(SIX, only="Zed")
    assert "268 stable matchings" in words(widgets.Sandbox(gl.irving_leather(8)))
