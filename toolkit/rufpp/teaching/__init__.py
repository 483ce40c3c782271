"""For those who teach or study the proofs: the book, the walkthrough, and `draw`."""
