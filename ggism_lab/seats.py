"""Several places, with strict lists: the first side are students here, and the second side are hosts.

Give a host a *seat* for each place, each with the host's list, and let students prefer its earlier seats.
That one-to-one market has the same stable matchings (Gale and Sotomayor, 1985), with a host's k-th best
student in seat k. Seats never count as ranks, and only those that are needed are made.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator

from .market import Market, Name, Side
from .matching import SINGLE, Matching
from .rotations import Move, Rotation, find_rotations


class Applications:
    """Gale–Shapley with places on either side. A full receiver compares a newcomer with their worst."""

    def __init__(self, market: Market, askers: Side, receivers: Side) -> None:
        self.market, self.askers, self.receivers = market, askers, receivers
        self.held: list[list[tuple[int, int]]] = [[] for _ in receivers]  # heaps of (−rank, asker)

    def outcome(self) -> Matching:
        for _ in self._propose():
            pass
        return self._matching()

    def steps(self) -> Iterator[tuple[Name, Name, bool, Name | None, Matching]]:
        """The fields of each `Proposal`."""
        askers, receivers = self.askers.names, self.receivers.names
        for asker, receiver, accepted, rival in self._propose():
            rival_name = None if rival == SINGLE else askers[rival]
            yield askers[asker], receivers[receiver], accepted, rival_name, self._matching()

    def _propose(self) -> Iterator[tuple[int, int, bool, int]]:
        rank, places = self.receivers.ranks.data, self.receivers.places
        not_yet_asked = [iter(choices.data) for choices in self.askers.choices]
        wanted = [min(count, len(self.receivers)) for count in self.askers.places]
        free = [asker for asker in reversed(range(len(wanted))) for _ in range(wanted[asker])]
        while free:
            asker = free.pop()
            for receiver in not_yet_asked[asker]:
                held, position = self.held[receiver], rank[receiver, asker]
                has_room = len(held) < places[receiver]
                worst, rival = held[0] if held and not has_room else (0, SINGLE)
                accepted = position > 0 and (has_room or position < -worst)
                if accepted and has_room:
                    heapq.heappush(held, (-position, asker))
                elif accepted:
                    heapq.heapreplace(held, (-position, asker))
                    free.append(rival)
                yield asker, receiver, accepted, rival
                if accepted:
                    break

    def _matching(self) -> Matching:
        pairs = [(asker, receiver) for receiver, held in enumerate(self.held) for _, asker in held]
        host = dict(pairs) if self.askers is self.market.men else {s: h for h, s in pairs}
        return Matching.from_numbers(self.market, (host.get(s, SINGLE) for s in range(len(self.market.men))))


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
