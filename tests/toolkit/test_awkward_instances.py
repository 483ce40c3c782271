"""Kinds of input that have broken other packing tools, each with its right value."""

import json

import pytest

BIG = 2**64


@pytest.fixture
def run(cli, tmp_path):
    """Solve a table of flows, and have `check` confirm the schedule through a CSV file."""

    def solve(rows, capacity, *options):
        flows, schedule = tmp_path / "flows.csv", tmp_path / "schedule.csv"
        flows.write_text("start,end,size\n" + "\n".join(rows))
        reading = flows, "--capacity", capacity, *options
        solved = cli("solve", *reading, "--json", "-o", schedule)
        if solved.status == 0:
            verdict = json.loads(cli("check", *reading, schedule, "--json").out)
            assert (verdict["valid"], verdict["rounds"]) == (True, json.loads(solved.out)["rounds"])
        return solved

    return solve


@pytest.mark.parametrize(
    ("rows", "capacity", "rounds", "warning"),
    [
        (["0,1,0.1", "0,1,0.2"], "0.3", 1, ""),
        (["0,1,0.1", "0,1,0.20000000000000001"], "0.3", 2, ""),
        (["0,1,44.7", "0,1,30.1", "0,1,25.2"], "100.0", 1, ""),
        (["0,1,0", "0,2,0"], 5, 1, "flows of size 0 use nothing"),
        (["0,1,0"], 0, 1, "flows of size 0 use nothing"),
        (["0,9,5", "4,4,5"], 5, 1, "flows of zero length use nothing"),
        (["4,4,5"], 5, 1, "flows of zero length use nothing"),
        (["0,4,5", "4,9,5"], 5, 1, ""),
        ([], 5, 0, ""),
        (["0,1,1"] * 3000, 100, 30, ""),
        ([f"0,{BIG},{BIG}", "0,1,1"], BIG + 1, 1, ""),
        ([f"0,{BIG},{BIG}", "0,1,2"], BIG + 1, 2, ""),
        ([f"0,{BIG + 1},1", f"{BIG},{BIG + 2},1"], 1, 2, ""),
    ],
)
def test_the_right_number_of_rounds(run, rows, capacity, rounds, warning):
    status, out, err = run(rows, capacity)
    assert (status, json.loads(out)["rounds"]) == (0, rounds)
    assert warning in err if warning else "warning" not in err


def test_flows_that_touch_conflict_when_ends_are_inclusive(run):
    assert json.loads(run(["0,4,5", "4,9,5"], 5, "--ends", "inclusive").out)["rounds"] == 2
    assert json.loads(run(["0,4,5", "5,9,5"], 5, "--ends", "inclusive").out)["rounds"] == 1


@pytest.mark.parametrize(
    ("row", "options", "message"),
    [
        ("9,4,1", [], "row 2: flow 0: it is reversed"),
        ("5,4,1", ["--ends", "inclusive"], "row 2: flow 0: it is reversed"),
        ("4,9,6", [], "row 2: flow 0: its size 6 is larger than its bottleneck 5"),
    ],
)
def test_swapped_ends_and_an_item_over_capacity_are_refused(run, row, options, message):
    status, out, err = run([row], 5, *options)
    assert (status, out) == (2, "")
    assert message in err
