"""The schedule checker. It imports nothing of ours, so that it can be trusted by reading it.

A schedule gives each flow a round, under any label. It is valid when every flow has a round and,
in each round, the flows over each edge add up to no more than that edge's capacity.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, Protocol


class Demand(Protocol):
    """A flow: it puts `size` on each edge j with source <= j < sink."""

    @property
    def source(self) -> int: ...
    @property
    def sink(self) -> int: ...
    @property
    def size(self) -> int | Fraction: ...


class Overload(NamedTuple):
    """One round putting too much on the edge from vertex `edge` to vertex `edge + 1`."""

    round: Hashable
    edge: int
    load: int | Fraction
    capacity: int | Fraction
    flows: list[int]  # positions in the input


def unscheduled(flows: Sequence[Demand], assignment: Sequence[Hashable]) -> list[int]:
    """The positions of the flows whose round is `None`, or that the assignment stops short of."""
    return [i for i in range(len(flows)) if i >= len(assignment) or assignment[i] is None]


def overloads(
    capacities: Sequence[int | Fraction], flows: Sequence[Demand], assignment: Sequence[Hashable]
) -> Iterator[Overload]:
    """Every overloaded edge of every round, where `assignment[i]` is the round of `flows[i]`."""
    rounds: dict[Hashable, list[int]] = defaultdict(list)
    for position, label in enumerate(assignment[: len(flows)]):
        if label is not None:
            rounds[label].append(position)

    for label, members in rounds.items():
        change: dict[int, int | Fraction] = defaultdict(int)
        for position in members:
            flow = flows[position]
            change[flow.source] += flow.size
            change[flow.sink] -= flow.size

        # A round's load is constant between two vertices at which its flows start or end.
        load: int | Fraction = 0
        waiting: list[int] | None = None
        present: list[int] = []
        for start, end in pairwise(sorted(change)):
            load += change[start]
            if not load > 0:
                continue
            for edge in range(start, end):
                if load > capacities[edge]:
                    # The flows on an edge are listed only once something is wrong.
                    if waiting is None:
                        waiting = sorted(members, key=lambda i: -flows[i].source)
                    while waiting and flows[waiting[-1]].source <= edge:
                        present.append(waiting.pop())
                    present = [i for i in present if edge < flows[i].sink]
                    yield Overload(label, edge, load, capacities[edge], sorted(present))
