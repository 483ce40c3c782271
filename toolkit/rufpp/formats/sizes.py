"""A bare list of sizes, which is bin packing."""

import re
from itertools import islice

from rufpp.core import limits
from rufpp.core.errors import InputError
from rufpp.core.instance import Instance
from rufpp.core.numbers import NumberLike, exact
from rufpp.formats.finding.lines import is_comment
from rufpp.formats.flow_table import instance_from_grid
from rufpp.formats.grid import Column, Grid
from rufpp.formats.options import Options
from rufpp.formats.text import lines


def is_one_line_of_sizes(text: str, capacity: NumberLike) -> bool:
    """Whether the text is one line of numbers. One that could be a flow is refused."""
    content = list(islice((x for x in lines(text) if x.strip() and not is_comment(x)), 2))
    if len(content) > 1 or not content or not _is_list(content[0]):
        return False
    if content[0].strip() != text.strip():
        return False
    first = _words(content[0][:1000])
    if len(first) == 2 and re.search(r"\d,\d", content[0]):
        raise InputError("it could be one size with a decimal comma, or two; write one to a line")
    try:
        numbers = [exact(word) for word in first[:5]]
    except InputError:
        return True  # the reader names the fault
    if 1 < len(numbers) < 5 and (0 in numbers or (len(numbers) == 3 and numbers[0] < numbers[1])):
        raise InputError(
            "its one line could be a list of sizes or a flow; give --format sizes, "
            "or --columns source=N,sink=N,size=N with the numbers of those columns"
        )
    if numbers[:2] == [len(_words(content[0])) - 2, exact(capacity)]:
        raise InputError(
            "it may begin with a count and a capacity; if so, write one number to a line, "
            "and if every number is a size, give --format sizes"
        )
    return True


def _is_list(line: str) -> bool:
    return not re.search(r"[^-+0-9.eE/,;\s]", line) and bool(re.search(r"\d", line))


def _words(line: str) -> list[str]:
    """Where blanks or semicolons separate, a comma between digits is part of a number."""
    separators = r"(?:[;\s]|,(?!\d))+" if re.search(r"[\d,;][;\s]+\S", line) else r"[,;\s]+"
    return [word for word in re.split(separators, line) if word]


def read_sizes(text: str, options: Options) -> Instance:
    content = [
        (n, x) for n, x in enumerate(lines(text), start=1) if x.strip() and not is_comment(x)
    ]
    limits.require(sum(map(text.count, ", ;\t")), limits.VALUES, "cells")
    one_to_a_line = len(content) > 1 and all(
        re.fullmatch(r"\s*\d+(,\d+)?\s*", x) for _, x in content
    )
    found = [(n, w) for n, x in content for w in ([x.strip()] if one_to_a_line else _words(x))]
    rows, cells = [row for row, _ in found], [cell for _, cell in found]
    grid = Grid([Column("", 1, cells, rows)], rows, None, point_is_usual=True)
    return instance_from_grid(grid, options)
