"""Reading a CSV file, against reading the same instance in JSON.

Both are read by `load`, in turns. The time is processor time, the best of the repeats.
"""

import argparse
import random
import tempfile
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

from measuring import heading, row

from rufpp.formats import load
from rufpp.formats.instance_json import instance_as_json

TARGET_RATIO = 2
CAPACITY = 1000


def iso(seconds: int) -> str:
    return (datetime(2026, 1, 1) + timedelta(seconds=seconds)).isoformat()


def hundredths(number: int) -> str:
    return str(number / 100)


# The latest start, and how a time and a size are written.
CASES: dict[str, tuple[int, Callable[[int], str], Callable[[int], str]]] = {
    "integers, 1,000 times": (1000, str, str),
    "integers, nearly all times distinct": (10**8, str, str),
    "decimal sizes": (10**5, str, hundredths),
    "decimal times and sizes": (10**7, hundredths, hundredths),
    "ISO 8601 times": (10**7, iso, str),
}


def table(rows: int, latest: int, when: Callable[[int], str], size: Callable[[int], str]) -> str:
    rng = random.Random(0)
    starts = [rng.randrange(latest) for _ in range(rows)]
    return "id,start,end,size\n" + "".join(
        f"job-{n},{when(start)},{when(start + rng.randint(1, 100))},{size(rng.randint(1, 999))}\n"
        for n, start in enumerate(starts)
    )


def seconds(path: Path, capacity: int | None) -> float:
    started = time.process_time()
    load(path, capacity=capacity)
    return time.process_time() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=300_000)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()

    heading("table", "CSV", "JSON", "ratio", "target")
    for title, case in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            as_csv, as_json = Path(folder, "flows.csv"), Path(folder, "flows.json")
            as_csv.write_text(table(arguments.rows, *case))
            as_json.write_text(instance_as_json(load(as_csv, capacity=CAPACITY)))
            turns = range(arguments.repeats)
            runs = [(seconds(as_csv, CAPACITY), seconds(as_json, None)) for _ in turns]
        ours, theirs = map(min, zip(*runs, strict=True))
        met = "met" if ours <= TARGET_RATIO * theirs else "missed"
        row(title, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.1f}", met)


if __name__ == "__main__":
    main()
