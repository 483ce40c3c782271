"""Where the claims and the arrows between them go, in columns from left to right."""

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from random import Random
from types import SimpleNamespace
from typing import NamedTuple

from grandalf.graphs import Edge, Graph, Vertex, graph_core
from grandalf.layouts import SugiyamaLayout, VertexViewer

from rufpp.pictures.canvas import Point

LANE = 4  # the breadth of an arrow that passes a column by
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
    """grandalf only improves the order that it starts from, so several are tried."""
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
    """grandalf's layers run down the page, and become columns here."""
    vertices = {name: Vertex(name) for name in depends_on}
    for vertex in vertices.values():
        vertex.view = VertexViewer(w=height, h=1)
    edges = [Edge(vertices[old], vertices[new]) for new in depends_on for old in depends_on[new]]
    layout, top = Layout({}, []), 0.0
    for part in Graph([*vertices.values()], edges).C:
        routes: list[list[Point]] = []
        own = [edge for edge in edges if edge in part.sE]  # whose order differs from run to run
        for edge in own:
            edge.view = SimpleNamespace(setpath=routes.append)
        sugiyama = SugiyamaLayout(graph_core(part.sV, own))
        sugiyama.xspace, sugiyama.yspace, sugiyama.dw = SPACE, 0, LANE
        sugiyama.init_all(optimize=True)
        for layer in sugiyama.layers:
            random.shuffle(layer)
            layer.setup(sugiyama)
        sugiyama.draw(N=2)

        places = [vertex.view.xy[0] for layer in sugiyama.layers for vertex in layer]
        down = top + height / 2 - min(places)
        for vertex in part.sV:
            layout.nodes[vertex.data] = int(vertex.view.xy[1]), vertex.view.xy[0] + down
        layout.arrows.extend([(int(layer), y + down) for y, layer in route] for route in routes)
        top = max(places) + down + height / 2 + SPACE
    return layout
