from fractions import Fraction

from rufpp_contracts.covers import (
    Cover,
    chain_invariant,
    covered_if_passed,
    covers_by_class,
    drawn_from,
    makes_progress,
    p1,
    p1_and_p2_by_definition,
    p2,
    p2_as_printed,
    rounds_of,
    share_an_edge,
    wide_enough,
)
from rufpp_contracts.flows import Path
from samples import fails, flows, seeded, some_intervals, spans

A, B, C = CHAIN = spans((0, 2), (1, 3), (2, 5))


def test_an_empty_colour_is_no_round():
    assert rounds_of([Cover([A], [B]), Cover([C], [])]) == [[A], [B], [C]]


def test_drawn_from():
    assert drawn_from(CHAIN, Cover([A], [C])) is True
    fails(drawn_from(CHAIN, Cover([A], [A])), "twice", flow=A)
    fails(drawn_from([A], Cover([A], [B])), "not given", flow=B)


def test_p1():
    assert not share_an_edge(A, C) and not share_an_edge(C, A)
    assert p1(Cover([C, A], [B])) is True
    fails(p1(Cover([A], [C, B])), "P1", edge=2, flows=(B, C))
    fails(p1_and_p2_by_definition(CHAIN, Cover([A], [C, B])), "P1", edge=2)


def test_a_cover_that_stops_early_passes_only_the_printed_p2():
    early = Cover([A], [B])
    assert p2_as_printed(CHAIN, early) is True
    fails(p2(CHAIN, early), "a used edge", edge=3, flows=[C])
    fails(p1_and_p2_by_definition(CHAIN, early), "a used edge", edge=3, flows=[C])
    fails(p2_as_printed(CHAIN, Cover([A], [])), "a shared edge", edge=2, flows=[B, C])


def test_p2_joins_nested_and_touching_flows_after_a_gap():
    *taken, _ = given = spans((0, 1), (2, 6), (3, 4), (6, 8), (2, 8))
    assert p2(given, Cover(taken, [])) is True


def test_p1_and_p2_agree_with_counting_on_each_edge():
    for random in seeded(300):
        given = spans(*some_intervals(random, most=6))
        sides = [random.randrange(4) for _ in given]
        cover = Cover(*([flow for flow in given if sides[flow.number] == side] for side in (0, 1)))
        users = [sum(flow.uses(edge) for flow in given) for edge in range(7)]
        counts = [[sum(flow.uses(edge) for flow in side) for side in cover] for edge in range(7)]
        bare = [users[edge] for edge in range(7) if counts[edge] == [0, 0]]
        assert bool(p1(cover)) == (max(map(max, counts)) <= 1)
        assert bool(p2(given, cover)) == all(count == 0 for count in bare)
        assert bool(p2_as_printed(given, cover)) == all(count <= 1 for count in bare)
        assert bool(p1_and_p2_by_definition(given, cover)) == bool(p1(cover) and p2(given, cover))


def test_only_a_waiting_flow_may_be_uncovered_and_only_from_the_chains_end():
    assert [covered_if_passed(C, edge, True, 3, False) for edge in (2, 3)] == [False, True]
    assert [covered_if_passed(C, edge, False, 3, False) for edge in (4, 5)] == [False, True]


def test_chain_invariant():
    a, b, c, d = given = spans((0, 2), (1, 3), (2, 5), (3, 6))
    assert chain_invariant(given, [b, c, d], [a]) is True
    assert chain_invariant([a, b, d], [d], [a, b]) is True
    fails(chain_invariant(given, [c, d], [a, b]), "last link but one", flow=c, link=a)
    fails(chain_invariant(given, [d], [a, b]), "uncovered edge", edge=3, flow=c)
    fails(chain_invariant([a, b], [], [a]), "uncovered edge", edge=2, flow=b)
    fails(chain_invariant([a, c, d], [c], [a, d]), "last link but one", flow=c)
    first, gap, last = given = spans((0, 1), (2, 3), (4, 5))
    fails(chain_invariant(given, [gap], [first, last]), "uncovered edge", edge=2, flow=gap)


def test_makes_progress():
    a, b, c = given = spans((0, 1), (0, 1), (1, 2))
    assert makes_progress(given, [Cover([a], []), Cover([b, c], [])]) is True
    finding = makes_progress(given, [Cover([a], []), Cover([b], [])])
    fails(finding, "does not fall", iteration=1, before=1, after=1)


def test_a_stride_may_meet_its_bound_exactly():
    assert wide_enough(3, Fraction(7, 9)) is True
    fails(wide_enough(3, Fraction(78, 100)), "too small", tau=3)


def test_covers_by_class():
    path = Path([4, 8])
    low, high, twin = flows((0, 1, 2), (1, 2, 4), (1, 2, 4))
    assert covers_by_class(path, [[Cover([low], [])], [Cover([high], [twin])]]) is True
    fails(covers_by_class(path, [[Cover([low], [high])]]), "not of class 0", flow=high)
    fails(covers_by_class(path, [[Cover([low], [])], [Cover([high, twin], [])]]), "P1")
