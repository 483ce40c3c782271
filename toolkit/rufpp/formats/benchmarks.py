"""The formats of the public benchmarks: numbers between blanks, under a count and a capacity."""

import re
from collections.abc import Iterator
from itertools import islice
from operator import le
from typing import NamedTuple

from rufpp.core import limits
from rufpp.core.errors import InputError, counted, listed, quoted, shown, within
from rufpp.core.instance import Instance
from rufpp.core.numbers import distance, exact, readable, whole
from rufpp.formats.options import Options
from rufpp.formats.text import lines
from rufpp.formats.timeline import Spans, as_it_is, finest_step, from_rows, on_timeline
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


def recognise(text: str, options: Options) -> str | None:
    """The format whose layout the text has, if any."""
    first = [line.words for line in islice(_lines(text), 4)]
    # How many numbers each line has. A line with anything else in it counts as none.
    match [len(words) if all(map(_NUMBER_LIKE.fullmatch, words)) else 0 for words in first]:
        case [1, 0 | 1, 3, *_]:
            return "orlib"
        case [1, dimensions, 1, row] if first[0] == [str(dimensions)] and row == dimensions + 1:
            return "vbp"
        case [1, 1] | [1, 1, 1, *_]:
            return "bpp" if options.capacity is None else _bpp_or_sizes(text, options)
        case [2, 1, *_]:
            return "bpp"
        case [1, 1, 2, *_]:
            return "csp"
        case [1, 1, 4, *_]:
            return _unless_ambiguous("tkp", text)
        case [1, 1, _, *_]:  # a faulty first row, which the reader will name
            if len(first[2]) == 1 and options.capacity is not None:
                return "sizes"
            return {1: "bpp", 2: "csp"}.get(len(first[2]), "tkp")
        case [4, *_] if not "".join(first[0][2:]).strip("0."):
            return "tbpp"
        case [2, 2, *_]:
            raise InputError(
                "its rows of two numbers could be `size count` or something else, such as "
                "`start end`; if it is cutting stock under a count and a capacity, give --format "
                "csp, or else give each column's number, as in --columns size=1,count=2"
            )
        case [2, *_]:
            return _unless_ambiguous("tbpp", text)
    return None


def _bpp_or_sizes(text: str, options: Options) -> str:
    """Under --capacity, the first two numbers may be a count and a capacity, or two more sizes."""
    first, second = (line.words[0] for line in islice(_lines(text), 2))
    if (first, second) == (str(len(text.split()) - 2), str(options.capacity)):  # for speed
        return "bpp"
    words = [line.words[0] for line in _lines(text)]
    try:
        count, capacity, *sizes = map(exact, words)
    except InputError:
        return "sizes"  # whose reader knows more spellings
    holds_them = capacity >= max(sizes, default=0)
    if count == len(sizes) and (holds_them or capacity == exact(options.capacity)):
        if capacity != exact(options.capacity) and max(count, capacity) <= exact(options.capacity):
            options.notes.append(
                "the first two numbers were read as a count and a capacity; "
                "if they are sizes too, give --format sizes"
            )
        return "bpp"
    is_near = len(sizes) >= 10 and 10 * distance(count, len(sizes)) <= len(sizes)
    if isinstance(count, int) and holds_them and (is_near or capacity == exact(options.capacity)):
        cause = _miscounted(next(_lines(text)), count, len(sizes), "row")
        raise InputError(f"{cause}; if every number is a size, give --format sizes")
    return "sizes"


def has_padded_header(text: str) -> bool:
    """Whether it begins `n capacity 0 0`, and n rows follow."""
    words = next(_lines(text), Line(1, [])).words
    return words[2:] == ["0", "0"] and words[0] == str(sum(1 for _ in _lines(text)) - 1)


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
        raise InputError(_miscounted(header, promised, found, noun))


def _miscounted(header: Line, promised: int, found: int, noun: str) -> str:
    follow = "1 follows" if found == 1 else f"{found:,} follow"
    return f"row {header.row} announces {counted(promised, noun)}, but {follow}"


def _capacity(own: Number, options: Options) -> Number:
    if options.capacity is None:
        return own
    if (given := exact(options.capacity)) != own:
        options.notes.append(f"--capacity replaces the file's own, {shown(readable(own))}")
    return given


def _temporal(spans: Spans, capacity: Number, options: Options) -> Instance:
    spans.require_forward(as_it_is)
    if options.ends == "inclusive":
        spans = spans.reaching(finest_step([*spans.starts, *spans.ends]))
    return on_timeline(spans, _capacity(capacity, options), as_it_is, options.notes)


def _by_column(rows: list[tuple[int, list[Number]]]) -> tuple[list[int], list[list[Number]]]:
    return [row for row, _ in rows], [[numbers[i] for _, numbers in rows] for i in range(4)]


def _one_edge(sizes: list[tuple[int, Number]], capacity: Number, options: Options) -> Instance:
    flows = [(0, 1, size) for _, size in sizes]
    return from_rows(
        [_capacity(capacity, options)], flows, [row for row, _ in sizes], options.notes
    )


def read_temporal_bin_packing(text: str, options: Options) -> Instance:
    capacity, rows = _table(text, "tbpp")
    numbers, (names, starts, ends, sizes) = _by_column(rows)
    ids = [name if isinstance(name, int) else readable(name) for name in names]
    return _temporal(Spans(numbers, starts, ends, sizes, ids), capacity, options)


def read_temporal_knapsack(text: str, options: Options) -> Instance:
    capacity, rows = _table(text, "tkp")
    if options.ends is None:
        options.notes.append(
            "temporal knapsack: profits are ignored, and ends were read as exclusive; "
            "sources disagree on that, and --ends inclusive gives the other reading"
        )
    numbers, (_, sizes, starts, ends) = _by_column(rows)
    return _temporal(Spans(numbers, starts, ends, sizes, [None] * len(rows)), capacity, options)


def read_bin_packing(text: str, options: Options) -> Instance:
    try:
        capacity, rows = _table(text, "bpp")
    except InputError as error:
        if options.format or options.capacity is not None or "announces" not in str(error):
            raise
        raise InputError(f"{error}; a bare list of sizes needs --capacity N") from None
    return _one_edge([(row, size) for row, [size] in rows], capacity, options)


def read_cutting_stock(text: str, options: Options) -> Instance:
    return _counted_sizes(*_table(text, "csp"), options)


def read_vector_packing(text: str, options: Options) -> Instance:
    """VPSolver's `.vbp`, whose first line is the number of dimensions."""
    first = next(_lines(text), Line(1, []))
    if first.numbers("dimensions") != [1]:
        raise InputError(
            f"it packs vectors of {first.words[0]} dimensions, and a flow has one size"
        )
    _, limit, kinds = [*islice(_lines(text), 3), Line(first.row, []), Line(first.row, [])][:3]
    [capacity], _ = limit.numbers("capacity"), kinds.numbers("kinds")
    rows = [(line.row, line.numbers(*COLUMNS["csp"])) for line in islice(_lines(text), 3, None)]
    _require_count(kinds, kinds.count(), len(rows), "row")
    return _counted_sizes(capacity, rows, options)


def _counted_sizes(
    capacity: Number, rows: list[tuple[int, list[Number]]], options: Options
) -> Instance:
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
