"""What a student is told about an answer."""

from rufpp.pictures.canvas import Picture
from rufpp.teaching.book.sketches import in_words, sketch
from rufpp_contracts.enforce import Witness, title
from rufpp_proofs.cases import Case, Drawing
from rufpp_proofs.exercises.judging import Exercise, Mark, Trial

VERDICTS = {
    Mark.SOLVED: "Solved: your answer breaks the loosened {}.",
    Mark.OUTSIDE: "Not yet: your answer must still meet the other hypotheses of {}.",
    Mark.PROTECTED: "Not yet: your answer meets every hypothesis of {}, so it cannot break it. Use"
    " the freedom that the exercise gives.",
    Mark.HOLDS: "Not yet: the loosened {} holds on your answer.",
}


def outcome(result: Trial | Witness, answer: Case | Drawing) -> str:
    """What one version of the claim makes of the answer."""
    if isinstance(result, Witness):
        return f"It does not apply, since {in_words(result, answer)}."
    seen = f"Here {result.seen}."
    if result.conclusion is True:
        return f"It holds. {seen}"
    return f"It fails: {in_words(result.conclusion, answer, result.drawing)}. {seen}"


def picture(exercise: Exercise, trial: Trial, answer: Case | Drawing) -> Picture:
    fate = "holds" if trial.conclusion is True else "fails"
    return sketch(f"The loosened {title(exercise.claim)} {fate}", answer, trial)
