(** Theorem 24: SolveRUFPP gives the 1/4-small flows and the 1/4-large ones rounds of their own. *)

From Rufpp Require Export small.Offline small.Online large.ProcLarges.

(** Offline, each small flow gets a round. *)
Lemma offline_smalls_answers_each path : answers_each (offline_smalls path).
Proof. intros flows. apply schedule_of_answers_each. Qed.

Section Parts.
Context (path : list Z) (flows : list flow) (H : instance path flows).
Let smalls := filter (is_small 1 4 path) flows.
Let smalls_instance : instance path smalls := instance_filter _ _ _ H.
Let smalls_small : Forall (small 1 4 path) smalls := passing_are_small 1 4 _ _ Z.le_0_1 H.
Let larges_instance : instance path (larges 4 path flows) := instance_filter _ _ _ H.
Let larges_large : Forall (large 1 4 path) (larges 4 path flows) :=
  failing_are_large 1 4 _ _ Z.le_0_1 H.
Let s := length (lines_of (fewer_lines 1 4 path)).

(** Online, the ratios of Lemma 6 and Theorem 23 add up. *)
Lemma online_ratio k : spread k path ->
  within (39 + for_lines (Nat.min (length path) (3 * k + 2))) path flows (online path flows).
Proof.
  intros. unfold online.
  apply either_within;
    [easy | exact (merge_answers_each _ _ _) | exact (larges_answers_each _ _) | |].
  - now apply online_smalls_bound.
  - now apply proc_larges_ratio.
Qed.

(** Offline, the large flows do as well as with n lines too. *)
Lemma offline_larges_part :
  as_with_lines (Nat.min (length flows) s) path (larges 4 path flows)
    (offline_larges path (larges 4 path flows)).
Proof.
  destruct (offline_larges_bound _ _ larges_instance larges_large) as [? Hrounds]. split; [easy|].
  rewrite Hrounds. apply rect_col_bound_le, Nat.min_le_compat_r, count_le_length. easy.
Qed.

(** So their ratio and that of Lemma 6 add up. *)
Lemma offline_ratio most : Nat.min (length flows) s <= most ->
  within (16 + for_lines most) path flows (offline path flows).
Proof.
  intros. unfold offline.
  apply either_within;
    [easy | apply offline_smalls_answers_each | apply offline_larges_answers_each | |].
  - now apply offline_smalls_bound.
  - now apply (lines_give_ratio 4 _ most _ _ _ larges_instance larges_large offline_larges_part).
Qed.

(** Online, the rounds of the two parts add up. *)
Lemma online_rounds : rounds (online path flows) <=
  3 * round_up ((64 / 5) * congestion path flows)
  + rect_col_bound (clique_number (rectangles_of path (larges 4 path flows))) s.
Proof.
  unfold online.
  etransitivity;
    [apply either_rounds; [exact (merge_answers_each _ _ _) | exact (larges_answers_each _ _)]|].
  apply Nat.add_le_mono; [|unfold proc_larges; now apply larges_under_bound, fewer_lines_serve].
  etransitivity;
    [now apply online_smalls_bound | now apply Nat.mul_le_mono_l, round_up_mono, congestion_filter].
Qed.

(** So they do offline. *)
Lemma offline_rounds : rounds (offline path flows) <=
  round_up (16 * congestion path flows)
  + rect_col_bound (clique_number (rectangles_of path (larges 4 path flows)))
      (Nat.min (length flows) s).
Proof.
  unfold offline.
  etransitivity;
    [apply either_rounds; [apply offline_smalls_answers_each | apply offline_larges_answers_each]|].
  apply Nat.add_le_mono; [|apply offline_larges_part].
  etransitivity; [now apply offline_smalls_bound | now apply round_up_mono, congestion_filter].
Qed.
End Parts.

(** Theorem 24, online. *)
Theorem solve_online : Claims.theorem_24_online.
Proof.
  split; [|auto using online_ratio]. intros path flows later _. unfold online.
  apply either_never_revises;
    [apply online_smalls_never_revises | exact (larges_never_revises _ _)].
Qed.

(** Theorem 24, offline. *)
Theorem solve_offline : Claims.theorem_24_offline.
Proof. intros k path flows ?%fewer_lines_are_few ?. apply offline_ratio; [easy | lia]. Qed.

(** Theorem 24, in terms of r and ω. *)
Theorem solve_rounds : Claims.theorem_24_rounds.
Proof. intros path flows H. split; [now apply online_rounds | now apply offline_rounds]. Qed.
