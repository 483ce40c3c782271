import pytest

from rufpp import InputError, colour_rectangles
from rufpp_contracts.colourings import colours_disjoint_by_definition
from samples import seeded, some_rectangles


def test_rectangles_of_one_colour_do_not_overlap():
    for given in map(some_rectangles, seeded(30)):
        assert colours_disjoint_by_definition(given, colour_rectangles(given)) is True


def test_with_lines_no_colour_depends_on_a_later_rectangle():
    for given in map(some_rectangles, seeded(10)):
        lines = [5, 4, 3, 2, 1, 1]
        assert colour_rectangles(given, lines)[:3] == colour_rectangles(given[:3], lines)


def test_sides_are_exact_and_may_be_negative():
    assert colour_rectangles([(-1, 0.1, 0, 1), ("1/10", 2, 0, 1), (0, 1, 0, 1)]) == [0, 0, 1]


@pytest.mark.parametrize(
    ("rectangle", "lines", "message"),
    [
        ((0, 1, 0), None, "rectangle 0: it must be .left"),
        (7, None, "rectangle 0: it must be a sequence"),
        ((0, 1, 1, 1), None, "rectangle 0: it needs left < right"),
        ((0, 1, 0, "nan"), None, "rectangle 0: .* not a finite number"),
        ((0, 1, 0, 1), [0], "rectangle 0: no line"),
    ],
)
def test_an_unusable_rectangle_is_named(rectangle, lines, message):
    with pytest.raises(InputError, match=message):
        colour_rectangles([rectangle], lines)
