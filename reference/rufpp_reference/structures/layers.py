"""One load profile for each round or level."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import chain, repeat
from typing import Generic

from rufpp_contracts.flows import Number
from rufpp_reference.structures.profile import Point, Profile


class Layers(Generic[Point]):
    """Profiles 0, 1, 2, ..., made as they are needed.

    The loads found at the point last asked about are kept in one list. When thousands of flows
    crowd one edge, a search through the layers is then a scan of that list.
    """

    __slots__ = ("_known", "_point", "_profiles")

    def __init__(self) -> None:
        self._profiles: list[Profile[Point]] = []
        self._point: Point | None = None
        self._known: list[Number] = []

    def __getitem__(self, layer: int) -> Profile[Point]:
        while len(self._profiles) <= layer:
            self._profiles.append(Profile())
        return self._profiles[layer]

    def add(self, layer: int, start: Point, stop: Point, amount: Number) -> None:
        self[layer].add(start, stop, amount)
        if self._point is not None and layer < len(self._known) and start <= self._point < stop:
            self._known[layer] += amount

    def column(self, point: Point) -> Iterator[Number]:
        """Each layer's load at the point, without end, looked up only as far as it is read."""
        if self._point is None or point != self._point:
            self._point, self._known = point, []
        return chain(self._known, self._look_up(point, self._known), repeat(0))

    def _look_up(self, point: Point, known: list[Number]) -> Iterator[Number]:
        for each in self._profiles[len(known) :]:
            known.append(load := each.loads[bisect_right(each.cuts, point)])
            yield load

    def at_most(self, limit: Number, point: Point) -> Iterator[int]:
        """In order, the layers whose load at the point is at most the limit."""
        return (layer for layer, load in enumerate(self.column(point)) if load <= limit)
