"""An instance as its user knows it: their names, their numbers, their coordinates."""

from collections.abc import Iterable
from functools import cached_property
from math import lcm
from typing import Any, NamedTuple

from rufpp.errors import InputError, shown
from rufpp.numbers import NumberLike, exact, to_json
from rufpp_contracts import flows as core
from rufpp_contracts.flows import Number

Position = Number | str  # a number, or the text of a date or time


class Flow(NamedTuple):
    """A demand for `size` on each edge from vertex `source` to vertex `sink`."""

    source: int
    sink: int
    size: Number
    id: str | int | None = None


FlowLike = Flow | tuple[int, int, NumberLike] | tuple[int, int, NumberLike, str | int | None]


class Scaled(NamedTuple):
    """An instance as the reference takes it: whole numbers, and only flows that use something."""

    path: core.Path
    flows: list[core.Flow]  # each `number` is the flow's place in the instance
    factor: int  # sizes and capacities were multiplied by this


class Instance:
    """A path and the flows to schedule on it. Making one checks it, and raises `InputError`.

    Vertices are 0..m and `capacities[j]` is the edge from j to j + 1. Where the vertices stand for
    times or places of the user's, `positions` gives these, and messages use them.
    """

    def __init__(
        self,
        capacities: Iterable[NumberLike],
        flows: Iterable[FlowLike] = (),
        *,
        positions: Iterable[Position] | None = None,
    ) -> None:
        self.positions = None if positions is None else tuple(positions)
        self.capacities = tuple(self._capacity(*each) for each in enumerate(capacities))
        self._path = core.Path(self.capacities)
        self.flows = tuple(self.admit(flow, place) for place, flow in enumerate(flows))

    def _capacity(self, edge: int, value: NumberLike) -> Number:
        try:
            capacity = exact(value)
            if capacity < 0:
                raise InputError(f"{capacity} is negative")
        except InputError as error:
            raise InputError(f"the capacity of edge {self.edge_name(edge)}: {error}") from None
        return capacity

    def admit(self, given: FlowLike, place: int) -> Flow:
        """The flow in exact numbers, if it could be this path's flow number `place`."""
        source, sink, value, name = Flow(*given)  # type: ignore[arg-type]
        try:
            size = exact(value)
            if size < 0:
                raise InputError(f"its size {size} is negative")
            if not (0 <= source <= len(self.capacities) and 0 <= sink <= len(self.capacities)):
                raise InputError(
                    f"it leaves the path, whose vertices are 0..{len(self.capacities)}"
                )
            if source > sink:
                raise InputError("it is reversed")
            if source < sink and size > (bottleneck := self._path.least_between(source, sink)):
                raise InputError(f"its size {size} is larger than its bottleneck {bottleneck}")
        except InputError as error:
            raise InputError(f"flow {shown(place if name is None else name)}: {error}") from None
        return Flow(source, sink, size, name)

    def position(self, vertex: int) -> Position:
        """The vertex in the user's own coordinates."""
        return vertex if self.positions is None else self.positions[vertex]

    def edge_name(self, edge: int) -> str:
        """The edge by its two ends, for a message."""
        return f"[{shown(self.position(edge))}, {shown(self.position(edge + 1))}]"

    def edge_json(self, edge: int) -> list[int | str]:
        """The edge by its two ends, for a JSON document."""
        ends = self.position(edge), self.position(edge + 1)
        return [end if isinstance(end, str) else to_json(end) for end in ends]

    def flow_name(self, place: int) -> str | int:
        """The flow's id or, without one, its place in the input, counted from 0."""
        name = self.flows[place].id
        return place if name is None else name

    @cached_property
    def scaled(self) -> Scaled:
        numbers = (*self.capacities, *(flow.size for flow in self.flows))
        factor = lcm(*{number.denominator for number in numbers})
        flows = [
            core.Flow(source, sink, int(size * factor), place)
            for place, (source, sink, size, _) in enumerate(self.flows)
            if source < sink and size > 0
        ]
        return Scaled(core.Path(int(c * factor) for c in self.capacities), flows, factor)

    def to_json(self) -> dict[str, Any]:
        """The instance as a `rufpp-instance/1` document."""
        return {
            "format": "rufpp-instance/1",
            "capacities": [to_json(capacity) for capacity in self.capacities],
            "flows": [
                ({} if name is None else {"id": name})
                | {"source": source, "sink": sink, "size": to_json(size)}
                for source, sink, size, name in self.flows
            ],
        }

    def _repr_svg_(self) -> str:
        from rufpp.pictures import instance_svg

        return instance_svg(self)
