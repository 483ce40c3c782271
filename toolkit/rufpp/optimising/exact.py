"""The exact search: Z3 decides whether the lower bound can be met."""

import time

import z3

from rufpp.optimising.edges import Edges
from rufpp.optimising.interval import Interval, Method, OutOfTime


def exact_search(known: Interval, edges: Edges) -> Method:
    while True:
        rounds, context = known.lower, z3.Context()
        solver = z3.Solver(ctx=context)
        x = {
            f.number: [z3.Bool(f"x{f.number}_{r}", context) for r in range(rounds)]
            for f in edges.flows
        }
        for i, flow in enumerate(edges.flows):
            solver.add(z3.Or(x[flow.number][: i + 1]))
        for edge, capacity in enumerate(edges.capacities):
            flows = edges.crossing(edge)
            for r in range(rounds):
                known.check_time()
                solver.add(z3.Sum([z3.If(x[f.number][r], f.size, 0) for f in flows]) <= capacity)
        solver.set(timeout=int(1 + 1000 * max(0, min(1e6, known.deadline - time.monotonic()))))
        verdict = solver.check()
        if verdict == z3.unknown:
            raise OutOfTime
        if verdict == z3.unsat:
            known.solver_bound = rounds + 1
        else:
            model = solver.model()
            found = {n: [z3.is_true(model[v]) for v in row].index(True) for n, row in x.items()}
            known.offer(dict.fromkeys(known.packing.round_of, 0) | found)
        yield 1
