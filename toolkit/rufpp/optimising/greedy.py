"""First schedules, to improve on."""

from bisect import bisect_left, insort
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import cast

from rufpp.optimising.interval import Interval, Method
from rufpp_contracts.enforce import checking
from rufpp_contracts.flows import Flow, Number, Path
from rufpp_reference.best import ORDERS
from rufpp_reference.first_fit import first_fit


def sweep(path: Path, flows: list[Flow]) -> dict[int, int]:
    """Best fit from left to right: quick enough to run whatever the time limit.

    Flows come in order of source, so a round's load can only fall to the right of the flow in
    hand. It fits wherever the load at its source leaves room under its bottleneck.
    """
    round_of: dict[int, int] = {}
    load: list[Number] = []
    ranked: list[tuple[Number, int]] = []  # (load, round), in order
    ending: list[tuple[int, int, Number]] = []  # a heap of (sink, round, size)

    def add(index: int, size: Number) -> None:
        del ranked[bisect_left(ranked, (load[index], index))]
        load[index] += size
        insort(ranked, (load[index], index))

    for flow in sorted(flows, key=ORDERS["first-fit by source"]):
        while ending and ending[0][0] <= flow.source:
            _, index, size = heappop(ending)
            add(index, -size)
        if fitting := bisect_left(ranked, (path.bottleneck(flow) - flow.size, len(load))):
            index = ranked[fitting - 1][1]
            add(index, flow.size)
        else:
            index = len(load)
            load.append(flow.size)
            insort(ranked, (flow.size, index))
        round_of[flow.number] = index
        heappush(ending, (flow.sink, index, flow.size))
    return round_of


def first_fits(known: Interval) -> Method:
    """The reference's first-fit in each of its orders."""

    def in_time(flows: list[Flow]) -> Iterator[Flow]:
        for flow in flows:
            known.check_time()
            yield flow

    for key in reversed(ORDERS.values()):
        # Without its contracts first-fit reads the flows once, so the clock can stop it midway.
        with checking("off"):
            flows = cast(Sequence[Flow], in_time(sorted(known.flows, key=key)))
            rounds = first_fit(known.path, flows)
        known.offer({flow.number: i for i, members in enumerate(rounds) for flow in members})
        yield len(known.flows) * (10 + known.upper)
