(** Online colouring of intervals and rectangles. Beside large/. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Flows statements.Rectangles.
From Rufpp Require Import model.Searches model.Palette model.Levels.
Import ListNotations.

(** First-fit: the least shade that no earlier overlapping interval has. *)
Definition least_shade (earlier : list (interval * nat)) (i : interval) : nat :=
  let taken := map snd (filter (fun old => overlap (fst old) i) earlier) in
  least (fun shade => negb (existsb (Nat.eqb shade) taken)) (length taken).

(** Kierstead and Trotter's levels: every weight is 1, and so is the step. *)
Definition unit_levels (intervals : list interval) : list nat :=
  levels 1 (map (fun i => (i, 1%Z)) intervals).

(** Kierstead–Trotter: first-fit on each level, with a palette for each level. *)
Definition kierstead_trotter (intervals : list interval) : list nat :=
  apart snd (fun _ peers => play least_shade (map fst peers))
    (combine intervals (unit_levels intervals)).

(** Algorithm 6, COL2SP: Kierstead–Trotter on each line, with a palette for each residue. *)
Definition col2sp (lines : list Z) : list rectangle -> list nat :=
  merge (top_line lines) (fun t => t mod 3)
    (fun _ on_line => kierstead_trotter (map across on_line)).

(** The i with 2^i ≤ Deg(R) < 2^(i+1). *)
Definition level_of (lines : list Z) (r : rectangle) : nat := Nat.log2 (degree lines r).

(** Passes over [skip] lines, and then keeps one line in every [gap]. *)
Fixpoint every (gap skip : nat) (lines : list Z) : list Z :=
  match lines, skip with
  | [], _ => []
  | y :: above, 0 => y :: every gap (gap - 1) above
  | _ :: above, S skip => every gap skip above
  end.

(** S(i): every 2^i-th line, from the lowest. *)
Definition thinned (lines : list Z) (i : nat) : list Z := every (2 ^ i) 0 lines.

(** Algorithm 4, RectCol: COL2SP on each level under S(i), with a palette for each level. *)
Definition rect_col (lines : list Z) : list rectangle -> list nat :=
  apart (level_of lines) (fun i => col2sp (thinned lines i)).
