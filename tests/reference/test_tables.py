"""The NumPy tables give the answers of the plain searches, and are made only where they pay."""

import pickle
import subprocess
import sys
from fractions import Fraction
from itertools import islice
from random import Random

import pytest

from rufpp_contracts.enforce import checking
from rufpp_contracts.flows import Path, numbered, split_by_size
from rufpp_reference.best import best
from rufpp_reference.first_fit import first_fit
from rufpp_reference.small.offline import offline_smalls
from rufpp_reference.solve_rufpp import online
from rufpp_reference.structures import table
from rufpp_reference.structures.levels import Levels
from rufpp_reference.structures.round_loads import RoundLoads
from rufpp_reference.structures.table import Table
from samples import seeded

MAGNITUDES = [1, 2**4, 2**12, 2**28, 2**60, 10**40]  # sums of these outgrow each type of cell


def network(random, flows, edges, scale=1):
    capacities = [random.randint(4, 64) * scale + random.randint(0, 1) for _ in range(edges)]
    ends = [sorted(random.sample(range(edges + 1), 2)) for _ in range(flows)]
    triples = [
        (a, b, random.randint(1, min(capacities[a:b]) // scale) * scale - random.randint(0, 1) or 1)
        for a, b in ends
    ]
    return Path(capacities), numbered(triples)


def answers(path, flows):
    with checking("off"):
        return best(path, flows).entrants, online(path, flows).rounds


def plain_answers(monkeypatch, path, flows):
    with monkeypatch.context() as patch:
        patch.setattr(table, "CROWD", len(flows) + 1)
        return answers(path, flows)


def place_some(levels, random, count, scale=1):
    for _ in range(count):
        left, right = sorted(random.sample(range(30), 2))
        levels.place(Fraction(left, 2), Fraction(right, 2), random.randint(1, 6 * scale))


@pytest.mark.parametrize("scale", MAGNITUDES)
def test_a_table_agrees_with_plain_lists(scale):
    for random in seeded(10):
        plain = [[random.randint(0, 7) * scale] for _ in range(3)]
        room = Table([row[0] for row in plain])
        for _ in range(40):
            start, stop = sorted(random.sample(range(len(plain) + 1), 2))
            amount, layer = random.randint(-7, 7) * scale + 1, random.randrange(room.layers)
            fitting = [
                k for k in range(room.layers) if min(r[k] for r in plain[start:stop]) >= amount
            ]
            assert list(room.with_room(start, stop, amount)) == fitting
            room.take(start, stop, layer, amount)
            for row in plain[start:stop]:
                row[layer] -= amount
            if random.random() < 0.3:
                room.add_layer(amount)
                plain = [[*row, row[-1] + amount] for row in plain]
            if random.random() < 0.2:
                room.repeat_row(start)
                plain.insert(start, plain[start][:])


@pytest.mark.parametrize("bits", [7, 15, 31, 63])
def test_a_cell_does_not_wrap_at_the_end_of_its_type(bits):
    room = Table([2**bits - 1])
    room.add_layer(1)
    assert list(room.with_room(0, 1, 2**bits)) == [1]


@pytest.mark.parametrize("scale", MAGNITUDES)
def test_tables_change_no_answer(monkeypatch, scale):
    monkeypatch.setattr(table, "CROWD", 2)
    for random in seeded(6):
        path, flows = network(random, 60, random.randint(1, 12), scale)
        assert answers(path, flows) == plain_answers(monkeypatch, path, flows)


def test_a_crowded_network_gets_tables_and_the_same_answers(monkeypatch):
    path, flows = network(Random(0), 600, 20)
    assert RoundLoads(path, flows).with_room(0, 1, 1) is not None
    assert answers(path, flows) == plain_answers(monkeypatch, path, flows)


@pytest.mark.parametrize("scale", MAGNITUDES)
def test_tabled_levels_are_least_by_the_definition(monkeypatch, scale):
    monkeypatch.setattr(table, "CROWD", 2)
    for random in seeded(5):
        levels = Levels(random.randint(1, 4) * scale, "lemma-6")
        with checking("full"):
            place_some(levels, random, 30, scale)
        assert levels._table.least_level(0, 1, 1) is not None


def test_a_weight_that_is_no_integer_ends_the_table(monkeypatch):
    monkeypatch.setattr(table, "CROWD", 2)
    levels, random = Levels(2, "lemma-6"), Random(0)
    with checking("full"):
        place_some(levels, random, 10)
        levels.place(0, 20, Fraction(1, 2))
        place_some(levels, random, 25)
    assert levels._table.least_level(0, 1, 1) is None


@pytest.mark.parametrize(("limit", "value"), [("MOST_BYTES", 300), ("MOST_ROWS", 8)])
def test_a_table_that_grows_too_large_is_let_go(monkeypatch, limit, value):
    monkeypatch.setattr(table, "CROWD", 2)
    monkeypatch.setattr(table, limit, value)
    path, flows = network(Random(0), 120, 12)
    assert answers(path, flows) == plain_answers(monkeypatch, path, flows)
    loads, levels = RoundLoads(path, flows), Levels(1, "lemma-6")
    loads.add(100, 0, 1, 1)
    place_some(levels, Random(0), 30)
    assert loads.with_room(0, 1, 1) is None
    assert levels._table.least_level(0, 1, 1) is None


def test_rounds_beyond_the_table_are_empty():
    flows = numbered([(0, 1, 1)] * table.CROWD)
    loads = RoundLoads(Path([4]), flows)
    loads.add(1, 0, 1, 3)
    assert list(islice(loads.at_most(2, 0), 4)) == [0, 2, 3, 4]
    assert list(islice(loads.at_most(3, 0), 4)) == [0, 1, 2, 3]


def test_fractions_take_the_plain_search():
    flows = numbered([(0, 1, Fraction(1, 3))] * table.CROWD)
    assert RoundLoads(Path([4]), flows).with_room(0, 1, 1) is None
    assert len(first_fit(Path([4]), flows)[0]) == 12
    assert len(offline_smalls(Path([4]), split_by_size(Path([4]), flows)[0])) == table.CROWD


def test_one_crowded_edge_of_a_long_path_gets_no_table():
    flows = numbered([(0, 1, 1)] * 2 * table.CROWD)
    assert RoundLoads(Path([4] * 1000), flows).with_room(0, 1, 1) is None


def test_short_flows_on_a_long_path_do_not_even_import_numpy():
    program = """if True:
        import sys
        from rufpp_contracts.flows import Path, numbered
        from rufpp_reference.best import best
        short = [(i * 7 % 997, i * 7 % 997 + 3, 1 + i % 9) for i in range(600)]
        best(Path([9] * 1000), numbered(short + [(0, 1, 9)] * 100))
        sys.exit("numpy" in sys.modules)
    """
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("others", [0, table.CROWD])
def test_first_fit_without_contracts_refuses_a_flow_that_fits_no_round(others):
    flows = numbered([(0, 1, 1)] * others + [(0, 2, 4)])
    with checking("off"), pytest.raises(ValueError, match="fits in no round"):
        first_fit(Path([5, 3]), flows)


@pytest.mark.parametrize(
    ("capacities", "size"), [([4, Fraction(9, 2)], 1), ([4, 4], Fraction(1, 2))]
)
def test_one_fraction_among_integers_is_enough_to_forgo_a_table(capacities, size):
    flows = numbered([(0, 2, 1)] * table.CROWD + [(0, 2, size)])
    assert RoundLoads(Path(capacities), flows).with_room(0, 1, 1) is None


@pytest.mark.parametrize(
    ("spans", "rows", "beyond"),
    [
        ([(0, 1)] * 128, 1, ([(0, 1)] * 127, 1)),
        ([(0, 8192)] * 128, 8192, ([(0, 8192)] * 128, 8193)),
        ([(5, 15)] * 128, 160, ([(5, 15)] * 128, 161)),
        ([(0, 1)] * 1600, 100, ([(0, 1)] * 1599, 100)),
    ],
)
def test_a_table_is_made_just_within_each_documented_limit(spans, rows, beyond):
    assert table.is_many(spans) and table.worth_a_table(spans, rows)
    assert not table.worth_a_table(*beyond)


def test_a_table_of_one_row_can_grow():
    room = Table([5])
    room.repeat_row(0)
    room.take(0, 1, 0, 3)
    assert [list(room.with_room(row, row + 1, 5)) for row in (0, 1)] == [[], [0]]


@pytest.mark.parametrize("has_table", [True, False])
def test_levels_go_on_after_pickling_even_if_saved_with_no_table(monkeypatch, has_table):
    monkeypatch.setattr(table, "CROWD", 2)
    kept, saved = Levels(2, "lemma-6"), Levels(2, "lemma-6")
    for levels in kept, saved:
        place_some(levels, Random(0), 10)
    if not has_table:
        del saved._table
    restored = pickle.loads(pickle.dumps(saved))
    for levels in kept, restored:
        place_some(levels, Random(1), 30)
    assert restored.placed == kept.placed
