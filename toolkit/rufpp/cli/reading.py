"""The INSTANCE argument and the options that say how to read it."""

import gc
from collections.abc import Callable, Iterable
from functools import wraps
from inspect import signature
from typing import Any, TypeVar, get_args

import click

from rufpp.cli import bug_report
from rufpp.cli.output import warn
from rufpp.cli.progress import progress
from rufpp.core.collector import collector_paused
from rufpp.core.files import file_name
from rufpp.formats import FORMATS, load
from rufpp.formats.options import DateOrder, DecimalMark, Ends

Result = TypeVar("Result")

MANY_FLOWS = 100_000


def _columns(
    context: click.Context, option: click.Parameter, given: Iterable[str]
) -> dict[str, str]:
    pairs = [pair.partition("=") for text in given for pair in text.split(",")]
    if not all(title.strip() for _, _, title in pairs):
        raise click.BadParameter("write ROLE=TITLE, as in size=memory,source=arrival")
    return {role.strip().lower(): title.strip() for role, _, title in pairs}


# One for each keyword of `load`.
OPTIONS = [
    click.option(
        "--format",
        type=click.Choice(list(FORMATS), case_sensitive=False),
        help="The instance's format. By default it is recognised by content.",
    ),
    click.option("--capacity", metavar="N", help="One capacity for the whole path."),
    click.option("--capacities", metavar="FILE", help="A table of from, to and capacity."),
    click.option("--problem", metavar="NAME", help="Which problem of an OR-Library file."),
    click.option(
        "--ends",
        type=click.Choice(get_args(Ends)),
        help="Whether a flow occupies the time at which it ends. By default it does not.",
    ),
    click.option(
        "--decimal", type=click.Choice(get_args(DecimalMark)), help="A table's decimal mark."
    ),
    click.option("--dates", type=click.Choice(get_args(DateOrder)), help="How to read 03/04/2026."),
    click.option(
        "--columns",
        metavar="ROLE=TITLE,...",
        multiple=True,
        callback=_columns,
        help="Which column is the source, sink, size, id or capacity.",
    ),
    click.option(
        "--encoding", metavar="NAME", help="For files in neither Unicode nor Windows-1252."
    ),
]


def reads_instance(command: Callable[..., Result]) -> Callable[..., Result]:
    """Put this right under `@click.command`. The command is called with `instance=`."""

    @wraps(command)
    def with_instance(instance: str, **given: Any) -> Result:
        _, *keywords = signature(load).parameters
        with progress(f"reading {file_name(instance)}"), collector_paused():
            read = load(instance, **{keyword: given.pop(keyword) for keyword in keywords})
            warnings = read.warnings
            if len(read.flows) > MANY_FLOWS:
                gc.freeze()  # the instance stays to the end, so no later search need visit it
        for warning in warnings:
            warn(warning)
        bug_report.instances_read[:] = [read]
        return command(instance=read, **given)

    for option in reversed(OPTIONS):
        option(with_instance)
    return click.argument("instance")(with_instance)
