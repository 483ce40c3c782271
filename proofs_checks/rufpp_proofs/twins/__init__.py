"""Each fast structure and fast path beside its twin: the same thing, done by its definition.

A twin takes an instance, and lets the flows drive both.
"""
