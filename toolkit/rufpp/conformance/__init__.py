"""Testing someone else's solver: judge its answers, and shrink its failures."""

import warnings
from contextlib import nullcontext
from typing import Any

from rufpp.conformance.cases.scope import Scope
from rufpp.conformance.cases.suite import DEFAULT_CASES, suite
from rufpp.conformance.programs.functions import Function, Solver
from rufpp.conformance.protocol.tasks import task_named
from rufpp.conformance.reports.text import as_text
from rufpp.conformance.runner import Run
from rufpp.conformance.trials.bounds import bound_from, is_nearly_exact
from rufpp.conformance.trials.examiner import DEFAULT_TIMEOUT, Examiner
from rufpp.core.errors import InputError, shown
from rufpp.core.numbers import NumberLike

__all__ = ["assert_conforms"]


def assert_conforms(
    solver: Solver,
    *,
    task: str = "offline",
    bound: NumberLike | None = None,
    seed: int = 0,
    cases: int = DEFAULT_CASES,
    timeout: float = DEFAULT_TIMEOUT,
    uniform: bool = False,
    capacity: int | None = None,
    unit_sizes: bool = False,
    fractions: bool = False,
    max_flows: int = Scope.max_flows,
    max_edges: int = Scope.max_edges,
    max_number: int = Scope.max_number,
    skip_timeouts: bool = False,
    require_decided: bool = False,
) -> dict[str, Any]:
    """Do for a function what `rufpp conform` does for a program, and return the JSON report.

    For `offline`, `solver(instance)` returns one round for each flow, or a `Schedule`.
    For `online`, `solver(capacities)` returns `add(source, sink, size)`, or an object that has it.
    To give up a case, return `{"give_up": True}`.

    Any verdict but a pass raises `AssertionError`, with the shrunken input and the reason. Cases
    that are not judged, or on which the bound is undecided, give a `UserWarning`.
    """
    __tracebackhide__ = True  # pytest then points at the user's test
    if not callable(solver):
        raise InputError(f"the solver must be a function, not {shown(solver)}")
    chosen = task_named(task)
    scope = Scope(
        uniform=uniform,
        capacity=capacity,
        unit_sizes=unit_sizes,
        fractions=fractions,
        max_flows=max_flows,
        max_edges=max_edges,
        max_number=max_number,
    )

    def start(patience: float) -> nullcontext[Function]:
        return nullcontext(Function(chosen, solver, patience))

    examiner = Examiner(start, chosen, scope, bound_from(bound), timeout)
    run = Run(examiner, seed, skip_timeouts=skip_timeouts, require_decided=require_decided)
    report = run.through(suite(chosen, scope, seed, cases, exact=is_nearly_exact(examiner.bound)))
    if report.verdict != "pass":
        raise AssertionError(as_text(report))
    for warning in report.warnings:
        warnings.warn(warning, stacklevel=2)
    return report.to_json()
