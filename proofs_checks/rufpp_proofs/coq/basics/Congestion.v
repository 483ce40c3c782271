(** The congestion r, and Observation 4. The other proofs meet fractions only through this file. *)

Require Export QArith.
Require Import Qminmax Qround.
From Rufpp Require Export basics.Schedules.
Close Scope Q_scope.
Local Open Scope Z_scope.

(** An edge's demand over its capacity. *)
Definition ratio path flows e : Q := demand flows e # Z.to_pos (capacity path e).

(** r is the least number that is not negative and that no edge's ratio exceeds. *)
Lemma congestion_le path flows x : (congestion path flows <= x)%Q <->
  (0 <= x)%Q /\ forall e, In e (seq 0 (length path)) -> (ratio path flows e <= x)%Q.
Proof.
  unfold congestion. induction (seq 0 (length path)) as [|e edges IH]; cbn; [tauto|].
  rewrite Q.max_lub_iff, IH. fold (ratio path flows e). intuition (subst; auto).
Qed.

(** No edge is demanded more than r times its capacity. *)
Lemma demand_le_congestion path flows e : instance path flows -> let r := congestion path flows in
  0 <= Qnum r /\ demand flows e * Zpos (Qden r) <= Qnum r * capacity path e.
Proof.
  intros H r. destruct (proj1 (congestion_le path flows r) (Qle_refl _)) as [Hr Hedges].
  specialize (Hedges e). rewrite in_seq in Hedges. unfold Qle in *. cbn in Hr, Hedges.
  pose proof (capacity_nonneg _ _ e H).
  destruct (Z.eq_dec (demand flows e) 0) as [->|Hused]; [nia|].
  destruct (demanded_edge _ _ _ H Hused). rewrite Z2Pos.id in Hedges; lia.
Qed.

(** t rounds carry at most t times an edge's capacity, so r is at most the number of rounds. *)
Lemma congestion_le_rounds path flows other : instance path flows -> valid path flows other ->
  (congestion path flows <= inject_Z (Z.of_nat (rounds other)))%Q.
Proof.
  intros H [Hlength Hfits]%valid_iff. apply congestion_le. unfold Qle. cbn. split; [lia|].
  intros e _.
  assert (demand flows e <= Z.of_nat (rounds other) * capacity path e).
  { unfold demand, over. rewrite total_filter. apply total_by_colours; [easy|].
    intros c. rewrite <- total_filter. apply Hfits. }
  assert (capacity path e <= Zpos (Z.to_pos (capacity path e))) by now destruct (capacity path e).
  nia.
Qed.

(** Fewer flows have no greater congestion. *)
Lemma congestion_filter path flows test a : instance path flows -> (0 <= a)%Q ->
  (a * congestion path (filter test flows) <= a * congestion path flows)%Q.
Proof.
  intros H Ha. rewrite !(Qmult_comm a). apply Qmult_le_compat_r; [|easy].
  destruct (proj1 (congestion_le path flows _) (Qle_refl _)) as [? Hedges].
  apply congestion_le. split; [easy|]. intros e He. eapply Qle_trans; [|apply Hedges, He].
  pose proof (demand_filter_le _ _ test e H). unfold Qle. cbn. nia.
Qed.

(** ⌈x⌉ ≤ n exactly if x ≤ n. *)
Lemma round_up_le x n : (round_up x <= n)%nat <-> Qnum x <= Z.of_nat n * Zpos (Qden x).
Proof.
  destruct x as [a b]. unfold round_up, Qceiling. cbn.
  pose proof (Z.div_mod (- a) (Zpos b)). pose proof (Z.mod_pos_bound (- a) (Zpos b)). nia.
Qed.

(** Rounding up keeps the order. *)
Lemma round_up_mono x y : (x <= y)%Q -> (round_up x <= round_up y)%nat.
Proof. intros ?%Qceiling_resp_le. unfold round_up. lia. Qed.

(** So does rounding down. *)
Lemma round_down_mono x y : (x <= y)%Q -> (round_down x <= round_down y)%nat.
Proof. intros ?%Qfloor_resp_le. unfold round_down. lia. Qed.

(** 2⌊8r⌋ ≤ ⌊16r⌋ *)
Lemma round_down_twice r : (2 * round_down (8 * r) <= round_down (16 * r))%nat.
Proof.
  destruct r as [a b]. unfold round_down. cbn [Qmult Qnum Qden Qfloor].
  enough (2 * (8 * a / Zpos (1 * b)) <= 16 * a / Zpos (1 * b)) by lia.
  apply Z.div_le_lower_bound; [easy|]. pose proof (Z.mul_div_le (8 * a) (Zpos (1 * b))). lia.
Qed.

(** ⌊x⌋ ≤ ⌈x⌉ *)
Lemma round_down_le_up x : (round_down x <= round_up x)%nat.
Proof.
  pose proof (Qle_floor_ceiling x) as H. rewrite <- Zle_Qle in H. unfold round_up, round_down. lia.
Qed.

(** If t·c < (a/b)·demand on some edge, then t < ⌈(a/b)·r⌉. *)
Lemma below_round_up path flows e a b t : instance path flows -> 0 <= a ->
  Z.of_nat t * Zpos b * capacity path e < a * demand flows e ->
  (t < round_up ((a # b) * congestion path flows))%nat.
Proof.
  intros H Ha Hover. apply Nat.nle_gt. rewrite round_up_le. cbn [Qmult Qnum Qden].
  destruct (demand_le_congestion _ _ e H) as [_ Hr]. pose proof (capacity_nonneg _ _ e H).
  destruct (congestion path flows) as [n d]. cbn [Qnum Qden] in *. intros Hle.
  apply (Z.mul_le_mono_nonneg_l _ _ a) in Hr; [|easy].
  apply (Z.mul_le_mono_nonneg_r _ _ (capacity path e)) in Hle; [|easy].
  apply (Z.mul_lt_mono_pos_r (Zpos d)) in Hover; lia.
Qed.

(** If t·c ≤ a·demand on an edge with c > 0, then t ≤ ⌊a·r⌋. *)
Lemma below_round_down path flows e a t : instance path flows -> 0 <= a -> 0 < capacity path e ->
  Z.of_nat t * capacity path e <= a * demand flows e ->
  (t <= round_down ((a # 1) * congestion path flows))%nat.
Proof.
  intros H Ha Hc Hover. destruct (demand_le_congestion _ _ e H) as [_ Hr].
  destruct (congestion path flows) as [n d]. unfold round_down. cbn [Qmult Qnum Qden Qfloor] in *.
  enough (Z.of_nat t <= a * n / Zpos (1 * d)) by lia. apply Z.div_le_lower_bound; [easy|].
  apply (Z.mul_le_mono_nonneg_l _ _ a) in Hr; [|easy].
  apply (Z.mul_le_mono_nonneg_l _ _ (Zpos d)) in Hover; [|easy].
  apply (Z.mul_le_mono_pos_r _ _ _ Hc). lia.
Qed.

(** If a/b ≤ n, then ⌈(a/b)·r⌉ ≤ n·OPT. *)
Lemma round_up_le_opt path flows other a b n : instance path flows -> valid path flows other ->
  0 <= a <= Z.of_nat n * Zpos b ->
  (round_up ((a # b) * congestion path flows) <= n * rounds other)%nat.
Proof.
  intros H Hvalid Ha. pose proof (congestion_le_rounds _ _ _ H Hvalid) as Hr.
  destruct (demand_le_congestion _ _ 0%nat H) as [? _].
  apply round_up_le. unfold Qle in Hr. cbn [Qmult Qnum Qden inject_Z] in *.
  etransitivity; [apply Z.mul_le_mono_nonneg; [| apply Ha | | rewrite Z.mul_1_r in Hr; apply Hr]|];
    lia.
Qed.

(** Observation 4: the number of rounds is a whole number, and it is at least r. *)
Theorem congestion_bounds_opt : Claims.observation_4.
Proof.
  intros path flows other H Hvalid. pose proof (congestion_le_rounds _ _ _ H Hvalid) as Hr.
  apply round_up_le. unfold Qle in Hr. cbn in Hr. lia.
Qed.
