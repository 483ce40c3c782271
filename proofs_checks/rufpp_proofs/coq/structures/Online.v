(** Rules that are played one item at a time, and the palette that numbers their labels. *)

From Rufpp Require Export basics.Colours.

Section Playing.
Context {A : Type} (rule : list (A * nat) -> A -> nat).

(** One more item adds one entry to the history. *)
Lemma history_step items x :
  history rule (items ++ [x]) = history rule items ++ [(x, rule (history rule items) x)].
Proof. unfold history. now rewrite fold_left_app. Qed.

(** The history lists the items in order. *)
Lemma history_items items : map fst (history rule items) = items.
Proof. induction items using rev_ind; [easy|]. rewrite history_step, map_app. cbn. congruence. Qed.

(** So each of its entries is for one of the items. *)
Lemma in_history items entry : In entry (history rule items) -> In (fst entry) items.
Proof. intros H%(in_map fst). now rewrite history_items in H. Qed.

(** It pairs each item with its answer. *)
Lemma history_pairs items : combine items (play rule items) = history rule items.
Proof.
  unfold play. rewrite <- (history_items items) at 1. rewrite combine_maps.
  erewrite map_ext; [apply map_id | now intros []].
Qed.

(** A rule answers each item. *)
Lemma play_answers_each : answers_each (play rule).
Proof.
  intros items. unfold play. rewrite <- (history_items items) at 2. now rewrite !map_length.
Qed.

(** A rule never revises an answer. *)
Lemma play_never_revises : never_revises (play rule).
Proof.
  intros items later. enough (exists more, play rule (items ++ later) = play rule items ++ more)
    as [more ->] by now apply firstn_prefix; rewrite play_answers_each.
  unfold play. induction later as [|x later [more IH]] using rev_ind.
  - exists []. now rewrite !app_nil_r.
  - rewrite app_assoc, history_step, map_app, IH, <- app_assoc. eauto.
Qed.
End Playing.

(** Translating each item first keeps a procedure online. *)
Lemma map_never_revises {A B C} (g : A -> B) (run : list B -> list C) :
  never_revises run -> never_revises (fun items => run (map g items)).
Proof. intros H items later. rewrite map_app, <- (map_length g). apply H. Qed.

(** [same] tests labels for equality. *)
Lemma same_eq a b : same a b = true <-> a = b.
Proof. destruct a, b. unfold same. cbn. split; [intros; f_equal | intros [=]]; lia. Qed.

(** One more label is added to the first uses if it is new. *)
Lemma first_uses_step labels a :
  In a (first_uses labels) /\ first_uses (labels ++ [a]) = first_uses labels \/
  ~ In a (first_uses labels) /\ first_uses (labels ++ [a]) = first_uses labels ++ [a].
Proof.
  unfold first_uses. rewrite fold_left_app. cbn. fold (first_uses labels).
  destruct (existsb _ _) eqn:E; [left | right]; (split; [|easy]).
  - now apply existsb_exists in E as (b & ? & ->%same_eq).
  - intros ?. apply not_true_iff_false in E. apply E, existsb_exists. exists a. now rewrite same_eq.
Qed.

(** The first uses hold each label exactly once. *)
Lemma first_uses_spec labels :
  NoDup (first_uses labels) /\ forall a, In a (first_uses labels) <-> In a labels.
Proof.
  induction labels as [|b labels [Honce Hall]] using rev_ind; [now repeat constructor|].
  destruct (first_uses_step labels b) as [[Hb ->]|[Hb ->]]; split; try easy.
  - intros a. rewrite in_app_iff, <- Hall. cbn. intuition congruence.
  - rewrite <- Permutation_cons_append. now constructor.
  - intros a. now rewrite !in_app_iff, Hall.
Qed.

(** A label's place lies in the list, holds that label, and stays when the list grows. *)
Lemma index_of_spec a labels : In a labels ->
  nth_error labels (index_of a labels) = Some a /\
  forall more, index_of a (labels ++ more) = index_of a labels.
Proof.
  induction labels as [|b labels IH]; [easy|]. cbn. destruct (same a b) eqn:E.
  - now apply same_eq in E as ->.
  - intros [->|[? ?]%IH]; [|auto]. unfold same in E. lia.
Qed.

(** Each colour of the palette stands for one label. *)
Lemma palette_colour labels c : exists a, forall b, In b labels ->
  (index_of b (first_uses labels) =? c) = same b a.
Proof.
  destruct (first_uses_spec labels) as [Honce Hall].
  destruct (nth_error (first_uses labels) c) as [a|] eqn:E.
  - exists a. intros b [Hb _]%Hall%index_of_spec. apply eq_true_iff_eq. rewrite Nat.eqb_eq, same_eq.
    split; [congruence|]. intros ->. apply (proj1 (NoDup_nth_error _) Honce); [|congruence].
    apply nth_error_Some. congruence.
  - exists (S (list_max (map fst labels)), 0). intros b Hb.
    pose proof (le_list_max _ _ (in_map fst _ _ Hb)). apply Hall, index_of_spec in Hb as [Hb _].
    assert (index_of b (first_uses labels) <> c) by congruence. unfold same. cbn [fst]. lia.
Qed.

(** The palette needs no more colours than there are labels to choose from. *)
Lemma palette_below labels all : incl labels all -> all_below (length all) (palette labels).
Proof.
  destruct (first_uses_spec labels) as [Honce Hall].
  intros H c (a & <- & [Ha _]%Hall%index_of_spec)%in_map_iff.
  apply Nat.lt_le_trans with (length (first_uses labels)); [apply nth_error_Some; congruence|].
  apply NoDup_incl_length; [easy|]. intros b ?%Hall. auto.
Qed.

(** The palette never renumbers a label. *)
Lemma palette_never_revises : never_revises palette.
Proof.
  intros labels later. unfold palette. rewrite map_app, firstn_prefix by now rewrite map_length.
  apply map_ext_in. intros a Ha. induction later as [|b later IH] using rev_ind.
  - now rewrite app_nil_r.
  - rewrite app_assoc. destruct (first_uses_step (labels ++ later) b) as [[_ ->]|[_ ->]]; [easy|].
    rewrite <- IH. apply index_of_spec, first_uses_spec, in_or_app. now left.
Qed.

(** So the first colours depend only on the first labels. *)
Lemma palette_firstn n labels : firstn n (palette labels) = palette (firstn n labels).
Proof.
  rewrite <- (palette_never_revises (firstn n labels) (skipn n labels)), firstn_skipn.
  rewrite firstn_length, <- firstn_firstn. f_equal. symmetry. apply firstn_all2.
  unfold palette. now rewrite map_length.
Qed.
