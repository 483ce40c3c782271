"""Running the ledger's engines on a statement of the user's own."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from rufpp.core.errors import InputError
from rufpp.core.instance import Instance
from rufpp.core.numbers import NumberLike, exact
from rufpp.verifying.document import evidence_json
from rufpp.verifying.wording import evidence_text
from rufpp_contracts.flows import Flow, Number, Path
from rufpp_contracts.hypotheses import all_large, all_small
from rufpp_proofs import strategies
from rufpp_proofs.cases import Case
from rufpp_proofs.engines.concolic import Concolic
from rufpp_proofs.engines.exhaustive import Exploration
from rufpp_proofs.engines.search import Search
from rufpp_proofs.engines.symbolic import Symbol
from rufpp_proofs.evidence import Evidence, Outcome, merged
from rufpp_proofs.scopes import Instances
from rufpp_proofs.statements import assume

Conjecture = Callable[[Path, list[Flow]], object]
SEARCHED_FLOWS = 24


@dataclass(frozen=True)
class Examination:
    """What Z3, CrossHair and Hypothesis made of a conjecture. Print it for their reports."""

    _evidence: tuple[Evidence, ...]

    @property
    def status(self) -> str:
        """`violated`; else `exhaustive`, within the scope, or `searched`, or `undecided`."""
        outcomes = {each.outcome for each in self._evidence}
        ranked = Outcome.VIOLATED, Outcome.EXHAUSTIVE, Outcome.SEARCHED
        return str(next((each for each in ranked if each in outcomes), Outcome.UNDECIDED))

    @property
    def counterexample(self) -> Instance | None:
        found = (each.counterexample for each in self._evidence)
        return next((Instance(*case) for case in found if isinstance(case, Case)), None)

    def __str__(self) -> str:
        return "\n".join(evidence_text(evidence_json(each)) for each in self._evidence)


def examine(
    conjecture: Conjecture,
    *,
    given: Conjecture = lambda path, flows: True,
    flows: int = 3,
    edges: int = 2,
    classes: int = 2,
    above: NumberLike = 0,
    up_to: NumberLike = 1,
    crosshair_seconds: int = 10,
) -> Examination:
    """Try to break `conjecture(path, flows)` where `given(path, flows)` holds.

    Sizes lie in (above·b, up_to·b]. Z3 and CrossHair take so many flows, edges and classes;
    Hypothesis goes further. The conjecture fails by returning `False` or a `Witness`, or raising.
    """
    least, most = Fraction(exact(above)), Fraction(exact(up_to))
    if not 0 <= least < most <= 1:
        raise InputError(f"sizes need 0 ≤ above < up_to ≤ 1, not {least} and {most}")
    if min(flows, edges, classes, crosshair_seconds) < 1:
        raise InputError("flows, edges, classes and crosshair_seconds must each be at least 1")

    def statement(case: Case) -> object:
        path, members = case.path, case.numbered
        assume(all_large(path, members, least) and all_small(path, members, most))
        assume(given(path, members))
        result = conjecture(path, members)
        if isinstance(result, Symbol | Number) and not isinstance(result, bool):
            raise TypeError("the conjecture returns a number, which is neither true nor false")
        return result

    name, scope = (
        getattr(conjecture, "__name__", "conjecture"),
        Instances(flows, edges, classes, least, most),
    )
    inputs = strategies.cases(least, most, SEARCHED_FLOWS)
    inputs |= strategies.crowds(least, most, classes, SEARCHED_FLOWS)
    checks = (
        Exploration(name, "", statement, scope),
        Concolic(name, "", statement, scope, crosshair_seconds),
        Search(name, "", statement, inputs, f"up to {SEARCHED_FLOWS} flows, aimed at borders"),
    )
    return Examination(tuple(merged(check.run("quick", 0)) for check in checks))
