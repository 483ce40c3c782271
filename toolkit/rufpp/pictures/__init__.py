"""Pictures as SVG documents that stand alone.

`canvas` lays out panels (`plot`, `lanes`). `geometry`, `scene` and `rounds` fill them from bare
rectangles and intervals, from an instance, and from a schedule.
"""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from rufpp import _aliases
from rufpp.core.instance import Instance
from rufpp.pictures.rounds import overload_picture
from rufpp.pictures.scene import Scene

if not TYPE_CHECKING:
    __getattr__ = partial(_aliases.moved, __name__)


class Svg(str):
    """The text of an SVG document. A notebook shows it as the picture."""

    def _repr_svg_(self) -> str:
        return str(self)


def overload_svg(instance: Instance, assignment: Sequence[Hashable]) -> str:
    return overload_picture(Scene(instance), assignment).svg()
