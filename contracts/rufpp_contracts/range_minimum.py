"""The least value in any slice of a fixed sequence, without reading the whole slice."""

from collections.abc import Sequence
from fractions import Fraction

SHORT = 8  # a slice this short is simply read


class RangeMinimum:
    """A sparse table: row k holds the least of each 2^k neighbours, and is made when first used."""

    def __init__(self, values: Sequence[int | Fraction]) -> None:
        self._rows = {0: values}

    def between(self, start: int, stop: int) -> int | Fraction:
        """`min(values[start:stop])`, from two entries of one row that cover the slice."""
        if stop - start <= SHORT:
            return min(self._rows[0][start:stop])
        k = (stop - start).bit_length() - 1
        row = self._row(k)
        return min(row[start], row[stop - 2**k])

    def _row(self, k: int) -> Sequence[int | Fraction]:
        if k not in self._rows:
            halves = self._row(k - 1)
            pairs = zip(halves, halves[2 ** (k - 1) :], strict=False)
            self._rows[k] = [one if one < other else other for one, other in pairs]
        return self._rows[k]
