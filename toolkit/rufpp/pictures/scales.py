"""From exact numbers of any magnitude to places between 0 and 1."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple, TypeVar

from rufpp.pictures.labels import brief
from rufpp_contracts.flows import Number
from rufpp_contracts.rectangles import Rectangle

Item = TypeVar("Item")

SPREAD = 20  # the greatest ratio between two heights that is still drawn to scale
LEAST_GAP = 0.2  # between two heights not drawn to scale, where a doubling or more counts 1
COLUMNS = 300  # a longer path is drawn with several edges to a column


class Scale:
    """Linear between its knots. It keeps order, so what overlaps in fact overlaps on paper."""

    def __init__(self, knots: Sequence[Number], gaps: Iterable[float]) -> None:
        self.knots = knots
        self._places = [0.0, *accumulate(gaps)]
        self.length = self._places[-1]

    @property
    def to_scale(self) -> bool:
        return len(self.knots) == 2

    def __call__(self, value: Number) -> float:
        i = min(max(bisect_right(self.knots, value), 1), len(self.knots) - 1)
        (low, high), (start, stop) = self.knots[i - 1 : i + 1], self._places[i - 1 : i + 1]
        return (start + float((value - low) / (high - low)) * (stop - start)) / self.length


def linear(low: Number, high: Number) -> Scale:
    return Scale([low, high if high > low else low + 1], [1])


def spread_widely(heights: Iterable[Number]) -> bool:
    positive = [height for height in heights if height > 0]
    return bool(positive) and max(positive) > SPREAD * min(positive)


def scale_of_heights(tops: Sequence[Number], others: Iterable[Number] = ()) -> Scale:
    """Linear, unless that would flatten the least of the tops. Then each height gets some room."""
    knots = sorted({0, *tops, *others})
    if knots[0] < 0 or not spread_widely(tops):
        return linear(knots[0], knots[-1])
    gaps = (
        1 if high >= 2 * low else max(float((high - low) / low), LEAST_GAP)
        for low, high in pairwise(knots)
    )
    return Scale(knots, gaps)


class Axis(NamedTuple):
    scale: Scale
    ticks: Sequence[Number]  # as many are labelled as there is room for
    label: Callable[[Number], str] = brief


def sample(items: Sequence[Item], most: int) -> Sequence[Item]:
    """All of the items or, if there are too many, an evenly spaced choice."""
    return items[:: max(-(-len(items) // most), 1)]


def columns(spans: Sequence[tuple[Number, Number]], left: int = 0) -> list[Rectangle]:
    """One (top, bottom) for each edge from `left` on, as rectangles side by side.

    Equal neighbours merge. Where a column has to stand for several edges, it is the highest.
    """
    stride, end = max(-(-len(spans) // COLUMNS), 1), left + len(spans)
    highest = (max(spans[i : i + stride]) for i in range(0, len(spans), stride))
    found = []
    for (top, bottom), run in groupby(highest):
        right = min(left + stride * len(list(run)), end)
        found.append(Rectangle(left, right, bottom, top))
        left = right
    return found


def skyline(heights: Iterable[Number]) -> list[Rectangle]:
    return columns([(height, 0) for height in heights])
