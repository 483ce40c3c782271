(** Kierstead and Trotter's online colouring of intervals takes at most 3ω − 2 colours. *)

From Rufpp Require Export structures.LevelRule structures.Merging large.Cliques.

(** First-fit never gives one shade to two intervals over one point. *)
Lemma shades_are_proper intervals c x :
  count (covers x) (members intervals (play least_shade intervals) c) <= 1.
Proof.
  unfold members. rewrite history_pairs.
  induction intervals as [|i intervals IH] using rev_ind; [cbn; lia|].
  rewrite history_step, filter_app, map_app, count_app. set (earlier := history _ _) in *.
  cbn [filter snd]. destruct (Nat.eqb_spec (least_shade earlier i) c) as [<-|]; [|cbn; lia].
  cbn [map fst]. rewrite count_cons. destruct (covers x i) eqn:?; [|cbn; lia].
  enough (~ 0 < count (covers x)
    (map fst (filter (fun old => snd old =? least_shade earlier i) earlier))) by (cbn; lia).
  intros (j & (old & <- & [? E%Nat.eqb_eq]%filter_In)%in_map_iff & ?)%count_positive.
  apply (least_free (map snd (filter (fun old => overlap (fst old) i) earlier))).
  change (least _ _) with (least_shade earlier i). rewrite <- E.
  apply in_map, filter_In. split; [easy | by_ends].
Qed.

(** If no interval overlaps more than n earlier ones, no shade exceeds n. *)
Lemma shades_are_few n intervals :
  (forall earlier i later, intervals = earlier ++ i :: later ->
    count (fun j => overlap j i) earlier <= n) ->
  all_below (S n) (play least_shade intervals).
Proof.
  induction intervals as [|i intervals IH] using rev_ind; [easy|]. intros H c.
  unfold play. rewrite history_step, map_app. intros [Hc|[<-|[]]]%in_app_or.
  - apply IH; [|easy]. intros earlier j later ->. apply (H _ _ (later ++ [i])).
    now rewrite <- app_assoc.
  - specialize (H _ _ _ eq_refl). rewrite <- (history_items least_shade intervals), count_map in H.
    apply le_n_S. etransitivity; [apply least_free|]. now rewrite map_length.
Qed.

(** If each interval has a point of its own, then it overlaps at most one other on each side. *)
Lemma two_neighbours earlier i later : let peers := earlier ++ i :: later in
  (forall j, In j peers -> exists own, covers own j = true /\ count (covers own) peers <= 1) ->
  count (fun j => overlap j i) earlier <= 2.
Proof.
  intros peers H. enough (Z.of_nat (count (fun j => overlap j i) earlier) <= 2 * 1)%Z by lia.
  rewrite count_total. apply (two_sides (fun j => j) _ _ (lower i) (upper i)); [easy|].
  intros j [Hj ?]%filter_In. repeat split; try by_ends.
  destruct (H j) as (own & ? & Halone); [now apply in_or_app; left|]. exists own.
  unfold peers in Halone. rewrite count_app, count_cons in Halone. rewrite <- count_total.
  assert (0 < count (covers own) earlier) by (apply count_positive; eauto).
  pose proof (count_filter_le (covers own) (fun j => overlap j i) earlier).
  change (fun x => covers own x) with (covers own). destruct (covers own i) eqn:?; by_ends.
Qed.

(** If no point lies in two intervals, none overlaps another. *)
Lemma no_neighbours earlier i later : let peers := earlier ++ i :: later in
  Forall non_empty peers -> (forall x, count (covers x) peers <= 1) ->
  count (fun j => overlap j i) earlier <= 0.
Proof.
  intros peers [Hearlier Hi%Forall_inv]%Forall_app H. apply Nat.nlt_ge.
  intros (j & Hj & ?)%count_positive.
  rewrite Forall_forall in Hearlier. specialize (Hearlier j Hj).
  set (x := Z.min (upper i) (upper j)).
  assert (0 < count (covers x) earlier)
    by (apply count_positive; exists j; split; [easy | by_ends]).
  specialize (H x). unfold peers in H. rewrite count_app, count_cons in H.
  destruct (covers x i) eqn:?; by_ends.
Qed.

Section Levels.
Context (intervals : list interval) (all_non_empty : Forall non_empty intervals).
Let unit (i : interval) : weighted := (i, 1%Z).

(** With a weight of 1, the intervals suit the level rule. *)
Lemma units_solid : Forall solid (map unit intervals).
Proof. apply Forall_map. revert all_non_empty. now apply Forall_impl. Qed.

(** Then weighing is counting. *)
Lemma weighing_units x some :
  total snd (filter (fun y => covers x (fst y)) (map unit some)) = Z.of_nat (count (covers x) some).
Proof. now rewrite filter_map, total_map, count_total. Qed.

(** An interval on level k has a point under k intervals. So the levels run from 1 to at most ω. *)
Lemma levels_within_depth k : In k (unit_levels intervals) -> 1 <= k <= depth intervals.
Proof.
  intros (x & <- & Hx)%in_map_iff. fold (level x).
  destruct (proj2 (level_rule 1 _ eq_refl units_solid) x Hx) as [? _].
  destruct (high_level_is_crowded 1 _ x eq_refl units_solid Hx) as (point & _ & Hcrowded).
  rewrite weighing_units in Hcrowded. pose proof (proj1 (depth_le intervals _) (le_n _) point). lia.
Qed.

(** Level 1 needs one shade, and each other level three. *)
Lemma shades_of_level k :
  all_below (if k =? 1 then 1 else 3)
    (play least_shade (members intervals (unit_levels intervals) k)).
Proof.
  destruct (level_members 1 _ k eq_refl units_solid) as [Hfirst Hown].
  rewrite members_map in Hfirst, Hown. change (levels _ _) with (unit_levels intervals) in *.
  setoid_rewrite weighing_units in Hfirst. setoid_rewrite weighing_units in Hown.
  cases; apply shades_are_few; intros earlier i later E.
  - apply (no_neighbours _ _ later); rewrite <- E.
    + revert all_non_empty. apply incl_Forall. now intros j []%in_members.
    + intros x. specialize (Hfirst ltac:(lia) x). lia.
  - apply (two_neighbours _ _ later). rewrite <- E. intros j (own & ? & Hlight)%(in_map unit)%Hown.
    exists own. cbn [snd unit] in Hlight. split; [easy | lia].
Qed.
End Levels.

(** Each interval gets a level. *)
Lemma unit_levels_answers_each : answers_each unit_levels.
Proof. intros intervals. unfold unit_levels, levels. now rewrite play_answers_each, map_length. Qed.

(** Each interval of a level gets a shade. *)
Lemma shades_answer_each :
  answers_each (fun peers : list (interval * nat) => play least_shade (map fst peers)).
Proof. intros peers. now rewrite play_answers_each, map_length. Qed.

(** Each interval gets a colour. *)
Lemma kierstead_trotter_answers_each : answers_each kierstead_trotter.
Proof.
  intros intervals. unfold kierstead_trotter, apart.
  rewrite merge_answers_each, combine_length, unit_levels_answers_each. lia.
Qed.

(** Levels and shades are both chosen online. *)
Lemma kierstead_trotter_never_revises : never_revises kierstead_trotter.
Proof.
  intros items later. unfold kierstead_trotter. set (all := combine (items ++ later) _).
  assert (E : firstn (length items) all = combine items (unit_levels items)).
  { unfold all. rewrite combine_firstn, firstn_prefix by easy. f_equal.
    apply (map_never_revises _ (levels 1)), play_never_revises. }
  rewrite <- (firstn_skipn (length items) all), E.
  replace (length items) with (length (combine items (unit_levels items))) at 1.
  - apply merge_never_revises. intros _. apply map_never_revises, play_never_revises.
  - rewrite combine_length, unit_levels_answers_each. lia.
Qed.

(** A colour is one shade of one level, so its intervals are disjoint. *)
Lemma kierstead_trotter_proper intervals c x :
  count (covers x) (members intervals (kierstead_trotter intervals) c) <= 1.
Proof.
  rewrite <- (proj1 (combine_halves _ _ (unit_levels_answers_each intervals))) at 1.
  rewrite members_map. unfold kierstead_trotter.
  edestruct (@apart_class (interval * nat))
    as (k & shade & ->); [intros; apply shades_answer_each|].
  rewrite <- members_map. apply shades_are_proper.
Qed.

(** The colours number at most 1 + 3(ω − 1). *)
Lemma kierstead_trotter_below intervals : Forall non_empty intervals ->
  all_below (3 * depth intervals - 2) (kierstead_trotter intervals).
Proof.
  intros H. set (shades k := seq 0 (if k =? 1 then 1 else 3)).
  replace (_ - 2) with (list_sum (map (fun k => length (shades k)) (seq 1 (depth intervals)))).
  - apply merge_below; [intros; apply shades_answer_each|]. intros [i k] Hk%in_combine_r. cbn [snd].
    apply levels_within_depth in Hk; [|easy].
    split; [|intros c ?%(shades_of_level _ H k)]; apply in_seq; lia.
  - induction (depth intervals) as [|n IH]; [easy|]. rewrite seq_S, map_app, list_sum_app, IH.
    destruct n; cbn; lia.
Qed.

(** The theorem of Kierstead and Trotter. *)
Theorem kierstead_trotter_bound : Claims.lemma_19_kierstead_trotter.
Proof.
  intros intervals H. repeat split.
  - apply kierstead_trotter_never_revises.
  - apply kierstead_trotter_answers_each.
  - apply kierstead_trotter_proper.
  - now apply rounds_below, kierstead_trotter_below.
Qed.
