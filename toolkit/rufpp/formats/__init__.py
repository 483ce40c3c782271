"""Reading and writing instances and schedules."""

import json
import os
import sys
from pathlib import Path
from typing import Any

from rufpp.errors import InputError, shown
from rufpp.files import write_atomically
from rufpp.instance import Flow, Instance
from rufpp.numbers import NumberLike, exact
from rufpp.schedule import Schedule


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        return sys.stdin.read() if path == "-" else Path(path).read_text()
    except OSError as error:
        raise InputError(f"cannot read {shown(path)}: {error.strerror}") from None


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    capacity: NumberLike | None = None,
    capacities: str | os.PathLike[str] | None = None,
    problem: str | None = None,
) -> Instance:
    text = read_text(path)
    if text.lstrip().startswith("{"):
        return instance_from_json(json.loads(text, parse_float=exact))
    header, *rows = (line.split() for line in text.splitlines() if line.strip())
    times = sorted({int(time) for row in rows for time in row[1:3]})
    vertex = {time: place for place, time in enumerate(times)}
    flows = [Flow(vertex[int(s)], vertex[int(t)], exact(z), int(name)) for name, s, t, z in rows]
    return Instance([header[1]] * (len(times) - 1), flows, positions=times or None)


def instance_from_json(document: Any) -> Instance:
    flows = [Flow(f["source"], f["sink"], f["size"], f.get("id")) for f in document["flows"]]
    return Instance(document["capacities"], flows)


def write_schedule(schedule: Schedule, path: str | os.PathLike[str]) -> None:
    write_atomically(path, json.dumps(schedule.to_json()) + "\n")
