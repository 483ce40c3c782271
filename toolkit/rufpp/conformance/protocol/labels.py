"""The names that a program gives to its rounds or colours."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import pairwise
from numbers import Real

from rufpp.conformance.protocol.faults import Fault
from rufpp.conformance.protocol.wire import as_text, malformed
from rufpp.core.errors import InputError, shown
from rufpp.core.numbers import exact, to_json

WHOLE_WITHIN = 1e-4  # MIP solvers take a value this close to a whole number for that number
EQUAL_WITHIN = 1e-12  # relative; a few roundings of a float


def labels_of(values: Sequence[object]) -> list[Hashable]:
    """Unlike a plan that people wrote, a reply is taken at its word: only null is no round."""
    labels = [label(value) for value in values]
    if not set(map(type, values)) <= {int}:
        _refuse_noise(values)
    return labels


def label(value: object) -> Hashable:
    """A number, a string, or an array such as [level, shade]. 1 and 1.0 are one label."""
    if isinstance(value, list):
        return as_text([label(part) if _is_number(part) else part for part in value])
    with suppress(InputError):
        if _is_number(value):
            return to_json(exact(value))
        if isinstance(value, Hashable) and not isinstance(value, bool):
            return value
    raise malformed("a number or a string as a label", value)


def _is_number(value: object) -> bool:
    return isinstance(value, int | Real | Decimal) and not isinstance(value, bool)


def _refuse_noise(labels: Sequence[object]) -> None:
    """Were 1 and 0.9999999999999 two rounds, the overload of the one round would pass unseen."""
    written = dict(_numbers(labels))
    for low, high in pairwise(sorted(written)):
        near_whole = max(abs(low - round(high)), abs(high - round(high))) <= WHOLE_WITHIN
        if near_whole or (high - low <= EQUAL_WITHIN * abs(high) and (low % 1 or high % 1)):
            raise Fault(
                "malformed-reply",
                f"the labels {shown(written[low])} and {shown(written[high])} differ only by "
                "floating-point rounding, yet would be two rounds; round them to whole numbers",
            )


def _numbers(labels: Sequence[object]) -> Iterator[tuple[float, object]]:
    """Each label or part of one that reads as a number: its value, and how it was written."""
    for each in labels:
        for part in each if isinstance(each, list) else [each]:
            if isinstance(part, Real | Decimal) or (isinstance(part, str) and "." in part):
                with suppress(ValueError, OverflowError):
                    if abs(number := float(part)) < 2**53:
                        yield number, part
