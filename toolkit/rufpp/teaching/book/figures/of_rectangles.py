"""Figures of bare rectangles and intervals."""

from dataclasses import replace

from rufpp.core.errors import counted
from rufpp.pictures.canvas import Picture
from rufpp.pictures.geometry import (
    axis_over,
    intervals_picture,
    plot_of_boxes,
    rectangles_picture,
    rules_for,
)
from rufpp.pictures.plot import Box
from rufpp.pictures.styles import series
from rufpp.teaching.book.figures import examples
from rufpp.teaching.book.figures.figure import Figure
from rufpp.teaching.walkthrough.steps import Check
from rufpp_contracts.bounds import kierstead_trotter_bound, rect_col_bound
from rufpp_contracts.intervals import Interval, depth
from rufpp_contracts.rectangles import clique_number, degree, sparsity
from rufpp_proofs import adversary
from rufpp_reference.large.col2sp import col2sp
from rufpp_reference.large.kierstead_trotter import KiersteadTrotter
from rufpp_reference.large.rect_col import level_of, rect_col, thinned


def by_residues() -> Figure:
    run = col2sp(*examples.ON_TWO_LINES)
    labels = [f"T = {top}" for top in run.tops]
    picture = rectangles_picture("By T(R) mod 3", run.rectangles, run.lines, run.residues, labels)
    lower = max(each.top for each, top in zip(run.rectangles, run.tops, strict=True) if top == 0)
    upper = min(each.bottom for each, top in zip(run.rectangles, run.tops, strict=True) if top == 3)
    return Figure(
        replace(picture, legend=[(series(i), f"residue {i}") for i in sorted({*run.residues})]),
        "Those with $T = 0$ share the line $ℓ_{0}$, so they meet just if their widths overlap. They"
        " stop short of $ℓ_{1}$, and one with $T = 3$ cannot reach down to it.",
        [Check("Those with $T = 0$ end before those with $T = 3$ begin", lower, "≤", upper)],
    )


def forced_colours() -> Figure:
    algorithm = KiersteadTrotter()
    adversary.force(2, lambda *ends: algorithm.add(Interval(*ends)))
    run = algorithm.result()
    used, omega = len({*run.colours}), depth(run.intervals)
    title = f"Kierstead–Trotter on one line: {counted(used, 'colour')}"
    return Figure(
        replace(intervals_picture(title, *run), note="Each label is a colour."),
        "The short intervals come first, and then those that bridge them. No point lies in many"
        " intervals, yet the last must differ from all before it. With one such line for each"
        " residue, COL2SP needs three times as many colours.",
        [Check("$colours ≤ 3ω − 2$", used, "≤", kierstead_trotter_bound(omega), f"3·{omega} − 2")],
    )


def one_level() -> Figure:
    rectangles, lines = examples.OF_ONE_LEVEL
    [i] = {level_of(rectangle, lines) for rectangle in rectangles}
    kept = thinned(lines, i)
    boxes = [Box(each, series(0), f"Deg {degree(each, lines)}") for each in rectangles]
    across = axis_over([rectangle.across for rectangle in rectangles])
    plot = plot_of_boxes(across, boxes, rules_for(lines, rectangles, kept=kept))
    plot = replace(plot, upward=plot.upward._replace(ticks=kept))
    degrees = [degree(rectangle, kept) for rectangle in rectangles]
    return Figure(
        Picture(f"Lev({i}) under the lines S({i})", [plot], note="The other lines are faded."),
        "Slide any of these rectangles up or down. The shortest cannot slip between two dark lines,"
        " and the tallest cannot reach three.",
        [
            Check(f"The fewest lines of $S({i})$ that cross one", min(degrees), "≥", 1),
            Check("The most", max(degrees), "≤", 2),
        ],
    )


def by_levels() -> Figure:
    run = rect_col(*examples.OF_THREE_LEVELS)
    labels = [f"colour {colour}" for colour in run.colours]
    picture = rectangles_picture("RectCol", run.rectangles, run.lines, run.levels, labels)
    omega, s = clique_number(run.rectangles), sparsity(run.rectangles, run.lines)
    working = f"(⌊log_{{2}} {s}⌋ + 1)(9·{omega} − 6)"
    return Figure(
        replace(picture, legend=[(series(i), f"Lev({i})") for i in run.on_level]),
        "Count the lines that cross a rectangle: $Lev(i)$ holds those with $2^{i} ≤ Deg(R) <"
        " 2^{i+1}$. Levels share no colour, so rectangles of different levels may overlap freely."
        " That is where the factor $log s$ comes from.",
        [
            Check("$levels ≤ ⌊log_{2} s⌋ + 1$", len(run.on_level), "≤", s.bit_length()),
            Check(
                "The bound on colours", len({*run.colours}), "≤", rect_col_bound(omega, s), working
            ),
        ],
    )
