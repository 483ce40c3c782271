(** Scheduling the small flows in one way and the others in another adds their ratios. *)

From Rufpp Require Export basics.Schedules structures.Merging.

Section Splitting.
Context (path : list Z) (flows : list flow) (test : flow -> bool) (yes no : list flow -> list nat).
Context (is_instance : instance path flows).
Context (yes_answers_each : answers_each yes) (no_answers_each : answers_each no).
Let passing := filter test flows.
Let failing := filter (fun f => negb (test f)) flows.

(** The two valid schedules share no round, so together they are valid. *)
Lemma either_valid : valid path passing (yes passing) -> valid path failing (no failing) ->
  valid path flows (either test yes no flows).
Proof.
  intros [_ ?]%valid_iff [_ ?]%valid_iff. apply valid_iff. split; [apply merge_answers_each|].
  intros c. apply either_class; try easy. intros e. apply (capacity_nonneg _ _ e is_instance).
Qed.

(** Neither part needs more rounds than the whole. *)
Lemma either_within a b :
  within a path passing (yes passing) -> within b path failing (no failing) ->
  within (a + b) path flows (either test yes no flows).
Proof.
  intros [? Hyes] [? Hno]. split; [now apply either_valid|]. intros other Hother.
  rewrite either_rounds by easy.
  destruct (valid_restricted _ _ _ test is_instance Hother) as (? & ?%Hyes & ?).
  destruct (valid_restricted _ _ _ (fun f => negb (test f)) is_instance Hother) as (? & ?%Hno & ?).
  fold passing failing. nia.
Qed.
End Splitting.

(** The flows that [is_small] accepts are small. *)
Lemma passing_are_small p q path flows : (0 <= p)%Z -> instance path flows ->
  Forall (small p q path) (filter (is_small p q path) flows).
Proof.
  intros ? H. apply Forall_forall. intros f [?%(instance_routable _ _ _ H) ?]%filter_In.
  apply small_iff; unfold is_small in *; [easy.. | lia].
Qed.

(** The others are large. *)
Lemma failing_are_large p q path flows : (0 <= p)%Z -> instance path flows ->
  Forall (large p q path) (filter (fun f => negb (is_small p q path f)) flows).
Proof.
  intros ? H. apply Forall_forall. intros f [?%(instance_routable _ _ _ H) ?]%filter_In.
  apply large_iff; unfold is_small in *; [easy.. | lia].
Qed.
