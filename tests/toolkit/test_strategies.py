from fractions import Fraction

import pytest
from hypothesis import find, given, settings

from rufpp import InputError, check
from rufpp.strategies import instances, optimal_schedules
from rufpp_contracts.flows import congestion

few = settings(max_examples=25)


@few
@given(instances(above="1/4", up_to=0.5, uniform=True, max_flows=5, max_edges=3))
def test_instances_keep_to_their_limits(instance):
    [capacity] = set(instance.capacities)
    assert 1 <= len(instance.flows) <= 5 and len(instance.capacities) <= 3
    assert all(Fraction(capacity, 4) < f.size <= Fraction(capacity, 2) for f in instance.flows)


@few
@given(instances(unit_sizes=True))
def test_unit_sizes(instance):
    assert {flow.size for flow in instance.flows} == {1} and max(instance.capacities) <= 4


def test_fractions_come_on_request():
    assert find(instances(fractions=True, max_flows=1, max_edges=1), lambda i: i.denominator == 3)


def test_an_overload_shrinks_to_two_flows():
    found = find(
        instances(max_flows=3, max_edges=1),
        lambda each: not check(each, [0] * len(each.flows)).valid,
    )
    assert len(found.flows) == 2


@few
@given(optimal_schedules())
def test_planted_schedules_are_valid_and_optimal(schedule):
    assert check(schedule.instance, schedule).valid and schedule.optimal
    assert congestion(*schedule.instance.scaled[:2]).ratio == schedule.rounds


@pytest.mark.parametrize(
    "options",
    [{"max_flows": 0}, {"above": 1}, {"up_to": 2}, {"unit_sizes": True, "fractions": True}],
)
def test_impossible_limits_are_refused(options):
    with pytest.raises(InputError):
        instances(**options)
