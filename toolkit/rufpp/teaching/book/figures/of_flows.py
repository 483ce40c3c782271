"""Figures of flows on a path that no step of a walk-through gives."""

from dataclasses import replace
from fractions import Fraction
from itertools import count

from rufpp.core.errors import counted
from rufpp.core.instance import Instance
from rufpp.pictures.canvas import Picture
from rufpp.pictures.lanes import Lane
from rufpp.pictures.plot import Box
from rufpp.pictures.rounds import load_plot, rounds_of
from rufpp.pictures.scene import Scene
from rufpp.pictures.styles import PLAIN, series
from rufpp.solving import solve
from rufpp.teaching.book.figures import examples
from rufpp.teaching.book.figures.figure import Figure, from_step
from rufpp.teaching.walkthrough import Walkthrough
from rufpp.teaching.walkthrough.steps import Check, factor, fits
from rufpp_contracts.bounds import clique_per_round
from rufpp_contracts.flows import congestion, split_by_size
from rufpp_contracts.rectangles import Rectangle, intersect
from rufpp_proofs import witnesses
from rufpp_reference.large.line_sets import rectangles_of


def two_sides() -> Figure:
    scene = Scene(examples.PILED_UP)
    capacities, edge, nearest = scene.path.capacities, 2, 1
    left = [flow for flow in scene.flows if flow.uses(nearest)]
    right = [flow for flow in scene.flows if flow not in left]
    lanes = scene.lanes(
        [scene.lane("left", left, series(0)), scene.lane("right", right, series(1))]
    )
    marked = Box(Rectangle(nearest, nearest + 1, 0, capacities[nearest]), series(0), "nearest")
    deepest = sum(flow.uses(edge) for flow in scene.flows)
    load, c = sum(flow.size for flow in left), capacities[nearest]
    r = congestion(scene.path, scene.flows).ratio
    return Figure(
        Picture("Why the depth is under 16r", [scene.plot([marked], height=150), lanes]),
        f"The deepest edge, {scene.edge_name(edge)}, is wide, so its own congestion says little."
        " But each flow over it has its bottleneck to the left or to the right. Those of the fuller"
        " side all cross the nearest edge of their class, and crowd that one.",
        [
            Check("The fuller side: $flows ≥ depth/2$", len(left), "≥", Fraction(deepest, 2)),
            Check(
                "There, $load > flows·c/8$",
                load,
                ">",
                Fraction(len(left) * c, 8),
                f"{len(left)}·{c}/8",
            ),
            Check("So $depth < 16r$", deepest, "<", 16 * r, f"16·{factor(r)}"),
        ],
    )


def rounds_by_kind(instance: Instance, algorithm: str, caption: str) -> Figure:
    walkthrough = Walkthrough(instance, algorithm)
    scene, rounds = walkthrough.scene, rounds_of(walkthrough.scene, walkthrough.schedule)
    small, _ = split_by_size(scene.path, scene.flows)
    lanes = (
        Lane(f"round {i}", [scene.bar(flow, series(int(flow not in small))) for flow in flows])
        for i, flows in enumerate(rounds)
    )
    picture = Picture(
        f"{counted(len(rounds), 'round')}, by {algorithm}",
        [scene.plot(height=130), scene.lanes(lanes)],
        [(series(0), "up to 1/4 of its bottleneck"), (series(1), "over 1/4")],
    )
    return Figure(picture, caption, walkthrough.step("result").checks)


def stacked() -> Figure:
    scene = Scene(examples.DISJOINT)
    hung = scene.plot([scene.box(flow, series(0)) for flow in scene.flows], height=200)
    dropped = load_plot(scene, scene.flows, series(0), "The same flows, let fall", 200)
    return Figure(
        Picture("Disjoint rectangles are a round", [hung, dropped]),
        "On each edge, let the rectangles fall onto one another. None rises, so all stay under the"
        " capacity.",
        [fits("The round", scene, scene.flows)],
    )


def tight_clique() -> list[Figure]:
    scene = Scene(Instance(*witnesses.CLIQUE_OF_8_IN_ONE_ROUND))
    picture, _, checks = from_step(scene.instance, "best", "clique")
    left = [flow for flow in scene.flows if flow.uses(1)]
    right = [flow for flow in scene.flows if flow not in left]
    lanes = scene.lanes(
        [scene.lane("left", left, series(0)), scene.lane("right", right, series(1))]
    )
    stack = load_plot(scene, scene.flows, PLAIN, "", height=340)
    return [
        Figure(
            replace(picture, panels=[*picture.panels, lanes]),
            "The clique form is tight. On each side of the point, three equal flows fill most of"
            " the outer edge, and a fourth takes all that they leave of the next. Here $k = 4$.",
            [check._replace(words="$ω ≤ 2k·OPT$") for check in checks],
        ),
        Figure(
            Picture("The same flows, stacked", [stack]),
            "They are one round. On each side, the first three just fit under the rectangle of the"
            " fourth, on that flow's bottleneck edge.",
            [fits("The round", scene, scene.flows)],
        ),
    ]


def palettes() -> Figure:
    scene, schedule = Scene(examples.HILL), solve(examples.HILL)
    plots, used = [], 0
    for index, flows in enumerate(rounds_of(scene, schedule)):
        coloured: list[tuple[Rectangle, int]] = []
        for new in rectangles_of(scene.path, flows):
            taken = {colour for old, colour in coloured if intersect(old, new)}
            coloured.append((new, next(colour for colour in count(used) if colour not in taken)))
        colours = [colour for _, colour in coloured]
        boxes = [
            scene.box(flow, series(colour), f"{colour}: {scene.name(flow)}")
            for flow, colour in zip(flows, colours, strict=True)
        ]
        plots.append(replace(scene.plot(boxes, height=200), caption=f"Round {index}"))
        used = max(colours) + 1
    most, opt = clique_per_round(4), schedule.lower_bound
    return Figure(
        Picture("A palette for each round", plots, note="Each label begins with the colour."),
        "Rectangles of one round may overlap, but few colours keep them apart. Rounds share no"
        " colour, so together these make a colouring of all the rectangles. Here $k = 4$.",
        [
            Check("The schedule is optimal: $rounds = lower bound$", schedule.rounds, "=", opt),
            Check("$colours ≤ 2k·OPT$", used, "≤", most * opt, f"2·4·{opt}"),
        ],
    )
