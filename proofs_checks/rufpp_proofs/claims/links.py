"""The checks that tie the shipped code to the Coq model, and the claims that rest on each."""

from rufpp_proofs.engines.comparison import Comparison, Twin
from rufpp_proofs.evidence import Check
from rufpp_proofs.model.definitions import DEFINITIONS, ON_FLOWS
from rufpp_proofs.model.procedures import ON_SCHEDULES, PROCEDURES
from rufpp_proofs.twins import structures, towers, verdicts

ON_LEVELS = "lemma-6 lemma-18 lemma-19"
TABLED = "offline_smalls", "online_smalls", "kierstead_trotter", "col2sp", "first_fit"

_TWINS = [
    ("RangeMinimum", ON_FLOWS, structures.range_minimum),
    ("Palette", ON_LEVELS, structures.palette),
    ("Profile", ON_LEVELS, structures.profile),
    ("Events", ON_LEVELS, structures.events),
    ("Layers", ON_LEVELS, structures.layers),
    ("Table", ON_LEVELS, structures.table),
    ("RoundLoads", "lemma-6", structures.round_loads),
    ("Levels", ON_LEVELS, structures.levels),
    ("overloads", ON_SCHEDULES, verdicts.checker),
    ("feasible", ON_SCHEDULES, verdicts.overloads_by_one),
    ("partitions", ON_SCHEDULES, verdicts.partition),
    ("rounds_needed", "observation-4", verdicts.certificates),
]


def _name(kind: str, subject: str) -> str:
    return f"{kind}-{subject.lower().replace('_', '-')}"


_LINKS: list[tuple[str, Check]] = [
    (
        each.claims,
        Comparison(
            _name("model", each.name), about.format(each.name), each.name, each.name in TABLED, each
        ),
    )
    for group, about in (
        (PROCEDURES, "`{}` gives the answers of the Coq model."),
        (DEFINITIONS, "`{}` agrees with the definition in Coq."),
    )
    for each in group
] + [
    (
        claims,
        Twin(
            _name("twin", subject),
            f"`{subject}` agrees with its definition.",
            subject,
            subject in ("RoundLoads", "Levels"),
            twin,
        ),
    )
    for subject, claims, twin in _TWINS
]

_LINKS += [
    (
        claims,
        Twin(
            _name("tower", subject),
            f"`{subject}` gives the evident answer on a very tall input.",
            subject,
            False,
            twin,
            tower,
        ),
    )
    for subject, claims, tower, twin in towers.TOWERS
]


def links_of(claim: str) -> list[Check]:
    return [check for claims, check in _LINKS if claim in claims.split()]
