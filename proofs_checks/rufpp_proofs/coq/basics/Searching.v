(** What [least], [cheapest], [sort] and [divided_up] return. *)

From Rufpp Require Export basics.Prelude.

(** A search stops at the first number that passes, or when its fuel is spent. *)
Lemma search_spec test fuel : forall k, let n := search test k fuel in
  k <= n <= k + fuel /\ (n < k + fuel -> test n = true) /\ forall j, k <= j < n -> test j = false.
Proof.
  induction fuel as [|fuel IH]; intros k; cbn; [|destruct (test k) eqn:E]; try (intuition lia).
  destruct (IH (S k)) as (? & Hfound & Hbefore). repeat split; try lia.
  intros j ?. destruct (Nat.eq_dec j k); [congruence | apply Hbefore; lia].
Qed.

(** If some number within its reach passes, a search finds one that passes, and no later one. *)
Lemma search_finds test k fuel j : k <= j <= k + fuel -> test j = true ->
  test (search test k fuel) = true /\ search test k fuel <= j.
Proof.
  intros Hj Hpass. destruct (search_spec test fuel k) as (? & Hfound & Hbefore).
  assert (search test k fuel <= j) by (specialize (Hbefore j); lia).
  destruct (Nat.eq_dec (search test k fuel) j) as [->|]; split; auto. lia.
Qed.

(** The numbers before the least all fail. *)
Lemma before_least test enough j : j < least test enough -> test j = false.
Proof. intros. apply (search_spec test enough 0). unfold least in *. lia. Qed.

(** Of n + 1 numbers, one is not among n taken ones. *)
Lemma least_free taken :
  let n := least (fun c => negb (existsb (Nat.eqb c) taken)) (length taken) in
  n <= length taken /\ ~ In n taken.
Proof.
  set (free c := negb (existsb (Nat.eqb c) taken)). intros n.
  assert (Hfree : forall c, free c = false <-> In c taken).
  { intros c. unfold free. rewrite negb_false_iff, existsb_exists. setoid_rewrite Nat.eqb_eq.
    split; [now intros (? & ? & ->) | eauto]. }
  destruct (search_spec free (length taken) 0) as (? & Hfound & Hbefore).
  change (search _ _ _) with n in *. split; [lia|]. intros Hn.
  enough (n < length taken) by (apply Hfree in Hn; lia).
  unfold lt. rewrite <- (seq_length (S n) 0). apply NoDup_incl_length; [apply seq_NoDup|].
  intros c ?%in_seq. destruct (Nat.eq_dec c n) as [->|]; [easy | apply Hfree, Hbefore; lia].
Qed.

(** Unless no item passes a test, one of those that pass has the least key. *)
Lemma least_passing {A} (key : A -> Z) (test : A -> bool) items :
  (forall x, In x items -> test x = false) \/
  exists x, In x items /\ test x = true /\ forall y, In y items -> test y = true ->
  (key x <= key y)%Z.
Proof.
  induction items as [|y items IH]; [now left|]. destruct (test y) eqn:Hy.
  - right. destruct IH as [Hnone|(x & ? & ? & Hleast)].
    + exists y. repeat split; auto with datatypes. intros z [<-|?%Hnone]; lia.
    + destruct (Z_le_gt_dec (key x) (key y)); [exists x | exists y].
      all: repeat split; auto with datatypes; intros z [<-|Hz]; [|specialize (Hleast z Hz)]; lia.
  - destruct IH as [?|(x & ? & ? & ?)]; [left | right; exists x; repeat split; auto with datatypes].
    all: intros z [<-|]; auto; lia.
Qed.

(** The cheapest is one of the candidates, and none costs less. *)
Lemma cheapest_spec {A} (cost : A -> nat) others : forall first,
  In (cheapest cost first others) (first :: others) /\
  forall x, In x (first :: others) -> cost (cheapest cost first others) <= cost x.
Proof.
  unfold cheapest. induction others as [|y others IH]; intros first; cbn [fold_left].
  - split; [now left | now intros x [<-|[]]].
  - destruct (IH (if cost y <? cost first then y else first)) as [Hin Hleast].
    pose proof (Hleast _ (in_eq _ _)). destruct (cost y <? cost first) eqn:?.
    all: split; [cbn in *; tauto | intros x [<-|[<-|?]]; auto with datatypes; lia].
Qed.

(** Inserting adds the item and keeps the rest. *)
Lemma insert_perm {A} before (x : A) items : Permutation (insert before x items) (x :: items).
Proof. induction items; cbn; cases; eauto using Permutation. Qed.

(** Sorting only reorders. *)
Lemma sort_perm {A} before (items : list A) : Permutation (sort before items) items.
Proof. induction items; cbn; [|rewrite insert_perm]; auto. Qed.

(** Sorting by a key puts the keys in order. *)
Lemma sort_sorted {A} (key : A -> Z) before items :
  (forall x y, before x y = (key x <=? key y)%Z) ->
  StronglySorted (fun x y => key x <= key y)%Z (sort before items).
Proof.
  intros Hkey. apply Sorted_StronglySorted; [intros ? ? ?; lia|].
  induction items as [|x items IH]; cbn; [constructor|]. fold (sort before items).
  induction IH as [|y rest Hrest IH Hy]; cbn; [auto|].
  rewrite Hkey. cases; repeat constructor; auto; try lia.
  destruct Hy; cbn; cases; constructor; lia.
Qed.

(** What is left of a sorted list is sorted. *)
Lemma filter_sorted {A} (R : A -> A -> Prop) test items :
  StronglySorted R items -> StronglySorted R (filter test items).
Proof.
  induction 1; cbn; cases; auto; constructor; auto.
  eapply incl_Forall; [apply incl_filter | easy].
Qed.

(** In a sorted list, the last item follows all the others. *)
Lemma sorted_last {A} (R : A -> A -> Prop) items x :
  StronglySorted R (items ++ [x]) -> StronglySorted R items /\ forall y, In y items -> R y x.
Proof.
  induction items as [|y items IH]; [now repeat constructor|].
  intros [[? ?]%IH [? ?%Forall_inv]%Forall_app]%StronglySorted_inv.
  split; [now constructor | intros z [<-|]; auto].
Qed.

(** ⌈a/b⌉ ≤ n exactly if a ≤ n·b. *)
Lemma divided_up_le a b n : (0 < b -> divided_up a b <= n <-> a <= n * b)%Z.
Proof.
  intros. unfold divided_up.
  pose proof (Z.div_mod (a + b - 1) b). pose proof (Z.mod_pos_bound (a + b - 1) b). nia.
Qed.
