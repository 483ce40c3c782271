(** Theorem 23: ProcLarges colours the flows' rectangles by RectCol. *)

From Rufpp Require Export large.RectCol large.LineSets.

(** Turning the picture changes no count of rectangles over a point. *)
Lemma view_counts set x y rectangles : count (contains x y) (map (view set) rectangles)
  = if vertical set then count (contains y x) rectangles else count (contains x y) rectangles.
Proof.
  rewrite count_map. unfold view, count. cases; f_equal. apply filter_ext. intros. apply andb_comm.
Qed.

(** ProcLarges is online, under any lines that are fixed beforehand. *)
Lemma larges_never_revises set path : never_revises (larges_under set path).
Proof.
  apply (map_never_revises _ (fun rs => rect_col _ (map _ rs))), map_never_revises,
    rect_col_never_revises.
Qed.

(** It gives each flow a round. *)
Lemma larges_answers_each set path : answers_each (larges_under set path).
Proof.
  intros flows. unfold larges_under, rect_col, apart, rectangles_of.
  now rewrite merge_answers_each, !map_length.
Qed.

(** A schedule is valid, and within RectCol's bound for s lines. *)
Definition as_with_lines (s : nat) path flows schedule : Prop :=
  valid path flows schedule /\
  rounds schedule <= rect_col_bound (clique_number (rectangles_of path flows)) s.

(** Under lines that serve the flows, Lemma 21 bounds the rounds and Observation 13 makes
    them valid. *)
Lemma larges_under_bound set path flows : instance path flows -> serves set path flows ->
  as_with_lines (length (lines_of set)) path flows (larges_under set path flows).
Proof.
  intros H [Hsorted Hcrossed].
  destruct (rect_col_is_bounded (lines_of set) (length (lines_of set))
    (map (view set) (rectangles_of path flows)))
    as (_ & [Hlength Hproper] & Hrounds); [easy | | |].
  - apply Forall_map. generalize (rectangles_have_area _ _ H). apply Forall_impl. intros r [].
    unfold view. now cases.
  - apply crossing_represents. now intros r (? & <- & (f & <- & ?%Hcrossed)%in_map_iff)%in_map_iff.
  - split.
    + apply proper_is_valid; [easy|]. rewrite map_length in Hlength. split; [easy|]. intros c x y.
      pose proof (Hproper c x y) as Hplain. pose proof (Hproper c y x) as Hturned.
      rewrite members_map, view_counts in Hplain, Hturned. now destruct (vertical set).
    + etransitivity; [apply Hrounds | apply rect_col_bound_le; [|easy]].
      apply clique_number_le. intros x y. rewrite view_counts. cases; apply count_le_clique.
Qed.

(** With ω ≤ 2k·OPT, RectCol's bound is a ratio of 18k(⌊log₂ s⌋ + 1). *)
Lemma lines_give_ratio k s most path flows schedule :
  instance path flows -> Forall (large 1 (Z.of_nat k) path) flows ->
  as_with_lines s path flows schedule -> s <= most ->
  within (18 * k * (Nat.log2 most + 1)) path flows schedule.
Proof.
  intros H Hlarge [? Hrounds] Hs. split; [easy|]. intros other Hother.
  rewrite Hrounds, (rect_col_bound_le _ _ _ _ (clique_bounds_opt k _ _ _ H Hlarge Hother) Hs).
  unfold rect_col_bound. nia.
Qed.

(** The fewer of L1 and L2 serve α-large flows. *)
Lemma fewer_lines_serve p q path flows :
  (0 < p < q)%Z -> instance path flows -> Forall (large p q path) flows ->
  serves (fewer_lines p q path) path flows.
Proof.
  intros. unfold fewer_lines, cheapest, fold_left.
  cases; [now apply edge_lines_serve | now apply geometric_serves].
Qed.

(** They number at most m, and at most 3k + 2. *)
Lemma fewer_lines_are_few k path : spread k path ->
  length (lines_of (fewer_lines 1 4 path)) <= Nat.min (length path) (3 * k + 2).
Proof.
  intros ?%geometric_is_short. unfold fewer_lines, cheapest, fold_left.
  assert (length (lines_of (edge_lines path)) = length path)
    by (cbn; now rewrite map_length, seq_length).
  cases; lia.
Qed.

(** Theorem 23, in terms of the number of lines. *)
Theorem proc_larges_rounds : Claims.theorem_23_rounds.
Proof.
  intros k path flows ? H Hlarge set s schedule.
  assert (Hbound : as_with_lines s path flows schedule).
  { apply larges_under_bound, fewer_lines_serve; try easy. lia. }
  split; [apply larges_never_revises | split; [now apply (lines_give_ratio k s) | apply Hbound]].
Qed.

(** Theorem 23. *)
Theorem proc_larges_ratio : Claims.theorem_23.
Proof.
  intros k path flows Hspread H Hlarge. eapply (lines_give_ratio 4), fewer_lines_are_few; try easy.
  now apply larges_under_bound, fewer_lines_serve.
Qed.

(** Offline, each flow gets a round under whichever lines win. *)
Lemma offline_larges_answers_each path : answers_each (offline_larges path).
Proof.
  intros flows. unfold offline_larges, cheapest, fold_left. cases; apply larges_answers_each.
Qed.

(** The winner is valid, and it is within the bound for each of the three sets of lines. *)
Lemma offline_larges_bound path flows : instance path flows -> Forall (large 1 4 path) flows ->
  as_with_lines (Nat.min (length flows) (length (lines_of (fewer_lines 1 4 path))))
    path flows (offline_larges path flows).
Proof.
  intros H Hlarge. destruct (top_lines_serve _ _ H) as [Htop Hfew].
  destruct (larges_under_bound _ _ _ H (geometric_serves 1 4 path ltac:(easy) _ H Hlarge))
    as [? Hl1].
  destruct (larges_under_bound _ _ _ H (edge_lines_serve _ _ H)) as [? Hl2].
  destruct (larges_under_bound _ _ _ H Htop) as [? Hl3].
  rewrite (rect_col_bound_le _ _ _ _ (le_n _) Hfew) in Hl3.
  split; [unfold offline_larges, cheapest, fold_left; now cases|].
  apply Nat.min_case;
    [rewrite <- Hl3 | unfold fewer_lines, cheapest, fold_left; cases; rewrite <- ?Hl1, <- ?Hl2].
  all: apply cheapest_spec; cbn [In]; auto.
Qed.
