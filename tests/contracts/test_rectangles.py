from itertools import combinations, product

from rufpp_contracts.flows import Flow
from rufpp_contracts.rectangles import (
    Rectangle,
    clique_number,
    crosses,
    degree,
    growing_cliques,
    intersect,
    largest_clique,
    rectangle_of,
    sparsity,
    top_line,
)
from samples import seeded, some_rectangles


def points(rectangle):
    left, right, bottom, top = rectangle
    return set(product(range(left + 1, right + 1), range(bottom + 1, top + 1)))


def test_a_flows_rectangle_hangs_from_its_bottleneck():
    rectangle = rectangle_of(Flow(1, 4, 2, 0), 7)
    assert (rectangle.across, rectangle.upward) == ((1, 4), (5, 7))
    assert rectangle.transposed() == Rectangle(5, 7, 1, 4)


def test_a_line_crosses_at_the_top_but_not_at_the_bottom():
    assert [y for y in range(6) if crosses(y, Rectangle(0, 1, 1, 3))] == [2, 3]


def test_degrees_agree_with_trying_each_line():
    lines = [1, 2, 4]
    for given in map(some_rectangles, seeded(30)):
        crossing = [[i for i, y in enumerate(lines) if crosses(y, each)] for each in given]
        assert [degree(each, lines) for each in given] == [len(each) for each in crossing]
        assert sparsity(given, lines) == max(map(len, crossing), default=0)
        for rectangle, indices in zip(given, crossing, strict=True):
            assert not indices or top_line(rectangle, lines) == indices[-1]


def test_no_rectangles_make_an_empty_clique():
    assert largest_clique([]) == (0, 0)


def test_intersections_and_cliques_agree_with_counting_points():
    for given in map(some_rectangles, seeded(100)):
        covered = [point for each in given for point in points(each)]
        omega = max(map(covered.count, covered), default=0)
        assert clique_number(given) == omega
        size, right = largest_clique(given)
        assert size == max(covered.count((right, y)) for y in range(6)) == omega
        sizes = [clique.size for clique in growing_cliques(given)]
        assert sizes == sorted(set(sizes))
        for one, other in combinations(given, 2):
            assert intersect(one, other) == bool(points(one) & points(other))
