"""Each algorithm for 1/4-small flows makes the choices that its plain statement makes."""

from fractions import Fraction
from itertools import count

from rufpp_contracts.flows import QUARTER
from rufpp_reference.small.offline import offline_smalls
from rufpp_reference.small.online import online_smalls
from samples import load_on, seeded, some_case

CASES = [some_case(random, up_to=QUARTER, most=16) for random in seeded(40)]


def critical_edges(path, flow):
    floor = path.class_floors[path.flow_class(flow)]
    return [edge for edge in range(flow.source, flow.sink) if path.capacities[edge] < 2 * floor]


def test_offline_takes_the_first_round_with_a_sixteenth_of_the_leftmost_critical_edge():
    for path, given in CASES:
        rounds = [[] for _ in given]
        for flow in sorted(given, key=lambda flow: flow.source):
            edge = critical_edges(path, flow)[0]
            limit = Fraction(path.capacities[edge], 16)
            next(members for members in rounds if load_on(edge, members) <= limit).append(flow)
        assert offline_smalls(path, given) == [members for members in rounds if members]


def least_level(path, flow, earlier):
    j = path.flow_class(flow)
    for level in count(1):
        below = [old for old, k in earlier.items() if k <= level and path.flow_class(old) == j]
        limit = level * Fraction(5, 32) * path.class_floors[j]
        if all(load_on(edge, [*below, flow]) <= limit for edge in critical_edges(path, flow)):
            return level
    return None


def test_online_takes_the_least_level_and_shares_rounds_three_classes_apart():
    for path, given in CASES:
        levels, rounds = {}, {}
        for flow in given:
            levels[flow] = least_level(path, flow, levels)
            rounds.setdefault((levels[flow], path.flow_class(flow) % 3), []).append(flow)
        assert online_smalls(path, given) == (given, [*levels.values()], [*rounds.values()])
