"""A table of flows or of capacities, with its roles given and its cells read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from rufpp.core import limits
from rufpp.core.errors import InputError, listed, quoted
from rufpp.core.origin import Kept
from rufpp.core.titles import LONGEST, plain, unit, words
from rufpp.formats.flow_roles import FLOW_ROLES, capacity_roles, flow_roles
from rufpp.formats.grid import Column, Grid, counts_up
from rufpp.formats.options import Options
from rufpp.formats.roles import Roles, titled
from rufpp.formats.spreadsheet import texts_in
from rufpp.formats.timeline import Spans
from rufpp.formats.totals import labelled_totals, require_no_totals, timeless_totals
from rufpp.formats.values.cells import read_numbers
from rufpp.formats.values.times import Times, read_times
from rufpp_contracts.flows import Number


@dataclass
class Sheet:
    roles: Roles
    times: Times
    spans: Spans
    counts: list[int] | None = None  # how many flows each row stands for

    def copies(self) -> list[int] | None:
        """For each flow the index of its row, if that is not its own place."""
        return self.counts and [row for row, n in enumerate(self.counts) for _ in range(n)]

    def kept(self) -> tuple[Kept, ...]:
        if (copies := self.copies()) is None:
            return tuple(self.roles.kept())
        return tuple(k._replace(cells=[k.cells[i] for i in copies]) for k in self.roles.kept())


def flow_sheet(grid: Grid, options: Options) -> Sheet:
    options.notes.extend(grid.notes)
    chosen = {role: title for role, title in (options.columns or {}).items() if role in FLOW_ROLES}
    if options.plan_follows and not titled(grid, chosen.get("id", "")):
        chosen.pop("id", None)
    roles = flow_roles(grid, chosen, options.notes)
    options.notes.extend(_doubtful_rows(grid, roles))
    labelled = labelled_totals(grid)
    if totals := timeless_totals(roles, labelled, options.notes):
        grid = grid.keeping([index for index in range(len(grid.rows)) if index not in totals])
        roles, labelled = flow_roles(grid, chosen, []), labelled_totals(grid)
    _require_plain_ends(roles, options)

    times, sizes = read_times(roles.columns, "size", options, grid.point_is_usual)
    ones = [1] * len(grid.rows)
    counts = _counts(roles.columns["count"], grid, options) if "count" in roles.columns else None
    require_no_totals(roles, labelled, sizes or ones, counts or ones, options.notes)
    spans = Spans(grid.rows, times.starts, times.ends, sizes or ones, _ids(roles))
    return Sheet(roles, times, spans, counts)


def _doubtful_rows(grid: Grid, roles: Roles) -> Iterator[str]:
    """Rows that were read as flows, and may be a header, a comment or a setting."""
    top = [cell for column in grid.columns for cell in column.cells[:1]]
    if grid.header_row is None and top[:1] == ["0"] and counts_up(top) and len(grid.rows) > 1:
        yield f"row {grid.rows[0]} was read as a flow; if it is pandas' header, remove it"
    firsts = grid.columns[0].cells
    if "#" in "".join(firsts) and not all(cell.startswith("#") for cell in firsts):
        rows = [row for row, cell in zip(grid.rows, firsts, strict=True) if cell.startswith("#")]
        if rows:
            yield f'these rows were read as flows; a comment begins with "# ": {listed(rows)}'
    if "source" not in roles.columns and firsts:
        for index in {0, len(firsts) - 1}:
            if plain(firsts[index][:LONGEST]) in ("capacity", "bincapacity", "binsize"):
                raise InputError(
                    f"row {grid.rows[index]} seems to give the capacity; remove it and give "
                    "--capacity, or rename it"
                )


def capacity_sheet(grid: Grid, options: Options) -> Sheet:
    options.notes.extend(grid.notes)
    # The titles chosen for the flows' ends are not this table's.
    chosen = {role: title for role, title in (options.columns or {}).items() if role == "capacity"}
    roles = capacity_roles(grid, chosen, options.notes)
    _require_plain_ends(roles, options)
    times, capacities = read_times(roles.columns, "capacity", options, grid.point_is_usual)
    return Sheet(roles, times, Spans(grid.rows, times.starts, times.ends, capacities or []))


def require_one_unit(first: Column | None, second: Column | None) -> None:
    if not (first and second and (one := unit(first.title)) and (other := unit(second.title))):
        return
    if one not in (other, other.lower()) and one.lower() != other:  # mb may be MB, but Mb is not
        raise InputError(
            f"the columns {first.name} and {second.name} are in different units; convert one"
        )


def _require_plain_ends(roles: Roles, options: Options) -> None:
    if (sink := roles.columns.get("sink")) is None:
        return
    require_one_unit(roles.columns["source"], sink)
    if options.ends is None and ("incl" in sink.title.lower() or words(sink.title)[:1] == ["last"]):
        raise InputError(
            f"a column is titled {sink.name}; give --ends inclusive if a flow occupies that "
            "time, or else --ends exclusive"
        )


def _ids(roles: Roles) -> Sequence[str | int | None]:
    if (column := roles.columns.get("id")) is None:
        return [None] * len(roles.grid.rows)
    if column.typed is int:
        return [int(cell) if cell else None for cell in column.cells]
    return texts_in(column.cells)


def _counts(column: Column, grid: Grid, options: Options) -> list[int]:
    numbers: list[Number] = read_numbers([column], options, grid.point_is_usual)[column]
    for index, (number, total) in enumerate(zip(numbers, accumulate(numbers), strict=True)):
        if number < 0 or not isinstance(number, int):
            raise InputError(
                f"{column.at(index)}: {quoted(column.cells[index])} is not a count of flows; "
                "to ignore the column, give --columns count=none"
            )
        if total > limits.FLOWS:
            cause = limits.exceeded(limits.FLOWS, "flows")
            raise InputError(f"{column.at(index)}: the counts are {cause}")
    return list(map(int, numbers))
