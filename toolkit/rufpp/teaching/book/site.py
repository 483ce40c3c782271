"""The pages of the book. Each stands alone, so any can be handed out by itself."""

from typing import NamedTuple

from rufpp.pictures.canvas import Picture
from rufpp.teaching.book import feedback
from rufpp.teaching.book.errata import refutations
from rufpp.teaching.book.evidence import evidence_of
from rufpp.teaching.book.figures import FIGURES, worked_example
from rufpp.teaching.book.figures.examples import VALLEY
from rufpp.teaching.book.graph import graph_picture
from rufpp.teaching.book.inputs import json_file
from rufpp.teaching.book.listings import contract_of
from rufpp.teaching.book.prose import prose
from rufpp.teaching.pages import render
from rufpp.teaching.walkthrough import Walkthrough
from rufpp.verifying.document import Json
from rufpp.verifying.wording import headline
from rufpp_contracts.enforce import title
from rufpp_proofs.claims import CLAIMS
from rufpp_proofs.exercises import EXERCISES
from rufpp_proofs.exercises.judging import Exercise, Trial

PAGES = [f"{name}.html" for name in ("index", "valley", "exercises", *CLAIMS)]


class Solved(NamedTuple):
    exercise: Exercise
    picture: Picture
    loosened: str
    intact: str


def book_pages(ledger: Json) -> dict[str, str]:
    """The HTML of each of `PAGES`, from a ledger of all the claims."""
    found = {each["id"]: each for each in ledger["claims"]}
    entries = {name: found[name] for name in CLAIMS}
    shared = {
        "ledger": ledger,
        "entries": entries,
        "errata": {name: [*refutations(entry)] for name, entry in entries.items()},
        "exercises": [*EXERCISES.values()],
        "title": title,
        "prose": prose,
        "json_file": json_file,
    }
    pages = {
        "index": render(
            "book/index.html",
            page="index",
            headline=headline(ledger),
            example=worked_example(),
            graph=graph_picture(entries),
            **shared,
        ),
        "valley": Walkthrough(VALLEY).page(home=("index.html#example", "The book")),
        "exercises": render(
            "book/exercises.html",
            page="exercises",
            solved=[*map(_solved, EXERCISES.values())],
            **shared,
        ),
    }
    for name, claim in CLAIMS.items():
        pages[name] = render(
            "book/claim.html",
            page=name,
            claim=claim,
            entry=entries[name],
            used_by=[other.id for other in CLAIMS.values() if name in other.depends_on],
            figures=FIGURES[name](),
            contract=contract_of(claim),
            evidence=evidence_of(entries[name]),
            **shared,
        )
    return {f"{name}.html": html for name, html in pages.items()}


def _solved(exercise: Exercise) -> Solved:
    _, loosened, intact = exercise.judge(solution := exercise.solution)
    assert isinstance(loosened, Trial)
    return Solved(
        exercise,
        feedback.picture(exercise, loosened, solution),
        feedback.outcome(loosened, solution),
        feedback.outcome(intact, solution),
    )
