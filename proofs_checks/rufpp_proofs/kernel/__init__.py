"""Asking Coq's kernel whether the theorems prove the statements, with no axiom."""

import os
import shutil
import tempfile
from collections.abc import Callable
from graphlib import CycleError
from pathlib import Path
from typing import NamedTuple

from rufpp_proofs.kernel.building import COQC, BuildFailed, build, run
from rufpp_proofs.kernel.sources import STATING, Sources, digest, faults, needed_by, statements

# Of the statements and all that they mention. Change it only to change what is claimed.
STATEMENTS = "1834b4fed060acb7"
CLOSED = "Closed under the global context"


class Ruling(NamedTuple):
    """The theorems that the kernel accepted in this run. If there are none, `reason` says why."""

    theorems: frozenset[str]
    version: str = ""
    reason: str = ""


def is_installed() -> bool:
    return shutil.which("coqc") is not None


def ask(
    sources: Sources, jobs: int | None = None, report: Callable[[str], None] = lambda doing: None
) -> Ruling:
    version = ""
    with tempfile.TemporaryDirectory(prefix="rufpp-") as scratch:
        try:
            version = (
                run(folder := Path(scratch), "coqc", "--print-version").partition(" ")[0].strip()
            )
            _require_as_released(sources)
            build(sources, folder, jobs or os.cpu_count() or 1, report)
            report("asking Coq what the theorems assume")
            _require_closed(sources, folder)
        except (BuildFailed, CycleError, OSError) as error:
            return Ruling(frozenset(), version, str(error))
    return Ruling(frozenset(statements(sources)), version)


def _require_as_released(sources: Sources) -> None:
    if fault := next(faults(sources), None):
        raise BuildFailed(fault)
    if (found := digest(needed_by(STATING, sources))) != STATEMENTS:
        raise BuildFailed(f"the statements have changed: their digest is {found}, not {STATEMENTS}")


def _require_closed(sources: Sources, folder: Path) -> None:
    """A tuple assumes whatever any of its theorems does, and Coq walks each proof only once."""
    typed = [
        f"(Rufpp.Theorems.{name} : Rufpp.statements.{Path(file).stem}.{name})"
        for name, file, _ in statements(sources).values()
    ]
    (folder / "Audit.v").write_text(
        "From Rufpp Require Theorems.\n"
        f"Definition everything := (tt, {', '.join(typed)}).\n"
        "Print Assumptions everything.\n",
        encoding="utf-8",
    )
    if (answer := " ".join(run(folder, *COQC, "Audit.v").split())) != CLOSED:
        raise BuildFailed(f"the theorems rest on more than the kernel. {answer[:400]}")
