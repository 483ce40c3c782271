"""One numbered statement of the paper, with all that speaks for or against it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rufpp_proofs.evidence import Check


@dataclass(frozen=True, kw_only=True, eq=False)
class Claim:
    """In the texts, mathematics stands between dollar signs, with `^{}` and `_{}` for scripts."""

    id: str
    about: str
    printed: str  # what the paper states, in our words
    repaired: str | None = None  # what the reference relies on, where that differs
    prose: Sequence[str]  # the steps between the obligations, which no solver checks
    cited: str | None = None  # what is taken from elsewhere, which caps the status
    depends_on: Sequence[str] = ()
    code: Sequence[Callable[..., object]]  # what carries the claim's contracts
    checks: Sequence[Check]
