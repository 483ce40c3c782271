"""From 10,000 flows to 100,000 at the same congestion, with contracts on and off."""

import argparse
from functools import partial
from itertools import product

from measuring import Measured, heading, measure, row

from rufpp.generating import generate
from rufpp_contracts.enforce import Level
from rufpp_proofs.generators import FAMILIES

SPAN = 50


def fastest(family: str, algorithm: str, flows: int, repeats: int) -> list[Measured]:
    """The small run, the large run, and the large run with contracts off; repeated in turns."""
    settings: list[tuple[int, Level]] = [(1, "on"), (10, "on"), (10, "off")]
    make = partial(generate, family, flows=flows, edges=flows, span=SPAN)
    runs = [
        measure(partial(make, copies=copies), algorithm, level)
        for copies, level in repeats * settings
    ]
    return [min(runs[i :: len(settings)]) for i in range(len(settings))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flows", type=int, default=10_000, help="of the smaller instance")
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=["valley", "random"])
    parser.add_argument("--repeats", type=int, default=2)
    options = parser.parse_args()

    heading("run", "r", "time", "ratio", "memory", "ratio", "contracts off", "on / off")
    for family, algorithm in product(options.families, ["offline", "online"]):
        small, large, off = fastest(family, algorithm, options.flows, options.repeats)
        row(
            f"`{algorithm}`, {family}",
            f"{small.congestion:.0f} → {large.congestion:.0f}",
            f"{small.seconds:.2f} → {large.seconds:.1f} s",
            f"{large.seconds / small.seconds:.1f}",
            f"{small.megabytes:.0f} → {large.megabytes:.0f} MB",
            f"{large.megabytes / small.megabytes:.1f}",
            f"{off.seconds:.1f} s",
            f"{large.seconds / off.seconds:.1f}",
        )


if __name__ == "__main__":
    main()
