"""The ledger as JSON. The terminal and the book both read this form."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from rufpp.core.numbers import to_json
from rufpp.formats.case_json import FLOW_MEMBERS, case_json, drawing_json, members
from rufpp_contracts.flows import Flow
from rufpp_contracts.intervals import Interval
from rufpp_proofs.cases import Case, Drawing
from rufpp_proofs.claims import CHECKS
from rufpp_proofs.evidence import Depth, Evidence
from rufpp_proofs.ledger import Entry
from rufpp_proofs.shards import fingerprint

Json = dict[str, Any]
TOOLS = "rufpp", "z3-solver", "cvc5", "crosshair-tool", "hypothesis"
# The errata's ids in release 0.1.0, which programs still read as `finding`.
LETTERS = {
    "lemma-9": "B",
    "lemma-10-iterations": "C",
    "lemma-10-classes": "D",
    "lemma-19": "F",
    "lemma-21": "G",
    "lemma-22": "H",
    "lemma-6": "I",
}


def ledger_json(entries: Mapping[str, Entry], ids: Sequence[str], depth: Depth) -> Json:
    """`claims` are those asked for; `beneath` are the others that they depend on."""
    versions = {}
    for tool in TOOLS:
        with suppress(PackageNotFoundError):
            versions[tool] = version(tool)
    return {
        "format": "rufpp-ledger/1",
        "depth": depth,
        "code": fingerprint(),
        "versions": versions,
        "claims": [_claim(entries[each]) for each in ids],
        "beneath": [_claim(entry) for each, entry in entries.items() if each not in ids],
    }


def _claim(entry: Entry) -> Json:
    claim, refutation = entry.claim, entry.refutation
    return {
        "id": claim.id,
        "about": claim.about,
        "printed": entry.printed,
        **({"counterexample": input_json(refutation.counterexample)} if refutation else {}),
        "status": str(entry.status),
        "statement": claim.printed,
        "repaired": claim.repaired,
        "cited": claim.cited,
        "depends_on": list(claim.depends_on),
        "prose": list(claim.prose),
        "errata": [
            {
                "id": erratum.id,
                "finding": LETTERS.get(erratum.id, erratum.id),
                "printed": erratum.about,
                "cause": erratum.cause,
                "refutes_claim": erratum.refutes_claim,
                "stored": each.engine == "replay",
                "counterexample": input_json(each.counterexample),
                "detail": each.detail,
            }
            for erratum, each in entry.errata
        ],
        "evidence": [
            {"kind": type(CHECKS[each.check]).__name__.lower()} | evidence_json(each)
            for each in entry.evidence
        ],
    }


def evidence_json(evidence: Evidence) -> Json:
    always = {"check", "engine", "outcome", "scope", "about"}
    parts = vars(evidence) | {
        "outcome": str(evidence.outcome),
        "ratios": [
            {"name": name, "worst": to_json(worst), "proved": to_json(proved)}
            for name, worst, proved in evidence.ratios
        ],
        "example": input_json(evidence.example),
        "counterexample": input_json(evidence.counterexample),
    }
    return {name: value for name, value in parts.items() if value or name in always}


def input_json(given: object) -> Json | None:
    """An instance, rectangles under lines, bare flows or intervals, or a solver's `values`."""
    match given:
        case None:
            return None
        case Case():
            return case_json(given)
        case Drawing():
            return drawing_json(given)
        case list([Flow(), *_]):
            return {"flows": [members(FLOW_MEMBERS, flow[:3]) for flow in given]}
        case list():
            return {"intervals": [members(Interval._fields, interval) for interval in given]}
    return {"values": str(given)}
