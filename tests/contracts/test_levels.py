from rufpp_contracts.levels import (
    Placed,
    admits,
    is_least_level,
    last_level_is_light,
    level_is_light,
)
from samples import fails, seeded, some_intervals


def some_placed(random):
    intervals = [(0, 7), *some_intervals(random, most=10)]
    return [Placed(*each, random.randint(1, 6), random.randint(1, 3)) for each in intervals]


def weights_at(point, placed):
    return [each.weight for each in placed if each.left <= point < each.right]


def test_a_level_admits_an_exact_fit():
    assert admits(3, 10, 5, step=5) and not admits(3, 10, 6, step=5)


def test_is_least_level():
    old = Placed(0, 2, 1, level=1)
    assert is_least_level([old, Placed(1, 3, 1, level=2)], 1) is True
    fails(is_least_level([old, new := Placed(1, 3, 1, level=1)], 1), "no room", interval=new)
    fails(is_least_level([old, new := Placed(2, 3, 1, level=2)], 1), "1 had room", interval=new)


def test_is_least_level_agrees_with_trying_every_point():
    for *earlier, new in map(some_placed, seeded(100)):
        least = min(
            level
            for level in range(1, 20)
            if all(
                sum(weights_at(x, [old for old in earlier if old.level <= level])) + new.weight
                <= 4 * level
                for x in range(new.left, new.right)
            )
        )
        for level in range(least + 2):
            holds = is_least_level([*earlier, new._replace(level=level)], 4)
            assert bool(holds) == (level == least)


def test_a_light_level_holds_under_two_steps_and_two_weights():
    assert level_is_light(15, heaviest=3, step=5) and not level_is_light(16, heaviest=3, step=5)
    four = 4 * [Placed(0, 2, 1, level=2)]
    assert last_level_is_light(four[:3], 1) is True
    assert last_level_is_light([*four, Placed(-1, 0, 1, level=2)], 1) is True
    fails(last_level_is_light(four, 1), "too heavy", level=2, point=0, weights=[1, 1, 1, 1])


def test_last_level_is_light_agrees_with_trying_every_point():
    answers = set()
    for placed in map(some_placed, seeded(200)):
        placed = [each._replace(level=each.level // 3) for each in placed]
        peers = [each for each in placed if each.level == placed[-1].level]
        stacks = [weights_at(x, peers) for x in range(placed[-1].left, placed[-1].right)]
        light = all(sum(stack) < 2 + 2 * max(stack) for stack in stacks)
        answers.add((bool(last_level_is_light(placed, 1)), light))
    assert answers == {(True, True), (False, False)}
