"""For each bound, the input that its proof shows to be worst. docs/tightness.md has the figures."""

from rufpp_proofs.tight.checks import TIGHT

__all__ = ["TIGHT"]
