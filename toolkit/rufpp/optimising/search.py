"""The search: one side shortens the schedule and the other raises the bound, until they meet."""

import math
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate

from rufpp.certificates import certificate_json, in_words
from rufpp.errors import InputError, shown
from rufpp.instance import Instance
from rufpp.optimising.edges import Edges
from rufpp.optimising.greedy import first_fits, sweep
from rufpp.optimising.interval import Interval, OutOfTime
from rufpp.schedule import Schedule
from rufpp_contracts.certificates import Congested
from rufpp_contracts.enforce import ContractViolation, Witness
from rufpp_contracts.flows import Number, congestion
from rufpp_contracts.schedules import stretches_fit

DEFAULT_TIME_LIMIT = 60.0


class Search:
    """`schedule` gives the best result so far, even if `run` was interrupted."""

    def __init__(self, instance: Instance, time_limit: float | None) -> None:
        if time_limit is None:
            time_limit = math.inf
        if not (isinstance(time_limit, int | float) and time_limit >= 0):
            raise InputError(f"the time limit {shown(time_limit)} is not 0 or more seconds")
        deadline = time.monotonic() + time_limit
        self.instance = instance
        self.known = Interval(instance.scaled.path, instance.scaled.flows, deadline)

    def run(self) -> None:
        known = self.known
        if (edge := congestion(known.path, known.flows).edge) is not None:
            known.certify(Congested(edge))
        known.offer(sweep(known.path, known.flows))
        with suppress(OutOfTime):
            for _ in first_fits(known):
                if known.lower == known.upper:
                    return
            from rufpp.optimising.exact import exact_search

            for _ in exact_search(known, Edges(known.path, known.flows)):
                if known.lower == known.upper:
                    return

    def schedule(self) -> Schedule:
        instance, known = self.instance, self.known
        fits = stretches_fit(known.path, _stretches(known))
        if isinstance(fits, Witness):
            raise ContractViolation("schedule", "postcondition", "optimum", fits)
        # Flows that use nothing go in round 0, which has to exist even if there are no others.
        assignment = tuple(known.packing.round_of.get(n, 0) for n in range(len(instance.flows)))
        certified = max(known.proof.bound, min(1, len(instance.flows)))
        reason = in_words(instance, known.proof.certificate)
        if by_solver := known.solver_bound > certified:
            reason = (
                f"Z3 found that {known.lower - 1} rounds are too few;"
                f" the certificate alone proves {certified}, as {reason}"
            )
        return Schedule(
            instance=instance,
            algorithm="optimum",
            assignment=assignment,
            lower_bound=max(certified, known.lower),
            lower_bound_reason=reason,
            details={
                "lower_bound_by": "solver" if by_solver else "certificate",
                "certificate": certificate_json(instance, known.proof.certificate, certified),
            },
        )


def _stretches(known: Interval) -> Iterator[tuple[int, int, Number]]:
    """Each round's load as (source, sink, load), at a cost that does not grow with the path."""
    changes: dict[tuple[int, int], Number] = defaultdict(int)
    for source, sink, size, number in known.flows:
        changes[known.packing.round_of[number], source] += size
        changes[known.packing.round_of[number], sink] -= size
    points = sorted(changes)
    for i, load in enumerate(accumulate(changes[point] for point in points)):
        if load:
            yield points[i][1], points[i + 1][1], load
