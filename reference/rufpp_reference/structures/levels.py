"""The search for the least level with room, by the rule in `rufpp_contracts.levels`."""

from itertools import accumulate, chain, compress, count, islice, repeat
from operator import le

from rufpp_contracts.enforce import loop_invariant
from rufpp_contracts.flows import Number
from rufpp_contracts.levels import Placed, admits, is_least_level, last_level_is_light
from rufpp_reference.structures.layers import Layers
from rufpp_reference.structures.profile import Profile


class Levels:
    """Weighted intervals on levels 1, 2, ...; each comes to rest on the least that admits it."""

    __slots__ = ("_claim", "_layers", "_step", "_total", "placed")

    def __init__(self, step: Number, claim: str) -> None:
        self._step = step
        self._claim = claim  # the one that this rule serves
        self._layers: Layers[Number] = Layers()
        self._total: Profile[Number] = Profile()
        self.placed: list[Placed] = []

    def place(self, left: Number, right: Number, weight: Number) -> int:
        level = self._least_level(left, right, weight)
        self._layers.add(level - 1, left, right, weight)
        self._total.add(left, right, weight)
        self.placed.append(Placed(left, right, weight, level))
        loop_invariant(self._claim, "Levels.place", is_least_level, self.placed, self._step)
        loop_invariant(self._claim, "Levels.place", last_level_is_light, self.placed, self._step)
        return level

    def _least_level(self, left: Number, right: Number, weight: Number) -> int:
        """Climb until the worst point known admits the weight, then look for a worse point."""
        starts, totals = self._total.steps(left, right)
        highest = max(totals)
        level = self._least_level_at(starts[totals.index(highest)], weight, 1)
        while len(totals) > 1 and not admits(level, highest, weight, self._step):
            point, load = self._layers.peak(level, left, right)
            if admits(level, load, weight, self._step):
                break
            level = self._least_level_at(point, weight, level + 1)
        return level

    def _least_level_at(self, point: Number, weight: Number, lowest: int) -> int:
        """The least level from `lowest` up that `admits` the weight at one point."""
        loads = accumulate(chain([weight], self._layers.column(point), repeat(0)))
        allowed = accumulate(repeat(self._step), initial=0)
        return next(compress(count(lowest), islice(map(le, loads, allowed), lowest, None)))
