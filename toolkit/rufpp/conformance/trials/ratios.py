"""How many rounds a valid schedule took, against the optimum and against `--bound`."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from rufpp.conformance.protocol.faults import Fault
from rufpp.conformance.protocol.wire import Message
from rufpp.core.errors import InputError, counted, shown
from rufpp.core.instance import Instance
from rufpp.core.numbers import NumberLike, exact, readable, to_json
from rufpp.optimising import optimum
from rufpp.solving import solve
from rufpp_contracts.flows import Number
from rufpp_proofs.cases import Case

Bound = Literal["paper"] | Number | None

TINY = 12  # flows; the optimum of such a case is always sought
TINY_SEARCH_TIME = 2.0  # seconds, which leave room for importing a solver
SEARCH_TIME = 0.25  # seconds, for a larger case whose verdict turns on its optimum


def bound_from(value: NumberLike | None) -> Bound:
    if value is None:
        return None
    if value == "paper":
        return "paper"
    try:
        if (ratio := exact(value)) >= 1:
            return ratio
    except InputError:
        pass
    raise InputError(f'the bound must be "paper" or a ratio of at least 1, not {shown(value)}')


class TooManyRounds(Fault):
    """A ratio is only ever refuted by a shorter schedule, which goes into the report."""

    def __init__(self, message: str, better: list[int]) -> None:
        super().__init__("over-bound", message)
        self.better = better


class Measured(NamedTuple):
    ratio: Fraction | None  # to the optimum, where that is known
    undecided: bool  # the optimum is not known well enough to say whether the bound holds


def measure(task: str, case: Case, rounds: int, bound: Bound, known: list[int] | None) -> Measured:
    """Raises a `Fault` if the rounds are surely more than the bound allows."""
    instance = Instance(*case)
    if bound == "paper":
        _hold_to_guarantee(task, instance, rounds)
    lower, best = _bracket(instance, known, 0)
    upper = len(set(best))
    ratio = None if isinstance(bound, str) else bound
    in_doubt = ratio is not None and ratio * lower < rounds <= ratio * upper
    is_tiny = len(case.flows) <= TINY
    if lower < min(upper, rounds) and (in_doubt or is_tiny):
        lower, best = _bracket(instance, best, TINY_SEARCH_TIME if is_tiny else SEARCH_TIME)
        upper = len(set(best))
    if ratio is not None and rounds > ratio * upper:
        optimal = "the optimum of" if lower == upper else "a schedule of"
        raise TooManyRounds(
            f"{counted(rounds, 'round')} are more than {readable(ratio)} times {optimal} {upper}",
            best,
        )
    return Measured(
        Fraction(rounds, lower) if 0 < lower == min(upper, rounds) else None,
        undecided=ratio is not None and rounds > ratio * lower,
    )


def _bracket(instance: Instance, known: list[int] | None, seconds: float) -> tuple[int, list[int]]:
    """A proved lower bound, and the shortest schedule in hand."""
    found = optimum(instance, seconds)
    shorter = known is not None and len(set(known)) < found.rounds
    return found.lower_bound, known if known and shorter else list(found.assignment)


def _hold_to_guarantee(algorithm: str, instance: Instance, rounds: int) -> None:
    guarantee = solve(instance, algorithm, contracts="off").details["guarantee"]
    if rounds > guarantee["rounds"]:
        terms = " + ".join(
            f"{term['formula']} with "
            + ", ".join(f"{name} = {value}" for name, value in term["values"].items())
            for term in guarantee["terms"]
            if term["rounds"]
        )
        message = f"{rounds} rounds are more than the guarantee of {guarantee['rounds']}: {terms}"
        raise Fault("over-bound", message, "theorem-24")


@dataclass
class Ratios:
    """Rounds over optimum, on the cases whose optimum is proved."""

    seen: list[tuple[Fraction, str]] = field(default_factory=list)
    undecided: int = 0

    def add(self, name: str, measured: Measured) -> None:
        self.undecided += measured.undecided
        if measured.ratio is not None:
            self.seen.append((measured.ratio, name))

    def to_json(self) -> Message | None:
        if not self.seen:
            return None
        worst, name = max(self.seen, key=lambda each: each[0])
        mean = sum(ratio for ratio, _ in self.seen) / Fraction(len(self.seen))
        return {
            "cases": len(self.seen),
            "optimal": sum(ratio == 1 for ratio, _ in self.seen),
            "mean": round(float(mean), 3),
            "worst": to_json(worst),
            "worst_case": name,
        }
