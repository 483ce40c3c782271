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


def next_narrower(capacities: Sequence[int | Fraction]) -> list[int]:
    """For each edge, the next edge of smaller capacity, or the end of the path."""
    ahead = list(range(1, len(capacities) + 1))
    for edge in reversed(range(len(capacities))):
        while ahead[edge] < len(capacities) and capacities[ahead[edge]] >= capacities[edge]:
            ahead[edge] = ahead[ahead[edge]]
    return ahead


def overloads(
    capacities: Sequence[int | Fraction],
    flows: Sequence[Demand],
    assignment: Sequence[Hashable],
    *,
    leap: bool = False,
) -> Iterator[Overload]:
    """Every overloaded edge of every round, where `assignment[i]` is the round of `flows[i]`.

    A load that fits one edge fits every wider one, and `leap` passes over those. The answer is the
    same; it costs one pass over the path, which many long flows repay.
    """
    ahead = next_narrower(capacities) if leap else range(1, len(capacities) + 1)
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
            edge = start if load > 0 else end
            while edge < end:
                if not load > capacities[edge]:
                    edge = ahead[edge]
                    continue
                # The flows on an edge are listed only once something is wrong.
                if waiting is None:
                    waiting = sorted(members, key=lambda i: -flows[i].source)
                while waiting and flows[waiting[-1]].source <= edge:
                    present.append(waiting.pop())
                present = [i for i in present if edge < flows[i].sink]
                yield Overload(label, edge, load, capacities[edge], sorted(present))
                edge += 1
