"""Hypothesis strategies, aimed where the proofs are tight: class borders and exact fits.

All numbers are integers, so that examples shrink well and any program can read them.
"""

from fractions import Fraction
from math import floor

from hypothesis import assume
from hypothesis import strategies as st

from rufpp_contracts.flows import QUARTER
from rufpp_contracts.intervals import Interval
from rufpp_contracts.rectangles import Rectangle
from rufpp_proofs.cases import Case, Drawing

NOTHING, EVERYTHING = Fraction(0), Fraction(1)


@st.composite
def capacities(draw: st.DrawFn, max_edges: int = 8, classes: int = 7, least: int = 1) -> list[int]:
    """Random, uniform, staircase, valley and peak profiles, often one off a class border."""
    unit = draw(st.integers(least, least + 15))
    on_border = st.builds(
        lambda j, off: max(unit, (unit << j) - off), st.integers(0, classes), st.integers(0, 1)
    )
    anywhere = st.integers(unit, unit << classes)
    values = [unit, *draw(st.lists(on_border | anywhere, max_size=max_edges - 1))]
    up, down = sorted(values), sorted(values, reverse=True)
    valley, peak = down[::2] + down[1::2][::-1], up[::2] + up[1::2][::-1]
    shapes = [up, down, valley, peak, [unit] * len(values)]
    return draw(st.sampled_from(shapes) | st.permutations(values))


@st.composite
def spans(draw: st.DrawFn, edges: int) -> tuple[int, int]:
    source = draw(st.integers(0, edges - 1))
    return source, draw(st.integers(source + 1, edges))


@st.composite
def cases(
    draw: st.DrawFn,
    above: Fraction = NOTHING,
    up_to: Fraction = EVERYTHING,
    max_flows: int = 12,
    max_edges: int = 8,
    classes: int = 7,
) -> Case:
    """Instances in which above·b < size ≤ up_to·b for each flow with bottleneck b."""
    profile = draw(capacities(max_edges, classes, least=floor(1 / (up_to - above))))
    flows: list[tuple[int, int, int]] = []
    for source, sink in draw(st.lists(spans(len(profile)), min_size=1, max_size=max_flows)):
        b = min(profile[source:sink])
        least, most = floor(above * b) + 1, floor(up_to * b)
        assume(least <= most)
        room = b - sum(size for left, right, size in flows[-3:] if left < sink and source < right)
        borders = [floor(QUARTER * b), b // 3, b // 2, room]
        aimed = [least, most, *(each + off for each in borders for off in (0, 1))]
        allowed = [size for size in aimed if least <= size <= most]
        flows.append((source, sink, draw(st.sampled_from(allowed) | st.integers(least, most))))
    return Case(profile, flows)


def intervals(max_size: int = 20, width: int = 12) -> st.SearchStrategy[list[Interval]]:
    """Intervals on a short line, where many touch or share an end."""
    return st.lists(spans(width).map(Interval._make), min_size=1, max_size=max_size)


@st.composite
def drawings(draw: st.DrawFn, s: int, max_size: int = 12, max_lines: int = 12) -> Drawing:
    """Rectangles that are each crossed by 1 to s lines. Many have a side on a line."""
    lines = [3 * (i + 1) for i in range(draw(st.integers(1, max_lines)))]

    @st.composite
    def rectangles(draw: st.DrawFn) -> Rectangle:
        lowest = draw(st.integers(0, len(lines) - 1))
        highest = draw(st.integers(lowest, min(lowest + s, len(lines)) - 1))
        bottom = lines[lowest] - draw(st.integers(1, 3))
        return Rectangle(*draw(spans(6)), bottom, lines[highest] + draw(st.integers(0, 2)))

    return Drawing(draw(st.lists(rectangles(), min_size=1, max_size=max_size)), lines)
