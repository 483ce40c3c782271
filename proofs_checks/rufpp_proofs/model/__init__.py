"""The link from the shipped Python to the Coq model: questions, and the answers of both.

The link is tested, not proved. `python -m rufpp_proofs.model` records the model's answers.
"""
