from fractions import Fraction

from rufpp_contracts.enforce import checking
from rufpp_contracts.flows import Path, split_by_size
from rufpp_reference.best import best
from rufpp_reference.first_fit import first_fit
from rufpp_reference.large.line_sets import edge_lines
from rufpp_reference.large.proc_larges import proc_larges
from rufpp_reference.lower_bounds import clique_bound, congestion_bound
from rufpp_reference.small.offline import offline_smalls
from rufpp_reference.small.online import online_smalls
from rufpp_reference.solve_rufpp import SolveRufpp, offline, online
from samples import flows, load_on, seeded, some_case

CASES = [some_case(random) for random in seeded(25)]


def plain_first_fit(path, given):
    rounds = [[] for _ in given]
    for flow in given:
        edges = list(enumerate(path.capacities))
        fitting = (r for r in rounds if all(load_on(e, [*r, flow]) <= c for e, c in edges))
        next(fitting).append(flow)
    return [members for members in rounds if members]


def test_first_fit_makes_the_choices_of_its_plain_statement():
    for path, given in map(some_case, seeded(100)):
        assert first_fit(path, given) == plain_first_fit(path, given)


def test_first_fit_fills_an_edge_other_than_the_bottleneck_exactly():
    given = flows((0, 1, 7), (0, 2, 3))
    assert first_fit(Path([10, 4]), given) == [given]


def test_online_is_its_two_parts_side_by_side():
    for path, given in CASES:
        small, large = split_by_size(path, given)
        parts = online_smalls(path, small).rounds + proc_larges(path, large).rounds
        with checking("full"):
            assert sorted(online(path, given).rounds) == sorted(parts)
    assert online(Path([1, 1, 1]), [], edge_lines(Path([1, 1, 1]))).larges.line_set.name == "L2"


def test_online_answers_do_not_depend_on_later_flows():
    for path, given in CASES[:10]:
        algorithm = SolveRufpp(path)
        answers = [algorithm.add(flow) for flow in given]
        for end in range(len(given) + 1):
            rounds = online(path, given[:end]).rounds
            assert all(flow in rounds[answers[flow.number]] for flow in given[:end])


def test_a_result_is_not_changed_by_later_flows():
    first, second, third, fourth = flows((0, 1, 1), (0, 1, 8), (0, 1, 1), (0, 1, 8))
    algorithm = SolveRufpp(Path([8]))
    algorithm.add(first), algorithm.add(second)
    early = algorithm.result()
    algorithm.add(third), algorithm.add(fourth)
    assert early == online(Path([8]), [first, second])


def test_offline_keeps_the_best_of_three_line_sets():
    only_l2_shares_a_round = Path([256, 256, 64, 300, 48]), flows((4, 5, 48), (1, 2, 170))
    assert offline(*only_l2_shares_a_round).larges.line_set.name == "L2"
    for path, given in CASES:
        run = offline(path, given)
        assert [attempt.line_set.name for attempt in run.attempts] == ["L1", "L2", "L3"]
        assert len(run.larges.rounds) == min(len(attempt.rounds) for attempt in run.attempts)
        assert run.rounds == offline_smalls(path, split_by_size(path, given)[0]) + run.larges.rounds


def test_best_keeps_the_fewest_rounds_of_offline_and_four_orders():
    orders = [
        lambda flow: 0,
        lambda flow: (flow.source, -flow.size),
        lambda flow: -flow.size,
        lambda flow: -flow.size * (flow.sink - flow.source),
    ]
    for path, given in CASES[:12]:
        run = best(path, given)
        fitted = [first_fit(path, sorted(given, key=order)) for order in orders]
        assert list(run.entrants.values()) == [offline(path, given).rounds, *fitted]
        assert len(run.rounds) == min(map(len, run.entrants.values()))


def test_the_congestion_bound_rounds_up():
    assert congestion_bound(Path([4]), flows(*5 * [(0, 1, 1)])) == 2


def test_the_clique_bound_counts_only_1_over_k_large_flows():
    given = flows(*5 * [(0, 1, 7)], *4 * [(0, 1, 6)], (0, 1, 3), (0, 1, Fraction(1, 2)))
    assert clique_bound(Path([12]), given, 2) == (2, 5)
    assert clique_bound(Path([12]), given, 4) == (2, 9)
