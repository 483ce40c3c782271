(** The least level with room. Beside structures/levels.py, but by the definition. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Flows statements.Rectangles model.Searches model.Palette.

(** An interval with a weight, and one that has come to rest on a level. *)
Definition weighted : Type := interval * Z.
Definition placed : Type := weighted * nat.
Definition span (x : placed) : interval := fst (fst x).
Definition weight (x : placed) : Z := snd (fst x).
Definition level (x : placed) : nat := snd x.

(** What the levels up to k hold at a point. *)
Definition held (earlier : list placed) (k : nat) (point : Z) : Z :=
  total weight (filter (fun x => (level x <=? k) && covers point (span x)) earlier).

(** The least k such that, all along the interval, the levels up to k can take it within k steps.
    Loads are highest at upper ends, so no other point is tried. *)
Definition least_level (step : Z) (earlier : list placed) (new : weighted) : nat :=
  let (i, w) := new in
  let met := filter (fun x => overlap (span x) i) earlier in
  let points := upper i :: nodup Z.eq_dec (map (fun x => Z.min (upper (span x)) (upper i)) met) in
  let admits k := forallb (fun point => held met k point + w <=? Z.of_nat k * step)%Z points in
  least admits (Z.to_nat (divided_up (total weight met + w) step)).

(** The level of each interval, online. *)
Definition levels (step : Z) : list weighted -> list nat := play (least_level step).
