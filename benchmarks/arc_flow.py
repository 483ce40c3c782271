"""The usual strong model of bin packing: Valério de Carvalho's arc flow, solved with HiGHS.

A node is a load, an arc is an item, and a bin is a way from the first node to the last. Items
come by decreasing size, and nodes with the same room to fill are merged, as in VPSolver. The
bound is in floating point, so `optimum` could not have used it as a proof.
"""

import time
from collections import Counter, defaultdict
from math import ceil
from typing import NamedTuple

import highspy
from textbook import Answer, first_fit_decreasing

from rufpp.core.instance import Instance

MOST_ARCS = 500_000  # HiGHS does not solve even the LP of a larger model in the time given


class Arc(NamedTuple):
    tail: int
    head: int
    size: int  # 0 closes the bin


def arc_flow(instance: Instance, seconds: float) -> Answer:
    start = first_fit_decreasing(instance, 0)
    bins = max(start.assignment) + 1
    path, flows, _ = instance.scaled
    capacity, demands = int(path.capacities[0]), Counter(int(flow.size) for flow in flows)
    if start.lower_bound == bins or not (arcs := _arcs(capacity, demands)):
        return start

    model = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("time_limit", seconds * _slowdown())
    model.setOptionValue("mip_abs_gap", 0.999)  # the number of bins is whole
    first = arcs[0].tail
    inner = sorted({arc.tail for arc in arcs} - {first})
    node_row = {node: row for row, node in enumerate(inner)}
    size_row = {size: row for row, size in enumerate(demands, len(inner))}
    for least, most in [(0, 0)] * len(inner) + [(n, highspy.kHighsInf) for n in demands.values()]:
        model.addRow(least, most, 0, [], [])
    for column, (tail, head, size) in enumerate(arcs):
        entries = {node_row.get(tail): -1, node_row.get(head): 1, size_row.get(size): 1}
        rows = [row for row in entries if row is not None]
        model.addCol(tail == first, 0, bins, len(rows), rows, [entries[row] for row in rows])
        model.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    model.run()

    lower = ceil(max(model.getInfo().mip_dual_bound - 1e-6, start.lower_bound))
    if not (solution := model.getSolution()).value_valid or model.getObjectiveValue() > bins - 0.5:
        return Answer(lower, start.assignment)
    places = _places(dict(zip(arcs, map(round, solution.col_value), strict=True)), first)
    return Answer(lower, [places[int(flow.size)].pop() for flow in flows])


def _slowdown() -> float:
    """HiGHS reads the wall clock. This is how much faster that runs than the benchmark's clock."""
    wall, ours = time.perf_counter(), time.monotonic()
    while time.monotonic() < ours + 0.1:
        pass
    return (time.perf_counter() - wall) / (time.monotonic() - ours)


def _arcs(capacity: int, demands: Counter[int]) -> list[Arc]:
    """In order of tail. None at all if they would be too many."""
    loads, arcs = {0}, set[Arc]()
    for size in sorted(demands, reverse=True):
        tails = loads
        for _ in range(min(demands[size], capacity // size)):
            tails = {load for load in tails if load + size <= capacity}
            arcs |= {Arc(load, load + size, size) for load in tails}
            tails = {load + size for load in tails}
            loads = loads | tails
        if len(arcs) > MOST_ARCS:
            return []
    node = dict.fromkeys(loads, capacity)  # the capacity, less the most that can still be added
    for tail, head, size in sorted(arcs, reverse=True):
        node[tail] = min(node[tail], node[head] - size)
    merged = {Arc(node[tail], node[head], size) for tail, head, size in arcs}
    return sorted(merged | {Arc(arc.tail, capacity, 0) for arc in merged})


def _places(flow: dict[Arc, int], first: int) -> dict[int, list[int]]:
    """For each size, the bins that have a place for it."""
    leaving: dict[int, list[Arc]] = defaultdict(list)
    places = defaultdict(list)
    for arc, amount in flow.items():
        leaving[arc.tail] += [arc] * amount
    for index in range(len(leaving[first])):
        node = first
        while leaving[node]:
            _, node, size = leaving[node].pop()
            places[size].append(index)
    return places
