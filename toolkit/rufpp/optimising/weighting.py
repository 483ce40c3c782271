"""Weights for the flows of one edge, and the bound that they prove."""

from collections import Counter
from typing import NamedTuple

from rufpp_contracts.certificates import Piece, divided_up, without_spares


class Weighting(NamedTuple):
    """A whole weight for each piece, such that pieces that fit together weigh at most the limit."""

    weights: dict[Piece, int]
    limit: int

    def bound(self, copies: Counter[Piece]) -> int:
        return divided_up(sum(n * self.weights[piece] for piece, n in copies.items()), self.limit)

    def items(self, copies: Counter[Piece]) -> list[tuple[Piece, int]]:
        return without_spares({(piece, self.weights[piece]): n for piece, n in copies.items()})
