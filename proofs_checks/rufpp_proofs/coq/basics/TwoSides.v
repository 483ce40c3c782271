(** The argument from two sides, which the paper uses four times.

    Some intervals all reach a middle stretch, and each has a lightly loaded point, its mark, to one
    side. Those marked on the left all cover the nearest left mark, and likewise on the right. *)

From Rufpp Require Export basics.Sums.
Local Open Scope Z_scope.

Section TwoSides.
Context {A : Type} (ends : A -> interval) (w : A -> Z) (items : list A) (low high bound : Z).

(** What the intervals over a point weigh. *)
Let weight_at (point : Z) : Z := total w (filter (fun x => covers point (ends x)) items).

(** Far enough out on either side, a point lies in none of the intervals. *)
Lemma far_points : exists a b, a <= low /\ high < b /\
  forall x, In x items -> a <= lower (ends x) /\ upper (ends x) < b.
Proof.
  clear weight_at. induction items as [|x rest (a & b & ? & ? & IH)].
  - exists low, (high + 1). cbn. intuition lia.
  - exists (Z.min a (lower (ends x))), (Z.max b (upper (ends x) + 1)).
    split; [lia | split; [lia|]]. intros y [<-|?%IH]; lia.
Qed.

(** If no mark bears more than a bound, all the intervals together weigh at most twice that. *)
Lemma two_sides : 0 <= bound ->
  (forall x, In x items -> 0 <= w x /\ lower (ends x) <= high /\ low <= upper (ends x) /\
     exists mark, covers mark (ends x) = true /\ (mark <= low \/ high < mark) /\
                  weight_at mark <= bound) ->
  total w items <= 2 * bound.
Proof.
  intros Hbound H.
  assert (Hnearest : forall some, incl some items -> exists a b,
    a <= low /\ high < b /\ weight_at a <= bound /\ weight_at b <= bound /\
    forall x, In x some -> covers a (ends x) || covers b (ends x) = true).
  { induction some as [|x some IH].
    - destruct far_points as (a & b & ? & ? & Hfar). exists a, b. unfold weight_at.
      rewrite !filter_none; [easy | |]; intros x ?%Hfar; by_ends.
    - intros [Hx Hsome]%incl_cons_inv. destruct (IH Hsome) as (a & b & ? & ? & ? & ? & Hcovered).
      destruct (H x Hx) as (_ & ? & ? & m & ? & [|] & ?).
      + exists (Z.max a m), b. repeat split; try lia; [now apply Z.max_case|].
        intros y [<-|Hy];
          [|specialize (Hcovered y Hy); destruct (H y (Hsome y Hy)) as (_ & ? & ? & _)];
          by_ends.
      + exists a, (Z.min b m). repeat split; try lia; [now apply Z.min_case|].
        intros y [<-|Hy];
          [|specialize (Hcovered y Hy); destruct (H y (Hsome y Hy)) as (_ & ? & ? & _)];
          by_ends. }
  destruct (Hnearest items (incl_refl _)) as (a & b & _ & _ & ? & ? & Hcovered).
  enough (total w items <= weight_at a + weight_at b) by lia.
  unfold weight_at. termwise. intros x Hx. specialize (Hcovered x Hx). destruct (H x Hx) as [? _].
  cases; lia.
Qed.
End TwoSides.

(** Flows share an edge, and each has an edge that at most n of them use. So they are at most 2n. *)
Lemma two_sides_of_edge flows e n :
  (forall f, In f flows -> uses f e = true /\
     exists mark, uses f mark = true /\ (length (over mark flows) <= n)%nat) ->
  (length flows <= 2 * n)%nat.
Proof.
  intros H. enough (Hsum : total (fun _ => 1) flows <= 2 * Z.of_nat n)
    by (rewrite total_const in Hsum; lia).
  apply two_sides with (ends := fun f => (Z.of_nat (source f), Z.of_nat (sink f)))
                       (low := Z.of_nat e) (high := Z.of_nat e); [lia|].
  intros f (? & mark & ? & Hfew)%H. repeat split; try by_ends.
  exists (Z.of_nat mark + 1). repeat split; try by_ends.
  rewrite total_const, (filter_ext _ (fun f => uses f mark)) by (intros; by_ends).
  unfold over in Hfew. lia.
Qed.
