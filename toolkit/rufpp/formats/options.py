"""What the user has said about how to read a file, and what we have to say back."""

from dataclasses import dataclass, field
from typing import Any, Literal

from rufpp.core.numbers import NumberLike

Ends = Literal["exclusive", "inclusive"]
DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day-first", "month-first", "year-first"]
DurationUnit = Literal["ns", "us", "ms", "s", "min", "h", "d", "weeks"]


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of `load`. `None` leaves a matter to the file."""

    format: str | None = None
    capacity: NumberLike | None = None
    capacities: Any = None
    problem: str | None = None
    ends: Ends | None = None
    open_ends: bool = False
    overnight: bool = False
    duration_unit: DurationUnit | None = None
    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    columns: dict[str, str] | None = None
    encoding: str | None = None
    plan_follows: bool = False  # then `columns` may name an id column that only the plan has
    # Readers add a sentence here for each choice of theirs that the user should know of.
    notes: list[str] = field(default_factory=list)
