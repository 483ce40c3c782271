(** Three lemmas are false as the paper prints them. Theorems.v proves each denial. *)

Require Import Bool List ZArith QArith.
From Rufpp Require Import Algorithms.
From Rufpp Require Import statements.Problem statements.Flows statements.Rectangles.
Close Scope Q_scope.

(** FlowDec can split the mid flows of one class into more than 8r sets, even more than ⌈8r⌉. *)
Definition lemma_9_as_printed_is_false : Prop :=
  ~ forall path flows j, instance path flows -> Forall (mid 1 2 path) flows ->
      Forall (fun f => flow_class path f = j) flows ->
      rounds (schedule_of (colours_of (flow_dec flows)) flows)
        <= round_up (8 * congestion path flows).

(** The first ⌈4r⌉ iterations of a class, which are all that ColOptimize merges, can miss a flow. *)
Definition lemma_10_as_printed_is_false : Prop :=
  ~ forall path flows f, instance path flows -> Forall (mid 1 2 path) flows -> In f flows ->
      let covers := flow_dec (of_class path (flow_class path f) flows) in
      In f (concat (colours_of (firstn (round_up (4 * congestion path flows)) covers))).

(** With c_min = 1, a mid flow can lie outside the first ⌈log₂ c_max⌉ classes. *)
Definition lemma_10_classes_as_printed_is_false : Prop :=
  ~ forall path f, instance path (f :: nil) -> c_min path = 1%Z -> mid 1 2 path f ->
      flow_class path f < Z.to_nat (Z.log2_up (c_max path)).

(** COL2SP can use more than 3ω colours. *)
Definition lemma_19_as_printed_is_false : Prop :=
  ~ forall lines rectangles, Forall has_area rectangles -> represents lines 2 rectangles ->
      rounds (col2sp lines rectangles) <= 3 * clique_number rectangles.
