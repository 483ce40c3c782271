"""The most valuable rounds on one edge, by a table over the load."""

from collections.abc import Iterator, Sequence
from math import gcd
from typing import NamedTuple

import numpy as np

from rufpp.optimising.programme import TOLERANCE, Array, Pattern
from rufpp_contracts.certificates import Piece, divided_up

MOST_LOADS = 10_000
MOST_CELLS = 2_500_000  # kinds times loads
PATTERNS = 30  # from one table


class Lot(NamedTuple):
    """Some copies of one kind, taken together or not at all."""

    kind: int
    copies: int
    size: int
    room: int
    price: float


class Knapsack:
    """A `Pricing` in which kind i is `pieces[i]`. These come in order of room.

    If the table would be too large, loads are measured in coarser units. Sizes are then rounded
    up, so every pattern fits, though a very tight one may be missed.
    """

    def __init__(self, pieces: Sequence[Piece]) -> None:
        unit = gcd(*(int(piece.size) for piece in pieces))
        unit *= divided_up(pieces[-1].room // unit, min(MOST_LOADS, MOST_CELLS // len(pieces)))
        self._rooms = [piece.room // unit for piece in pieces]
        self._sizes = [divided_up(piece.size, unit) for piece in pieces]
        self.cost = 0

    def best(self, prices: Array, demands: Array) -> list[Pattern]:
        """Each of the patterns is the best that ends in some lot."""
        lots = list(self._lots(prices.tolist(), demands.tolist()))
        # worth[i, load] is the most that the first i lots are worth within that load.
        worth = np.empty((len(lots) + 1, self._rooms[-1] + 1))
        worth[0], endings = 0, []
        for i, (_, _, size, room, price) in enumerate(lots):
            before, after, fitting = worth[i], worth[i + 1], slice(size, room + 1)
            after[:size] = before[:size]
            np.maximum(before[fitting], before[: room + 1 - size] + price, out=after[fitting])
            if room + 1 < len(after):
                np.maximum(before[room + 1 :], after[room], out=after[room + 1 :])
            endings.append((before[room - size] + price, i))
        best = sorted(endings, reverse=True)[:PATTERNS]
        patterns = [_ending_in(i, lots, worth) for value, i in best if value > 1 + TOLERANCE]
        self.cost = 100 + 4 * len(lots) + worth.size // 700 + 15 * len(patterns)
        return patterns

    def _lots(self, prices: list[float], demands: list[int]) -> Iterator[Lot]:
        """Lots of 1, 2, 4, ... copies, from which any number can be made up."""
        for kind, (size, room) in enumerate(zip(self._sizes, self._rooms, strict=True)):
            left, copies = min(demands[kind], room // size) if prices[kind] > 0 else 0, 1
            while left:
                yield Lot(kind, copies, copies * size, room, copies * prices[kind])
                left -= copies
                copies = min(2 * copies, left)


def _ending_in(last: int, lots: list[Lot], worth: Array) -> Pattern:
    kinds: list[int] = []
    load = lots[last].room
    while last >= 0:
        kinds += [lots[last].kind] * lots[last].copies
        load = min(load, lots[last].room) - lots[last].size
        last = int(worth[: last + 1, load].argmax()) - 1  # the lot that first reached this worth
    return tuple(reversed(kinds))
