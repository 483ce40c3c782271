"""Solvers for `offline` and `online`, right and wrong: `python schedulers.py NAME`."""

import json
import math
import random
import struct
import sys


class FirstFit:
    def __init__(self, capacities):
        self.capacities = capacities
        self.loads = []

    def edges(self, source, sink):
        return range(source, sink)

    def fits(self, load, source, sink, size):
        return all(load[e] + size <= self.capacities[e] for e in self.edges(source, sink))

    def choose(self, fitting):
        return next(fitting, len(self.loads))

    def charge(self, load, source, sink, size):
        for edge in self.edges(source, sink):
            load[edge] += size

    def add(self, *flow):
        chosen = self.choose(i for i, load in enumerate(self.loads) if self.fits(load, *flow))
        if chosen == len(self.loads):
            self.loads.append([0] * len(self.capacities))
        self.charge(self.loads[chosen], *flow)
        return chosen

    def solve(self, flows):
        return [self.add(*flow) for flow in flows]


# Right, each in its own way.


class Decreasing(FirstFit):
    def solve(self, flows):
        order = sorted(range(len(flows)), key=lambda i: -flows[i][2])
        round_of = {i: self.add(*flows[i]) for i in order}
        return [round_of[i] for i in range(len(flows))]


class RandomFit(FirstFit):
    def choose(self, fitting):
        return random.choice(list(fitting) or [len(self.loads)])


class OneRoundEach(FirstFit):
    def choose(self, fitting):
        return len(self.loads)


class OddLabels(FirstFit):
    def add(self, *flow):
        i = super().add(*flow)
        return [-7 * i, str(-7 * (i - 1)), [i, "é"], i + 0.5, 10**30 + i][i % 5]


class Exact(FirstFit):
    def solve(self, flows):
        def completes(rounds):
            if len(rounds) == len(flows):
                return rounds
            source, sink, size = flows[len(rounds)]
            for i, load in enumerate(self.loads[: max(rounds, default=-1) + 2]):
                if self.fits(load, source, sink, size):
                    self.charge(load, source, sink, size)
                    if found := completes([*rounds, i]):
                        return found
                    self.charge(load, source, sink, -size)
            return None

        while (found := completes([])) is None:
            self.loads.append([0] * len(self.capacities))
        return found


# Right only for a special case.


class ReadsTheFirstCapacity(FirstFit):
    def __init__(self, capacities):
        super().__init__(capacities[:1] * len(capacities))


class CountsFlows(FirstFit):
    def add(self, source, sink, size):
        return super().add(source, sink, 1)


class AssumesCapacity100(FirstFit):
    def __init__(self, capacities):
        super().__init__([100] * len(capacities))


class Int32(FirstFit):
    def fits(self, load, source, sink, size):
        sums = ((load[e] + size + 2**31) % 2**32 - 2**31 for e in range(source, sink))
        return all(map(int.__le__, sums, self.capacities[source:sink]))


class ByteLabels(FirstFit):
    def add(self, *flow):
        return super().add(*flow) % 256


class FixedArray(FirstFit):
    def __init__(self, capacities):
        super().__init__((capacities + [0] * 256)[:256])


# Wrong.


class SkipsTheLastEdge(FirstFit):
    def edges(self, source, sink):
        return range(source, max(sink - 1, source + 1))


class IncludesTheSink(FirstFit):
    def edges(self, source, sink):
        return range(source, sink + 1)


class ChecksOnlyTheEnds(FirstFit):
    def fits(self, load, source, sink, size):
        return all(load[e] + size <= self.capacities[e] for e in (source, sink - 1))


class ChecksOnlyTheBottleneck(FirstFit):
    def fits(self, load, source, sink, size):
        edge = min(range(source, sink), key=self.capacities.__getitem__)
        return load[edge] + size <= self.capacities[edge]


class ChecksOnlyTheFullestEdge(FirstFit):
    def fits(self, load, source, sink, size):
        edge = max(range(source, sink), key=load.__getitem__)
        return load[edge] + size <= self.capacities[edge]


class ChecksBeforeAdding(FirstFit):
    def fits(self, load, source, sink, size):
        return super().fits(load, source, sink, 1)


class ChecksOnlyPairs(FirstFit):
    def charge(self, load, source, sink, size):
        for edge in range(source, sink):
            load[edge] = max(load[edge], size)


class OverByOne(FirstFit):
    def fits(self, load, source, sink, size):
        return super().fits(load, source, sink, size - 1)


class Tolerant(FirstFit):
    def fits(self, load, source, sink, size):
        return all((load[e] + size) / self.capacities[e] < 1 + 1e-9 for e in range(source, sink))


class SinglePrecision(FirstFit):
    def fits(self, load, source, sink, size):
        def single(number):
            return struct.unpack("f", struct.pack("f", number))[0]

        edges = range(source, sink)
        return all(single(load[e] + size) <= single(self.capacities[e]) for e in edges)


class RoundsCapacitiesUp(FirstFit):
    def __init__(self, capacities):
        super().__init__([2 ** math.ceil(math.log2(c or 1)) for c in capacities])


class ForgetsToUnsort(FirstFit):
    def solve(self, flows):
        return super().solve(sorted(flows, key=lambda flow: -flow[2]))


class AssumesSortedInput(FirstFit):
    def fits(self, load, source, sink, size):
        return load[source] + size <= min(self.capacities[source:sink])


class MergesTwins(FirstFit):
    def solve(self, flows):
        return super().solve(dict.fromkeys(flows))


class DropsFullFlows(FirstFit):
    def add(self, source, sink, size):
        is_full = size == min(self.capacities[source:sink])
        return None if is_full else super().add(source, sink, size)


class CountsFromOne(FirstFit):
    def solve(self, flows):
        return [0, *super().solve(flows)]


class NeedsAFlow(FirstFit):
    def solve(self, flows):
        self.capacities = self.capacities[: max(sink for _, sink, _ in flows)]
        return super().solve(flows)


class RuleFor32(FirstFit):
    """The usual online rule for small flows. It is safe up to b/8, and is used here up to b/4."""

    def __init__(self, capacities):
        self.capacities, self.placed = capacities, []

    def add(self, source, sink, size):
        bottleneck = min(self.capacities[source:sink])
        j, level = bottleneck.bit_length() - 1, 1
        if 4 * size > bottleneck:
            level = -len(self.placed)
        else:
            while any(
                8 * (self.load(j, level, e) + size) > level << j for e in range(source, sink)
            ):
                level += 1
        self.placed.append((source, sink, size, j, level))
        return level

    def load(self, j, level, edge):
        peers = (flow for flow in self.placed if flow[3] == j and 0 < flow[4] <= level)
        return sum(size for source, sink, size, *_ in peers if source <= edge < sink)


class KeepsOldCapacities(FirstFit):
    by_length = {}  # noqa: RUF012 (the bug)

    def __init__(self, capacities):
        super().__init__(self.by_length.setdefault(len(capacities), capacities))


class LoopsOnAnExactFit(FirstFit):
    def charge(self, load, source, sink, size):
        while load[source] and load[source] + size == self.capacities[source]:
            pass
        super().charge(load, source, sink, size)


# Valid, but wasteful.


class StrictComparison(FirstFit):
    def fits(self, load, source, sink, size):
        return super().fits(load, source, sink, size + 1)


def triple(flow):
    return flow["source"], flow["sink"], flow["size"]


def replies(kind=FirstFit):
    for request in map(json.loads, sys.stdin):
        if "task" in request:
            solver = kind(request["capacities"])
        if "flows" in request:
            yield json.dumps({"assignment": solver.solve([*map(triple, request["flows"])])})
        elif "flow" in request:
            yield json.dumps({"round": solver.add(*triple(request["flow"]))})
        else:
            yield "{}"


if __name__ == "__main__":
    for reply in replies(globals()[sys.argv[1]]):
        print(reply, flush=True)
