import json
import signal
import subprocess
import sys
import time
from fractions import Fraction

import psutil
import pytest

import rufpp
from conforming import validator
from rufpp_contracts.bounds import CongestionBound, within
from rufpp_contracts.hypotheses import in_one_class
from rufpp_proofs.planted import catalogue, plant
from rufpp_reference.small.offline import offline_smalls

RUFPP = [sys.executable, "-m", "rufpp"]


def test_an_expected_refutation_exits_0_with_an_instance_that_opens(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = cli("verify", "Lemma 22", "--json", "--jobs", 1)
    ledger = json.loads(ran.out)
    validator("ledger").validate(ledger)
    [claim] = ledger["claims"]
    assert (ran.status, claim["printed"], claim["status"]) == (0, "refuted", "proved")
    assert list(tmp_path.iterdir()) == []
    (tmp_path / "found.json").write_text(json.dumps(claim["counterexample"]))
    assert len(rufpp.load(tmp_path / "found.json").flows) == 1


def test_one_claim_is_shown_in_full_and_its_steps_exported(cli, tmp_path):
    ran = cli("verify", "observation-4", "--jobs", 1, "--smtlib", tmp_path / "steps")
    assert ran.status == 0
    assert "Status: proved" in ran.out and "Argued only in prose" in ran.out and "$" not in ran.out
    assert "(check-sat)" in (tmp_path / "steps" / "rounds-are-whole.smt2").read_text()


def verify_with(bug, folder):
    command = [*RUFPP, "verify", bug.claim, "--jobs", "1"]
    return subprocess.run(command, env=plant(bug, folder), capture_output=True, text=True)


def test_a_violated_claim_exits_1(tmp_path):
    ran = verify_with(catalogue()[0], tmp_path)
    assert ran.returncode == 1
    assert "Status: violated" in ran.stdout and "Counterexample: capacities" in ran.stdout


def test_an_undecided_claim_exits_3(tmp_path):
    bug = catalogue()[0]
    ran = verify_with(bug._replace(wrong="__import__('os')._exit(9)"), tmp_path)
    assert (ran.returncode, "Traceback" in ran.stderr) == (3, False)
    assert "Status: undecided" in ran.stdout


def test_planted_bugs_are_listed_with_what_caught_them(cli):
    ran = cli("verify", "observation-4", "--planted", "--jobs", 1)
    assert ran.status == 0
    assert "congestion-search" in ran.out and "1 of 1 planted bugs are caught" in ran.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["lemma9"], "did you mean lemma-9?"),
        (["lemma-7"], "there is no claim lemma-7"),
        (["--jobs", "0"], "--jobs"),
        (["--smtlib", f"{__file__}/steps"], "cannot make"),
    ],
)
def test_an_unusable_call_exits_2(cli, arguments, message):
    ran = cli("verify", *arguments)
    assert ran.status == 2 and message in ran.err


def test_ctrl_c_leaves_no_worker_and_no_traceback():
    command = [*RUFPP, "verify", "--depth", "deep", "--jobs", "1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while len(children := psutil.Process(process.pid).children()) < 2:
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[1] == "error: interrupted\n"
    assert process.returncode == 130
    _, left = psutil.wait_procs(children, timeout=5)
    assert [each for each in left if each.status() != psutil.STATUS_ZOMBIE] == []


def test_a_dask_cluster_gives_the_same_statuses(cli):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **options) as cluster:
        ran = cli("verify", "lemma-8", "--json", "--scheduler", cluster.scheduler_address)
    [claim] = json.loads(ran.out)["claims"]
    assert (ran.status, claim["status"]) == (0, "proved")
    assert {"z3", "crosshair", "hypothesis"} <= {each["engine"] for each in claim["evidence"]}


def test_an_address_that_is_no_address_exits_2(cli):
    pytest.importorskip("distributed")
    ran = cli("verify", "lemma-8", "--scheduler", "nonsense://")
    assert ran.status == 2 and "no Dask scheduler" in ran.err


def at_most(factor):
    bound = CongestionBound(1, Fraction(factor), round_up=True)
    return lambda path, flows: within(bound, path, flows, len(offline_smalls(path, flows)))


def test_a_conjecture_is_examined_by_all_three_engines():
    scope = {"flows": 2, "edges": 1, "up_to": "1/4"}
    true = rufpp.examine(at_most(16), given=in_one_class, **scope)
    assert (true.status, true.counterexample) == ("exhaustive", None)
    false = rufpp.examine(at_most(2), **scope)
    assert false.status == "violated" and str(false).count("violated (") == 3
    scaled = false.counterexample.scaled
    assert not at_most(2)(scaled.path, scaled.flows)


def test_a_number_is_no_conjecture():
    found = rufpp.examine(lambda path, flows: flows[0].size * 0, flows=1, edges=1)
    assert found.status == "violated" and "returns a number" in str(found)


def test_a_conjecture_about_nothing_is_undecided():
    assert rufpp.examine(at_most(2), given=lambda path, flows: False, flows=1).status == "undecided"
    with pytest.raises(rufpp.InputError, match="above < up_to"):
        rufpp.examine(at_most(2), above="1/2", up_to="1/4")
