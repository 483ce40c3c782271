(** What the lemmas on rectangles speak of: Section 4 of the paper. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows.

(** An interval is half-open, (lower, upper], so two that only touch share no point. *)
Definition interval : Type := Z * Z.
Definition lower (i : interval) : Z := fst i.
Definition upper (i : interval) : Z := snd i.
Definition covers (x : Z) (i : interval) : bool := (lower i <? x)%Z && (x <=? upper i)%Z.
Definition non_empty (i : interval) : Prop := (lower i < upper i)%Z.

(** Two intervals overlap if each begins before the other ends. *)
Definition overlap (i j : interval) : bool := (lower i <? upper j)%Z && (lower j <? upper i)%Z.

(** The most intervals over one point. Some upper end is such a point. *)
Definition depth (intervals : list interval) : nat :=
  list_max (map (fun i => count (covers (upper i)) intervals) intervals).

(** Each interval has a colour, and no point lies in two of one colour. *)
Definition colours_intervals (intervals : list interval) (colours : list nat) : Prop :=
  length colours = length intervals /\
  forall c x, count (covers x) (members intervals colours c) <= 1.

(** A rectangle is an interval across times an interval upward. *)
Definition rectangle : Type := interval * interval.
Definition across (r : rectangle) : interval := fst r.
Definition upward (r : rectangle) : interval := snd r.
Definition contains (x y : Z) (r : rectangle) : bool := covers x (across r) && covers y (upward r).
Definition intersect (r s : rectangle) : bool :=
  overlap (across r) (across s) && overlap (upward r) (upward s).
Definition has_area (r : rectangle) : Prop := non_empty (across r) /\ non_empty (upward r).

(** ω, the most rectangles over one point. Some such point lies on a right side. *)
Definition clique_number (rectangles : list rectangle) : nat :=
  let at_x x := depth (map upward (filter (fun r => covers x (across r)) rectangles)) in
  list_max (map (fun r => at_x (upper (across r))) rectangles).

(** No point lies in two of the rectangles. *)
Definition disjoint (rectangles : list rectangle) : Prop :=
  forall x y, count (contains x y) rectangles <= 1.

(** Each rectangle has a colour, and those of one colour are disjoint. *)
Definition proper (rectangles : list rectangle) (colours : list nat) : Prop :=
  length colours = length rectangles /\ forall c, disjoint (members rectangles colours c).

(** A flow's rectangle is as high as its size, and is pushed up against the capacities. *)
Definition rectangle_of (path : list Z) (f : flow) : rectangle :=
  let b := bottleneck path f in
  ((Z.of_nat (source f), Z.of_nat (sink f)), (b - size f, b)%Z).
Definition rectangles_of (path : list Z) : list flow -> list rectangle := map (rectangle_of path).

(** Deg(R): how many of the lines cross a rectangle. A line is horizontal, and given by its
    height. *)
Definition degree (lines : list Z) (r : rectangle) : nat :=
  count (fun y => covers y (upward r)) lines.

(** T(R): the index of the topmost line that crosses a rectangle, counting from 0 at the lowest. *)
Definition top_line (lines : list Z) (r : rectangle) : nat :=
  count (fun y => y <=? upper (upward r))%Z lines - 1.

(** Definition 17: each rectangle is crossed by at least one line, and by at most s. *)
Definition represents (lines : list Z) (s : nat) (rectangles : list rectangle) : Prop :=
  Forall (fun r => 1 <= degree lines r <= s) rectangles.

(** RectCol's bound, (⌊log₂ s⌋ + 1)(9ω − 6). *)
Definition rect_col_bound (omega s : nat) : nat := (Nat.log2 s + 1) * (9 * omega - 6).
