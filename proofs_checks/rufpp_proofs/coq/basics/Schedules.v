(** Demands and valid schedules, and that the checker is right. *)

From Rufpp Require Export basics.Paths.
Local Open Scope Z_scope.

(** The demands of two lists of flows add up. *)
Lemma demand_app flows others e : demand (flows ++ others) e = demand flows e + demand others e.
Proof. unfold demand, over. now rewrite filter_app, total_app. Qed.

(** One flow demands its size on its own edges, and nothing elsewhere. *)
Lemma demand_one f e : demand [f] e = if uses f e then size f else 0.
Proof. unfold demand, over, total. cbn [filter]. cases; cbn; lia. Qed.

(** The order of the flows does not matter to their demand. *)
Lemma demand_perm flows others e : Permutation flows others -> demand flows e = demand others e.
Proof. intros. now apply total_perm, filter_perm. Qed.

(** No demand is negative. *)
Lemma demand_nonneg path flows e : instance path flows -> 0 <= demand flows e.
Proof. intros H. apply total_nonneg. intros f [?%(size_positive _ _ _ H) _]%filter_In. lia. Qed.

(** Fewer flows demand no more. *)
Lemma demand_filter_le path flows test e :
  instance path flows -> demand (filter test flows) e <= demand flows e.
Proof. intros H. termwise. intros f ?%(size_positive _ _ _ H). cases; lia. Qed.

(** An edge that no flow uses has no demand. *)
Lemma demand_unused flows e : (forall f, In f flows -> uses f e = false) -> demand flows e = 0.
Proof. intros H. unfold demand, over. now rewrite filter_none. Qed.

(** An edge with a demand is on the path and has a positive capacity. *)
Lemma demanded_edge path flows e :
  instance path flows -> demand flows e <> 0 -> (e < length path)%nat /\ 0 < capacity path e.
Proof.
  intros H. unfold demand. destruct (over e flows) as [|f ?] eqn:E; [easy|]. intros _.
  assert (In f (over e flows)) as [Hf He]%filter_In by (rewrite E; now left).
  destruct (instance_routable _ _ _ H Hf) as (? & ? & Hfit). specialize (Hfit e He). by_ends.
Qed.

(** A round's load is the demand of its members. *)
Lemma load_demand flows schedule c e :
  load flows schedule c e = demand (members flows schedule c) e.
Proof.
  unfold demand, over, members. rewrite total_filter, total_map, total_filter.
  apply total_ext. intros [f k] _. cbn. cases; lia.
Qed.

(** A schedule is valid exactly if it places each flow and each round is feasible. *)
Lemma valid_iff path flows schedule : valid path flows schedule <->
  length schedule = length flows /\ forall c, feasible path (members flows schedule c).
Proof. unfold valid, feasible. now setoid_rewrite load_demand. Qed.

(** The checker lists exactly the overloaded edges of all rounds. *)
Lemma overloads_spec path flows schedule c e : instance path flows ->
  In (c, e) (overloads path flows schedule) <-> capacity path e < load flows schedule c e.
Proof.
  intros H. unfold overloads, overloaded. rewrite in_flat_map, load_demand. split.
  - intros (k & _ & (d & [= -> ->] & [_ ?]%filter_In)%in_map_iff). lia.
  - intros Hover. pose proof (capacity_nonneg _ _ e H). exists c. split.
    + apply nodup_In. destruct (in_dec Nat.eq_dec c schedule) as [|Hc]; [easy|].
      rewrite members_unused in Hover by easy. cbn in Hover. lia.
    + apply in_map, filter_In. rewrite in_seq.
      destruct (demanded_edge _ _ e (instance_members _ _ schedule c H)); lia.
Qed.

(** The checker accepts exactly when that list is empty, so exactly the valid schedules. *)
Theorem checker_decides : Claims.checker_is_right.
Proof.
  intros path flows schedule H. unfold check, valid.
  rewrite andb_true_iff, !Nat.eqb_eq, length_zero_iff_nil. apply and_iff_compat_l. split.
  - intros E c e. apply Z.nlt_ge. rewrite <- overloads_spec, E; auto.
  - intros Hfits. apply incl_l_nil. intros [c e] ?%overloads_spec; [|easy].
    specialize (Hfits c e). lia.
Qed.

(** Leaving flows out of a valid schedule keeps it valid, and adds no round. *)
Lemma valid_restricted path flows other test : instance path flows -> valid path flows other ->
  exists fewer, valid path (filter test flows) fewer /\ (rounds fewer <= rounds other)%nat.
Proof.
  intros H [Hlength Hfits]%valid_iff. destruct (combine_halves _ _ Hlength) as [Hflows Hother].
  set (kept := filter (fun each => test (fst each)) (combine flows other)).
  assert (E : filter test flows = map fst kept) by (unfold kept; now rewrite <- filter_map, Hflows).
  exists (map snd kept). split.
  - rewrite E. apply valid_iff. split; [now rewrite !map_length|]. intros c e.
    rewrite <- (Hfits c e), <- (demand_filter_le path (members flows other c) test)
      by now apply instance_members.
    rewrite members_map, members_part. unfold members, part, kept.
    rewrite filter_map, !filter_filter. erewrite filter_ext; [reflexivity|]. intros. cbn. lia.
  - apply rounds_incl. intros c ([f k] & <- & [?%in_combine_r _]%filter_In)%in_map_iff.
    now apply nodup_In.
Qed.

(** A ratio can be weakened. *)
Lemma within_weaken a b path flows schedule :
  within a path flows schedule -> (a <= b)%nat -> within b path flows schedule.
Proof. intros [? H] ?. split; [easy|]. intros other ?%H. nia. Qed.

(** Sorting by source puts the sources in order. *)
Lemma by_source_sorted flows :
  StronglySorted (fun f g => Z.of_nat (source f) <= Z.of_nat (source g)) (by_source flows).
Proof. apply (sort_sorted (fun f => Z.of_nat (source f))). lia. Qed.
