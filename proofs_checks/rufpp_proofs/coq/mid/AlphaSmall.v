(** Theorem 11: α-small flows are the 1/4-small ones and the mid ones. *)

From Rufpp Require Export structures.Splitting small.Offline mid.ColOptimize.

(** Both parts are valid, and neither is more congested than the whole. *)
Lemma alpha_small_parts p q path flows :
  (0 < p < q)%Z -> instance path flows -> Forall (small p q path) flows ->
  let r := congestion path flows in
  valid path flows (alpha_small p q path flows) /\
  rounds (alpha_small p q path flows) <= round_up (16 * r) + 2 * stride p q * round_down (16 * r).
Proof.
  intros Hpq H Hsmall r.
  destruct (offline_smalls_bound path _ (instance_filter _ _ _ H)
    (passing_are_small 1 4 _ _ ltac:(easy) H))
    as [[? _] Hsmalls].
  destruct (proc_mids_bound p q path _ Hpq
    (instance_filter _ _ (fun f => negb (is_small 1 4 path f)) H))
    as [? Hmids].
  { apply Forall_and; [now apply failing_are_large | apply (incl_Forall (incl_filter _ _) Hsmall)].
    }
  pose proof (fun flows => schedule_of_answers_each _ flows : length (offline_smalls path flows) =
    _) as Hyes.
  pose proof (fun flows => merge_answers_each _ _ _ flows : length (proc_mids p q path flows) = _)
    as Hno.
  split; [now apply either_valid|]. unfold alpha_small. rewrite either_rounds by easy.
  apply Nat.add_le_mono;
    [rewrite Hsmalls; apply round_up_mono |
      rewrite Hmids; apply Nat.mul_le_mono_l, round_down_mono].
  all: now apply congestion_filter.
Qed.

(** Theorem 11, in terms of r. *)
Theorem alpha_small_rounds : Claims.theorem_11_rounds.
Proof. intros p q path flows ? ? ?. now apply alpha_small_parts. Qed.

(** Theorem 11. Both ⌈16r⌉ and ⌊16r⌋ are at most 16·OPT. *)
Theorem alpha_small_ratio : Claims.theorem_11.
Proof.
  intros p q tau path flows Hpq Htau%(stride_is_least p q Hpq) H Hsmall.
  destruct (alpha_small_parts p q path flows Hpq H Hsmall) as [? Hrounds]. split; [easy|].
  intros other Hother. pose proof (round_up_le_opt _ _ _ 16 1 16 H Hother ltac:(easy)).
  pose proof (round_down_le_up (16 * congestion path flows)). nia.
Qed.
