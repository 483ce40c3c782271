from fractions import Fraction

from rufpp_contracts.covers import Cover
from rufpp_contracts.enforce import checking
from rufpp_contracts.flows import QUARTER, Path, split_by_size
from rufpp_reference.mid.alpha_small import alpha_small
from rufpp_reference.mid.col_optimize import Merged, stride
from rufpp_reference.mid.flow_dec import flow_dec
from rufpp_reference.mid.proc_mids import proc_mids
from rufpp_reference.mid.rcover import rcover
from rufpp_reference.small.offline import offline_smalls
from samples import flows, seeded, some_case, some_intervals, spans

HALF = Fraction(1, 2)


def test_rcover_of_no_flow_and_of_one():
    assert rcover([]) == Cover([], [])
    assert rcover(given := spans((3, 4))) == Cover(given, [])


def test_rcover_reaches_furthest_takes_the_first_of_a_tie_and_crosses_gaps():
    given = spans((0, 1), (0, 2), (0, 2), (1, 3), (2, 4), (3, 4), (6, 7), (7, 9))
    assert rcover(given) == Cover([given[1], given[6]], [given[4], given[7]])


def test_rcover_keeps_its_loop_invariant():
    with checking("full") as tally:
        rcover(spans((0, 1), (1, 2), (2, 3)))
        assert tally["lemma-8"] == 6 + 3  # the contract, and each turn of the loop
        for random in seeded(60):
            rcover(spans(*some_intervals(random, width=12)))


def test_flow_dec_peels_one_cover_after_another():
    a, b, c = given = flows((0, 2, 3), (0, 1, 3), (1, 3, 3))
    assert flow_dec(Path([8, 8, 8]), given) == [Cover([a], [c]), Cover([b], [])]


def test_the_stride_is_the_least_that_suffices():
    alphas = ["1/100", "1/3", "34/100", "3/5", "61/100", "99/100"]
    assert [stride(Fraction(alpha)) for alpha in alphas] == [1, 1, 2, 2, 3, 8]


def test_classes_a_stride_apart_share_rounds():
    a, b, c, d = given = flows((0, 3, 2), (1, 3, 4), (2, 3, 8), (2, 3, 8))
    run = proc_mids(Path([4, 8, 16]), given, HALF)
    assert (run.flows, run.tau) == (given, 2)
    assert run.merged == {Merged(0, 0, 0): [a, c], Merged(0, 0, 1): [b], Merged(1, 0, 0): [d]}


def test_alpha_small_keeps_small_and_mid_flows_apart():
    for random in seeded(25):
        alpha = random.choice([QUARTER, HALF, Fraction(9, 10)])
        path, given = some_case(random, up_to=alpha)
        small, mid = split_by_size(path, given)
        with checking("full"):
            rounds = alpha_small(path, given, alpha).rounds
        assert rounds == offline_smalls(path, small) + proc_mids(path, mid, alpha).rounds
