"""Certificates that a schedule needs so many rounds, and their verification: exact, with no solver.

A certificate names flows by their `number`. One that would take long to verify is refused at once.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from rufpp_contracts.enforce import Witness
from rufpp_contracts.flows import Flow, Number, Path

MOST_CONFLICTING = 1500  # flows; every pair of them is tested
MOST_STEPS = 10_000_000  # of the table in `heaviest`


class Congested(NamedTuple):
    """Each round carries at most the edge's capacity, and together they carry all of its load."""

    edge: int


class Conflicting(NamedTuple):
    """No two of these flows fit in one round."""

    flows: Sequence[int]


class Weighted(NamedTuple):
    """Flows that fit on the edge together weigh at most `limit`, so no round takes more weight."""

    edge: int
    weights: Mapping[int, int]
    limit: int


Certificate = Congested | Conflicting | Weighted


def rounds_needed(path: Path, flows: Sequence[Flow], certificate: Certificate) -> int | Witness:
    """The lower bound that the certificate proves, or why it proves none."""
    if isinstance(certificate, Conflicting):
        return _by_conflict(path, {flow.number: flow for flow in flows}, certificate.flows)
    if not 0 <= certificate.edge < len(path.capacities):
        return Witness("its edge is not on the path")
    capacity = path.capacities[certificate.edge]
    sizes = {flow.number: flow.size for flow in flows if flow.uses(certificate.edge)}
    if isinstance(certificate, Weighted):
        return _by_weight(capacity, sizes, certificate.weights, certificate.limit)
    return divided_up(sum(sizes.values()), capacity) if capacity > 0 else 0


def divided_up(total: Number, each: Number) -> int:
    return -(-total // each)


def conflict(path: Path, one: Flow, other: Flow) -> bool:
    """Whether the two flows alone overload an edge that they share."""
    source, sink = max(one.source, other.source), min(one.sink, other.sink)
    return source < sink and one.size + other.size > path.least_between(source, sink)


def _by_conflict(path: Path, flows: Mapping[int, Flow], numbers: Sequence[int]) -> int | Witness:
    if len(numbers) > MOST_CONFLICTING:
        return Witness(f"it is too large to verify: over {MOST_CONFLICTING} flows")
    for number, copies in Counter(numbers).items():
        if number not in flows:
            return Witness("a flow uses no capacity", flows=[number])
        if copies > 1:
            return Witness("a flow is listed twice", flows=[number])
    for one, other in combinations(numbers, 2):
        if not conflict(path, flows[one], flows[other]):
            return Witness("two flows fit in one round", flows=[one, other])
    return len(numbers)


def _by_weight(
    capacity: Number, sizes: Mapping[int, Number], weights: Mapping[int, int], limit: int
) -> int | Witness:
    if limit < 1:
        return Witness("its limit is not positive")
    for number, weight in weights.items():
        if not sizes.get(number, 0) > 0:
            return Witness("a flow puts nothing on the edge", flows=[number])
        if not 0 <= weight <= limit:
            return Witness("a weight is not between 0 and the limit", flows=[number])
    items = without_spares(capacity, ((sizes[n], weight) for n, weight in weights.items()))
    if (len(items) + 1) * limit > MOST_STEPS:
        return Witness(f"it is too large to verify: over {MOST_STEPS} steps")
    if heaviest(capacity, items, limit + 1) > limit:
        return Witness("some flows fit on the edge together and weigh more than the limit")
    return divided_up(sum(weights.values()), limit)


def without_spares(
    capacity: Number, items: Iterable[tuple[Number, int]]
) -> list[tuple[Number, int]]:
    """The (size, weight) items, with no more copies of one than fit together."""
    return [
        (size, weight)
        for (size, weight), copies in Counter(items).items()
        for _ in range(min(copies, capacity // size))
    ]


def heaviest(capacity: Number, items: Iterable[tuple[Number, int]], ceiling: int) -> int:
    """The most that (size, weight) items weigh if they fit together, or `ceiling` if that is less.

    This is the knapsack table, indexed by weight so that the sizes may be any exact numbers.
    """
    # room[w] is the least total size of items that weigh w or more; over capacity if none fit.
    room: list[Number] = [0] + [capacity + 1] * ceiling
    for size, weight in items:
        others: list[Number] = [0] * min(weight, len(room))
        others += room
        room = [
            without if without <= rest + size else rest + size
            for without, rest in zip(room, others, strict=False)
        ]
    return max(weight for weight, size in enumerate(room) if size <= capacity)
