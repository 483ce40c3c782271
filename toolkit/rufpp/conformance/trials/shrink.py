"""Making a failing input smaller, by trying simpler ones until none of them fails.

Hypothesis shrinks only what it generated itself. Here fixed cases, the adversary's games and the
user's own files must shrink too, and a try may cost a whole time-out.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor, gcd
from typing import TypeVar

from rufpp.conformance.cases.scope import magnitudes, scaled
from rufpp.conformance.protocol.tasks import items_of, with_items
from rufpp.conformance.protocol.wire import Input
from rufpp.core.numbers import common_denominator
from rufpp_contracts.flows import Number
from rufpp_contracts.rectangles import Rectangle
from rufpp_proofs.cases import Case, Drawing

Script = list[Input]  # inputs for one process, in order; more than one if it keeps state wrongly
Item = TypeVar("Item")

SHRINKING_TIME = 8.0  # seconds


def shrink(script: Script, fails: Callable[[Script], bool]) -> Script:
    deadline = time.monotonic() + SHRINKING_TIME
    tried = set()
    while True:
        for candidate in _simpler_scripts(script):
            if time.monotonic() > deadline:
                return script
            if _weight(candidate) < _weight(script) and (key := hash(repr(candidate))) not in tried:
                tried.add(key)
                if fails(candidate):
                    script = candidate
                    break
        else:
            return script


def _weight(script: Script) -> tuple[int, ...]:
    """Every step lowers this, so shrinking ends."""
    cases = [each for each in script if isinstance(each, Case)]
    numbers = [number for each in script for number in magnitudes(each)]
    return (
        len(script),
        sum(len(items_of(each)) for each in script),
        len(numbers),
        sum(number.denominator - 1 for number in numbers),
        sum(abs(number.numerator) for number in numbers),
        sum(sink - source for case in cases for source, sink, _ in case.flows),
    )


def _simpler_scripts(script: Script) -> Iterator[Script]:
    yield from _sublists(script)
    for i, given in enumerate(script):
        for simpler in _simpler(given):
            yield [*script[:i], simpler, *script[i + 1 :]]


def _simpler(given: Input) -> Iterator[Input]:
    yield from (with_items(given, items) for items in _sublists(items_of(given)))
    if isinstance(given, Case):
        yield from _shorter_paths(given)
        yield from _smaller_numbers(given)
        yield from _merged_flows(given)
    else:
        yield from (Drawing(given.rectangles, lines) for lines in _sublists(given.lines))
        yield _ranked(given)


def _gaps(length: int) -> Iterator[tuple[int, int]]:
    """Halves, then quarters and so on, down to single places. Never everything."""
    width = length
    while width > 1:
        width = (width + 1) // 2
        for start in reversed(range(0, length, width)):
            yield start, min(start + width, length)


def _sublists(items: Sequence[Item]) -> Iterator[list[Item]]:
    return ([*items[:start], *items[stop:]] for start, stop in _gaps(len(items)))


def _shorter_paths(case: Case) -> Iterator[Case]:
    capacities, flows = case
    if ends := sorted({end for flow in flows for end in flow[:2]}):
        vertex = {end: i for i, end in enumerate(ends)}
        least = [min(capacities[left:right]) for left, right in pairwise(ends)]
        yield Case(least, [(vertex[s], vertex[t], size) for s, t, size in flows])
    for start, stop in _gaps(len(capacities)):
        moved = [v - max(0, min(v, stop) - start) for v in range(len(capacities) + 1)]
        rest = [(moved[s], moved[t], size) for s, t, size in flows if moved[s] < moved[t]]
        yield Case([*capacities[:start], *capacities[stop:]], rest)
    for i, (source, sink, size) in enumerate(flows):
        for shorter in (source + 1, sink, size), (source, sink - 1, size):
            yield Case(capacities, [*flows[:i], shorter, *flows[i + 1 :]])


def _merged_flows(case: Case) -> Iterator[Case]:
    """Two flows as one, for an overload that no fewer of them would cause."""
    capacities, flows = case
    for i, (one, other) in enumerate(pairwise(flows)):
        if one[:2] == other[:2]:
            yield Case(capacities, [*flows[:i], (*one[:2], one[2] + other[2]), *flows[i + 2 :]])


def _smaller_numbers(case: Case) -> Iterator[Case]:
    capacities, flows = case
    numbers = magnitudes(case)
    common = common_denominator(numbers)
    yield scaled(case, Fraction(common, gcd(*(int(number * common) for number in numbers)) or 1))
    # Sizes and capacities are tied to each other, so first they all fall together.
    for divisor in 2**32, 2**16, 2**8, 10, 4, 2, Fraction(4, 3), Fraction(8, 7), 1:
        for rounded in ceil, floor:
            yield Case(
                [floor(Fraction(c) / divisor) or min(c, 1) for c in capacities],
                [(s, t, rounded(Fraction(size) / divisor) or 1) for s, t, size in flows],
            )
    for value in sorted(set(capacities), reverse=True):
        for cut in _cuts(value):
            lowered = [c - cut if c == value else c for c in capacities]
            yield Case(lowered, flows)
            for i, (source, sink, size) in enumerate(flows):
                yield Case(lowered, [*flows[:i], (source, sink, size - cut), *flows[i + 1 :]])
    for i, (source, sink, size) in enumerate(flows):
        for cut in _cuts(size):
            yield Case(capacities, [*flows[:i], (source, sink, size - cut), *flows[i + 1 :]])


def _cuts(value: Number) -> Iterator[int]:
    """What to take off a number, the boldest first. A large one gains nothing from being shaved."""
    cut = floor(value) - 1
    while cut > value // 64:
        yield cut
        cut //= 2


def _ranked(drawing: Drawing) -> Drawing:
    """The same picture on the coordinates 0, 1, 2, ..."""
    rectangles, lines = drawing
    x = _ranks({side for each in rectangles for side in each.across})
    y = _ranks({*lines, *(side for each in rectangles for side in each.upward)})
    return Drawing(
        [
            Rectangle(x[left], x[right], y[bottom], y[top])
            for left, right, bottom, top in rectangles
        ],
        [y[line] for line in lines],
    )


def _ranks(values: set[Number]) -> dict[Number, int]:
    return {value: rank for rank, value in enumerate(sorted(values))}
