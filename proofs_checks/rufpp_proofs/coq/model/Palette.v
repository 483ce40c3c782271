(** How online procedures are built and joined. Beside structures/palette.py. *)

Require Import Bool List Arith.
From Rufpp Require Import statements.Flows.
Import ListNotations.

(** A rule answers one item, given the earlier items with their answers. This plays it on a list. *)
Definition history {A} (rule : list (A * nat) -> A -> nat) (items : list A) : list (A * nat) :=
  fold_left (fun earlier x => earlier ++ [(x, rule earlier x)]) items [].
Definition play {A} (rule : list (A * nat) -> A -> nat) (items : list A) : list nat :=
  map snd (history rule items).

(** A label names a palette, and a colour in it. *)
Definition label : Type := nat * nat.
Definition same (a b : label) : bool := (fst a =? fst b) && (snd a =? snd b).

(** The place of a label in a list. *)
Fixpoint index_of (a : label) (labels : list label) : nat :=
  match labels with
  | [] => 0
  | b :: rest => if same a b then 0 else S (index_of a rest)
  end.

(** Each label once, in order of first use. *)
Definition first_uses (labels : list label) : list label :=
  fold_left (fun seen a => if existsb (same a) seen then seen else seen ++ [a]) labels [].

(** Numbers the labels 0, 1, 2, ... in order of first use. *)
Definition palette (labels : list label) : list nat :=
  let used := first_uses labels in map (fun a => index_of a used) labels.

(** Gives each key in turn the next of the answers for that key. *)
Fixpoint deal (keys : list nat) (answers : nat -> list nat) : list nat :=
  match keys with
  | [] => []
  | k :: later =>
      let mine := answers k in
      hd 0 mine :: deal later (fun j => if j =? k then tl mine else answers j)
  end.

(** Colours the items of each key k by [run k], on the palette [name k]. *)
Definition merge {A} (key : A -> nat) (name : nat -> nat) (run : nat -> list A -> list nat)
    (items : list A) : list nat :=
  let keys := map key items in
  palette (combine (map name keys) (deal keys (fun k => run k (members items keys k)))).

(** The same, with a palette for each key. *)
Definition apart {A} (key : A -> nat) := merge key (fun k => k).

(** Colours the items that pass the test in one way, and the others in another. *)
Definition either {A} (test : A -> bool) (yes no : list A -> list nat) : list A -> list nat :=
  apart (fun x => if test x then 0 else 1) (fun k => if k =? 0 then yes else no).
