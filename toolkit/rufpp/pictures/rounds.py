"""Pictures of rounds: each one's load against the capacities, and what is overloaded."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, islice

from rufpp.errors import counted, shown
from rufpp.pictures.canvas import Picture
from rufpp.pictures.labels import brief
from rufpp.pictures.plot import Band, Box, Grid, Plot
from rufpp.pictures.scales import COLUMNS, Axis, Stretch, linear, spread_widely, stretches
from rufpp.pictures.scene import Scene
from rufpp.pictures.styles import ALARM, PLAIN, Style, series
from rufpp.schedule import Schedule
from rufpp_contracts.checker import overloads
from rufpp_contracts.flows import Flow, Number, Round, loads
from rufpp_contracts.rectangles import Rectangle
from rufpp_reference.structures.profile import Profile

MOST_STACKED = 40  # a fuller round shows only its total
MOST_ROUNDS = 24
MOST_OVERLOADS = 6


def rounds_in(scene: Scene, assignment: Sequence[Hashable]) -> dict[Hashable, Round]:
    rounds: dict[Hashable, Round] = {label: [] for label in assignment if label is not None}
    for flow in scene.flows:
        if flow.number < len(assignment) and assignment[flow.number] is not None:
            rounds[assignment[flow.number]].append(flow)
    return rounds


def rounds_of(scene: Scene, schedule: Schedule) -> list[Round]:
    rounds = rounds_in(scene, schedule.assignment)
    return [rounds[index] for index in range(schedule.rounds)]


def maker(schedule: Schedule) -> str:
    """The algorithm whose rounds these are: `best` only chooses among others."""
    achieved: Mapping[str, int] = schedule.details.get("achieved", {})
    if schedule.algorithm == "best" and achieved:
        return min(achieved, key=achieved.__getitem__)
    return schedule.algorithm


def in_shares(scene: Scene) -> bool:
    """Whether loads are drawn as shares of capacity, because they could not be seen to scale."""
    capacities = scene.path.capacities
    return spread_widely(capacities) or (len(capacities) > COLUMNS and len({*capacities}) > 1)


def peak(scene: Scene, flows: Sequence[Flow]) -> tuple[Number, Number]:
    """The load and the capacity where the flows fill the greatest share."""
    profile: Profile[int] = Profile()
    for flow in flows:
        profile.add(flow.source, flow.sink, flow.size)
    steps = profile.stretches(0, len(scene.path.capacities))
    used = [(load, scene.path.least_between(start, stop)) for start, stop, load in steps if load]
    return max(used, key=lambda pair: Fraction(*pair), default=(0, 1))


def fullest_round(scene: Scene, rounds: Sequence[Round]) -> int:
    return max(range(len(rounds)), key=lambda index: Fraction(*peak(scene, rounds[index])))


def load_plot(scene: Scene, flows: Sequence[Flow], style: Style, caption: str, height: int) -> Plot:
    """The flows stacked on each edge, under the capacities. Any excess is marked."""
    capacities, shares = scene.path.capacities, in_shares(scene)

    def height_of(load: Number, edge: int) -> Number:
        return Fraction(load, capacities[edge]) if shares and load else load

    limits = [1 if capacity else 0 for capacity in capacities] if shares else capacities
    totals = [height_of(load, edge) for edge, load in enumerate(loads(scene.path, flows))]
    if len(flows) > MOST_STACKED or len(capacities) > COLUMNS:
        ceiling = stretches(totals)
        bands = [Band([step._replace(height=0) for step in ceiling], ceiling, style)]
    else:
        bands, stack = [], [0 * capacity for capacity in capacities]
        for flow in sorted(flows, key=lambda flow: flow.source - flow.sink):
            spans = []
            for edge in range(flow.source, flow.sink):
                spans.append([height_of(stack[edge] + more, edge) for more in (0, flow.size)])
                stack[edge] += flow.size
            steps = _steps(flow.source, spans)
            bands.append(Band(*steps, style, scene.name(flow), scene.describe(flow)))
    excess = stretches([t if t > limit else 0 for t, limit in zip(totals, limits, strict=True)])
    boxes = [
        Box(Rectangle(step.left, step.right, limits[edge], step.height), ALARM)
        for run in excess
        if run.height
        for step, edge in _split(run, limits)
    ]
    top = max((*limits, *totals), default=1)
    upward = Axis(linear(0, top), sorted({0, *limits, top}), percent if shares else brief)
    return Plot(
        scene.across, upward, stretches(limits), boxes, bands, height=height, caption=caption
    )


def _steps(start: int, spans: Sequence[list[Number]]) -> tuple[list[Stretch], list[Stretch]]:
    floor, ceiling = [], []
    for (low, high), run in groupby(spans):
        stop = start + len(list(run))
        floor.append(Stretch(start, stop, low))
        ceiling.append(Stretch(start, stop, high))
        start = stop
    return floor, ceiling


def _split(run: Stretch, limits: Sequence[Number]) -> list[tuple[Stretch, int]]:
    return [
        (
            Stretch(run.left + step.left, run.left + step.right, run.height),
            int(run.left + step.left),
        )
        for step in stretches(limits[int(run.left) : int(run.right)])
    ]


def percent(share: Number) -> str:
    return f"{brief(round(100 * share))}%"


def units(scene: Scene) -> str:
    if in_shares(scene):
        return "Loads are shares of each edge's own capacity, which is the heavy line."
    return "The heavy line is the capacity."


def rounds_picture(scene: Scene, title: str, rounds: Mapping[int, Round]) -> Picture:
    plots = []
    for index, flows in islice(rounds.items(), MOST_ROUNDS):
        load, capacity = peak(scene, flows)
        fullest = f", {brief(load)} of {brief(capacity)} at the fullest" if flows else ""
        caption = f"Round {index}: {counted(len(flows), 'flow')}{fullest}"
        plots.append(
            load_plot(scene, flows, series(index), caption, 150 if len(rounds) <= 4 else 120)
        )
    if len(rounds) > MOST_ROUNDS:
        note = f"Above, all the rounds. Below, the first {MOST_ROUNDS}. {units(scene)}"
        return Picture(title, [fullness_plot(scene, [*rounds.values()]), Grid(plots)], note=note)
    return Picture(title, [Grid(plots or [scene.plot(height=110)])], note=units(scene))


def schedule_picture(schedule: Schedule) -> Picture:
    scene = Scene(schedule.instance)
    title = f"{counted(schedule.rounds, 'round')}, by {maker(schedule)}"
    return rounds_picture(scene, title, dict(enumerate(rounds_of(scene, schedule))))


def fullness_plot(scene: Scene, rounds: Sequence[Round]) -> Plot:
    """Any number of rounds at a glance."""
    ceiling = stretches([Fraction(*peak(scene, flows)) for flows in rounds])
    return Plot(
        Axis(linear(0, len(rounds)), range(len(rounds))),
        Axis(linear(0, 1), [0, Fraction(1, 2), 1], percent),
        [Stretch(0, len(rounds), 1)],
        bands=[Band([step._replace(height=0) for step in ceiling], ceiling, series(0))],
        height=130,
        caption="How full each round is, on its fullest edge",
    )


def overload_picture(scene: Scene, assignment: Sequence[Hashable]) -> Picture:
    """Each overloaded round, with its first overloaded edge named."""
    found = overloads(scene.path.capacities, scene.instance.flows, assignment)
    firsts = [next(each) for _, each in groupby(found, key=lambda overload: overload.round)]
    if not firsts:
        return replace(scene.profile_picture(), title="No round is overloaded")
    rounds = rounds_in(scene, assignment)
    plots = [
        load_plot(
            scene,
            rounds[label],
            PLAIN,
            f"Round {shown(label)}: {brief(load)} > {brief(capacity)} on {scene.edge_name(edge)}",
            height=200,
        )
        for label, edge, load, capacity, _ in firsts[:MOST_OVERLOADS]
    ]
    rest = f" The first {MOST_OVERLOADS} are drawn." if firsts[MOST_OVERLOADS:] else ""
    title = counted(len(firsts), "overloaded round")
    return Picture(title, plots, [(ALARM, "load beyond the capacity")], units(scene) + rest)
