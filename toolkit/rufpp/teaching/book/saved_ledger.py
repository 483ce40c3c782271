"""Reading a ledger that `rufpp verify --json` saved, and refusing one that would mislead."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, get_args

from rufpp.core.arguments import one_of
from rufpp.core.errors import InputError, listed, quoted, shown, within
from rufpp.core.files import FilePath, file_name
from rufpp.formats.json_text import parse_json
from rufpp.formats.text import read_text
from rufpp.teaching.book.errata import refutations
from rufpp.teaching.book.evidence import evidence_of
from rufpp.verifying.document import Json
from rufpp_proofs.claim import Claim
from rufpp_proofs.claims import CLAIMS
from rufpp_proofs.evidence import Depth, Evidence, Outcome
from rufpp_proofs.ledger import Entry, Status, checks_of, status_of
from rufpp_proofs.shards import fingerprint

AGAIN = "save a new one with `rufpp verify --json`"


def read_ledger(path: FilePath) -> Json:
    with within(file_name(path)):
        ledger = parse_json(read_text(path, []))
        if not isinstance(ledger, dict) or ledger.get("format") != "rufpp-ledger/1":
            raise InputError(f'it is no ledger, as its "format" is not "rufpp-ledger/1"; {AGAIN}')
        with _reading("its head"):
            if (code := ledger["code"]) != fingerprint():
                raise InputError(
                    f"it is of the code {shown(code)}, but this is {fingerprint()}; {AGAIN}"
                )
            one_of('"depth"', ledger["depth"], get_args(Depth))
            ledger["versions"] = {tool: str(number) for tool, number in ledger["versions"].items()}
            saved = {entry["id"]: entry for entry in ledger["claims"]}
        if missing := [name for name in CLAIMS if name not in saved]:
            raise InputError(f"it lacks {listed(missing)}; {AGAIN}, naming no claim")
        if len(ledger["claims"]) != len(CLAIMS):
            raise InputError(f"it has more than the {len(CLAIMS)} claims; {AGAIN}")
        for name, claim in CLAIMS.items():
            with _reading(name), within(name):
                beneath = [Status(saved[other]["status"]) for other in claim.depends_on]
                _require_sound(claim, saved[name], ledger["depth"], beneath)
    return ledger


def _require_sound(claim: Claim, saved: Json, depth: Depth, beneath: list[Status]) -> None:
    """Just the checks of that depth have reported, and all else follows from what they report."""
    evidence = [*map(_evidence, saved["evidence"])]
    due = {check.name for check in checks_of([claim], depth)}
    reported = {each.check for each in evidence}
    if missing := sorted(due - reported):
        raise InputError(f"it lacks the evidence of {listed(missing)}; {AGAIN}")
    if strangers := sorted(reported - due):
        raise InputError(f"a {depth} run has no check {listed(strangers)}; {AGAIN}")

    entry = Entry(claim, status_of(claim, evidence, beneath), evidence)
    drawn = {"status": entry.status, "printed": entry.printed}
    for key, value in (drawn | {"about": claim.about, "depends_on": [*claim.depends_on]}).items():
        if saved[key] != value:
            raise InputError(
                f"its {quoted(key)} is {shown(saved[key])}, but its evidence and the code give"
                f" {shown(value)}; {AGAIN}"
            )
    # What else the pages read is tried now, while a fault can still be put down to the file.
    evidence_of(saved)
    list(refutations(saved))


def _evidence(run: Any) -> Evidence:
    texts = {key: run[key] for key in ("check", "about", "engine", "scope")}
    if not all(isinstance(text, str) for text in texts.values()):
        raise TypeError
    return Evidence(outcome=Outcome(run["outcome"]), **texts)


@contextmanager
def _reading(part: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"{part} lacks the key {quoted(error.args[0])}; {AGAIN}") from None
    except (TypeError, ValueError, AttributeError, ArithmeticError, AssertionError):
        raise InputError(f"{part} has a value of the wrong kind; {AGAIN}") from None
