(** The two algorithms for 1/4-small flows. Beside small/. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows.
From Rufpp Require Import model.Searches model.Palette model.Rounds model.Levels.

(** Whether a flow is α-small, for α = p/q. *)
Definition is_small (p q : Z) (path : list Z) (f : flow) : bool :=
  (q * size f <=? p * bottleneck path f)%Z.

(** The class j begins at c_min·2^j, and ends before twice that. *)
Definition class_floor (path : list Z) (j : nat) : Z := (2 ^ Z.of_nat j * c_min path)%Z.
Definition in_class (floor c : Z) : bool := (floor <=? c)%Z && (c <? 2 * floor)%Z.

(** Flows in order of their sources. *)
Definition by_source : list flow -> list flow := sort (fun f g => source f <=? source g).

(** The first of a flow's edges that is in the flow's own class. *)
Definition leftmost_critical_edge (path : list Z) (f : flow) : nat :=
  let floor := class_floor path (flow_class path f) in
  search (fun e => in_class floor (capacity path e)) (source f) (sink f - source f).

(** A round is open to a flow while it fills at most 1/16 of that edge. *)
Definition open_to (path : list Z) (f : flow) : list flow -> bool :=
  let e := leftmost_critical_edge path f in
  let c := capacity path e in
  fun round => (16 * demand round e <=? c)%Z.

(** Offline: flows go by source, each to the first round that is open to it. *)
Definition offline_smalls (path : list Z) (flows : list flow) : list nat :=
  schedule_of (join_all (open_to path) (by_source flows)) flows.

(** How many edges of a class lie left of a vertex. *)
Definition rank (path : list Z) (floor : Z) (vertex : nat) : Z :=
  Z.of_nat (count (in_class floor) (firstn vertex path)).

(** A flow as an interval of the edges of its class. Its weight is scaled to spare a division. *)
Definition critical_span (path : list Z) (floor : Z) (f : flow) : weighted :=
  ((rank path floor (source f), rank path floor (sink f)), 32 * size f)%Z.

(** The flows of the class j go on levels, with a step of 5/32 of the class's floor. *)
Definition class_levels (path : list Z) (j : nat) (flows : list flow) : list nat :=
  let floor := class_floor path j in levels (5 * floor) (map (critical_span path floor) flows).

(** Online: a flow's round is its level together with its class mod 3. *)
Definition online_smalls (path : list Z) : list flow -> list nat :=
  merge (flow_class path) (fun j => j mod 3) (class_levels path).
