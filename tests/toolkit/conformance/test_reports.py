"""A report says what happened, and no less."""

import re
from fractions import Fraction

import pytest

from conforming import conform, scheduler
from greedy_rules import greedy
from rufpp import assert_conforms, check
from rufpp.formats.instance_json import instance_from_json

QUICK = "--cases", 0, "--max-flows", 9


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def failure_of(solver, **options):
    with pytest.raises(AssertionError) as caught:
        assert_conforms(solver, cases=0, max_flows=9, **options)
    return str(caught.value)


def test_over_bound_shows_both_schedules_and_counts_in_the_summary():
    report = conform("--bound", 1, *QUICK, *scheduler("OddLabels"))
    [failure] = report["failures"]
    instance = instance_from_json(failure["instance"])
    own, better = (check(instance, failure[name]) for name in ("assignment", "better_assignment"))
    assert own.valid and better.valid and '[2, "\\u00e9"]' in failure["assignment"]
    assert Fraction(report["ratios"]["worst"]) >= Fraction(own.rounds, better.rounds) > 1
    assert report["ratios"]["optimal"] < report["ratios"]["cases"]
    text = failure_of(greedy(), bound=1)
    assert re.search(r"its own schedule: +\[.*\]\n  a shorter schedule: \[", text)


def test_the_summary_owns_up_to_failures_without_a_ratio():
    assert re.search(r"; \d+ failing cases left out", failure_of(lambda i: [0] * len(i.flows)))


def test_a_pass_names_the_options_that_go_further(cli):
    out = cli("conform", *QUICK, *scheduler("FirstFit")).out
    assert "had 9 flows and 1,000 edges; --max-flows and --max-edges go further" in out


def test_a_repeated_flow_is_placed():
    assert "flow 0 is taken more than once: in C₁ and in C₂" in failure_of(
        lambda instance: [[0], [0]], task="rcover"
    )


@pytest.mark.parametrize(
    "labels",
    [
        (1, 0.9999999999999),
        (0, -1e-9),
        (3.000004, 2.999998),
        (0.1 + 0.2, 0.3),
        ("1.0", "0.9999999999999"),
        ([0, 1], [0, 0.9999999999999]),
    ],
)
def test_labels_that_differ_by_rounding_fail(labels):
    def noisy(instance):
        return [*labels, *range(10, 20)][: len(instance.flows)]

    assert re.match(r"malformed-reply: the labels .* floating-point rounding", failure_of(noisy))


def test_noisy_colours_fail_too():
    def start():
        colours = iter([1, 0.9999999999999, *range(2, 20)])
        return lambda *_: next(colours)

    assert "rounding" in failure_of(start, task="kierstead-trotter")


@pytest.mark.parametrize("twins", [(1, 1.0), ([1], [1.0]), (0.0, -0.0)])
def test_equal_labels_are_one_round(twins):
    text = failure_of(lambda instance: [*twins, *range(10, 20)][: len(instance.flows)])
    assert text.startswith("overload")


def test_any_other_label_is_a_round():
    labels = "-", "none", "n/a", "", -1, 0.5, 0.50001, 1.9999999, 10**30
    assert assert_conforms(lambda i: labels[: len(i.flows)], cases=0, max_flows=9)["judged"]


@pytest.mark.parametrize(
    ("name", "hinted"), [("Tolerant", True), ("Int32", True), ("OverByOne", False)]
)
def test_a_failure_that_needs_huge_numbers_says_so(name, hinted):
    [failure] = conform(*QUICK, *scheduler(name))["failures"]
    hints = " ".join(failure.get("hints", []))
    assert ("floating point" in hints, "--max-number" in hints) == (hinted, hinted)
