"""When the fault is ours: say so, and keep what a report needs."""

import json
import tempfile
import traceback
from contextlib import suppress
from pathlib import Path

from rufpp.cli.output import complain
from rufpp.core.errors import InputError
from rufpp.core.files import write_atomically
from rufpp.core.instance import Instance

# Commands note here what they read, because standard input cannot be read a second time.
instances_read: list[Instance] = []


def report(error: Exception, arguments: list[str]) -> None:
    complain(f"this is a bug in rufpp, not in your input.\n{type(error).__name__}: {error}")
    with suppress(OSError, InputError):
        folder = Path(tempfile.mkdtemp(prefix="rufpp-bug-"))
        trace = "".join(traceback.format_exception(error))
        write_atomically(folder / "report.txt", f"rufpp {arguments}\n\n{trace}")
        if instances_read:
            write_atomically(folder / "instance.json", json.dumps(instances_read[-1].to_json()))
        complain(f"the input and the details are saved for the report in {folder}")
