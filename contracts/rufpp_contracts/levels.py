"""The rule by which Kierstead–Trotter, and the online algorithm for small flows, pick a level.

Both stack weighted intervals on levels 1, 2, ..., so that levels 1..k together have room for k
steps. For Kierstead–Trotter every weight is 1, and so is the step.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rufpp_contracts.enforce import Finding, Witness
from rufpp_contracts.flows import Number


class Placed(NamedTuple):
    left: Number
    right: Number
    weight: Number
    level: int


def admits(level: int, load: Number, weight: Number, step: Number) -> bool:
    """Whether a weight may join, at a point where the levels up to `level` hold `load`."""
    return load + weight <= level * step


def is_least_level(placed: Sequence[Placed], step: Number) -> Finding:
    """By the definition: the last interval has the least level that admits it at every point."""
    *earlier, new = placed
    met = [old for old in earlier if old.left < new.right and new.left < old.right]
    # A load can rise only where an interval starts.
    points = [new.left] + [old.left for old in met if old.left > new.left]
    stacks = [[old for old in met if old.left <= point < old.right] for point in points]
    for level in range(1, new.level + 1):
        loads = (sum(old.weight for old in stack if old.level <= level) for stack in stacks)
        if all(admits(level, load, new.weight, step) for load in loads):
            return level == new.level or Witness(f"level {level} had room", interval=new, step=step)
    return Witness("an interval's level has no room for it", interval=new, step=step)


def level_is_light(load: Number, heaviest: Number, step: Number) -> bool:
    """A single level holds, at any point, under two steps plus two of its weights."""
    return load < 2 * step + 2 * heaviest


def last_level_is_light(placed: Sequence[Placed], step: Number) -> Finding:
    new = placed[-1]
    peers = [old for old in placed if old.level == new.level]
    peers = [old for old in peers if old.left < new.right and new.left < old.right]
    for point in [max(old.left, new.left) for old in peers]:
        weights = [old.weight for old in peers if old.left <= point < old.right]
        if not level_is_light(sum(weights), max(weights), step):
            return Witness("a level is too heavy", level=new.level, point=point, weights=weights)
    return True
