from itertools import combinations

import pytest

from rufpp_contracts.colourings import (
    colours_disjoint,
    colours_disjoint_by_definition,
    disjoint,
    have_area,
    increasing,
    is_of_level,
    lemma_18_by_definition,
    levels_match_degrees,
    lines_keep_apart,
    one_line_acts_as_intervals,
    represents,
    spans_capacities,
)
from rufpp_contracts.rectangles import Rectangle, intersect
from samples import fails, seeded, some_rectangles


def between(bottom, top):
    return Rectangle(0, 1, bottom, top)


def test_have_area():
    assert have_area([between(0, 1)]) is True
    for flat in between(1, 1), Rectangle(1, 1, 0, 1):
        fails(have_area([between(0, 1), flat]), "empty", rectangle=flat)


def test_increasing():
    assert increasing([1, 2, 3]) is True
    fails(increasing([1, 2, 2]), "in order", lines=(2, 2))


def test_represents():
    assert represents([1, 2, 3], [between(0, 1), between(1, 3)], 2) is True
    fails(represents([1, 2, 3], [between(3, 4)], 2), "0 lines", rectangle=between(3, 4))
    fails(represents([1, 2, 3], [between(0, 3)], 2), "3 lines", rectangle=between(0, 3))


def test_spans_capacities():
    assert spans_capacities([1, 2, 3, 4], 2, 4) is spans_capacities([1, 2], 2, 2) is True
    fails(spans_capacities([1, 2, 3, 4], 2, 5), "does not span", c_max=5)
    fails(spans_capacities([1, 2, 3, 4], 1, 4), "does not span", c_min=1)
    fails(spans_capacities([1, 2, 3, 4], 3, 4), "does not span", c_min=3)


@pytest.mark.parametrize("form", [colours_disjoint, colours_disjoint_by_definition])
def test_rectangles_of_one_colour_may_touch_but_not_overlap(form):
    given = [between(0, 2), between(2, 4), Rectangle(1, 2, 0, 4), between(3, 5)]
    assert form(given, [0, 0, 0, 1]) is True
    fails(form(given, [0, 1, 1, 1]), "intersect", rectangles=(between(2, 4), between(3, 5)))


def test_the_sweep_agrees_with_comparing_all_pairs():
    for random in seeded(100):
        kept = []  # grows into a tight packing, which one more rectangle seldom fits
        for new in some_rectangles(random, most=25, width=6, height=12):
            fits = not any(intersect(new, old) for old in kept)
            assert bool(disjoint([*kept, new])) == fits
            kept += [new] * fits


def test_part_1_of_lemma_18():
    given = [between(0, 3), between(2, 5), between(3, 4)]
    assert one_line_acts_as_intervals(given, [0, 0, 1]) is True
    finding = one_line_acts_as_intervals(given, [7, 7, 7])
    fails(finding, "part 1", T=7, rectangles=(given[0], given[2]))


def test_part_2_of_lemma_18():
    given = [between(0, 2), between(0, 3), between(3, 6), between(2, 6)]
    assert lines_keep_apart(given, [0, 0, 3, 4], [0, 0, 0, 1]) is True
    finding = lines_keep_apart(given, [0, 0, 3, 3], [0, 0, 0, 0])
    fails(finding, "part 2", T=(0, 3), rectangles=(given[1], given[3]))


def test_lemma_18_by_definition():
    low, high, beside = between(0, 3), between(2, 5), Rectangle(1, 2, 0, 3)
    assert lemma_18_by_definition([low, high, beside], [0, 0, 0], [0, 0, 0]) is True
    assert lemma_18_by_definition([low, high], [0, 1], [0, 1]) is True
    fails(lemma_18_by_definition([low, high], [0, 3], [0, 0]), "breaks", T=(0, 3))
    fails(lemma_18_by_definition([low, between(3, 4)], [0, 0], [0, 0]), "breaks", T=(0, 0))


def test_the_two_parts_agree_with_the_definition_where_all_widths_overlap():
    answers = set()
    for random in seeded(150):
        given = some_rectangles(random, most=4, width=1, height=9)
        tops = [each.top // 2 for each in given]
        residues = [top % 2 for top in tops]
        parts = one_line_acts_as_intervals(given, tops) and lines_keep_apart(given, tops, residues)
        answers.add((bool(parts), bool(lemma_18_by_definition(given, tops, residues))))
        apart = not any(intersect(*pair) for pair in combinations(given, 2))
        assert bool(colours_disjoint_by_definition(given, [0] * len(given))) == apart
    assert answers == {(True, True), (False, False)}


def test_levels_match_degrees():
    assert [count for count in range(12) if is_of_level(count, 4)] == [4, 5, 6, 7]
    given, lines = [between(0, 1), between(0, 8)], range(1, 9)
    assert levels_match_degrees(given, [0, 3], lines) is True
    fails(levels_match_degrees(given, [0, 2], lines), "Lev(2) holds a rectangle of degree 8")
    with pytest.raises(ValueError):
        levels_match_degrees(given, [0], lines)
