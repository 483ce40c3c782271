"""The roles in a schedule's table, which has a row for each flow or for each round."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence

from rufpp.checking.plans.labels import labels_in
from rufpp.checking.plans.lists import by_rounds, members_in
from rufpp.checking.plans.matching import Names, Submission, same_title
from rufpp.checking.plans.naming import Naming, find_naming, require_nothing_but_order
from rufpp.checking.plans.repeats import disagreement, places_by_content
from rufpp.core.errors import InputError, quoted
from rufpp.core.titles import USUAL, last_rank, meanings, plain
from rufpp.formats.grid import Column, Grid
from rufpp.formats.roles import NONE, Roles, titled
from rufpp.formats.totals import labelled_totals

PLAN_ROLES = "round", "id", "flows"


def from_grid(grid: Grid, names: Names, chosen: Mapping[str, str]) -> Submission:
    notes = list(grid.notes)
    grid = _without_totals(grid, names, notes)
    roles = Roles(grid, _own_choices(grid, names, chosen))
    repeated = _take_repeated(roles, names)
    _take_round(roles, names, notes)
    submission = by_rounds(roles, names, notes) or _by_flows(roles, repeated, names, notes)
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
    for role in "source", "sink", "size", "duration":
        usual = [c for c in roles.meaning(role) if meanings(c.title)[role] == USUAL]
        fresh = [c for c in usual if not names.has_column(c.title) and _has_digits(c)]
        roles.take(role, fresh[:1])
    return {role: column for role, column in roles.columns.items() if role not in PLAN_ROLES}


def _has_digits(column: Column) -> bool:
    return any(re.search(r"\d", cell) for cell in column.sample)


def _take_round(roles: Roles, names: Names, notes: list[str]) -> None:
    def is_sure(column: Column) -> bool:
        return meanings(column.title)["round"] < last_rank("round")

    if roles.is_settled("round"):
        return
    found = roles.best("round", lambda c: is_sure(c) or not names.has_column(c.title))
    is_colour = [plain(column.title) for column in found] in (["colour"], ["color"])
    if is_colour and not found[0].is_numeric:  # it may be there only for display
        found += [column for column in roles.free if _could_label(column, names)]
    alike = len({tuple(_partition(column.cells)) for column in found}) == 1 if found[1:] else False
    roles.take("round", found[:1] if alike else found)
    for rival in roles.meaning("round") if found and not alike else ():
        if not names.has_column(rival.title):
            notes.append(
                f"the column {rival.name} was ignored; "
                f"if it is the round, give --columns round={rival.choice}"
            )


def _could_label(column: Column, names: Names) -> bool:
    is_known = meanings(column.title) or names.has_column(column.title) or column.is_index
    return not is_known and bool(column.sample) and names.ids.share(column.sample) < 1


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
    labels = labels_in(roles.columns["round"].cells, notes)
    if naming is None:
        return _without_names(roles, labels, repeated, names)

    if problem := disagreement(repeated, naming.places, names.instance):
        raise InputError(problem)
    notes += naming.notes
    return _with_copies(roles, labels, naming, names)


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


def _without_names(
    roles: Roles, labels: list[Hashable], repeated: Mapping[str, Column], names: Names
) -> Submission:
    in_order = [row if row < names.count else None for row in range(len(labels))]
    problem = disagreement(repeated, in_order, names.instance)
    if places := places_by_content(repeated, names):
        told = " and ".join(quoted(column.title) for column in repeated.values())
        submission = names.submission(labels, places, [None] * len(labels))
        submission.notes.append(f"the schedule has no id column, so flows were told by {told}")
        return submission
    if problem:
        raise InputError(f"{problem}; if the rows are in another order, add a column of ids")
    require_nothing_but_order(roles, names)
    note = "the schedule has no id column, so its rows were taken in the order of the flows"
    return Submission(labels, notes=[note])
