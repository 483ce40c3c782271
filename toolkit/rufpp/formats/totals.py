"""A sheet's rows of totals, which would pass for flows."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from rufpp.core.errors import InputError, listed
from rufpp.core.numbers import distance
from rufpp.core.titles import is_missing, known, plain, vocabulary, words
from rufpp.formats.grid import Column
from rufpp.formats.roles import Roles
from rufpp_contracts.flows import Number

ROUNDING = Fraction(1, 100)  # a sheet shows rounded cells, but sums the exact ones


@cache
def _any_word() -> re.Pattern[str]:
    return re.compile("|".join(vocabulary()["words"]["totals"].split()))


def labelled_totals(columns: Sequence[Column]) -> list[int]:
    """The rows that have a cell such as "Total", "Grand total:" or "March subtotal"."""
    found = set()
    for column in columns:
        joined = "".join(column.cells)
        if re.search(r"[^-+.,:\d TZ]", joined) and _any_word().search(joined.lower()):
            labels = {cell for cell in set(column.cells) if _is_label(cell)}
            found |= {index for index, cell in enumerate(column.cells) if cell in labels}
    return sorted(found)


def _is_label(cell: str) -> bool:
    if len(cell) > 80 or not _any_word().search(cell.lower()):
        return False
    parts = words(cell) or [""]
    outer = {parts[0], parts[-1]} - {"all", "sum", "soma"}
    return plain(cell) in known("totals") or bool(outer & known("totals"))


def timeless_totals(roles: Roles, notes: list[str]) -> set[int]:
    """The rows of totals that can be no flows, because they lack times."""
    ends = [roles.columns[role] for role in ("source", "sink", "duration") if role in roles.columns]
    if not ends:
        return set()
    starts = ends[0].cells
    labelled = labelled_totals(roles.grid.columns)
    found = {i for i in labelled if is_missing(starts[i]) or _is_label(starts[i])}
    last = len(starts) - 1
    if last > 1 and last not in found and not any(column.cells[last].strip() for column in ends):
        row = roles.grid.rows[last]
        raise InputError(f"row {row} has no times; if it is a row of totals, remove it")
    if found:
        rows = listed([roles.grid.rows[index] for index in sorted(found)])
        notes.append(f"left out as {'a row' if len(found) == 1 else 'rows'} of totals: row {rows}")
    return found


def require_no_totals(
    roles: Roles, sizes: Sequence[Number], counts: Sequence[int], notes: list[str]
) -> None:
    """A row with the label and the size of a total is refused. One with either gets a warning."""
    rows, names = roles.grid.rows, roles.columns.get("id")
    last = len(rows) - 1
    labelled = labelled_totals(roles.grid.columns)
    if len(labelled) > max(len(rows) // 2, 1):  # then it is an ordinary word here
        labelled = []
    texts = [c for c in roles.grid.columns if c is names or c in roles.free]
    if last > 1 and any(not c.cells[last].strip() and all(c.cells[:last]) for c in texts[:1]):
        labelled = sorted({*labelled, last})  # it alone has no name
    start = 0
    for index in labelled:
        others = [i for i in range(len(rows)) if i not in labelled] if index in (0, last) else []
        if any(_sums(index, group, sizes, counts) for group in (range(start, index), others)):
            raise InputError(f"row {rows[index]} looks like a row of totals; remove or rename it")
        start = index + 1
    is_sum = last > 2 and "size" in roles.columns and sizes[last] == sum(sizes[:last]) > 0
    if is_sum or (last > 0 and last in labelled_totals(texts)):
        notes.append(f"row {rows[last]} was read as a flow; if it is a row of totals, remove it")


def _sums(index: int, group: Sequence[int], sizes: Sequence[Number], counts: Sequence[int]) -> bool:
    """Whether the row's size or count is that of the group."""
    if not group:
        return False
    totals = sum(sizes[i] for i in group), sum(sizes[i] * counts[i] for i in group)
    return any(distance(sizes[index], total) <= ROUNDING * total > 0 for total in totals)
