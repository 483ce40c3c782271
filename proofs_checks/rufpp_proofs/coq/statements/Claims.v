(** The paper's 17 claims, as repaired. Theorems.v proves each under the same name.

    Throughout, α is p/q, r is the congestion, ω is the clique number, and [other] is any valid
    schedule, so that a bound on it is a bound on OPT. *)

Require Import Bool List ZArith QArith Permutation Sorted.
From Rufpp Require Import Algorithms.
From Rufpp Require Import statements.Problem statements.Flows statements.Rectangles.
Close Scope Q_scope.

(** The checker accepts the valid schedules, and no others. *)
Definition checker_is_right : Prop :=
  forall path flows schedule, instance path flows ->
    (check path flows schedule = true <-> valid path flows schedule).

(** Every valid schedule has at least ⌈r⌉ rounds. *)
Definition observation_4 : Prop :=
  forall path flows other, instance path flows -> valid path flows other ->
    congestion_bound path flows <= rounds other.

(** Offline, 1/4-small flows take at most ⌈16r⌉ rounds, and at most 16·OPT. *)
Definition lemma_6_offline : Prop :=
  forall path flows, instance path flows -> Forall (small 1 4 path) flows ->
    let schedule := offline_smalls path flows in
    within 16 path flows schedule /\ rounds schedule <= round_up (16 * congestion path flows).

(** Online, 1/4-small flows take at most 3⌈64r/5⌉ rounds, and at most 39·OPT. *)
Definition lemma_6_online : Prop :=
  forall path flows, instance path flows -> Forall (small 1 4 path) flows ->
    let schedule := online_smalls path flows in
    never_revises (online_smalls path) /\ within 39 path flows schedule /\
    rounds schedule <= 3 * round_up ((64 / 5) * congestion path flows).

(** rCover takes two disjoint subsets of the flows, and they have P1 and P2. *)
Definition lemma_8 : Prop :=
  forall flows, Forall (fun f => source f < sink f) flows ->
    let both := rcover flows in
    NoDup (flows_of both) /\ incl (flows_of both) flows /\ p1 both /\ p2 flows both.

(** FlowDec splits 1/4-large flows of one class into at most 2⌊16r⌋ feasible sets. *)
Definition lemma_9 : Prop :=
  forall path flows j, instance path flows -> Forall (large 1 4 path) flows ->
    Forall (fun f => flow_class path f = j) flows ->
    let colours := colours_of (flow_dec flows) in
    Permutation (concat colours) flows /\ Forall (feasible path) colours /\
    length colours <= 2 * round_down (16 * congestion path flows).

(** Let each class of α-small flows be split into at most n covers that have P1. If τ suffices,
    ColOptimize keeps every flow and every capacity, in at most 2τn rounds. *)
Definition lemma_10 : Prop :=
  forall p q tau n path flows (classes : nat -> list cover),
    (0 < p < q)%Z -> stride_suffices p q tau ->
    instance path flows -> Forall (small p q path) flows ->
    Forall (fun j => Permutation (concat (colours_of (classes j))) (of_class path j flows) /\
                     Forall p1 (classes j) /\ length (classes j) <= n)
           (map (flow_class path) flows) ->
    let schedule := col_optimize path tau classes flows in
    valid path flows schedule /\ rounds schedule <= 2 * tau * n.

(** ProcMids takes mid flows in at most 2τ⌊16r⌋ rounds. *)
Definition lemma_10_proc_mids : Prop :=
  forall p q path flows, (0 < p < q)%Z -> instance path flows -> Forall (mid p q path) flows ->
    let schedule := proc_mids p q path flows in
    valid path flows schedule /\
    rounds schedule <= 2 * stride p q * round_down (16 * congestion path flows).

(** The stride is the least τ that suffices, and it is under 2 + log₂(1/(1 − α)). *)
Definition lemma_10_stride : Prop :=
  forall p q, (0 < p < q)%Z ->
    (forall tau, stride_suffices p q tau <-> stride p q <= tau) /\
    (2 ^ Z.of_nat (stride p q) * (q - p) < 4 * q)%Z.

(** α-small flows take at most (16 + 32τ)·OPT rounds, for any τ that suffices. *)
Definition theorem_11 : Prop :=
  forall p q tau path flows,
    (0 < p < q)%Z -> (q + p <= 2 ^ Z.of_nat tau * (q - p))%Z ->
    instance path flows -> Forall (small p q path) flows ->
    within (16 + 32 * tau) path flows (alpha_small p q path flows).

(** They take at most ⌈16r⌉ + 2τ⌊16r⌋ rounds. *)
Definition theorem_11_rounds : Prop :=
  forall p q path flows, (0 < p < q)%Z -> instance path flows -> Forall (small p q path) flows ->
    let r := congestion path flows in
    rounds (alpha_small p q path flows) <= round_up (16 * r) + 2 * stride p q * round_down (16 * r).

(** Flows whose rectangles are disjoint fit in one round. *)
Definition observation_13 : Prop :=
  forall path flows, instance path flows -> disjoint (rectangles_of path flows) ->
    feasible path flows.

(** The rectangles of a feasible set of 1/k-large flows have a 2k-colouring. *)
Definition lemma_14 : Prop :=
  forall k path flows,
    instance path flows -> Forall (large 1 (Z.of_nat k) path) flows -> feasible path flows ->
    exists colours, proper (rectangles_of path flows) colours /\ rounds colours <= 2 * k.

(** In any instance, the rectangles of the 1/k-large flows have ω ≤ 2k·OPT. So ⌈ω/2k⌉ ≤ OPT. *)
Definition lemma_14_clique_form : Prop :=
  forall k path flows other, instance path flows -> valid path flows other ->
    clique_number (rectangles_of path (larges k path flows)) <= 2 * k * rounds other /\
    clique_bound k path flows <= rounds other.

(** The rectangles of any 1/k-large flows have a colouring with at most 2k·OPT colours. *)
Definition corollary_15 : Prop :=
  forall k path flows other,
    instance path flows -> Forall (large 1 (Z.of_nat k) path) flows -> valid path flows other ->
    exists colours,
      proper (rectangles_of path flows) colours /\ rounds colours <= 2 * k * rounds other.

(** Let an algorithm colour the rectangles of 1/k-large flows within β = u/v of the fewest colours.
    Then its colours are a schedule within 2kβ of OPT, and it stays online if it was. *)
Definition lemma_16 : Prop :=
  forall (colour : list rectangle -> list nat) u v k path flows,
    let run flows := colour (rectangles_of path flows) in
    instance path flows -> Forall (large 1 (Z.of_nat k) path) flows ->
    proper (rectangles_of path flows) (run flows) ->
    (forall rival, proper (rectangles_of path flows) rival ->
       v * rounds (run flows) <= u * rounds rival) ->
    valid path flows (run flows) /\
    (forall other, valid path flows other -> v * rounds (run flows) <= 2 * k * u * rounds other) /\
    (never_revises colour -> never_revises run).

(** Take two rectangles, each crossed by one or two lines, whose T agree mod 3.
    They intersect exactly if their T are equal and their widths overlap. *)
Definition lemma_18 : Prop :=
  forall lines r s, 1 <= degree lines r <= 2 -> 1 <= degree lines s <= 2 ->
    top_line lines r mod 3 = top_line lines s mod 3 ->
    intersect r s = (top_line lines r =? top_line lines s) && overlap (across r) (across s).

(** Kierstead–Trotter colours intervals online with at most 3ω − 2 colours. *)
Definition lemma_19_kierstead_trotter : Prop :=
  forall intervals, Forall non_empty intervals ->
    let colours := kierstead_trotter intervals in
    never_revises kierstead_trotter /\ colours_intervals intervals colours /\
    rounds colours <= 3 * depth intervals - 2.

(** COL2SP colours 2-line-sparse rectangles online with at most 9ω − 6 colours. *)
Definition lemma_19 : Prop :=
  forall lines rectangles, Forall has_area rectangles -> represents lines 2 rectangles ->
    let colours := col2sp lines rectangles in
    never_revises (col2sp lines) /\ proper rectangles colours /\
    rounds colours <= 9 * clique_number rectangles - 6.

(** Lev(i) is 2-line-sparse under S(i). *)
Definition lemma_20 : Prop :=
  forall lines i lev, Sorted Z.le lines ->
    Forall (fun r => 2 ^ i <= degree lines r < 2 ^ (i + 1)) lev ->
    represents (thinned lines i) 2 lev.

(** RectCol colours s-line-sparse rectangles online with at most (⌊log₂ s⌋ + 1)(9ω − 6) colours. *)
Definition lemma_21 : Prop :=
  forall lines s rectangles,
    Sorted Z.le lines -> Forall has_area rectangles -> represents lines s rectangles ->
    let colours := rect_col lines rectangles in
    never_revises (rect_col lines) /\ proper rectangles colours /\
    rounds colours <= rect_col_bound (clique_number rectangles) s.

(** The s lines ℓ_1 to ℓ_s represent the rectangles of α-large flows. So does L1, which has
    ℓ_0 too. *)
Definition lemma_22 : Prop :=
  forall p q path flows, (0 < p < q)%Z -> instance path flows -> Forall (large p q path) flows ->
    let s := last_line p q path in
    represents (map (height p q path) (seq 1 s)) s (rectangles_of path flows) /\
    represents (lines_of (geometric_lines p q path)) (s + 1) (rectangles_of path flows).

(** ProcLarges is O(min(log m, log log c_max))-competitive on 1/4-large flows. *)
Definition theorem_23 : Prop :=
  forall k path flows, spread k path -> instance path flows -> Forall (large 1 4 path) flows ->
    within (for_lines (Nat.min (length path) (3 * k + 2))) path flows (proc_larges path flows).

(** With its s lines, it takes 1/k-large flows online in at most (⌊log₂ s⌋ + 1)(9ω − 6) rounds,
    and at most 18k(⌊log₂ s⌋ + 1)·OPT. *)
Definition theorem_23_rounds : Prop :=
  forall k path flows, 2 <= k -> instance path flows -> Forall (large 1 (Z.of_nat k) path) flows ->
    let set := fewer_lines 1 (Z.of_nat k) path in
    let s := length (lines_of set) in
    let schedule := larges_under set path flows in
    never_revises (larges_under set path) /\
    within (18 * k * (Nat.log2 s + 1)) path flows schedule /\
    rounds schedule <= rect_col_bound (clique_number (rectangles_of path flows)) s.

(** SolveRUFPP is online, and O(min(log m, log log c_max))-competitive on any flows. *)
Definition theorem_24_online : Prop :=
  is_online online /\
  forall k path flows, spread k path -> instance path flows ->
    within (39 + for_lines (Nat.min (length path) (3 * k + 2))) path flows (online path flows).

(** Offline, it is an O(min(log n, log m, log log c_max))-approximation. *)
Definition theorem_24_offline : Prop :=
  forall k path flows, spread k path -> instance path flows ->
    within (16 + for_lines (Nat.min (length flows) (Nat.min (length path) (3 * k + 2))))
           path flows (offline path flows).

(** Its rounds are at most those for the small flows plus those for the large ones. *)
Definition theorem_24_rounds : Prop :=
  forall path flows, instance path flows ->
    let r := congestion path flows in
    let omega := clique_number (rectangles_of path (larges 4 path flows)) in
    let s := length (lines_of (fewer_lines 1 4 path)) in
    rounds (online path flows) <= 3 * round_up ((64 / 5) * r) + rect_col_bound omega s /\
    rounds (offline path flows)
      <= round_up (16 * r) + rect_col_bound omega (Nat.min (length flows) s).

(** The default of [rufpp solve] is valid and no longer than that, so it has the same guarantee. *)
Definition theorem_24_best : Prop :=
  forall path flows, instance path flows ->
    valid path flows (best path flows) /\ rounds (best path flows) <= rounds (offline path flows).
