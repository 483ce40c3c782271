import csv
from fractions import Fraction

import pytest

from reading_files import as_written, read, refusal
from rufpp import check, load, solve

TIMED = [(0, 1, 5, 30), (1, 2, 10**30, 80)]
TKP = "2\n100\n9 30 1 5 \r\n4 80 5 8\r\n"
ORLIB = "2\n u3_00 \n 100.0 3 2\n36.6\n26.8\n70\n u1_01\n 50 1 1\n7"


@pytest.mark.parametrize(
    ("content", "capacity", "flows"),
    [
        (f"2\t100\t0\t0\n0\t1\t5\t30\n1\t2\t{10**30}\t80\n", 100, TIMED),
        (f"# jobs\n2 100\n\n0 1 5 30\r1 2 {10**30} 80".encode("utf-16"), 100, TIMED),
        (TKP, 100, [(None, 1, 5, 30), (None, 5, 8, 80)]),
        ("2\r\n150\r\n70\r\n0.5\r\n", 150, [(None, 0, 1, 70), (None, 0, 1, Fraction(1, 2))]),
        ("2 150\n70\n20\n", 150, [(None, 0, 1, 70), (None, 0, 1, 20)]),
        ("3\n9\n7\t2\n5\t0\n2\t1\n", 9, [(None, 0, 1, 7), (None, 0, 1, 7), (None, 0, 1, 2)]),
        ("1\n only\n 9 1 1\n7\n", 9, [(None, 0, 1, 7)]),
    ],
)
def test_formats_are_recognised_by_content(tmp_path, content, capacity, flows):
    instance = read(tmp_path, content)
    assert as_written(instance) == flows
    assert set(instance.capacities) == {capacity}
    assert len(instance.capacities) < 2 * len(flows)


def test_temporal_knapsack_says_which_reading_it_used_and_offers_the_other(tmp_path):
    exclusive, inclusive = read(tmp_path, TKP), read(tmp_path, TKP, ends="inclusive")
    assert "read as exclusive" in exclusive.warnings[0]
    assert "--ends inclusive" in exclusive.warnings[0]
    assert (solve(exclusive).rounds, solve(inclusive).rounds) == (1, 2)


def test_a_problem_is_chosen_by_name(tmp_path):
    assert "choose one with --problem: u3_00, u1_01" in refusal(tmp_path, ORLIB)
    assert "none named u9" in refusal(tmp_path, ORLIB, problem="u9")
    instance = read(tmp_path, ORLIB, problem="u1_01")
    assert (instance.capacities, as_written(instance)) == ((50,), [(None, 0, 1, 7)])


@pytest.mark.parametrize("header", ["3 100\n9 1 2 3\n2 1 2 3\n7", "3\n100\n0 1 2 3\n1 1 2 3\n2"])
def test_the_temporal_formats_are_not_mistaken_for_each_other(tmp_path, header):
    content = header + " 10 20 30"
    assert "give --format tbpp or --format tkp" in refusal(tmp_path, content)
    assert as_written(read(tmp_path, content, format="tbpp"))[2][1:] == (10, 20, 30)
    assert as_written(read(tmp_path, content, format="tkp"))[2][1:] == (20, 30, 10)


def test_a_given_capacity_replaces_the_files_own_with_a_warning(tmp_path):
    instance = read(tmp_path, "1\n9\n7\n", capacity="7.5")
    assert instance.capacities == (Fraction(15, 2),)
    assert instance.warnings == ("--capacity replaces the file's own, 9",)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("3 100 0 0\n0 1 5 30\n1 2 6 30\n", "row 1 announces 3 rows, but 2 follow"),
        ("1\n100\n30\n40\n", "row 1 announces 1 row, but 2 follow"),
        ("2 100\n0 1 5 30\n1 2 6\n", 'row 3: expected `id start end size`, not "1 2 6"'),
        ("1 100\n7 1 5 x\n", 'row 2: "x" is not a finite number'),
        ("1 100\n7 50 10 1\n", "row 2: flow 7: it is reversed: it starts at 50 and ends at 10"),
        ("1\n100\n1,5\n", 'row 3: "1,5" is not a finite number'),
        ("1\n100\ninf\n", 'row 3: "inf" is not a finite number'),
        ("2\n100\n5\n101\n", "row 4: flow 1: its size 101 is larger than its bottleneck 100"),
        ("1\n-100\n5\n", "the capacity -100 is negative"),
        ("1\n100\n5 1.5\n", "row 3: 1.5 is not a count"),
        ("2 100\n5 1\n6 2\n", "give --format csp"),
        ("1\n a\n 9 3 1\n7\n", "row 3 announces 3 sizes, but 1 follows"),
        ("0 1 5 30\n1 2 6 30\n", "it has no header, so TITLE is a column's number"),
    ],
)
def test_faults_are_named_with_their_row(tmp_path, content, message):
    assert message in refusal(tmp_path, content)


def split_naively(path):
    """The capacity and the flows of a public file, by its folder and with none of our code."""
    words = path.read_text().replace(",", " ").split()
    folder = path.parent.name

    def rows(start, width):
        numbers = [Fraction(word) for word in words[start:]]
        return list(zip(*[iter(numbers)] * width, strict=True))

    if folder in ("minimalloc", "idealloc"):
        flows = [tuple(map(int, words[i + 1 : i + 4])) for i in range(4, len(words), 4)]
        return max(size for _, _, size in flows), flows
    if folder == "tkp":
        flows = [(start, end, size) for _, size, start, end in rows(2, 4)]
    elif folder == "bpplib-bpp":
        flows = [(0, 1, size) for (size,) in rows(2, 1)]
    elif folder == "bpplib-csp":
        flows = [(0, 1, size) for size, count in rows(2, 2) for _ in range(int(count))]
    else:
        flows = [row[1:] for row in rows(2 if folder == "tbpp-dat" else 4, 4)]
    return int(words[1]), flows


def test_every_public_file_opens_with_the_right_values(public_data):
    with open(public_data / "bounds.csv") as table:
        items = {public_data / row["file"]: int(row["items"]) for row in csv.DictReader(table)}
    paths = [path for path in public_data.glob("*/**/*") if path.is_file()]
    assert set(items) <= set(paths)
    for path in paths:
        if path.parent.name != "orlib":
            capacity, flows = split_naively(path)
            instance = load(path, capacity=capacity if path.suffix == ".csv" else None)
            assert [flow[1:] for flow in as_written(instance)] == flows, path
            assert set(instance.capacities) == {capacity}, path
            assert len(flows) == items.get(path, len(flows)), path


def test_every_public_or_library_problem_opens(public_data):
    with open(public_data / "orlib/optima.csv") as table:
        problems = list(csv.DictReader(table))
    assert len(problems) == 40
    for row in problems:
        path = public_data / "orlib" / row["file"]
        words = path.read_text().split()
        capacity, count, _, *sizes = words[words.index(row["problem"]) + 1 :]
        instance = load(path, problem=row["problem"])
        assert instance.capacities == (Fraction(capacity),)
        assert [flow.size for flow in instance.flows] == list(map(Fraction, sizes[: int(count)]))


def test_the_public_decimal_triples_fill_their_bins_exactly(public_data):
    instance = load(public_data / "orlib/binpack5.txt", problem="t60_00")
    verdict = check(instance, [place // 3 for place in range(60)])
    assert (verdict.valid, verdict.rounds) == (True, 20)
    assert sum(flow.size for flow in instance.flows) == 20 * 100


def test_the_public_buffers_fit_one_round_at_the_capacity_in_their_name(public_data):
    paths = list(public_data.glob("minimalloc/*.csv"))
    assert paths
    for path in paths:
        instance = load(path, capacity=path.name.split(".")[1])
        assert check(instance, [0] * len(instance.flows)).valid
