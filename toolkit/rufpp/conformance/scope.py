"""What a program says that it can handle. Nothing outside this is generated, or shrunk to."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from rufpp.conformance.tasks import items_of
from rufpp.conformance.wire import Input
from rufpp.errors import InputError, shown
from rufpp_contracts.flows import Number
from rufpp_proofs.cases import Case

LARGEST = 2**53 - 1


@dataclass(frozen=True, kw_only=True)
class Scope:
    uniform: bool = False  # all edges have one capacity
    capacity: int | None = None  # and it is always this one
    unit_sizes: bool = False
    fractions: bool = False
    max_flows: int = 400
    max_edges: int = 1000
    max_number: int = LARGEST

    def __post_init__(self) -> None:
        for name in "max_flows", "max_edges", "max_number":
            require_whole(name, getattr(self, name), 1, LARGEST)
        if self.capacity is not None:
            require_whole("capacity", self.capacity, 1, self.max_number)

    @property
    def is_flat(self) -> bool:
        return self.uniform or self.capacity is not None

    def admits(self, given: Input) -> bool:
        numbers = magnitudes(given)
        if len(items_of(given)) > self.max_flows or max(numbers, default=0) > self.max_number:
            return False
        if not (self.fractions or all(number.denominator == 1 for number in numbers)):
            return False
        return not isinstance(given, Case) or (
            1 <= len(given.capacities) <= self.max_edges
            and (
                not self.is_flat or set(given.capacities) == {self.capacity or given.capacities[0]}
            )
            and (not self.unit_sizes or all(size == 1 for _, _, size in given.flows))
        )

    def adapted(self, case: Input) -> Input:
        """The input, changed as little as the scope requires. `admits` has the last word."""
        if not isinstance(case, Case):
            return case
        capacities, flows = case
        if not self.fractions:
            capacities, flows = scaled(case, lcm(*(n.denominator for n in magnitudes(case))))
        if self.is_flat:
            least = min(capacity for capacity in capacities if capacity > 0)
            level = self.capacity or least
            capacities = [level] * len(capacities)
            ratio = Fraction(level, least)
            flows = [(s, t, size if ratio == 1 else int(size * ratio)) for s, t, size in flows]
            flows = [(s, t, min(size or 1, level)) for s, t, size in flows]
        if self.unit_sizes:
            flows = [(source, sink, 1) for source, sink, _ in flows]
        return Case(capacities, flows[: self.max_flows])


def require_whole(name: str, value: object, least: int, most: int) -> None:
    if type(value) is not int or not least <= value <= most:
        name = name.replace("_", "-")
        raise InputError(
            f"{name} must be a whole number from {least} to {most}, not {shown(value)}"
        )


def magnitudes(given: Input) -> list[Number]:
    """Capacities and sizes, or heights and coordinates."""
    if isinstance(given, Case):
        return [*given.capacities, *(size for _, _, size in given.flows)]
    return [*given.lines, *(side for rectangle in given.rectangles for side in rectangle)]


def plain(number: Number) -> Number:
    return number.numerator if number.denominator == 1 else number


def scaled(case: Case, factor: Number) -> Case:
    return Case(
        [plain(capacity * factor) for capacity in case.capacities],
        [(source, sink, plain(size * factor)) for source, sink, size in case.flows],
    )
