"""From flows between times to flows on a path, with a vertex only where something changes."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from rufpp.core.errors import InputError, shown
from rufpp.core.instance import BadFlow, FlowLike, Instance
from rufpp.core.numbers import common_denominator, exact
from rufpp.core.positions import Position, position_name, reversed_ends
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


class Vertices:
    """The distinct times, in order. They are hashed as text: numbers can be chosen to collide."""

    def __init__(self, times: Iterable[Number]) -> None:
        self.times = sorted({str(time): time for time in times}.values())
        self._vertex = {str(time): vertex for vertex, time in enumerate(self.times)}

    def at(self, time: Number) -> int:
        return self._vertex[str(time)]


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

    vertices = Vertices(
        time for span in (*flows, *table) for time in (span.start, span.end + axis.past_end)
    )
    on_path = [
        (vertices.at(start), vertices.at(end + axis.past_end), size, name)
        for _, start, end, size, name in flows
    ]
    if isinstance(capacity, Sequence):
        capacities = _edge_capacities(table, vertices, axis)
        _require_covered(flows, capacities, vertices, axis)
    else:
        capacities = [capacity] * (len(vertices.times) - 1)
    return from_rows(
        [edge or 0 for edge in capacities],
        on_path,
        [flow.row for flow in flows],
        notes,
        [axis.position(time) for time in vertices.times] or None,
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


def _edge_capacities(table: list[Span], vertices: Vertices, axis: Axis) -> list[Number | None]:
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

    capacities: list[Number | None] = [None] * (len(vertices.times) - 1)
    for span in stretches:
        for edge in range(vertices.at(span.start), vertices.at(span.end + axis.past_end)):
            capacities[edge] = span.amount
    return capacities


def _require_covered(
    flows: Sequence[Span], capacities: list[Number | None], vertices: Vertices, axis: Axis
) -> None:
    """A gap in the table is harmless only while no flow crosses it."""
    gaps = [edge for edge, capacity in enumerate(capacities) if capacity is None]
    for place, flow in enumerate(flows if gaps else ()):
        ahead = bisect_left(gaps, vertices.at(flow.start))
        if ahead < len(gaps) and (gap := gaps[ahead]) < vertices.at(flow.end + axis.past_end):
            raise InputError(
                f"{_flow_name(flow, place)}: it leaves the path: the capacities give none "
                f"{axis.stretch(*vertices.times[gap : gap + 2])}"
            )
