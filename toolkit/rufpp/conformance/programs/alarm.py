"""A time limit on a call into other people's Python code, in our own process."""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from types import FrameType
from typing import NoReturn, TypeVar

Result = TypeVar("Result")

SECOND_LOOK = 0.01  # seconds, in which a SIGCONT that came with the alarm is seen
TICK = 0.05  # seconds
AGAIN = 0.5  # seconds until the next interruption, should the code have swallowed one


class Late(BaseException):
    """Not an `Exception`, which the code might catch."""


def call_within(seconds: float, call: Callable[[], Result]) -> Result:
    """Raises `Late` if the call takes longer, whatever it then returns or raises.

    Only the main thread of a POSIX process can be interrupted. Elsewhere there is no limit.
    """
    if not hasattr(signal, "SIGALRM") or threading.current_thread() is not threading.main_thread():
        return call()
    alarm, began, tracer = _Alarm(seconds), time.monotonic(), sys.gettrace()
    handlers = {signal.SIGALRM: alarm.ring, signal.SIGCONT: alarm.restart}
    before = {number: signal.signal(number, handler) for number, handler in handlers.items()}
    outer, interval = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        result = _interruptible(call)
    except Exception:
        if not alarm.has_rung:
            raise
    finally:
        alarm.is_on = False
        signal.setitimer(signal.ITIMER_REAL, 0)
        for number, handler in before.items():
            signal.signal(number, handler)
        if alarm.has_rung:
            sys.settrace(tracer)
        if outer:  # such as pytest-timeout's
            left = max(outer - (time.monotonic() - began), 1e-6)
            signal.setitimer(signal.ITIMER_REAL, left, interval)
    if alarm.has_rung:
        raise Late
    return result


@contextmanager
def cutting_z3_short(seconds: float) -> Iterator[None]:
    """No signal handler runs while Z3 solves, so a thread has to ask Z3 to stop."""
    if (z3 := sys.modules.get("z3")) is None:
        yield
        return
    finished, has_cut = threading.Event(), threading.Event()

    def watch() -> None:
        for tick in count():  # counted and not timed, so that Ctrl-Z costs only one
            if finished.wait(TICK):
                return
            if tick * TICK > seconds:
                has_cut.set()
                with suppress(z3.Z3Exception):
                    z3.main_ctx().interrupt()

    z3.Z3_enable_concurrent_dec_ref(z3.main_ctx().ref())  # the collector may run in the thread
    (watcher := threading.Thread(target=watch, daemon=True)).start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
        if has_cut.is_set():
            z3.SimpleSolver().check()  # Z3 stays interrupted until its next question
            raise Late


def _interruptible(call: Callable[[], Result]) -> Result:
    """Only frames beneath this one are ever interrupted."""
    return call()


class _Alarm:
    def __init__(self, seconds: float) -> None:
        self.seconds, self.is_on, self.has_rung = seconds, True, False

    def restart(self, number: int, frame: FrameType | None) -> None:
        """The process was stopped, as by Ctrl-Z, for a time that is not the code's fault."""
        if self.is_on:
            self.has_rung = False
            signal.setitimer(signal.ITIMER_REAL, self.seconds)

    def ring(self, number: int, frame: FrameType | None) -> None:
        if not self.is_on:
            return
        is_first, self.has_rung = not self.has_rung, True
        signal.setitimer(signal.ITIMER_REAL, SECOND_LOOK if is_first else AGAIN)
        if is_first or (safe := _safe_frame(frame)) is None:
            return
        if safe is frame:
            raise Late
        # The exception has to wait until the next line of that frame.
        safe.f_trace = _raise_late
        sys.settrace(lambda *_: None)


def _raise_late(*_: object) -> NoReturn:
    raise Late


def _safe_frame(frame: FrameType | None) -> FrameType | None:
    """The innermost frame of the call with no fragile one around it; `None` outside the call."""
    safe = frame
    while frame is not None:
        if frame.f_code is _interruptible.__code__:
            return safe
        if _is_fragile(frame):
            safe = frame.f_back
        frame = frame.f_back
    return None


def _is_fragile(frame: FrameType) -> bool:
    """Z3 counts its references in Python, so an exception between two of its lines corrupts
    memory. One in an import leaves half a module, and one in a finaliser is lost."""
    package = str(frame.f_globals.get("__name__")).partition(".")[0]
    return package in ("z3", "importlib") or frame.f_code.co_name in ("__del__", "from_param")
