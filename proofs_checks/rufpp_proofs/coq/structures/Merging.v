(** What happens when the parts of an input are coloured separately, and share palettes. *)

From Rufpp Require Export structures.Online.

(** Dealing gives each key one answer. *)
Lemma deal_length keys : forall answers, length (deal keys answers) = length keys.
Proof. induction keys; cbn; auto. Qed.

(** The items of each key get that key's answers, in order. *)
Lemma deal_part {A} (key : A -> nat) k items : forall answers,
  length (answers k) = length (part key k items) ->
  part (fun each => key (fst each)) k (combine items (deal (map key items) answers))
  = combine (part key k items) (answers k).
Proof.
  unfold part. induction items as [|x items IH]; intros answers H; [easy|]. cbn in *.
  destruct (Nat.eqb_spec (key x) k) as [->|Hother].
  - destruct (answers k) eqn:E; [easy|]. rewrite IH; rewrite Nat.eqb_refl; auto.
  - apply not_eq_sym, Nat.eqb_neq in Hother. rewrite IH; now rewrite Hother.
Qed.

(** The first keys need only the first answers. *)
Lemma deal_prefix keys later : forall answers first,
  (forall k, firstn (count (fun j => j =? k) keys) (answers k) = first k) ->
  firstn (length keys) (deal (keys ++ later) answers) = deal keys first.
Proof.
  induction keys as [|k keys IH]; intros answers first H; [easy|]. cbn. f_equal.
  - rewrite <- H, count_cons, Nat.eqb_refl. now destruct (answers k).
  - apply IH. intros j. rewrite <- !H, !count_cons, Nat.eqb_refl, (Nat.eqb_sym k j).
    destruct (Nat.eqb_spec j k) as [->|]; [|easy]. destruct (answers k); [apply firstn_nil | easy].
Qed.

Section Merging.
Context {A : Type} (key : A -> nat) (name : nat -> nat) (run : nat -> list A -> list nat).

(** A merge answers each item. *)
Lemma merge_answers_each : answers_each (merge key name run).
Proof.
  intros items. unfold merge, palette, label.
  rewrite map_length, combine_length, deal_length, !map_length. lia.
Qed.

(** A merge of online procedures is online. *)
Lemma merge_never_revises : (forall k, never_revises (run k)) -> never_revises (merge key name run).
Proof.
  intros Honline items later. unfold merge.
  rewrite palette_firstn. unfold label. rewrite combine_firstn, !firstn_map, firstn_prefix by easy.
  do 2 f_equal. rewrite map_app at 1. rewrite <- (map_length key). apply deal_prefix.
  intros k. rewrite count_map, !members_part. unfold part. rewrite filter_app. apply Honline.
Qed.

Context (items : list A) (run_answers_each : forall k, answers_each (run k)).

(** Each item beside the answer that its own part gave it. *)
Let dealt :=
  combine items (deal (map key items) (fun k => run k (members items (map key items) k))).
Let label_of (each : A * nat) : label := (name (key (fst each)), snd each).

(** The merge numbers the labels of those pairs. *)
Lemma merge_as_labels :
  items = map fst dealt /\ merge key name run items = palette (map label_of dealt).
Proof.
  edestruct (@combine_halves A nat items) as [Hitems Hanswers]; [|split; [symmetry; apply Hitems|]].
  - now rewrite deal_length, map_length.
  - unfold merge, label_of. unfold label.
    rewrite <- (combine_maps (fun each => name (key (fst each))) snd). do 2 f_equal; [|easy].
    rewrite <- Hitems at 1. now rewrite !map_map.
Qed.

(** The pairs with the key k are that part with its answers. *)
Lemma dealt_part k :
  part (fun each => key (fst each)) k dealt = combine (part key k items) (run k (part key k items)).
Proof. unfold dealt. rewrite deal_part; rewrite members_part; [easy | apply run_answers_each]. Qed.

(** A merged class takes one class from each part that uses a certain palette, and nothing else. *)
Lemma merge_class c : let class := members items (merge key name run items) c in
  exists shared colour,
    (forall k, part key k class =
       if name k =? shared then members (part key k items) (run k (part key k items)) colour else
         []) /\
    forall x, In x class -> name (key x) = shared.
Proof.
  intros class. destruct (palette_colour (map label_of dealt) c) as [[shared colour] Hlabel].
  exists shared, colour. apply and_then.
  2: { intros Hparts x Hx. specialize (Hparts (key x)).
       destruct (name (key x) =? shared) eqn:?; [lia|].
       destruct (in_nil (a := x)). rewrite <- Hparts. now apply in_part. }
  intros k. unfold class. clear class. destruct merge_as_labels as [Hitems ->].
  unfold members at 2. rewrite <- dealt_part. rewrite Hitems at 1. unfold palette.
  rewrite map_map, members_map, members_part. unfold part. rewrite filter_map, !filter_filter.
  cases; [f_equal; apply filter_ext_in | rewrite filter_none; [easy|]]; intros [x a] Hx.
  all: rewrite Hlabel by (now apply in_map); unfold same; cbn.
  all: destruct (Nat.eqb_spec (key x) k) as [->|]; lia.
Qed.

(** A merge needs no more colours than its palettes hold together. *)
Lemma merge_below names (colours : nat -> list nat) :
  (forall x, In x items ->
     In (name (key x)) names /\
     incl (run (key x) (part key (key x) items)) (colours (name (key x)))) ->
  all_below (list_sum (map (fun n => length (colours n)) names)) (merge key name run items).
Proof.
  intros H. destruct merge_as_labels as [_ ->].
  replace (list_sum _) with (length (flat_map (fun n => map (pair n) (colours n)) names)).
  2: { clear. induction names; cbn; [easy|]. rewrite app_length, map_length. auto. }
  apply palette_below. intros ? ([x a] & <- & Hx)%in_map_iff.
  destruct (H x (in_combine_l _ _ _ _ Hx)) as [Hname Hcolours].
  apply in_flat_map. exists (name (key x)). split; [easy|]. apply (in_map (pair _)), Hcolours.
  apply (in_combine_r (part key (key x) items) _ x). rewrite <- dealt_part. now apply in_part.
Qed.

(** So m palettes of n colours each give at most m·n. *)
Lemma merge_below_product first m n :
  (forall x, In x items -> name (key x) < m /\
     forall c, In c (run (key x) (part key (key x) items)) -> first <= c < first + n) ->
  all_below (m * n) (merge key name run items).
Proof.
  intros H. replace (m * n) with (list_sum (map (fun _ => length (seq first n)) (seq 0 m))).
  - apply (merge_below _ (fun _ => seq first n)). intros x [? Hbelow]%H.
    split; [|intros c ?%Hbelow]; apply in_seq; lia.
  - now rewrite list_sum_const, !seq_length.
Qed.
End Merging.

(** With a palette for each key, every class is a class of one part. *)
Lemma apart_class {A} (key : A -> nat) run items c : (forall k, answers_each (run k)) ->
  exists k colour, members items (apart key run items) c
                   = members (part key k items) (run k (part key k items)) colour.
Proof.
  intros H. destruct (merge_class key (fun k => k) run items H c) as (k & colour & Hclass & Hkeys).
  exists k, colour. specialize (Hclass k). rewrite Nat.eqb_refl in Hclass. rewrite <- Hclass.
  symmetry. apply filter_all. intros x ?%Hkeys. lia.
Qed.

Section Either.
Context {A : Type} (test : A -> bool) (yes no : list A -> list nat).
Context (yes_answers_each : answers_each yes) (no_answers_each : answers_each no).
Let passing items := filter test items.
Let failing items := filter (fun x => negb (test x)) items.

(** The two parts of [either]. *)
Lemma either_parts items k : part (fun x => if test x then 0 else 1) k items
  = match k with 0 => passing items | 1 => failing items | _ => [] end.
Proof.
  destruct k as [|[|k]]; [apply filter_ext | apply filter_ext | apply filter_none];
    intros x; now destruct (test x).
Qed.

(** Each class of [either] is empty, or a class of one of its two procedures. *)
Lemma either_class items (P : list A -> Prop) c : P [] ->
  (forall a, P (members (passing items) (yes (passing items)) a)) ->
  (forall a, P (members (failing items) (no (failing items)) a)) ->
  P (members items (either test yes no items) c).
Proof.
  intros. unfold either.
  edestruct (@apart_class A) as (k & colour & ->); [intros; cbv beta; now cases|].
  rewrite either_parts. now destruct k as [|[|k]]; cbn [Nat.eqb].
Qed.

(** [either] uses no more colours than its two procedures together. *)
Lemma either_rounds items :
  rounds (either test yes no items) <= rounds (yes (passing items)) + rounds (no (failing items)).
Proof.
  set (used k := nodup Nat.eq_dec (if k =? 0 then yes (passing items) else no (failing items))).
  replace (_ + _) with (list_sum (map (fun k => length (used k)) [0; 1]))
    by (unfold rounds; cbn; lia).
  apply rounds_below, merge_below; [intros; now cases|]. intros x _. rewrite either_parts.
  destruct (test x); (split; [cbn; auto | intros c ?; now apply nodup_In]).
Qed.
End Either.

(** [either] is online if both its procedures are. *)
Lemma either_never_revises {A} (test : A -> bool) yes no :
  never_revises yes -> never_revises no -> never_revises (either test yes no).
Proof. intros. apply merge_never_revises. intros. now cases. Qed.
