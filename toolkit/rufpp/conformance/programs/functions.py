"""A Python function, made to speak the protocol."""

import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from fractions import Fraction
from numbers import Integral
from typing import Any

from rufpp.conformance.programs.alarm import Late, call_within, cutting_z3_short
from rufpp.conformance.protocol.faults import Fault
from rufpp.conformance.protocol.tasks import Task
from rufpp.conformance.protocol.wire import GIVE_UP, Message
from rufpp.core.errors import shown
from rufpp.core.instance import Instance
from rufpp.core.numbers import exact
from rufpp.core.schedule import Schedule
from rufpp.formats.case_json import FLOW_MEMBERS
from rufpp_contracts.intervals import Interval
from rufpp_contracts.rectangles import Rectangle

Solver = Callable[..., Any]

_ARGUMENTS = {"flow": FLOW_MEMBERS, "interval": Interval._fields, "rectangle": Rectangle._fields}


class Speaker:
    """Turns each request into a call. The function may also return the whole reply."""

    def __init__(self, task: Task, solver: Solver) -> None:
        self._task, self._solver = task, solver
        self._add: Solver = solver

    def answer(self, request: Message) -> object:
        stream = self._task.stream
        if stream is None:
            flows = [tuple(flow[name] for name in FLOW_MEMBERS) for flow in request["flows"]]
            alpha = [Fraction(**request["alpha"])] if "alpha" in request else []
            result = self._solver(Instance(request["capacities"], flows), *alpha)
            return _reply(self._task.answer, result)
        if stream.item in request:
            numbers = (exact(request[stream.item][name]) for name in _ARGUMENTS[stream.item])
            return _reply(stream.answer, self._add(*numbers))
        settings = [request[name] for name in ("capacities", "lines") if name in request]
        made: Any = self._solver(*([exact(number) for number in each] for each in settings))
        self._add = getattr(made, "add", made)
        return made if isinstance(made, dict) and GIVE_UP in made else {}


def _reply(name: str, result: object) -> object:
    if isinstance(result, dict) and (name in result or GIVE_UP in result):
        return result
    return {name: _as_json(result.assignment if isinstance(result, Schedule) else result)}


def _as_json(value: object) -> object:
    """Tuples, generators and NumPy arrays as lists, and NumPy's integers as Python's."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return [_as_json(each) for each in value]
    return value


class Function:
    """The function as a `Program`. Its traceback stands in for standard error."""

    def __init__(self, task: Task, solver: Solver, timeout: float) -> None:
        self._speaker, self._timeout = Speaker(task, solver), timeout
        self._is_online = task.stream is not None
        self.stderr = ""

    def ask(self, request: Message) -> object:
        self.stderr = ""
        try:
            # A thread for each flow of an online case would cost more than the answers.
            with nullcontext() if self._is_online else cutting_z3_short(self._timeout):
                return call_within(self._timeout, lambda: self._speaker.answer(request))
        except Late:
            raise Fault("timeout", f"no answer came within {self._timeout:g} s") from None
        except (Exception, SystemExit) as error:
            self.stderr = "".join(traceback.format_exception(error))
            message = f"the function raised {type(error).__name__}: {shown(error)}"
            raise Fault("crash", message) from None

    def finish(self) -> None:
        """A function has nothing to shut down."""
