"""`rufpp.optimum` beside CP-SAT on the textbook model, and first-fit decreasing.

Needs the `bench` extra. Each solver has one thread and the same time limit on the clock. Every
schedule is checked, and any two intervals that contradict each other, or bounds.csv, stop the run.
"""

import argparse
import csv
import platform
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from itertools import count, islice, product
from pathlib import Path
from random import Random
from statistics import median
from typing import NamedTuple

from measuring import add_data_option, heading, row
from textbook import Answer, cp_sat, first_fit_decreasing, highs, z3_alone

from rufpp.checking import check
from rufpp.core.instance import Instance
from rufpp.formats import load
from rufpp.optimising import optimum
from rufpp.solving.generating import generate

Contender = Callable[[Instance, float], Answer]
Named = Iterator[tuple[str, Instance]]
PUBLIC = ["tbpp-a1", "tbpp-a2", "tbpp-b", "tbpp-d-azure"]


class Run(NamedTuple):
    lower: int
    upper: int
    seconds: float
    certified: int  # the bound that `check` verified


def ours(instance: Instance, seconds: float) -> Answer:
    schedule = optimum(instance, seconds)
    return Answer(schedule.lower_bound, schedule.assignment, schedule.details["certificate"])


def public(data: Path, folder: str) -> Named:
    for file in sorted((data / folder).rglob("*.txt")):
        yield file.relative_to(data).as_posix(), load(file)


def like_a1() -> Named:
    """Five fresh instances in each class of tbpp-a1, with the ranges found in its files."""
    for flows, tenths, lengths, sizes, seed in product(
        (50, 100, 150, 200), (10, 12), ((10, 30), (20, 59)), ((25, 49), (25, 75)), range(5)
    ):
        random = Random(name := f"{flows} {tenths} {lengths} {sizes} {seed}")
        starts = [random.randint(0, flows * tenths // 10) for _ in range(flows)]
        jobs = [(at, at + random.randint(*lengths), random.randint(*sizes)) for at in starts]
        yield name, Instance([100] * max(end for _, end, _ in jobs), jobs)


def uneven() -> Named:
    for family, sizes, flows in product(
        ("staircase", "valley", "geometric", "random"), ("mixed", "large"), (60, 200)
    ):
        instance = generate(family, flows=flows, edges=flows // 4, sizes=sizes, seed=100)
        yield f"{family} {sizes} {flows}", instance


def beyond_certificates() -> Named:
    """Small instances on which only an exact search can close the gap."""
    for seed in count():
        instance = generate("random", flows=30, edges=10, classes=2, seed=seed)
        schedule = optimum(instance, 1)
        if schedule.details["certificate"]["bound"] < schedule.rounds:
            yield f"seed {seed}", instance


class Referee:
    """Runs contenders, and holds each instance to all that is known of it."""

    def __init__(self, data: Path, seconds: float) -> None:
        self.seconds = seconds
        with (data / "bounds.csv").open() as file:
            self.known = {
                line["file"]: (int(line["lower"] or 0), int(line["upper"] or line["items"]))
                for line in csv.DictReader(file)
            }

    def run(self, contender: Contender, name: str, instance: Instance) -> Run:
        started = time.monotonic()
        lower, assignment, certificate = contender(instance, self.seconds)
        seconds = time.monotonic() - started
        verdict = check(instance, {"assignment": list(assignment), "certificate": certificate})
        least, most = self.known.get(name, (0, len(instance.flows)))
        least, most = self.known[name] = max(least, lower), min(most, verdict.rounds)
        if not verdict.valid or least > most:
            raise SystemExit(f"{name}: {lower}..{verdict.rounds} is wrong. {verdict.violations}")
        return Run(lower, verdict.rounds, seconds, verdict.lower_bound or 0)

    def rows(self, title: str, named: Named, contenders: dict[str, Contender]) -> list[str]:
        """Print a row for each contender. Returns the instances that `optimum` left open."""
        instances, left_open = list(named), []
        for label, contender in contenders.items():
            runs = [self.run(contender, *each) for each in instances]
            times = [run.seconds for run in runs]
            row(
                f"{title} ({len(runs)})" if label == next(iter(contenders)) else "",
                label,
                sum(run.lower == run.upper for run in runs),
                sum(run.certified == run.upper for run in runs) if contender is ours else "",
                f"{sum(run.lower for run in runs):,}",
                f"{sum(run.upper for run in runs):,}",
                f"{median(times):.2f} s",
                f"{max(times):.2f} s",
            )
            left_open += [
                f"{name} ({run.lower}..{run.upper})"
                for (name, _), run in zip(instances, runs, strict=True)
                if contender is ours and run.lower < run.upper
            ]
        return left_open


def main() -> None:
    main_three: dict[str, Contender] = {
        "`optimum`": ours,
        "CP-SAT": cp_sat,
        "first-fit decreasing": first_fit_decreasing,
    }
    sets: dict[str, tuple[Callable[[Path], Named], dict[str, Contender]]] = {
        **{folder: (partial(public, folder=folder), main_three) for folder in PUBLIC},
        "like-a1": (lambda _: like_a1(), {"`optimum`": ours}),
        "uneven": (lambda _: uneven(), main_three),
        "beyond-certificates": (
            lambda _: islice(beyond_certificates(), 6),
            {"`optimum`": ours, "Z3": z3_alone, "CP-SAT": cp_sat, "HiGHS": highs},
        ),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    add_data_option(parser, required=True)
    parser.add_argument("--time-limit", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--sets", nargs="+", choices=sets, default=list(sets))
    arguments = parser.parse_args()

    referee = Referee(arguments.data, arguments.time_limit)
    versions = (f"{name} {version(name)}" for name in ("z3-solver", "highspy", "ortools"))
    print(f"{referee.seconds:g} s each; Python {platform.python_version()}", *versions, sep=", ")
    print()
    heading("set", "method", "proved", "certified", "Σ lower", "Σ rounds", "median", "longest")
    left_open = []
    for title in arguments.sets:
        instances, contenders = sets[title]
        left_open += referee.rows(title, instances(arguments.data), contenders)
    print("\nLeft open by `optimum`:", "; ".join(left_open) or "none")


if __name__ == "__main__":
    main()
