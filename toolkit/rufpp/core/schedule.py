"""A schedule, with what is known about how good it is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from rufpp.core.instance import Instance


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """`assignment[i]` is the round of the i-th flow, counted from 0 with no gaps."""

    instance: Instance = field(repr=False)
    algorithm: str
    assignment: tuple[int, ...]
    lower_bound: int
    lower_bound_reason: str = field(repr=False)
    # Further members of the JSON document, such as the guarantee or the certificate.
    details: Mapping[str, Any] = field(default_factory=dict, repr=False)

    @property
    def rounds(self) -> int:
        return max(self.assignment, default=-1) + 1

    @property
    def optimal(self) -> bool:
        """True only when the rounds meet a proved lower bound."""
        return self.rounds == self.lower_bound

    def to_json(self) -> dict[str, Any]:
        """The schedule as a `rufpp-schedule/1` document."""
        return {
            "format": "rufpp-schedule/1",
            "algorithm": self.algorithm,
            "rounds": self.rounds,
            "assignment": list(self.assignment),
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "lower_bound_reason": self.lower_bound_reason,
            **self.details,
        }

    def _repr_svg_(self) -> str:
        from rufpp import draw

        return str(draw(self))
