from fractions import Fraction

from rufpp_contracts.flows import (
    Flow,
    Path,
    congestion,
    in_class,
    is_large,
    is_mid,
    is_small,
    loads,
    numbered,
    split_by_size,
)
from samples import flows, load_on, seeded, some_case


def test_a_flow_uses_the_edges_from_its_source_up_to_its_sink():
    assert [edge for edge in range(5) if Flow(1, 3, 1, 0).uses(edge)] == [1, 2]


def test_flows_are_numbered_from_0():
    assert numbered([(0, 1, 5), (0, 1, 5)]) == [Flow(0, 1, 5, 0), Flow(0, 1, 5, 1)]


def test_the_bottleneck_is_the_least_capacity_under_the_flow():
    path = Path([1, 7, 5, 6, 2])
    assert path.bottleneck(Flow(1, 4, 1, 0)) == path.least_between(1, 4) == 5
    assert repr(path) == "Path([1, 7, 5, 6, 2])"


def test_classes_double_from_the_least_positive_capacity():
    path = Path([0, 3, 5, 6, 24])
    assert (path.unit, path.greatest, path.class_floors) == (3, 24, [3, 6, 12, 24])
    assert [path.class_of(capacity) for capacity in path.capacities] == [-1, 0, 0, 1, 3]
    assert [path.edges_of_class(j) for j in range(4)] == [[1, 2], [3], [], [4]]
    assert Path([3, 23]).class_floors == [3, 6, 12]
    assert Path([Fraction(1, 2), 1]).class_floors == [Fraction(1, 2), 1]


def test_a_path_with_no_capacity_has_one_class():
    assert Path([]).class_floors == Path([0]).class_floors == [1]


def test_in_class_agrees_with_class_of():
    path = Path([3, 24])
    for capacity in range(30):
        for j, floor in enumerate(path.class_floors):
            assert in_class(capacity, floor) == (path.class_of(capacity) == j)


def test_critical_edges_are_the_flows_edges_of_its_own_class():
    for path, given in map(some_case, seeded(30)):
        for flow in given:
            j, first, end = path.critical_span(flow)
            assert j == path.flow_class(flow) == path.class_of(path.bottleneck(flow))
            assert path.edges_of_class(j)[first:end] == [
                edge
                for edge in range(flow.source, flow.sink)
                if path.class_of(path.capacities[edge]) == j
            ]


def test_a_size_on_a_border_belongs_to_the_smaller_kind():
    assert [size for size in range(1, 13) if is_small(size, 12)] == [1, 2, 3]
    assert [size for size in range(1, 13) if is_mid(size, 12, Fraction(2, 3))] == [4, 5, 6, 7, 8]
    assert [size for size in range(1, 13) if is_large(size, 12, Fraction(5, 6))] == [11, 12]


def test_splitting_keeps_the_order():
    a, b, c = given = flows((0, 1, 2), (0, 1, 3), (0, 1, 1))
    assert split_by_size(Path([8]), given) == ([a, c], [b])


def test_loads_and_congestion_agree_with_their_definitions():
    for path, given in map(some_case, seeded(40)):
        expected = [load_on(edge, given) for edge in range(len(path.capacities))]
        assert loads(path, given) == expected
        ratios = list(map(Fraction, expected, path.capacities))
        edge = ratios.index(max(ratios)) if given else None
        assert congestion(path, given) == (max(ratios), edge)


def test_an_edge_of_capacity_0_has_no_congestion():
    assert congestion(Path([0, 4]), flows((1, 2, 1))) == (Fraction(1, 4), 1)
