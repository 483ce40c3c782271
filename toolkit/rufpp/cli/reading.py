"""The INSTANCE argument and the options that say how to read it."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

import click

from rufpp.cli import bug_report
from rufpp.formats import load

Result = TypeVar("Result")


def reads_instance(command: Callable[..., Result]) -> Callable[..., Result]:
    """Put this right under `@click.command`. The command is called with `instance=`."""

    @click.argument("instance")
    @click.option("--format")
    @click.option("--capacity")
    @click.option("--capacities")
    @click.option("--problem")
    @wraps(command)
    def with_instance(instance: str, **options: Any) -> Result:
        names = "format", "capacity", "capacities", "problem"
        read = load(instance, **{name: options.pop(name) for name in names})
        bug_report.instances_read.append(read)
        return command(instance=read, **options)

    return with_instance
