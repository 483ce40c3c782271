(** The algorithms that rufpp's commands run. Their parts are in model/. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem statements.Flows.
From Rufpp Require Export model.Searches model.Palette model.Rounds model.Levels model.Small.
From Rufpp Require Export model.Mid model.Colouring model.Large model.LowerBounds model.Checker.
Import ListNotations.

(** Theorem 11's algorithm, for α = p/q. Beside mid/alpha_small.py. *)
Definition alpha_small (p q : Z) (path : list Z) : list flow -> list nat :=
  either (is_small 1 4 path) (offline_smalls path) (proc_mids p q path).

(** ProcLarges for 1/4-large flows, under the fewer of L1 and L2. *)
Definition proc_larges (path : list Z) : list flow -> list nat :=
  larges_under (fewer_lines 1 4 path) path.

(** Algorithm 8, SolveRUFPP, online. Beside solve_rufpp.py. *)
Definition online (path : list Z) : list flow -> list nat :=
  either (is_small 1 4 path) (online_smalls path) (proc_larges path).

(** SolveRUFPP, offline. *)
Definition offline (path : list Z) : list flow -> list nat :=
  either (is_small 1 4 path) (offline_smalls path) (offline_larges path).

(** Yes if each flow has a round, and no round overloads an edge. *)
Definition check (path : list Z) (flows : list flow) (schedule : list nat) : bool :=
  (length schedule =? length flows) && (length (overloads path flows schedule) =? 0).

(** A round has room for a flow that overloads none of its edges. Beside first_fit.py. *)
Definition has_room (path : list Z) (f : flow) : list flow -> bool :=
  let spare := map (fun e => (e, capacity path e - size f)%Z) (edges f) in
  fun round => forallb (fun '(e, room) => demand round e <=? room)%Z spare.

(** First-fit, on the flows as sorted by [before]. It is not from the paper. *)
Definition first_fit (before : flow -> flow -> bool) (path : list Z) (flows : list flow) :=
  schedule_of (join_all (has_room path) (sort before flows)) flows.

(** As given, by source and then decreasing size, by decreasing size, and by decreasing area. *)
Definition orders : list (flow -> flow -> bool) :=
  let area f := (size f * Z.of_nat (sink f - source f))%Z in
  [ fun _ _ => true;
    fun f g => (source f <? source g) || (source f =? source g) && (size g <=? size f)%Z;
    fun f g => (size g <=? size f)%Z;
    fun f g => (area g <=? area f)%Z ].

(** The fewest rounds among [offline] and first-fit in those orders. Beside best.py. *)
Definition best (path : list Z) (flows : list flow) : list nat :=
  cheapest rounds (offline path flows) (map (fun before => first_fit before path flows) orders).
