"""A picture with its caption, and the inequalities that it shows."""

from collections.abc import Sequence
from typing import NamedTuple

from rufpp.core.instance import Instance
from rufpp.pictures.canvas import Picture
from rufpp.teaching.walkthrough import Walkthrough
from rufpp.teaching.walkthrough.steps import Check


class Figure(NamedTuple):
    picture: Picture
    caption: str
    checks: Sequence[Check] = ()


def from_step(instance: Instance, algorithm: str, name: str, caption: str = "") -> Figure:
    """A step of a walk-through, in its own words unless they lean on the steps around it."""
    step = Walkthrough(instance, algorithm).step(name)
    return Figure(step.picture, caption or step.text, step.checks)
