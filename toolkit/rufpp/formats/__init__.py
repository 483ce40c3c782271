"""Files in and out. `load` reads an instance in any format, which it recognises by content.

A table is read in three steps: `finding` finds its columns, `flow_roles` gives each a role by the
titles in core/titles.toml, and `values` reads its cells.
"""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple, get_args

from rufpp.core.arguments import one_of
from rufpp.core.collector import collector_paused
from rufpp.core.errors import InputError, shown, within
from rufpp.core.files import FilePath, file_name, is_file, is_standard_stream
from rufpp.core.instance import Instance
from rufpp.core.numbers import NumberLike, exact
from rufpp.formats import benchmarks
from rufpp.formats.finding import has_titles_in_a_comment
from rufpp.formats.flow_roles import FLOW_ROLES
from rufpp.formats.flow_table import read_flow_table, sought_flows
from rufpp.formats.instance_json import instance_from_json
from rufpp.formats.json_table import instance_from_table, is_our_document
from rufpp.formats.json_text import looks_like_json, parse_json_or_lines
from rufpp.formats.options import DateOrder, DecimalMark, DurationUnit, Ends, Options
from rufpp.formats.sizes import is_one_line_of_sizes, read_sizes
from rufpp.formats.text import read_text

TABLE_OPTIONS = (
    *("capacity", "capacities", "columns", "decimal"),
    *("ends", "open_ends", "overnight", "duration_unit", "dates"),
)


class Format(NamedTuple):
    title: str
    read: Callable[[str, Options], Instance]
    options: tuple[str, ...]  # those that it heeds; any other is refused, never ignored


def _read_json(text: str, options: Options) -> Instance:
    return _from_object(parse_json_or_lines(text), options)


def _from_object(given: Any, options: Options) -> Instance:
    if is_our_document(given):
        _require_heeded(options, (), "JSON with its own capacities")
        return instance_from_json(given, options.notes)
    _require_heeded(options, TABLE_OPTIONS, _TABLE.title)
    return instance_from_table(given, options)


_TABLE = Format("a table of flows", read_flow_table, TABLE_OPTIONS)
FORMATS = {
    "json": Format("JSON", _read_json, TABLE_OPTIONS),
    "csv": _TABLE,
    "tsv": _TABLE,
    "sizes": Format("a list of sizes", read_sizes, ("capacity", "decimal")),
    "tbpp": Format(
        "temporal bin packing", benchmarks.read_temporal_bin_packing, ("capacity", "ends")
    ),
    "tkp": Format("temporal knapsack", benchmarks.read_temporal_knapsack, ("capacity", "ends")),
    "bpp": Format("bin packing", benchmarks.read_bin_packing, ("capacity",)),
    "csp": Format("cutting stock", benchmarks.read_cutting_stock, ("capacity",)),
    "vbp": Format("vector packing", benchmarks.read_vector_packing, ("capacity",)),
    "orlib": Format("OR-Library", benchmarks.read_or_library, ("capacity", "problem")),
}


def load(
    path: FilePath | Any,
    *,
    format: str | None = None,
    capacity: NumberLike | None = None,
    capacities: FilePath | Any = None,
    problem: str | None = None,
    ends: Ends | None = None,
    open_ends: bool = False,
    overnight: bool = False,
    duration_unit: DurationUnit | None = None,
    decimal: DecimalMark | None = None,
    dates: DateOrder | None = None,
    columns: Mapping[str, str | int] | None = None,
    encoding: str | None = None,
) -> Instance:
    """Read an instance from a path, `-` for standard input, an open file, or a table in memory.

    A table may be a data frame, records, a mapping of columns or a list of sizes. The keywords are
    the command line's options of the same names; docs/formats.md describes them. The instance's
    `warnings` tell of any doubt in reading it. Raises `InputError`.
    """
    options = Options(
        format=format,
        capacity=capacity,
        capacities=capacities,
        problem=problem,
        ends=ends,
        open_ends=open_ends,
        overnight=overnight,
        duration_unit=duration_unit,
        decimal=decimal,
        dates=dates,
        columns=chosen_columns(columns, (*FLOW_ROLES, "capacity")),
        encoding=encoding,
    )
    return read_instance(path, options)


def chosen_columns(columns: object, roles: Collection[str]) -> dict[str, str] | None:
    """The argument `columns`, checked."""
    if not isinstance(columns, Mapping | None):
        raise InputError('columns must be a mapping from roles to titles, as in {"size": "memory"}')
    for role in columns or ():
        one_of("a role in --columns", role, roles)
    return {role: str(title) for role, title in columns.items()} if columns else None


def read_instance(given: Any, options: Options) -> Instance:
    _require_usable(given, options)
    with within(file_name(given)), collector_paused():
        if not is_file(given):
            return _from_object(given, options)
        text = read_text(given, options.notes, options.encoding)
        chosen = FORMATS[options.format or _recognise(text, options)]
        _require_heeded(options, chosen.options, chosen.title)
        return chosen.read(text, options)


def _recognise(text: str, options: Options) -> str:
    if looks_like_json(text):
        return "json"
    if _given(options, "columns"):
        return "csv"
    has_capacity = options.capacity is not None or options.capacities is not None
    if has_capacity and has_titles_in_a_comment(text, sought_flows(options)):
        return "tbpp" if benchmarks.has_padded_header(text) else "csv"
    if options.capacity is not None and is_one_line_of_sizes(text, options.capacity):
        return "sizes"
    return benchmarks.recognise(text, options) or "csv"


def _given(options: Options, name: str) -> bool:
    if name == "columns" and options.plan_follows:
        return bool((options.columns or {}).keys() - {"id"})
    return (value := getattr(options, name)) is not None and value is not False


def _require_heeded(options: Options, heeded: Collection[str], title: str) -> None:
    for name in sorted({*TABLE_OPTIONS, "problem"} - {*heeded}):
        if _given(options, name):
            option = name.replace("_", "-")
            raise InputError(f"--{option} does not apply to this file, which is {title}")


def _require_usable(given: object, options: Options) -> None:
    for option, value, choices in [
        ("--format", options.format, list(FORMATS)),
        ("--ends", options.ends, get_args(Ends)),
        ("--decimal", options.decimal, get_args(DecimalMark)),
        ("--dates", options.dates, get_args(DateOrder)),
        ("--duration-unit", options.duration_unit, get_args(DurationUnit)),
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
    if is_standard_stream(given) and is_standard_stream(options.capacities):
        raise InputError("only one file can be standard input")
