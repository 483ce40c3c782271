"""Files as people and their tools write them: the right flows, or a refusal whose advice works."""

# ruff: noqa: E501 (a sample is easier to read on one line)

import bz2
import gzip
import json
import lzma
from fractions import Fraction as F
from pathlib import Path

import pytest

from reading_files import as_written, read, refusal
from rufpp.core import limits

INPUTS = Path(__file__).parents[2] / "cases/inputs"


@pytest.fixture
def solve(cli, monkeypatch):
    monkeypatch.chdir(INPUTS)
    return lambda call: cli("solve", *call.split())


@pytest.mark.parametrize(
    ("call", "result"),
    [
        ("hash-header.txt --capacity 100", "2 rounds for 2 flows"),
        ("total-row-blank.csv --capacity 10", "1 round for 2 flows"),
        ("duration.csv --capacity 10", "2 rounds for 2 flows"),
        ("quantity.csv --capacity 10", "3 rounds for 3 flows"),
        ("date-column.csv --capacity 1", "1 round for 2 flows"),
        ("calendar.csv --capacity 1", "2 rounds for 3 flows"),
        ("zones.csv --capacity 1", "2 rounds for 2 flows"),
        ("past-midnight.csv --capacity 1", "2 rounds for 2 flows"),
        ("ends-at-midnight.csv --capacity 1", "2 rounds for 2 flows"),
        ("month-name.csv --capacity 10", "1 round for 1 flow"),
        ("still-running.csv --capacity 10 --open-ends", "2 rounds for 2 flows"),
        ("items.csv --capacity 10", "2 rounds for 2 flows"),
        ("sizes.txt --capacity 100", "2 rounds for 4 flows"),
        ("rooms.csv --capacity 1", "2 rounds for 2 flows"),
        ("records.json --capacity 10", "2 rounds for 2 flows"),
        ("no-header.csv --capacity 10 --columns source=1,sink=2,size=3", "2 rounds for 2 flows"),
        ("dashed-rule.txt --capacity 10", "2 rounds for 2 flows"),
        ("comment.txt --capacity 10", "1 round for 1 flow"),
        ("row-names.csv --capacity 10", "2 rounds for 2 flows"),
        ("one-line.txt --capacity 100", "2 rounds for 4 flows"),
        ("cutting.vbp", "3 rounds for 5 flows"),
        ("two.csv --capacities steps.csv", "2 rounds for 2 flows"),
    ],
)
def test_the_cases_that_are_read(solve, call, result):
    status, out, err = solve(call)
    assert (status, out[: len(result)]) == (0, result), err


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("blank-cell.txt --capacity 100", 'row 3, column "end": the cell is empty'),
        ("total-row.csv --capacity 10", "row 4 looks like a row of totals"),
        ("duration.csv --capacity 10 --columns sink=duration", "--columns duration=duration"),
        ("mixed-clocks.csv --capacity 1", 'row 2, column "start": "1:00" lacks the AM or PM'),
        ("still-running.csv --capacity 10", "give --open-ends"),
        ("no-header.csv --capacity 10", "TITLE is a column's number"),
        ("sizes.txt", "a bare list of sizes needs --capacity"),
    ],
)
def test_the_cases_that_are_refused(solve, call, message):
    status, out, err = solve(call)
    assert (status, out) == (2, "") and message in err


def test_one_line_accounts_for_every_column(solve):
    assert solve("hash-header.txt --capacity 100").err == (
        'note: read "start" as source, "end" as sink, "size" as size; ignored "priority"\n'
    )


FLOWS = [(0, 5, 6), (2, 17, 4)]
RECORDS = [{"start": 0, "end": 5, "size": 6}, {"start": 2, "end": 17, "size": 4}]
CLEAN = b"start,end,size\n0,5,6\n2,17,4\n"
SAME_FLOWS = {
    "savetxt": "# start end size\n0.000000000000000000e+00 5.000000000000000000e+00 6e0\n2 17 4",
    "savetxt, commas": "# start,end,size\n0,5,6\n2,17,4",
    "savetxt, commas above blanks": "# start, end, size\n0 5 6\n2 17 4",
    "savetxt, blanks above commas": "# start end size\n0,5,6\n2,17,4",
    "savetxt, tabs": "# size\tstart\tend\n6\t0\t5\n4\t2\t17",
    "savetxt, two lines": "# jobs from start to end\n# id start end size\n7 0 5 6\n8 2 17 4",
    "a caption in the comment": "# columns: start end size\n0 5 6\n2 17 4",
    "write.table, sorted": "start\tend\tsize\n2\t0\t5\t6\n1\t2\t17\t4",
    "hash without a blank": "#start end size\n0 5 6\n2 17 4",
    "hash as a title": "#,start,end,size\n1,0,5,6\n2,2,17,4",
    "hash as a title, blanks": "# start end size\n1 0 5 6\n2 2 17 4",
    "hash as a title, aligned": "#  start  end  size\n1      0    5     6\n2      2   17     4",
    "Octave": "% start end size\n0 5 6\n% the second\n2 17 4",
    "comments of any kind": "// start, end, size\nstart,end,size\n0,5,6\n# b, c and d\n2,17,4",
    "a row put aside": "id,start,end,size\na,0,5,6\n# x,0,9,9\nb,2,17,4",
    "remarks after rows": "start end size\n0 5 6 # the big one\n2 17 4",
    "a caption of titles": "Jobs by start end and size\n\nstart end size\n0 5 6\n2 17 4",
    "a preamble": "From,2026-03-01,To,2026-03-31\n\nstart,end,size\n0,5,6\n2,17,4",
    "two files in one": "start,end,size\n0,5,6\nstart,end,size\n2,17,4",
    "to_csv": ",start,end,size\n1,0,5,6\n0,2,17,4",
    "to_csv twice": ",Unnamed: 0,start,end,size\n0,7,0,5,6\n1,3,2,17,4",
    "to_string": "   start  end  size\n7      0    5     6\n3      2   17     4\n\n[2 rows x 3 columns]",
    "to_string, names": "    name  start  end  size\n0  job a      0    5     6\n1  job b      2   17     4",
    "Polars": "shape: (2, 3)\n┌───────┬─────┬──────┐\n│ start ┆ end ┆ size │\n│ ---   ┆ --- ┆ ---  │\n"
    "│ i64   ┆ i64 ┆ i64  │\n╞═══════╪═════╪══════╡\n│ 0     ┆ 5   ┆ 6    │\n│ 2     ┆ 17  ┆ 4    │\n"
    "└───────┴─────┴──────┘",
    "write.table": '"start" "end" "size"\n"1" 0 5 6\n"2" 2 17 4',
    "write.table, names": '"id" "start" "end" "size"\n"4" "a b" 0 5 6\n"2" "c" 2 17 4',
    "write.table, numbers": '"id","start","end","size"\n"4",11,0,5,6\n"2",12,2,17,4',
    "write.table, bare": "start\tend\tsize\n1\t0\t5\t6\n2\t2\t17\t4",
    "write.table, bare names": "start end size\na 0 5 6\nb 2 17 4",
    "write.csv2": '"";"start";"end";"size"\n"1";0;5;6\n"2";2;17;4',
    "psql": " start | end | size \n-------+-----+------\n     0 |   5 |    6\n     2 |  17 |    4\n(2 rows)\n",
    "psql -A": "start|end|size\n0|5|6\n2|17|4\n(2 rows)",
    "MySQL": "+---+---+\n| start | end | size |\n+---+---+\n| 0 | 5 | 6 |\n| 2 | 17 | 4 |\n+---+---+\n"
    "2 rows in set (0.00 sec)",
    "reStructuredText": "===== === ====\nstart end size\n===== === ====\n0 5 6\n2 17 4\n===== === ====",
    "titles with blanks": "Job name   Start time   End time   Size\nthe one    0            5          6\n"
    "the other  2            17         4",
    "units between blanks": "start (s) end (s) size (MB)\n0 5 6\n2 17 4",
    "an empty cell, aligned": "owner start end size\nann   0     5   6\n      2     17  4",
    "commas in aligned text": "start end size hosts\n0     5   6    n1,n2\n2     17  4    n3",
    "a missing remark": "start end size note\n0 5 6 big\n2 17 4",
    "a duration": "size,Duration,Arrival\n6,5,0\n4,15,2",
    "a length": "start,length,size\n0,5,6\n2,15,4",
    "seconds": "start_s,runtime_s,cpus\n0,5,6\n2,15,4",
    "German": "Auftrag;Beginn;Ende;Größe\nx;0;5;6\ny;2;17;4",
    "German, a duration": "Startzeit;Dauer;Gewicht\n0;5;6\n2;15;4",
    "French": "Tâche;Heure de début;Heure de fin;Taille\nx;0;5;6\ny;2;17;4",
    "Spanish": "inicio,fin,tamaño\n0,5,6\n2,17,4",
    "Russian": "Начало;Конец;Размер\n0;5;6\n2;17;4",
    "Chinese": "开始时间,结束时间,大小\n0,5,6\n2,17,4",
    "camel case": "vmId,startTime,endTime,memoryGB\n1,0,5,6\n2,2,17,4",
    "stations beside times": "from,to,start,end,seats\nUlm,Bonn,0,5,6\nBonn,Ulm,2,17,4",
    "subtotals": "team,start,end,size\nx,0,5,6\nx Total,,,6\ny,2,17,4\ny Total,,,4\nGrand Total,,,10",
    "a total under the start": "start;end;size\n0;5;6\n2;17;4\nSumme;;10",
    "a long cell": "start,end,size,note\n0,5,6," + "x" * 200_000 + "\n2,17,4,",
    "records": json.dumps(RECORDS, indent=1),
    "JSON Lines": "\r\n".join(map(json.dumps, RECORDS)) + "\n\n",
    "wrapped records": json.dumps({"capacity": 10, "jobs": RECORDS}),
    "records by id": json.dumps(dict(zip("ab", RECORDS, strict=True))),
    "nested records": '[{"start":0,"end":5,"required":{"cpu":6}},{"start":2,"end":17,"required":{"cpu":4}}]',
    "columns": '{"start": [0, 2], "end": [5, 17], "size": [6, 4]}',
    "to_json": '{"start":{"0":0,"1":2},"end":{"0":5,"1":17},"size":{"0":6,"1":4}}',
    "to_json, split": '{"columns":["start","end","size"],"index":[0,1],"data":[[0,5,6],[2,17,4]]}',
    "rows under a header": '[["start","end","size"],[0,5,6],[2,17,4]]',
    "gzip": gzip.compress(CLEAN, mtime=0),
    "bzip2": bz2.compress(CLEAN),
    "xz": lzma.compress(CLEAN),
}


def flows_of(instance):
    return [flow[1:] for flow in as_written(instance)]


@pytest.mark.parametrize("form", SAME_FLOWS)
def test_each_layout_gives_the_same_flows(tmp_path, form):
    assert flows_of(read(tmp_path, SAME_FLOWS[form], capacity=10)) == FLOWS


@pytest.mark.parametrize(
    "content",
    [
        "6\n4\n4\n2.5\n",
        "6 4 4 2.5",
        "6, 4, 4, 2.5\n",
        "6;4;4;2,5",
        "6\n4\n4\n2,5",
        "[6, 4, 4, 2.5]",
        '{"capacity": 10, "weights": [6, 4, 4, 2.5]}',
        '{"bin_capacity": 10, "items": [6, 4, 4, 2.5]}',
        '{"a": 6, "b": 4, "c": 4, "d": 2.5}',
        "# sizes\n6\n4\n4\n2.5",
        "# what I have to pack\n6\n4\n4\n2.5",
        "Item weight\n6\n4\n4\n2,5",
        "length,qty\n6,1\n4,2\n9,0\n2.5,1",
        "Länge;Anzahl\n6;1\n4;2\n2,5;1",
        "# size count\n6 1\n4 2\n2.5 1",
        "item,weight,value\na,6,1\nb,4,9\nc,4,1\nd,2.5,3",
        ",0\n0,6\n1,4\n2,4\n3,2.5",
        ",weight\n3,6\n1,4\n0,4\n2,2.5",
    ],
)
def test_each_list_of_sizes_is_bin_packing(tmp_path, content):
    assert flows_of(read(tmp_path, content, capacity=10)) == [(0, 1, s) for s in (6, 4, 4, 2.5)]


def test_savetxt_means_the_float_that_it_was_given(tmp_path):
    assert read(tmp_path, f"# size\n{0.1:.18e}\n", capacity=1).flows[0].size == F(1, 10)


PACKED = [(0, 1, 6), (0, 1, 4), (0, 1, 4)]


@pytest.mark.parametrize(
    ("content", "advice", "options", "flows"),
    [
        ("start,end,foo\n0,5,6\n2,17,4", "size=TITLE", {"columns": {"size": "foo"}}, FLOWS),
        ("start,end,floor\n0,5,6", "size=none", {"columns": {"size": "none"}}, [(0, 5, 1)]),
        ("start,end,qty\n0,5,2", "size=none", {"columns": {"size": "none"}}, [(0, 5, 1)] * 2),
        ("start,end,cpu,ram\n0,5,1,6\n2,17,1,4", "size=", {"columns": {"size": "ram"}}, FLOWS),
        ("start,kesk,size\n0,5,6\n2,15,4", "duration=", {"columns": {"duration": "kesk"}}, FLOWS),
        ("a,b,size\n0,5,6\n2,17,4", "source=", {"columns": {"source": "a", "sink": "b"}}, FLOWS),
        ("kpl,size\n1,6\n2,4", "count=TITLE", {"columns": {"count": "kpl"}}, PACKED),
        ("size,shelf\n6,1\n4,2\n4,2", "source=none", {"columns": {"source": "none"}}, PACKED),
        (
            "length,demand\n6,1\n4,2",
            "count=TITLE",
            {"columns": {"size": "length", "count": "demand"}},
            PACKED,
        ),
        ("6 1\n4 2", "size=1,count=2", {"columns": {"size": 1, "count": 2}}, PACKED),
        ("x 6 0 5\ny 4 2 17", "number", {"columns": {"size": 2, "source": 3, "sink": 4}}, FLOWS),
        ("[[0,5,6],[2,17,4]]", "number", {"columns": {"size": 3, "source": 1, "sink": 2}}, FLOWS),
        (
            ",0,1,2\n0,0,5,6\n1,2,17,4",
            "source=TITLE",
            {"columns": {"source": 0, "sink": 1, "size": 2}},
            FLOWS,
        ),
        (
            "departure,arrival,seats\n0,5,6\n2,17,4",
            "--columns source=departure,sink=arrival",
            {"columns": {"source": "departure", "sink": "arrival"}},
            FLOWS,
        ),
        ("first,last,size\n0,4,6\n2,16,4", "--ends inclusive", {"ends": "inclusive"}, FLOWS),
        ("0,5,6", "--format sizes", {"columns": {"source": 1, "sink": 2, "size": 3}}, FLOWS[:1]),
        ("6\n10\n4", "--format sizes", {"format": "sizes"}, [(0, 1, 6), (0, 1, 10), (0, 1, 4)]),
        (
            "start,end,size\n0,5,6\n5,NULL,4",
            "--open-ends",
            {"open_ends": True},
            [FLOWS[0], (5, 6, 4)],
        ),
        (
            "start,end,size\n0,inf,6\n2,17,4",
            "--open-ends",
            {"open_ends": True},
            [(0, 17, 6), FLOWS[1]],
        ),
        (
            "start,duration_min,size\n0,5,6\n2,15,4",
            "--columns duration=duration_min",
            {"columns": {"duration": "duration_min"}},
            FLOWS,
        ),
        ("start,end,size,count\n0,5,6,.5", "count=none", {"columns": {"count": "none"}}, FLOWS[:1]),
    ],
)
def test_the_advice_in_a_refusal_works(tmp_path, content, advice, options, flows):
    assert advice in refusal(tmp_path, content, capacity=10)
    assert flows_of(read(tmp_path, content, capacity=10, **options)) == flows


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id start end size nodes\na 0 5 6 1\nb 10 6 1", "row 3 has 4 cells under 5 titles"),
        ("start,end,size\n1,2,1,5\n2,3,1,5", "row 2 has 4 cells"),
        ("# start end size\n0 5 6 1\n0 7 6 2", "row 2 has 4 cells"),
        ("name,weight\na,4\nb,5\nTotal,9", "row 4 looks like a row of totals"),
        ("name,weight\nGesamt,9\na,4\nb,5", "row 2 looks like a row of totals"),
        ("name,weight,qty\na,2,2\nb,1,3\nSum:,7,5", "row 4 looks like a row of totals"),
        ("name,start,end,size\na,0,5,4\nb,0,5,5\n,0,10,9", "row 4 looks like a row of totals"),
        ("start,end,size\n0,5,6\n2,17,4\n,,10", "row 4 has no times; if it is a row of totals"),
        ("name,slot,size\na,9:00-10:00,4", '"slot" could matter'),
        ("day,weight\nMon,4\nTue,5", '"day" could matter'),
        ("start_s,duration_ms,size\n0,5,6", "different units"),
        ("start,duration,size\n0930,45,6", "looks like a date or time"),
        ("start,duration,size\n20260331,2,6", "looks like a date or time"),
        ("start,duration,size\n0,90 min,6", "is not a finite number"),
        ("start,duration,size\n3,-1,6", "it is reversed"),
        ("start,end,size\n0,#REF!,6", "is not a finite number"),
        (f"size,count\n1,{10**9}", "5,000,000 flows"),
        ("2\n10 10\n1\n6 3 1", "vectors of 2 dimensions"),
        ("1\n10\n3\n6 3\n3 1", "row 3 announces 3 rows, but 2 follow"),
        ("3 10 4 5 6", "a count and a capacity"),
        ("check_in,check_out,rooms\n1,3,2", "no size column"),
        ("start,end,half\n1:00,2:00,PM\n1:00,2:00,AM", 'the AM or PM in "half"'),
        ("start,end,when\n1:00,2:00,Mar 4\n1:00,2:00,Mar 5", '"when" may give their days'),
        ("4,5", "one size with a decimal comma, or two"),
        ('{"start": [0, 2], "end": [5], "size": [6, 4]}', "its columns differ in length"),
        (gzip.compress(CLEAN, mtime=0)[:-9], "it is compressed, but damaged"),
    ],
)
def test_what_no_option_settles(tmp_path, content, message):
    assert message in refusal(tmp_path, content, capacity=10)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("id,lower,upper,size,gaps\nb,0,9,4,2-3", '"gaps" was ignored'),
        ("start,end,size,duration\n0,9,4,2", "--columns duration=duration"),
        ("start,end,size,n\n0,9,4,2", "--columns count=n"),
        ("start,end,size,capacity\n0,9,4,5", '"capacity" was ignored'),
        ("start,end,size,unit\n0,9,4,GB", '"unit" was ignored'),
        ("date,start,end,size\n2026-03-02,9,10,1\n2026-03-03,9,10,1", '"date" was ignored'),
        ("start,end,size,tz\n9,10,1,UTC\n9,10,1,CET", '"tz" was ignored'),
        ("name,weight\na,1\nb,2\nc,3\nKokku,6", "if it is a row of totals"),
        ("name,start,end,size\na,0,2,3\nb,1,3,4\nmax,1,3,4", "row 4 was read as a flow"),
        ("name,weight\na,3\nb,5\nMedian,4", "row 4 was read as a flow"),
        ("id,start,end,size\na,0,5,6\n# x,0,9,9", "were left out: 3"),
        ("start,end,size,kpl\n0,9,4,2", '"kpl" were ignored'),
        ("2\n8\n3\n4", "--format sizes"),
    ],
)
def test_what_could_change_the_meaning_is_named(tmp_path, content, warning):
    assert warning in "\n".join(read(tmp_path, content, capacity=10).warnings)


@pytest.mark.parametrize(
    "steps",
    [
        "time,capacity\n3,7\n0,12\n",
        "from;cap\n0;12\n3;7\n20;0\n",
        "# t capacity\n0 12\n3 7\n",
        "start,duration,capacity\n0,3,12\n3,14,7\n",
        '[{"time": 0, "capacity": 12}, {"time": 3, "capacity": 7}]',
        '{"0": 12, "3": 7}',
    ],
)
def test_a_capacity_holds_until_the_next_step(tmp_path, steps):
    (tmp_path / "steps").write_text(steps)
    instance = read(tmp_path, CLEAN, capacities=tmp_path / "steps")
    assert (instance.positions[:5], instance.capacities[:4]) == ((0, 2, 3, 5, 17), (12, 12, 7, 7))


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ("time,capacity\n1,12", "the capacities give none from 0 to 1"),
        ("time,capacity\n0,12\n0,7", "rows 2 and 3 of the capacities have one time"),
        ("from,meddig,capacity\n0,3,12", "title its columns from, to and capacity"),
        ("until,capacity\n20,12", "title its columns from, to and capacity"),
        ("time,capacity\n0,12\n20,0", "larger than its bottleneck 0"),
    ],
)
def test_faults_in_steps(tmp_path, steps, message):
    (tmp_path / "steps").write_text(steps)
    flows = "start,end,size\n0,5,6\n2,,4"
    assert message in refusal(tmp_path, flows, capacities=tmp_path / "steps", open_ends=True)


def test_the_limits_hold_after_unpacking(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10_000)
    assert "10,000 bytes" in refusal(
        tmp_path, gzip.compress(CLEAN + b"0,1,1\n" * 9999, mtime=0), capacity=9
    )


def test_a_table_that_the_first_release_read_keeps_its_names(tmp_path):
    assert read(tmp_path, "item,start,end,size\na,0,5,6", capacity=9).flows[0].id is None
    assert read(tmp_path, "item,size\na,6", capacity=9).flows[0].id == "a"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("     start  end  size\njob                  \na        0    5     6\nb        2   17     4", {}),
        ("||start||end||size||\n|0|5|6|\n|2|17|4|", {}),
        (" start | end | size\n--+--+--\n 0 | 5 | 6\n 2 | 17 | 4\n(2 rows)\n\nTime: 0.4 ms\ndb=# ", {}),
        (",0,1,2\n0,0,5,6\n1,2,17,4", {"columns": {"source": 2, "sink": 3, "size": 4}}),
        (",0,1,2\n0,0,5,6\n1,2,17,4", {"columns": {"source": 0, "sink": 1, "size": 2}}),
    ],
)  # fmt: skip
def test_what_consoles_and_pandas_add_is_no_flow(tmp_path, text, options):
    assert [flow[1:] for flow in as_written(read(tmp_path, text, capacity=10, **options))] == FLOWS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# A tibble: 50 × 3\n  start end size\n1 0 5 6\n2 2 17 4\n# ℹ 48 more rows", "only in part"),
        ("    start  end  size\n0       0    5     6\n..    ...  ...   ...\n99      2   17     4", "only in part"),
        ("+--+\n|start|end|size|\n+--+\n|0|5|6|\n+--+\nonly showing top 1 row\n", "only in part"),
        (" start | end | size\n--+--+--\n 0 | 5 | 6\n(2 rows)\n\nTime: 0.4 ms", "has 1 row, but its footer"),
        ("+--+\n|start|end|size|\n+--+\n|0|5|6|\n+--+\n2 rows in set (0.00 sec)", "its footer says"),
        ("   start  end  size\n7      0    5     6\n\n[2 rows x 3 columns]", "its footer says"),
        ("start end size\n----- --- ----\n0 5 6\n\n(2 rows affected)", "its footer says"),
        ("year,month,day,start,end\n2026,3,1,9:00,10:00\n2026,4,1,9:00,10:00", "write whole dates"),
        ("week,day,start,end\n1,Mon,9:00,10:00\n2,Mon,9:00,10:00", "write whole dates"),
        ("run_date,start,end,size\n20260301,9:00,10:00,6\n20260302,9:00,10:00,6", "date=run_date"),
        ("origin,destination,seats\nBern,Basel,6\nBasel,Mainz,6", "hold no numbers or times"),
        ("start,end,value\n0,2,6\n1,3,6", "size=none"),
        ("item,size\ncapacity,10\na,3", "seems to give the capacity"),
    ],
)  # fmt: skip
def test_what_would_be_misread_is_refused(tmp_path, text, message):
    assert message in refusal(tmp_path, text, capacity=10)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("start,end,cost\n0,2,6\n1,3,5", "--columns size=cost"),
        ("start,end,size,region\n9:00,10:00,6,ET\n7:00,8:00,6,PT", '"region" was ignored'),
        ("job,start,end,size\n#old,0,2,6\nb,1,3,6", "a comment begins with"),
        ("0\n6\n4\n3", "pandas' header"),
    ],
)
def test_what_may_be_misread_is_named(tmp_path, text, warning):
    assert warning in " ".join(read(tmp_path, text, capacity=10).warnings)


@pytest.mark.parametrize("start", ["14/Mar/2026:21:00:00", "14-MAR-26 09.00.00.000000 PM"])
def test_the_times_of_apache_and_oracle(tmp_path, start):
    instance = read(tmp_path, f"start,duration\n{start},1h", capacity=1)
    assert instance.position(0) == "2026-03-14T21:00:00"


def test_the_titles_of_an_order(tmp_path):
    instance = read(tmp_path, "SKU,Unit Weight (kg),Qty Ordered\na,6,2", capacity=10)
    assert [flow.size for flow in instance.flows] == [6, 6]
