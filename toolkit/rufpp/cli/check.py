"""`rufpp check`."""

from collections.abc import Iterator

import click

from rufpp.checking import Verdict, judge
from rufpp.checking.schedules import read_schedule
from rufpp.cli.output import Exit, beside_the_result, json_option, print_json, warn
from rufpp.cli.progress import progress
from rufpp.cli.reading import reads_instance
from rufpp.core.collector import collector_paused
from rufpp.core.errors import InputError, counted
from rufpp.core.files import STANDARD_STREAM, write_atomically
from rufpp.core.instance import Instance


@click.command("check")
@reads_instance
@click.argument("schedule")
@click.option(
    "--draw", metavar="FILE.svg", callback=beside_the_result, help="Draw the schedule's overloads."
)
@json_option
def command(instance: Instance, schedule: str, draw: str | None, as_json: bool) -> Exit:
    """Judge anyone's schedule, and its certificate if it has one.

    SCHEDULE is JSON with an "assignment", or a table with the columns id and round. The exit
    status is 0 if it is valid and 1 if it is not.
    """
    given = click.get_current_context().params
    if schedule == STANDARD_STREAM and schedule in (given["instance"], given["capacities"]):
        raise InputError("only one file can be standard input")
    with progress(f"checking {counted(len(instance.flows), 'flow')}"), collector_paused():
        submission = read_schedule(schedule, instance, given["encoding"])
        verdict = judge(instance, submission)
        if draw is not None:
            from rufpp.pictures import overload_svg

            write_atomically(draw, overload_svg(instance, verdict.assignment))
    for note in submission.notes:
        warn(note)
    if as_json:
        print_json(verdict.to_json())
    else:
        print(*_in_words(verdict, instance), sep="\n")
    return Exit.YES if verdict.valid else Exit.NO


def _in_words(verdict: Verdict, instance: Instance) -> Iterator[str]:
    extent = f"{counted(verdict.rounds, 'round')} for {counted(len(instance.flows), 'flow')}"
    if verdict.valid:
        yield f"valid: {extent}"
    else:
        found = counted(len(verdict.violations), "violation")
        yield f"invalid: {'more than ' if verdict.truncated else ''}{found} in {extent}"
    for violation in verdict.violations:
        yield f"  {violation['code']}: {violation['message']}"
    if verdict.truncated:
        yield "  the rest are not listed"
    if verdict.lower_bound is not None:
        needed = f"the certificate proves that at least {counted(verdict.lower_bound, 'round')}"
        verb = "is" if verdict.lower_bound == 1 else "are"
        yield f"{'optimal' if verdict.optimal else 'lower bound'}: {needed} {verb} needed"
    for note in verdict.notes:
        yield f"note: {note}"
