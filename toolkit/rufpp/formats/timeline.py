"""From flows between times to flows on a path, with a vertex only where something changes."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from rufpp.errors import InputError, shown
from rufpp.instance import BadFlow, FlowLike, Instance
from rufpp.numbers import common_denominator, exact
from rufpp.positions import Position, position_name, reversed_ends
from rufpp_contracts.flows import Number


class Span(NamedTuple):
    """One row of a file: a flow with its size, or a stretch of the path with its capacity."""

    row: int
    start: Number
    end: Number
    amount: Number
    id: str | int | None = None


class Axis(NamedTuple):
    """What the numbers in `Span.start` and `Span.end` stand for."""

    position: Callable[[Number], Position] = lambda number: number
    past_end: Number = 0  # how far a span reaches beyond its `end`: 0 unless ends are inclusive

    def stretch(self, start: Number, end: Number) -> str:
        return f"from {position_name(self.position(start))} to {position_name(self.position(end))}"


def finest_step(times: Iterable[Number]) -> Number:
    """What an inclusive end stands for: 1 among integers, 0.1 among tenths, and so on."""
    return exact(Fraction(1, common_denominator(times)))


def on_timeline(
    flows: Sequence[Span], capacity: Number | Sequence[Span], axis: Axis, notes: list[str]
) -> Instance:
    """The instance, given one capacity for the whole path or a table of them."""
    table = sorted(capacity, key=lambda span: span.start) if isinstance(capacity, Sequence) else []
    for place, flow in enumerate(flows):
        if flow.start > flow.end:
            cause = reversed_ends(axis.position(flow.start), axis.position(flow.end))
            raise InputError(f"{_flow_name(flow, place)}: {cause}")

    spans = [*flows, *table]
    times = sorted({span.start for span in spans} | {span.end + axis.past_end for span in spans})
    vertex = {time: place for place, time in enumerate(times)}
    on_path = [
        (vertex[start], vertex[end + axis.past_end], size, name)
        for _, start, end, size, name in flows
    ]
    if isinstance(capacity, Sequence):
        capacities = _edge_capacities(table, times, axis)
        _require_covered(flows, capacities, vertex, axis)
    else:
        capacities = [capacity] * (len(times) - 1)
    return from_rows(
        [edge or 0 for edge in capacities],
        on_path,
        [flow.row for flow in flows],
        notes,
        [axis.position(time) for time in times] or None,
    )


def from_rows(
    capacities: Sequence[Number],
    flows: Sequence[FlowLike],
    rows: Sequence[int],
    notes: list[str],
    positions: Sequence[Position] | None = None,
) -> Instance:
    """The instance, where an error in a flow also names the row that the flow came from."""
    try:
        return Instance(capacities, flows, positions=positions, notes=notes)
    except BadFlow as error:
        raise InputError(f"row {rows[error.place]}: {error}") from None


def _flow_name(flow: Span, place: int) -> str:
    return f"row {flow.row}: flow {shown(place if flow.id is None else flow.id)}"


def _edge_capacities(table: list[Span], times: list[Number], axis: Axis) -> list[Number | None]:
    """The capacity between each time and the next, or `None` where the table gives none."""
    stretches = [span for span in table if span.start != span.end + axis.past_end]
    for span in table:
        if span.start > span.end:
            cause = reversed_ends(axis.position(span.start), axis.position(span.end))
            raise InputError(f"row {span.row} of the capacities: {cause}")
    for before, after in pairwise(stretches):
        if (reach := before.end + axis.past_end) > after.start:
            overlap = axis.stretch(after.start, min(reach, after.end + axis.past_end))
            raise InputError(
                f"rows {before.row} and {after.row} of the capacities overlap {overlap}"
            )

    changes: dict[Number, Number | None] = {span.end + axis.past_end: None for span in stretches}
    changes |= {span.start: span.amount for span in stretches}
    capacity = None
    return [capacity := changes.get(time, capacity) for time in times[:-1]]


def _require_covered(
    flows: Sequence[Span], capacities: list[Number | None], vertex: dict[Number, int], axis: Axis
) -> None:
    """A gap in the table is harmless only while no flow crosses it."""
    times = list(vertex)
    gaps = [edge for edge, capacity in enumerate(capacities) if capacity is None]
    for place, flow in enumerate(flows if gaps else ()):
        ahead = bisect_left(gaps, vertex[flow.start])
        if ahead < len(gaps) and (gap := gaps[ahead]) < vertex[flow.end + axis.past_end]:
            raise InputError(
                f"{_flow_name(flow, place)}: it leaves the path: the capacities give none "
                f"{axis.stretch(times[gap], times[gap + 1])}"
            )
