"""Attaching predicates to procedures, at a level chosen at run time.

`requires` and `ensures` attach a clause, which names its claim and has a level. Its condition calls
named predicates, which answer `True` or a `Witness`.

Only `checking` decides which clauses run: neither `python -O`, a thread nor an import does. That is
why no contract library is used. CrossHair disarms icontract on import, and icontract skips a call
while another thread that shares its context is in the same function.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from inspect import signature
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
    """Check contracts at this level. Yields the number of checks made so far, by claim.

    The level holds in this thread or task and in any that copies its context. Others use `on`.
    """
    if level not in LEVELS:
        raise ValueError(f"the level must be one of {', '.join(LEVELS)}, not {level!r}")
    tally: Counter[str] = Counter()
    outer_level, outer_tally = _level.set(level), _tally.set(tally)
    try:
        yield tally
    finally:
        _level.reset(outer_level)
        _tally.reset(outer_tally)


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


class _Check(NamedTuple):
    clause: Clause
    places: list[int]  # of the condition's parameters, among the arguments and then the result


def _attach(clause: Clause, procedure: Procedure) -> Procedure:
    """One wrapper checks all the clauses, so each decorator replaces that of the one below it."""
    bare = vars(procedure)["__wrapped__"] if clauses_of(procedure) else procedure
    clauses = (clause, *clauses_of(procedure))
    header = signature(bare)
    names = list(header.parameters)
    before = _checks(clauses, "precondition", names)
    after = _checks(clauses, "postcondition", [*names, "result"])
    plain = all(each.kind <= each.POSITIONAL_OR_KEYWORD for each in header.parameters.values())

    @wraps(bare)
    def checked(*args: Any, **kwargs: Any) -> Any:
        level = _level.get()
        if not (before[level] or after[level]):
            return bare(*args, **kwargs)
        values = args
        if kwargs or len(args) != len(names) or not plain:  # binding is slow, and seldom needed
            call = header.bind(*args, **kwargs)
            call.apply_defaults()
            values = (*call.arguments.values(),)
        _enforce(before[level], values, bare.__qualname__)
        result = bare(*args, **kwargs)
        _enforce(after[level], (*values, result), bare.__qualname__)
        return result

    vars(checked)["clauses"] = clauses
    return cast(Procedure, checked)


def _checks(clauses: Sequence[Clause], kind: Kind, names: list[str]) -> dict[Level, list[_Check]]:
    """What each level checks of this kind, in the order written."""
    checks = [_Check(each, _places(each, names)) for each in clauses if each.kind == kind]
    return {
        level: [each for each in checks if LEVELS.index(each.clause.level) <= rank]
        for rank, level in enumerate(LEVELS)
    }


def _places(clause: Clause, names: list[str]) -> list[int]:
    code = clause.condition.__code__
    wanted = code.co_varnames[: code.co_argcount]
    if unknown := [name for name in wanted if name not in names]:
        raise TypeError(f"a {clause.kind} of {clause.claim} cannot take {', '.join(unknown)}")
    return [names.index(name) for name in wanted]


def _enforce(checks: list[_Check], values: tuple[Any, ...], procedure: str) -> None:
    for clause, places in checks:
        _count(clause.claim)
        if (finding := clause.condition(*[values[place] for place in places])) is not True:
            raise ContractViolation(clause.claim, clause.kind, procedure, finding)
