"""From a fault in a long run to the smallest input that shows it in a new process."""

import time
from contextlib import ExitStack
from dataclasses import dataclass, replace

from rufpp.conformance.examiner import Examiner, root_cause
from rufpp.conformance.faults import BREAKDOWNS, Fault
from rufpp.conformance.shrink import Script, shrink
from rufpp.conformance.suite import Trial
from rufpp.conformance.tasks import items_of
from rufpp.conformance.wire import Input, Program

SHRINKING_TIME = 8.0  # seconds for each failure
LEAST_PATIENCE = 0.2  # seconds for a reply, while a hang is being shrunk


@dataclass(frozen=True)
class Failure:
    case: str  # where the fault first showed
    fault: Fault
    script: Script  # the last input fails, after the others
    stderr: str
    reproducible: bool = True


class Investigation:
    """Each `Failure` that this returns was seen to happen, on exactly the input that it holds."""

    def __init__(self, examiner: Examiner, found: Failure, trial: Trial) -> None:
        self.examiner, self.found, self.trial = examiner, found, trial
        self.latest = found
        self.deadline = time.monotonic() + SHRINKING_TIME

    def smallest(self, first_reply: float) -> Failure:
        """`first_reply` is how long the program took to start and to answer one small case."""
        history, timeout = self.found.script, self.examiner.timeout
        alone = replace(self.found, script=history[-1:])
        if self.found.fault.code == "timeout":
            # Every hang would cost a whole time-out, so only the result gets that long.
            patience = min(timeout, LEAST_PATIENCE + 3 * first_reply)
            if len(history) == 1 and len(items_of(history[0])) <= 1:
                return alone
            if self._shrink_afresh(patience) and self._fails_afresh(self.latest.script, timeout):
                return self.latest
            return self.found if not self._fails_afresh(alone.script, timeout) else self.latest
        if self.found.fault.code not in BREAKDOWNS:
            self.latest = alone
            self._shrink_in_one_process()
            if self._fails_afresh(self.latest.script, timeout):
                return self.latest
            alone = self.latest
            self.deadline = time.monotonic() + SHRINKING_TIME
        return self.latest if self._shrink_afresh(timeout) else replace(alone, reproducible=False)

    def _shrink_in_one_process(self) -> None:
        """This is quick, but misleads if the program carries state from one case to the next."""
        with ExitStack() as stack:
            program = stack.enter_context(self.examiner.start(self.examiner.timeout))

            def fails(script: Script) -> bool:
                nonlocal program
                if not self._is_allowed(script):
                    return False
                try:
                    self.examiner.examine(program, self._as_trial(script[0]), [])
                except Fault as fault:
                    if fault.code not in BREAKDOWNS:
                        return self._is_the_same(fault, script, program)
                    stack.close()
                    program = stack.enter_context(self.examiner.start(self.examiner.timeout))
                return False

            shrink(self.latest.script, fails, self._in_time)

    def _shrink_afresh(self, timeout: float) -> bool:
        """Returns whether the fault shows again at all, with or without the earlier cases."""

        def fails(script: Script) -> bool:
            return self._is_allowed(script) and self._fails_afresh(script, timeout)

        history = self.found.script
        for length in sorted({1, min(2, len(history)), len(history)}):
            if self._fails_afresh(history[-length:], timeout):
                shrink(self.latest.script, fails, self._in_time)
                return True
        return False

    def _fails_afresh(self, script: Script, timeout: float) -> bool:
        sent: Script = []
        with self.examiner.start(timeout) as program:
            try:
                for given in script:
                    self.examiner.examine(program, self._as_trial(given), sent)
                if self.found.fault.code in ("crash", "stray-output"):
                    program.finish()
            except Fault as fault:
                return self._is_the_same(root_cause(program, fault), sent, program)
        return False

    def _is_the_same(self, fault: Fault, script: Script, program: Program) -> bool:
        if same := fault.code == self.found.fault.code:
            self.latest = Failure(self.found.case, fault, script, program.stderr)
        return same

    def _as_trial(self, given: Input) -> Trial:
        return self.trial if given == self.trial.given else Trial("shrunk", given)

    def _is_allowed(self, script: Script) -> bool:
        task, scope = self.examiner.task, self.examiner.scope
        return all(task.admits(given) and scope.admits(given) for given in script)

    def _in_time(self) -> bool:
        return time.monotonic() < self.deadline
