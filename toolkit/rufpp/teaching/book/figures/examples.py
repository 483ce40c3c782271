"""The inputs that the book's pictures are drawn from."""

from rufpp.core.instance import Instance
from rufpp_contracts.rectangles import Rectangle
from rufpp_proofs.cases import Drawing

VALLEY = Instance(
    [64, 40, 20, 8, 12, 24, 48, 64],
    [
        (0, 8, 2, "backup"),
        (1, 5, 1, "mail"),
        (0, 2, 8, "chat"),
        (5, 8, 5, "logs"),
        (2, 6, 3, "voice"),
        (0, 3, 8, "maps"),
        (4, 7, 5, "music"),
        (6, 8, 20, "photos"),
        (0, 2, 18, "games"),
        (1, 4, 6, "video"),
        (5, 7, 18, "mirror"),
        (0, 1, 48, "render"),
        (1, 3, 15, "build"),
        (3, 6, 7, "stream"),
    ],
)


def _lettered(capacities: list[int], *flows: tuple[int, int, int]) -> Instance:
    return Instance(capacities, [(*flow, chr(ord("a") + i)) for i, flow in enumerate(flows)])


ONE_CLASS = _lettered(
    [12, 12, 14, 16, 20, 20, 16, 14, 12, 12],
    *[(0, 3, 5), (0, 2, 4), (1, 4, 6), (2, 6, 5), (4, 7, 6), (5, 8, 4), (7, 10, 5), (6, 9, 4)],
)
PILED_UP = _lettered([8, 15, 40, 40, 12, 8], (0, 3, 3), (1, 4, 4), (0, 4, 3), (2, 5, 4), (2, 6, 3))
STAIRS = _lettered([4, 8, 16, 32, 64, 64], (0, 6, 2), (1, 5, 4), (2, 6, 8), (3, 6, 16), (4, 6, 32))
MIXED = _lettered(
    [16, 24, 40, 64, 32], (0, 3, 7), (1, 4, 5), (2, 5, 14), (3, 4, 30), (0, 5, 1), (3, 5, 6)
)
DISJOINT = _lettered([12, 24, 40, 28, 16], (0, 4, 8), (1, 3, 10), (2, 3, 13), (3, 5, 4))
HILL = _lettered(
    [20, 34, 50, 64, 44, 26],
    *[(0, 2, 8), (1, 4, 11), (2, 4, 14), (3, 5, 13), (4, 6, 17), (3, 4, 19), (0, 3, 14)],
)

ON_TWO_LINES = Drawing(
    [
        Rectangle(0, 3, 4, 18),
        Rectangle(2, 5, 6, 14),
        Rectangle(4, 7, 12, 27),
        Rectangle(0, 4, 22, 46),
        Rectangle(6, 9, 24, 35),
        Rectangle(5, 8, 42, 56),
    ],
    lines=[10, 20, 30, 40, 50],
)
OF_THREE_LEVELS = Drawing(
    [
        Rectangle(0, 3, 5, 55),
        Rectangle(2, 6, 44, 76),
        Rectangle(5, 8, 15, 25),
        Rectangle(7, 10, 14, 35),
        Rectangle(9, 12, 26, 74),
        Rectangle(4, 6, 4, 12),
    ],
    lines=range(10, 80, 10),
)
OF_ONE_LEVEL = Drawing(
    [
        Rectangle(0, 2, 1, 9),
        Rectangle(3, 5, 7, 17),
        Rectangle(6, 8, 9, 23),
        Rectangle(9, 11, 11, 25),
    ],
    lines=range(0, 26, 2),
)
