"""The search for the least level with room, by the rule in `rufpp_contracts.levels`."""

from bisect import bisect_left, bisect_right
from itertools import accumulate, chain, repeat
from operator import itemgetter

from rufpp_contracts.enforce import loop_invariant
from rufpp_contracts.flows import Number
from rufpp_contracts.levels import Placed, admits, is_least_level, last_level_is_light
from rufpp_reference.structures.layers import Layers


class Levels:
    """Weighted intervals on levels 1, 2, ...; each comes to rest on the least that admits it."""

    __slots__ = ("_changes", "_claim", "_ends", "_layers", "_step", "placed")

    def __init__(self, step: Number, claim: str) -> None:
        self._step = step
        self._claim = claim  # the one that this rule serves
        self._layers: Layers[Number] = Layers()
        self._ends: list[Number] = []  # of all the intervals, in order
        self._changes: list[tuple[int, Number]] = []  # at each end: the level, and its gain in load
        self.placed: list[Placed] = []

    def place(self, left: Number, right: Number, weight: Number) -> int:
        level = self._least_level(left, right, weight)
        self._layers.add(level - 1, left, right, weight)
        # At one point, falls come before rises, so that no running total overshoots.
        self._note(bisect_right(self._ends, left), left, level, weight)
        self._note(bisect_left(self._ends, right), right, level, -weight)
        self.placed.append(Placed(left, right, weight, level))
        loop_invariant(self._claim, "Levels.place", is_least_level, self.placed, self._step)
        loop_invariant(self._claim, "Levels.place", last_level_is_light, self.placed, self._step)
        return level

    def _note(self, index: int, end: Number, level: int, gain: Number) -> None:
        self._ends.insert(index, end)
        self._changes.insert(index, (level, gain))

    def _least_level(self, left: Number, right: Number, weight: Number) -> int:
        """Climb until the worst point known admits the weight, then look for a worse point."""
        first, end = bisect_right(self._ends, left), bisect_left(self._ends, right)
        points, inside = [left, *self._ends[first:end]], self._changes[first:end]
        # The load at each point, less that at `left`. For a first guess, all levels count.
        heights = [0, *accumulate(map(itemgetter(1), inside))]
        level, highest = 0, max(heights)
        while inside:
            worst = points[heights.index(highest)]
            column = self._layers.column(worst)
            level = self._least_level_at(column, weight, level + 1)
            heights = [0, *accumulate([gain if on <= level else 0 for on, gain in inside])]
            highest = max(heights)
            excess = highest - heights[bisect_right(points, worst) - 1]
            if admits(level, sum(column[:level]) + excess, weight, self._step):
                return level
        # No interval starts or ends inside the range, so its left end speaks for all of it.
        return self._least_level_at(self._layers.column(left), weight, 1)

    def _least_level_at(self, column: list[Number], weight: Number, lowest: int) -> int:
        """The least level from `lowest` up that `admits` the weight at one point."""
        step = self._step
        room: Number = 0
        for level, load in enumerate(chain(column, repeat(0)), 1):
            room += step - load
            if level >= lowest and weight <= room:
                break
        return level
