(** Lemmas 20 and 21: RectCol reduces s-line-sparse rectangles to ⌊log₂ s⌋ + 1 sparse sets. *)

From Rufpp Require Export large.Col2sp.

(** Thinning adds no line. *)
Lemma every_incl gap lines : forall skip, incl (every gap skip lines) lines.
Proof. induction lines as [|y lines IH]; intros [|skip]; cbn; auto with datatypes. Qed.

(** If n lines lie up to some height, then about n/gap of the kept ones do. *)
Lemma kept_lines_to gap y lines : StronglySorted Z.le lines -> forall skip, skip < gap ->
  lines_to lines y <= skip + lines_to (every gap skip lines) y * gap < lines_to lines y + gap.
Proof.
  unfold lines_to. induction 1 as [|line above _ IH Habove]; intros skip ?; [cbn; lia|].
  destruct (line <=? y)%Z eqn:Hline.
  - destruct skip as [|skip]; cbn [every]; rewrite !count_cons, Hline.
    + specialize (IH (gap - 1)). lia.
    + specialize (IH skip). lia.
  - rewrite Forall_forall in Habove. unfold count. rewrite !filter_none; [cbn; lia | |].
    + intros z [|?%Habove]%every_incl; lia.
    + intros z [|?%Habove]; lia.
Qed.

(** Lemma 20: a run of at least 2^i lines, and fewer than 2·2^i, holds one or two kept lines. *)
Theorem levels_are_sparse : Claims.lemma_20.
Proof.
  intros lines i lev Hsorted%(Sorted_StronglySorted Z.le_trans). apply Forall_impl. intros r.
  rewrite Nat.pow_add_r, !degree_difference. unfold thinned.
  assert (Hgap : 0 < 2 ^ i) by now apply Nat.neq_0_lt_0, Nat.pow_nonzero.
  pose proof (kept_lines_to _ (upper (upward r)) _ Hsorted 0 Hgap).
  pose proof (kept_lines_to _ (lower (upward r)) _ Hsorted 0 Hgap).
  generalize dependent (2 ^ i). intros gap. cbn [Nat.pow]. nia.
Qed.

(** RectCol is online. *)
Lemma rect_col_never_revises lines : never_revises (rect_col lines).
Proof. apply merge_never_revises. intros i. apply col2sp_never_revises. Qed.

(** Lemma 21: each level is coloured by COL2SP, on a palette of its own. *)
Theorem rect_col_is_bounded : Claims.lemma_21.
Proof.
  intros lines s rectangles Hsorted Harea Hcrossed. unfold represents in Hcrossed.
  rewrite Forall_forall in Hcrossed.
  assert (Hsparse : forall i, represents (thinned lines i) 2 (part (level_of lines) i rectangles)).
  { intros i. apply levels_are_sparse, Forall_forall; [easy|]. intros r [?%Hcrossed <-]%in_part.
    rewrite Nat.add_1_r. apply Nat.log2_spec. lia. }
  pose proof (fun i => merge_answers_each _ _ _ : answers_each (col2sp (thinned lines i)))
    as Hanswers.
  repeat split; [apply rect_col_never_revises | apply merge_answers_each | |].
  - intros c. unfold rect_col.
    edestruct (@apart_class rectangle) as (i & colour & ->); [apply Hanswers|].
    now apply col2sp_proper.
  - apply rounds_below, merge_below_product with (first := 0); [easy|].
    intros r [_ ?%Nat.log2_le_mono]%Hcrossed.
    split; [unfold level_of; lia|].
    intros c Hc%col2sp_below; [|now apply (incl_Forall (incl_filter _ _)) | easy].
    unfold part in Hc.
    pose proof (clique_number_filter (fun x => level_of lines x =? level_of lines r) rectangles).
    lia.
Qed.
