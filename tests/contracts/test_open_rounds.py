from rufpp_contracts.flows import Path, numbered
from rufpp_contracts.open_rounds import joined_while_open

PATH = Path([160, 32, 40])  # for a flow over all three, the first critical edge is the second


def joined(*flows):
    return joined_while_open(PATH, [[], numbered(flows)], parts=16)


def test_a_round_is_open_up_to_its_share_of_the_first_critical_edge():
    assert joined((0, 1, 9), (0, 3, 1), (0, 3, 1), (0, 3, 8)) is True
    witness = joined((0, 3, 2), (0, 3, 1), (0, 3, 1))
    assert str(witness).startswith("a flow joined a closed round")
    assert (witness.facts["flow"].number, witness.facts["edge"], witness.facts["load"]) == (2, 1, 3)


def test_flows_join_by_source():
    assert joined((0, 2, 1), (1, 2, 1)) is True
    assert joined((1, 2, 1), (0, 2, 1)).facts["flow"].number == 1
