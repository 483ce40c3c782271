"""The least value in any slice of a fixed sequence, without reading the whole slice."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

BLOCK = 32


class RangeMinimum:
    """Short slices are read directly; long ones read their whole blocks from a coarser copy."""

    def __init__(self, values: Sequence[int | Fraction]) -> None:
        self._values = values

    @cached_property
    def _blocks(self) -> "RangeMinimum":
        starts = range(0, len(self._values), BLOCK)
        return RangeMinimum([min(self._values[start : start + BLOCK]) for start in starts])

    def between(self, start: int, stop: int) -> int | Fraction:
        """`min(values[start:stop])`, in O(log n) time."""
        if stop - start <= 2 * BLOCK:
            return min(self._values[start:stop])
        return min(
            *self._values[start : start + BLOCK],
            self._blocks.between(start // BLOCK + 1, stop // BLOCK),
            *self._values[stop - BLOCK : stop],
        )
