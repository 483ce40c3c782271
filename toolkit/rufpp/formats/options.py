"""What the user has said about how to read a file, and what we have to say back."""

from dataclasses import dataclass, field
from typing import Literal

from rufpp.core.files import FilePath
from rufpp.core.numbers import NumberLike

Ends = Literal["exclusive", "inclusive"]
DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day-first", "month-first"]


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of `load`. `None` leaves a matter to the file."""

    capacity: NumberLike | None = None
    capacities: FilePath | None = None
    problem: str | None = None
    ends: Ends | None = None
    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    columns: dict[str, str] | None = None
    encoding: str | None = None
    # Readers add a sentence here for each choice of theirs that the user should know of.
    notes: list[str] = field(default_factory=list)
