"""A load that varies along a line, stored only where it changes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any, Generic, Protocol, TypeVar

from rufpp_contracts.flows import Number


class Ordered(Protocol):
    def __lt__(self, other: Any, /) -> bool: ...
    def __le__(self, other: Any, /) -> bool: ...


Point = TypeVar("Point", bound=Ordered)


class Profile(Generic[Point]):
    """A step function, at first 0 everywhere. Ranges are [start, stop).

    An operation costs a binary search, plus the number of steps in its range.
    """

    __slots__ = ("cuts", "loads")

    def __init__(self) -> None:
        self.cuts: list[Point] = []
        self.loads: list[Number] = [0]  # loads[i] holds from cuts[i - 1] to cuts[i]

    def add(self, start: Point, stop: Point, amount: Number) -> None:
        loads = self.loads
        for step in range(self._cut(start), self._cut(stop)):
            loads[step] += amount

    def _cut(self, point: Point) -> int:
        """The index of the step that begins at this point, which is made if need be."""
        i = bisect_left(self.cuts, point)
        if i == len(self.cuts) or point < self.cuts[i]:
            # In a long list, this is three times as fast as `insert`.
            self.cuts[i:i], self.loads[i:i] = [point], [self.loads[i]]
        return i + 1

    def steps(self, start: Point, stop: Point) -> tuple[list[Point], list[Number]]:
        """Where each step of the range begins, and its load."""
        i, j = bisect_right(self.cuts, start), bisect_left(self.cuts, stop)
        return [start, *self.cuts[i:j]], self.loads[i : j + 1]

    def stretches(self, start: Point, stop: Point) -> Iterator[tuple[Point, Point, Number]]:
        """Each step of the range as (start, stop, load)."""
        starts, loads = self.steps(start, stop)
        return zip(starts, [*starts[1:], stop], loads, strict=True)
