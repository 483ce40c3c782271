"""First-fit: the baseline. It is not from the paper, and has no guarantee."""

from collections.abc import Sequence

from rufpp_contracts.enforce import ensures, requires
from rufpp_contracts.flows import Flow, Path, Round
from rufpp_contracts.hypotheses import routable
from rufpp_contracts.schedules import feasible_by_definition, is_schedule
from rufpp_reference.structures.profile import Profile
from rufpp_reference.structures.round_loads import RoundLoads


def has_room(path: Path, loads: Profile[int], flow: Flow) -> bool:
    spare = path.bottleneck(flow) - flow.size  # a load up to this fits on any of the flow's edges
    return all(
        load + flow.size <= path.least_between(start, stop)
        for start, stop, load in loads.stretches(flow.source, flow.sink)
        if load > spare
    )


@requires("first-fit", lambda path, flows: routable(path, flows))
@ensures("first-fit", lambda path, flows, result: is_schedule(path, flows, result))
@ensures("first-fit", lambda path, result: feasible_by_definition(path, result), "full")
def first_fit(path: Path, flows: Sequence[Flow]) -> list[Round]:
    """Each flow, in the order given, joins the first round with room for it."""
    rounds: dict[int, Round] = {}
    loads = RoundLoads(path, flows)
    for flow in flows:
        # Most full rounds are ruled out at the bottleneck edge alone.
        bottleneck = path.bottleneck(flow)
        if flow.size > bottleneck:
            raise ValueError(f"{flow} fits in no round, as its bottleneck is {bottleneck}")
        edge = path.capacities.index(bottleneck, flow.source)
        tabled = loads.with_room(flow.source, flow.sink, flow.size)
        hopeful = tabled or loads.at_most(bottleneck - flow.size, edge)
        chosen = next(each for each in hopeful if has_room(path, loads[each], flow))
        loads.add(chosen, flow.source, flow.sink, flow.size)
        rounds.setdefault(chosen, []).append(flow)
    return list(rounds.values())
