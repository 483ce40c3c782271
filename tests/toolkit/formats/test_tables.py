"""Tables as people save them give the clean file's result, or a message with the row and cause."""

from fractions import Fraction as F

import pytest

from reading_files import as_written, read, refusal

CLEAN = "id,start,end,size\ncafé,0,2.5,0.5\nb,1,3000,1234.5\n"
FLOWS = [("café", 0, F(5, 2), F(1, 2)), ("b", 1, 3000, F(2469, 2))]
HEADER = "id,start,end,size\n"

SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-be": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "ctrl-z": CLEAN + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "markdown": "| id | start | end | size |\n|---|--:|:-:|---|\n| café | 0 | 2.5 | 0.5 |\n"
    "| b | 1 | 3000 | 1234.5 |",
    "blanks": CLEAN.replace(",", "  "),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": HEADER + 'café,0,"2,5","0,5"\nb,1,3000,"1234,5"',
    "thousands commas": HEADER + 'café,0,2.5,.5\nb,1,"3,000","1,234.5"',
    "thousands points": "id;start;end;size\ncafé;0;2,5;0,5\nb;1;3.000;1.234,5",
    "thousands spaces": "id;start;end;size\ncafé;0;2,5;0,5\nb;1;3\u00a0000;1 234,5",
    "exponents": HEADER + "café,0.0,25e-1,5E-01\nb,１,3E+03,1234.50",
    "spaces": CLEAN.replace(",", " , "),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "empty rows": "\n" + CLEAN.replace("\n", "\n,,,\n  \n"),
    "title": '3 flows from start to end, by size\n"March\nsep=,\n\n' + CLEAN,
    "title in brackets": "[draft]\n" + CLEAN,
    "comments": "```csv\n# " + CLEAN + "# the end\n```\n",
    "other titles": "WEIGHT,Note,To,From,Name\n0.5,,2.5,0,café\n1234.5,7,3000,1,b",
    "units": 'Name,Start_time (s),"End time\n(s)",Demand [MB]\n' + CLEAN.removeprefix(HEADER),
    "id before name": "name,lower,upper,bandwidth,id\nx,0,2.5,0.5,café\ny,1,3000,1234.5,b",
    "short rows": "id,source,sink,size,note\n" + CLEAN.removeprefix(HEADER),
}


@pytest.mark.parametrize("form", SAVED)
def test_each_way_of_saving_gives_the_same_flows(tmp_path, form):
    instance = read(tmp_path, SAVED[form], capacity=2000)
    assert as_written(instance) == FLOWS
    assert instance.capacities == (2000, 2000, 2000)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + 'a,0,1,1\nb,0,1,"1,234"', 'row 3, column "size": "1,234" is ambiguous'),
        ("start;end;size\n0;1;1,234", "give --decimal point or --decimal comma"),
        ("start;end;size\n0;1;1.234", '"1.234" is ambiguous'),
        ("start\tend\tsize\n0\t1\t1.234", '"1.234" is ambiguous'),
        ("start;end;size\n0,5;1.5;1,234", '"1,234" is ambiguous'),
        (HEADER + "a,03/04/2026,05/04/2026,1", '"03/04/2026" is ambiguous; give --dates'),
        (HEADER + "a,13/04/2026,04/14/2026,1\nb,01/02/2026,01/02/2026,1", "row 3"),
        (HEADER + "a,3/4,3/10,1", "could be a fraction or a date"),
        (HEADER + "a,0,2,1,234", "row 2 has 5 cells"),
        ("id,start,end,size,note\na,0,2,1,5,", "row 2 has 6 cells"),
        ("id,start,end,size,\na,0,2,1,5", "row 2 has 5 cells"),
        (HEADER + "a,0,2", 'row 2, column "size": the cell is empty'),
        (HEADER + "a,0,2,NaN", '"NaN" is not a finite number'),
        (HEADER + "a,0,2,10²", "is not a finite number"),
        (HEADER + "a,0,2,1_0", "is not a finite number"),
        (HEADER + "a,0,2,1/0", "is not a finite number"),
        (HEADER + 'a,0,2,"1\nb,0,2,1', "row 2: a cell is badly quoted"),
        (HEADER + '"a\nb",0,2,1\n\nc,9,4,1', "row 5: flow c: it is reversed: it starts at 9"),
        (HEADER + "a,0,2,-1", "row 2: flow a: its size -1 is negative"),
        (HEADER + "a,70,90,2000.5", "bottleneck 2000, the capacity of edge [70, 90]"),
        (HEADER + "a,0,2,1\nb,1,2,3\nTotal,1,4,4", "row 4 looks like a row of totals"),
        ("a,0,2,1\n" + HEADER + "b,0,2,1", "row 1 looks like data"),
        ("a,0,2,1\nb,0,2,1", "no row has the column titles source, sink, size"),
        ("id,start,end,sise\na,0,2,1", 'its titles are "id", "start", "end", "sise"'),
        ("start,end,size,weight\n0,2,1,5", 'both "size" and "weight" could be the size'),
        ("start (s),end (ms),size\n0,2,1", "different units"),
        ("start,end (inclusive),size\n0,2,1", "give --ends inclusive"),
        (HEADER + "a,2026-02-30,2026-03-01,1", '"2026-02-30" is not a date'),
        (HEADER + "a,2026-03-04,1772614800,1", '"1772614800" is not a date'),
        (HEADER + "a,2026-03-04T09:00,2026-03-04T10:00Z,1", "write all positions alike"),
        (HEADER + "a,22:00,02:00,1", "it is reversed: it starts at 22:00 and ends at 02:00"),
        (b"PK\x03\x04\x14", "save the sheet as CSV"),
        (HEADER.encode() + b"\x81,0,1,1", "--encoding"),
        (" \n", "it is empty"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(tmp_path, content, message):
    assert message in refusal(tmp_path, content, capacity=2000)


@pytest.mark.parametrize(
    ("content", "options", "flow"),
    [
        ("start;end;size\n0;1;1,234", {"decimal": "point"}, (None, 0, 1, 1234)),
        ("start;end;size\n0;1;1,234", {"decimal": "comma"}, (None, 0, 1, F("1.234"))),
        ("start;end;size\n0;0,5;1,234", {}, (None, 0, F(1, 2), F("1.234"))),
        ("start,end,size\n0,1,1.234", {}, (None, 0, 1, F("1.234"))),
        ("start,end,size,weight\n-2,2,1,5", {"columns": {"size": "Weight"}}, (None, -2, 2, 5)),
        ("a,b,size\n0,2,1", {"columns": {"source": "a", "sink": "b"}}, (None, 0, 2, 1)),
        ((HEADER + "мир,0,1,1").encode("cp1251"), {"encoding": "cp1251"}, ("мир", 0, 1, 1)),
        (HEADER + "#7,0,1,7/2", {}, ("#7", 0, 1, F(7, 2))),
    ],
)
def test_an_option_or_the_rest_of_the_file_settles_it(tmp_path, content, options, flow):
    assert as_written(read(tmp_path, content, capacity=2000, **options)) == [flow]


@pytest.mark.parametrize(
    ("ends", "options", "positions"),
    [
        ("03/04/2026,05/04/2026", {"dates": "day-first"}, ("2026-04-03", "2026-04-05")),
        ("03/04/2026,05/04/2026", {"dates": "month-first"}, ("2026-03-04", "2026-05-04")),
        ("03.04.2026,13.04.2026", {}, ("2026-04-03", "2026-04-13")),
        ("4/3/2026 12:30 AM,4/13/2026 1:00 PM", {}, ("2026-04-03T00:30:00", "2026-04-13T13:00:00")),
        ("2026-03-04,2026-03-04 09:00", {}, ("2026-03-04", "2026-03-04 09:00")),
        ("1,5", {"ends": "inclusive"}, (1, 6)),
        ("1,1.25", {"ends": "inclusive"}, (1, F(3, 2))),
        ("2026-02-28,2026-02-28", {"ends": "inclusive"}, ("2026-02-28", "2026-03-01")),
        ("2026-02-28,9999-12-31", {"ends": "inclusive"}, ("2026-02-28", "9999-12-31T24:00:00")),
        ("9:00,23:59:59", {"ends": "inclusive"}, ("9:00", "24:00:00")),
    ],
)
def test_positions(tmp_path, ends, options, positions):
    assert read(tmp_path, f"{HEADER}a,{ends},1", capacity=1, **options).positions == positions


def test_time_zones_and_nanoseconds_decide_the_order(tmp_path):
    rows = [
        "a,2026-03-04T14:30:00+05:30,2026-03-04T10:00:00.000000001Z,1",
        "b,2026-03-04T05:00-0500,2026-03-04T24:00Z,1",
        "c,2026-03-05 01:00+01,2026-03-05T01:00:00 UTC,1",
    ]
    instance = read(tmp_path, HEADER + "\n".join(rows), capacity=1)
    assert [flow[:2] for flow in instance.flows] == [(0, 2), (1, 3), (3, 4)]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (CLEAN.encode("cp1252"), "read as Windows-1252"),
        (HEADER + "a,03/04/2026,13/04/2026,1", "as with --dates day-first"),
        ("start,end,size\n09:00,10:00,1", "all were taken to be on one day"),
        (HEADER + "a,0,1,1\na,0,1,1", "some ids name several flows: a"),
    ],
)
def test_a_choice_is_never_silent(tmp_path, content, warning):
    [only] = read(tmp_path, content, capacity=2000).warnings
    assert warning in only


@pytest.fixture
def capacities(tmp_path):
    def write(rows):
        (tmp_path / "link").write_text("From;To;Capacity\n" + rows)
        return tmp_path / "link"

    return write


def test_a_table_of_capacities_adds_its_own_vertices(tmp_path, capacities):
    table = capacities("10;20;2,5\n0;10;4\n30;40;1")
    instance = read(tmp_path, HEADER + "a,5,15,2\nb,30,40,1", capacities=table)
    assert instance.positions == (0, 5, 10, 15, 20, 30, 40)
    assert instance.capacities == (4, 4, F(5, 2), F(5, 2), 0, 1)


def test_inclusive_ends_hold_for_the_capacities_too(tmp_path, capacities):
    table = capacities("0;9;4\n10;19;2")
    instance = read(tmp_path, HEADER + "a,5,10,2", capacities=table, ends="inclusive")
    assert (instance.positions, instance.capacities) == ((0, 5, 10, 11, 20), (4, 4, 2, 2))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0;9;4\n10;19;2", "flow a: it leaves the path: the capacities give none from 9 to 10"),
        ("0;12;4", "the capacities give none from 12 to 15"),
        ("0;12;4\n10;20;4", "rows 2 and 3 of the capacities overlap from 10 to 12"),
        ("20;0;4", "row 2 of the capacities: it is reversed"),
        ("0;10;4\n10;20;1", "its bottleneck 1, the capacity of edge [10, 15]"),
        ("0;20;-4", "-4 is negative"),
        ("2026-03-04;2026-03-05;4", "write all positions alike"),
    ],
)
def test_faults_in_a_table_of_capacities(tmp_path, capacities, rows, message):
    assert message in refusal(tmp_path, HEADER + "a,5,15,2", capacities=capacities(rows))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs --capacity N or --capacities FILE"),
        ({"capacity": 1, "capacities": "x"}, "not both"),
        ({"capacity": "-1"}, "--capacity: -1 is negative"),
        ({"capacity": "1,5"}, '--capacity: "1,5" is not a finite number'),
        ({"capacity": 1, "problem": "x"}, "--problem does not apply"),
        ({"capacity": 1, "ends": "closed"}, "must be one of exclusive, inclusive"),
        ({"capacity": 1, "columns": {"sise": "x"}}, "must be one of source, sink, size"),
        ({"capacity": 1, "columns": {"id": "x"}}, "has no id column"),
        ({"capacity": 1, "columns": {"source": "end", "sink": "end"}}, "both the source and"),
        ({"capacity": 1, "encoding": "zip"}, "not a known text encoding"),
        ({"capacities": "nowhere.csv"}, "nowhere.csv: cannot read it"),
    ],
)
def test_unusable_options(tmp_path, options, message):
    assert message in refusal(tmp_path, CLEAN, **options)


def test_a_missing_column_is_named(tmp_path):
    assert "row 1 has no sink column" in refusal(tmp_path, "start,size\n1,3", capacity=5)


def test_a_capacity_column_is_not_silently_ignored(tmp_path):
    table, columns = "start,end,size,room\n1,2,3,4", {"capacity": "room"}
    assert "--capacities" in refusal(tmp_path, table, capacity=5, columns=columns)
