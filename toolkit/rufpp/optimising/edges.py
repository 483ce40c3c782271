"""The edges that matter: those whose constraint does not follow from a neighbour's."""

from bisect import bisect_left
from functools import cached_property
from itertools import pairwise

from rufpp_contracts.flows import Flow, Path, loads


class Edges:
    """The same problem on a shorter path, whose edge j is `original[j]`.

    A flow that no longer uses any edge fits in every round, and is left out.
    """

    def __init__(self, path: Path, flows: list[Flow]) -> None:
        self.original = _undominated(path, flows)
        self.capacities = [int(path.capacities[edge]) for edge in self.original]
        vertex = [bisect_left(self.original, v) for v in range(len(path.capacities) + 1)]
        self.flows = [
            Flow(vertex[source], vertex[sink], size, number)
            for source, sink, size, number in flows
            if vertex[source] < vertex[sink]
        ]
        self.path = Path(self.capacities)
        self.loads = [int(load) for load in loads(self.path, self.flows)]

    @cached_property
    def fullest_first(self) -> list[int]:
        return sorted(range(len(self.loads)), key=lambda j: -self.loads[j] / self.capacities[j])

    def crossing(self, edge: int) -> list[Flow]:
        """The flows that use the edge, largest first."""
        return [flow for flow in self._largest_first if flow.source <= edge < flow.sink]

    @cached_property
    def _largest_first(self) -> list[Flow]:
        return sorted(self.flows, key=lambda flow: -flow.size)


def _undominated(path: Path, flows: list[Flow]) -> list[int]:
    """Drop each edge that carries everything at once, or that is no tighter than a neighbour.

    An edge is no tighter than another that has all of its flows and no more capacity.
    """
    capacity, load = path.capacities, loads(path, flows)
    sources, sinks = {flow.source for flow in flows}, {flow.sink for flow in flows}
    edges = [edge for edge in range(len(capacity)) if load[edge] > capacity[edge]]
    for sweep, leaving in (1, sinks), (-1, sources):
        kept = edges[::sweep][:1]
        staying = 0  # kept[staying:] have lost no flow on the way to the edge in hand
        for before, edge in pairwise(edges[::sweep]):
            if not leaving.isdisjoint(range(min(before, edge) + 1, max(before, edge) + 1)):
                staying = len(kept)
            while len(kept) > staying and capacity[kept[-1]] >= capacity[edge]:
                kept.pop()
            kept.append(edge)
        edges = kept[::sweep]
    return edges
