"""Running the checks, and drawing each claim's status from what they report."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import CancelledError, Executor, Future, as_completed
from enum import StrEnum
from typing import NamedTuple

from rufpp_proofs.claim import Claim
from rufpp_proofs.claims import CLAIMS
from rufpp_proofs.engines.errata import Erratum
from rufpp_proofs.evidence import Check, Depth, Evidence, Outcome, merged
from rufpp_proofs.kernel import Ruling
from rufpp_proofs.shards import NO_ENGINE, fingerprint, run_shard, unfinished


class Status(StrEnum):
    """From the weakest up."""

    VIOLATED = "violated"
    UNDECIDED = "undecided"
    CITED = "cited"
    SEARCHED = "searched"
    EXHAUSTIVE = "exhaustive"
    PROVED = "proved"


def weakest(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=list(Status).index)


class Entry(NamedTuple):
    claim: Claim
    status: Status  # of the statement that the reference relies on
    evidence: list[Evidence]
    in_coq: Outcome | None = None  # what the kernel said in this run, if it was asked

    @property
    def rests_on(self) -> str | None:
        if self.status is not Status.PROVED:
            return None
        return "kernel" if self.in_coq is Outcome.PROVED else "solver-steps"

    @property
    def errata(self) -> list[tuple[Erratum, Evidence]]:
        """Each printed variant that this run refuted."""
        checks = {check.name: check for check in self.claim.checks}
        return [
            (check, each)
            for each in self.evidence
            if isinstance(check := checks[each.check], Erratum) and each.outcome is Outcome.REFUTED
        ]

    @property
    def refutation(self) -> Evidence | None:
        """Of the claim in the paper's own wording."""
        return next((each for erratum, each in self.errata if erratum.refutes_claim), None)

    @property
    def printed(self) -> str:
        if self.refutation is not None:
            return "refuted"
        expected = {check for check in self.claim.checks if isinstance(check, Erratum)}
        return "stands" if expected == {erratum for erratum, _ in self.errata} else "undecided"


def status_of(
    claim: Claim,
    evidence: Sequence[Evidence],
    beneath: Iterable[Status],
    in_coq: Outcome | None = None,
) -> Status:
    """The best that the evidence gives, unless a check failed or the claim rests on less."""
    outcomes = {each.outcome for each in evidence} | ({in_coq} if in_coq else set())
    if Outcome.VIOLATED in outcomes:
        own = Status.VIOLATED
    elif not all(outcome.passes for outcome in outcomes):
        own = Status.UNDECIDED
    elif claim.cited and in_coq is None:
        own = Status.CITED
    elif Outcome.PROVED in outcomes:
        own = Status.PROVED
    elif outcomes & {Outcome.EXHAUSTIVE, Outcome.CONFIRMED}:
        own = Status.EXHAUSTIVE
    else:
        own = Status.SEARCHED if Outcome.SEARCHED in outcomes else Status.UNDECIDED
    return weakest([own, *beneath])


def with_dependencies(ids: Iterable[str]) -> list[Claim]:
    needed = set(ids)
    for claim in reversed(CLAIMS.values()):
        if claim.id in needed:
            needed.update(claim.depends_on)
    return [claim for claim in CLAIMS.values() if claim.id in needed]


def checks_of(claims: Iterable[Claim], depth: Depth) -> list[Check]:
    """Each check once, though several claims may share it."""
    checks = (check for claim in claims for check in claim.checks)
    return list(dict.fromkeys(check for check in checks if depth == "deep" or not check.deep))


def gather(
    checks: Sequence[Check],
    depth: Depth,
    executor: Executor,
    report: Callable[[int, int], None] = lambda done, total: None,
) -> dict[str, list[Evidence]]:
    """Each check's evidence, by its name."""
    longest_first = sorted(checks, key=lambda check: (not check.deep, -check.shards))
    futures = {
        _submit(executor, check.name, depth, shard): check.name
        for check in longest_first
        for shard in range(check.shards)
    }
    for done, _ in enumerate(as_completed(futures), 1):
        report(done, len(futures))
    shards: dict[str, list[Evidence]] = defaultdict(list)
    for future, name in futures.items():
        # A worker may have died. Dask cancels the shards if it loses its scheduler.
        lost = CancelledError("the shard was lost") if future.cancelled() else future.exception()
        shards[name] += [unfinished(name, lost)] if lost else future.result()
    return {name: _by_engine(parts) for name, parts in shards.items()}


def _submit(executor: Executor, name: str, depth: Depth, shard: int) -> Future[list[Evidence]]:
    try:
        return executor.submit(run_shard, fingerprint(), name, depth, shard)
    except Exception as error:  # the workers are gone already
        refused: Future[list[Evidence]] = Future()
        refused.set_exception(error)
        return refused


def _by_engine(parts: Sequence[Evidence]) -> list[Evidence]:
    """A shard that did not finish counts against each engine: a part is never the whole."""
    engines = dict.fromkeys(part.engine for part in parts if part.engine != NO_ENGINE)
    return [
        merged([part for part in parts if part.engine in (engine, NO_ENGINE)])
        for engine in engines or [NO_ENGINE]
    ]


def _in_coq(claim: Claim, ruling: Ruling) -> Outcome:
    names = {each.name for each in claim.theorems}
    return Outcome.PROVED if names and names <= ruling.theorems else Outcome.UNDECIDED


def entries(
    claims: Sequence[Claim], found: Mapping[str, list[Evidence]], ruling: Ruling | None = None
) -> dict[str, Entry]:
    ledger: dict[str, Entry] = {}
    for claim in claims:
        evidence = [each for check in claim.checks for each in found.get(check.name, [])]
        beneath = (ledger[other].status for other in claim.depends_on)
        in_coq = None if ruling is None else _in_coq(claim, ruling)
        status = status_of(claim, evidence, beneath, in_coq)
        ledger[claim.id] = Entry(claim, status, evidence, in_coq)
    return ledger
