(** Lemma 9: FlowDec splits the 1/4-large flows of one class into at most 2⌊16r⌋ feasible sets. *)

From Rufpp Require Export basics.Congestion basics.TwoSides structures.Groups mid.RCover.

(** Taking out different flows leaves all the others. *)
Lemma without_all_perm taken flows : NoDup taken -> incl taken flows ->
  Permutation flows (taken ++ fold_right without flows taken).
Proof.
  induction 1 as [|f taken Hnew _ IH]; [easy|]. intros [Hf Hrest%IH]%incl_cons_inv.
  rewrite Hrest in Hf. apply in_app_or in Hf as [|Hf%without_perm]; [easy|].
  cbn. now rewrite Permutation_middle, <- Hf.
Qed.

(** Each cover takes a flow from every edge in use, so d covers suffice if no edge has more
    flows. *)
Lemma peel_spec fuel : forall flows d, Forall (fun f => source f < sink f) flows ->
  length flows <= fuel -> (forall e, length (over e flows) <= d) ->
  let covers := peel fuel flows in
  Permutation (concat (colours_of covers)) flows /\ Forall p1 covers /\ length covers <= d.
Proof.
  induction fuel
    as [|fuel IH]; intros [|f others] d Hends Hfuel Hdepth; try (cbn; repeat split; auto; lia);
      [easy|].
  cbn [peel]. set (flows := f :: others) in *.
  destruct (rcover_p1_p2 flows Hends) as (Honce & Hincl & Hp1 & Hp2).
  pose proof (without_all_perm _ _ Honce Hincl) as Hsplit. set (rest := fold_right _ _ _) in *.
  assert (Hover : forall e, length (over e flows)
                            = length (over e (flows_of (rcover flows))) + length (over e rest)).
  { intros e. etransitivity; [apply count_perm, Hsplit | apply count_app]. }
  assert (Hused : 0 < length (over (source f) flows)).
  { apply count_positive. exists f. apply Forall_inv in Hends. split; [now left | by_ends]. }
  destruct (IH rest (d - 1)) as (Hall & ? & ?).
  - rewrite Hsplit in Hends. now apply Forall_app in Hends.
  - rewrite Hsplit, app_length in Hfuel. apply Hp2 in Hused.
    pose proof (count_le_length (fun g => uses g (source f)) (flows_of (rcover flows))).
    unfold count, over in *. lia.
  - intros e. specialize (Hover e). specialize (Hp2 e). specialize (Hdepth e). lia.
  - split; [|split; [now constructor | specialize (Hdepth (source f)); cbn [length]; lia]].
    cbn [colours_of flat_map app concat]. rewrite app_assoc. now rewrite Hall.
Qed.

Section OneClass.
Context (path : list Z) (flows : list flow) (j : nat) (is_instance : instance path flows).
Context (all_large : forall f, In f flows -> large 1 4 path f).
Context (one_class : forall f, In f flows -> flow_class path f = j).
Let routed f := instance_routable path flows f is_instance.

(** Each flow takes more than 1/8 of any edge of the class, so at most ⌊8r⌋ use such an edge. *)
Lemma few_on_critical_edge e : (0 < capacity path e < 2 * class_floor path j)%Z ->
  length (over e flows) <= round_down (8 * congestion path flows).
Proof.
  intros Hedge. apply (below_round_down _ _ e); try easy. rewrite <- total_const. termwise.
  intros f Hf.
  pose proof (bottleneck_in_class _ _ (routed f Hf)) as Hb. rewrite (one_class f Hf) in Hb.
  pose proof (proj1 (large_iff 1 4 _ _ ltac:(lia) (routed f Hf)) (all_large f Hf)). cases; lia.
Qed.

(** Each flow over an edge has such an edge on one side, so at most ⌊16r⌋ use any edge. *)
Lemma few_on_any_edge e : length (over e flows) <= round_down (16 * congestion path flows).
Proof.
  rewrite <- round_down_twice. apply (two_sides_of_edge _ e). intros f [Hf ?]%filter_In.
  destruct (bottleneck_spec _ _ (routed f Hf)) as [(mark & ? & E) _]. split; [easy|].
  exists mark. split; [easy|]. etransitivity; [apply count_filter_le | apply few_on_critical_edge].
  pose proof (bottleneck_in_class _ _ (routed f Hf)) as Hb. rewrite (one_class f Hf) in Hb.
  pose proof (floor_positive path j). lia.
Qed.

(** So FlowDec ends after at most ⌊16r⌋ covers. *)
Lemma flow_dec_covers : let covers := flow_dec flows in
  Permutation (concat (colours_of covers)) flows /\ Forall p1 covers /\
  length covers <= round_down (16 * congestion path flows).
Proof. apply peel_spec, few_on_any_edge; [|easy]. apply Forall_forall. intros f []%routed. lia. Qed.
End OneClass.

(** Each cover gives two colours. *)
Lemma colours_of_length covers : length (colours_of covers) = 2 * length covers.
Proof. unfold colours_of. induction covers; cbn [flat_map app length]; lia. Qed.

(** A colour has at most one flow on each edge. *)
Lemma colours_are_thin covers : Forall p1 covers ->
  Forall (fun colour => forall e, length (over e colour) <= 1) (colours_of covers).
Proof. induction 1 as [|both ? H]; cbn; repeat apply Forall_cons; try easy; apply H. Qed.

(** So its demand there is nothing, or the size of one flow. *)
Lemma thin_demand colour e : length (over e colour) <= 1 ->
  demand colour e = 0%Z \/ exists f, In f colour /\ uses f e = true /\ demand colour e = size f.
Proof.
  unfold demand. destruct (over e colour) as [|f [|]] eqn:E; cbn; [now left | right | lia].
  exists f. assert (In f (over e colour)) as []%filter_In by (rewrite E; now left). intuition lia.
Qed.

(** Lemma 9. *)
Theorem flow_dec_bound : Claims.lemma_9.
Proof.
  intros path flows j H Hlarge Hclass colours. rewrite Forall_forall in Hlarge, Hclass.
  destruct (flow_dec_covers _ _ _ H Hlarge Hclass) as (Hall & Hthin%colours_are_thin & ?).
  split; [easy | split; [|unfold colours; rewrite colours_of_length; lia]].
  rewrite Forall_forall in *. intros colour Hcolour e.
  destruct (thin_demand colour e (Hthin _ Hcolour e)) as [->|(f & ? & ? & ->)].
  - apply (capacity_nonneg _ _ e H).
  - apply (instance_routable _ _ f H); [|easy]. rewrite <- Hall. apply in_concat. eauto.
Qed.
