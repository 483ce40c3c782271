"""Instances of unfriendly shapes, with contracts on."""

import argparse
from collections.abc import Callable
from functools import partial

from measuring import heading, measure, row

from rufpp.core.instance import Instance
from rufpp.solving.generating import generate

ALGORITHMS = ["offline", "online", "first-fit"]


def by_source(flows: int) -> Instance:
    shuffled = generate("valley", flows=flows, edges=flows, span=50)
    return Instance(shuffled.capacities, sorted(shuffled.flows))


def shapes(flows: int) -> dict[str, Callable[[], Instance]]:
    made = partial(partial, generate, flows=flows, edges=flows)
    return {
        "short flows, shuffled": made("valley", span=50),
        "the same, sorted by source": partial(by_source, flows),
        "capacities from 2^6 to 2^206": made("random", span=50, classes=200),
        "100 edges a flow, tiny sizes": made("valley", edges=100 * flows, span=5000, sizes="tiny"),
        "flows of any length, mixed sizes": made("random"),
        "flows of any length, tiny sizes": made("uniform", sizes="tiny"),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flows", type=int, default=2000, help="of the smaller instance")
    flows = parser.parse_args().flows

    heading(f"{flows:,} → {2 * flows:,} flows", "r", *(f"`{name}`" for name in ALGORITHMS))
    for title in shapes(flows):
        makers = shapes(flows)[title], shapes(2 * flows)[title]
        runs = [[measure(make, algorithm) for make in makers] for algorithm in ALGORITHMS]
        row(
            title,
            " → ".join(f"{run.congestion:,.1f}" for run in runs[0]),
            *(f"{small.seconds:.2f} → {large.seconds:.2f} s" for small, large in runs),
        )


if __name__ == "__main__":
    main()
