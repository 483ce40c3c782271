"""The ways in which a program can be wrong."""

from rufpp_contracts.enforce import Finding, Witness, title
from rufpp_contracts.flows import Flow
from rufpp_contracts.intervals import Interval
from rufpp_contracts.rectangles import Rectangle

# After one of these, the conversation cannot go on.
BREAKDOWNS = ("crash", "timeout", "malformed-reply", "stray-output")

_BULKY_FACTS = ("path", "of", "intervals")  # these repeat the input, which a report shows anyway


class Fault(Exception):
    """A stable `code`, a sentence for people and, for a single step, the claim that broke."""

    def __init__(self, code: str, message: str, claim: str | None = None) -> None:
        self.code, self.claim = code, claim
        self.message = message if claim is None else f"{title(claim)}: {message}"
        super().__init__(self.message)


class GaveUp(Exception):
    """The program declines the case. That is no fault, and the conversation goes on."""


def demand(finding: Finding, code: str, claim: str) -> None:
    """Raise a `Fault` unless one of the contracts' predicates holds."""
    if finding is not True:
        facts = {
            name: _worded(value)
            for name, value in finding.facts.items()
            if name not in _BULKY_FACTS
        }
        raise Fault(code, str(Witness(finding.complaint, **facts)), claim)


def _worded(value: object) -> str:
    match value:
        case Flow():
            return str(value.number)
        case Interval(left, right):
            return f"({left}, {right}]"
        case Rectangle():
            return f"{_worded(value.across)} × {_worded(value.upward)}"
        case list() | tuple():
            return " and ".join(map(_worded, value))
    return str(value)
