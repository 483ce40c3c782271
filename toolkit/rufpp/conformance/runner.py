"""One run: every group of cases, put to one long-lived program for as long as it is right."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping

from rufpp.conformance.cases.largest import reach
from rufpp.conformance.cases.suite import Trial
from rufpp.conformance.protocol.faults import BREAKDOWNS, Fault, GaveUp
from rufpp.conformance.protocol.tasks import items_of
from rufpp.conformance.protocol.wire import Program
from rufpp.conformance.reports.report import Group, Report
from rufpp.conformance.trials.examiner import Examiner, root_cause
from rufpp.conformance.trials.investigation import Failure, Investigation
from rufpp.conformance.trials.ratios import TooManyRounds
from rufpp.conformance.trials.shrink import Script
from rufpp.core.errors import InputError, counted

TIMEOUTS_ENDURED = 3  # in a group, after which its cases that are at least as large are not sent


class Run:
    """A failure ends its group, and the next gets a new process. A breakdown ends the run."""

    def __init__(
        self,
        examiner: Examiner,
        seed: int,
        tell: Callable[[str], None] = lambda _: None,
        *,
        skip_timeouts: bool = False,
        require_decided: bool = False,
    ) -> None:
        self.examiner, self.tell, self.skip_timeouts = examiner, tell, skip_timeouts
        self.report = Report(examiner.task, examiner.bound, seed, require_decided)
        self.first_reply: float | None = None

    def through(self, suite: Mapping[str, Iterable[Trial]], shrink: bool = True) -> Report:
        report = self.report
        report.groups = [Group(name) for name in suite]
        waiting = deque(zip(report.groups, map(iter, suite.values()), strict=True))
        while waiting and (failed := self._until_a_failure(waiting)):
            group, trial, failure = failed
            if failure.fault.code == "timeout" and self.skip_timeouts:
                self._skip(group, trial, failure.fault)
                continue
            if waiting and waiting[0][0] is group:
                waiting.popleft()
            self._record(group, trial, failure, shrink)
            if group.code in BREAKDOWNS:
                break
        if not report.cases:
            raise InputError(f"no input for {report.task.name} keeps to the limits given")
        report.warnings += self._warnings("at-the-limits" in suite)
        return report

    def _until_a_failure(
        self, waiting: deque[tuple[Group, Iterator[Trial]]]
    ) -> tuple[Group, Trial, Failure] | None:
        sent: Script = []
        with self.examiner.start(self.examiner.timeout) as program:
            try:
                while waiting:
                    group, trials = waiting[0]
                    for trial in trials:
                        group.cases += 1
                        if self._is_hopeless(group, trial):
                            group.leave(trial, "not-sent")
                        else:
                            last = group, trial
                            self._examine(program, group, trial, sent)
                    waiting.popleft()
                if sent and (warning := program.finish()):
                    self.report.warnings.append(warning)
            except Fault as fault:
                group, trial = last
                cause = root_cause(program, fault)
                return group, trial, Failure(group.name_of(trial), cause, sent, program.stderr)
        return None

    def _examine(self, program: Program, group: Group, trial: Trial, sent: Script) -> None:
        self.tell(f"{group.name}: case {self.report.cases}")
        began = time.monotonic()
        try:
            labels = self.examiner.examine(program, trial, sent)
            self.first_reply = self.first_reply or time.monotonic() - began
            self.report.largest.add(sent[-1], labels)
            group.too_slow = [size for size in group.too_slow if size > len(items_of(sent[-1]))]
            if measured := self.examiner.measure(trial, sent[-1], labels):
                self.report.ratios.add(group.name_of(trial), measured)
        except GaveUp:
            group.leave(trial, "given-up")
        finally:
            group.seconds += time.monotonic() - began

    def _record(self, group: Group, trial: Trial, failure: Failure, shrink: bool) -> None:
        report, code = self.report, failure.fault.code
        group.code = code
        if isinstance(failure.fault, TooManyRounds):
            report.ratios.add_failure(failure.case, failure.fault)
        else:
            report.unmeasured += 1
        if code in report.failures:
            return
        if shrink:
            self.tell(f"shrinking {failure.case} ({code})")
            investigation = Investigation(self.examiner, failure, trial)
            failure = investigation.smallest(self.first_reply or self.examiner.timeout)
            if isinstance(failure.fault, TooManyRounds):
                report.ratios.add_failure(failure.case, failure.fault, shrunk=True)
        report.failures[code] = failure

    def _skip(self, group: Group, trial: Trial, timeout: Fault) -> None:
        if self.first_reply is None and not self.report.unjudged:
            self.report.warnings.append(f"the very first case timed out: {timeout.message}")
        group.leave(trial, "timed-out")
        group.too_slow.append(len(items_of(trial.given)))

    def _is_hopeless(self, group: Group, trial: Trial) -> bool:
        """Without this, a run would wait out the time-out on hundreds of cases."""
        if self.first_reply is None:
            return sum(len(each.too_slow) for each in self.report.groups) >= TIMEOUTS_ENDURED
        flows = len(items_of(trial.given))
        return sum(size <= flows for size in group.too_slow) >= TIMEOUTS_ENDURED

    def _warnings(self, aims_at_the_limits: bool) -> Iterator[str]:
        if undecided := self.report.ratios.undecided:
            yield (
                f"the bound is neither confirmed nor refuted on {counted(undecided, 'case')}, "
                "whose optimum was not found in time; a lower max-flows leaves fewer such cases"
            )
        if unjudged := len(self.report.unjudged):
            yield f"the program gave up or ran out of time on {counted(unjudged, 'case')}"
        scope = self.examiner.scope
        if aims_at_the_limits and (reached := reach(scope)) != (scope.max_flows, scope.max_edges):
            yield (
                "a limit is above what any instance may have, "
                "so the cases stop at {:,} flows and {:,} edges".format(*reached)
            )
