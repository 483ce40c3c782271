(** What the lemmas on flows speak of: Sections 2 and 3 of the paper. *)

Require Import Bool List ZArith QArith Qminmax Qround.
From Rufpp Require Import statements.Problem.
Close Scope Q_scope.

(** The sum of the items' weights. *)
Definition total {A} (weight : A -> Z) (items : list A) : Z :=
  fold_right Z.add 0%Z (map weight items).

(** How many items pass the test. *)
Definition count {A} (test : A -> bool) (items : list A) : nat := length (filter test items).

(** The items of the colour c, where the i-th item has the i-th colour. *)
Definition members {A} (items : list A) (colours : list nat) (c : nat) : list A :=
  map fst (filter (fun each => snd each =? c) (combine items colours)).

(** Later items change no earlier answer. *)
Definition never_revises {A B} (run : list A -> list B) : Prop :=
  forall items later, firstn (length items) (run (items ++ later)) = run items.

(** The flows over an edge, and their total size. *)
Definition over (e : nat) (flows : list flow) : list flow := filter (fun f => uses f e) flows.
Definition demand (flows : list flow) (e : nat) : Z := total size (over e flows).

(** The flows fit in one round. *)
Definition feasible (path : list Z) (flows : list flow) : Prop :=
  forall e, (demand flows e <= capacity path e)%Z.

(** Definition 1: the least capacity among a flow's edges. *)
Definition bottleneck (path : list Z) (f : flow) : Z :=
  fold_right Z.min (capacity path (source f)) (skipn (source f) (firstn (sink f) path)).

(** Definition 3: r, the greatest ratio of demand to capacity on any edge. *)
Definition congestion (path : list Z) (flows : list flow) : Q :=
  fold_right Qmax 0%Q
    (map (fun e => Qmake (demand flows e) (Z.to_pos (capacity path e))) (seq 0 (length path))).

(** ⌈x⌉ and ⌊x⌋, as numbers of rounds. *)
Definition round_up (x : Q) : nat := Z.to_nat (Qceiling x).
Definition round_down (x : Q) : nat := Z.to_nat (Qfloor x).

(** The greatest capacity, and the least positive one. Both are 1 if none is positive. *)
Definition c_max (path : list Z) : Z := fold_right Z.max 1%Z path.
Definition c_min (path : list Z) : Z := fold_right Z.min (c_max path) (filter (Z.ltb 0) path).

(** The class of a positive capacity c is ⌊log₂(c / c_min)⌋. A flow's is that of its bottleneck. *)
Definition class_of (path : list Z) (c : Z) : nat := Z.to_nat (Z.log2 (c / c_min path)).
Definition flow_class (path : list Z) (f : flow) : nat := class_of path (bottleneck path f).

(** The flows of the class j. *)
Definition of_class (path : list Z) (j : nat) (flows : list flow) : list flow :=
  filter (fun f => flow_class path f =? j) flows.

(** Definition 7: a mid flow is 1/4-large and α-small, for α = p/q. *)
Definition mid (p q : Z) (path : list Z) (f : flow) : Prop := large 1 4 path f /\ small p q path f.

(** The stride τ suffices for α = p/q if 2^τ ≥ (1 + α)/(1 − α). *)
Definition stride_suffices (p q : Z) (tau : nat) : Prop := (q + p <= 2 ^ Z.of_nat tau * (q - p))%Z.

(** rCover returns two colours, C₁ and C₂. *)
Definition cover : Type := list flow * list flow.
Definition flows_of (both : cover) : list flow := fst both ++ snd both.

(** P1: no edge has two flows of one colour. *)
Definition p1 (both : cover) : Prop :=
  forall e, length (over e (fst both)) <= 1 /\ length (over e (snd both)) <= 1.

(** P2, strengthened: every edge that the flows use at all is covered. *)
Definition p2 (flows : list flow) (both : cover) : Prop :=
  forall e, 0 < length (over e flows) -> 0 < length (over e (flows_of both)).
