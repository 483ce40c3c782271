from itertools import islice

from rufpp_contracts.enforce import checking
from rufpp_contracts.levels import Placed
from rufpp_reference.structures.events import Events
from rufpp_reference.structures.layers import Layers
from rufpp_reference.structures.levels import Levels
from rufpp_reference.structures.palette import Palette, rounds_from
from rufpp_reference.structures.profile import Profile
from samples import seeded, some_intervals


def test_a_profile_agrees_with_a_plain_list():
    for random in seeded(30):
        profile, plain, ends = Profile(), [0] * 7, set()
        for start, stop in some_intervals(random):
            stretches = list(profile.stretches(start, stop))
            assert [a for a, _, _ in stretches] == sorted({start} | ends & {*range(start, stop)})
            assert [load for a, b, load in stretches for _ in range(a, b)] == plain[start:stop]
            profile.add(start, stop, amount := random.randint(1, 5))
            plain[start:stop] = [load + amount for load in plain[start:stop]]
            ends |= {start, stop}


def test_layers_agree_with_plain_lists():
    for random in seeded(30):
        layers, plain = Layers(), []
        for start, stop in some_intervals(random, most=12, width=3):
            layer, point = random.randrange(4), random.randrange(3)
            layers.add(layer, start, stop, 1)
            plain += [[0] * 3 for _ in range(layer + 1 - len(plain))]
            plain[layer][start:stop] = [load + 1 for load in plain[layer][start:stop]]
            column, read = [loads[point] for loads in plain] + [0] * 5, random.randrange(6)
            assert list(islice(layers.column(point), read)) == column[:read]
            light = [layer for layer, load in enumerate(column) if load <= 1]
            assert list(islice(layers.at_most(1, point), read)) == light[:read]


def test_events_agree_with_one_sorted_list(monkeypatch):
    monkeypatch.setattr("rufpp_reference.structures.events.BLOCK", 2)
    for random in seeded(30):
        events, plain = Events(), []
        for n, (left, right) in enumerate(some_intervals(random, most=40, width=9), 1):
            point, first = random.randrange(10), random.random() < 0.5
            events.add(point, event := -n if first else n, first=first)
            plain = sorted([*plain, (point, event)])
            inside = [each for each in plain if left < each[0] < right]
            assert list(zip(*events.between(left, right), strict=True)) == inside
        assert all(len(points) < 4 for points, _ in events._blocks)


def test_the_search_for_a_level_agrees_with_the_definition():
    for random in seeded(60):
        levels, placed = Levels(random.randint(1, 4), "lemma-6"), []
        with checking("full") as tally:
            for interval in some_intervals(random, most=20, width=9):
                weight = random.randint(1, 6)
                placed.append(Placed(*interval, weight, levels.place(*interval, weight)))
        assert levels.placed == placed
        assert tally["lemma-6"] == 2 * len(placed)


def test_twins_rest_where_the_definition_says():
    for random in seeded(30):
        levels = Levels(random.randint(1, 4), "lemma-6")
        with checking("full") as tally:
            for interval in some_intervals(random, most=12, width=2):
                levels.place(*interval, random.randint(1, 2))
        assert tally["lemma-6"] == 2 * len(levels.placed)


def test_a_palette_numbers_colours_by_first_use():
    palette = Palette()
    colours = [palette[colour] for colour in "cabca"]
    assert colours == [0, 1, 2, 0, 1]
    assert rounds_from("vwxyz", colours) == [["v", "y"], ["w", "z"], ["x"]]
