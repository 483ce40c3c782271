(** Lemma 10: classes that lie τ apart can share their colours. *)

From Rufpp Require Export structures.Classes mid.FlowDec.
Local Open Scope Z_scope.

(** A stride that suffices is at least 1. *)
Lemma stride_positive p q tau : 0 < p -> stride_suffices p q tau -> (0 < tau)%nat.
Proof. unfold stride_suffices. destruct tau; lia. Qed.

(** The stride is the least that suffices. So one less does not, which bounds it from above. *)
Theorem stride_is_least : Claims.lemma_10_stride.
Proof.
  intros p q H. apply and_then.
  - intros tau. unfold stride_suffices, stride. rewrite <- divided_up_le by lia.
    rewrite Z.log2_up_le_pow2; [lia|]. pose proof (divided_up_le (q + p) (q - p) 0). lia.
  - intros Hleast. pose proof (stride_positive p q _ (proj1 H) (proj2 (Hleast _) (le_n _))).
    destruct (stride p q) as [|tau]; [lia|]. specialize (Hleast tau).
    unfold stride_suffices in Hleast.
    rewrite Nat2Z.inj_succ, Z.pow_succ_r; lia.
Qed.

(** A colour of one class puts on an edge at most 2α of its floor, and at most α of the edge. *)
Lemma colour_load p q path j colour e : 0 < p < q -> instance path colour ->
  (forall f, In f colour -> small p q path f /\ flow_class path f = j) ->
  (length (over e colour) <= 1)%nat ->
  q * demand colour e <= 2 * p * class_floor path j /\ q * demand colour e <= p * capacity path e.
Proof.
  intros ? H Hflows [->|(f & Hf & He & ->)]%thin_demand.
  - pose proof (floor_positive path j). pose proof (capacity_nonneg _ _ e H). nia.
  - destruct (Hflows f Hf) as [Hsmall <-]. split; [|auto]. apply (instance_routable _ _ _ H) in Hf.
    apply small_iff in Hsmall; [|lia | easy]. pose proof (bottleneck_in_class _ _ Hf). nia.
Qed.

(** Lemma 10. With 2α + (1 − α) ≤ 2^τ·(1 − α), the lower classes fit in the 1 − α that is left. *)
Theorem col_optimize_bound : Claims.lemma_10.
Proof.
  intros p q tau n path flows classes Hpq Htau H Hsmall Hclasses schedule.
  rewrite Forall_map in Hclasses. rewrite Forall_forall in Hsmall, Hclasses.
  pose proof (stride_positive p q tau (proj1 Hpq) Htau). unfold stride_suffices in Htau. split.
  - apply (classes_share_rounds path flows tau _ q (2 * p) p (q - p)); try easy; try lia.
    { intros j. apply schedule_of_answers_each. }
    intros j c e. apply colour_load; [easy | now apply instance_members, instance_filter | |].
    + intros f [[]%in_part _]%in_members. auto.
    + destruct (of_class path j flows) as [|f ?] eqn:E; [cbn; lia|]. rewrite <- E.
      assert (In f (of_class path j flows)) as [Hf <-]%in_part by (rewrite E; now left).
      destruct (Hclasses f Hf) as (? & Hthin%colours_are_thin & _). revert e.
      apply (schedule_of_class (fun colour => forall e, (length (over e colour) <= 1)%nat)); auto.
      intros a b Hab Hb e. rewrite <- (Hb e). apply Nat.eq_le_incl, count_perm, Hab.
  - replace (2 * tau * n)%nat with (tau * (2 * n))%nat by lia.
    apply rounds_below, merge_below_product
      with (first := 0%nat); [intros j; apply schedule_of_answers_each|].
    intros f (Hall & _ & ?)%Hclasses. split; [apply Nat.mod_upper_bound; lia|].
    intros c Hc%(schedule_of_below _ _ Hall). rewrite colours_of_length in Hc. lia.
Qed.

(** ProcMids is FlowDec on each class, and then ColOptimize. *)
Theorem proc_mids_bound : Claims.lemma_10_proc_mids.
Proof.
  intros p q path flows Hpq H [Hlarge Hsmall]%Forall_and_inv. rewrite Forall_forall in Hlarge.
  apply (col_optimize_bound p q); try easy; [now apply stride_is_least|].
  apply Forall_forall. intros j _.
  destruct (flow_dec_covers path (of_class path j flows) j) as (? & ? & Hfew);
    [now apply instance_filter | intros f []%in_part; auto..|].
  repeat split; try easy. rewrite Hfew. now apply round_down_mono, congestion_filter.
Qed.
