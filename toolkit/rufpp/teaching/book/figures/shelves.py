"""The shelf rule, followed by its definition so that each test that it makes can be shown."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from rufpp_contracts.flows import Number
from rufpp_contracts.intervals import Interval
from rufpp_reference.structures.levels import Levels


class Shelved(NamedTuple):
    interval: Interval
    weight: Number
    shelf: int
    totals: list[Number]  # for shelves 1, 2, ..., at the fullest point and with its own weight
    witness: Number


def shelved(items: Sequence[tuple[Interval, Number]], allowance: Number) -> list[Shelved]:
    """The shelves are the reference's. The ends of the intervals are whole numbers."""
    rule, done = Levels(allowance, "lemma-6"), list[Shelved]()

    def fullest(shelf: int, span: Interval) -> tuple[Number, Number]:
        below = [each for each in done if each.shelf <= shelf]
        return max(
            (sum(each.weight for each in below if each.interval.left < x < each.interval.right), x)
            for x in (left + Fraction(1, 2) for left in range(int(span.left), int(span.right)))
        )

    for interval, weight in items:
        shelf = rule.place(*interval, weight)
        totals = [fullest(t, interval)[0] + weight for t in range(1, shelf + 1)]
        done.append(Shelved(interval, weight, shelf, totals, fullest(shelf - 1, interval)[1]))
    return done
