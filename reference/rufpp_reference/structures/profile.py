"""A load that varies along a line, stored only where it changes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from operator import sub
from typing import Generic, TypeVar

from rufpp_contracts.flows import Number

Point = TypeVar("Point", int, Number)


class Profile(Generic[Point]):
    """A step function, at first 0 everywhere. Ranges are [start, stop).

    An operation costs a binary search, plus the number of steps in its range.
    """

    __slots__ = ("_cuts", "_loads")

    def __init__(self) -> None:
        self._cuts: list[Point] = []
        self._loads: list[Number] = [0]  # _loads[i] holds from _cuts[i - 1] to _cuts[i]

    def at(self, point: Point) -> Number:
        return self._loads[bisect_right(self._cuts, point)]

    def add(self, start: Point, stop: Point, amount: Number) -> None:
        first, end = self._cut(start), self._cut(stop)
        self._loads[first:end] = [load + amount for load in self._loads[first:end]]

    def _cut(self, point: Point) -> int:
        """The index of the step that begins at this point, which is made if need be."""
        i = bisect_left(self._cuts, point)
        if i == len(self._cuts) or point < self._cuts[i]:
            self._cuts.insert(i, point)
            self._loads.insert(i, self._loads[i])
        return i + 1

    def steps(self, start: Point, stop: Point) -> tuple[list[Point], list[Number]]:
        """Where each step of the range begins, and its load."""
        i, j = bisect_right(self._cuts, start), bisect_left(self._cuts, stop)
        return [start, *self._cuts[i:j]], self._loads[i : j + 1]

    def stretches(self, start: Point, stop: Point) -> Iterator[tuple[Point, Point, Number]]:
        """Each step of the range as (start, stop, load)."""
        starts, loads = self.steps(start, stop)
        return zip(starts, [*starts[1:], stop], loads, strict=True)

    def changes(self, start: Point, stop: Point) -> Iterator[tuple[Point, Number]]:
        """Where in the range the load changes, coming from 0, and by how much."""
        starts, loads = self.steps(start, stop)
        return zip(starts, map(sub, loads, [0, *loads]), strict=True)
