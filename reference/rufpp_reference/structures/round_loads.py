"""The loads of the rounds, with a table of edges by rounds to search when flows crowd the path."""

from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import cast

from rufpp_contracts.flows import Flow, Number, Path
from rufpp_reference.structures.layers import Layers
from rufpp_reference.structures.table import Table, is_many, worth_a_table


class RoundLoads(Layers[int]):
    """`Layers` for these flows. The table holds capacity less load, and its last round is empty."""

    __slots__ = ("_capacities", "_table")

    def __init__(self, path: Path, flows: Sequence[Flow]) -> None:
        super().__init__()
        self._capacities = cast(Sequence[int], path.capacities)
        self._table = Table(self._capacities) if _suit_a_table(path, flows) else None

    def add(self, layer: int, start: int, stop: int, amount: Number) -> None:
        super().add(layer, start, stop, amount)
        if self._table:
            while self._table.layers <= layer + 1:
                self._table.add_layer(0)
            self._table.take(start, stop, layer, cast(int, amount))
            if self._table.too_large:
                self._table = None

    def at_most(self, limit: Number, point: int) -> Iterator[int]:
        tabled = self.with_room(point, point + 1, self._capacities[point] - limit)
        return tabled or super().at_most(limit, point)

    def with_room(self, start: int, stop: int, size: Number) -> Iterator[int] | None:
        """In order, the rounds with room for the size on all these edges. None without a table."""
        if not self._table:
            return None
        in_table = self._table.with_room(start, stop, cast(int, size))
        return chain(in_table, count(self._table.layers))


def _suit_a_table(path: Path, flows: Sequence[Flow]) -> bool:
    edges = len(path.capacities)
    return (
        is_many(flows)
        and all(type(capacity) is int for capacity in path.capacities)
        and all(type(flow.size) is int for flow in flows)
        and worth_a_table([(flow.source, flow.sink) for flow in flows], edges)
    )
