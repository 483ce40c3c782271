"""The formats of the public benchmarks: numbers between blanks, under a count and a capacity."""

import re
from collections.abc import Iterator
from itertools import islice
from operator import le
from typing import NamedTuple

from rufpp.core import limits
from rufpp.core.errors import InputError, counted, listed, quoted, shown, within
from rufpp.core.instance import Instance
from rufpp.core.numbers import exact, readable, whole
from rufpp.formats.options import Options
from rufpp.formats.text import lines
from rufpp.formats.timeline import Axis, Span, finest_step, from_rows, on_timeline
from rufpp_contracts.flows import Number

COLUMNS = {
    "tbpp": ("id", "start", "end", "size"),
    "tkp": ("profit", "size", "start", "end"),
    "bpp": ("size",),
    "csp": ("size", "count"),
}
_NUMBER_LIKE = re.compile(r"[-+.]?\d[-+\d.eE/]*|[-+]?(?i:nan|inf|infinity)")
MOST_WORDS = 20  # a longer line is refused anyway, so the rest of it is not split


class Line(NamedTuple):
    row: int
    words: list[str]

    def numbers(self, *names: str) -> list[Number]:
        """The line as one number for each name."""
        try:
            if len(self.words) != len(names):
                raise InputError(
                    f"expected `{' '.join(names)}`, not {quoted(' '.join(self.words))}"
                )
            return [exact(word) for word in self.words]
        except InputError as error:
            raise InputError(f"row {self.row}: {error}") from None

    def count(self, word: int = 0) -> int:
        with within(f"row {self.row}"):
            if (count := whole(self.words[word])) < 0:
                raise InputError(f"the count {shown(count)} is negative")
            limits.require(count, limits.FLOWS, f"flows: the count is {shown(count)}")
        return count


def _lines(text: str) -> Iterator[Line]:
    for row, line in enumerate(lines(text), start=1):
        if (words := line.split(maxsplit=MOST_WORDS)) and not words[0].startswith("#"):
            yield Line(row, words)


def recognise(text: str) -> str | None:
    """The format whose layout the text has, if any."""
    first = [line.words for line in islice(_lines(text), 3)]
    # How many numbers each line has. A line with anything else in it counts as none.
    match [len(words) if all(map(_NUMBER_LIKE.fullmatch, words)) else 0 for words in first]:
        case [1, 0 | 1, 3]:
            return "orlib"
        case [1, 1] | [1, 1, 1] | [2, 1, *_]:
            return "bpp"
        case [1, 1, 2]:
            return "csp"
        case [1, 1, 4]:
            return _unless_ambiguous("tkp", text)
        case [1, 1, _]:  # a faulty first row, which the reader will name
            return {1: "bpp", 2: "csp"}.get(len(first[2]), "tkp")
        case [4, *_] if not "".join(first[0][2:]).strip("0."):
            return "tbpp"
        case [2, 2, *_]:
            raise InputError(
                "its rows of two numbers could be `size count` or something else, such as "
                "`profit weight`; if it is cutting stock, give --format csp"
            )
        case [2, *_]:
            return _unless_ambiguous("tbpp", text)
    return None


def _unless_ambiguous(layout: str, text: str) -> str:
    """The two temporal formats differ only in a line break, and in what the first column holds."""
    rows = [line.words for line in islice(_lines(text), 1 if layout == "tbpp" else 2, 1000)]
    try:
        first, second, third, fourth = zip(*(map(exact, row) for row in rows), strict=True)
    except ValueError:
        return layout  # whose reader will say what is wrong
    if layout == "tbpp":
        like_ids = list(first) == sorted(first) or max(first) - min(first) < len(first)
        other_fits = not like_ids and all(map(le, third, fourth))
    else:
        like_ids = first == tuple(range(len(first))) or (
            len(first) >= 10 and first == tuple(range(1, len(first) + 1))
        )
        other_fits = like_ids and all(map(le, second, third))
    if other_fits and len(rows) > 2:
        raise InputError(
            "its rows could be `id start end size` (temporal bin packing) or "
            "`profit size start end` (temporal knapsack); give --format tbpp or --format tkp"
        )
    return layout


def _table(text: str, format: str) -> tuple[Number, list[tuple[int, list[Number]]]]:
    """The capacity, and the numbers of each row. The header may take one line or two."""
    remaining = _lines(text)
    header = next(remaining, Line(1, []))
    if len(header.words) == 1:
        [capacity] = next(remaining, Line(header.row + 1, [])).numbers("capacity")
    else:
        padding = ["0", "0"] if len(header.words) == 4 else []
        capacity = header.numbers("count", "capacity", *padding)[1]
    if capacity < 0:
        raise InputError(f"the capacity {shown(readable(capacity))} is negative")
    promised = header.count()
    rows = [(line.row, line.numbers(*COLUMNS[format])) for line in remaining]
    _require_count(header, promised, len(rows), "row")
    return capacity, rows


def _require_count(header: Line, promised: int, found: int, noun: str) -> None:
    if promised != found:
        follow = "1 follows" if found == 1 else f"{found:,} follow"
        raise InputError(f"row {header.row} announces {counted(promised, noun)}, but {follow}")


def _capacity(own: Number, options: Options) -> Number:
    if options.capacity is None:
        return own
    if (given := exact(options.capacity)) != own:
        options.notes.append(f"--capacity replaces the file's own, {shown(readable(own))}")
    return given


def _temporal(spans: list[Span], capacity: Number, options: Options) -> Instance:
    ends = (time for span in spans for time in (span.start, span.end))
    axis = Axis(past_end=finest_step(ends) if options.ends == "inclusive" else 0)
    return on_timeline(spans, _capacity(capacity, options), axis, options.notes)


def _one_edge(sizes: list[tuple[int, Number]], capacity: Number, options: Options) -> Instance:
    flows = [(0, 1, size) for _, size in sizes]
    return from_rows(
        [_capacity(capacity, options)], flows, [row for row, _ in sizes], options.notes
    )


def read_temporal_bin_packing(text: str, options: Options) -> Instance:
    capacity, rows = _table(text, "tbpp")
    spans = [
        Span(row, start, end, size, name if isinstance(name, int) else readable(name))
        for row, (name, start, end, size) in rows
    ]
    return _temporal(spans, capacity, options)


def read_temporal_knapsack(text: str, options: Options) -> Instance:
    capacity, rows = _table(text, "tkp")
    if options.ends is None:
        options.notes.append(
            "temporal knapsack: profits are ignored, and ends were read as exclusive; "
            "sources disagree on that, and --ends inclusive gives the other reading"
        )
    spans = [Span(row, start, end, size) for row, (_, size, start, end) in rows]
    return _temporal(spans, capacity, options)


def read_bin_packing(text: str, options: Options) -> Instance:
    capacity, rows = _table(text, "bpp")
    return _one_edge([(row, size) for row, [size] in rows], capacity, options)


def read_cutting_stock(text: str, options: Options) -> Instance:
    capacity, rows = _table(text, "csp")
    total: Number = 0
    for row, (_, count) in rows:
        if count < 0 or not isinstance(count, int):
            raise InputError(f"row {row}: {shown(readable(count))} is not a count")
        if (total := total + count) > limits.FLOWS:
            raise InputError(f"row {row}: the counts are {limits.exceeded(limits.FLOWS, 'flows')}")
    sizes = [(row, size) for row, (size, count) in rows for _ in range(int(count))]
    return _one_edge(sizes, capacity, options)


def read_or_library(text: str, options: Options) -> Instance:
    remaining = _lines(text)
    top = next(remaining, Line(1, []))
    top.numbers("problems")
    problems: dict[str, tuple[Number, list[tuple[int, Number]]]] = {}
    for title in remaining:
        if (name := " ".join(title.words)) in problems:
            raise InputError(f"row {title.row}: a second problem is named {shown(name)}")
        header = next(remaining, Line(title.row + 1, []))
        capacity, _, _ = header.numbers("capacity", "count", "best")
        promised = header.count(word=1)
        sizes = [(line.row, line.numbers("size")[0]) for line in islice(remaining, promised)]
        _require_count(header, promised, len(sizes), "size")
        problems[name] = capacity, sizes
    _require_count(top, top.count(), len(problems), "problem")

    chosen = (
        next(iter(problems)) if options.problem is None and len(problems) == 1 else options.problem
    )
    if chosen is None or chosen not in problems:
        lacks = "" if chosen is None else f", none named {shown(chosen)}"
        raise InputError(
            f"it holds {counted(len(problems), 'problem')}{lacks}; "
            f"choose one with --problem: {listed(list(problems))}"
        )
    capacity, sizes = problems[chosen]
    return _one_edge(sizes, capacity, options)
