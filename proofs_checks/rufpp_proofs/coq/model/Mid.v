(** The procedures for mid flows. Beside mid/. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows.
From Rufpp Require Import model.Searches model.Palette model.Rounds model.Small.
Import ListNotations.

(** Of [first :: others], the flow that reaches furthest. Of equals, the earliest wins. *)
Definition furthest (first : flow) (others : list flow) : flow :=
  fold_left (fun best f => if sink best <? sink f then f else best) others first.

(** rCover's loop, on flows sorted by source. The chain so far ends at the vertex [reach]. *)
Fixpoint chain (fuel reach : nat) (waiting : list flow) : list flow :=
  match fuel, waiting with
  | S fuel, first :: rest =>
      let may_follow f := source f <=? Nat.max reach (source first) in
      let link := furthest first (filter may_follow rest) in
      let later := filter (fun f => negb (may_follow f)) rest in
      if reach <? sink link then link :: chain fuel (sink link) later else chain fuel reach later
  | _, _ => []
  end.

(** The odd and the even links. *)
Fixpoint alternate (links : list flow) : cover :=
  match links with
  | [] => ([], [])
  | link :: rest => let (odd, even) := alternate rest in (link :: even, odd)
  end.

(** Algorithm 2, rCover. *)
Definition rcover (flows : list flow) : cover :=
  alternate (chain (length flows) 0 (by_source flows)).

(** FlowDec's loop: take a cover away until no flow is left. *)
Fixpoint peel (fuel : nat) (flows : list flow) : list cover :=
  match fuel, flows with
  | S fuel, _ :: _ =>
      let both := rcover flows in both :: peel fuel (fold_right without flows (flows_of both))
  | _, _ => []
  end.

(** Algorithm 5, FlowDec. *)
Definition flow_dec (flows : list flow) : list cover := peel (length flows) flows.

(** The two colours of each cover in turn. Some may be empty. *)
Definition colours_of (covers : list cover) : list (list flow) :=
  flat_map (fun both => [fst both; snd both]) covers.

(** The least τ with 2^τ ≥ (1 + α)/(1 − α), for α = p/q. *)
Definition stride (p q : Z) : nat := Z.to_nat (Z.log2_up (divided_up (q + p) (q - p))).

(** Algorithm 3, ColOptimize: classes τ apart share their rounds. *)
Definition col_optimize (path : list Z) (tau : nat) (classes : nat -> list cover) :=
  merge (flow_class path) (fun j => j mod tau) (fun j => schedule_of (colours_of (classes j))).

(** Algorithm 1, ProcMids. *)
Definition proc_mids (p q : Z) (path : list Z) (flows : list flow) : list nat :=
  col_optimize path (stride p q) (fun j => flow_dec (of_class path j flows)) flows.
