"""Gilmore and Gomory's LP for bin packing, solved with HiGHS by column generation.

The LP's floats only suggest weights. These are rounded to whole numbers, and an exact knapsack
then finds what one bin can hold of them, so numerical error can only weaken a bound.
"""

from collections import Counter
from collections.abc import Generator, Iterable, Iterator, Mapping

import highspy
import numpy as np

from rufpp.optimising.interval import Interval
from rufpp.optimising.weighting import Weighting
from rufpp_contracts.certificates import MOST_STEPS, Piece

FINEST_SCALE = 5040  # the weight of a full bin; it has many divisors, so most duals round exactly
MOST_PIECES = 2000
TOLERANCE = 1e-6


def dual_weights(
    known: Interval, copies: Counter[Piece], bins: list[list[Piece]]
) -> Generator[int, None, Weighting | None]:
    """The best weighting that raises the lower bound, if any is found. `bins` is some packing."""
    pieces = sorted(piece for piece, _ in Weighting(dict.fromkeys(copies, 0), 1).items(copies))
    if len(pieces) > MOST_PIECES:
        return None
    scale = min(FINEST_SCALE, MOST_STEPS // (2 * len(pieces) + 2))
    ceiling = 2 * scale  # any limit below it can be verified within MOST_STEPS
    programme = Programme(copies, bins)
    best, bound = None, known.lower
    while True:
        value, duals = programme.solve()
        if value <= max(bound, known.lower) + TOLERANCE:  # more patterns could only lower it
            return best
        weights = {piece: int(dual * scale + TOLERANCE) for piece, dual in duals.items()}
        pattern = _heaviest_pattern(known, pieces, weights, ceiling)
        found = Weighting(weights, sum(weights[piece] for piece in pattern))
        if 0 < found.limit < ceiling and found.bound(copies) > bound:
            best, bound = found, found.bound(copies)
        if found.limit <= scale or not programme.add(pattern):
            return best
        yield 500 + len(pieces) * scale // 300 + len(copies) ** 2 // 10


class Programme:
    """Cover the copies of each piece with as few bins as possible, in fractions of patterns."""

    def __init__(self, copies: Counter[Piece], patterns: list[list[Piece]]) -> None:
        self.row = {piece: row for row, piece in enumerate(sorted(copies))}
        self.patterns: set[tuple[Piece, ...]] = set()
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("simplex_strategy", 4)  # primal, as columns keep arriving
        for piece in self.row:
            self.highs.addRow(copies[piece], highspy.kHighsInf, 0, [], [])
        # A piece may take a harder one's place. Saying so steadies the duals and saves iterations.
        for easier, harder in _substitutions(copies):
            self._add_column(0, {easier: 1, harder: -1})
        for pattern in patterns:
            self.add(pattern)

    def add(self, pattern: list[Piece]) -> bool:
        """Whether the pattern was new."""
        if (key := tuple(sorted(pattern))) in self.patterns:
            return False
        self.patterns.add(key)
        self._add_column(1, Counter(key))
        return True

    def solve(self) -> tuple[float, dict[Piece, float]]:
        """The number of bins, and the dual value of each piece."""
        self.highs.run()
        duals = np.nan_to_num(self.highs.getSolution().row_dual).clip(0, 1).tolist()
        return self.highs.getObjectiveValue(), dict(zip(self.row, duals, strict=True))

    def _add_column(self, cost: int, column: Mapping[Piece, int]) -> None:
        rows = [self.row[piece] for piece in column]
        self.highs.addCol(cost, 0, highspy.kHighsInf, len(rows), rows, [*column.values()])


def _substitutions(pieces: Iterable[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """Each piece with the next harder ones: those with no more room and no less size."""
    order = sorted(pieces, key=lambda piece: (-piece.room, piece.size))
    for place, easier in enumerate(order):
        smallest = order[0].room + 1
        for harder in order[place + 1 :]:
            if easier.size <= harder.size < smallest:
                smallest = harder.size
                yield easier, harder


def _heaviest_pattern(
    known: Interval, pieces: list[Piece], weights: Mapping[Piece, int], ceiling: int
) -> list[Piece]:
    """The heaviest of the sorted pieces that fit together, or any that weigh `ceiling` or more."""
    too_much = pieces[-1].room + 1
    # least[w] is the least total size of pieces that fit and weigh w or more.
    least = np.full(ceiling + 1, too_much, dtype=np.int64 if too_much < 2**61 else object)
    least[0] = 0
    steps = []
    for piece in pieces:
        known.check_time()
        if weight := weights[piece]:
            total = np.concatenate([np.zeros(weight, least.dtype), least[:-weight]]) + piece.size
            taken = (total < least) & (total <= piece.room)
            np.copyto(least, total, where=taken)
            steps.append((piece, taken))
    left = int(np.flatnonzero(least < too_much)[-1])
    pattern = []
    for piece, taken in reversed(steps):
        if left > 0 and taken[left]:
            pattern.append(piece)
            left -= weights[piece]
    return pattern
