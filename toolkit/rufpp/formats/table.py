"""CSV and its kin as people save them: finding the separator, the header and the columns."""

import csv
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from rufpp.core import limits
from rufpp.core.errors import InputError, listed, quoted
from rufpp.formats.text import lines

if TYPE_CHECKING:
    from _csv import Reader

SEPARATORS = ",;\t|"
TITLE_LINES = 100  # how far down the header may be
HEADER_CHARACTERS = 20_000
USUAL_TITLES = 4  # how many a message suggests

# For each role of a column, the titles that it goes by. A title of an earlier group wins; two
# titles of the same group are ambiguous.
Roles = Mapping[str, Sequence[Collection[str]]]


@dataclass(frozen=True)
class Table:
    separator: str
    titles: dict[str, str]  # by role, as the file spells them
    cells: dict[str, list[str]]  # by role
    rows: list[int]  # the line on which each row begins

    def texts(self, *roles: str) -> list[str]:
        """The distinct cells of these columns, in the file's order."""
        by_row = zip(*(self.cells[role] for role in roles), strict=True)
        return list(dict.fromkeys(chain.from_iterable(by_row)))

    def locate(self, text: str, roles: Iterable[str]) -> str:
        """Where the text first stands in one of these columns."""
        index, role = min((self.cells[r].index(text), r) for r in roles if text in self.cells[r])
        return f"row {self.rows[index]}, column {quoted(self.titles[role].strip())}"

    def unit(self, role: str) -> str | None:
        """The unit that a title gives in brackets, as in "size (MB)"."""
        found = re.search(r"[(\[]([^()\[\]]+)[)\]]", self.titles[role])
        return found[1].strip() if found and not re.search("(?i)incl|excl", found[1]) else None


class NoHeader(InputError):
    """No row has any of the required titles, so the text may be no table at all."""


class Header(NamedTuple):
    line: int  # counted from 0
    separator: str
    titles: list[str]
    columns: dict[str, list[int]]  # the candidates for each role


def plain(title: str) -> str:
    """The title without case, punctuation or a unit: "Start time (s)" is "starttime"."""
    return re.sub(r"[(\[][^(\[]*[)\]]|[\W_]", "", unicodedata.normalize("NFKC", title).casefold())


def read_table(
    text: str, roles: Roles, required: Collection[str], chosen: Mapping[str, str] | None = None
) -> Table:
    """The columns that have the roles. `chosen` names a role's title where the user has."""
    head = [line[:HEADER_CHARACTERS] for line in islice(lines(text), TITLE_LINES)]
    header = _find_header(head, roles, required, chosen or {})
    column = _unambiguous_columns(header)
    _require_no_data_above(head, header, [column[role] for role in required])
    limits.require(text.count(header.separator), limits.VALUES, "cells")

    titles = {role: header.titles[index] for role, index in column.items()}
    table = Table(header.separator, titles, {role: [] for role in column}, [])
    width = len(header.titles)
    for row, cells in _data_rows(text, header):
        if len(cells) != width or not header.titles[-1].strip():
            _require_aligned(row, cells, header, [column[role] for role in required])
            cells += [""] * (width - len(cells))
        table.rows.append(row)
        for role, index in column.items():
            table.cells[role].append(cells[index])
    return table


def _records(source: Iterable[str], separator: str, strict: bool = False) -> "Reader":
    return csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict)


def _first_record(source: Iterable[str], separator: str) -> list[str]:
    try:
        return next(_records(source, separator), [])
    except csv.Error:
        return []


def _find_header(
    head: list[str], roles: Roles, required: Collection[str], chosen: Mapping[str, str]
) -> Header:
    """The first line that has the required titles, under whichever separator shows them."""
    needed = list(dict.fromkeys([*required, *chosen]))
    nearest, fewest_missing = None, needed
    # Blanks separate only where nothing else could, or a title's words would pass for a header.
    whole_head = "".join(head)
    separators = [each for each in SEPARATORS if each in whole_head] or [" "]
    for line in range(len(head)):
        for separator in separators:
            titles = _first_record(head[line:], separator)
            header = Header(line, separator, titles, _candidates(titles, roles, chosen))
            missing = [role for role in needed if role not in header.columns]
            if not missing:
                return header
            if len(missing) < len(fewest_missing):
                nearest, fewest_missing = header, missing
    if nearest is None:
        raise NoHeader(f"no row has the column titles {', '.join(required)}")
    role = fewest_missing[0]
    usual = islice(roles[role][0], USUAL_TITLES)
    wanted = quoted(chosen[role]) if role in chosen else f"such as {', '.join(usual)}"
    raise InputError(
        f"row {nearest.line + 1} has no {role} column ({wanted}): its titles are "
        f"{listed([quoted(title) for title in nearest.titles])}; "
        f"rename one, or give --columns {role}=TITLE"
    )


def _candidates(titles: list[str], roles: Roles, chosen: Mapping[str, str]) -> dict[str, list[int]]:
    columns = {}
    for role, title in chosen.items():
        exactly = [i for i, each in enumerate(titles) if each.strip() == title]
        columns[role] = exactly or [
            i for i, each in enumerate(titles) if plain(each) == plain(title)
        ]
    taken = {index for indices in columns.values() for index in indices}
    free = {index: plain(title) for index, title in enumerate(titles) if index not in taken}
    for role in roles.keys() - chosen.keys():
        by_group = ([i for i, title in free.items() if title in group] for group in roles[role])
        columns[role] = next(filter(None, by_group), [])
    return {role: columns[role] for role in roles if columns[role]}


def _unambiguous_columns(header: Header) -> dict[str, int]:
    role_of: dict[int, str] = {}
    for role, (first, *others) in header.columns.items():
        if others:
            titles = " and ".join(quoted(header.titles[index]) for index in (first, others[0]))
            raise InputError(
                f"row {header.line + 1}: both {titles} could be the {role}; "
                f"rename one, or choose with --columns {role}=TITLE"
            )
        if role_of.setdefault(first, role) != role:
            raise InputError(f"--columns makes one column both the {role_of[first]} and the {role}")
    return {role: index for index, role in role_of.items()}


def _require_no_data_above(head: list[str], header: Header, required: list[int]) -> None:
    """Sorting a sheet can move its header down, and the rows above it are then no title."""
    for line in range(header.line):
        cells = _first_record(head[line : line + 1], header.separator)
        if all(index < len(cells) and re.match(r"[-+.]?\d", cells[index]) for index in required):
            raise InputError(
                f"row {line + 1} looks like data, but stands above the header in row "
                f"{header.line + 1}; move the header to the top"
            )


def _data_rows(text: str, header: Header) -> Iterator[tuple[int, list[str]]]:
    """The rows below the header, but for empty ones, comments, and Markdown's fences and rules."""
    reader = _records(islice(lines(text), header.line, None), header.separator, strict=True)
    row = header.line + 1
    try:
        for cells in reader:
            content = "".join(cells).strip()
            remark = content.startswith(("#", "```")) and len(cells) == 1 < len(header.titles)
            rule = header.separator == "|" and "--" in content and not content.strip("-: ")
            if row > header.line + 1 and content and not (remark or rule):
                yield row, cells
            row = header.line + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"row {row}: a cell is badly quoted or too long: {error}") from None


def _require_aligned(row: int, cells: list[str], header: Header, numeric: list[int]) -> None:
    """A stray separator, as in an unquoted 1,5, moves the cells after it under other titles."""
    titled = max(index for index, title in enumerate(header.titles) if title.strip()) + 1
    may_be_split = header.separator == "," and any(
        index + 1 < len(cells) and index + 1 not in numeric and cells[index + 1][:1].isdigit()
        for index in numeric
    )
    overflows = "".join(cells[len(header.titles) :]).strip()
    if overflows or (may_be_split and (len(cells) > len(header.titles) or "".join(cells[titled:]))):
        raise InputError(
            f"row {row} has {len(cells)} cells, but the header has {titled} titles; "
            f"a cell that holds {quoted(header.separator)} must be in quotes"
        )
