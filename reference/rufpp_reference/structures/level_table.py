"""The least level with room, read from a table of points by levels when intervals crowd."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from rufpp_contracts.flows import Number
from rufpp_contracts.levels import Placed
from rufpp_reference.structures.events import Events
from rufpp_reference.structures.table import Table, is_many, worth_a_table


class LevelTable:
    """Layer k holds k steps less the load of levels 1 to k, just left of each right end.

    Those points suffice, since intervals that share any point share the one at their least right
    end. A right end is a vertex or a bottleneck, so the edges bound the rows. One last row lies
    beyond all intervals.

    It follows its owner's intervals and their ends. Each time they have doubled in number, it
    decides afresh whether to keep a table.
    """

    __slots__ = ("_ends", "_placed", "_rights", "_step", "_table")

    def __init__(
        self, step: Number, placed: Sequence[Placed], ends: Events[tuple[int, Number]]
    ) -> None:
        self._step = cast(int, step)
        self._placed = placed
        self._ends = ends
        self._rights: list[Number] = []
        self._table: Table | None = None

    def least_level(self, left: Number, right: Number, weight: Number) -> int | None:
        """None if there is no table to tell. Ask before each interval is placed."""
        if not (table := self._table):
            return None
        if table.too_large or not _is_plain(left, right, weight):
            self._table = None
            return None
        self._make_row(table, left, right)
        rows, needed = self._rows(left, right), cast(int, weight)
        while (level := next(table.with_room(*rows, needed), None)) is None:
            for _ in range(-(-needed // self._step)):
                table.add_layer(self._step)
        return level

    def catch_up(self) -> None:
        """Take in the interval that was placed last."""
        if self._table:
            self._enter(self._table, self._placed[-1])
        if len(self._placed).bit_count() == 1 and is_many(self._placed):
            self._table = (self._table or self._tabulate()) if self._suit_a_table() else None

    def _suit_a_table(self) -> bool:
        if type(self._step) is not int or not all(_is_plain(*each[:3]) for each in self._placed):
            return False
        self._rights = sorted({each.right for each in self._placed})
        return worth_a_table([self._rows(*each[:2]) for each in self._placed], len(self._rights))

    def _tabulate(self) -> Table | None:
        table = Table([0] * (len(self._rights) + 1))
        for each in self._placed:
            if table.too_large:
                return None
            self._enter(table, each)
        return table

    def _enter(self, table: Table, new: Placed) -> None:
        while table.layers <= new.level:
            table.add_layer(self._step)
        upward = slice(new.level, table.layers)
        table.take(*self._rows(new.left, new.right), upward, cast(int, new.weight))

    def _make_row(self, table: Table, left: Number, right: Number) -> None:
        """A new right end has the room of the next row, plus that of intervals not yet begun."""
        row = bisect_left(self._rights, right)
        if self._rights[row : row + 1] == [right]:
            return
        table.repeat_row(row)
        if row < len(self._rights):
            gap = self._rights[row - 1] if row else left, self._rights[row]
            for start, (level, weight) in zip(*self._ends.between(*gap), strict=True):
                if start >= right:
                    table.take(row, row + 1, slice(level, table.layers), -cast(int, weight))
        self._rights.insert(row, right)

    def _rows(self, left: Number, right: Number) -> tuple[int, int]:
        return bisect_right(self._rights, left), bisect_right(self._rights, right)


def _is_plain(left: Number, right: Number, weight: Number) -> bool:
    """No symbol is. Ends may be fractions, since they are only compared."""
    exact = type(weight) is int and {type(left), type(right)} <= {int, Fraction}
    return exact and left < right and weight > 0
