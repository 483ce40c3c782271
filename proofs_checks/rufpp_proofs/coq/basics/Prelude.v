(** What every proof uses: the standard library, the definitions, and two tactics. *)

Require Export Bool List ZArith Lia ZifyBool Permutation Sorted.
From Rufpp Require Export statements.Problem statements.Flows statements.Rectangles Algorithms.
From Rufpp Require statements.Claims.
Export ListNotations.

(** Splits on the condition of each [if] in the goal. *)
Ltac cases := repeat match goal with |- context [if ?b then _ else _] => destruct b eqn:? end.

(** Settles a goal on the ends of intervals and flows, by arithmetic. *)
Ltac by_ends :=
  unfold contains, intersect, has_area, covers, overlap, non_empty, uses, lower, upper in *;
  cbn [fst snd] in *; lia.

(** To prove two things, the first may be used for the second. *)
Lemma and_then (P Q : Prop) : P -> (P -> Q) -> P /\ Q.
Proof. auto. Qed.

(** A sum of equal numbers is a product. *)
Lemma list_sum_const {A} n (items : list A) : list_sum (map (fun _ => n) items) = length items * n.
Proof. induction items; cbn; auto. Qed.

(** Two filters in a row are one filter. *)
Lemma filter_filter {A} (s t : A -> bool) items :
  filter s (filter t items) = filter (fun x => t x && s x) items.
Proof. induction items as [|x ? IH]; cbn; [easy|]. destruct (t x); cbn; now rewrite IH. Qed.

(** A filter can be moved inside a map. *)
Lemma filter_map {A B} (test : B -> bool) (g : A -> B) items :
  filter test (map g items) = map g (filter (fun x => test (g x)) items).
Proof. induction items as [|x ? IH]; cbn; cases; cbn; congruence. Qed.

(** A filter that every item fails leaves nothing. *)
Lemma filter_none {A} (test : A -> bool) items :
  (forall x, In x items -> test x = false) -> filter test items = [].
Proof. induction items as [|x ? IH]; cbn; intros H; [|rewrite H]; auto. Qed.

(** A filter that every item passes changes nothing. *)
Lemma filter_all {A} (test : A -> bool) items :
  (forall x, In x items -> test x = true) -> filter test items = items.
Proof. induction items as [|x ? IH]; cbn; intros H; [|rewrite H, IH]; auto. Qed.

(** Filtering respects reordering. *)
Lemma filter_perm {A} (test : A -> bool) items others :
  Permutation items others -> Permutation (filter test items) (filter test others).
Proof. induction 1; cbn; cases; eauto using Permutation. Qed.

(** If not all items pass a test, one fails it. *)
Lemma forallb_fails {A} (test : A -> bool) items :
  forallb test items = false -> exists x, In x items /\ test x = false.
Proof.
  induction items as [|x ? IH]; cbn; [easy|]. intros [|(y & ? & ?)%IH]%andb_false_iff; eauto.
Qed.

(** The two halves of a pairing of equally long lists. *)
Lemma combine_halves {A B} (xs : list A) (ys : list B) :
  length ys = length xs -> map fst (combine xs ys) = xs /\ map snd (combine xs ys) = ys.
Proof.
  revert ys. induction xs as [|x xs IH]; intros [|y ys] H; try easy.
  destruct (IH ys); cbn in *; [lia | split; congruence].
Qed.

(** Pairing two maps of one list. *)
Lemma combine_maps {A B C} (g : A -> B) (h : A -> C) items :
  combine (map g items) (map h items) = map (fun x => (g x, h x)) items.
Proof. induction items; cbn; congruence. Qed.

(** The items that a list ends with do not matter to its start. *)
Lemma firstn_prefix {A} (items later : list A) n :
  n = length items -> firstn n (items ++ later) = items.
Proof. intros ->. induction items; cbn; congruence. Qed.

(** No member of a list exceeds its maximum. *)
Lemma le_list_max n numbers : In n numbers -> n <= list_max numbers.
Proof. apply (proj1 (Forall_forall (fun n => n <= _) _)), list_max_le, le_n. Qed.
