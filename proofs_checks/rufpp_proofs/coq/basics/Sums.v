(** Sums and counts over lists. *)

From Rufpp Require Export basics.Prelude.
Local Open Scope Z_scope.

Section Sums.
Context {A : Type}.
Implicit Types (v w : A -> Z) (s t : A -> bool) (items : list A).

(** The empty sum is 0. *)
Lemma total_nil w : total w [] = 0.
Proof. reflexivity. Qed.

(** A sum is its first term plus the rest. *)
Lemma total_cons w x items : total w (x :: items) = w x + total w items.
Proof. reflexivity. Qed.

(** A sum can be cut in two. *)
Lemma total_app w items others : total w (items ++ others) = total w items + total w others.
Proof. unfold total. induction items; cbn; lia. Qed.

(** The order of the terms does not matter. *)
Lemma total_perm w items others : Permutation items others -> total w items = total w others.
Proof. unfold total. induction 1; cbn; lia. Qed.

(** Items that fail a filter count as 0. *)
Lemma total_filter w t items :
  total w (filter t items) = total (fun x => if t x then w x else 0) items.
Proof. unfold total. induction items; cbn; cases; cbn; lia. Qed.

(** Greater terms give a greater sum. *)
Lemma total_le v w items : (forall x, In x items -> v x <= w x) -> total v items <= total w items.
Proof.
  induction items as [|x ? IH]; intros H; [easy|]. rewrite !total_cons.
  apply Z.add_le_mono; auto with datatypes.
Qed.

(** Equal terms give an equal sum. *)
Lemma total_ext v w items : (forall x, In x items -> v x = w x) -> total v items = total w items.
Proof. intros H. unfold total. f_equal. now apply map_ext_in. Qed.

(** Two sums over one list add term by term. *)
Lemma total_add v w items : total v items + total w items = total (fun x => v x + w x) items.
Proof. unfold total. induction items; cbn; lia. Qed.

(** A factor moves into a sum. *)
Lemma total_scale k w items : k * total w items = total (fun x => k * w x) items.
Proof. unfold total. induction items; cbn [map fold_right]; lia. Qed.

(** A sum of equal terms is a product. *)
Lemma total_const k items : total (fun _ => k) items = Z.of_nat (length items) * k.
Proof. unfold total. induction items; cbn [map fold_right length]; lia. Qed.

(** A sum of terms that are not negative is not negative. *)
Lemma total_nonneg w items : (forall x, In x items -> 0 <= w x) -> 0 <= total w items.
Proof. intros H%total_le. rewrite total_const in H. lia. Qed.

(** Such a sum is at least each of its terms. *)
Lemma term_le_total w x items :
  (forall y, In y items -> 0 <= w y) -> In x items -> w x <= total w items.
Proof.
  intros H (before & after & ->)%in_split. rewrite total_app, total_cons.
  enough (0 <= total w before /\ 0 <= total w after) by lia.
  split; apply total_nonneg; auto with datatypes.
Qed.

(** A count is a sum of ones. *)
Lemma count_total t items : Z.of_nat (count t items) = total (fun _ => 1) (filter t items).
Proof. rewrite total_const. unfold count. lia. Qed.

(** A count is its first item's plus the rest. *)
Lemma count_cons t x items : count t (x :: items) = ((if t x then 1 else 0) + count t items)%nat.
Proof. unfold count. cbn. now cases. Qed.

(** A count can be cut in two. *)
Lemma count_app t items others : count t (items ++ others) = (count t items + count t others)%nat.
Proof. unfold count. now rewrite filter_app, app_length. Qed.

(** The order does not matter to a count. *)
Lemma count_perm t items others : Permutation items others -> count t items = count t others.
Proof. intros. now apply Permutation_length, filter_perm. Qed.

(** A weaker test counts at least as many. *)
Lemma count_le s t items :
  (forall x, In x items -> s x = true -> t x = true) -> (count s items <= count t items)%nat.
Proof.
  intros H. apply Nat2Z.inj_le. rewrite !count_total, !total_filter. apply total_le.
  intros x Hx. specialize (H x Hx). cases; lia.
Qed.

(** No count exceeds the length. *)
Lemma count_le_length t items : (count t items <= length items)%nat.
Proof. induction items; [easy|]. rewrite count_cons. cbn [length]. cases; lia. Qed.

(** If an item fails the test, the count is less than the length. *)
Lemma count_lt_length t x items : In x items -> t x = false -> (count t items < length items)%nat.
Proof.
  intros (before & after & ->)%in_split H. rewrite count_app, count_cons, H, app_length.
  pose proof (count_le_length t before). pose proof (count_le_length t after). cbn. lia.
Qed.

(** A count is positive exactly if some item passes. *)
Lemma count_positive t items : (0 < count t items)%nat <-> exists x, In x items /\ t x = true.
Proof.
  unfold count. setoid_rewrite <- filter_In. destruct (filter t items) as [|x ?]; cbn.
  - split; [lia | now intros []].
  - split; [eauto | lia].
Qed.

(** Filtering first does not raise a count. *)
Lemma count_filter_le s t items : (count s (filter t items) <= count s items)%nat.
Proof. unfold count. rewrite filter_filter. apply count_le. lia. Qed.
End Sums.

(** A sum over a map. *)
Lemma total_map {A B} w (g : A -> B) items : total w (map g items) = total (fun x => w (g x)) items.
Proof. unfold total. now rewrite map_map. Qed.

(** A count over a map. *)
Lemma count_map {A B} t (g : A -> B) items : count t (map g items) = count (fun x => t (g x)) items.
Proof. unfold count. now rewrite filter_map, map_length. Qed.

(** Reduces an inequality between sums over one list to one between their terms. *)
Ltac termwise :=
  unfold demand, over, held; rewrite ?filter_filter, ?total_filter, ?total_scale, ?total_add;
  apply total_le.
