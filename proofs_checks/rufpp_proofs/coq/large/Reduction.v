(** From flows to rectangles and back: Observation 13, and the clique form of Lemma 14. *)

From Rufpp Require Export basics.TwoSides structures.Splitting large.Cliques.
Local Open Scope Z_scope.

(** Where a flow's rectangle lies. *)
Lemma contains_flow path f x y : contains x y (rectangle_of path f) = true <->
  Z.of_nat (source f) < x <= Z.of_nat (sink f) /\
  bottleneck path f - size f < y <= bottleneck path f.
Proof. unfold rectangle_of, contains, across, upward. by_ends. Qed.

(** The rectangle of a routable flow has an area. *)
Lemma rectangles_have_area path flows :
  instance path flows -> Forall has_area (rectangles_of path flows).
Proof.
  intros [_ H]. apply Forall_map. revert H. apply Forall_impl. intros f (? & ? & _).
  unfold has_area, rectangle_of, across, upward. by_ends.
Qed.

(** Observation 13. Over one edge the rectangles are stacked between 0 and the capacity, and what
    lies below the height h is at most h high in all. *)
Theorem disjoint_is_feasible : Claims.observation_13.
Proof.
  intros path flows H Hdisjoint e.
  set (below h f := Z.max 0 (Z.min h (bottleneck path f) - (bottleneck path f - size f))).
  assert (Hstack : forall h, 0 <= h -> total (below h) (over e flows) <= h).
  { apply natlike_ind.
    - rewrite (total_ext _ (fun _ => 0)), total_const; [lia|].
      intros f [[? _]%(instance_routable _ _ _ H)%bottleneck_fits _]%filter_In. unfold below. lia.
    - intros h _ IH. specialize (Hdisjoint (Z.of_nat e + 1) (h + 1)).
      unfold rectangles_of in Hdisjoint. rewrite count_map in Hdisjoint.
      set (at_top f := contains _ _ (rectangle_of path f)) in Hdisjoint.
      enough (total (below (Z.succ h)) (over e flows)
              <= total (below h) (over e flows) + Z.of_nat (count at_top flows)) by lia.
      rewrite count_total. termwise. intros f _.
      pose proof (contains_flow path f (Z.of_nat e + 1) (h + 1)).
      unfold below, at_top, uses. cases; lia. }
  rewrite <- (Hstack _ (capacity_nonneg _ _ e H)). apply total_le.
  intros f [Hf%(instance_routable _ _ _ H) He]%filter_In. pose proof (bottleneck_le _ _ _ Hf He).
  unfold below. lia.
Qed.

(** So a proper colouring of the rectangles is a valid schedule. *)
Lemma proper_is_valid path flows colours :
  instance path flows -> proper (rectangles_of path flows) colours -> valid path flows colours.
Proof.
  unfold rectangles_of. intros H [Hlength Hdisjoint]. rewrite map_length in Hlength.
  apply valid_iff. split; [easy|]. intros c.
  apply disjoint_is_feasible; [now apply instance_members|].
  unfold rectangles_of. now rewrite <- members_map.
Qed.

(** g is a rival of f at the edge e if it uses e, and its top is above the bottom of f. *)
Definition rival (path : list Z) (f : flow) (e : nat) (g : flow) : bool :=
  uses g e && (bottleneck path f - size f <? bottleneck path g).

Section Feasible.
Context (k : nat) (path : list Z) (flows : list flow) (is_instance : instance path flows).
Context (all_large : Forall (large 1 (Z.of_nat k) path) flows) (fits : feasible path flows).

(** At its bottleneck edge, f has at most k rivals, counting itself. The others must fit in the room
    below f, and each takes more than 1/k of it. *)
Lemma few_rivals f e : In f flows -> uses f e = true -> capacity path e = bottleneck path f ->
  (count (rival path f e) flows <= k)%nat.
Proof.
  intros Hf He E. set (room := bottleneck path f - size f).
  assert (Hlarge : forall g, In g flows -> 0 < size g <= bottleneck path g /\
    bottleneck path g < Z.of_nat k * size g).
  { intros g Hg. pose proof (instance_routable _ _ _ is_instance Hg) as Hroute.
    split; [now apply bottleneck_fits|]. rewrite <- (Z.mul_1_l (bottleneck _ _)).
    apply large_iff; try easy. now apply (proj1 (Forall_forall _ _) all_large). }
  destruct (in_split _ _ Hf) as (before & after & Hsplit). set (others := before ++ after).
  assert (Hothers : Permutation flows ([f] ++ others))
    by (rewrite Hsplit; symmetry; exact (Permutation_middle _ _ _)).
  assert ((room + 1) * Z.of_nat (count (rival path f e) others) <= Z.of_nat k * demand others e).
  { rewrite count_total. termwise. intros g Hg.
    destruct (Hlarge g); [rewrite Hothers; now right|]. unfold rival. cases; lia. }
  pose proof (fits e) as Hfits.
  rewrite (demand_perm _ _ e Hothers), demand_app, demand_one, He in Hfits.
  destruct (Hlarge f Hf). rewrite (count_perm _ _ _ Hothers). cbn [app]. rewrite count_cons.
  assert (Z.of_nat k * demand others e <= Z.of_nat k * room) by nia.
  assert (0 < k)%nat by nia. cases; nia.
Qed.

(** The rectangles over one point are all rivals, so at most k are marked on each side of it. *)
Lemma feasible_clique x y : (count (contains x y) (rectangles_of path flows) <= 2 * k)%nat.
Proof.
  unfold rectangles_of. rewrite count_map. apply (two_sides_of_edge _ (Z.to_nat (x - 1))).
  intros f [Hf ?%contains_flow]%filter_In. split; [by_ends|].
  destruct (bottleneck_spec _ _ (instance_routable _ _ _ is_instance Hf)) as [(e & He & E) _].
  exists e. split; [easy|]. rewrite <- (few_rivals f e Hf He E). unfold over. rewrite filter_filter.
  apply count_le. intros g _ [?%contains_flow ?]%andb_true_iff. unfold rival. lia.
Qed.
End Feasible.

(** Each round of a valid schedule has at most 2k rectangles over a point, so ω ≤ 2k·OPT. *)
Lemma clique_bounds_opt k path flows other :
  instance path flows -> Forall (large 1 (Z.of_nat k) path) flows -> valid path flows other ->
  (clique_number (rectangles_of path flows) <= 2 * k * rounds other)%nat.
Proof.
  intros H Hlarge [Hlength Hfits]%valid_iff. apply clique_number_le. intros x y.
  enough (Z.of_nat (count (contains x y) (rectangles_of path flows))
          <= Z.of_nat (rounds other) * Z.of_nat (2 * k)) by lia.
  unfold rectangles_of. rewrite count_total, total_filter, total_map.
  apply total_by_colours; [easy|]. intros c.
  rewrite <- (total_map (fun r => if contains x y r then 1 else 0)), <- (total_filter (fun _ => 1)),
    <- count_total.
  apply Nat2Z.inj_le, feasible_clique; [now apply instance_members | | easy].
  revert Hlarge. apply incl_Forall. now intros f []%in_members.
Qed.

(** The clique form of Lemma 14. *)
Theorem clique_form : Claims.lemma_14_clique_form.
Proof.
  intros k path flows other H Hother. apply and_then.
  - destruct (valid_restricted _ _ _ (fun f => negb (is_small 1 (Z.of_nat k) path f)) H Hother)
      as (fewer & ? & ?).
    rewrite (clique_bounds_opt k _ _ fewer); [nia | now apply instance_filter | | easy].
    now apply failing_are_large.
  - unfold clique_bound. intros Hclique. destruct (Nat.eq_dec k 0) as [->|].
    + unfold divided_up. rewrite Zdiv_0_r. lia.
    + enough (divided_up (Z.of_nat (clique_number (rectangles_of path (larges k path flows))))
                (Z.of_nat (2 * k)) <= Z.of_nat (rounds other)) by lia.
      apply divided_up_le; lia.
Qed.
