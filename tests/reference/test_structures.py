from rufpp_contracts.enforce import checking
from rufpp_contracts.levels import Placed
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
            assert layers.column(point) == [loads[point] for loads in plain]
            light = [i for i, loads in enumerate(plain) if loads[point] <= 1]
            assert list(layers.at_most(1, point)) == [*light, len(plain)]


def test_the_search_for_a_level_agrees_with_the_definition():
    for random in seeded(60):
        levels, placed = Levels(random.randint(1, 4), "lemma-6"), []
        with checking("full") as tally:
            for interval in some_intervals(random, most=20, width=9):
                weight = random.randint(1, 6)
                placed.append(Placed(*interval, weight, levels.place(*interval, weight)))
        assert levels.placed == placed
        assert tally["lemma-6"] == 2 * len(placed)


def test_a_palette_numbers_colours_by_first_use():
    palette = Palette()
    colours = [palette[colour] for colour in "cabca"]
    assert colours == [0, 1, 2, 0, 1]
    assert rounds_from("vwxyz", colours) == [["v", "y"], ["w", "z"], ["x"]]
