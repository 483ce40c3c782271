"""Lemma 6: the two cited algorithms for 1/4-small flows."""
