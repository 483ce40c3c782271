import pytest

from rufpp_contracts.flows import Path
from rufpp_contracts.schedules import (
    feasible,
    feasible_by_definition,
    is_schedule,
    partitions,
    stretches_fit,
)
from samples import fails, flows, seeded, some_case

PATH = Path([9, 4])
A, B, C = GIVEN = flows((0, 2, 2), (1, 2, 2), (0, 2, 1))


def test_partitions():
    assert partitions(GIVEN, [[C, A], [B]]) is partitions([], []) is True
    fails(partitions(GIVEN, [[A, B]]), "in 0 rounds", flow=C)
    fails(partitions(GIVEN, [[A, B], [B, C]]), "in 2 rounds", flow=B)
    fails(partitions(GIVEN, [GIVEN, []]), "is empty", round=1)
    fails(partitions([A], [[A], [B]]), "not given", round=1, flow=B)
    fails(partitions([A], [[A._replace(size=1)]]), "not given", round=0)


@pytest.mark.parametrize("form", [feasible, feasible_by_definition])
@pytest.mark.parametrize("path", [PATH, Path([9, 4] + 100 * [1])])
def test_an_exact_fit_is_feasible_and_one_more_is_not(form, path):
    assert form(path, [[A, B], [C]]) is True
    fails(form(path, [[C], GIVEN]), "overloaded", round=1, edge=1, load=5, capacity=4)


def test_an_overload_shows_its_flows():
    fails(feasible(PATH, [[C], GIVEN]), "overloaded", flows=GIVEN)


def test_the_two_forms_of_feasibility_agree():
    answers = set()
    for path, given in map(some_case, seeded(60)):
        rounds = [given[::2], given[1::2]]
        answers.add((bool(feasible(path, rounds)), bool(feasible_by_definition(path, rounds))))
    assert answers == {(True, True), (False, False)}


def test_stretches_fit():
    assert stretches_fit(PATH, [(0, 1, 9), (0, 2, 4)]) is True
    fails(stretches_fit(PATH, [(0, 1, 9), (0, 2, 5)]), "overloaded", between=(0, 2), capacity=4)


def test_a_schedule_is_both_a_partition_and_feasible():
    assert is_schedule(PATH, GIVEN, [[A, B], [C]]) is True
    fails(is_schedule(PATH, GIVEN, [[A, B]]), "in 0 rounds")
    fails(is_schedule(PATH, GIVEN, [GIVEN]), "overloaded")
