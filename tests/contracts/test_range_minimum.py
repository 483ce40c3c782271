from random import Random

import pytest

from rufpp_contracts.range_minimum import RangeMinimum


@pytest.mark.parametrize("length", [1, 9, 32, 45])
def test_every_slice_agrees_with_min(length):
    shuffled = Random(length).sample(range(length), length)
    for values in shuffled, sorted(shuffled), sorted(shuffled, reverse=True):
        table = RangeMinimum(values)
        for stop in range(1, length + 1):
            for start in range(stop):
                assert table.between(start, stop) == min(values[start:stop])
