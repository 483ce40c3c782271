"""What every command shares on the way out: exit statuses, JSON and messages."""

import json
import os
import sys
from enum import IntEnum
from typing import TextIO

import click

from rufpp.core.errors import InputError, printable
from rufpp.core.files import STANDARD_STREAM


class Exit(IntEnum):
    """A command returns one of these; returning nothing means YES."""

    YES = 0
    NO = 1
    UNUSABLE = 2
    UNDECIDED = 3
    OUR_BUG = 4
    INTERRUPTED = 130
    PIPE_CLOSED = 141


json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON document.")


def beside_the_result(
    context: click.Context, option: click.Parameter, path: str | None
) -> str | None:
    """The callback of an option that names a second output."""
    if path == STANDARD_STREAM:
        raise InputError(f"{option.opts[0]} needs a file, because standard output has the result")
    return path


def print_json(document: object) -> None:
    print(json.dumps(document))


def inform(message: str) -> None:
    _tell(f"note: {printable(message)}")


def warn(message: str) -> None:
    _tell(f"warning: {printable(message)}")


def complain(message: str) -> None:
    _tell("error: " + "\n".join(map(printable, message.split("\n"))))


def _tell(text: str) -> None:
    """If standard error is closed or full, the results and the exit status must still stand."""
    try:
        print(text, file=sys.stderr)
    except OSError:
        discard(sys.stderr)


def discard(stream: TextIO) -> None:
    """Send to nowhere what the stream still holds, and all that follows."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
