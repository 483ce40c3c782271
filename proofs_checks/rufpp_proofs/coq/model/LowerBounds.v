(** The two reasons why no schedule can be shorter. Beside lower_bounds.py. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows statements.Rectangles.
From Rufpp Require Import model.Searches model.Small.

(** ⌈r⌉ *)
Definition congestion_bound (path : list Z) (flows : list flow) : nat :=
  round_up (congestion path flows).

(** The flows that are 1/k-large. *)
Definition larges (k : nat) (path : list Z) (flows : list flow) : list flow :=
  filter (fun f => negb (is_small 1 (Z.of_nat k) path f)) flows.

(** ⌈ω/2k⌉, for the rectangles of those flows. *)
Definition clique_bound (k : nat) (path : list Z) (flows : list flow) : nat :=
  let omega := clique_number (rectangles_of path (larges k path flows)) in
  Z.to_nat (divided_up (Z.of_nat omega) (Z.of_nat (2 * k))).
