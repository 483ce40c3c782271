"""Online interval colouring, after Kierstead and Trotter (Congressus Numerantium 1981)."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from rufpp_contracts.bounds import within_3_omega_minus_2
from rufpp_contracts.enforce import ensures, requires
from rufpp_contracts.flows import Number
from rufpp_contracts.intervals import (
    Interval,
    levels_are_thin,
    levels_within_clique,
    non_empty,
    properly_coloured,
)
from rufpp_reference.structures.levels import Levels
from rufpp_reference.structures.palette import Palette
from rufpp_reference.structures.profile import Profile


class IntervalRun(NamedTuple):
    intervals: list[Interval]
    levels: list[int]
    colours: list[int]


class KiersteadTrotter:
    """Colours ≤ 3ω − 2, which no online algorithm beats. An interval costs one search for a level.

    An interval's level is the least k such that, among levels up to k, no clique that contains it
    has more than k members. First-fit then needs one shade on level 1, and three on each other.
    """

    def __init__(self) -> None:
        self._levels = Levels(1, "lemma-19")
        self._taken: dict[tuple[int, int], Profile[Number]] = defaultdict(Profile)
        self._palette = Palette()
        self._colours: list[int] = []

    def add(self, interval: Interval) -> int:
        level = self._levels.place(*interval, weight=1)
        shade = next(shade for shade in count() if self._is_free(level, shade, interval))
        self._taken[level, shade].add(*interval, 1)
        self._colours.append(self._palette[level, shade])
        return self._colours[-1]

    def _is_free(self, level: int, shade: int, interval: Interval) -> bool:
        _, loads = self._taken[level, shade].steps(*interval)
        return not any(loads)

    @ensures("lemma-19", lambda result: levels_are_thin(result.intervals, result.levels))
    @ensures("lemma-19", lambda result: levels_within_clique(result.intervals, result.levels))
    @ensures("lemma-19", lambda result: properly_coloured(result.intervals, result.colours))
    @ensures("lemma-19", lambda result: within_3_omega_minus_2(result.intervals, result.colours))
    def result(self) -> IntervalRun:
        intervals = [Interval(each.left, each.right) for each in self._levels.placed]
        levels = [each.level for each in self._levels.placed]
        return IntervalRun(intervals, levels, self._colours[:])


@requires("lemma-19", lambda intervals: non_empty(intervals))
def kierstead_trotter(intervals: Sequence[Interval]) -> IntervalRun:
    algorithm = KiersteadTrotter()
    for interval in intervals:
        algorithm.add(interval)
    return algorithm.result()
