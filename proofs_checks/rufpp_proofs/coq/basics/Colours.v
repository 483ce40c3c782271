(** Colour classes, and how many there are. A schedule is a colouring of the flows. *)

From Rufpp Require Export basics.Sums.

(** The items that have the key k. *)
Definition part {A} (key : A -> nat) (k : nat) (items : list A) : list A :=
  filter (fun x => key x =? k) items.

(** Every colour is less than n. *)
Definition all_below (n : nat) (colours : list nat) : Prop := forall c, In c colours -> c < n.

(** The procedure gives one answer for each item. *)
Definition answers_each {A} (run : list A -> list nat) : Prop :=
  forall items, length (run items) = length items.

(** What it is to be in a part. *)
Lemma in_part {A} (key : A -> nat) k items x : In x (part key k items) <-> In x items /\ key x = k.
Proof. unfold part. now rewrite filter_In, Nat.eqb_eq. Qed.

(** The first item is a member if it has the colour. *)
Lemma members_cons {A} (x : A) items k colours c :
  members (x :: items) (k :: colours) c = (if k =? c then [x] else []) ++ members items colours c.
Proof. unfold members. cbn. now cases. Qed.

(** Members are items, and their colour is in use. *)
Lemma in_members {A} (x : A) items colours c :
  In x (members items colours c) -> In x items /\ In c colours.
Proof.
  intros ([y k] & <- & [H E%Nat.eqb_eq]%filter_In)%in_map_iff. cbn in *. subst.
  eauto using in_combine_l, in_combine_r.
Qed.

(** A colour that is not in use has no members. *)
Lemma members_unused {A} (items : list A) colours c :
  ~ In c colours -> members items colours c = [].
Proof. intros H. apply incl_l_nil. now intros x []%in_members. Qed.

(** Changing the items leaves their colours alone. *)
Lemma members_map {A B} (g : A -> B) items colours c :
  members (map g items) colours c = map g (members items colours c).
Proof.
  revert colours. induction items as [|x ? IH]; intros [|k ?]; try easy.
  cbn [map]. rewrite !members_cons, IH. now cases.
Qed.

(** If the colours are the keys, the classes are the parts. *)
Lemma members_part {A} (key : A -> nat) items k :
  members items (map key items) k = part key k items.
Proof.
  induction items as [|x ? IH]; [easy|]. cbn [map]. rewrite members_cons, IH. cbn. now cases.
Qed.

(** The colours in use are no more than any list that holds them all. *)
Lemma rounds_incl colours all : incl colours all -> rounds colours <= length all.
Proof. intros H. apply NoDup_incl_length; [apply NoDup_nodup|]. intros c ?%nodup_In. auto. Qed.

(** Colours below n number at most n. *)
Lemma rounds_below n colours : all_below n colours -> rounds colours <= n.
Proof.
  intros H. rewrite <- (seq_length n 0). apply rounds_incl. intros c ?%H. apply in_seq. lia.
Qed.

(** A sum is at most the number of keys times the greatest sum of a part. *)
Lemma total_by_parts {A} (w : A -> Z) key bound keys items :
  (forall x, In x items -> In (key x) keys) -> NoDup keys ->
  (forall k, In k keys -> total w (part key k items) <= bound)%Z ->
  (total w items <= Z.of_nat (length keys) * bound)%Z.
Proof.
  intros Hin Hkeys. revert items Hin. induction Hkeys as [|k keys Hk _ IH]; intros items Hin Hparts.
  - destruct items as [|x ?]; [easy | destruct (Hin x); now left].
  - set (others := filter (fun x => negb (key x =? k)) items).
    assert (total w items <= total w (part key k items) + total w others)%Z.
    { unfold others, part. termwise. intros. cases; lia. }
    assert (total w others <= Z.of_nat (length keys) * bound)%Z.
    { apply IH.
      - intros x [[]%Hin ?]%filter_In; [lia | easy].
      - intros j Hj. etransitivity; [|apply (Hparts j); now right].
        assert (j <> k) by congruence. unfold others, part. termwise. intros. cases; lia. }
    specialize (Hparts k (in_eq _ _)). cbn [length]. lia.
Qed.

(** A sum is at most the number of colours times the greatest sum of a class. *)
Lemma total_by_colours {A} (w : A -> Z) bound items colours :
  length colours = length items -> (forall c, total w (members items colours c) <= bound)%Z ->
  (total w items <= Z.of_nat (rounds colours) * bound)%Z.
Proof.
  intros [Hitems Hcolours]%combine_halves H. rewrite <- Hitems, total_map.
  apply total_by_parts with (key := snd); [|apply NoDup_nodup|].
  - intros [x c] ?%in_combine_r. now apply nodup_In.
  - intros c _. specialize (H c). unfold members in H. now rewrite total_map in H.
Qed.
