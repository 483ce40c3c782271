"""The steps that Kierstead–Trotter and the online algorithm for small flows have in common.

An interval on level k was refused by level k − 1 at some point of it: its *witness point*. There
the lower levels are nearly full, and they only ever get fuller.
"""

import z3

from rufpp_contracts.levels import admits
from rufpp_proofs.engines.obligations import Step, lift, obligation


@obligation
def a_level_is_light_at_a_witness_point() -> Step:
    """At an interval's witness point, its level never holds a step plus that interval's weight."""
    k, step, weight = z3.Reals("k step weight")
    lower_then, lower_now, peers, newest = z3.Reals("lower_then lower_now peers newest")
    return Step(
        [
            z3.Not(lift(admits, k - 1, lower_then, weight, step)),
            lower_now >= lower_then,
            lift(admits, k, lower_now + peers, newest, step),
        ],
        peers + newest < step + weight,
    )


@obligation
def level_zero_refuses_everything() -> Step:
    """A witness point is where the level below refused. On level 1, any point will do."""
    weight, step = z3.Reals("weight step")
    return Step([weight > 0], z3.Not(lift(admits, 0, 0, weight, step)))
