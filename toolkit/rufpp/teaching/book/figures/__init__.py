"""The pictures of each claim, each with its inequalities worked out on what is drawn."""

from collections.abc import Callable
from functools import partial

from rufpp.teaching.book.figures import examples
from rufpp.teaching.book.figures.figure import Figure, from_step
from rufpp.teaching.book.figures.of_flows import (
    palettes,
    rounds_by_kind,
    stacked,
    tight_clique,
    two_sides,
)
from rufpp.teaching.book.figures.of_rectangles import (
    by_levels,
    by_residues,
    forced_colours,
    one_level,
)
from rufpp_reference.small.offline import PARTS
from rufpp_reference.small.online import CLASS_STRIDE, STEP

_valley = partial(from_step, examples.VALLEY, "best")
_hill = partial(from_step, examples.HILL, "offline")
_one_class = partial(from_step, examples.ONE_CLASS, "alpha-small")
_stairs = partial(from_step, examples.STAIRS, "alpha-small")

FIGURES: dict[str, Callable[[], list[Figure]]] = {
    "observation-4": lambda: [_valley("congestion")],
    "lemma-6": lambda: [
        _valley(
            "offline-small-3",
            "Offline, flows are taken by source. Each joins the first round that fills at most"
            f" $1/{PARTS}$ of its leftmost critical edge, whose capacity is $c$. No other edge is"
            " looked at.",
        ),
        _valley(
            "online-small-2",
            "Online, each class $j$ has its own levels. A flow takes the least level $k$ at which"
            f" the levels up to $k$, with it, put at most $k·({STEP})·2^{{j}}c_{{min}}$ on each"
            f" of its critical edges. Its round is $(k, j mod {CLASS_STRIDE})$.",
        ),
    ],
    "lemma-8": lambda: [_one_class("rcover-2"), _one_class("rcover-4")],
    "lemma-9": lambda: [_one_class("flowdec-0-1"), two_sides()],
    "lemma-10": lambda: [_stairs("coloptimize"), _stairs("merged-loads")],
    "theorem-11": lambda: [
        rounds_by_kind(
            examples.MIXED,
            "alpha-small",
            "The small flows have the first rounds, and the mid flows the rest. The guarantee is"
            " the sum of a bound for each.",
        )
    ],
    "observation-13": lambda: [stacked()],
    "lemma-14": tight_clique,
    "corollary-15": lambda: [palettes()],
    "lemma-16": lambda: [
        _hill("reduction"),
        _hill("colours", "Any colouring of the rectangles is a schedule. This one is RectCol's."),
    ],
    "lemma-18": lambda: [by_residues()],
    "lemma-19": lambda: [forced_colours()],
    "lemma-20": lambda: [one_level()],
    "lemma-21": lambda: [by_levels()],
    "lemma-22": lambda: [
        _hill("lines-l1", "The gaps shrink as the lines come down, just as the least size does.")
    ],
    "theorem-23": lambda: [
        _hill(
            "lines-l2",
            "On a short path, the vertical lines of L2 are fewer than those of L1. Width and height"
            " then change places in RectCol.",
        )
    ],
    "theorem-24": lambda: [
        _hill("lines-l3", "L3 has a line along the top of each rectangle, known only offline."),
        rounds_by_kind(
            examples.VALLEY,
            "offline",
            "No round mixes small and large flows, so the guarantee is the sum of a bound for"
            " each. It is for the worst case, and this run is far below it.",
        ),
    ],
}


def worked_example() -> list[Figure]:
    return [
        _valley("profile"),
        _valley("congestion"),
        _valley(
            "colours",
            "The flows of more than $b/4$ become rectangles, and RectCol colours them so that those"
            " of one colour are disjoint. Each colour is a round. The small flows get rounds of"
            " their own.",
        ),
        _valley("result"),
        _valley("rounds-0"),
    ]
