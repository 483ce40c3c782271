"""`best` on dense input, beside a textbook first-fit that checks no contract."""

import argparse
import time
from collections.abc import Callable
from functools import partial
from random import Random

from measuring import add_data_option, heading, measure, row

from rufpp.core.instance import Instance
from rufpp.formats import load


def one_edge(least: int, greatest: int) -> Instance:
    random = Random(0)
    return Instance([1000], [(0, 1, random.randint(least, greatest)) for _ in range(10_000)])


def textbook_first_fit(instance: Instance) -> int:
    """Keep each round's spare capacity on each edge, and try the rounds in order."""
    path, flows, _ = instance.scaled
    rounds = [list(path.capacities)]
    for source, sink, size, _ in flows:
        for spare in rounds:
            if min(spare[source:sink]) >= size:
                break
        else:
            rounds.append(spare := list(path.capacities))
        spare[source:sink] = [room - size for room in spare[source:sink]]
    return len(rounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_data_option(parser, required=False)
    data = parser.parse_args().data
    cases: dict[str, Callable[[], Instance]] = {
        "one edge of 1,000, sizes 1 to 1,000": partial(one_edge, 1, 1000),
        "one edge of 1,000, sizes 1 to 250": partial(one_edge, 1, 250),
        "one edge of 1,000, every size 501": partial(one_edge, 501, 501),
    }
    if data:
        cases["Azure, `10000_inf_1.txt`"] = partial(load, data / "tbpp-d-azure/10000_inf_1.txt")

    heading("10,000 flows", "lower bound", "`best`", "`first-fit`", "textbook", "`best` / textbook")
    for title, make in cases.items():
        best, ours = measure(make, "best"), measure(make, "first-fit")
        instance = make()
        started = time.process_time()
        rounds = textbook_first_fit(instance)
        seconds = time.process_time() - started
        row(
            title,
            f"{best.lower_bound:,}",
            *(f"{run.rounds:,} in {run.seconds:.1f} s" for run in (best, ours)),
            f"{rounds:,} in {seconds:.1f} s",
            f"{best.seconds / seconds:.1f}",
        )


if __name__ == "__main__":
    main()
