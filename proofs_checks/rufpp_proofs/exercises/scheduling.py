"""Exercises on small and mid flows."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from rufpp_contracts.bounds import FLOW_DEC, within
from rufpp_contracts.covers import Cover, by_source, p1, p2, rounds_of
from rufpp_contracts.enforce import Witness
from rufpp_contracts.flows import QUARTER, Flow, Path, Round, congestion
from rufpp_contracts.hypotheses import all_large, all_mid, all_small, in_one_class, routable
from rufpp_contracts.schedules import feasible
from rufpp_proofs.cases import Case
from rufpp_proofs.exercises.judging import Exercise, Trial
from rufpp_reference.mid.col_optimize import col_optimize, stride
from rufpp_reference.mid.flow_dec import flow_dec
from rufpp_reference.mid.proc_mids import proc_mids
from rufpp_reference.mid.rcover import extends, rcover
from rufpp_reference.small.offline import offline_smalls

HALF = Fraction(1, 2)


def rounds_fit(path: Path, rounds: Sequence[Round]) -> Trial:
    fullest = max((congestion(path, members).ratio for members in rounds), default=0)
    seen = f"the greatest load in any round is {100 * fullest // 1}% of its edge's capacity"
    return Trial(feasible(path, rounds), seen, rounds)


def _offline_rule(alpha: Fraction, case: Case) -> Trial | Witness:
    path, flows = case.path, case.numbered
    if (unmet := routable(path, flows) and all_small(path, flows, alpha)) is not True:
        return unmet
    return rounds_fit(path, offline_smalls(path, flows))


def _hasty_cover(flows: Sequence[Flow]) -> Cover:
    chain: list[Flow] = []
    for flow in sorted(flows, key=by_source):
        if not chain or extends(flow, chain[-1].sink):
            chain.append(flow)
    return Cover(odd=chain[0::2], even=chain[1::2])


def _chain(cover_of: Callable[[Sequence[Flow]], Cover], case: Case) -> Trial | Witness:
    if (unmet := routable(case.path, flows := case.numbered)) is not True:
        return unmet
    cover = cover_of(flows)
    seen = f"the chain has length {len(cover.flows)}"
    return Trial(p1(cover) and p2(flows, cover), seen, rounds_of([cover]))


def _flow_dec(case: Case, *, one_class: bool) -> Trial | Witness:
    path, flows = case.path, case.numbered
    if (unmet := routable(path, flows) and all_large(path, flows)) is not True:
        return unmet
    if one_class and (unmet := in_one_class(path, flows)) is not True:
        return unmet
    rounds = rounds_of(flow_dec(path, flows))
    bound = FLOW_DEC.rounds(congestion(path, flows).ratio)
    seen = f"rounds = {len(rounds)}, and {FLOW_DEC} = {bound}"
    return Trial(within(FLOW_DEC, path, flows, len(rounds)), seen, rounds)


def _merging(tau: int, case: Case) -> Trial | Witness:
    path, flows = case.path, case.numbered
    if (unmet := routable(path, flows) and all_mid(path, flows, HALF)) is not True:
        return unmet
    merged = col_optimize(path, proc_mids(path, flows, HALF).classes, HALF, tau)
    return rounds_fit(path, list(merged.values()))


EXERCISES = [
    Exercise(
        id="half-small",
        claim="lemma-6",
        title="Small flows that are not so small",
        statement="On $1/4$-small flows, each round that the offline rule makes is feasible.",
        task="The offline rule takes flows by source, and puts each into the first round that"
        " fills at most $1/16$ of its leftmost critical edge. Give it flows that are $1/2$-small"
        " rather than $1/4$-small. Find an instance on which it overloads an edge.",
        hint="The rule tests one edge only. Let each flow end further right than the last, on an"
        " edge of a lower class that no earlier flow reaches.",
        moral="Each flow finds its critical edge empty, so all join one round, and they meet on"
        " the first edge. There a half, nearly a half and nearly a quarter are too much.",
        intact=partial(_offline_rule, QUARTER),
        loosened=partial(_offline_rule, HALF),
        start=Case([32, 16], [(0, 1, 16), (0, 2, 8)]),
        solution=Case([32, 30, 14, 8], [(0, 1, 16), (0, 2, 15), (0, 3, 7)]),
    ),
    Exercise(
        id="hasty-chain",
        claim="lemma-8",
        title="A chain that does not reach furthest",
        statement="(P1) Within each of the two sets that rCover returns, no two flows"
        " share an edge.",
        task="rCover always steps to the flow that reaches furthest. Instead, go through the flows"
        " by source and take each one that extends the chain at all. The links still alternate"
        " between the two sets. Find an instance on which P1 fails. Sizes play no part.",
        hint="The first and the third link are in the same set.",
        moral="All three flows extend the chain, and the third still overlaps the first. rCover"
        " would have stepped from the first straight to the third.",
        intact=partial(_chain, rcover),
        loosened=partial(_chain, _hasty_cover),
        start=Case(5 * [2], [(0, 2, 1), (1, 4, 1), (3, 5, 1)]),
        solution=Case(5 * [2], [(0, 3, 1), (1, 4, 1), (2, 5, 1)]),
    ),
    Exercise(
        id="many-classes",
        claim="lemma-9",
        title="FlowDec on many classes at once",
        statement="FlowDec splits $1/4$-large flows of one class into at most $2⌊16r⌋$ rounds.",
        task="Give FlowDec $1/4$-large flows of any classes, rather than of one. Find an instance"
        " on which it uses more than $2⌊16r⌋$ rounds.",
        hint="Pile many flows on one edge while $r$ stays under $5/16$. On a steep staircase, a"
        " flow is next to nothing on the steps above its own.",
        moral="All the flows share the last edge, so each iteration takes only one. Yet on any"
        " step, those from the steps below add little to the congestion. Depth is tied to"
        " congestion only when the sizes are alike, and that is what classes are for.",
        intact=partial(_flow_dec, one_class=True),
        loosened=partial(_flow_dec, one_class=False),
        start=Case([10, 100], [(0, 2, 3), (1, 2, 30)]),
        solution=Case([100 * 10**i for i in range(9)], [(i, 9, 26 * 10**i) for i in range(9)]),
    ),
    Exercise(
        id="smaller-tau",
        claim="lemma-10",
        title="A smaller τ",
        statement="If $2^{τ} ≥ (1 + α)/(1 − α)$, merging the rounds of classes that are"
        " $τ$ apart leaves them feasible.",
        task=f"For $α = 1/2$ the lemma asks for $τ = {stride(HALF)}$. Take $τ = 1$, so that"
        " ColOptimize merges all the classes. Find mid flows, each of more than $1/4$ and at most"
        " $1/2$ of its bottleneck, for which a merged round overloads an edge.",
        hint="Two classes are not enough, since two halves fit. Put the lower bottlenecks near the"
        " top of their classes, which are counted from the least capacity.",
        moral="The top class takes half of the last edge. The classes below should fit in the other"
        " half, but with $τ = 1$ their series only halves from term to term, and its first term is"
        " nearly that half already.",
        intact=partial(_merging, stride(HALF)),
        loosened=partial(_merging, 1),
        start=Case([8, 16, 32], [(0, 3, 4), (1, 3, 8), (2, 3, 16)]),
        solution=Case([8, 14, 30, 32], [(1, 4, 7), (2, 4, 15), (3, 4, 16)]),
    ),
]
