from fractions import Fraction

import pytest

from rufpp_contracts.flows import Flow, Path
from rufpp_contracts.hypotheses import (
    all_large,
    all_mid,
    all_small,
    in_one_class,
    routable,
    strictly_a_fraction,
    well_formed,
)
from samples import fails, flows

PATH = Path([8, 16])
HALF = Fraction(1, 2)


def test_well_formed():
    one, empty = flows((0, 1, 1), (1, 1, 1))
    assert well_formed(flows((0, 1, 1), (0, 1, 1))) is True
    fails(well_formed([one, empty]), "uses no edge", flow=empty)
    fails(well_formed([one, one]), "share a number", flow=one)


def test_flows_may_span_the_path_and_fill_their_bottleneck():
    assert routable(PATH, flows((0, 2, 8), (1, 2, Fraction(1, 9)))) is True


@pytest.mark.parametrize(
    ("triple", "complaint"),
    [
        ((1, 0, 1), "uses no edge"),
        ((-1, 1, 1), "leaves the path"),
        ((0, 3, 1), "leaves the path"),
        ((0, 2, 0), "a size is not in"),
        ((0, 2, 9), "a size is not in"),
    ],
)
def test_an_unroutable_flow_is_named(triple, complaint):
    fails(routable(PATH, flows((0, 1, 1), triple)), complaint, flow=Flow(*triple, 1))


def test_kinds_of_size():
    small, mid, large = flows((0, 2, 2), (0, 2, 4), (0, 2, 5))
    assert all_small(PATH, [small]) is all_large(PATH, [mid, large]) is True
    assert all_mid(PATH, [mid], HALF) is True
    fails(all_small(PATH, [small, mid]), "not 1/4-small", flow=mid, bottleneck=8)
    fails(all_large(PATH, [large, mid], HALF), "not 1/2-large", flow=mid, bottleneck=8)
    fails(all_mid(PATH, [mid, small], HALF), "not 1/4-large", flow=small)
    fails(all_mid(PATH, [mid, large], HALF), "not 1/2-small", flow=large)


def test_in_one_class():
    low, also_low, high = flows((0, 1, 1), (0, 2, 1), (1, 2, 1))
    assert in_one_class(PATH, []) is in_one_class(PATH, [low, also_low]) is True
    fails(in_one_class(PATH, [low, high]), "different classes", flows=[low, high])


def test_alpha_lies_strictly_between_0_and_1():
    assert strictly_a_fraction(HALF) is True
    for alpha in Fraction(0), Fraction(1):
        fails(strictly_a_fraction(alpha), "strictly between", alpha=alpha)


def test_a_size_of_zero_has_a_witness():
    assert routable(Path([4]), [Flow(0, 1, 0, 0)]).facts["bottleneck"] == 4
