"""The outcome of a run: as JSON, as text for people, and as JUnit XML."""

import json
from dataclasses import dataclass, field
from xml.etree import ElementTree

from rufpp.conformance.cases.suite import Trial
from rufpp.conformance.protocol.tasks import Task, items_of
from rufpp.conformance.protocol.wire import Input, Message
from rufpp.conformance.trials.investigation import Failure
from rufpp.conformance.trials.ratios import Bound, Ratios, TooManyRounds
from rufpp.core.errors import counted, printable
from rufpp.core.numbers import readable, to_json

FEW = 8  # flows, which no solver should need long for
SHOWN_INPUT = 1000  # characters
SHOWN_STDERR = 12  # lines, from the end


@dataclass
class Group:
    name: str
    cases: int = 0
    seconds: float = 0
    code: str | None = None  # of the failure that ended it

    @property
    def verdict(self) -> str:
        return "fail" if self.code else "pass" if self.cases else "skipped"

    def name_of(self, trial: Trial) -> str:
        return f"{self.name}/{trial.name}"


@dataclass
class Report:
    task: Task
    bound: Bound
    seed: int
    groups: list[Group] = field(default_factory=list)
    failures: dict[str, Failure] = field(default_factory=dict)  # the first of each code
    saved: dict[str, str] = field(default_factory=dict)  # their files
    ratios: Ratios = field(default_factory=Ratios)
    warnings: list[str] = field(default_factory=list)

    @property
    def cases(self) -> int:
        return sum(group.cases for group in self.groups)

    @property
    def verdict(self) -> str:
        return "fail" if self.failures else "pass"

    def settings_json(self) -> Message:
        bound = self.bound
        written = bound if bound is None or isinstance(bound, str) else to_json(bound)
        return {"task": self.task.name, "bound": written}

    def to_json(self) -> Message:
        return {
            "format": "rufpp-report/1",
            "verdict": self.verdict,
            **self.settings_json(),
            "seed": self.seed,
            "cases": self.cases,
            "groups": [
                {"name": g.name, "cases": g.cases, "verdict": g.verdict} for g in self.groups
            ],
            "ratios": self.ratios.to_json(),
            "undecided": self.ratios.undecided,
            "failures": [self.failure_json(failure) for failure in self.failures.values()],
            "warnings": self.warnings,
        }

    def failure_json(self, failure: Failure) -> Message:
        fault = failure.fault
        *earlier, last = map(self.task.document, failure.script)
        optional = {
            "claim": fault.claim,
            "after": earlier,
            "better_assignment": fault.better if isinstance(fault, TooManyRounds) else None,
            "saved": self.saved.get(fault.code),
        }
        return {
            "code": fault.code,
            "message": fault.message,
            "case": failure.case,
            "instance": last,
            "stderr": failure.stderr,
            "reproducible": failure.reproducible,
        } | {name: value for name, value in optional.items() if value}

    def to_text(self) -> str:
        lines = [self._explained(failure) + "\n" for failure in self.failures.values()]
        if ratios := self.ratios.to_json():
            lines.append(
                "rounds / optimum: worst {worst} ({worst_case}), mean {mean:.3f}; "
                "optimal on {optimal} of ".format(**ratios)
                + f"{counted(ratios['cases'], 'case')} with a proved optimum"
            )
        settings = f"task {self.task.name}, seed {self.seed}"
        if (bound := self.bound) is not None:
            settings += f", bound {bound if isinstance(bound, str) else readable(bound)}"
        last = f"{self.verdict}: {counted(self.cases, 'case')} ({settings})"
        if self.ratios.undecided:
            last += f", but the bound is undecided on {self.ratios.undecided:,} of them"
        return "\n".join([*lines, last])

    def _explained(self, failure: Failure) -> str:
        fault, (*earlier, last) = failure.fault, failure.script
        lines = [f"{fault.code}: {fault.message}", f"  input: {self._shown(last)}"]
        if earlier:
            lines.append(
                f"  only after {counted(len(earlier), 'earlier case')} in the same process:"
            )
            lines += [f"    {self._shown(given)}" for given in earlier[-3:]]
        if isinstance(fault, TooManyRounds):
            lines.append(f"  a shorter schedule: {_cut(str(fault.better))}")
        if fault.code == "timeout" and len(items_of(last)) > FEW:
            lines.append("  if the program is only slow, raise the timeout or lower max-flows")
        if not failure.reproducible:
            lines.append("  it did not happen again in a new process: is the program random?")
        lines.append(f"  found by: {failure.case}")
        if stderr := failure.stderr.expandtabs().splitlines()[-SHOWN_STDERR:]:
            lines += ["  standard error:", *(f"    {_cut(line)}" for line in stderr)]
        if fault.code in self.saved:
            lines.append(f"  to run it again: --replay {self.saved[fault.code]}")
        return "\n".join(map(printable, lines))

    def _shown(self, given: Input) -> str:
        return _cut(json.dumps(self.task.document(given)))

    def to_junit(self) -> str:
        """Each group of cases is one test case."""
        verdicts = [group.verdict for group in self.groups]
        name = f"rufpp.conform.{self.task.name}"
        totals = {
            "tests": str(len(verdicts)),
            "failures": str(verdicts.count("fail")),
            "errors": "0",
            "time": f"{sum(group.seconds for group in self.groups):.3f}",
        }
        root = ElementTree.Element("testsuites", totals)
        skipped = str(verdicts.count("skipped"))
        suite = ElementTree.SubElement(root, "testsuite", totals, name=name, skipped=skipped)
        for group in self.groups:
            time = f"{group.seconds:.3f}"
            case = ElementTree.SubElement(
                suite, "testcase", classname=name, name=group.name, time=time
            )
            if group.code is not None:
                failure = self.failures[group.code]
                message = printable(failure.fault.message)
                element = ElementTree.SubElement(case, "failure", type=group.code, message=message)
                element.text = self._explained(failure)
            elif not group.cases:
                ElementTree.SubElement(case, "skipped")
        if self.warnings:
            ElementTree.SubElement(suite, "system-err").text = "\n".join(self.warnings)
        ElementTree.indent(root)
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            + ElementTree.tostring(root, "unicode")
            + "\n"
        )


def _cut(text: str) -> str:
    return text if len(text) <= SHOWN_INPUT else text[:SHOWN_INPUT] + "..."
