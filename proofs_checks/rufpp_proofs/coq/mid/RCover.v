(** Lemma 8: rCover's two colours have P1 and P2. *)

From Rufpp Require Export basics.Schedules.

(** The furthest flow is one of the candidates, and none reaches further. *)
Lemma furthest_spec others : forall first, In (furthest first others) (first :: others) /\
  forall f, In f (first :: others) -> sink f <= sink (furthest first others).
Proof.
  unfold furthest. induction others as [|g others IH]; intros first; cbn [fold_left].
  - split; [now left | now intros f [<-|[]]].
  - destruct (IH (if sink first <? sink g then g else first)) as [Hin Hmost].
    pose proof (Hmost _ (in_eq _ _)). destruct (sink first <? sink g) eqn:?.
    all: split; [cbn in *; tauto | intros f [<-|[<-|?]]; auto with datatypes; lia].
Qed.

(** Each link is a waiting flow, and reaches further than the chain did. *)
Lemma chain_links fuel : forall reach waiting f,
  In f (chain fuel reach waiting) -> In f waiting /\ reach < sink f.
Proof.
  induction fuel as [|fuel IH]; intros reach [|first rest] f; try easy. cbn [chain].
  edestruct furthest_spec as [Hlink _]. cases.
  - intros [<-|[[]%filter_In ?]%IH]; (split; [|lia]); [|now right].
    destruct Hlink as [E|[]%filter_In]; [left; exact E | now right].
  - intros [[]%filter_In ?]%IH. auto with datatypes.
Qed.

(** Only the first link can begin within the reach, since it was the best of those that do. *)
Lemma later_links fuel reach waiting f : In f (tl (chain fuel reach waiting)) -> reach < source f.
Proof.
  destruct fuel, waiting; try easy. cbn [chain]. cases; cbn [tl].
  - intros [[]%filter_In _]%chain_links. lia.
  - intros H. assert (Htl : forall l, In f (tl l) -> In f l) by (intros []; cbn; auto).
    apply Htl, chain_links in H as [[]%filter_In _]. lia.
Qed.

(** Each link ends before the link after next begins, and no link comes twice. *)
Inductive staggered : list flow -> Prop :=
  | staggered_empty : staggered []
  | staggered_link f rest : staggered rest -> ~ In f rest ->
      (forall g, In g (tl rest) -> sink f < source g) -> staggered (f :: rest).

(** The chain is staggered. *)
Lemma chain_staggered fuel : forall reach waiting, staggered (chain fuel reach waiting).
Proof.
  induction fuel as [|fuel IH]; intros reach [|first rest]; try constructor. cbn [chain].
  cases; [|easy].
  constructor; [easy | intros []%chain_links; lia | apply later_links].
Qed.

(** Beyond the reach, the chain covers each edge that a waiting flow uses. *)
Lemma chain_covers fuel f e : uses f e = true -> forall reach waiting,
  StronglySorted (fun f g => Z.of_nat (source f) <= Z.of_nat (source g))%Z waiting ->
  length waiting <= fuel -> reach <= e -> In f waiting ->
  exists g, In g (chain fuel reach waiting) /\ uses g e = true.
Proof.
  intros He. induction fuel as [|fuel IH]; intros reach [|first rest]; try easy.
  intros [Hsorted Hfirst]%StronglySorted_inv Hfuel Hreach Hf. cbn [chain].
  rewrite Forall_forall in Hfirst.
  set (may_follow g := source g <=? Nat.max reach (source first)).
  destruct (furthest_spec (filter may_follow rest) first) as [Hlink Hmost].
  set (link := furthest _ _) in *.
  assert (source first <= source f) by (destruct Hf as [->|?%Hfirst]; lia).
  assert (source link <= e)
    by (destruct Hlink as [<-|[]%filter_In]; unfold may_follow in *; by_ends).
  destruct (le_lt_dec (sink link) e).
  - assert (In f (filter (fun g => negb (may_follow g)) rest)).
    { specialize (Hmost f). cbn [In] in Hmost. rewrite filter_In in *.
      destruct Hf, (may_follow f); intuition by_ends. }
    pose proof (count_le_length (fun g => negb (may_follow g)) rest) as Hfewer. cbn in Hfuel.
    cases; [edestruct (IH (sink link)) as (g & ? & ?); [..|exists g; split; [right|]; eassumption] |
      apply IH].
    all: try (apply filter_sorted); try easy; unfold count, may_follow in Hfewer; lia.
  - exists link. cases; [split; [now left|]|]; by_ends.
Qed.

(** The two colours hold just the links, and the second colour lacks the first link. *)
Lemma alternate_spec links :
  Permutation (flows_of (alternate links)) links /\ incl (snd (alternate links)) (tl links).
Proof.
  unfold flows_of. induction links as [|f rest [IH _]]; [easy|]. cbn. destruct (alternate rest).
  cbn in *.
  split; [now rewrite Permutation_app_comm, IH | intros g ?; rewrite <- IH; auto with datatypes].
Qed.

(** Every second link of a staggered chain gives a colour with P1. *)
Lemma alternate_p1 links : staggered links -> NoDup links /\ p1 (alternate links).
Proof.
  induction 1 as [|f rest _ [? IH] ? Hgap]; (split; [now constructor|]); intros e; [cbn; lia|].
  destruct (alternate_spec rest) as [_ Heven]. specialize (IH e). cbn. destruct (alternate rest).
  cbn in *. split; [|easy]. destruct (uses f e) eqn:?; [|easy].
  rewrite filter_none; [easy|]. intros g ?%Heven%Hgap. by_ends.
Qed.

(** Lemma 8. *)
Theorem rcover_p1_p2 : Claims.lemma_8.
Proof.
  intros flows _ both. unfold both, rcover. set (links := chain _ _ _).
  destruct (alternate_spec links) as [Hlinks _].
  destruct (alternate_p1 links (chain_staggered _ _ _)).
  pose proof (sort_perm _ flows : Permutation (by_source flows) flows) as Hsorted.
  split; [now rewrite Hlinks | split; [|split; [easy|]]].
  - intros f. rewrite Hlinks, <- Hsorted. now intros []%chain_links.
  - intros e (f & Hf & He)%count_positive. apply count_positive. setoid_rewrite Hlinks.
    apply (chain_covers _ f e He);
      [apply by_source_sorted | now rewrite Hsorted | lia | now rewrite Hsorted].
Qed.
