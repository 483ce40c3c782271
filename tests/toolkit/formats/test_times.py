"""Dates, clocks, zones and durations, in the spellings of many countries and programs."""

# ruff: noqa: E501 (a sample is easier to read on one line)

from datetime import datetime

import pytest

from reading_files import as_written, read, refusal

START, END = datetime(2026, 3, 14, 9, 30), datetime(2026, 3, 14, 23, 0)


def moments(instance):
    [(_, *ends, _)] = as_written(instance)
    return [datetime.fromisoformat(end).replace(tzinfo=None) for end in ends]


@pytest.mark.parametrize(
    "content",
    [
        "start;end\n14 Mar 2026 09:30;14-MAR-26 23:00",
        "start;end\nMarch 14, 2026 9:30 AM;Saturday, March 14th, 2026 at 11 p.m.",
        "start;end\nSat Mar 14 09:30:00 2026;Sat, 14 Mar 2026 23:00:00",
        "start;end\n14. März 2026, 9:30 Uhr;14 mars 2026 23h00",
        "start;end\n14 de marzo de 2026 9:30;2026年3月14日 23:00",
        "start;end\n3/14/26 9:30\u202fAM;3/14/26 11:00\u202fPM",
        "start;end\n20260314T093000Z;20260314T230000Z",
        "start;end\n2026-03-14 05:30 America/New_York;2026-03-15T00:00+01:00[Europe/Paris]",
        "start;end\n2026-03-14 04:30 EST;2026-03-15 01:00 GMT+2",
        "start,end,start_tz,end_tz\n2026-03-14 05:30,2026-03-15 08:00,America/New_York,Asia/Tokyo",
        "date,start,end\n2026-03-14,9:30,23:00",
        "date,start,end\n2026-03-14 00:00:00,9:30am,11pm",
        "service_date,start_time,end_time\n20260313,33:30:00,47:00:00",
        "Datum;Von;Bis\n14.03.2026;09:30;23:00",
        "End Time,End Date,Start Time,Start Date\n11:00 PM,3/14/2026,9:30 AM,3/14/2026",
        "Start Date,Start Time,End Time\n2026-03-14,9:30,23:00",
        "date,time,duration\n2026-03-14,9:30,13:30",
        "start,duration (min)\n2026-03-14T09:30,810",
        "start,hours\n2026-03-14T09:30,13.5",
        "start;Dauer (Std.)\n2026-03-14T09:30;13,5",
        "start,duration\n2026-03-14T09:30,PT13H30M",
        "start,duration\n2026-03-14T09:30,13h 30m",
        "start,duration\n2026-03-14T09:30,0 days 13:30:00",
        "Start|Elapsed\n2026-03-14T09:30:00|0-13:30:00",
        "start end\n2026-03-14 09:30 2026-03-14 23:00",
        "date start end\n2026-03-14 9:30 AM 11:00 PM",
        "                start                 end\n0 2026-03-14 09:30:00 2026-03-14 23:00:00",
        "Start time        End time\n2026-03-14 09:30  2026-03-14 23:00",
    ],
)
def test_each_spelling_gives_the_same_moments(tmp_path, content):
    assert moments(read(tmp_path, content, capacity=1)) == [START, END]


@pytest.mark.parametrize(
    ("content", "advice", "options"),
    [
        ("start,end\n14/03/26 9:30,14/03/26 23:00", "--dates day-first", {"dates": "day-first"}),
        ("start,end\n26/03/14 9:30,26/03/14 23:00", "--dates year-first", {"dates": "year-first"}),
        ("start,duration\n2026-03-14T09:30,810", "--duration-unit", {"duration_unit": "min"}),
    ],
)
def test_the_advice_about_a_time_works(tmp_path, content, advice, options):
    assert advice in refusal(tmp_path, content, capacity=1)
    assert moments(read(tmp_path, content, capacity=1, **options)) == [START, END]


@pytest.mark.parametrize(
    ("content", "options", "overlap"),
    [
        ("day,start,end\nMon,9:00,10:00\nTuesday,9:00,10:00", {}, False),
        ("Tag;Von;Bis\nMo;9:00;10:00\nMontag;9:30;11:00", {}, True),
        ("day,start,end\n1,23:00,25:00\n2,0:30,2:00", {}, True),
        ("start,end\nMon 9:00,Tue 10:00\nTue 9:00,Wed 9:00", {}, True),
        ("start_day,start_time,end_day,end_time\n1,9:00,2,8:00\n2,9:00,2,10:00", {}, False),
        ("date,start,end\n2026-03-02,22:00,0:00\n2026-03-03,0:00,2:00", {}, False),
        ("date,start,end\n2026-03-02,22:00,1:00\n2026-03-03,0:00,2:00", {"overnight": True}, True),
        (
            "when,start,end\n2026-03-02,9:00,9:30\n2026-03-03,9:00,9:30",
            {"columns": {"date": "when"}},
            False,
        ),
        (
            "date,start,end\n2026-03-02,9:00,9:30\n2026-03-03,9:00,9:30",
            {"columns": {"date": "none"}},
            True,
        ),
        (
            "date,start,end,offset\n2026-03-02,9:00,10:00,-05:00\n2026-03-02,14:00,15:00,+00:00",
            {},
            True,
        ),
        ("date,start,end,utc_offset\n2026-03-02,9:00,10:00,-5\n2026-03-02,15:00,16:00,1", {}, True),
        (
            "start,end,where\n2026-07-01 9:00,2026-07-01 10:00,UTC\n2026-07-01 10:00,2026-07-01 11:00,Europe/London",
            {},
            True,
        ),
        (
            "start,end,zone\n2026-03-02 9:00,2026-03-02 10:00,us-1a\n2026-03-02 9:00,2026-03-02 10:00,eu-1b",
            {},
            True,
        ),
        ("check-in,nights\n2026-02-27,2\n2026-03-01,1", {}, False),
        ("start,end\n9:00,\n9:30,9:45", {"open_ends": True}, True),
        ("start,duration\n9:00,running\n9:30,-", {"open_ends": True}, True),
        ("start,end\n9 AM,noon\n11:00 PM,midnight", {}, False),
    ],
)
def test_whether_two_flows_meet(tmp_path, content, options, overlap):
    first, second = read(tmp_path, content, capacity=1, **options).flows
    assert (max(first.source, second.source) < min(first.sink, second.sink)) == overlap


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("date,start,end\n03/04/2026,9:00,10:00", "--dates day-first or --dates month-first"),
        ("date,start,end\n2026-03-02,22:00,1:00", "give --overnight"),
        ("when,start,end\n2026-03-02,9:00,9:30\n2026-03-03,9:00,9:30", "--columns date=when"),
        ("days,start,end\nMWF,9:00,9:30\nTR,9:00,9:30", '"days" may give their days'),
        (
            "date,start,end\n2026-03-02,9:00,9:30\n,9:00,9:30",
            'row 3, column "date": the cell is empty',
        ),
        ("start,end,tz\n9:00,10:00,UTC\n9:00,10:00,CET", "need dates"),
        (
            "start,end,tz\n2026-03-02 9:00,2026-03-02 10:00,UTC\n2026-03-02 9:00,2026-03-02 10:00,IST",
            '"IST" is no sure time zone',
        ),
        ("start,end\n2026-03-02 9:00 CST,2026-03-02 10:00 CST", '"CST" is no sure time zone'),
        ("start,end\n2026-03-29 02:30 Europe/Berlin,2026-03-30 9:00Z", "skip this time"),
        ("start,end\n2026-10-25 02:30 Europe/Berlin,2026-10-30 9:00Z", "show this time twice"),
        ("start,end\nMar 4,Mar 5", "is not a date"),
        ("start,duration\n2026-03-02,P1M", "is not a duration"),
        ("start,duration\n2026-03-02,1 month", "is not a duration"),
    ],
)
def test_a_time_is_never_guessed(tmp_path, content, message):
    assert message in refusal(tmp_path, content, capacity=1)


def test_many_times_give_the_same_path_as_few(tmp_path, monkeypatch):
    rows = [f"2026-03-0{n % 7 + 1}T09:00,2026-03-0{n % 3 + 7} 09:00:00,1" for n in range(20)]
    table = "\n".join(["start,end,size", *rows])
    few = read(tmp_path, table, capacity=1)
    monkeypatch.setattr("rufpp.formats.timeline.MANY_TIMES", 0)
    assert read(tmp_path, table, capacity=1).to_json() == few.to_json()
    assert few.positions[6:8] == ("2026-03-07T09:00", "2026-03-08 09:00:00")
