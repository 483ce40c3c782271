"""`explain` on large instances, against the `solve` that it has to run first."""

import argparse
import time

from measuring import add_data_option, heading, row

from rufpp.formats import load
from rufpp.solving.generating import generate
from rufpp.teaching.walkthrough import Walkthrough


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_data_option(parser, required=False)
    data = parser.parse_args().data
    cases = {"5,000 flows of any length on 1,000 edges": generate("random", flows=5000, edges=1000)}
    if data:
        cases["Azure, `10000_inf_1.txt`"] = load(data / "tbpp-d-azure/10000_inf_1.txt")

    heading("instance", "`solve`", "`explain`", "ratio")
    for title, instance in cases.items():
        started = time.process_time()
        walkthrough = Walkthrough(instance)
        solving = time.process_time() - started
        walkthrough.page()
        total = time.process_time() - started
        row(title, f"{solving:.1f} s", f"{total:.1f} s", f"{total / solving:.1f}")


if __name__ == "__main__":
    main()
