"""Pictures as SVG documents that stand alone.

`canvas` lays out panels (`plot`, `lanes`). `geometry`, `scene` and `rounds` fill them from bare
rectangles and intervals, from an instance, and from a schedule.
"""

from collections.abc import Hashable, Sequence

from rufpp.errors import InputError, shown
from rufpp.instance import Instance
from rufpp.numbers import NumberLike
from rufpp.options import alpha_from, one_of
from rufpp.pictures.canvas import WIDTH
from rufpp.pictures.rounds import overload_picture, schedule_picture
from rufpp.pictures.scene import HALF, Scene
from rufpp.schedule import Schedule
from rufpp.solving import ALGORITHMS, WITH_ALPHA

WIDTHS = range(300, 4001)


class Svg(str):
    """The text of an SVG document. A notebook shows it as the picture."""

    def _repr_svg_(self) -> str:
        return str(self)


def draw(
    subject: Instance | Schedule,
    picture: str | int | None = None,
    *,
    algorithm: str = "best",
    alpha: NumberLike | None = None,
    width: int = WIDTH,
) -> str:
    """One picture, as the text of an SVG document.

    `picture` is profile (the default for an instance), rounds (for a schedule), rectangles, or the
    name or number of a step of `rufpp explain`. `algorithm` and `alpha` are as for that command.
    """
    if not isinstance(subject, Instance | Schedule):
        raise InputError(f"only an Instance or a Schedule can be drawn, not {shown(subject)}")
    if width not in WIDTHS:
        raise InputError(f"width must be from {WIDTHS[0]} to {WIDTHS[-1]}, not {shown(width)}")
    one_of("algorithm", algorithm, ALGORITHMS)
    instance = subject.instance if isinstance(subject, Schedule) else subject
    if isinstance(subject, Schedule) and picture in (None, "rounds"):
        drawn = schedule_picture(subject)
    elif picture == "rectangles":
        drawn = Scene(instance).kinds_picture(alpha_from(alpha) or HALF)
    elif picture in (None, "profile") and algorithm not in WITH_ALPHA:
        drawn = Scene(instance).profile_picture(alpha_from(alpha) or HALF)
    else:
        from rufpp.walkthrough import Walkthrough  # which is built on this package

        walkthrough = Walkthrough(instance, algorithm, alpha)
        if picture == "rounds":
            drawn = schedule_picture(walkthrough.schedule)
        else:
            drawn = walkthrough.step("profile" if picture is None else str(picture)).picture
    return Svg(drawn.svg(width))


def instance_svg(instance: Instance) -> str:
    return Scene(instance).profile_picture().svg()


def schedule_svg(schedule: Schedule) -> str:
    return schedule_picture(schedule).svg()


def overload_svg(instance: Instance, assignment: Sequence[Hashable]) -> str:
    return overload_picture(Scene(instance), assignment).svg()
