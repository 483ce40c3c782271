"""Exact arithmetic on numbers that we did not hand out, as in `len(rounds) / len(flows)`.

CrossHair's tracer can change an operand just before an instruction uses it. That is slow, so it
serves only to run a failing input again.
"""

import dis
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from types import FrameType
from typing import Any

from crosshair.tracers import (  # type: ignore[attr-defined]
    COMPOSITE_TRACER,
    PushedModule,
    TracingModule,
    frame_stack_read,
    frame_stack_write,
)

from rufpp.verifying.examining.exact import Call, Exact
from rufpp.verifying.examining.user_code import is_users

PLAIN = {bool, int, float, Fraction}
BINARY_OP, COMPARE_OP = dis.opmap["BINARY_OP"], dis.opmap["COMPARE_OP"]
DIVIDING = dis.get_instructions(compile("a / b; a /= b", "", "exec"))
DIVISIONS = {each.arg for each in DIVIDING if each.opcode == BINARY_OP}


class Exactness(TracingModule):  # type: ignore[no-untyped-call]
    """Makes the left operand `Exact` wherever the user's code would compute with a float."""

    opcodes_wanted = frozenset([BINARY_OP, COMPARE_OP])
    was_needed = False

    def trace_op(self, frame: FrameType, codeobj: object, opcodenum: int) -> None:
        if not is_users(frame.f_code.co_filename):
            return
        operands: list[Any] = [frame_stack_read(frame, -2), frame_stack_read(frame, -1)]
        kinds = set(map(type, operands))
        divides = opcodenum == BINARY_OP and frame.f_code.co_code[frame.f_lasti + 1] in DIVISIONS
        if kinds <= PLAIN and (divides or float in kinds):
            frame_stack_write(frame, -2, Exact.of(operands[0]))
            self.was_needed = True
        numpy_kinds = {getattr(getattr(each, "dtype", None), "kind", "") for each in operands}
        if "f" in numpy_kinds or (divides and numpy_kinds & {"i", "u"}):
            Call.current.rounded = True


@contextmanager
def exactly() -> Iterator[Exactness]:
    exactness = Exactness()
    with PushedModule(exactness), COMPOSITE_TRACER:
        yield exactness
