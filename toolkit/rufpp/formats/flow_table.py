"""Instances as a table of flows, with one capacity or a second table of capacities."""

import re
from typing import NamedTuple

from rufpp.core.errors import InputError, quoted, within
from rufpp.core.files import file_name
from rufpp.core.instance import Instance
from rufpp.core.numbers import exact
from rufpp.formats.cells import read_cells, read_numbers
from rufpp.formats.dates import (
    DAY,
    MOMENTS,
    Kind,
    Moment,
    comparable,
    in_iso,
    is_unambiguous,
    meant_as_moment,
)
from rufpp.formats.options import Options
from rufpp.formats.spreadsheet import text_in
from rufpp.formats.table import Roles, Table, plain, read_table
from rufpp.formats.text import read_text
from rufpp.formats.timeline import Axis, Span, finest_step, on_timeline
from rufpp_contracts.flows import Number


def _with_suffixes(*titles: str) -> list[str]:
    suffixes = "", "time", "date", "datetime", "timestamp", "at"
    return [title + suffix for suffix in suffixes for title in titles]


ENDS = "source", "sink"
ID_TITLES = [["id"], ["name"], ["flow", "flowid"], ["job", "jobid"], ["task", "taskid"]]
_END_TITLES: Roles = {
    "source": [_with_suffixes("source", "start", "from", "lower", "begin", "src")],
    "sink": [_with_suffixes("sink", "end", "to", "upper", "finish", "stop", "dst")],
}
FLOW_TITLES: Roles = {
    **_END_TITLES,
    "size": [["size", "demand", "bandwidth", "weight"]],
    "id": ID_TITLES,
}
CAPACITY_TITLES: Roles = {**_END_TITLES, "capacity": [["capacity", "cap"], ["bandwidth"]]}


class Sheet(NamedTuple):
    """A table with its cells read."""

    table: Table
    spans: list[Span]
    moments: dict[str, Moment]  # by the text of the cell


def read_flow_table(text: str, options: Options) -> Instance:
    flows = _read_sheet(text, FLOW_TITLES, "size", options)
    _require_no_totals(flows.spans)
    if options.capacities is None:
        if options.capacity is None:
            raise InputError("a table of flows needs --capacity N or --capacities FILE")
        axis = _axis([flows], options)
        return on_timeline(flows.spans, exact(options.capacity), axis, options.notes)

    with within(f"--capacities {file_name(options.capacities)}"):
        text = read_text(options.capacities, options.notes, options.encoding)
        path = _read_sheet(text, CAPACITY_TITLES, "capacity", options)
    _require_one_unit((flows.table, "size"), (path.table, "capacity"))
    _require_one_unit((flows.table, "source"), (path.table, "source"))
    return on_timeline(flows.spans, path.spans, _axis([flows, path], options), options.notes)


def _read_sheet(text: str, roles: Roles, amount: str, options: Options) -> Sheet:
    chosen = {role: title for role, title in (options.columns or {}).items() if role in roles}
    if amount == "capacity":  # the titles chosen for the flows' ends are not this table's
        chosen = {amount: chosen[amount]} if amount in chosen else {}
    table = read_table(text, roles, [*ENDS, amount], chosen)
    _require_one_unit((table, "source"), (table, "sink"))
    if options.ends is None and "incl" in table.titles["sink"].lower():
        raise InputError(
            f"a column is titled {quoted(table.titles['sink'])}; give --ends inclusive"
        )

    if table.rows and meant_as_moment(table.cells["source"][0]):
        moments = read_cells(table, ENDS, MOMENTS, options.notes, chosen=options.dates)
        numbers = read_numbers(table, [amount], options)
    else:
        ends = table.texts(*ENDS)
        for cell in ends:
            if "/" in cell and re.search(r"\d/\d", cell):
                raise InputError(
                    f"{table.locate(cell, ENDS)}: {quoted(cell)} could be a fraction or a date; "
                    "write a decimal, or every date in full, as in 2026-03-04"
                )
        numbers = read_numbers(table, [*ENDS, amount], options)
        moments = {cell: Moment(Kind.NUMBER, numbers[cell]) for cell in ends}

    ids = map(text_in, table.cells.get("id", [""] * len(table.rows)))
    columns = table.rows, *(table.cells[role] for role in (*ENDS, amount)), ids
    spans = [
        Span(row, moments[start].value, moments[end].value, numbers[value], name)
        for row, start, end, value, name in zip(*columns, strict=True)
    ]
    return Sheet(table, spans, moments)


def _axis(sheets: list[Sheet], options: Options) -> Axis:
    """One axis for the positions of all the tables."""
    examples: dict[Kind, str] = {}
    for table, _, moments in sheets:
        for cell, (kind, _) in moments.items():
            if kind not in examples:
                examples[kind] = f"{table.locate(cell, ENDS)} has {kind.value}, {quoted(cell)}"
    inclusive = options.ends == "inclusive"
    if not comparable(examples) or (inclusive and len(examples) > 1):
        first, second, *_ = examples.values()
        raise InputError(f"{first}, but {second}; write all positions alike")

    kind = Kind.LOCAL if len(examples) > 1 else next(iter(examples), Kind.NUMBER)
    cells = [
        (cell.strip(), value) for sheet in sheets for cell, (_, value) in sheet.moments.items()
    ]
    step: Number = 0
    if inclusive:
        step = DAY if kind is Kind.DATE else finest_step(value for _, value in cells)
    if kind is Kind.CLOCK:
        options.notes.append("the times have no dates, so all were taken to be on one day")
    if kind is Kind.NUMBER:
        return Axis(past_end=step)
    written = {str(value): cell for cell, value in reversed(cells) if is_unambiguous(cell)}
    return Axis(lambda value: written.get(str(value)) or in_iso(Moment(kind, value)), step)


def _require_one_unit(*columns: tuple[Table, str]) -> None:
    if len({table.unit(role) for table, role in columns} - {None}) > 1:
        titles = " and ".join(quoted(table.titles[role]) for table, role in columns)
        raise InputError(f"the columns {titles} are in different units; convert one")


def _require_no_totals(flows: list[Span]) -> None:
    """A sheet's last row may sum every column, and would then pass for one more flow."""
    if len(flows) > 1 and plain(str(flows[-1].id)) in ("total", "totals", "grandtotal", "sum"):
        *others, last = flows
        if last.amount == sum(flow.amount for flow in others):
            raise InputError(f"row {last.row} looks like a row of totals; remove or rename it")
