"""Exercises: a claim loses one hypothesis, and the student finds an input that breaks it."""

from rufpp_proofs.exercises import colouring, scheduling

EXERCISES = {each.id: each for each in (*scheduling.EXERCISES, *colouring.EXERCISES)}
