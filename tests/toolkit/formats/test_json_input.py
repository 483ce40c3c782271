import json
from decimal import Decimal
from fractions import Fraction

import pytest

from reading_files import read, refusal, validator
from rufpp import Flow, InputError, Instance

DOCUMENT = (
    '{"capacities": [0.3, "7/2", 1e2],\r'
    '"flows": [{"id": "é", "source": 0, "sink": 2.0, "size": 0.1}]}'
)


def with_flow(members, capacities="[4, 2]"):
    return f'{{"capacities": {capacities}, "flows": [{{"id": "a", {members}}}]}}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_numbers_are_exact_in_any_encoding(tmp_path, encoding):
    instance = read(tmp_path, DOCUMENT.encode(encoding))
    assert instance.capacities == (Fraction(3, 10), Fraction(7, 2), 100)
    assert instance.flows == (Flow(0, 2, Fraction(1, 10), "é"),)


def test_digits_past_a_floats_are_kept(tmp_path):
    instance = read(tmp_path, '{"capacities": [0.30000000000000000001], "flows": []}')
    assert instance.capacities == (Fraction(3, 10) + Fraction(1, 10**20),)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"capacites": [], "flows": []}', '"capacites"; did you mean "capacities"?'),
        ('{"capacities": [], "flows": [], "postions": []}', 'did you mean "positions"?'),
        ('{"capacities": [], "jobs": []}', 'the key "flows" is missing; it has "jobs"'),
        (with_flow('"source": 0, "sink": 1, "szie": 1'), 'flow a: unknown key "szie"'),
        (with_flow('"source": 0, "sink": 1, "size": 1, "ID": 2'), 'did you mean "id"?'),
        (with_flow('"source": 0, "sink": 1, "size": 1, "size": 2'), 'repeats the key "size"'),
        ('{"capacities": [1], "flows": [], "capacities": [2]}', 'repeats the key "capacities"'),
        (with_flow('"source": 0, "sink": 1, "size": NaN'), 'flow a: its size: "NaN" is not'),
        (with_flow('"source": 0, "sink": 1, "size": true'), "is not a finite number"),
        (with_flow('"source": 0, "sink": 1, "size": null'), '"null" is not a finite number'),
        (with_flow('"source": 0, "sink": 1, "size": -1'), "flow a: its size -1 is negative"),
        (
            with_flow('"source": 0, "sink": 2, "size": 3'),
            "bottleneck 2, the capacity of edge [1, 2]",
        ),
        (with_flow('"source": 0, "sink": 3, "size": 1'), "flow a: from 0 to 3 it leaves the path"),
        (with_flow('"source": -1, "sink": 1, "size": 1'), "it leaves the path"),
        (with_flow('"source": 2, "sink": 1, "size": 1'), "flow a: it is reversed"),
        (with_flow('"source": 0.5, "sink": 1, "size": 1'), "0.5 is not a whole number"),
        (with_flow('"source": false, "sink": 1, "size": 1'), "its source or sink"),
        ('{"capacities": [1, Infinity], "flows": []}', 'edge [1, 2]: "Infinity" is not'),
        ('{"capacities": [-1], "flows": []}', "edge [0, 1]: -1 is negative"),
        ('{"capacities": "44", "flows": []}', '"capacities" must be an array'),
        ('{"capacities": [1], "flows": [[0, 1, 1]]}', "flow 0 must be an object"),
        ('{"capacities": [1], "flows": [], "positions": [0]}', "positions: there must be 2"),
        ('{"capacities": [1], "flows": [], "positions": [5, 2]}', "2 follows 5"),
        ('{"format": "rufpp-schedule/1"}', 'where "rufpp-instance/1" is needed'),
        ("[1, [2]]", "an instance is a JSON object"),
        ('{"capacities": [1 2],\n"flows": []}', "line 1, column 19: this is not valid JSON"),
        ('{"capacities": [1', "the end of the file"),
        ('// mine\n{"capacities": [], "flows": []}', "line 1, column 1: this is not valid JSON"),
    ],
)
def test_faults_are_named(tmp_path, content, message):
    assert message in refusal(tmp_path, content)


def test_other_keys_are_ignored_with_a_warning(tmp_path):
    instance = read(tmp_path, with_flow('"source": 0, "sink": 1, "size": 1, "owner": {"a": ":"}'))
    assert instance.warnings == ('keys ignored: "owner"',)


def test_options_for_other_formats_are_not_ignored(tmp_path):
    assert "--capacity does not apply" in refusal(tmp_path, DOCUMENT, capacity=9)


def test_python_numbers_mean_what_they_print():
    instance = Instance(iter([0.3, Decimal("2.50"), Fraction(4, 2)]), [[0, 1, "1/10"]])
    assert instance.capacities == (Fraction(3, 10), Fraction(5, 2), 2)
    assert type(instance.capacities[2]) is int


@pytest.mark.parametrize(
    "flow", [(0, 1), 7, (0, 1, 1, "a", 5), (0, 1, 1, 1.5), (0, 1, 1, True), (0, 1, 1, "\ud800")]
)
def test_a_malformed_flow_from_python_is_an_input_error(flow):
    with pytest.raises(InputError, match=r"^flow 0: "):
        Instance([1], [flow])


def test_control_characters_in_an_id_do_not_reach_the_terminal():
    with pytest.raises(InputError, match=r"^flow \\x1b\[2J\\n: "):
        Instance([1], [(0, 1, 2, "\x1b[2J\n")])


def test_the_schema_accepts_an_instance_and_rejects_faults():
    schema = validator("instance")
    assert schema.is_valid(json.loads(DOCUMENT))
    for members in '"size": -1', '"size": "1/0"', '"size": null', '"szie": 1':
        assert not schema.is_valid(json.loads(with_flow(f'"source": 0, "sink": 1, {members}')))


def test_two_vertices_cannot_share_a_label():
    """A certificate or a verdict could not then say which edge it means."""
    with pytest.raises(InputError, match='positions: "Mon" names 2 vertices'):
        Instance([5, 5, 3], positions=["Mon", "Tue", "Mon", "Tue"])


def test_an_id_too_large_for_a_double_is_written_as_text():
    instance = Instance([1], [(0, 1, 1, 2**53 - 1), (0, 1, 1, 2**53 + 1)])
    assert [flow["id"] for flow in instance.to_json()["flows"]] == [2**53 - 1, str(2**53 + 1)]


def test_a_key_that_only_resembles_one_that_is_there_is_no_misspelling(tmp_path):
    instance = read(tmp_path, with_flow('"source": 0, "sink": 1, "size": 1, "link": "eth0"'))
    assert instance.warnings == ('keys ignored: "link"',)
