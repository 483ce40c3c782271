"""Rows whose cells stand between blanks, where an empty cell shows only by its place."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from rufpp.core import limits
from rufpp.core.errors import InputError, counted, listed
from rufpp.core.titles import meanings
from rufpp.formats.finding.header import Layout
from rufpp.formats.finding.lines import Rows, is_comment, is_decoration, uncommented
from rufpp.formats.grid import NUMERIC
from rufpp.formats.text import lines

WIDEST = 2_000  # nobody aligns longer lines

_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}"
_QUOTED = r'"(?:[^"]|"")*"(?!\S)'
_WORD = re.compile(rf"{_QUOTED}|\S+")
# A date keeps its time, a time its AM or PM, and a title its unit.
_PHRASE = re.compile(rf"{_QUOTED}|(?:{_DATE} (?=\d\d?:))?\S+(?: [AP]M\b| [(\[]\w+[)\]])?")
_TIMED = re.compile(rf"{_QUOTED}|\S+(?: [AP]M\b| [(\[]\w+[)\]])?")
_APART = re.compile(rf"{_QUOTED}|\S+(?: \S+)*")  # two blanks end a cell
_REMARK = re.compile(r'\s#\s[^"]*$')

Stretch = tuple[int, int]


def read_rows(text: str, layout: Layout) -> Rows:
    """By the first way of splitting that gives every row as many cells as there are titles."""
    limits.require(text.count(" ") // 20, limits.VALUES, "cells")
    start = layout.first if layout.header is None else layout.header
    numbered = [(n, line.rstrip()) for n, line in islice(enumerate(lines(text), 1), start, None)]
    header = "" if layout.header is None else numbered.pop(0)[1]
    rows = Rows(layout.titles)
    body = list(_body(numbered, header, rows))
    rows.named = bool(body) and body[0].lstrip().startswith('"')
    if layout.commented:
        header = _without_the_mark(header, layout.titles)

    for pattern in (_APART, _WORD, _TIMED, _PHRASE) if header else (_PHRASE,):
        titles = _cells(header, pattern)
        if pattern is _APART and (
            len(titles) in (1, len(header.split())) or _are_run_together(titles)
        ):
            continue
        rows.titles, rows.cells = titles, [_cells(line, pattern) for line in body]
        if not header or set(map(len, rows.cells)) <= {len(titles)}:
            return rows
    if "flows" in meanings("".join(rows.titles[-1:])):  # a list, of any length
        last = len(rows.titles) - 1
        rows.cells = [[*cells[:last], " ".join(cells[last:])] for cells in rows.cells]
    elif not rows.named and (sliced := _sliced([header, *body])) is not None:
        rows.titles, *rows.cells = sliced
    else:
        _require_no_gaps(rows)
    return rows


def _without_the_mark(comment: str, titles: list[str]) -> str:
    """The header, with its titles in their places if blanks separate them as they do the rows."""
    if uncommented(comment).split() == titles:
        return uncommented(comment).rjust(len(comment))
    return "  ".join(f'"{title.strip()}"' for title in titles)


def _body(numbered: list[tuple[int, str]], header: str, rows: Rows) -> Iterator[str]:
    left_out = []
    for number, line in numbered:
        if line[:1].isalnum() or not (is_decoration(line) or is_comment(line)):
            if line != header:
                rows.numbers.append(number)
                yield _REMARK.sub("", line) if "#" in line else line
        elif is_comment(line) and len(words := uncommented(line).split()) == len(rows.titles):
            if not line.lstrip().startswith("# ") and line.lstrip()[0] == "#":  # an id, as "#b"
                rows.numbers.append(number)
                yield line
            elif NUMERIC.match(words[-1]):
                left_out.append(number)
    if left_out:
        rows.notes.append(f"these rows are comments, and were left out: {listed(left_out)}")


def _cells(line: str, pattern: re.Pattern[str]) -> list[str]:
    if '"' in line:
        return [_unquoted(cell) for cell in pattern.findall(line)]
    return line.split() if pattern is _WORD else pattern.findall(line)


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, cell) else cell


def _are_run_together(titles: list[str]) -> bool:
    """ "start end" is two titles, where "start time" is one."""
    return any(
        " " in title and not meanings(title) and any(_needs_numbers(word) for word in title.split())
        for title in titles
    )


def _needs_numbers(title: str) -> bool:
    return any(meanings(title).get(role) == 0 for role in ("source", "sink", "size", "round"))


def _sliced(table: list[str]) -> list[list[str]] | None:
    """The cells by their place in the line, if blanks run down the table between all columns."""
    table = [line.expandtabs() for line in table]
    if (width := max(map(len, table))) > WIDEST:
        return None
    inked = 0
    for shape in {re.sub(r"\s", "0", re.sub(r"\S", "1", line)) for line in table}:
        inked |= int(shape.ljust(width, "0"), 2)
    stretches = [run.span() for run in re.finditer("1+", f"{inked:0{width}b}")]
    if (columns := _joined(stretches, table)) is None:
        return None
    sliced = [[_unquoted(line[start:end].strip()) for start, end in columns] for line in table]
    crowded = any(re.search(r"(?<!\S)[\d.]+ +[\d.]+(?!\S)", c) for row in sliced[1:99] for c in row)
    return None if crowded or len(columns) < 2 or _are_run_together(sliced[0]) else sliced


def _joined(stretches: list[Stretch], table: list[str]) -> list[Stretch] | None:
    """One blank may also run through a column, as between its dates and its times."""
    header, *body = table

    def first_cell(stretch: Stretch) -> str:
        return next(filter(None, (line[slice(*stretch)].strip() for line in body)), "")

    def title(stretch: Stretch) -> str:
        return header[slice(*stretch)].strip()

    columns = stretches[:1]
    for before, stretch in pairwise(stretches):
        left, both = columns[-1], (columns[-1][0], stretch[1])
        is_moment = re.fullmatch(_DATE, first_cell(before)) and ":" in first_cell(stretch)
        if title(left) and title(stretch):
            belongs = bool(meanings(title(both))) and not (first_cell(left) and first_cell(stretch))
        elif title(left):
            belongs = not re.fullmatch(_DATE, first_cell(stretch))
        else:
            belongs = bool(is_moment) or len(columns) > 1
        if belongs and stretch[0] - before[1] == 1:
            columns[-1] = both
        else:
            columns.append(stretch)
    return columns if all(map(title, columns[1:])) else None


def _require_no_gaps(rows: Rows) -> None:
    """In a short row nothing shows which cell is missing, unless the last column is for remarks."""
    width = len(rows.titles)
    needed = width - ("remark" in meanings(rows.titles[-1]))
    if any(len(cells) == width and NUMERIC.match(cells[-1]) for cells in rows.cells):
        needed = width
    for number, cells in zip(rows.numbers, rows.cells, strict=True):
        if len(cells) < needed:
            raise InputError(
                f"row {number} has {counted(len(cells), 'cell')} under {width} titles, and nothing "
                "shows which is empty; write - for it, and put a title with a blank in quotes"
            )
