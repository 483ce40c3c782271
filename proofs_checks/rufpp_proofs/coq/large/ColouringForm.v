(** Lemma 14's colouring form, and Corollary 15 and Lemma 16, which follow from it. *)

From Rufpp Require Export large.Reduction large.Separators.

(** A list is its items, taken by index. *)
Lemma by_index {A} (default : A) items :
  map (fun i => nth i items default) (seq 0 (length items)) = items.
Proof. induction items; cbn; [easy|]. rewrite <- seq_shift, map_map. congruence. Qed.

Section Feasible.
Context (k : nat) (path : list Z) (flows : list flow) (is_instance : instance path flows).
Context (all_large : Forall (large 1 (Z.of_nat k) path) flows) (fits : feasible path flows).
(** Twins need different colours, so flows are named by their indices. *)
Let nth_flow (i : nat) : flow := nth i flows (0, 1, 0%Z).
Let indices := seq 0 (length flows).
Let first i := source (nth_flow i).
Let past i := sink (nth_flow i).

(** e is a bottleneck edge of f. *)
Let tight (f : flow) (e : nat) : bool := uses f e && (capacity path e =? bottleneck path f)%Z.

(** Two flows must differ if their rectangles share a point. To let the induction go through, two
    rivals of any flow at its bottleneck edge must differ too. *)
Definition must_differ (i j : nat) : Prop :=
  (exists x y, contains x y (rectangle_of path (nth_flow i)) = true /\
               contains x y (rectangle_of path (nth_flow j)) = true) \/
  exists f e, In f flows /\ tight f e = true /\
              rival path f e (nth_flow i) = true /\ rival path f e (nth_flow j) = true.

(** Each index names a flow. *)
Lemma nth_flow_in i : In i indices -> In (nth_flow i) flows.
Proof. intros ?%in_seq. apply nth_In. lia. Qed.

(** Take the flow g with the least bottleneck, and a flow f whose bottom is below the top of g.
    Every flow over a bottleneck edge of f is a rival of f, so that edge is a separator. *)
Lemma low_edges_separate items f e :
  NoDup items -> incl items indices -> In f flows -> tight f e = true ->
  (forall i, In i items -> bottleneck path f - size f < bottleneck path (nth_flow i))%Z ->
  separator first past must_differ k items e.
Proof.
  intros Honce Hincl Hf Htight Hlow.
  assert (Hrival : forall i, In i items -> lies first past e i = true ->
    rival path f e (nth_flow i) = true).
  { intros i ?%Hlow. unfold lies, rival, first, past. by_ends. }
  split; [|right; exists f, e; auto].
  rewrite <- (few_rivals k path flows is_instance all_large fits f e Hf)
    by (unfold tight in Htight; lia).
  rewrite <- (by_index (0, 1, 0%Z) flows) at 1. rewrite count_map.
  apply NoDup_incl_length; [now apply NoDup_filter|]. intros i []%filter_In.
  apply filter_In. split; [now apply Hincl | now apply Hrival].
Qed.

(** Those edges pin g: whatever must differ from g lies over one of them. *)
Lemma lowest_is_pinned items : NoDup items -> incl items indices -> items <> [] ->
  exists g edges, pinned first past must_differ k items g edges.
Proof.
  intros Honce Hincl Hsome.
  destruct (least_passing (fun i => bottleneck path (nth_flow i)) (fun _ => true) items)
    as [Hnone|(g & Hg & _ & Hlowest)];
      [destruct items as [|i ?]; [easy | discriminate (Hnone i (in_eq _ _))]|].
  set (low f := (bottleneck path f - size f <? bottleneck path (nth_flow g))%Z).
  set (edges :=
    filter (fun e => existsb (fun f => tight f e && low f) flows) (seq 0 (length path))).
  assert (Hedges : forall f e, In f flows -> tight f e = true -> low f = true -> In e edges).
  { intros f e Hf Htight ?. apply filter_In. rewrite in_seq, existsb_exists.
    split; [|exists f; split; [easy | lia]].
    destruct (instance_routable _ _ _ is_instance Hf) as [? _]. unfold tight in Htight. by_ends. }
  assert (Hown : forall i, In i items -> low (nth_flow i) = true -> exists e, In e edges /\
    lies first past e i = true).
  { intros i Hi%Hincl%nth_flow_in ?.
    destruct (bottleneck_spec _ _ (instance_routable _ _ _ is_instance Hi)) as [(e & ? & ?) _].
    exists e. split; [apply (Hedges _ _ Hi); unfold tight; lia | easy]. }
  exists g, edges. split; [easy | split].
  - intros e [_ (f & Hf & []%andb_true_iff)%existsb_exists]%filter_In.
    apply (low_edges_separate _ f); try easy.
    intros i Hi. specialize (Hlowest i Hi). unfold low in *. lia.
  - intros i Hi [->|[(x & y & ?%contains_flow & ?%contains_flow)|(f & e & Hf & ? & Hrival &
      [? _]%andb_true_iff)]].
    + pose proof (size_positive _ _ _ is_instance (nth_flow_in g (Hincl g Hg))).
      apply Hown; [easy | unfold low; lia].
    + apply Hown; [easy | unfold low; lia].
    + exists e. split; [|easy]. apply (Hedges f); try easy. unfold low, rival in *. lia.
Qed.

(** So the flows have a good colouring. *)
Lemma indices_coloured : exists colour, good must_differ k indices colour.
Proof.
  apply (colour_by_separators first past must_differ k) with (all := indices);
    [| | | apply lowest_is_pinned | apply seq_NoDup | apply incl_refl].
  - intros i. unfold first, past, nth_flow.
    destruct (nth_in_or_default i flows (0, 1, 0%Z))
      as [[]%(instance_routable _ _ _ is_instance) | ->]; cbn; lia.
  - intros i j [(x & y & ?)|(f & e & ?)]; [left; exists x, y | right; exists f, e]; tauto.
  - unfold lies, first, past.
    intros i j [(x & y & ?%contains_flow & ?%contains_flow)|(f & e & _ & _ & ? & ?)].
    + exists (Z.to_nat (x - 1)). lia.
    + exists e. unfold rival in *. by_ends.
Qed.

(** It is a proper colouring of their rectangles. *)
Lemma feasible_colouring :
  exists colours, proper (rectangles_of path flows) colours /\ all_below (2 * k) colours.
Proof.
  destruct indices_coloured as (colour & Hbelow & Hdiffer). exists (map colour indices).
  split; [split | intros c (i & <- & ?)%in_map_iff; auto].
  - unfold rectangles_of, indices. now rewrite !map_length, seq_length.
  - intros c x y.
    replace (rectangles_of path flows) with (map (fun i => rectangle_of path (nth_flow i)) indices)
      by (unfold nth_flow, indices; now rewrite <- map_map, by_index).
    rewrite members_map, members_part, count_map. unfold count.
    assert (Honce : NoDup
      (filter (fun i => contains x y (rectangle_of path (nth_flow i))) (part colour c indices)))
      by apply NoDup_filter, NoDup_filter, seq_NoDup.
    destruct (filter _ (part _ _ _)) as [|i [|j rest]] eqn:E; cbn; try lia.
    assert (incl [i; j] (i :: j :: rest)) as Hboth by (intros ?; cbn; tauto). rewrite <- E in Hboth.
    apply incl_cons_inv in Hboth
      as [[[]%in_part ?]%filter_In [[[]%in_part ?]%filter_In _]%incl_cons_inv].
    apply NoDup_cons_iff in Honce as [Hne _]. cbn in Hne.
    destruct (Hdiffer i j); auto; [left; eauto | congruence].
Qed.
End Feasible.

(** Lemma 14. *)
Theorem colouring_form : Claims.lemma_14.
Proof.
  intros k path flows H Hlarge Hfits.
  destruct (feasible_colouring k _ _ H Hlarge Hfits) as (colours & ? & ?).
  eauto using rounds_below.
Qed.

(** Finitely many choices make one function. *)
Lemma choose_for_each (P : nat -> list nat -> Prop) keys :
  (forall c, exists y, P c y) -> exists choice, forall c, In c keys -> P c (choice c).
Proof.
  intros H. induction keys as [|key keys [choice IH]]; [now exists (fun _ => [])|].
  destruct (H key) as [y ?].
  exists (fun c => if c =? key then y else choice c). intros c Hc.
  destruct (Nat.eqb_spec c key) as [->|], Hc; auto; lia.
Qed.

(** Corollary 15: colour each round of a valid schedule on a palette of its own. *)
Theorem colouring_bounds_opt : Claims.corollary_15.
Proof.
  intros k path flows other H Hlarge [Hlength Hfits]%valid_iff.
  destruct (choose_for_each (fun c colours =>
    proper (rectangles_of path (members flows other c)) colours /\
    all_below (2 * k) colours) other) as [choice Hchoice].
  { intros c. apply feasible_colouring; [now apply instance_members | | easy].
    revert Hlarge. apply incl_Forall. now intros f []%in_members. }
  set (run c (round : list (flow * nat)) :=
    map (fun i => nth i (choice c) 0) (seq 0 (length round))).
  assert (Hanswers : forall c, answers_each (run c))
    by (intros c round; unfold run; now rewrite map_length, seq_length).
  assert (Hrun : forall c, In c other -> run c (part snd c (combine flows other)) = choice c).
  { intros c [[E _] _]%Hchoice. unfold rectangles_of, members in E. rewrite !map_length in E.
    unfold run, part. now rewrite <- E, by_index. }
  exists (apart snd run (combine flows other)). unfold rectangles_of. split; [split|].
  - unfold apart. rewrite merge_answers_each, combine_length, map_length. lia.
  - intros c. rewrite <- (proj1 (combine_halves _ _ Hlength)) at 1. rewrite !members_map.
    destruct (apart_class snd run (combine flows other) c Hanswers) as (round & colour & ->).
    rewrite <- !members_map. change (map fst _) with (members flows other round).
    destruct (in_dec Nat.eq_dec round other)
      as [Hused|]; [rewrite Hrun by easy; now apply Hchoice|].
    rewrite (members_unused flows) by easy. intros x y. cbn. lia.
  - replace (2 * k * rounds other)
      with (list_sum (map (fun _ => length (seq 0 (2 * k))) (nodup Nat.eq_dec other)))
      by (rewrite list_sum_const, seq_length; apply Nat.mul_comm).
    apply rounds_below, (merge_below _ _ _ _ Hanswers _ (fun _ => seq 0 (2 * k))).
    intros [f c] Hc%in_combine_r. cbn [snd]. rewrite nodup_In, Hrun by easy. split; [easy|].
    intros colour ?%(Hchoice c Hc). apply in_seq. lia.
Qed.

(** Lemma 16: by Observation 13 the colours are a schedule, and Corollary 15 gives their rival. *)
Theorem reduction_keeps_ratio : Claims.lemma_16.
Proof.
  intros colour u v k path flows run H Hlarge Hproper Hratio.
  split; [now apply proper_is_valid | split].
  - intros other Hother.
    destruct (colouring_bounds_opt k _ _ _ H Hlarge Hother) as (? & ?%Hratio & ?). nia.
  - apply map_never_revises.
Qed.
