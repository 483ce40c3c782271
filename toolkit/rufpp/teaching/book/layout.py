"""Where the claims and the arrows between them go, in columns from left to right."""

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from fast_sugiyama import from_edges

from rufpp.pictures.canvas import Point

SPACE = 10
ATTEMPTS = 40

DependsOn = Mapping[str, Sequence[str]]  # each claim comes after those that it rests on


class Layout(NamedTuple):
    """Each x is the number of a column, and each y is in pixels from the top."""

    nodes: dict[str, Point]
    arrows: list[list[Point]]

    @property
    def crossings(self) -> int:
        hops = [hop for arrow in self.arrows for hop in pairwise(arrow)]
        return sum(
            a[0] == c[0] and (a[1] - c[1]) * (b[1] - d[1]) < 0
            for (a, b), (c, d) in combinations(hops, 2)
        )

    @property
    def climb(self) -> float:
        return sum(abs(a[1] - b[1]) for arrow in self.arrows for a, b in pairwise(arrow))


def laid_out(depends_on: DependsOn, height: float) -> Layout:
    """The library only improves the order that it starts from, so several are tried."""
    direct = _direct(depends_on)
    layouts = (_layered(direct, height, Random(seed)) for seed in range(ATTEMPTS))
    first, *_, last = depends_on

    def faults(layout: Layout) -> tuple[int, bool, float]:
        upside_down = layout.nodes[first][1] > layout.nodes[last][1]
        return layout.crossings, upside_down, layout.climb

    return min(layouts, key=faults)


def _direct(depends_on: DependsOn) -> DependsOn:
    """Without what a longer chain implies."""
    beneath: dict[str, set[str]] = {}
    kept = {}
    for name, used in depends_on.items():
        implied = {deeper for each in used for deeper in beneath[each]}
        beneath[name] = implied | {*used}
        kept[name] = [each for each in used if each not in implied]
    return kept


def _layered(depends_on: DependsOn, height: float, random: Random) -> Layout:
    """The library's layers run down the page, and become columns here.

    It is given numbers for names, since its result would vary with the hashes of strings.
    """
    names = random.sample([*depends_on], len(depends_on))
    edges = [(names.index(old), names.index(new)) for new in names for old in depends_on[new]]
    layout, top = Layout({}, []), height / 2
    for positions, _, _, hops in from_edges(edges, vertex_spacing=1, dummy_vertices=True):
        layers = sorted({y for _, (_, y) in positions}, reverse=True)
        least = min(x for _, (x, _) in positions)
        at = {
            node: (layers.index(y), top + (x - least) * (height + SPACE))
            for node, (x, y) in positions
        }
        named = {node: names[node] for node in range(len(names)) if node in at}
        layout.nodes.update((name, at[node]) for node, name in named.items())
        onward = dict(hops or ())  # from each bend of an arrow that passes a column by
        for route in ([*hop] for hop in sorted(hops or ()) if hop[0] in named):
            while route[-1] not in named:
                route.append(onward[route[-1]])
            layout.arrows.append([at[node] for node in route])
        top = max(y for _, y in at.values()) + height + SPACE
    for row, name in enumerate([name for name in depends_on if name not in layout.nodes]):
        layout.nodes[name] = 0, top + row * (height + SPACE)
    return layout
