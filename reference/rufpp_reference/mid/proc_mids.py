"""Algorithm 1, ProcMids."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from rufpp_contracts.bounds import mids_bound, within
from rufpp_contracts.enforce import ensures, requires
from rufpp_contracts.flows import Flow, Path, Round
from rufpp_contracts.hypotheses import all_mid, routable
from rufpp_contracts.schedules import is_schedule
from rufpp_reference.mid.col_optimize import Classes, Merged, col_optimize, stride
from rufpp_reference.mid.flow_dec import flow_dec


class MidsRun(NamedTuple):
    flows: list[Flow]
    tau: int
    classes: Classes
    merged: dict[Merged, Round]

    @property
    def rounds(self) -> list[Round]:
        return list(self.merged.values())


@requires("lemma-10", lambda path, flows: routable(path, flows))
@requires("lemma-10", lambda path, flows, alpha: all_mid(path, flows, alpha))
@ensures("lemma-10", lambda path, flows, result: is_schedule(path, flows, result.rounds))
@ensures(
    "lemma-10",
    lambda path, flows, result: within(mids_bound(result.tau), path, flows, len(result.rounds)),
)
def proc_mids(path: Path, flows: Sequence[Flow], alpha: Fraction) -> MidsRun:
    """Lemmas 9 and 10 together: rounds ≤ 2τ⌊16r⌋, in O(r·n log n) time.

    There are ⌊log₂ c_max⌋ + 1 classes. The paper's ⌈log₂ c_max⌉ miss c_max when it is a power of 2.
    """
    by_class: list[list[Flow]] = [[] for _ in path.class_floors]
    for flow in flows:
        by_class[path.flow_class(flow)].append(flow)
    classes = [flow_dec(path, members) if members else [] for members in by_class]
    tau = stride(alpha)
    return MidsRun(list(flows), tau, classes, col_optimize(path, classes, alpha, tau))
