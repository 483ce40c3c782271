"""Reading a ledger that `rufpp verify --json` saved, and refusing one that would mislead."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, get_args

from rufpp.book.errata import refutations
from rufpp.book.evidence import evidence_of
from rufpp.errors import InputError, listed, quoted, shown, within
from rufpp.files import FilePath, file_name
from rufpp.formats.json_text import parse_json
from rufpp.formats.text import read_text
from rufpp.options import one_of
from rufpp.verifying.document import Json, ledger_json
from rufpp_proofs.claims import CLAIMS
from rufpp_proofs.evidence import Depth, Evidence, Outcome
from rufpp_proofs.ledger import checks_of, entries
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
        _require_sound(saved, ledger["depth"])
    return ledger


def _require_sound(saved: dict[str, Json], depth: Depth) -> None:
    """Each check of that depth has reported, and all else follows from what they report."""
    found: dict[str, list[Evidence]] = {}
    for name, claim in CLAIMS.items():
        with _reading(name), within(name):
            evidence = [*map(_evidence, saved[name]["evidence"])]
            own = {
                check.name: [each for each in evidence if each.check == check.name]
                for check in checks_of([claim], depth)
            }
            if missing := [check for check, runs in own.items() if not runs]:
                raise InputError(f"it lacks the evidence of {listed(missing)}; {AGAIN}")
            found |= own
            evidence_of(saved[name]), [*refutations(saved[name])]

    for drawn in ledger_json(entries([*CLAIMS.values()], found), [*CLAIMS], depth)["claims"]:
        with _reading(name := drawn["id"]):
            for key in "status", "printed", "about", "depends_on":
                if saved[name][key] != drawn[key]:
                    raise InputError(
                        f"{name}: its {quoted(key)} is {shown(saved[name][key])}, but its evidence"
                        f" and the code give {shown(drawn[key])}; {AGAIN}"
                    )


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
