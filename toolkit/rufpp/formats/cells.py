"""Numbers in a table's cells, and spellings that mean different things in different countries."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from rufpp.core.errors import InputError, quoted
from rufpp.core.numbers import exact
from rufpp.formats.options import Options
from rufpp.formats.table import Table
from rufpp_contracts.flows import Number

Value = TypeVar("Value")

# Full-width forms, the minus sign, no-break spaces and the Swiss thousands mark.
_AS_ASCII = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "\u2212\u00a0\u202f\u2009\u2019", "-   '"
)


class Conventions(NamedTuple, Generic[Value]):
    """Rival ways to read a cell. Each gives `None` for a text that it cannot read."""

    option: str
    ways: Mapping[str, Callable[[str], Value | None]]
    expected: str
    is_plain: Callable[[str], bool]  # a quick test for texts that all the ways read alike


def read_cells(
    table: Table,
    roles: Sequence[str],
    conventions: Conventions[Value],
    notes: list[str],
    *,
    chosen: str | None,
    usual: str | None = None,
) -> dict[str, Value]:
    """The value of each text in these columns.

    A text with two values is read the `chosen` way, else as all the telling cells are written,
    else the `usual` way. Failing these it is an error, never a guess.
    """
    ways = conventions.ways if chosen is None else {chosen: conventions.ways[chosen]}
    values: dict[str, Value] = {}
    undecided: dict[str, dict[str, Value]] = {}
    telling: dict[str, str] = {}  # for each way, a text that only it can read
    any_way = next(iter(ways.values()))
    for text in table.texts(*roles):
        try:
            if conventions.is_plain(text) and (plain := any_way(text)) is not None:
                values[text] = plain
                continue
            readings = _readings(text, ways, conventions, chosen)
        except InputError as error:
            raise InputError(f"{table.locate(text, roles)}: {error}") from None
        (way, value), *rivals = readings.items()
        if not rivals:
            telling.setdefault(way, text)
        if any(rival != value for _, rival in rivals):
            undecided[text] = readings
        values[text] = value
    if not undecided:
        return values

    first = next(iter(undecided))
    if len(telling) == 1:
        [(way, example)] = telling.items()
        if way != usual:
            notes.append(
                f"{quoted(first)} was read as with {conventions.option} {way}, "
                f"to agree with {quoted(example)} in {table.locate(example, roles)}"
            )
    elif usual is not None and not telling:
        way = usual
    else:
        choices = " or ".join(f"{conventions.option} {way}" for way in ways)
        raise InputError(
            f"{table.locate(first, roles)}: {quoted(first)} is ambiguous; give {choices}"
        )
    return values | {text: readings[way] for text, readings in undecided.items()}


def _readings(
    text: str,
    ways: Mapping[str, Callable[[str], Value | None]],
    conventions: Conventions[Value],
    chosen: str | None,
) -> dict[str, Value]:
    if not (tidy := (text if text.isascii() else text.translate(_AS_ASCII)).strip()):
        raise InputError("the cell is empty")
    readings = {way: value for way, read in ways.items() if (value := read(tidy)) is not None}
    if not readings:
        under = f" under {conventions.option} {chosen}" if chosen else ""
        raise InputError(f"{quoted(text)} is not {conventions.expected}{under}")
    return readings


def _spelling(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d?\d?(?P<gap>[{thousands} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    return re.compile(
        rf"[-+]?(?:{grouped}(?:[{decimal}]\d+)?|\d+/\d+"
        rf"|(?:\d+(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?)",
        re.ASCII,
    )


def _number(spelling: re.Pattern[str], text: str) -> Number | None:
    if text.isascii() and text.isdigit():
        return exact(text)
    if not (match := spelling.fullmatch(text)):
        return None
    return exact(text.replace(match["gap"] or " ", "").replace(",", "."))


NUMBERS = Conventions[Number](
    "--decimal",
    {
        "point": partial(_number, _spelling(".", ",")),
        "comma": partial(_number, _spelling(",", ".")),
    },
    "a finite number",
    str.isdigit,
)


def read_numbers(table: Table, roles: Sequence[str], options: Options) -> dict[str, Number]:
    """The value of each text in these columns, whether it has a decimal point or a comma."""
    # Where commas separate the cells, 1.234 is what it seems. A quoted 1,234 never is.
    commas = table.separator == "," and not any("," in "".join(table.cells[r]) for r in roles)
    usual = "point" if commas else None
    return read_cells(table, roles, NUMBERS, options.notes, chosen=options.decimal, usual=usual)
