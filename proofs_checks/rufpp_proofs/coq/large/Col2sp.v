(** Lemmas 18 and 19: COL2SP colours 2-line-sparse rectangles with at most 9ω − 6 colours. *)

Require Import ZifyNat.
From Rufpp Require Export large.KiersteadTrotter.

(** How many lines lie at or below a height. *)
Definition lines_to (lines : list Z) (y : Z) : nat := count (fun line => line <=? y)%Z lines.

(** A greater height has no fewer lines below it. *)
Lemma lines_to_le lines y z : (y <= z)%Z -> lines_to lines y <= lines_to lines z.
Proof. intros. apply count_le. lia. Qed.

(** The lines that cross a rectangle are those up to its top, less those up to its bottom. *)
Lemma degree_difference lines r :
  degree lines r = lines_to lines (upper (upward r)) - lines_to lines (lower (upward r)).
Proof.
  unfold degree, lines_to. induction lines as [|y lines IH]; [easy|]. rewrite !count_cons, IH.
  pose proof (lines_to_le lines (upper (upward r)) (lower (upward r))).
  pose proof (lines_to_le lines (lower (upward r)) (upper (upward r))). unfold lines_to in *.
  cases; by_ends.
Qed.

(** Rectangles with the same top line overlap in height. *)
Lemma same_line_overlap lines r s : 1 <= degree lines r -> 1 <= degree lines s ->
  top_line lines r = top_line lines s -> overlap (upward r) (upward s) = true.
Proof.
  rewrite !degree_difference. unfold top_line.
  pose proof (lines_to_le lines (upper (upward r)) (lower (upward s))).
  pose proof (lines_to_le lines (upper (upward s)) (lower (upward r))). unfold lines_to in *.
  by_ends.
Qed.

(** A rectangle on at most two lines overlaps in height none whose top line is three or more
    lower. *)
Lemma overlap_is_near lines r s : degree lines r <= 2 -> overlap (upward r) (upward s) = true ->
  top_line lines r <= top_line lines s + 2.
Proof.
  rewrite degree_difference. unfold top_line.
  pose proof (lines_to_le lines (lower (upward r)) (upper (upward s))). unfold lines_to in *.
  by_ends.
Qed.

(** Lemma 18. *)
Theorem residues_separate : Claims.lemma_18.
Proof.
  intros lines r s Hr Hs Hresidue. unfold intersect. rewrite andb_comm. f_equal.
  apply eq_true_iff_eq. rewrite Nat.eqb_eq. split; [|now apply same_line_overlap].
  intros H. pose proof (overlap_is_near lines r s (proj2 Hr) H).
  assert (top_line lines s <= top_line lines r + 2) by (apply overlap_is_near; by_ends). lia.
Qed.

(** Each rectangle of a line gets a colour. *)
Lemma line_answers_each : answers_each (fun on_line => kierstead_trotter (map across on_line)).
Proof. intros on_line. now rewrite kierstead_trotter_answers_each, map_length. Qed.

(** COL2SP is online. *)
Lemma col2sp_never_revises lines : never_revises (col2sp lines).
Proof.
  apply merge_never_revises. intros _. apply map_never_revises, kierstead_trotter_never_revises.
Qed.

Section Sparse.
Context (lines : list Z) (rectangles : list rectangle).
Context (have_area : Forall has_area rectangles) (sparse : represents lines 2 rectangles).
Let crossed := proj1 (Forall_forall _ _) sparse.

(** Rectangles of one colour over one point lie on one line, where their widths are disjoint. *)
Lemma col2sp_proper c : disjoint (members rectangles (col2sp lines rectangles) c).
Proof.
  intros x y. destruct
    (merge_class (top_line lines) (fun t => t mod 3) _ rectangles (fun _ => line_answers_each) c)
    as (residue & colour & Hparts & Hresidue).
  fold (col2sp lines) in *. set (class := members _ _ c) in *. apply Nat.nlt_ge. intros Hmany.
  destruct (proj1 (count_positive (contains x y) class)) as (r & Hr & ?); [lia|].
  enough (count (contains x y) class <= count (covers x)
    (map across (part (top_line lines) (top_line lines r) class))) as Hle.
  - rewrite Hparts, (Hresidue r Hr), Nat.eqb_refl, <- members_map, kierstead_trotter_proper in Hle.
    lia.
  - rewrite count_map. unfold count at 2, part. rewrite filter_filter. apply count_le.
    intros s Hs ?.
    pose proof (residues_separate lines s r (crossed s (proj1 (in_members _ _ _ _ Hs)))
                  (crossed r (proj1 (in_members _ _ _ _ Hr)))) as Hlemma.
    rewrite (Hresidue r Hr), (Hresidue s Hs) in Hlemma. specialize (Hlemma eq_refl). by_ends.
Qed.

(** The rectangles of one line share a height, so their widths are at most ω deep. *)
Lemma line_depth t :
  depth (map across (part (top_line lines) t rectangles)) <= clique_number rectangles.
Proof.
  destruct (least_passing (fun r => upper (upward r)) (fun r => top_line lines r =? t) rectangles)
    as [Hnone|(r & Hr & ? & Hlowest)]; [unfold part; rewrite filter_none; [cbn; lia | easy]|].
  apply depth_le. intros x. rewrite <- (count_le_clique x (upper (upward r))), count_map.
  unfold count at 1, part. rewrite filter_filter. apply count_le. intros s Hs ?.
  specialize (Hlowest s Hs).
  pose proof (same_line_overlap lines r s (proj1 (crossed r Hr)) (proj1 (crossed s Hs))). by_ends.
Qed.

(** Three palettes of 3ω − 2 colours suffice. *)
Lemma col2sp_below : all_below (9 * clique_number rectangles - 6) (col2sp lines rectangles).
Proof.
  replace (_ - 6) with (3 * (3 * clique_number rectangles - 2)) by lia.
  apply merge_below_product with (first := 0); [intros; apply line_answers_each|].
  intros r _. split; [lia|]. intros c Hc%kierstead_trotter_below.
  - pose proof (line_depth (top_line lines r)). lia.
  - apply Forall_map, (incl_Forall (incl_filter _ _)). revert have_area. apply Forall_impl.
    now intros s [].
Qed.
End Sparse.

(** Lemma 19. *)
Theorem col2sp_bound : Claims.lemma_19.
Proof.
  intros lines rectangles ? ?. repeat split.
  - apply col2sp_never_revises.
  - apply merge_answers_each.
  - intros c. now apply col2sp_proper.
  - now apply rounds_below, col2sp_below.
Qed.
