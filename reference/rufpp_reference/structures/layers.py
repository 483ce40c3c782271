"""One load profile for each round or level."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import compress, count, repeat
from operator import le
from typing import Generic

from rufpp_contracts.flows import Number
from rufpp_reference.structures.profile import Point, Profile


class Layers(Generic[Point]):
    """Profiles 0, 1, 2, ..., made as they are needed.

    The loads of all layers at the point last asked about are kept in one list. When thousands of
    flows crowd one edge, a search through the layers is then a scan of that list.
    """

    __slots__ = ("_column", "_point", "_profiles")

    def __init__(self) -> None:
        self._profiles: list[Profile[Point]] = []
        self._point: Point | None = None
        self._column: list[Number] = []

    def __getitem__(self, layer: int) -> Profile[Point]:
        while len(self._profiles) <= layer:
            self._profiles.append(Profile())
            self._column.append(0)
        return self._profiles[layer]

    def add(self, layer: int, start: Point, stop: Point, amount: Number) -> None:
        self[layer].add(start, stop, amount)
        if self._point is not None and start <= self._point < stop:
            self._column[layer] += amount

    def column(self, point: Point) -> list[Number]:
        """Each layer's load at the point."""
        if self._point is None or point != self._point:
            self._point = point
            self._column = [each.loads[bisect_right(each.cuts, point)] for each in self._profiles]
        return self._column

    def at_most(self, limit: Number, point: Point) -> Iterator[int]:
        """In order, the layers whose load at the point is at most the limit; then a new one."""
        yield from compress(count(), map(le, self.column(point), repeat(limit)))
        yield len(self._profiles)
