(** Depth and clique number are the most intervals, or rectangles, over any one point. *)

From Rufpp Require Export basics.Colours basics.Searching.

(** Whatever covers a point also covers the least of their upper ends. *)
Lemma least_upper_end {A} (ends : A -> interval) x items :
  (forall a, In a items -> covers x (ends a) = false) \/
  exists a, In a items /\
    forall b, In b items -> covers x (ends b) = true -> covers (upper (ends a)) (ends b) = true.
Proof.
  destruct (least_passing (fun a => upper (ends a)) (fun a => covers x (ends a)) items)
    as [|(a & ? & ? & Hleast)]; [now left | right].
  exists a. split; [easy|]. intros b Hb Hx. specialize (Hleast b Hb Hx). by_ends.
Qed.

(** The depth is at most n exactly if no point lies in more than n intervals. *)
Lemma depth_le intervals n : depth intervals <= n <-> forall x, count (covers x) intervals <= n.
Proof.
  unfold depth. rewrite list_max_le, Forall_map, Forall_forall. split; [|auto]. intros H x.
  destruct (least_upper_end (fun i => i) x intervals) as [Hnone|(i & Hi & ?)].
  - unfold count. rewrite filter_none; [cbn; lia | easy].
  - rewrite <- (H i Hi). now apply count_le.
Qed.

(** ω is at most n exactly if no point lies in more than n rectangles. *)
Lemma clique_number_le rectangles n :
  clique_number rectangles <= n <-> forall x y, count (contains x y) rectangles <= n.
Proof.
  unfold clique_number. rewrite list_max_le, Forall_map, Forall_forall. setoid_rewrite depth_le.
  assert (E : forall x y,
    count (covers y) (map upward (filter (fun r => covers x (across r)) rectangles))
                          = count (contains x y) rectangles).
  { intros. rewrite count_map. unfold count. now rewrite filter_filter. }
  setoid_rewrite E. split; [|auto]. intros H x y. unfold contains in *.
  destruct (least_upper_end across x rectangles) as [Hnone|(r & Hr & Hleast)].
  - unfold count. rewrite filter_none; [cbn; lia | now intros r ->%Hnone].
  - rewrite <- (H r Hr y). apply count_le. intros s Hs. specialize (Hleast s Hs). lia.
Qed.

(** No point lies in more than ω rectangles. *)
Lemma count_le_clique x y rectangles : count (contains x y) rectangles <= clique_number rectangles.
Proof. now apply clique_number_le. Qed.

(** Fewer rectangles have no greater ω. *)
Lemma clique_number_filter test rectangles :
  clique_number (filter test rectangles) <= clique_number rectangles.
Proof. apply clique_number_le. intros. rewrite count_filter_le. apply count_le_clique. Qed.

(** RectCol's bound grows with ω and with s. *)
Lemma rect_col_bound_le omega omega' s s' :
  omega <= omega' -> s <= s' -> rect_col_bound omega s <= rect_col_bound omega' s'.
Proof. intros ? ?%Nat.log2_le_mono. apply Nat.mul_le_mono; lia. Qed.
