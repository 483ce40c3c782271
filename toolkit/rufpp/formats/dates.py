"""Dates and times as exact seconds. Nothing depends on the system's clock or time zone."""

import re
from collections.abc import Collection, Sequence
from datetime import date
from enum import Enum
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from rufpp.core.errors import InputError
from rufpp.core.numbers import exact, readable
from rufpp.formats.cells import Conventions
from rufpp_contracts.flows import Number

DAY = 24 * 60 * 60

_DATE = (
    r"(?P<year>\d{4})(?P<dash>[-/.])(?P<month>\d\d?)(?P=dash)(?P<day>\d\d?)"
    r"|(?P<first>\d\d?)(?P<slash>[-/.])(?P<second>\d\d?)(?P=slash)(?P<last>\d{4})"
)
_TIME = (
    r"(?P<hours>\d\d?):(?P<minutes>[0-5]\d)(?::(?P<seconds>[0-5]\d(?:[.,]\d+)?))?"
    r"(?: ?(?P<half>[AP])M)?"
    r"(?: ?(?P<zone>Z|UTC|(?P<sign>[-+])(?P<zone_hours>[01]\d):?(?P<zone_minutes>[0-5]\d)?))?"
)
_MOMENT = re.compile(rf"(?=\d)(?:(?:{_DATE})(?:T(?=\d)|,? +|\Z))?(?:{_TIME})?", re.ASCII | re.I)
_DATE_LIKE = re.compile(r"\d:\d|\d-\d\d?-\d|jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec", re.I)


class Kind(Enum):
    NUMBER = "a number"
    DATE = "a date"
    LOCAL = "a date and time without a time zone"
    ZONED = "a date and time with a time zone"
    CLOCK = "a time of day"


class Moment(NamedTuple):
    kind: Kind
    value: Number  # seconds, unless the kind is NUMBER


def meant_as_moment(text: str) -> bool:
    """Whether the text is a date or time, or more like one than like a number."""
    return bool(_MOMENT.fullmatch(text.strip()) or _DATE_LIKE.search(text))


def _moment(text: str, *, day_first: bool) -> Moment | None:
    if not (match := _MOMENT.fullmatch(text)):
        return None
    try:
        day, time = _day(match, day_first), _time(match)
    except ValueError:
        return None
    if day is None:
        return None if time is None or match["zone"] else Moment(Kind.CLOCK, time)
    kind = Kind.DATE if time is None else Kind.ZONED if match["zone"] else Kind.LOCAL
    return Moment(kind, day.toordinal() * DAY + (time or 0))


def _day(match: re.Match[str], day_first: bool) -> date | None:
    if match["year"]:
        return date(*map(int, match.group("year", "month", "day")))
    if match["last"]:
        order = ("second", "first") if day_first else ("first", "second")
        return date(*map(int, match.group("last", *order)))
    return None


def _time(match: re.Match[str]) -> Number | None:
    if not match["hours"]:
        return None
    hours = int(match["hours"])
    if match["half"]:
        if not 1 <= hours <= 12:
            raise ValueError(hours)
        hours = hours % 12 + (12 if match["half"] in "Pp" else 0)
    seconds = exact((match["seconds"] or "0").replace(",", "."))
    seconds += 3600 * hours + 60 * int(match["minutes"])
    if seconds > DAY:  # 24:00 is the end of the day
        raise ValueError(seconds)
    offset = 3600 * int(match["zone_hours"] or 0) + 60 * int(match["zone_minutes"] or 0)
    return seconds + (offset if match["sign"] == "-" else -offset)


MOMENTS = Conventions[Moment](
    "--dates",
    {
        "day-first": partial(_moment, day_first=True),
        "month-first": partial(_moment, day_first=False),
    },
    "a date or time such as 2026-03-04, 2026-03-04T09:30:00Z or 09:30",
    lambda text: text[:4].isdigit(),  # the year comes first
)


def is_unambiguous(text: str) -> bool:
    """Whether the text is a date or time that reads the same in every country."""
    match = _MOMENT.fullmatch(text)
    return match is not None and not match["last"]


def comparable(kinds: Collection[Kind]) -> bool:
    """Whether such positions can be put in order. A date beside local times is its midnight."""
    return len(kinds) < 2 or set(kinds) == {Kind.DATE, Kind.LOCAL}


def are_increasing_dates(texts: Sequence[str]) -> bool:
    moments = [m for text in texts if is_unambiguous(text) and (m := _moment(text, day_first=True))]
    return (
        len(moments) == len(texts)
        and comparable({moment.kind for moment in moments})
        and all(before.value < after.value for before, after in pairwise(moments))
    )


def in_iso(moment: Moment) -> str:
    """The moment in ISO 8601, for a position that the user did not write that way."""
    last_day = 0 if moment.kind is Kind.CLOCK else date.max.toordinal()
    day = min(moment.value // DAY, last_day)
    minutes, seconds = divmod(moment.value - day * DAY, 60)
    time = f"{minutes // 60:02}:{minutes % 60:02}:{'0' * (seconds < 10)}{readable(seconds)}"
    if moment.kind is Kind.CLOCK:
        return time
    if day < 1:
        raise InputError("a time zone puts a time before the year 1")
    if moment.kind is Kind.DATE and not minutes:
        return date.fromordinal(day).isoformat()
    return f"{date.fromordinal(day)}T{time}{'Z' if moment.kind is Kind.ZONED else ''}"
