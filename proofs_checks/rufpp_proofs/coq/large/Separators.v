(** A way to colour items that lie along a path, by cutting at edges whose items all conflict.

    This is the induction behind Lemma 14's colouring form, with the flows left out. *)

From Rufpp Require Export basics.Sums basics.Searching.

Section Separators.
(** The item i lies over the edges from [first i] up to, but not including, [past i]. *)
Context (first past : nat -> nat) (conflict : nat -> nat -> Prop) (k : nat).
Definition lies (e i : nat) : bool := (first i <=? e) && (e <? past i).
Context (not_empty : forall i, first i < past i).
Context (conflict_sym : forall i j, conflict i j -> conflict j i).
Context (conflicts_share_an_edge : forall i j, conflict i j ->
  exists e, lies e i && lies e j = true).

(** The colours are below 2k, and items that conflict differ. *)
Definition good (items : list nat) (colour : nat -> nat) : Prop :=
  (forall i, In i items -> colour i < 2 * k) /\
  forall i j, In i items -> In j items -> i <> j -> conflict i j -> colour i <> colour j.

(** A separator is an edge with at most k items, which all conflict. *)
Definition separator (items : list nat) (e : nat) : Prop :=
  count (lies e) items <= k /\
  forall i j, In i items -> In j items -> lies e i = true -> lies e j = true -> conflict i j.

(** An item is pinned if it, and each item that conflicts with it, lies over one of some
    separators. *)
Definition pinned (items : list nat) (g : nat) (edges : list nat) : Prop :=
  In g items /\ (forall e, In e edges -> separator items e) /\
  forall i, In i items -> i = g \/ conflict g i -> exists e, In e edges /\ lies e i = true.

(** By swapping colours, a good colouring can take any different colours on items that all
    conflict. *)
Lemma recolour items colour wanted shared : good items colour -> incl shared items ->
  (forall i, In i shared -> wanted i < 2 * k) ->
  (forall i j, In i shared -> In j shared -> i <> j -> conflict i j /\ wanted i <> wanted j) ->
  exists swapped, good items swapped /\ forall i, In i shared -> swapped i = wanted i.
Proof.
  intros Hgood. induction shared as [|x shared IH]; [now exists colour|].
  intros [Hx Hincl]%incl_cons_inv Hbelow Hdiffer.
  destruct IH as (c & [Hc Hproper] & Hagree); auto with datatypes.
  exists (fun i => if c i =? c x then wanted x else if c i =? wanted x then c x else c i).
  repeat split.
  - intros i ?. cases; auto with datatypes.
  - intros i j Hi Hj Hne Hconflict. specialize (Hproper i j Hi Hj Hne Hconflict). cases; lia.
  - intros i Hi. destruct (Nat.eq_dec i x) as [->|Hne]; [now rewrite Nat.eqb_refl|].
    destruct (Hdiffer i x Hi (in_eq _ _) Hne) as [Hconflict ?]. destruct Hi as [|Hi]; [lia|].
    specialize (Hproper i x (Hincl i Hi) Hx Hne Hconflict). specialize (Hagree i Hi). cases; lia.
Qed.

(** Colourings of the two sides of a separator can be made to agree on it, and then joined. *)
Lemma join_sides items e on_left on_right : separator items e ->
  good (filter (fun i => first i <=? e) items) on_left ->
  good (filter (fun i => e <? past i) items) on_right -> exists colour, good items colour.
Proof.
  intros [_ Hclique] [Hleft_below Hleft] Hright.
  setoid_rewrite filter_In in Hleft_below. setoid_rewrite filter_In in Hleft.
  destruct (recolour _ _ on_left (filter (lies e) items) Hright)
    as (swapped & [Hbelow Hswapped] & Hagree).
  - intros i [? [_ ?]%andb_true_iff]%filter_In. now apply filter_In.
  - intros i [? [? _]%andb_true_iff]%filter_In. auto.
  - intros i j [? Hi]%filter_In [? Hj]%filter_In ?. apply and_then; [auto|].
    apply andb_true_iff in Hi as [], Hj as []. auto.
  - setoid_rewrite filter_In in Hbelow. setoid_rewrite filter_In in Hswapped.
    setoid_rewrite filter_In in Hagree. unfold lies in *.
    exists (fun i => if e <? past i then swapped i else on_left i). split.
    + intros i Hi. specialize (not_empty i). cases; [auto | apply Hleft_below; split; [easy | lia]].
    + intros i j Hi Hj Hne Hconflict. destruct (conflicts_share_an_edge i j Hconflict) as [d ?].
      cases; [now apply Hswapped | rewrite Hagree | rewrite Hagree |]; try apply Hleft; try easy.
      all: split; [easy | lia].
Qed.

(** Of separators that have no item beyond them on one side, the innermost holds all their items. *)
Lemma innermost items edges (outer : nat -> bool) (key : nat -> Z) :
  (forall e, In e edges -> separator items e) ->
  (forall d e i, outer e = true -> (key e <= key d)%Z -> In i items -> lies d i = true ->
    lies e i = true) ->
  exists few, length few <= k /\
    forall d i, In d edges -> outer d = true -> In i items -> lies d i = true -> In i few.
Proof.
  intros Hseparate Hinward. destruct (least_passing key outer edges) as [Hnone|(e & He & ? & ?)].
  - exists []. split; [cbn; lia|]. intros d i ?%Hnone. lia.
  - exists (filter (lies e) items). split; [now apply Hseparate|]. intros. apply filter_In. eauto.
Qed.

(** If g and all that conflict with it number at most 2k, a colour is left for g. *)
Lemma add_item items g near colour : good (filter (fun i => negb (i =? g)) items) colour ->
  length near <= 2 * k -> In g near -> (forall i, In i items -> conflict g i -> In i near) ->
  exists extended, good items extended.
Proof.
  intros [Hbelow Hproper] ? Hg Hnear. setoid_rewrite filter_In in Hbelow.
  setoid_rewrite filter_In in Hproper.
  destruct (least_free (map colour (filter (fun i => negb (i =? g)) near))) as [Hfew Hfree].
  set (free := least _ _) in *. rewrite map_length in Hfew.
  pose proof (count_lt_length (fun i => negb (i =? g)) g near Hg). unfold count in *.
  assert (Hother : forall i, In i items -> i <> g -> conflict g i -> colour i <> free).
  { intros i ? ? ? E. apply Hfree. rewrite <- E. apply in_map, filter_In. split; [auto | lia]. }
  exists (fun i => if i =? g then free else colour i). split.
  - intros i ?. cases; [lia | apply Hbelow; split; [easy | lia]].
  - intros i j ? ? ? ?. destruct (Nat.eqb_spec i g), (Nat.eqb_spec j g); try lia.
    + subst i. apply not_eq_sym. auto.
    + subst j. auto.
    + apply Hproper; try easy; (split; [easy | lia]).
Qed.

(** Let every subset have a pinned item. If one of its separators has items wholly on both sides,
    cut there. If none has, the pinned item has fewer than 2k conflicts, so colour it last. *)
Theorem colour_by_separators all :
  (forall items, NoDup items -> incl items all -> items <> [] ->
    exists g edges, pinned items g edges) ->
  forall items, NoDup items -> incl items all -> exists colour, good items colour.
Proof.
  intros Hpinned items. induction items as [items IH] using (induction_ltof1 _ (@length nat)).
  intros Honce Hincl.
  destruct (list_eq_dec Nat.eq_dec items []) as [->|Hsome]; [now exists (fun _ => 0)|].
  assert (Hfewer : forall test i, In i items -> test i = false ->
    exists colour, good (filter test items) colour).
  { intros test i ? ?. apply IH; [now apply (count_lt_length test i) | now apply NoDup_filter|].
    apply (incl_tran (incl_filter _ _) Hincl). }
  destruct (Hpinned items Honce Hincl Hsome) as (g & edges & Hg & Hseparate & Hnear).
  set (none_left e := forallb (fun i => e <? past i) items).
  set (none_right e := forallb (fun i => first i <=? e) items).
  destruct (forallb (fun e => none_left e || none_right e) edges) eqn:Houter.
  - destruct (innermost items edges none_left (fun e => - Z.of_nat e)%Z Hseparate)
      as (lefts & ? & Hlefts).
    { intros d e i He ? Hi. apply (proj1 (forallb_forall _ _) He) in Hi. unfold lies. lia. }
    destruct (innermost items edges none_right Z.of_nat Hseparate) as (rights & ? & Hrights).
    { intros d e i He ? Hi. apply (proj1 (forallb_forall _ _) He) in Hi. unfold lies. lia. }
    assert (Hfew : forall i, In i items -> i = g \/ conflict g i -> In i (lefts ++ rights)).
    { intros i Hi (e & He & ?)%(Hnear i Hi). rewrite forallb_forall in Houter.
      apply in_or_app. destruct (orb_prop _ _ (Houter e He)); eauto. }
    destruct (Hfewer (fun i => negb (i =? g)) g Hg) as [colour Hgood]; [lia|].
    apply (add_item _ _ (lefts ++ rights) _ Hgood); auto. rewrite app_length. lia.
  - apply forallb_fails in Houter
      as (e & He & [(i & Hi & Hleft)%forallb_fails (j & Hj & Hright)%forallb_fails]%orb_false_iff).
    destruct (Hfewer (fun i => first i <=? e) j Hj Hright),
      (Hfewer (fun i => e <? past i) i Hi Hleft).
    eapply join_sides; eauto.
Qed.
End Separators.
