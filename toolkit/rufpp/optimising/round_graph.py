"""The most valuable rounds on a path, as longest ways through a graph of all rounds."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

import numpy as np

from rufpp.optimising.programme import TOLERANCE, Array, Pattern

MOST_NODES = 1_000_000
MOST_CELLS = 4_000_000  # nodes of one layer, times edges
WAYS = 24  # from one search
TURNING = 0.3  # the chance to take the worse turn, where a way can afford it
FILLER = 1e-9  # so that a round takes in what fits, even at no price


class Layer(NamedTuple):
    """From each node before one flow, the node after it."""

    kind: int
    copy: int  # of that kind, from 0
    without: Array
    with_it: Array  # -1 where it does not fit


class RoundGraph:
    """A `Pricing` that decides the flows in order of source. A node is the room left ahead."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self._layers = layers
        self._random = np.random.default_rng(0)
        self.cost = 0

    def best(self, prices: Array, demands: Array) -> list[Pattern]:
        """The longest way, and others that take some random turns and are nearly as long."""
        layers = self._layers
        gains = [prices[k] + FILLER if copy < demands[k] else -np.inf for k, copy, _, _ in layers]
        # The most that is still to gain from each node. The last, numbered -1, is a dead end.
        ahead = [np.array([0, -np.inf])]
        for (_, _, without, with_it), gain in zip(layers[::-1], gains[::-1], strict=True):
            ahead.append(np.maximum(ahead[-1][without], ahead[-1][with_it] + gain))
        self.cost = sum(20 + len(worth) // 150 for worth in ahead)
        if (surplus := ahead.pop()[0] - 1 - TOLERANCE) <= 0:
            return []
        nodes, taken = np.zeros(WAYS, int), []
        spare = np.arange(WAYS) * surplus / WAYS  # what each way may lose
        turns = self._random.random((len(layers), WAYS)) < TURNING
        for (_, _, without, with_it), gain, turn in zip(layers, gains, turns, strict=True):
            worth, left, right = ahead.pop(), without[nodes], with_it[nodes]
            lead = worth[right] + gain - worth[left]
            turn &= abs(lead) < spare
            np.subtract(spare, abs(lead), out=spare, where=turn)
            taken.append((lead > 0) != turn)
            nodes = np.where(taken[-1], right, left)
        kinds = np.array([layer.kind for layer in layers])
        return [tuple(kinds[way].tolist()) for way in np.transpose(taken)]

    def heaviest(self, weights: Sequence[int]) -> int:
        """The most that any round weighs, exactly, for whole weights below 2^32."""
        ahead = np.array([0, -(2**62)])
        for kind, _, without, with_it in reversed(self._layers):
            ahead = np.maximum(ahead[without], ahead[with_it] + weights[kind])
        return int(ahead[0])


def round_graph(
    capacities: Sequence[int], kinds: Sequence[tuple[int, int, int]], demands: Array
) -> Generator[int, None, RoundGraph | None]:
    """For kinds (source, sink, size) in order of source. None if it would be too large."""
    if max(capacities) >= 2**63:
        return None
    flows = [(kind, copy) for kind, demand in enumerate(demands) for copy in range(demand)]
    sources = [kinds[kind][0] for kind, _ in flows] + [len(capacities)]
    room = np.array([capacities[sources[0] :]], np.min_scalar_type(-max(capacities) - 1))
    layers, nodes = [], 0
    for i, (kind, copy) in enumerate(flows):
        if (nodes := nodes + len(room)) > MOST_NODES or room.size > MOST_CELLS:
            return None
        source, sink, size = kinds[kind]
        with_room = np.flatnonzero((room[:, : sink - source] >= size).all(axis=1))
        taken = room[with_room]
        taken[:, : sink - source] -= size
        before = len(room)
        room, after = _distinct(np.concatenate([room, taken])[:, sources[i + 1] - source :])
        with_it = np.full(before + 1, -1)
        with_it[with_room] = after[before:]
        layers.append(Layer(kind, copy, np.append(after[:before], -1), with_it))
        yield 60 + len(after) // 2 + room.size // 100
    return RoundGraph(layers)


def _distinct(rows: Array) -> tuple[Array, Array]:
    """The different rows, and the place of each row among them."""
    if not rows.size:
        return rows[:1], np.zeros(len(rows), int)
    whole = np.ascontiguousarray(rows).view(f"V{rows[0].nbytes}").ravel()
    _, first, places = np.unique(whole, return_index=True, return_inverse=True)
    return rows[first], places
