(** The witnesses on which Lemmas 9, 10 and 19 fail as printed. *)

From Rufpp Require Export testing.Deciders.
From Rufpp Require statements.Printed.

(** Feeds a statement its hypotheses, each proved by computing. *)
Ltac meet_hypotheses H :=
  lazymatch type of H with
  | ?P -> _ => let met := fresh in assert (met : P) by holds; specialize (H met); meet_hypotheses H
  | _ => idtac
  end.

(** Twelve flows of one class share the wide middle edge, and r is only 1.05. *)
Theorem more_than_8r : Printed.lemma_9_as_printed_is_false.
Proof.
  intros H. specialize (H [80; 159; 999; 159; 80]%Z
    (repeat (0, 3, 21%Z) 4 ++ repeat (2, 5, 21%Z) 4 ++ repeat (1, 3, 40%Z) 2 ++ repeat (2, 4, 40%Z)
      2) 0).
  meet_hypotheses H. vm_compute in H. lia.
Qed.

(** Six flows share the second edge, so each iteration takes one, and ⌈4r⌉ is 5. *)
Theorem more_than_4r_iterations : Printed.lemma_10_as_printed_is_false.
Proof.
  intros H. specialize
    (H [80; 159]%Z (repeat (0, 2, 21%Z) 4 ++ [(1, 2, 40%Z); (1, 2, 41%Z)]) (1, 2, 41%Z)).
  meet_hypotheses H. vm_compute in H. intuition congruence.
Qed.

(** If c_max is 2, there are two classes, and ⌈log₂ c_max⌉ is 1. *)
Theorem one_class_more : Printed.lemma_10_classes_as_printed_is_false.
Proof. intros H. specialize (H [1; 2]%Z (1, 2, 1%Z)). meet_hypotheses H. vm_compute in H. lia. Qed.

(** Three lines take two colours each, and then one of them needs a third, while ω stays 2. *)
Theorem seven_colours : Printed.lemma_19_as_printed_is_false.
Proof.
  intros H. specialize (H [10; 20; 30]%Z
    (flat_map (fun y => [((0, 2), (y - 1, y)); ((1, 3), (y - 1, y))]) [10; 20; 30]
     ++ [((4, 6), (9, 10)); ((2, 5), (9, 10))])%Z).
  meet_hypotheses H. vm_compute in H. lia.
Qed.
