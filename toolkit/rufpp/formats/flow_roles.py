"""The roles in a table of flows and in a table of capacities.

A missing role has a default: no size means 1, and no times mean bin packing. A default is taken
only if no column is left over that could have had the role.
"""

import re
from collections.abc import Iterator, Mapping

from rufpp.core.errors import InputError, listed, quoted
from rufpp.core.titles import USUAL, is_untitled, meanings, unit, words
from rufpp.formats.grid import NUMERIC, Column, Grid
from rufpp.formats.roles import Roles
from rufpp.formats.values.dates import Kind, kind_of
from rufpp.formats.values.times import ENDS
from rufpp.formats.values.zones import zone_of

FLOW_ROLES = "source", "sink", "size", "id", "duration", "count", "date", "zone"
DAYS = Kind.DATE, Kind.WEEKDAY, Kind.NUMBERED_DAY


def flow_roles(grid: Grid, chosen: Mapping[str, str], notes: list[str]) -> Roles:
    roles = Roles(grid, chosen)
    _require_no_duration_as_sink(roles)
    if "source" not in roles.declined:
        _take_times(roles)
    timed = "source" in roles.columns
    if timed and not roles.columns.keys() & {"sink", "duration"}:
        raise _missing(roles, "sink", "; a length of time is --columns duration=TITLE")
    if not timed and roles.columns.keys() & {"sink", "duration"}:
        raise _missing(roles, "source")
    _take_size(roles, timed)
    _take_id(roles)
    if "size" in roles.columns or "size" in roles.declined:
        roles.take("count", roles.best("count", lambda c: _is_usual(c, "count") and _is_numeric(c)))
    _require_defaults_are_safe(roles, timed)
    notes += _warnings(roles)
    return roles


def capacity_roles(grid: Grid, chosen: Mapping[str, str], notes: list[str]) -> Roles:
    roles = Roles(grid, chosen)
    roles.take("capacity", roles.best("capacity"))
    _take_times(roles, advice="remove it")
    if "capacity" not in roles.columns:
        raise _missing(roles, "capacity")
    if "sink" not in roles.columns and "source" not in roles.columns:
        _take_end(roles, "source", roles.best("step", _is_positional), "remove it")
        _take_dates_and_zones(roles)
    unknown = [column for column in roles.free if _is_unexplained(column)]
    ended = roles.columns.keys() & {"sink", "duration"}
    if "source" not in roles.columns or (unknown and not ended):
        raise InputError(
            f"{grid.described}; title its columns from, to and capacity, or else time and "
            "capacity if each capacity holds until the next time"
        )
    notes += _warnings(roles)
    return roles


def _missing(roles: Roles, role: str, more: str = "") -> InputError:
    row = f"row {roles.grid.header_row}" if roles.grid.header_row else "it"
    return InputError(
        f"{row} has no {role} column: {roles.grid.described}; "
        f"rename one, or give --columns {role}=TITLE{more}"
    )


def _is_usual(column: Column, meaning: str) -> bool:
    return meanings(column.title).get(meaning) == USUAL


def _is_numeric(column: Column) -> bool:
    return any(map(NUMERIC.match, column.sample))


def _kind(column: Column) -> Kind | None:
    return next(filter(None, map(kind_of, column.sample[:5])), None)


def _is_positional(column: Column) -> bool:
    return not column.sample or _is_numeric(column) or _kind(column) is not None


def _holds_days(column: Column) -> bool:
    at_midnight = all(re.search(r"[T ]00:00(:00[.0]*)?\Z", cell) for cell in column.sample)
    return _kind(column) in DAYS or (_kind(column) is Kind.LOCAL and at_midnight)


def _holds_zones(column: Column) -> bool:
    """A bare number such as -5 is a zone only under a title that says so."""
    cells = [cell for cell in column.sample[:5] if not re.fullmatch(r"[-+]\d\d?|[Zz]", cell)]
    return bool(cells) and all(map(zone_of, cells))


def _require_no_duration_as_sink(roles: Roles) -> None:
    if (sink := roles.columns.get("sink")) and _is_usual(sink, "duration"):
        raise InputError(f"{sink.name} is no end; give --columns duration={sink.choice}")


def _take_times(roles: Roles, advice: str = "") -> None:
    for role in ENDS:
        if role == "source" or "duration" not in roles.columns:
            usual = [column for column in roles.meaning(role) if _is_usual(column, role)]
            _take_end(roles, role, roles.best(role, _is_positional) or usual, advice)
    if "sink" in roles.columns and "duration" in roles.columns:
        raise InputError("--columns takes a sink or a duration, not both")
    if "sink" not in roles.columns and "source" not in roles.columns:
        if roles.best("duration", lambda column: _is_usual(column, "duration")):
            lone = [c for c in roles.free if meanings(c.title).keys() & {"step", "date"}]
            _take_end(roles, "source", [c for c in lone if _is_positional(c)], advice)
    if "source" in roles.columns:
        if "sink" not in roles.columns:
            roles.take("duration", roles.best("duration"), advice)
        _take_dates_and_zones(roles)


def _take_end(roles: Roles, role: str, candidates: list[Column], advice: str) -> None:
    """ "Start Date" and "Start Time" are no rivals: together they are one end."""
    if not roles.is_settled(role):
        own = list(dict.fromkeys([*candidates, *roles.meaning(role)]))
        clocks = [column for column in own if _kind(column) is Kind.CLOCK]
        rest = [column for column in candidates if column not in clocks]
        paired = clocks and all(_holds_days(c) or unit(c.title) == "d" for c in rest)
        roles.take(
            role, [c for c in candidates if c in clocks] or clocks if paired else candidates, advice
        )


def _take_dates_and_zones(roles: Roles) -> None:
    if (source := roles.columns.get("source")) is None:
        return
    if _kind(source) is Kind.CLOCK:
        for role in ENDS if not roles.is_settled("date") else ():
            days = [c for c in roles.meaning(role) if _holds_days(c) or unit(c.title) == "d"]
            roles.take(f"{role} date", days, "remove it")
        if "source date" not in roles.columns and not roles.is_settled("date"):
            _take_date(roles)
        if "sink date" in roles.columns and not roles.columns.keys() & {"date", "source date"}:
            raise _missing(roles, "date")
    elif "date" in roles.columns:
        raise InputError(f"a date goes with times such as 09:30, which {source.name} lacks")
    if _kind(source) in (Kind.CLOCK, Kind.LOCAL) and not roles.is_settled("zone"):
        _take_zones(roles)


def _take_date(roles: Roles) -> None:
    """Times of day are on one day only if no column says otherwise."""
    named = [column for column in roles.meaning("date") if column.sample]
    dates = [column for column in named if _kind(column) in (Kind.DATE, Kind.LOCAL)]
    usable = [column for column in named if _holds_days(column) or column.sample[0].isdigit()]
    roles.take("date", dates or usable)
    for column in [*named, *filter(_holds_days, roles.free)]:
        if "date" not in roles.columns and len(set(column.cells)) > 1:
            how = (
                f"give --columns date={column.choice}"
                if _holds_days(column)
                else "write its days as dates, numbers or names such as Monday, one to a row"
            )
            raise InputError(
                f"the times have no dates, and {column.name} may give their days; {how}; "
                "if all are on one day, give --columns date=none"
            )


def _take_zones(roles: Roles) -> None:
    def is_titled(column: Column) -> bool:
        return any(_is_usual_title(title, "zone") for title in _endings(column.title))

    zones = [c for c in roles.free if c.sample and (is_titled(c) or _holds_zones(c))]
    if len({cell.strip() for column in zones for cell in column.cells}) < 2:
        if "duration" not in roles.columns or not all(map(_holds_zones, zones)):
            return  # one zone for all changes no order
        if (
            _kind(roles.columns["source"]) is Kind.CLOCK
            and len(roles.columns.keys() & {"date", "source date"}) == 0
        ):
            return
    for role in ENDS:
        own = [c for c in zones if role in meanings(" ".join(words(c.title)[:1]))]
        roles.take(f"{role} zone", own, "remove it")
    if "source zone" not in roles.columns:
        roles.take("zone", [column for column in zones if column in roles.free])


def _endings(title: str) -> Iterator[str]:
    parts = words(title)
    return (" ".join(parts[start:]) for start in range(min(len(parts), 4)))


def _is_usual_title(title: str, meaning: str) -> bool:
    return meanings(title).get(meaning) == USUAL


def _take_size(roles: Roles, timed: bool) -> None:
    def fits(column: Column) -> bool:
        return _is_usual(column, "size") or (_is_numeric(column) and _kind(column) is None)

    if timed:
        roles.take("size", roles.best("size", fits))
    else:  # in a cutting list, "length" is the size and "demand" the count
        advice = "choose with --columns size=TITLE, and count=TITLE if the other counts pieces"
        roles.take("size", list(filter(fits, roles.meaning("size"))), advice)
        if len(roles.free) == len(roles.grid.columns) and roles.grid.header_row is None:
            roles.take("size", roles.free if len(roles.free) == 1 else [])


def _take_id(roles: Roles) -> None:
    usual = roles.best("id", lambda column: meanings(column.title)["id"] < _SIDE_ID)
    roles.take("id", usual)
    # Saved certificates name by place the flows of a table that needs none of the rarer titles.
    if not all(
        role in roles.chosen or (role in roles.columns and _is_usual(roles.columns[role], role))
        for role in (*ENDS, "size")
    ):
        roles.take("id", roles.best("id", lambda column: column.is_distinct)[:1])


_SIDE_ID = 5  # the rank of titles such as "item" and "vmId"


def _is_unexplained(column: Column) -> bool:
    """Whether the column has numbers or times, and no title that makes them harmless."""
    meant = meanings(column.title)
    if meant.keys() & {"id", "index", "remark", "round", "capacity"}:
        return False
    if column.is_index and (column.title or column.rows[:1] != [1]) and column.number == 1:
        return False
    if "date" in meant and column.sample:
        return True
    has_values = _is_numeric(column) or any(
        re.search(r"\d:\d\d|^[\[(]\d", c) for c in column.sample
    )
    return has_values or _kind(column) is not None


def _require_defaults_are_safe(roles: Roles, timed: bool) -> None:
    grid = roles.grid
    unknown = [
        column
        for column in roles.free
        if (_is_unexplained(column) or grid.header_row is None and _is_numeric(column))
        and not (column.number == 1 and len(column.cells) > 2 and column.is_counter)
    ]
    if not timed and "size" not in roles.columns:
        raise InputError(
            f"no row has the column titles source, sink, size: {grid.described}; name the columns "
            "that it has, with --columns source=TITLE,sink=TITLE,size=TITLE"
        )
    if not timed and unknown and "source" not in roles.declined:
        raise InputError(
            f"no column is titled as a time, but {listed([c.name for c in unknown])} could matter; "
            "give --columns source=TITLE,sink=TITLE for times, count=TITLE for numbers of "
            "pieces, or source=none to pack the sizes and ignore the rest"
        )
    amounts = [c for c in unknown if _is_numeric(c) and _kind(c) is None]
    amounts += [c for c in roles.meaning("capacity") if _is_numeric(c)]
    if amounts and not roles.is_settled("size"):
        raise _missing(roles, "size", "; if each flow has size 1, give --columns size=none")


def _warnings(roles: Roles) -> Iterator[str]:
    """One for each ignored column that could change the meaning."""
    dated = roles.columns.keys() & {"date", "source date"}
    kind = _kind(roles.columns["source"]) if "source" in roles.columns else None
    for column in roles.free:
        meant = meanings(column.title).keys() - roles.declined
        varies = len(set(column.cells)) > 1
        if not column.sample or is_untitled(column.title) and roles.grid.header_row is None:
            continue
        if "unsupported" in meant:
            doubt = "rufpp does not model it"
        elif "count" in meant:
            doubt = f"if a row stands for so many flows, give --columns count={column.choice}"
        elif "capacity" in meant and "size" not in meant:
            doubt = "capacities come from --capacity or --capacities"
        elif rival := [r for r in ("size", *ENDS, "duration") if r in meant]:
            if rival[0] in roles.chosen and rival[0] == "size" or not _is_positional(column):
                continue
            doubt = f"if it is the {rival[0]}, give --columns {rival[0]}={column.choice}"
        elif varies and kind is not Kind.ZONED and ("zone" in meant or _holds_zones(column)):
            doubt = "all times were taken to be in one zone"
        elif varies and not dated and kind is None and ("date" in meant or _holds_days(column)):
            doubt = "a date counts only beside times such as 09:30"
        else:
            continue
        yield f"the column {column.name} was ignored; {doubt}"
