(** Instances, bottlenecks, and the classes of capacities. *)

From Rufpp Require Export basics.Colours basics.Searching.
Local Open Scope Z_scope.

(** In an instance no edge has a negative capacity. *)
Lemma capacity_nonneg path flows e : instance path flows -> 0 <= capacity path e.
Proof.
  intros [H _]. unfold capacity. rewrite Forall_forall in H.
  destruct (nth_in_or_default e path 0) as [?| ->]; [auto | lia].
Qed.

(** An edge with a positive capacity is on the path. *)
Lemma capacity_in path e : 0 < capacity path e -> In (capacity path e) path.
Proof. unfold capacity. destruct (nth_in_or_default e path 0); [auto | lia]. Qed.

(** Each flow of an instance is routable. *)
Lemma instance_routable path flows f : instance path flows -> In f flows -> routable path f.
Proof. intros [_ H]. now apply Forall_forall. Qed.

(** Each flow of an instance has a positive size. *)
Lemma size_positive path flows f : instance path flows -> In f flows -> 0 < size f.
Proof. intros H Hf. apply (instance_routable _ _ _ H Hf). Qed.

(** Some of an instance's flows are an instance. *)
Lemma instance_incl path flows some : instance path flows -> incl some flows -> instance path some.
Proof. intros [] ?. split; eauto using incl_Forall. Qed.

(** So are those that pass a test. *)
Lemma instance_filter path flows test : instance path flows -> instance path (filter test flows).
Proof. eauto using instance_incl, incl_filter. Qed.

(** So are those of one round. *)
Lemma instance_members path flows schedule c :
  instance path flows -> instance path (members flows schedule c).
Proof. intros H. apply (instance_incl _ _ _ H). now intros f []%in_members. Qed.

(** A fold of [min] gives a least one of its numbers. *)
Lemma fold_min_spec first numbers : let m := fold_right Z.min first numbers in
  In m (first :: numbers) /\ forall c, In c (first :: numbers) -> m <= c.
Proof.
  induction numbers as [|n numbers [Hin Hleast]]; cbn in *; [intuition lia|]. split.
  - destruct (Z.min_dec n (fold_right Z.min first numbers)) as [-> | ->]; tauto.
  - intros c Hc. specialize (Hleast c). intuition lia.
Qed.

(** A slice of the path holds the capacities of the edges between its ends. *)
Lemma slice_capacities path : forall s t, (t <= length path)%nat ->
  skipn s (firstn t path) = map (capacity path) (seq s (t - s)).
Proof.
  induction path as [|c path IH]; intros [|s] [|t] H; cbn in *; try easy; try lia.
  all: rewrite <- seq_shift, map_map.
  - f_equal. rewrite <- (Nat.sub_0_r t) at 2. apply (IH 0%nat). lia.
  - apply IH. lia.
Qed.

(** The bottleneck is the capacity of one of the flow's edges, and none of them has less. *)
Lemma bottleneck_spec path f : routable path f ->
  (exists e, uses f e = true /\ capacity path e = bottleneck path f) /\
  forall e, uses f e = true -> bottleneck path f <= capacity path e.
Proof.
  intros [Hends _]. unfold bottleneck. rewrite slice_capacities by lia.
  edestruct fold_min_spec as [Hin Hleast]. split.
  - destruct Hin as [E | (e & E & ?%in_seq)%in_map_iff]; eexists; (split; [|exact E]); by_ends.
  - intros e He. apply Hleast. right. apply in_map, in_seq. by_ends.
Qed.

(** No edge of a flow has less capacity than its bottleneck. *)
Lemma bottleneck_le path f e :
  routable path f -> uses f e = true -> bottleneck path f <= capacity path e.
Proof. intros H. now apply bottleneck_spec. Qed.

(** A flow fits its bottleneck, which is a capacity of the path. *)
Lemma bottleneck_fits path f :
  routable path f -> 0 < size f <= bottleneck path f /\ In (bottleneck path f) path.
Proof.
  intros H. destruct (bottleneck_spec _ _ H) as [(e & He & <-) _]. destruct H as (_ & ? & Hfit).
  specialize (Hfit e He). split; [|apply capacity_in]; lia.
Qed.

(** Whether a flow is small can be read off its bottleneck. *)
Lemma small_iff p q path f : 0 <= p -> routable path f ->
  small p q path f <-> q * size f <= p * bottleneck path f.
Proof.
  intros Hp [(e & He & E) Hleast]%bottleneck_spec. split.
  - rewrite <- E. auto.
  - intros H d ?%Hleast. nia.
Qed.

(** So can whether it is large. *)
Lemma large_iff p q path f : 0 <= p -> routable path f ->
  large p q path f <-> p * bottleneck path f < q * size f.
Proof.
  intros Hp [(e & He & E) Hleast]%bottleneck_spec. split.
  - intros (d & ?%Hleast & ?). nia.
  - rewrite <- E. now exists e.
Qed.

(** c_max is at least 1 and at least each capacity, and it is 1 or a capacity. *)
Lemma c_max_spec path :
  1 <= c_max path /\ In (c_max path) (1 :: path) /\ forall c, In c path -> c <= c_max path.
Proof.
  induction path as [|c path (? & Hin & Hmost)]; cbn in *; [intuition lia|]. fold (c_max path).
  split; [lia | split].
  - destruct (Z.max_dec c (c_max path)) as [-> | ->]; tauto.
  - intros d [|?%Hmost]; lia.
Qed.

(** c_min is positive and at most each positive capacity, and it is c_max or a capacity. *)
Lemma c_min_spec path : 0 < c_min path /\ In (c_min path) (c_max path :: path) /\
  forall c, In c path -> 0 < c -> c_min path <= c.
Proof.
  destruct (fold_min_spec (c_max path) (filter (Z.ltb 0) path)) as [Hin Hleast].
  fold (c_min path) in *. pose proof (c_max_spec path). split; [|split].
  - destruct Hin as [|[]%filter_In]; lia.
  - destruct Hin as [|[]%filter_In]; cbn; auto.
  - intros c ? ?. apply Hleast. right. apply filter_In. split; [easy | lia].
Qed.

(** Each class begins at a positive capacity. *)
Lemma floor_positive path j : 0 < class_floor path j.
Proof. pose proof (c_min_spec path). unfold class_floor. nia. Qed.

(** Going up t classes multiplies the floor by 2^t. *)
Lemma floor_shift path j t : class_floor path (j + t) = 2 ^ Z.of_nat t * class_floor path j.
Proof. unfold class_floor. rewrite Nat2Z.inj_add, Z.pow_add_r; lia. Qed.

(** A higher class has a higher floor. *)
Lemma floor_le path i j : (i <= j)%nat -> class_floor path i <= class_floor path j.
Proof.
  intros. replace j with (i + (j - i))%nat by lia. rewrite floor_shift.
  pose proof (floor_positive path i). nia.
Qed.

(** A flow's bottleneck lies between the floor of its class and twice that. *)
Lemma bottleneck_in_class path f : routable path f ->
  class_floor path (flow_class path f) <= bottleneck path f < 2 * class_floor path
    (flow_class path f).
Proof.
  intros [? Hin]%bottleneck_fits. destruct (c_min_spec path) as (? & _ & Hleast).
  specialize (Hleast _ Hin). unfold flow_class, class_of, class_floor.
  set (b := bottleneck path f) in *. set (m := c_min path) in *.
  rewrite Z2Nat.id by apply Z.log2_nonneg.
  destruct (Z.log2_spec (b / m)) as [Hlow Hhigh]; [apply Z.div_str_pos; lia|].
  rewrite Z.pow_succ_r in Hhigh by apply Z.log2_nonneg.
  pose proof (Z.div_mod b m). pose proof (Z.mod_pos_bound b m). nia.
Qed.
