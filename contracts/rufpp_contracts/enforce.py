"""Attaching predicates to procedures, at a level chosen at run time.

`requires` and `ensures` are icontract's decorators with three additions: each names its claim, has
a level, and ignores `python -O`. Their conditions call named predicates, which answer `True` or a
`Witness`.
"""

import importlib
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, wraps
from typing import Any, Literal, NamedTuple, TypeVar, cast, get_args

Level = Literal["off", "on", "full"]
LEVELS: tuple[Level, ...] = get_args(Level)


class Witness:
    """Why a predicate does not hold. It is false, so that `and` finds the first of several."""

    def __init__(self, complaint: str, **facts: object) -> None:
        self.complaint = complaint
        self.facts = facts

    def __bool__(self) -> Literal[False]:
        return False

    def __str__(self) -> str:
        facts = ", ".join(f"{name} = {value}" for name, value in self.facts.items())
        return f"{self.complaint} ({facts})" if facts else self.complaint


Finding = Literal[True] | Witness
Kind = Literal["precondition", "postcondition", "loop invariant"]


class ContractViolation(AssertionError):
    """A step broke a claim of the paper or, for a precondition, was used outside its hypotheses."""

    def __init__(self, claim: str, kind: Kind, procedure: str, witness: Witness) -> None:
        super().__init__(claim, kind, procedure, witness)
        self.claim, self.kind, self.procedure, self.witness = claim, kind, procedure, witness

    def __str__(self) -> str:
        return f"{title(self.claim)}, {self.kind} of {self.procedure}: {self.witness}"


def title(claim: str) -> str:
    """`lemma-9` as the paper writes it."""
    return claim.replace("-", " ").capitalize()


_level: ContextVar[Level] = ContextVar("level", default="on")
_tally: ContextVar[Counter[str] | None] = ContextVar("tally", default=None)


@contextmanager
def checking(level: Level) -> Iterator[Counter[str]]:
    """Check contracts at this level. Yields the number of checks made so far, by claim."""
    _keep_icontract_armed()
    tally: Counter[str] = Counter()
    outer_level, outer_tally = _level.set(level), _tally.set(tally)
    try:
        yield tally
    finally:
        _level.reset(outer_level)
        _tally.reset(outer_tally)


def _keep_icontract_armed() -> None:
    """Importing CrossHair silently swaps icontract's checks for its own no-ops. Swap them back."""
    checkers = sys.modules.get("icontract._checkers")
    if checkers and checkers._assert_postconditions.__module__ != checkers.__name__:
        importlib.reload(checkers)


def _count(claim: str) -> None:
    if (tally := _tally.get()) is not None:
        tally[claim] += 1


class Clause(NamedTuple):
    kind: Kind
    claim: str
    condition: Callable[..., Finding]
    level: Level


Procedure = TypeVar("Procedure", bound=Callable[..., Any])


def requires(
    claim: str, condition: Callable[..., Finding], level: Level = "on"
) -> Callable[[Procedure], Procedure]:
    """A hypothesis of the claim. The condition takes, by name, any of the procedure's arguments."""
    return lambda procedure: _attach(Clause("precondition", claim, condition, level), procedure)


def ensures(
    claim: str, condition: Callable[..., Finding], level: Level = "on"
) -> Callable[[Procedure], Procedure]:
    """A conclusion of the claim. The condition may also take the `result`."""
    return lambda procedure: _attach(Clause("postcondition", claim, condition, level), procedure)


def loop_invariant(claim: str, procedure: str, condition: Callable[..., Finding], *of: Any) -> None:
    """At the level `full`, check `condition(*of)` here and now."""
    if _level.get() == "full":
        _count(claim)
        if (finding := condition(*of)) is not True:
            raise ContractViolation(claim, "loop invariant", procedure, finding)


def clauses_of(procedure: Callable[..., Any]) -> tuple[Clause, ...]:
    """A procedure's contract, in the order written."""
    return getattr(procedure, "clauses", ())


def _attach(clause: Clause, procedure: Procedure) -> Procedure:
    bare = getattr(procedure, "__wrapped__", procedure)
    clauses = (clause, *clauses_of(procedure))

    @cache
    def at(level: Level) -> Callable[..., Any]:
        checked = bare
        for each in clauses:
            if LEVELS.index(each.level) <= LEVELS.index(level):
                checked = _with_icontract(each, checked)
        return checked

    @wraps(bare)
    def dispatch(*args: Any, **kwargs: Any) -> Any:
        return at(_level.get())(*args, **kwargs)

    vars(dispatch)["clauses"] = clauses
    return cast(Procedure, dispatch)


def _with_icontract(clause: Clause, procedure: Procedure) -> Procedure:
    import icontract  # slow to import, and the level `off` never needs it

    # `wraps` lends both functions the condition's signature, from which icontract picks arguments.
    @wraps(clause.condition)
    def holds(**arguments: Any) -> bool:
        _count(clause.claim)
        return clause.condition(**arguments) is True

    @wraps(clause.condition)
    def violation(**arguments: Any) -> ContractViolation:
        witness = cast(Witness, clause.condition(**arguments))
        return ContractViolation(clause.claim, clause.kind, procedure.__qualname__, witness)

    decorator = icontract.require if clause.kind == "precondition" else icontract.ensure
    return decorator(holds, error=violation, enabled=True)(procedure)
