"""Scheduling flows as they arrive."""

from collections.abc import Iterable

from rufpp.core.arguments import one_of
from rufpp.core.instance import Instance
from rufpp.core.numbers import NumberLike
from rufpp_contracts.enforce import LEVELS, Level, checking
from rufpp_contracts.flows import Flow, Path
from rufpp_reference.solve_rufpp import SolveRufpp


class OnlineScheduler:
    """SolveRUFPP, online: it takes one flow at a time, and names its round for good.

    Rounds are numbered from 0 in order of first use. The answers are those of
    `solve(instance, "online")` for the same capacities and the same flows in the same order.
    """

    def __init__(self, capacities: Iterable[NumberLike], *, contracts: Level = "on") -> None:
        one_of("contracts", contracts, LEVELS)
        self._contracts = contracts
        self._empty = Instance(capacities)
        self._arrivals = 0
        self._rounds = 0
        with checking(contracts):
            self._algorithm = SolveRufpp(Path(self._empty.capacities))

    @property
    def rounds(self) -> int:
        """How many rounds are in use."""
        return self._rounds

    def add(self, source: int, sink: int, size: NumberLike) -> int:
        """The flow's round. One that cannot be routed raises `InputError` and changes nothing."""
        flow = Flow(*self._empty.admit((source, sink, size), self._arrivals)[:3], self._arrivals)
        chosen = 0  # for a flow that uses nothing
        if flow.source < flow.sink and flow.size > 0:
            with checking(self._contracts):
                chosen = self._algorithm.add(flow)
        self._arrivals += 1
        self._rounds = max(self._rounds, chosen + 1)
        return chosen

    def check(self) -> int:
        """Check the lemmas about the run as a whole, so far. Returns how many checks that took.

        `add` checks only that its own answer overloads nothing.
        """
        with checking(self._contracts) as tally:
            self._algorithm.result()
        return tally.total()
