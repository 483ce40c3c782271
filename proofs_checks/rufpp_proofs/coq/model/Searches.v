(** What Python has built in: [next], [min] and [sorted]. *)

Require Import List ZArith.
Import ListNotations.

(** The first of k, k + 1, ... that passes the test, or else k + fuel. *)
Fixpoint search (test : nat -> bool) (k fuel : nat) : nat :=
  match fuel with
  | 0 => k
  | S fuel => if test k then k else search test (S k) fuel
  end.

(** The least number that passes the test, given that [enough] does. *)
Definition least (test : nat -> bool) (enough : nat) : nat := search test 0 enough.

(** The cheapest of [first :: others]. Of equals, the earliest wins. *)
Definition cheapest {A} (cost : A -> nat) (first : A) (others : list A) : A :=
  fold_left (fun best x => if cost x <? cost best then x else best) others first.

(** Puts x before the first item that it may precede. *)
Fixpoint insert {A} (before : A -> A -> bool) (x : A) (sorted : list A) : list A :=
  match sorted with
  | [] => [x]
  | y :: rest => if before x y then x :: sorted else y :: insert before x rest
  end.

(** A stable sort, where [before] means ≤. *)
Definition sort {A} (before : A -> A -> bool) : list A -> list A := fold_right (insert before) [].

(** ⌈a/b⌉ *)
Definition divided_up (a b : Z) : Z := ((a + b - 1) / b)%Z.
