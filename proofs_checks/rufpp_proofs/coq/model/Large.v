(** The three sets of lines, and ProcLarges. Beside large/line_sets.py and large/proc_larges.py. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows statements.Rectangles.
From Rufpp Require Import model.Searches model.Colouring.
Import ListNotations.

(** Lines from the lowest up, or from the left if they are vertical. *)
Record line_set : Set := { lines_of : list Z; vertical : bool }.

(** The rectangle as RectCol must see it, which takes all lines to be horizontal. *)
Definition view (set : line_set) (r : rectangle) : rectangle :=
  if vertical set then (upward r, across r) else r.

(** The line ℓ_i at (1 − α)^i·c_max, for α = p/q. Python keeps the fraction. Here it is rounded up,
    which changes no crossing, since a rectangle's bottom and top are integers. *)
Definition height (p q : Z) (path : list Z) (i : nat) : Z :=
  divided_up ((q - p) ^ Z.of_nat i * c_max path) (q ^ Z.of_nat i).

(** s: one more than the index of the first line at or below c_min. *)
Definition last_line (p q : Z) (path : list Z) : nat :=
  S (least (fun i => height p q path i <=? c_min path)%Z (Z.to_nat (q * Z.log2_up (c_max path)))).

(** L1: the lines ℓ_s up to ℓ_0. *)
Definition geometric_lines (p q : Z) (path : list Z) : line_set :=
  {| lines_of := rev (map (height p q path) (seq 0 (S (last_line p q path)))); vertical := false |}.

(** L2: a vertical line through the right end of each edge. *)
Definition edge_lines (path : list Z) : line_set :=
  {| lines_of := map Z.of_nat (seq 1 (length path)); vertical := true |}.

(** L3: a line along the top of each rectangle, without repeats. *)
Definition top_lines (rectangles : list rectangle) : line_set :=
  {| lines_of := sort Z.leb (nodup Z.eq_dec (map (fun r => upper (upward r)) rectangles));
     vertical := false |}.

(** Theorem 23's choice between L1 and L2. *)
Definition fewer_lines (p q : Z) (path : list Z) : line_set :=
  cheapest (fun set => length (lines_of set)) (geometric_lines p q path) [edge_lines path].

(** Algorithm 7, ProcLarges, with given lines: a flow's round is the colour of its rectangle. *)
Definition larges_under (set : line_set) (path : list Z) (flows : list flow) : list nat :=
  rect_col (lines_of set) (map (view set) (rectangles_of path flows)).

(** Offline, all three sets of lines are tried, and the fewest rounds win. *)
Definition offline_larges (path : list Z) (flows : list flow) : list nat :=
  let under set := larges_under set path flows in
  cheapest rounds (under (geometric_lines 1 4 path))
    [under (edge_lines path); under (top_lines (rectangles_of path flows))].
