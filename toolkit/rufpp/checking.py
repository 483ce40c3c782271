"""Judging anyone's schedule with the independent checker."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from rufpp.instance import Instance
from rufpp.numbers import to_json
from rufpp.schedule import Schedule
from rufpp_contracts.checker import overloads, unscheduled


@dataclass(frozen=True)
class Verdict:
    """Each violation is a JSON object with a stable `code` and a `message` for people."""

    rounds: int
    violations: tuple[dict[str, Any], ...]

    @property
    def valid(self) -> bool:
        return not self.violations

    def to_json(self) -> dict[str, Any]:
        return {"valid": self.valid, "rounds": self.rounds, "violations": list(self.violations)}


def check(instance: Instance, schedule: Schedule | Sequence[Hashable]) -> Verdict:
    assignment = schedule.assignment if isinstance(schedule, Schedule) else schedule
    found: list[dict[str, Any]] = []
    for place in unscheduled(instance.flows, assignment):
        name = instance.flow_name(place)
        found.append({"code": "missing-flow", "flow": name, "message": f"flow {name} has no round"})
    if len(assignment) > len(instance.flows):
        found.append({"code": "extra-entries", "message": "there are more entries than flows"})
    for each in overloads(instance.capacities, instance.flows, assignment):
        found.append(
            {
                "code": "overload",
                "round": each.round,
                "edge": instance.edge_json(each.edge),
                "load": to_json(each.load),
                "capacity": to_json(each.capacity),
                "flows": [instance.flow_name(place) for place in each.flows],
                "message": f"round {each.round} overloads edge {instance.edge_name(each.edge)}",
            }
        )
    return Verdict(len(set(assignment) - {None}), tuple(found))
