"""A certificate of a lower bound as JSON and in words, in the user's names and coordinates."""

from typing import Any

from rufpp.core.errors import shown
from rufpp.core.instance import Instance
from rufpp.core.numbers import readable
from rufpp_contracts.certificates import Certificate, Conflicting, Congested, Weighted


def certificate_json(
    instance: Instance, certificate: Certificate | None, bound: int
) -> dict[str, Any]:
    """The document that `check` verifies. `None` stands for "any flow needs a round"."""
    match certificate:
        case Congested(edge):
            return {"kind": "congestion", "bound": bound, "edge": instance.edge_json(edge)}
        case Conflicting(flows):
            names = unique_names(instance)
            return {"kind": "conflict", "bound": bound, "flows": [names[n] for n in sorted(flows)]}
        case Weighted(edge, weights, limit):
            names = unique_names(instance)
            return {
                "kind": "weights",
                "bound": bound,
                "edge": instance.edge_json(edge),
                "limit": limit,
                "weights": [{"flow": names[n], "weight": weights[n]} for n in sorted(weights)],
            }
    return {"kind": "trivial", "bound": bound}


def in_words(instance: Instance, certificate: Certificate | None) -> str:
    """The certificate's argument, in one clause."""
    match certificate:
        case Congested(edge):
            load = sum(size for source, sink, size, _ in instance.flows if source <= edge < sink)
            return (
                f"edge {instance.edge_name(edge)} has load {shown(readable(load))}"
                f" and capacity {shown(readable(instance.capacities[edge]))}"
            )
        case Conflicting(flows):
            return f"no two of {len(flows)} flows fit in one round"
        case Weighted(edge, weights, limit):
            return (
                f"{len(weights)} flows on edge {instance.edge_name(edge)} are given weights that"
                f" total {sum(weights.values())}, and no round holds more than {limit}"
            )
    return "any flow needs a round" if instance.flows else "there are no flows"


def unique_names(instance: Instance) -> list[str | int]:
    """The flows' ids, or their places in the input if ids would not tell them apart."""
    places = range(len(instance.flows))
    names = [instance.flow_name(place) for place in places]
    return names if len(set(map(str, names))) == len(names) else list(places)
