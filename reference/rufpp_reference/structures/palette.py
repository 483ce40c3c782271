"""Turning structured colours, such as (level, residue), into rounds 0, 1, 2, ..."""

from collections.abc import Hashable, Sequence

from rufpp_contracts.flows import Flow, Round
from rufpp_contracts.intervals import grouped


class Palette(dict[Hashable, int]):
    """`palette[colour]` numbers the colours in order of first use, so it needs no foresight."""

    def __missing__(self, colour: Hashable) -> int:
        self[colour] = len(self)
        return self[colour]


def rounds_from(flows: Sequence[Flow], colours: Sequence[int]) -> list[Round]:
    """The flows of each colour, for colours numbered in order of first use."""
    return list(grouped(flows, colours).values())
