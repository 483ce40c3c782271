(** The rule of the least level with room, which the online small flows and
    Kierstead–Trotter share. *)

From Rufpp Require Export basics.Searching basics.TwoSides structures.Online.
Local Open Scope Z_scope.

(** What the level k alone holds at a point. *)
Definition on_level (all : list placed) (k : nat) (point : Z) : Z :=
  total weight (filter (fun x => (level x =? k)%nat && covers point (span x)) all).

(** An interval is not empty, and its weight is positive. *)
Definition solid (new : weighted) : Prop := non_empty (fst new) /\ 0 < snd new.

(** A witness for x on level k is a point of x where the lower levels left it no room. *)
Definition witness (step : Z) (all : list placed) (x : placed) (point : Z) : Prop :=
  covers point (span x) = true /\
  Z.of_nat (level x - 1) * step < held all (level x - 1) point + weight x.

Section OneStep.
Context (step : Z) (earlier : list placed) (i : interval) (w : Z).
Context (step_positive : 0 < step) (new_solid : solid (i, w)).
Context (weights_positive : forall x, In x earlier -> 0 < weight x).
Let met := filter (fun x => overlap (span x) i) earlier.
Let ends := map (fun x => Z.min (upper (span x)) (upper i)) met.
Let points := upper i :: nodup Z.eq_dec ends.

(** The points that are tried lie in the interval. *)
Lemma tried_points_inside point : In point points -> covers point i = true.
Proof. destruct new_solid. intros [<-|(x & <- & []%filter_In)%nodup_In%in_map_iff]; by_ends. Qed.

(** Inside the interval, only the intervals that meet it count. *)
Lemma held_inside k point : covers point i = true -> held met k point = held earlier k point.
Proof.
  intros. unfold held, met. rewrite filter_filter. f_equal. apply filter_ext. intros. by_ends.
Qed.

(** Moving a point right, to the next upper end, takes it out of no interval. *)
Lemma tried_points_suffice k point : covers point i = true ->
  exists tried, In tried points /\ held met k point <= held met k tried.
Proof.
  intros Hpoint. assert (exists tried, In tried (upper i :: ends) /\ point <= tried /\
    forall x, In x met -> point <= upper (span x) ->
    tried <= upper (span x)) as (tried & ? & ? & Hnext).
  { clear points. unfold ends. induction met as [|x rest (tried & Hin & ? & IH)].
    - exists (upper i). cbn. intuition by_ends.
    - destruct ((point <=? upper (span x)) && (upper (span x) <? tried) &&
        (upper (span x) <=? upper i)) eqn:?.
      + exists (Z.min (upper (span x)) (upper i)). split; [cbn; auto | split; [lia|]].
        intros y [<-|Hy]; [|specialize (IH y Hy)]; lia.
      + assert (tried <= upper i) by (destruct Hin as [|(? & ? & _)%in_map_iff]; lia).
        exists tried. split; [cbn in *; tauto | split; [lia|]]. intros y [<-|Hy]; [lia | auto]. }
  exists tried. split; [cbn; now rewrite nodup_In|]. termwise. intros x Hx. specialize (Hnext x Hx).
  apply filter_In in Hx as [?%weights_positive _]. cases; by_ends.
Qed.

(** The chosen level has room all along the interval, and the level below it has not. *)
Lemma least_level_spec : let k := least_level step earlier (i, w) in
  (1 <= k)%nat /\
  (forall point, covers point i = true -> held earlier k point + w <= Z.of_nat k * step) /\
  exists point, covers point i = true /\ Z.of_nat (k - 1) * step < held earlier (k - 1) point + w.
Proof.
  unfold least_level. fold met ends points.
  set (admits k := forallb (fun point => held met k point + w <=? Z.of_nat k * step) points).
  set (enough := Z.to_nat _). set (k := least admits enough). destruct new_solid as [? Hw].
  cbn in Hw.
  assert (Hmet : forall x, In x met -> 0 < weight x) by (intros x []%filter_In; auto).
  assert (Hheld : forall j point, 0 <= held met j point <= total weight met).
  { split; [apply total_nonneg; intros x [?%Hmet _]%filter_In | termwise; intros x ?%Hmet; cases];
      lia. }
  assert (Hroom : admits k = true).
  { apply (search_finds admits 0 enough enough); [lia|]. apply forallb_forall. intros point _.
    specialize (Hheld enough point).
    pose proof (divided_up_le (total weight met + w) step (Z.of_nat enough) step_positive). lia. }
  unfold admits in Hroom. rewrite forallb_forall in Hroom.
  assert (1 <= k)%nat by (specialize (Hroom _ (in_eq _ _)); specialize (Hheld k (upper i)); nia).
  split; [easy | split].
  - intros point Hpoint. rewrite <- held_inside by easy.
    destruct (tried_points_suffice k point Hpoint) as (tried & ?%Hroom & ?). lia.
  - assert (Hfull : admits (k - 1)%nat = false)
      by (apply (before_least admits enough); fold k; lia).
    apply forallb_fails in Hfull as (point & Hpoint%tried_points_inside & Hfull).
    exists point. rewrite <- held_inside by easy. split; [easy | lia].
Qed.
End OneStep.

(** One more interval adds its weight where it lies. *)
Lemma level_loads_step all x k point :
  held (all ++ [x]) k point
    = held all k point + (if (level x <=? k)%nat && covers point (span x) then weight x else 0) /\
  on_level (all ++ [x]) k point
    = on_level all k point + (if (level x =? k)%nat && covers point (span x) then weight x else 0).
Proof. unfold held, on_level. rewrite !total_filter, !total_app, !total_cons, !total_nil. lia. Qed.

(** The levels up to k are those below k, and k itself. *)
Lemma held_split all k point : (1 <= k)%nat ->
  held all k point = held all (k - 1) point + on_level all k point.
Proof.
  intros. unfold held, on_level. rewrite !total_filter, total_add. apply total_ext. intros.
  cases; lia.
Qed.

(** Each interval has a witness, at which its own level holds less than one step plus its weight.
    Also, the first level never holds more than one step. *)
Theorem level_rule step items : 0 < step -> Forall solid items ->
  let all := history (least_level step) items in
  (forall point, held all 1 point <= step) /\
  forall x, In x all -> (1 <= level x)%nat /\
    exists point, witness step all x point /\ on_level all (level x) point < step + weight x.
Proof.
  intros Hstep. induction items as [|[i w] items IH] using rev_ind; [cbn; intuition lia|].
  intros [Hsolid Hnew%Forall_inv]%Forall_app. destruct (IH Hsolid) as [Hfirst Hold].
  rewrite history_step. set (all := history _ items) in *.
  destruct (least_level_spec step all i w Hstep Hnew) as (Hk & Hroom & p & Hp & Hfull).
  { intros x Hx%in_history. rewrite Forall_forall in Hsolid. apply (Hsolid _ Hx). }
  set (k := least_level step all (i, w)) in *. clearbody k. destruct Hnew as [_ Hw]. cbn in Hw.
  pose proof (fun j point => level_loads_step all (i, w, k) j point) as Hstepped.
  unfold level, span, weight in Hstepped. cbn [fst snd] in Hstepped. split.
  - intros point. rewrite (proj1 (Hstepped _ _)). specialize (Hfirst point). cases; [|lia].
    replace k with 1%nat in Hroom by lia. specialize (Hroom point). lia.
  - unfold witness. intros x [(? & point & [? ?] & ?)%Hold|[<-|[]]]%in_app_or; (split; [easy|]).
    + exists point. rewrite (proj1 (Hstepped _ _)), (proj2 (Hstepped _ _)).
      specialize (Hroom point).
      rewrite held_split in Hroom by easy. destruct (Nat.eqb_spec k (level x)); subst; cases; nia.
    + exists p. rewrite (proj1 (Hstepped _ _)), (proj2 (Hstepped _ _)). specialize (Hroom p Hp).
      rewrite held_split in Hroom by easy. unfold level, span, weight. cbn [fst snd]. cases; nia.
Qed.

(** An interval on level k has a point where all the intervals weigh more than k − 1 steps. *)
Lemma high_level_is_crowded step items x : 0 < step -> Forall solid items ->
  In x (history (least_level step) items) ->
  exists point, covers point (span x) = true /\
    Z.of_nat (level x - 1) * step < total snd (filter (fun y => covers point (fst y)) items).
Proof.
  intros Hstep Hsolid Hx. destruct (level_rule step items Hstep Hsolid) as [_ H].
  destruct (H x Hx) as (? & point & [Hpoint ?] & _). exists point. split; [easy|].
  rewrite <- (history_items (least_level step) items), filter_map, total_map.
  assert (Hweights : forall y, In y (history (least_level step) items) -> 0 < weight y).
  { intros y Hy%in_history. rewrite Forall_forall in Hsolid. apply (Hsolid _ Hy). }
  set (all := history _ items) in *. fold weight.
  assert (weight x <= on_level all (level x) point).
  { apply term_le_total; [intros y [?%Hweights _]%filter_In; lia|]. apply filter_In.
    split; [easy | lia]. }
  eapply Z.lt_le_trans with (held all (level x) point); [rewrite held_split; lia|].
  termwise. intros y ?%Hweights. fold (span y) (weight y). cases; lia.
Qed.

(** The same facts for the members of one level: each has a point where the level holds little. *)
Lemma level_members step items k : 0 < step -> Forall solid items ->
  let peers := members items (levels step items) k in
  let weight_at point := total snd (filter (fun y => covers point (fst y)) peers) in
  (k = 1%nat -> forall point, weight_at point <= step) /\
  forall y, In y peers -> exists point, covers point (fst y) = true /\
  weight_at point < step + snd y.
Proof.
  intros Hstep Hsolid. destruct (level_rule step items Hstep Hsolid) as [Hfirst H].
  unfold members, levels. rewrite history_pairs. set (all := history _ items) in *. cbv zeta.
  assert (E : forall point, on_level all k point = total snd
    (filter (fun y : weighted => covers point (fst y))
      (map fst (filter (fun x => snd x =? k)%nat all)))).
  { intros. now rewrite filter_map, total_map, filter_filter. }
  split.
  - intros -> point. rewrite <- E, <- (Hfirst point). unfold on_level. termwise.
    intros x [? _]%H. cases; lia.
  - intros y (x & <- & [(_ & point & [? _] & ?)%H <-%Nat.eqb_eq]%filter_In)%in_map_iff.
    exists point. now rewrite <- E.
Qed.
