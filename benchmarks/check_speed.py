"""`rufpp check` on a million flows, against `json.load` of the same two files.

Both run as processes of their own, in turns. The time is processor time, the best of the repeats;
for `check` it includes starting Python, and for `json.load` it does not.
"""

import argparse
import json
import os
import platform
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from heapq import heappop, heappush
from pathlib import Path
from typing import NamedTuple

TARGET_RATIO = 10
TARGET_BYTES = 1.5e9

JSON_LOAD = """
import json, sys, time
started = time.process_time()
documents = [json.load(open(name)) for name in sys.argv[1:]]
print(time.process_time() - started)
"""


class Case(NamedTuple):
    title: str
    flows_per_edge: int
    span: int  # the most edges in one flow
    uneven: bool = True
    named: bool = False
    decimals: bool = False
    valid: bool = True


CASES = [
    Case("short flows, one capacity", flows_per_edge=10, span=20, uneven=False),
    Case("short flows with ids, uneven capacities", flows_per_edge=10, span=20, named=True),
    Case("the same with decimal sizes", flows_per_edge=10, span=20, named=True, decimals=True),
    Case("as many edges as flows", flows_per_edge=1, span=100),
    Case("1,000 edges, flows of any length", flows_per_edge=1000, span=1000),
    Case("flows of up to 2,000 edges", flows_per_edge=10, span=2000),
    Case("all flows in one round (invalid)", flows_per_edge=10, span=20, valid=False),
]


def write_case(case: Case, count: int, instance: Path, schedule: Path) -> None:
    """Random flows, and a schedule that is valid because no round has more than four on an edge."""
    rng = random.Random(0)
    edges = max(1, count // case.flows_per_edge)
    capacities = [rng.randint(1000, 16000) if case.uneven else 1000 for _ in range(edges)]
    sources = [rng.randrange(edges) for _ in range(count)]
    sinks = [min(edges, source + rng.randint(1, case.span)) for source in sources]
    sizes = [rng.randint(1, 25000) / 100 if case.decimals else rng.randint(1, 250) for _ in sinks]
    flows = [
        ({"id": f"flow-{i}"} if case.named else {})
        | {"source": sources[i], "sink": sinks[i], "size": sizes[i]}
        for i in range(count)
    ]
    assignment = [track // 4 if case.valid else 0 for track in _tracks(sources, sinks)]
    instance.write_text(json.dumps({"capacities": capacities, "flows": flows}))
    schedule.write_text(json.dumps({"assignment": assignment}))


def _tracks(sources: list[int], sinks: list[int]) -> list[int]:
    """A track for each flow, such that the flows of one track share no edge."""
    tracks = [0] * len(sources)
    busy_until: list[tuple[int, int]] = []
    for i in sorted(range(len(sources)), key=sources.__getitem__):
        free = busy_until and busy_until[0][0] <= sources[i]
        tracks[i] = heappop(busy_until)[1] if free else len(busy_until)
        heappush(busy_until, (sinks[i], tracks[i]))
    return tracks


def run_check(case: Case, files: list[Path]) -> tuple[float, int]:
    """The seconds and the peak bytes of one run, which must reach the right verdict."""
    with tempfile.TemporaryFile() as verdict:
        command = [sys.executable, "-m", "rufpp", "check", *map(str, files), "--json"]
        process = subprocess.Popen(command, stdout=verdict)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        verdict.seek(0)
        if process.returncode > 1 or json.load(verdict)["valid"] != case.valid:
            raise SystemExit(f"wrong verdict on: {case.title}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return usage.ru_utime + usage.ru_stime, peak


def run_json_load(files: list[Path]) -> float:
    return float(subprocess.check_output([sys.executable, "-c", JSON_LOAD, *map(str, files)]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--flows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()

    print(f"`check` on {arguments.flows:,} flows; Python {platform.python_version()}.\n")
    print("| instance | files | `json.load` | `check` | ratio | peak memory | target |")
    print("|---|--:|--:|--:|--:|--:|---|")
    for case in CASES:
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, "instance.json"), Path(folder, "schedule.json")]
            # In a process of its own, because a child's peak memory starts at its parent's.
            with ProcessPoolExecutor(1) as writer:
                writer.submit(write_case, case, arguments.flows, *files).result()
            runs = [
                (run_json_load(files), *run_check(case, files)) for _ in range(arguments.repeats)
            ]
            megabytes = sum(file.stat().st_size for file in files) / 1e6
        loads, checks, peaks = zip(*runs, strict=True)
        ratio = min(checks) / min(loads)
        met = ratio <= TARGET_RATIO and max(peaks) < TARGET_BYTES
        print(
            f"| {case.title} | {megabytes:.0f} MB | {min(loads):.2f} s | {min(checks):.1f} s "
            f"| {ratio:.1f} | {max(peaks) / 1e9:.2f} GB | {'met' if met else 'missed'} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
