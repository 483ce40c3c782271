"""An output that cannot be written is refused before the work, and leaves nothing behind."""

import os

import pytest


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("optimum one.json -o absent/best.json", "cannot write absent/best.json: No such file"),
        ("optimum one.json -o .", "cannot write .: Is a directory"),
        ("convert one.json -o absent/a.csv --write-capacities b.csv", "cannot write absent/a.csv"),
        ("conform --junit one.json/report.xml cat", "cannot make one.json: Not a directory"),
        ("vectors one.json/suite", "cannot make one.json/suite: Not a directory"),
        ("explain one.json -o - --json", "the page needs a file"),
        ("draw one.json -o slide.PNG", "end it in .svg"),
        ("conform --junit - cat", "--junit needs a file"),
        ("exercise mod-2 one.json --draw -", "--draw needs a file"),
        ("check one.json one.json --draw -", "--draw needs a file"),
    ],
)
def test_an_unusable_output(cli, monkeypatch, tmp_path, call, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("rufpp.optimising.search.Search.run", lambda *_: pytest.fail("too late"))
    (tmp_path / "one.json").write_text('{"capacities": [1], "flows": []}')
    ran = cli(*call.split())
    assert (ran.status, ran.out) == (2, "") and message in ran.err
    assert os.listdir() == ["one.json"]
