"""OPT by trying everything. It is for a dozen flows at most, and is meant to be plainly right."""

from collections.abc import Sequence

from rufpp_contracts.flows import Flow, Path, Round
from rufpp_contracts.schedules import feasible_by_definition


def fewest_rounds(path: Path, flows: Sequence[Flow]) -> int:
    def completes(rounds: list[Round], placed: int, limit: int) -> bool:
        if placed == len(flows):
            return True
        # Empty rounds are alike, so only one is tried.
        for i, members in enumerate([*rounds, []][:limit]):
            joined = [*members, flows[placed]]
            if feasible_by_definition(path, [joined]) and completes(
                [*rounds[:i], joined, *rounds[i + 1 :]], placed + 1, limit
            ):
                return True
        return False

    return next(limit for limit in range(len(flows) + 1) if completes([], 0, limit))
