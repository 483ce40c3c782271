"""Files in and out. `load` reads an instance in any format, which it recognises by content."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, get_args

from rufpp.core.arguments import one_of
from rufpp.core.collector import collector_paused
from rufpp.core.errors import InputError, quoted, shown, within
from rufpp.core.files import STANDARD_STREAM, FilePath, file_name
from rufpp.core.instance import Instance
from rufpp.core.numbers import NumberLike, exact
from rufpp.formats import benchmarks
from rufpp.formats.flow_table import CAPACITY_TITLES, FLOW_TITLES, read_flow_table
from rufpp.formats.instance_json import read_json
from rufpp.formats.json_text import looks_like_json
from rufpp.formats.options import DateOrder, DecimalMark, Ends, Options
from rufpp.formats.table import NoHeader
from rufpp.formats.text import read_text


class Format(NamedTuple):
    title: str
    read: Callable[[str, Options], Instance]
    options: tuple[str, ...]  # those that it heeds; any other is refused, never ignored


_TABLE = Format(
    "a table of flows",
    read_flow_table,
    ("capacity", "capacities", "ends", "decimal", "dates", "columns"),
)
FORMATS = {
    "json": Format("JSON", read_json, ()),
    "csv": _TABLE,
    "tsv": _TABLE,
    "tbpp": Format(
        "temporal bin packing", benchmarks.read_temporal_bin_packing, ("capacity", "ends")
    ),
    "tkp": Format("temporal knapsack", benchmarks.read_temporal_knapsack, ("capacity", "ends")),
    "bpp": Format("bin packing", benchmarks.read_bin_packing, ("capacity",)),
    "csp": Format("cutting stock", benchmarks.read_cutting_stock, ("capacity",)),
    "orlib": Format("OR-Library", benchmarks.read_or_library, ("capacity", "problem")),
}


def load(
    path: FilePath,
    *,
    format: str | None = None,
    capacity: NumberLike | None = None,
    capacities: FilePath | None = None,
    problem: str | None = None,
    ends: Ends | None = None,
    decimal: DecimalMark | None = None,
    dates: DateOrder | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Instance:
    """Read an instance from a file, or from standard input for `-`. Raises `InputError`.

    The keywords are the command line's options of the same names; docs/formats.md describes them.
    The instance's `warnings` tell of any choice that was made in reading it.
    """
    options = Options(
        capacity=capacity,
        capacities=capacities,
        problem=problem,
        ends=ends,
        decimal=decimal,
        dates=dates,
        columns=dict(columns) if columns else None,
        encoding=encoding,
    )
    _require_usable(path, format, options)
    with within(file_name(path)), collector_paused():
        text = read_text(path, options.notes, encoding)
        recognised = format or ("json" if looks_like_json(text) else benchmarks.recognise(text))
        chosen = FORMATS[recognised or "csv"]
        for option in sorted({name for each in FORMATS.values() for name in each.options}):
            if getattr(options, option) is not None and option not in chosen.options:
                raise InputError(f"--{option} does not apply to this file, which is {chosen.title}")
        try:
            return chosen.read(text, options)
        except NoHeader as error:
            cause = f"it is no table, as {error} (add a header, or give --columns)"
            if format is None:
                cause = (
                    f"it begins {quoted(text.lstrip()[:200].splitlines()[0])}, which is not JSON, "
                    f"nor the count and capacity of a benchmark file; and {cause}"
                )
            raise InputError(cause) from None


def _require_usable(path: FilePath, format: str | None, options: Options) -> None:
    roles = list({**FLOW_TITLES, **CAPACITY_TITLES})
    for option, value, choices in [
        ("--format", format, list(FORMATS)),
        ("--ends", options.ends, get_args(Ends)),
        ("--decimal", options.decimal, get_args(DecimalMark)),
        ("--dates", options.dates, get_args(DateOrder)),
        *(("a role in --columns", role, roles) for role in options.columns or ()),
    ]:
        if value is not None:
            one_of(option, value, choices)
    if "capacity" in (options.columns or ()) and options.capacities is None:
        raise InputError("--columns capacity=TITLE is for the table that --capacities names")
    if options.capacity is not None:
        if options.capacities is not None:
            raise InputError("give --capacity or --capacities, not both")
        with within("--capacity"):
            if exact(options.capacity) < 0:
                raise InputError(f"{shown(options.capacity)} is negative")
    if path == options.capacities == STANDARD_STREAM:
        raise InputError("only one file can be standard input")
