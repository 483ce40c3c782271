"""The roles in a schedule's table, which has a row for each flow or for each round."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence

from rufpp.checking.plans.labels import labels_in
from rufpp.checking.plans.lists import by_rounds, members_in
from rufpp.checking.plans.matching import Names, Submission, as_whole_number, same_title
from rufpp.checking.plans.naming import Naming, find_naming
from rufpp.checking.plans.order import without_names
from rufpp.checking.plans.repeats import disagreement
from rufpp.core.errors import InputError
from rufpp.core.titles import USUAL, last_rank, meanings, plain
from rufpp.formats.grid import Column, Grid
from rufpp.formats.roles import NONE, Roles, titled
from rufpp.formats.totals import labelled_totals
from rufpp.formats.values.times import ENDS

PLAN_ROLES = "round", "id", "flows"


def from_grid(grid: Grid, names: Names, chosen: Mapping[str, str]) -> Submission:
    notes = list(grid.notes)
    grid = _without_totals(grid, names, notes)
    roles = Roles(grid, _own_choices(grid, names, chosen))
    repeated = _take_repeated(roles, names)
    _take_round(roles, names, notes)
    submission = by_rounds(roles, names) or _by_flows(roles, repeated, names, notes)
    submission.notes[:0] = notes
    submission.account = roles.account()
    return submission


def _without_totals(grid: Grid, names: Names, notes: list[str]) -> Grid:
    """A last row that has a label such as "Total", and names no flow."""
    last = len(grid.rows) - 1
    if last < 1 or len(grid.rows) == names.count or not labelled_totals(grid.keeping([last])):
        return grid
    words = [word for column in grid.columns for word in members_in(column.cells[last], names)]
    if any(names.ids.find(word) for word in words if not word.isdigit()):
        return grid
    notes.append(f"left out 1 row of totals: row {grid.rows[last]}")
    return grid.keeping(range(last))


def _own_choices(grid: Grid, names: Names, chosen: Mapping[str, str]) -> dict[str, str]:
    """The id that `--columns` names may be a column of the instance alone."""
    title = chosen.get("id", NONE)
    is_known = names.has_column(title) or (title == "id" and names.has_ids)
    is_the_instances = is_known and (title.isdigit() or not titled(grid, title))
    return {role: title for role, title in chosen.items() if role != "id" or not is_the_instances}


def _take_repeated(roles: Roles, names: Names) -> dict[str, Column]:
    for title, role, _ in names.instance.origin.columns:
        if role not in (None, "id", "count") and title:
            roles.take(role or "", [c for c in roles.free if same_title(title, c.title)][:1])
    # Alone, a rarer title such as "free" or "load" more likely describes the round.
    has_both_ends = all(roles.meaning(role) for role in ("source", "sink"))
    for role in "source", "sink", "size", "duration":
        fresh = [c for c in roles.meaning(role) if not names.has_column(c.title) and _has_digits(c)]
        sure = [c for c in fresh if meanings(c.title.removesuffix("s")).get(role) == USUAL]
        roles.take(role, (sure or (fresh if has_both_ends and role in ENDS else []))[:1])
    return {role: column for role, column in roles.columns.items() if role not in PLAN_ROLES}


def _has_digits(column: Column) -> bool:
    return any(re.search(r"\d", cell) for cell in column.sample)


def _take_round(roles: Roles, names: Names, notes: list[str]) -> None:
    def is_sure(column: Column) -> bool:
        return meanings(column.title)["round"] < last_rank("round")

    if roles.is_settled("round"):
        return
    found = roles.best("round", lambda c: is_sure(c) or not names.has_column(c.title))
    if len(found) == 1 and not is_sure(found[0]):  # a colour may be there only for display
        is_numbered_colour = plain(found[0].title) in ("colour", "color") and found[0].is_numeric
        found += [c for c in roles.free if _could_label(c, names) and not is_numbered_colour]
    alike = len({tuple(_partition(column.cells)) for column in found}) == 1 if found[1:] else False
    roles.take("round", found[:1] if alike else found)
    for rival in roles.meaning("round") if found and not alike else ():
        if not names.has_column(rival.title):
            notes.append(
                f"the column {rival.name} was ignored; "
                f"if it is the round, give --columns round={rival.choice}"
            )


def _could_label(column: Column, names: Names) -> bool:
    """Whether it has words under an unknown title, which name no flows."""
    if meanings(column.title) or names.has_column(column.title) or column.is_index:
        return False
    members = [member for cell in column.sample for member in members_in(cell, names)]
    return bool(members) and not column.is_numeric and not names.likeliest(members).share(members)


def _partition(cells: Sequence[str]) -> Iterator[int]:
    first: dict[str, int] = {}
    return (first.setdefault(cell, row) for row, cell in enumerate(cells))


def _by_flows(
    roles: Roles, repeated: Mapping[str, Column], names: Names, notes: list[str]
) -> Submission:
    naming = find_naming(roles, names)
    if "round" not in roles.columns:
        if (bare := roles.lone_bare_column()) is None:
            raise InputError(
                'a schedule is JSON with an "assignment", or a table with a column titled "round": '
                f"{roles.grid.described}; rename one, or give --columns round=TITLE"
            )
        roles.give("round", bare)
    labels = labels_in(roles.columns["round"].cells)
    _require_no_switches(roles, names)
    if naming is None:
        return without_names(roles, labels, repeated, names)

    if problem := disagreement(repeated, naming.places, names.instance):
        raise InputError(problem)
    notes += naming.notes
    return _with_copies(roles, labels, naming, names)


def _require_no_switches(roles: Roles, names: Names) -> None:
    """A solver's variables x[flow, round] give a row for every pair, most of them with 0."""
    for column in roles.free if len(roles.grid.rows) > names.count else ():
        values = Counter(map(as_whole_number, map(str.strip, column.cells)))
        if values.keys() == {"0", "1"} and values["1"] == names.count:
            raise InputError(f"keep only the rows in which {column.name} is 1")


def _with_copies(roles: Roles, labels: list[Hashable], naming: Naming, names: Names) -> Submission:
    """A row may stand for several equal flows of one name, as a row of the instance may."""
    counts = [c for c in roles.meaning("count") if all(map(str.isdecimal, c.cells))]
    if counts and len(labels) < names.count and len(naming.key.places) < names.count:
        copies = [min(int(cell[:9]), names.count + 1) for cell in counts[0].cells]
        if sum(copies) <= 2 * names.count:
            roles.give("count", counts[0])
            rows = [row for row, count in enumerate(copies) for _ in range(count)]
            listed = [naming.names[row] for row in rows]
            places = names.places(listed, naming.key)
            return names.submission([labels[row] for row in rows], places, listed)
    return names.submission(labels, naming.places, naming.names)
