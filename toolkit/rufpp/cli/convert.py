"""`rufpp convert`."""

import os

import click

from rufpp.cli.output import json_option, warn
from rufpp.cli.progress import progress
from rufpp.cli.reading import reads_instance
from rufpp.core.errors import InputError, counted, shown
from rufpp.core.files import STANDARD_STREAM, require_writable, write_or_print
from rufpp.core.instance import Instance
from rufpp.core.numbers import readable
from rufpp.formats.instance_json import instance_as_json
from rufpp.formats.spreadsheet import format_by_suffix
from rufpp.formats.writing import capacities_as_table, flows_as_table, keeps_positions


@click.command("convert")
@reads_instance
@click.option("-o", "--output", metavar="FILE", default=STANDARD_STREAM, help="Where to write.")
@click.option(
    "--to",
    type=click.Choice(["json", "csv", "tsv"], case_sensitive=False),
    help="The format to write. By default it is that of the output's suffix, or JSON.",
)
@click.option(
    "--write-capacities",
    metavar="FILE",
    help="Also write the table that --capacities reads. A table of flows holds no capacities.",
)
@json_option
def command(
    instance: Instance, output: str, to: str | None, write_capacities: str | None, as_json: bool
) -> None:
    """Rewrite an instance as JSON, or as a table of flows."""
    if as_json and to not in (None, "json"):
        raise InputError(f"--json contradicts --to {to}")
    if write_capacities and os.path.realpath(write_capacities) == os.path.realpath(output):
        raise InputError("the flows and the capacities need different files")
    require_writable(output)  # or the capacities would be left without their flows
    format = "json" if as_json else to or format_by_suffix(output)
    with progress(f"writing {counted(len(instance.flows), 'flow')}"):
        text = instance_as_json(instance) if format == "json" else flows_as_table(instance, format)
    if write_capacities:
        kind = "tsv" if format_by_suffix(write_capacities) == "tsv" else "csv"
        write_or_print(capacities_as_table(instance, kind), write_capacities)
    write_or_print(text, output)

    if (format != "json" or write_capacities) and not keeps_positions(instance):
        warn("a table's positions are decimals or dates, so the vertices were numbered from 0")
    if format != "json" and not write_capacities and instance.capacities:
        first = instance.capacities[0]
        warn(
            f"the table holds no capacity; read it with --capacity {shown(readable(first))}"
            if all(capacity == first for capacity in instance.capacities)
            else "the table lacks the capacities, which vary; --write-capacities FILE saves them"
        )
