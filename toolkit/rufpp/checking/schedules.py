"""Anyone's schedule, from JSON, a table or Python, as one label for each flow of an instance."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from rufpp.core.errors import InputError, quoted, shown, within
from rufpp.core.files import FilePath, file_name
from rufpp.core.instance import Instance
from rufpp.core.numbers import exact, to_json
from rufpp.formats.json_text import looks_like_json, parse_json, require_format, unknown_keys
from rufpp.formats.spreadsheet import text_in
from rufpp.formats.table import NoHeader, Roles, read_table
from rufpp.formats.text import read_text

TITLES: Roles = {
    "round": [["round"], ["assignment"], ["bin"], ["colour", "color"]],
    "id": [["id"], ["name"], ["flow", "flowid"], ["job", "jobid"], ["task", "taskid"]],
    "index": [["index"]],
}
# What tools write for a missing value, and a spreadsheet's errors.
NO_ROUND = re.compile(r"|nan|#?n/?a|<na>|null|none|#[a-z/0]+[!?]", re.I)


@dataclass
class Submission:
    """`assignment[i]` is the label of the i-th flow's round, or `None`."""

    assignment: list[Hashable]
    claims: Mapping[str, Any] = field(default_factory=dict)  # the document, if there was one
    unknown: list[str] = field(default_factory=list)  # names that are no flow's
    repeated: list[int] = field(default_factory=list)  # flows that are given a round again
    notes: list[str] = field(default_factory=list)


class Entry(NamedTuple):
    """A round for the flow with this name or, failing that, this place in the input."""

    label: Hashable
    name: str | None
    place: str = ""


def read_schedule(path: FilePath, instance: Instance, encoding: str | None = None) -> Submission:
    notes: list[str] = []
    with within(file_name(path)):
        text = read_text(path, notes, encoding)
        if looks_like_json(text):
            submission = from_document(parse_json(text), instance)
        else:
            submission = _from_table(text, instance)
    submission.notes += notes
    return submission


def from_document(document: Any, instance: Instance) -> Submission:
    """From a schedule document, or from its assignment alone."""
    if not isinstance(document, Mapping):
        return Submission(_labels(document))
    require_format(document, "rufpp-schedule/1")
    if "assignment" not in document:
        unknown_keys(document, ["assignment"], [])
    if isinstance(assignment := document["assignment"], Mapping):
        entries = map(Entry, _labels(assignment.values()), map(str, assignment))
        submission = _matched(list(entries), instance)
    else:
        submission = Submission(_labels(assignment))
    submission.claims = document
    return submission


def _labels(given: object) -> list[Hashable]:
    if isinstance(given, str | bytes | set | frozenset) or not isinstance(given, Iterable):
        raise InputError(f"the assignment must list a round for each flow, not be {shown(given)}")
    labels = list(given)
    types = set(map(type, labels))
    if types == {str} or (types == {int} and max(map(abs, labels)) < 2**53):
        return labels
    for place, label in enumerate(labels):
        try:
            labels[place] = _label(label)
        except InputError as error:
            raise InputError(f"entry {place} of the assignment: {error}") from None
    return labels


def _label(given: object) -> Hashable:
    """Numbers are kept as JSON would write them, so that none can be chosen to collide in a set."""
    if isinstance(given, bool) or not isinstance(given, Hashable):
        raise InputError(f"{shown(given)} is no label for a round; use a number or text")
    if isinstance(given, int | float | Decimal | Fraction):
        return None if given != given else to_json(exact(given))  # NaN marks a missing value
    return given


def _from_table(text: str, instance: Instance) -> Submission:
    try:
        table = read_table(text, TITLES, ["round"])
    except NoHeader:
        raise InputError(
            'a schedule is JSON with an "assignment", or a table with a column titled "round"'
        ) from None
    label_of = {cell: _label_in(cell) for cell in table.texts("round")}
    labels = [label_of[cell] for cell in table.cells["round"]]
    if table.cells.keys() == {"round"}:
        note = "the schedule has no id column, so its rows were taken in the order of the flows"
        return Submission(labels, notes=[note])
    blanks = [""] * len(labels)
    names = map(text_in, table.cells.get("id", blanks))
    return _matched(list(map(Entry, labels, names, table.cells.get("index", blanks))), instance)


def _label_in(cell: str) -> Hashable:
    """1, 01 and 1.0 are one round. Were they three, an overload could pass unseen."""
    text = cell.strip()
    if NO_ROUND.fullmatch(text):
        return None
    number = re.fullmatch(r"([-+]?\d{1,15})(?:[.,]0{1,2})?", text)
    return int(number[1]) if number else text


def _key(name: object) -> str:
    return unicodedata.normalize("NFC", str(name))  # some systems store accents apart


def _matched(entries: Sequence[Entry], instance: Instance) -> Submission:
    places: dict[str, list[int]] = defaultdict(list)
    names = [_key(instance.flow_name(place)) for place in range(len(instance.flows))]
    for place, key in enumerate(names):
        places[key].append(place)
    submission = Submission([None] * len(names))
    seen = set()
    for label, name, index in entries:
        named = [] if name is None else places.get(_key(name), [])
        indexed = int(index) if re.fullmatch(r"\d{1,9}\s*", index) else len(names)
        if len(named) == 1:
            place = named[0]
        elif indexed < len(names) and (name is None or names[indexed] == _key(name)):
            place = indexed
        elif named:
            raise InputError(
                f"several flows are named {quoted(name)}; tell them apart with a column "
                'titled "index", which gives each flow\'s place in the instance, from 0'
            )
        else:
            submission.unknown.append(index if name is None else name)
            continue
        if place in seen:
            submission.repeated.append(place)
        else:
            seen.add(place)
            submission.assignment[place] = label
    return submission
