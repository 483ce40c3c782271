"""The unit of work: one shard of one check, run wherever rufpp is installed."""

import hashlib
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path

import rufpp_contracts
import rufpp_proofs
import rufpp_reference
from rufpp_proofs.claims import CHECKS
from rufpp_proofs.engines.explorer import Undecided
from rufpp_proofs.evidence import Depth, Evidence, Outcome

NO_ENGINE = "none"
SHARD_SECONDS = {"quick": 60, "deep": 1800}  # of processor time
_one_at_a_time = threading.Lock()  # Z3 is not safe for threads, and a Dask worker has several


@cache
def fingerprint() -> str:
    """Of the source of the three lower floors: the code that a ledger speaks of."""
    digest = hashlib.sha256()
    for package in rufpp_contracts, rufpp_reference, rufpp_proofs:
        for source in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            digest.update(source.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:16]


def run_shard(code: str, name: str, depth: Depth, shard: int) -> list[Evidence]:
    """`code` is the asker's `fingerprint`."""
    try:
        with _one_at_a_time, _time_limit(SHARD_SECONDS[depth]):
            if code != fingerprint():
                raise Undecided("this worker has other code than the one that asked")
            return CHECKS[name].run(depth, shard)
    except (Exception, Undecided) as error:
        return [unfinished(name, error)]


@contextmanager
def _time_limit(seconds: int) -> Iterator[None]:
    """Stops code that loops for ever. It needs signals, so it acts only in a main POSIX thread."""

    def stop(*_: object) -> None:
        raise Undecided(f"it ran for {seconds} s")

    if threading.current_thread() is not threading.main_thread() or sys.platform == "win32":
        yield
        return
    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def unfinished(name: str, error: BaseException) -> Evidence:
    evidence = CHECKS[name].evidence(NO_ENGINE, "the check did not finish", Outcome.UNDECIDED)
    return replace(evidence, detail=f"{type(error).__name__}: {error}")
