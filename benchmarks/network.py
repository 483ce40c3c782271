"""A fixed network under a growing number of flows, with contracts on."""

import argparse
from functools import partial
from random import Random

from measuring import heading, measure, row

from rufpp.core.instance import Instance

EDGES = 200


def network(flows: int) -> Instance:
    """Capacities from 2^6 to 2^11, flows between random ends, and sizes up to the bottleneck."""
    random = Random(0)
    capacities = [random.randint(2**6, 2**11) for _ in range(EDGES)]
    ends = [sorted(random.sample(range(EDGES + 1), 2)) for _ in range(flows)]
    return Instance(capacities, [(a, b, random.randint(1, min(capacities[a:b]))) for a, b in ends])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flows", type=int, default=2000, help="of the smaller instance")
    flows = parser.parse_args().flows

    heading(f"{flows:,} → {10 * flows:,} flows", "rounds", "time", "ratio", "memory")
    for algorithm in "best", "offline", "online", "first-fit":
        small, large = (measure(partial(network, n), algorithm) for n in (flows, 10 * flows))
        row(
            f"`{algorithm}`",
            f"{small.rounds:,} → {large.rounds:,}",
            f"{small.seconds:.2f} → {large.seconds:.1f} s",
            f"{large.seconds / small.seconds:.1f}",
            f"{small.megabytes:.0f} → {large.megabytes:.0f} MB",
        )


if __name__ == "__main__":
    main()
