from itertools import combinations

import pytest

from rufpp_contracts.intervals import (
    Interval,
    depth,
    grouped,
    levels_are_thin,
    levels_within_clique,
    non_empty,
    overlap,
    properly_coloured,
)
from samples import fails, seeded, some_intervals


def points(interval):
    return set(range(*interval))


def test_overlap_and_depth_agree_with_counting_points():
    for given in map(some_intervals, seeded(60)):
        assert depth(given) == max(sum(x in points(each) for each in given) for x in range(7))
        for one, other in combinations(given, 2):
            assert overlap(one, other) == bool(points(one) & points(other))


def test_grouped():
    assert grouped("abc", [1, 0, 1]) == {1: ["a", "c"], 0: ["b"]}
    with pytest.raises(ValueError):
        grouped("abc", [1, 0])


def test_non_empty():
    assert non_empty([Interval(0, 1)]) is True
    fails(non_empty([Interval(0, 1), Interval(1, 1)]), "empty", interval=(1, 1))


def test_properly_coloured():
    given = [Interval(2, 4), Interval(0, 2), Interval(3, 5)]
    assert properly_coloured(given, [0, 0, 1]) is True
    fails(properly_coloured(given, [1, 1, 1]), "share a colour", colour=1, pair=((2, 4), (3, 5)))


def test_levels_are_thin():
    long, *short = given = [Interval(0, 3), Interval(0, 1), Interval(1, 2), Interval(2, 3)]
    assert levels_are_thin(given, [2, 2, 2, 1]) is levels_are_thin(short, [1, 1, 1]) is True
    fails(levels_are_thin(given, [2, 2, 2, 2]), "meets 3 others", level=2, interval=long)
    fails(levels_are_thin(given, [1, 1, 2, 2]), "meets 1 others", level=1, interval=long)


def test_the_fast_forms_agree_with_comparing_all_pairs():
    for random in seeded(150):
        given = some_intervals(random)
        labels = [random.randint(1, 3) for _ in given]
        pairs = list(zip(given, labels, strict=True))
        met = [sum(overlap(one, other) and i == j for other, j in pairs) - 1 for one, i in pairs]
        thin = all(count <= 2 * (level > 1) for count, level in zip(met, labels, strict=True))
        assert bool(properly_coloured(given, labels)) == (not any(met))
        assert bool(levels_are_thin(given, labels)) == thin


def test_levels_within_clique():
    given = [Interval(0, 2), Interval(1, 3)]
    assert levels_within_clique(given, [1, 2]) is True
    fails(levels_within_clique(given, [1, 3]), "not in 1..ω", level=3, omega=2)
    fails(levels_within_clique(given, [0, 1]), "not in 1..ω", level=0)
    with pytest.raises(ValueError):
        levels_within_clique(given, [1])
