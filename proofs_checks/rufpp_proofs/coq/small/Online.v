(** Lemma 6, online: 1/4-small flows fit in 3⌈64r/5⌉ rounds. *)

From Rufpp Require Export basics.Congestion structures.LevelRule structures.Classes.
Local Open Scope Z_scope.

Section OneClass.
Context (path : list Z) (j : nat).
Let floor := class_floor path j.
Notation rank := (rank path floor).
Notation span_of := (critical_span path floor).

(** The rank goes up by one at each edge of the class. *)
Lemma rank_step e : rank (S e) = rank e + if in_class floor (capacity path e) then 1 else 0.
Proof.
  pose proof (floor_positive path j : 0 < floor). clearbody floor. unfold Small.rank, capacity.
  revert e. induction path
    as [|c rest IH]; intros [|e]; rewrite ?firstn_nil, ?firstn_cons, ?count_cons.
  1, 2: unfold in_class; cbn; cases; lia.
  - cbn. cases; lia.
  - specialize (IH e). cbn [nth]. lia.
Qed.

(** The rank never goes down. *)
Lemma rank_le u v : (u <= v)%nat -> rank u <= rank v.
Proof. induction 1; [|rewrite rank_step; cases]; lia. Qed.

(** Each rank is reached at an edge of the class. *)
Lemma rank_reached v point : 0 < point <= rank v ->
  exists e, in_class floor (capacity path e) = true /\ rank e + 1 = point /\ rank (S e) = point.
Proof.
  induction v as [|v IH]; [cbn; lia|]. intros H.
  destruct (Z_le_gt_dec point (rank v)); [apply IH; lia|].
  exists v. rewrite rank_step in *. destruct (in_class _ _); lia.
Qed.

Context (flows : list flow) (is_instance : instance path flows).
Context (one_class : forall f, In f flows -> flow_class path f = j).
Let routed f := instance_routable path flows f is_instance.

(** A flow's bottleneck is an edge of its class, so its interval is not empty. *)
Lemma spans_solid : Forall solid (map span_of flows).
Proof.
  apply Forall_map, Forall_forall. intros f Hf.
  pose proof (bottleneck_in_class _ _ (routed f Hf)) as Hb.
  destruct (bottleneck_spec _ _ (routed f Hf)) as [(e & ? & E) _].
  rewrite (one_class f Hf), <- E in Hb. fold floor in Hb.
  pose proof (size_positive _ _ _ is_instance Hf).
  pose proof (rank_le (source f) e). pose proof (rank_le (S e) (sink f)).
  pose proof (rank_step e) as Hstep.
  replace (in_class _ _) with true in Hstep by (unfold in_class; lia).
  unfold solid, critical_span. by_ends.
Qed.

(** One level puts on an edge at most twice the sum of a step and its greatest flow there. *)
Lemma level_load k e most : 0 <= most ->
  (forall f, In f flows -> uses f e = true -> 32 * size f <= most) ->
  32 * demand (members flows (class_levels path j flows) k) e <= 2 * (5 * floor + most).
Proof.
  intros ? Hmost. pose proof (floor_positive path j : 0 < floor).
  destruct (level_members (5 * floor) _ k ltac:(lia) spans_solid) as [_ Hmarks].
  rewrite members_map in Hmarks. change (levels _ _) with (class_levels path j flows) in Hmarks.
  set (round := members flows _ k) in *.
  assert (Hround : forall f, In f round -> In f flows) by now intros f []%in_members.
  unfold demand. rewrite total_scale.
  apply (two_sides (fun f => fst (span_of f)) _ _ (rank e) (rank e)); [lia|].
  intros f [Hf He]%filter_In.
  destruct (Hmarks _ (in_map _ _ _ Hf)) as (mark & ? & Hlight). apply Hround in Hf.
  pose proof (size_positive _ _ _ is_instance Hf). specialize (Hmost f Hf He).
  split; [lia|]. do 2 (split; [apply rank_le; by_ends|]). exists mark.
  split; [easy | split; [lia|]].
  rewrite filter_map, total_map in Hlight. cbn [snd critical_span] in Hlight.
  eapply Z.le_trans, Z.le_trans; [|apply Z.lt_le_incl, Hlight | lia].
  termwise. intros g ?%Hround%(size_positive _ _ _ is_instance). cases; lia.
Qed.

(** That is at most 21/16 of the class's floor, and at most 13/16 of the edge. *)
Lemma level_fits k e : (forall f, In f flows -> small 1 4 path f) ->
  let load := demand (members flows (class_levels path j flows) k) e in
  16 * load <= 21 * floor /\ 16 * load <= 13 * capacity path e.
Proof.
  intros Hsmall load. pose proof (floor_positive path j : 0 < floor).
  pose proof (capacity_nonneg _ _ e is_instance). split.
  - enough (32 * load <= 2 * (5 * floor + 16 * floor)) by lia. apply level_load; [lia|].
    intros f Hf _.
    pose proof (bottleneck_in_class _ _ (routed f Hf)) as Hb. rewrite (one_class f Hf) in Hb.
    pose proof (proj1 (small_iff 1 4 _ _ ltac:(lia) (routed f Hf)) (Hsmall f Hf)). fold floor in Hb.
    lia.
  - destruct (Z_le_gt_dec floor (capacity path e)).
    + enough (32 * load <= 2 * (5 * floor + 8 * capacity path e)) by lia. apply level_load; [lia|].
      intros f Hf ?%(Hsmall f Hf). lia.
    + unfold load. rewrite demand_unused; [lia|]. intros f [Hf _]%in_members.
      pose proof (floor_le_capacity _ _ e (routed f Hf)) as Hb. rewrite (one_class f Hf) in Hb.
      fold floor in Hb. lia.
Qed.

(** A flow on level k has an edge of its class that is demanded more than (k − 1)·5/64 times. *)
Lemma levels_are_few k : In k (class_levels path j flows) ->
  (1 <= k <= round_up ((64 # 5) * congestion path flows))%nat.
Proof.
  intros (x & <- & Hx)%in_map_iff. fold floor in Hx. pose proof (floor_positive path j : 0 < floor).
  assert (Hstep : 0 < 5 * floor) by lia. fold (level x).
  destruct (proj2 (level_rule _ _ Hstep spans_solid) x Hx) as [? _].
  destruct (high_level_is_crowded _ _ x Hstep spans_solid Hx) as (point & Hpoint & Hcrowded).
  apply in_history, in_map_iff in Hx as (f & E & _). unfold span in Hpoint. rewrite <- E in Hpoint.
  destruct (rank_reached (sink f) point) as (e & Hclass & ? & ?).
  { pose proof (rank_le 0 (source f)). change (rank 0) with 0 in *. unfold critical_span in Hpoint.
    by_ends. }
  rewrite filter_map, total_map in Hcrowded.
  assert (Z.of_nat (level x - 1) * (5 * floor) < 32 * demand flows e).
  { eapply Z.lt_le_trans; [apply Hcrowded|]. termwise. intros g ?%(size_positive _ _ _ is_instance).
    pose proof (rank_le (S e) (source g)). pose proof (rank_le (sink g) e).
    unfold critical_span. cases; by_ends. }
  enough (level x - 1 < round_up ((64 # 5) * congestion path flows))%nat by lia.
  apply (below_round_up _ _ e); [easy | easy|]. unfold in_class in Hclass. nia.
Qed.
End OneClass.

(** The levels of a class give each flow an answer. *)
Lemma class_levels_answers_each path j : answers_each (class_levels path j).
Proof. intros flows. unfold class_levels, levels. now rewrite play_answers_each, map_length. Qed.

(** The algorithm is online, on any flows. *)
Lemma online_smalls_never_revises path : never_revises (online_smalls path).
Proof. apply merge_never_revises. intros j. apply map_never_revises, play_never_revises. Qed.

(** Lemma 6, online. *)
Theorem online_smalls_bound : Claims.lemma_6_online.
Proof.
  intros path flows H Hsmall schedule. rewrite Forall_forall in Hsmall.
  assert (Hrounds : (rounds schedule <= 3 * round_up ((64 # 5) * congestion path flows))%nat).
  { apply rounds_below,
      merge_below_product with (first := 1%nat); [apply class_levels_answers_each|].
    intros f _. split; [now apply Nat.mod_upper_bound|]. intros k Hk.
    apply levels_are_few in Hk; [|now apply instance_filter | now intros g []%in_part].
    epose proof (round_up_mono _ _ (congestion_filter path flows
      (fun g => flow_class path g =? flow_class path f)%nat (64 # 5) H ltac:(easy))).
    unfold part in Hk. lia. }
  split; [apply online_smalls_never_revises | split; [split | easy]].
  - apply (classes_share_rounds path flows 3 _ 16 21 13 3); try lia;
      [easy | apply class_levels_answers_each|].
    intros j c e. apply level_fits; [now apply instance_filter | |]; intros f []%in_part; auto.
  - intros other Hother. pose proof (round_up_le_opt _ _ _ 64 5 13 H Hother). lia.
Qed.
