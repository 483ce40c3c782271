"""`rufpp check`."""

import json

import click

from rufpp.checking import check
from rufpp.cli.output import Exit, json_option, print_json
from rufpp.cli.reading import reads_instance
from rufpp.formats import read_text
from rufpp.instance import Instance


@click.command("check")
@reads_instance
@click.argument("schedule")
@json_option
def command(instance: Instance, schedule: str, as_json: bool) -> Exit:
    """Judge anyone's schedule."""
    verdict = check(instance, json.loads(read_text(schedule))["assignment"])
    if as_json:
        print_json(verdict.to_json())
    else:
        print("valid" if verdict.valid else "invalid")
    return Exit.YES if verdict.valid else Exit.NO
