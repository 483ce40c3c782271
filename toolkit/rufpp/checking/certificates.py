"""Reading the JSON certificate of a lower bound, and verifying it. No solver is used."""

from bisect import bisect_right
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from rufpp.core.certificates import certificate_json, in_words, unique_names
from rufpp.core.errors import InputError, shown
from rufpp.core.instance import Instance
from rufpp.core.numbers import exact
from rufpp_contracts.certificates import (
    Certificate,
    Conflicting,
    Congested,
    Weighted,
    rounds_needed,
)
from rufpp_contracts.enforce import Witness

__all__ = ["BadCertificate", "certificate_json", "certified_bound", "in_words"]


class BadCertificate(ValueError):
    """The certificate is malformed, or does not prove what it claims."""


def certified_bound(instance: Instance, document: object) -> int:
    """The number of rounds that a JSON certificate proves necessary. Raises `BadCertificate`."""
    if not isinstance(document, Mapping):
        raise BadCertificate("the certificate is not a JSON object")
    bound = min(1, len(instance.flows))
    if (certificate := _from_json(instance, document)) is not None:
        found = rounds_needed(instance.scaled.path, instance.scaled.flows, certificate)
        if isinstance(found, Witness):
            raise BadCertificate(_explained(instance, found))
        bound = max(bound, found)
    if (claimed := _whole(document.get("bound", 0), "bound")) > bound:
        raise BadCertificate(f"the certificate claims {claimed} rounds, but proves only {bound}")
    return bound


def _from_json(instance: Instance, document: Mapping[str, Any]) -> Certificate | None:
    match document.get("kind"):
        case "trivial":
            return None
        case "congestion":
            return Congested(_edge(instance, document))
        case "conflict":
            return Conflicting(_places(instance, _listed(document, "flows")))
        case "weights":
            limit = _whole(document.get("limit"), "limit")
            return Weighted(_edge(instance, document), _weights(instance, document), limit)
    raise BadCertificate("the certificate's kind must be trivial, congestion, conflict or weights")


def _listed(document: Mapping[str, Any], member: str) -> list[Any]:
    if not isinstance(value := document.get(member), list):
        raise BadCertificate(f'the certificate\'s "{member}" must be a list')
    return value


def _whole(value: object, member: str) -> int:
    if type(value) is not int or not 0 <= value < 2**53:
        raise BadCertificate(f'the certificate\'s "{member}" must be a whole number below 2^53')
    return value


def _edge(instance: Instance, document: Mapping[str, Any]) -> int:
    """The edge with these ends or, among numbers, around them: a table may merge equal edges."""
    ends = [str(end) for end in _listed(document, "edge")]
    edges = range(len(instance.capacities))
    if isinstance(instance.position(0), str):
        for edge in edges:
            if ends == instance.edge_json(edge):
                return edge
    elif len(ends) == 2:
        with suppress(InputError):
            start, end = map(exact, ends)
            edge = bisect_right(edges, start, key=lambda at: exact(instance.position(at))) - 1
            if edge in edges and start < end <= exact(instance.position(edge + 1)):
                return edge
    raise BadCertificate(f"the certificate's edge [{shown(', '.join(ends))}] is not on the path")


def _places(instance: Instance, names: list[Any]) -> list[int]:
    """7 and "7" are one name, because ids come back from a table as text."""
    places = {str(name): place for place, name in enumerate(unique_names(instance))}
    for name in names:
        if type(name) not in (int, str) or str(name) not in places:
            raise BadCertificate(f"the certificate's flow {shown(name)} is not in the instance")
    return [places[str(name)] for name in names]


def _weights(instance: Instance, document: Mapping[str, Any]) -> dict[int, int]:
    entries = _listed(document, "weights")
    if not all(isinstance(entry, Mapping) and "flow" in entry for entry in entries):
        raise BadCertificate('each of the certificate\'s "weights" must have a flow and a weight')
    places = _places(instance, [entry["flow"] for entry in entries])
    if len(set(places)) < len(places):
        raise BadCertificate("the certificate gives a flow two weights")
    weights = [_whole(entry.get("weight"), "weight") for entry in entries]
    return dict(zip(places, weights, strict=True))


def _explained(instance: Instance, witness: Witness) -> str:
    names, places = unique_names(instance), witness.facts.get("flows")
    complaint = f"the certificate fails: {witness.complaint}"
    if not isinstance(places, list):
        return complaint
    return f"{complaint} ({' and '.join(shown(names[place]) for place in places)})"
