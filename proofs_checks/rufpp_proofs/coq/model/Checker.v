(** The schedule checker. Beside checker.py, but it tries every edge where Python sweeps. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows.

(** The edges that the flows overload, taken as one round. *)
Definition overloaded (path : list Z) (round : list flow) : list nat :=
  filter (fun e => capacity path e <? demand round e)%Z (seq 0 (length path)).

(** Every overloaded edge of every round, as (round, edge). *)
Definition overloads (path : list Z) (flows : list flow) (schedule : list nat) : list (nat * nat) :=
  flat_map (fun k => map (pair k) (overloaded path (members flows schedule k)))
    (nodup Nat.eq_dec schedule).
