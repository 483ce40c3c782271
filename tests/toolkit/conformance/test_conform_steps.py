"""A wrong single step is caught, and the failure names the lemma."""

import sys
from collections import defaultdict
from fractions import Fraction
from itertools import count
from math import ceil, log2

import pytest

from conforming import conform
from rufpp import assert_conforms
from rufpp.conformance.protocol.tasks import TASKS
from rufpp.conformance.reference import SOLVERS
from rufpp_contracts.flows import congestion
from rufpp_contracts.intervals import Interval, depth, overlap
from rufpp_contracts.rectangles import Rectangle, degree, intersect, top_line
from rufpp_reference.large.kierstead_trotter import KiersteadTrotter


def alternately(chain):
    return [[flow.number for flow in chain[side::2]] for side in (0, 1)]


def chain_of(flows, best=lambda flow: flow.sink, jumps=True):
    chain, reach = [], 0
    while rest := [flow for flow in flows if flow.sink > reach]:
        leftmost = min(flow.source for flow in rest)
        if chain and leftmost > reach and not jumps:
            break
        chain.append(max((f for f in rest if f.source <= max(reach, leftmost)), key=best))
        reach = chain[-1].sink
    return chain


def cover_with(**rules):
    return lambda instance: alternately(chain_of(instance.scaled.flows, **rules))


def covers_of(flows, limit=None):
    covers = []
    while flows and len(covers) != limit:
        covers.append(alternately(chain := chain_of(flows)))
        flows = [flow for flow in flows if flow not in chain]
    return covers


def stops_at_4r(instance):
    path, flows, _ = instance.scaled
    return covers_of(flows, ceil(4 * congestion(path, flows).ratio))


def proc_mids_with(tau, classes=lambda path: len(path.class_floors)):
    def solve(instance, alpha):
        path, flows, _ = instance.scaled
        rounds = [None] * len(flows)
        for j in range(classes(path)):
            for i, cover in enumerate(covers_of([f for f in flows if path.flow_class(f) == j])):
                for side, colour in enumerate(cover):
                    for place in colour:
                        rounds[place] = i, side, j % tau(alpha)
        return rounds

    return solve


def printed_tau(alpha):
    return ceil(log2(1 / (1 - alpha))) + 2


def first_fit(shape, clash):
    def start(*_):
        placed = defaultdict(list)

        def add(*sides):
            new = shape(*sides)
            colour = next(c for c in count() if not any(clash(new, old) for old in placed[c]))
            placed[colour].append(new)
            return colour

        return add

    return start


def by_levels(shades=None, lift=0):
    """Kierstead–Trotter from its definition, reporting its levels."""

    def start():
        placed = []

        def add(*ends):
            met = [each for each in placed if overlap(each[0], Interval(*ends))]
            level = lift + next(k for k in count(1) if depth([i for i, j, _ in met if j <= k]) < k)
            taken = {shade for _, j, shade in met if j == level}
            shade = next((s for s in range(shades or 3) if s not in taken), 0)
            placed.append((Interval(*ends), level, shade))
            return {"colour": [level, shade], "level": level}

        return add

    return start


def col2sp_with(palette):
    def start(lines):
        on_line = defaultdict(KiersteadTrotter)

        def add(*sides):
            top = top_line(Rectangle(*sides), lines)
            return f"{palette(top)}:{on_line[top].add(Interval(*sides[:2]))}"

        return add

    return start


def rect_col_with(thinned, palette):
    def start(lines):
        on_level = {i: col2sp_with(lambda top: top % 3)(thinned(lines, i)) for i in range(10)}

        def add(*sides):
            level = degree(Rectangle(*sides), lines).bit_length() - 1
            return palette(level), on_level[level](*sides)

        return add

    return start


def every_2_to_the(lines, i):
    return lines[2**i - 1 :: 2**i]


def new_colour_each(*_):
    colours = count()
    return lambda *_: next(colours)


WRONG = {
    "rcover/stops at a gap": (cover_with(jumps=False), "p2: Lemma 8"),
    "rcover/takes the first that follows": (cover_with(best=lambda f: -f.number), "p1: Lemma 8"),
    "rcover/takes a flow twice": (lambda instance: [[0], [0]], "repeated-flow: Lemma 8"),
    "rcover/counts from 1": (lambda instance: [[1], []], "malformed-reply: expected a flow's"),
    "rcover/has one colour": (lambda instance: [[0]], "malformed-reply: expected an array of two"),
    "flow-dec/stops at 4r": (stops_at_4r, "not-a-partition: Lemma 9"),
    "flow-dec/takes one flow at a time": (
        lambda instance: [[[i], []] for i in range(len(instance.flows))],
        "no-progress: Lemma 9",
    ),
    "flow-dec/merges the two colours": (
        lambda instance: [[a + b, []] for a, b in covers_of(instance.scaled.flows)],
        "overload: Lemma 9",
    ),
    "proc-mids/lacks the top class": (
        proc_mids_with(printed_tau, lambda path: ceil(log2(Fraction(path.greatest, path.unit)))),
        "missing-flow: Lemma 10",
    ),
    "proc-mids/always takes τ = 2": (proc_mids_with(lambda alpha: 2), "overload: Lemma 10"),
    "kierstead-trotter/has one shade": (by_levels(shades=1), "overlap: Lemma 19"),
    "kierstead-trotter/starts at level 2": (by_levels(lift=1), "bad-level: Lemma 19"),
    "kierstead-trotter/never reuses": (new_colour_each, "over-bound: Lemma 19"),
    "kierstead-trotter/gives no colour": (lambda: lambda *_: None, "missing-colour: Lemma 19"),
    "col2sp/shares one palette": (col2sp_with(lambda top: 0), "overlap: Lemma 19"),
    "col2sp/works modulo 2": (col2sp_with(lambda top: top % 2), "overlap: Lemma 19"),
    "col2sp/has a palette for each line": (col2sp_with(lambda top: top), "over-bound: Lemma 19"),
    "rect-col/passes all lines": (rect_col_with(lambda lines, i: lines, int), "overlap: Lemma 21"),
    "rect-col/shares one palette": (
        rect_col_with(every_2_to_the, lambda i: 0),
        "overlap: Lemma 21",
    ),
    "rect-col/never reuses": (new_colour_each, "over-bound: Lemma 21"),
}

RIGHT = {
    "rcover/breaks ties the other way": cover_with(best=lambda flow: (flow.sink, flow.number)),
    "rcover/swaps the colours": lambda instance: SOLVERS["rcover"](instance)[::-1],
    "flow-dec/ends on an empty cover": lambda i: [*covers_of(i.scaled.flows), [[], []]],
    "proc-mids/takes the paper's τ": proc_mids_with(printed_tau),
    "kierstead-trotter/from the definition": by_levels(),
    "col2sp/with named colours": col2sp_with(lambda top: "abc"[top % 3]),
    "rect-col/with other thinned lines": rect_col_with(every_2_to_the, int),
    "rect-col/first-fit": first_fit(Rectangle, intersect),
}


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_step_names_its_lemma(name):
    solver, beginning = WRONG[name]
    with pytest.raises(AssertionError) as caught:
        assert_conforms(solver, task=name.split("/")[0], cases=100, max_flows=100)
    assert str(caught.value).startswith(beginning)


@pytest.mark.parametrize("task", list(TASKS)[2:])
def test_a_steps_failure_is_saved_and_replayed(task, tmp_path):
    answers_nothing = sys.executable, "-S", "-uc", "for _ in open(0): print('{}')"
    [failure] = conform("--task", task, "--save", tmp_path, "--", *answers_nothing)["failures"]
    [again] = conform("--replay", failure["saved"], "--", *answers_nothing)["failures"]
    assert (again["instance"], again["message"]) == (failure["instance"], failure["message"])


@pytest.mark.parametrize("name", RIGHT)
def test_a_step_that_is_right_in_another_way_passes(name):
    report = assert_conforms(RIGHT[name], task=name.split("/")[0], cases=40, max_flows=100)
    assert report["cases"] > 20
