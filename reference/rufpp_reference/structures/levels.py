"""The search for the least level with room, by the rule in `rufpp_contracts.levels`."""

from bisect import bisect_right
from itertools import accumulate, islice
from operator import itemgetter

from rufpp_contracts.enforce import loop_invariant
from rufpp_contracts.flows import Number
from rufpp_contracts.levels import Placed, admits, is_least_level, last_level_is_light
from rufpp_reference.structures.events import Events
from rufpp_reference.structures.layers import Layers
from rufpp_reference.structures.level_table import LevelTable


class Levels:
    """Weighted intervals on levels 1, 2, ...; each comes to rest on the least that admits it."""

    __slots__ = ("_claim", "_ends", "_layers", "_step", "_table", "placed")

    def __init__(self, step: Number, claim: str) -> None:
        self._step = step
        self._claim = claim  # the one that this rule serves
        self._layers: Layers[Number] = Layers()
        self._ends: Events[tuple[int, Number]] = Events()  # the level, and its gain in load
        self.placed: list[Placed] = []
        self._table = LevelTable(step, self.placed, self._ends)

    def __setstate__(self, state: tuple[None, dict[str, object]]) -> None:
        """A scheduler that release 0.1.0 pickled has no table, so one is begun afresh."""
        for name, value in state[1].items():
            setattr(self, name, value)
        if "_table" not in state[1]:
            self._table = LevelTable(self._step, self.placed, self._ends)

    def place(self, left: Number, right: Number, weight: Number) -> int:
        tabled = self._table.least_level(left, right, weight)
        level = tabled or self._least_level(left, right, weight)
        self._layers.add(level - 1, left, right, weight)
        # At one point, falls come before rises, so that no running total overshoots.
        self._ends.add(left, (level, weight), first=False)
        self._ends.add(right, (level, -weight), first=True)
        self.placed.append(Placed(left, right, weight, level))
        loop_invariant(self._claim, "Levels.place", is_least_level, self.placed, self._step)
        loop_invariant(self._claim, "Levels.place", last_level_is_light, self.placed, self._step)
        self._table.catch_up()
        return level

    def _least_level(self, left: Number, right: Number, weight: Number) -> int:
        """Climb until the worst point known admits the weight, then look for a worse point."""
        ends, inside = self._ends.between(left, right)
        points = [left, *ends]
        # The load at each point, less that at `left`. For a first guess, all levels count.
        heights = [0, *accumulate(map(itemgetter(1), inside))]
        level, highest = self._known_to_refuse(left, right, weight), max(heights)
        while inside:
            worst = points[heights.index(highest)]
            level, load = self._climb(worst, weight, level)
            heights = [0, *accumulate([gain if on <= level else 0 for on, gain in inside])]
            highest = max(heights)
            excess = highest - heights[bisect_right(points, worst) - 1]
            if admits(level, load + excess, weight, self._step):
                return level
        # No interval starts or ends inside the range, so its left end speaks for all of it.
        return self._climb(left, weight, level)[0]

    def _known_to_refuse(self, left: Number, right: Number, weight: Number) -> int:
        """Loads only grow, so the levels that refused the last interval refuse its twin."""
        if self.placed and self.placed[-1][:3] == (left, right, weight):
            return self.placed[-1].level - 1
        return 0

    def _climb(self, point: Number, weight: Number, above: int) -> tuple[int, Number]:
        """The next level that `admits` the weight at one point, and the load up to that level."""
        step, column = self._step, self._layers.column(point)
        level, room = above, above * step - sum(islice(column, above))
        for load in column:
            level, room = level + 1, room + step - load
            if weight <= room:
                break
        return level, level * step - room
