"""The rule of the offline algorithm for small flows, which is all that its proof assumes."""

from collections.abc import Sequence

from rufpp_contracts.enforce import Finding, Witness
from rufpp_contracts.flows import Path, Round


def joined_while_open(path: Path, rounds: Sequence[Round], parts: int) -> Finding:
    """Flows joined by source, each while at most 1/`parts` of its first critical edge was full."""
    for members in rounds:
        for place, flow in enumerate(members):
            earlier = members[:place]
            if any(other.source > flow.source for other in earlier):
                return Witness("a flow joined after one that starts later", flow=flow)
            edge = flow.source
            while path.class_of(path.capacities[edge]) != path.flow_class(flow):
                edge += 1
            load = sum(other.size for other in earlier if other.uses(edge))
            if parts * load > path.capacities[edge]:
                return Witness("a flow joined a closed round", flow=flow, edge=edge, load=load)
    return True
