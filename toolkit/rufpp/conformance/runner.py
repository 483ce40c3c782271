"""One run: every group of cases, put to one long-lived program for as long as it is right."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Mapping

from rufpp.conformance.cases.suite import Trial
from rufpp.conformance.protocol.faults import BREAKDOWNS, Fault
from rufpp.conformance.protocol.wire import Program
from rufpp.conformance.report import Group, Report
from rufpp.conformance.trials.examiner import Examiner, root_cause
from rufpp.conformance.trials.investigation import Failure, Investigation
from rufpp.conformance.trials.shrink import Script
from rufpp.core.errors import InputError, counted


class Run:
    """A failure ends its group, and the next gets a new process. A breakdown ends the run."""

    def __init__(
        self, examiner: Examiner, seed: int, tell: Callable[[str], None] = lambda _: None
    ) -> None:
        self.examiner, self.tell = examiner, tell
        self.report = Report(examiner.task, examiner.bound, seed)
        self.first_reply: float | None = None

    def through(self, suite: Mapping[str, Iterable[Trial]], shrink: bool = True) -> Report:
        report = self.report
        report.groups = [Group(name) for name in suite]
        waiting = deque(zip(report.groups, suite.values(), strict=True))
        while waiting and (failed := self._until_a_failure(waiting)):
            group, trial, failure = failed
            group.code = failure.fault.code
            if group.code not in report.failures:
                if shrink:
                    self.tell(f"shrinking {failure.case} ({group.code})")
                    investigation = Investigation(self.examiner, failure, trial)
                    failure = investigation.smallest(self.first_reply or self.examiner.timeout)
                report.failures[group.code] = failure
            if group.code in BREAKDOWNS:
                break
        if not report.cases:
            raise InputError(f"no input for {report.task.name} keeps to the limits given")
        if undecided := report.ratios.undecided:
            report.warnings.append(
                f"the bound is neither confirmed nor refuted on {counted(undecided, 'case')}, "
                "whose optimum was not found in time; a lower max-flows leaves fewer such cases"
            )
        return report

    def _until_a_failure(
        self, waiting: deque[tuple[Group, Iterable[Trial]]]
    ) -> tuple[Group, Trial, Failure] | None:
        sent: Script = []
        with self.examiner.start(self.examiner.timeout) as program:
            try:
                while waiting:
                    group, trials = waiting.popleft()
                    for trial in trials:
                        last = group, trial
                        self._examine(program, group, trial, sent)
                if sent and (warning := program.finish()):
                    self.report.warnings.append(warning)
            except Fault as fault:
                group, trial = last
                cause = root_cause(program, fault)
                return group, trial, Failure(group.name_of(trial), cause, sent, program.stderr)
        return None

    def _examine(self, program: Program, group: Group, trial: Trial, sent: Script) -> None:
        self.tell(f"{group.name}: case {self.report.cases + 1}")
        group.cases += 1
        began = time.monotonic()
        try:
            rounds = self.examiner.examine(program, trial, sent)
            self.first_reply = self.first_reply or time.monotonic() - began
            if measured := self.examiner.measure(trial, sent[-1], rounds):
                self.report.ratios.add(group.name_of(trial), measured)
        finally:
            group.seconds += time.monotonic() - began
