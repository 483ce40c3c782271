"""Things that happen along a line, kept in order."""

from bisect import bisect_left, bisect_right
from typing import Generic, TypeVar

from rufpp_contracts.flows import Number

Event = TypeVar("Event")

BLOCK = 512


class Events(Generic[Event]):
    """A sorted list, cut into blocks so that an insertion moves only a few hundred entries."""

    __slots__ = ("_blocks", "_borders")

    def __init__(self) -> None:
        self._blocks: list[tuple[list[Number], list[Event]]] = [([], [])]
        self._borders: list[Number] = []  # one between each two blocks

    def add(self, point: Number, event: Event, *, first: bool) -> None:
        """It comes first, or else last, among the events at its point."""
        find = bisect_left if first else bisect_right
        block = find(self._borders, point)
        points, events = self._blocks[block]
        points.insert(i := find(points, point), point)
        events.insert(i, event)
        if len(points) == 2 * BLOCK:
            self._borders.insert(block, points[BLOCK])
            self._blocks.insert(block + 1, (points[BLOCK:], events[BLOCK:]))
            del points[BLOCK:], events[BLOCK:]

    def between(self, left: Number, right: Number) -> tuple[list[Number], list[Event]]:
        """The points strictly between the two, and the event at each."""
        points: list[Number] = []
        events: list[Event] = []
        first, last = bisect_right(self._borders, left), bisect_left(self._borders, right)
        for its_points, its_events in self._blocks[first : last + 1]:
            inside = slice(bisect_right(its_points, left), bisect_left(its_points, right))
            points += its_points[inside]
            events += its_events[inside]
        return points, events
