"""Round-UFPP: split flows on a path into the fewest rounds that fit its capacities.

The names in `__all__` are the public API. Each is imported when first used, so that no solver is
loaded before it is needed.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rufpp.checking import Verdict as Verdict
    from rufpp.checking import check as check
    from rufpp.conformance import assert_conforms as assert_conforms
    from rufpp.errors import InputError as InputError
    from rufpp.formats import load as load
    from rufpp.generating import generate as generate
    from rufpp.instance import Flow as Flow
    from rufpp.instance import Instance as Instance
    from rufpp.online import OnlineScheduler as OnlineScheduler
    from rufpp.optimising import optimum as optimum
    from rufpp.pictures import draw as draw
    from rufpp.rectangles import colour_rectangles as colour_rectangles
    from rufpp.schedule import Schedule as Schedule
    from rufpp.solving import solve as solve
    from rufpp.verifying.conjectures import examine as examine
    from rufpp_contracts.enforce import ContractViolation as ContractViolation

_HOMES = {
    "ContractViolation": "rufpp_contracts.enforce",
    "Flow": "rufpp.instance",
    "InputError": "rufpp.errors",
    "Instance": "rufpp.instance",
    "OnlineScheduler": "rufpp.online",
    "Schedule": "rufpp.schedule",
    "Verdict": "rufpp.checking",
    "assert_conforms": "rufpp.conformance",
    "check": "rufpp.checking",
    "colour_rectangles": "rufpp.rectangles",
    "draw": "rufpp.pictures",
    "examine": "rufpp.verifying.conjectures",
    "generate": "rufpp.generating",
    "load": "rufpp.formats",
    "optimum": "rufpp.optimising",
    "solve": "rufpp.solving",
}
__all__ = list(_HOMES)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'rufpp' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return __all__
