"""Pictures as SVG documents that stand alone.

`canvas` lays out panels (`plot`, `lanes`). `geometry`, `scene` and `rounds` fill them from bare
rectangles and intervals, from an instance, and from a schedule.
"""

from collections.abc import Hashable, Sequence

from rufpp.errors import counted
from rufpp.instance import Instance
from rufpp.pictures.rounds import overload_picture, rounds_in, rounds_picture
from rufpp.pictures.scene import Scene
from rufpp.schedule import Schedule


def instance_svg(instance: Instance) -> str:
    return Scene(instance).profile_picture().svg()


def schedule_svg(schedule: Schedule) -> str:
    scene = Scene(schedule.instance)
    rounds = rounds_in(scene, schedule.assignment)
    title = f"{counted(schedule.rounds, 'round')}, by {schedule.algorithm}"
    return rounds_picture(scene, title, {i: rounds[i] for i in range(schedule.rounds)}).svg()


def overload_svg(instance: Instance, assignment: Sequence[Hashable]) -> str:
    return overload_picture(Scene(instance), assignment).svg()
