from fractions import Fraction

import pytest

from rufpp import InputError, OnlineScheduler, generate, load, solve


@pytest.mark.parametrize("seed", range(5))
def test_it_answers_as_solve_does_in_any_unit(seed):
    instance = generate("random", flows=40, edges=4 + 8 * seed, sizes="border", seed=seed)
    scheduler = OnlineScheduler([Fraction(capacity, 7) for capacity in instance.capacities])
    answers = [scheduler.add(a, b, Fraction(size, 7)) for a, b, size, _ in instance.flows]
    schedule = solve(instance, "online")
    assert (tuple(answers), scheduler.rounds) == (schedule.assignment, schedule.rounds)
    assert scheduler.check() > 0


def test_a_refused_flow_changes_nothing():
    scheduler = OnlineScheduler([4, 0])
    assert (scheduler.rounds, scheduler.add(0, 2, 0), scheduler.rounds) == (0, 0, 1)
    with pytest.raises(InputError, match=r"flow 1: .* larger than its bottleneck"):
        scheduler.add(0, 1, 5)
    assert [scheduler.add(0, 1, 4), scheduler.add(0, 1, 4)] == [0, 1]


def test_with_contracts_off_nothing_is_checked():
    scheduler = OnlineScheduler([4], contracts="off")
    assert (scheduler.add(0, 1, 1), scheduler.check()) == (0, 0)


@pytest.mark.parametrize("seed", range(5))
def test_later_rows_of_a_file_change_no_earlier_answer(seed, tmp_path):
    """The file's rows also make the path, so a prefix of them has fewer edges."""
    flows = generate("uniform", flows=12, edges=30, seed=seed).flows
    answers = []
    for end in range(1, len(flows) + 1):
        rows = [f"{source},{sink},{size}" for source, sink, size, _ in flows[:end]]
        (tmp_path / "flows.csv").write_text("\n".join(["start,end,size", *rows]))
        instance = load(tmp_path / "flows.csv", capacity=1024)
        answers.append(solve(instance, "online").assignment)
    assert all(answers[-1][: len(each)] == each for each in answers)
