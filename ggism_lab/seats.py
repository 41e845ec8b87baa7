"""Several places, with strict lists: the first side are students here, and the second side are hosts.

Give a host a *seat* for each place, each with the host's list, and let students prefer its earlier seats.
That one-to-one market has the same stable matchings (Gale and Sotomayor, 1985), with a host's k-th best
student in seat k. Seats never count as ranks, and only those that are needed are made.
"""

from collections import defaultdict

from .market import Market, Name, Side
from .matching import Matching
from .rotations import Move, Rotation, find_rotations


def cutoffs(matching: Matching, side: Side) -> dict[Name, int]:
    """For each person of the side who has no free place, the rank of their worst partner, or 0."""
    if side is matching.market.men:
        return matching.men_ranks
    free = matching.free_places
    return {h: side.rank(h, held[-1]) if held else 0 for h, held in matching.held.items() if h not in free}


def rotations_between(first: Matching, last: Matching) -> tuple[list[Rotation], list[list[int]]]:
    """`find_rotations` on the seats, told again in terms of hosts and true ranks."""
    students, hosts = first.market.sides()
    position = {student: i for i, student in enumerate(sorted(s for _, s in first.filled_places))}
    host_of = [host for host, _ in first.filled_places]

    def with_hosts(rotation: Rotation) -> Rotation:
        left = {int(student): host_of[int(seat)] for student, seat in rotation.pairs}
        before = {int(seat): int(student) for student, seat in rotation.pairs}
        after = {int(seat): int(student) for student, seat in rotation.new_pairs}
        # Whoever only moves down a seat to make room for a newcomer loses nothing, and is left out.
        joined = {s: host_of[seat] for seat, s in after.items() if host_of[seat] != left[s]}
        his, hers = students.ranks.data, hosts.ranks.data
        moves = [Move(position[s], his[s, left[s]], his[s, host]) for s, host in joined.items()]
        for seat, student in after.items():
            host = host_of[seat]
            moves.append(Move(len(position) + seat, hers[host, before[seat]], hers[host, student]))
        pairs = tuple((students.names[s], hosts.names[left[s]]) for s in joined)
        return Rotation(rotation.index, pairs, tuple(moves), tuple(joined.items()))

    rotations, predecessors = find_rotations(*_on_seats(first, last))
    return [with_hosts(rotation) for rotation in rotations], predecessors


def _on_seats(first: Matching, last: Matching) -> tuple[Matching, Matching]:
    """The two extreme matchings in a market of the seats that change hands, with numbers for names.

    Everyone's list there runs from their best stable partner to their worst, which keeps it short.
    """
    students, hosts = first.market.sides()
    rank = students.ranks.data
    seat_lists: dict[int, list[int]] = {}
    options = defaultdict(list)
    for seat, ((host, worst), (_, best)) in enumerate(zip(first.filled_places, last.filled_places)):
        if best != worst:
            between = hosts.choices[host][hosts.ranks[host, best] - 1 : hosts.ranks[host, worst]].tolist()
            seat_lists[seat] = [s for s in between if 0 < rank[s, host] <= rank[s, last.wives[s]]]
            for student in seat_lists[seat]:
                options[student].append((rank[student, host], seat))
    student_lists = {s: [seat for _, seat in sorted(options[s])] for s in sorted(options)}
    market = Market(student_lists, seat_lists)
    return (
        Matching(market, {first.filled_places[seat][1]: seat for seat in seat_lists}),
        Matching(market, {last.filled_places[seat][1]: seat for seat in seat_lists}),
    )
