(** The model and the definitions, as functions on lists of integers that Python can call.

    Each name here has its counterpart in rufpp_proofs/model/. *)

Require Import QArith String.
From Rufpp Require Import testing.Deciders.
Close Scope Q_scope.
Import List ListNotations.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope nat_scope.

(** Some numbers such as α or k; capacities or lines; a colouring; and flows, intervals or
    rectangles, each as a list. A function reads the parts that it needs. *)
Record question := { numbers : list Z; path : list Z; labels : list Z; items : list (list Z) }.

Section Answers.
Context (asked : question).
Let at_ (i : nat) (item : list Z) : Z := nth i item 0%Z.
Let p := at_ 0 (numbers asked).
Let q := at_ 1 (numbers asked).
Let k := Z.to_nat p.
Let path := path asked.
Let lines := path.
Let colours := map Z.to_nat (labels asked).
Let flows : list flow :=
  map (fun f => (Z.to_nat (at_ 0 f), Z.to_nat (at_ 1 f), at_ 2 f)) (items asked).
Let intervals : list interval := map (fun i => (at_ 0 i, at_ 1 i)) (items asked).
Let rectangles : list rectangle :=
  map (fun r => ((at_ 0 r, at_ 1 r), (at_ 2 r, at_ 3 r))) (items asked).
Let both : cover := (members flows colours 0, members flows colours 1).

Let whole := map Z.of_nat.
Let truth := map Z.b2z.
Let listed (some : list flow) := flat_map (fun f => whole [source f; sink f] ++ [size f]) some.

(** Where Python numbers the rounds in another way, both sides number them by first use. *)
Let renamed (schedule : list nat) := whole (palette (map (pair 0) schedule)).

(** What the procedures answer. Each waits for [tt], so that only the one asked for is run. *)
Definition procedures : list (string * (unit -> list Z)) := [
  ("congestion_bound", fun _ => whole [congestion_bound path flows]);
  ("offline_smalls", fun _ => whole (offline_smalls path flows));
  ("online_smalls", fun _ => whole (online_smalls path flows));
  ("rcover", fun _ => let (odd, even) := rcover flows in listed odd ++ [(-1)%Z] ++ listed even);
  ("flow_dec", fun _ => whole (schedule_of (colours_of (flow_dec flows)) flows));
  ("stride", fun _ => whole [stride p q]);
  ("proc_mids", fun _ => renamed (proc_mids p q path flows));
  ("alpha_small", fun _ => renamed (alpha_small p q path flows));
  ("rectangles_of", fun _ =>
     flat_map (fun '((a, b), (c, d)) => [a; b; c; d]) (rectangles_of path flows));
  ("clique_bound", fun _ =>
     whole [clique_bound k path flows; clique_number (rectangles_of path (larges k path flows))]);
  ("kierstead_trotter", fun _ => whole (kierstead_trotter intervals ++ unit_levels intervals));
  ("col2sp", fun _ => whole (col2sp lines rectangles));
  ("thinned", fun _ => thinned lines k);
  ("rect_col", fun _ => whole (rect_col lines rectangles));
  ("geometric_lines", fun _ => lines_of (geometric_lines p q path));
  ("fewer_lines", fun _ => let set := fewer_lines p q path in Z.b2z (vertical set) :: lines_of set);
  ("top_lines", fun _ => lines_of (top_lines rectangles));
  ("proc_larges", fun _ => whole (larges_under (fewer_lines p q path) path flows));
  ("online", fun _ => whole (online path flows));
  ("offline", fun _ => renamed (offline path flows));
  ("first_fit", fun _ => whole (first_fit (fun _ _ => true) path flows));
  ("best", fun _ =>
     renamed (best path flows) ++ flat_map (fun order => renamed (first_fit order path flows))
       orders);
  ("overloads", fun _ =>
     flat_map (fun '(c, e) => whole [c; e])
       (sort (fun a b => fst a <=? fst b) (overloads path flows colours)))
].

(** What the definitions in statements/ say. Deciders.v proves each of these tests right. *)
Definition definitions : list (string * (unit -> list Z)) := [
  ("routable", fun _ => truth [is_instance path flows]);
  ("is_schedule", fun _ => truth [check path flows colours]);
  ("feasible_by_definition", fun _ =>
     truth [forallb (fun c => is_feasible path (members flows colours c))
       (nodup Nat.eq_dec colours)]);
  ("all_small",
    fun _ => truth (forallb (looks_small p q path) flows :: map (looks_small p q path) flows));
  ("all_large",
    fun _ => truth (forallb (looks_large p q path) flows :: map (looks_large p q path) flows));
  ("flow_class",
    fun _ => flat_map (fun f => [bottleneck path f; Z.of_nat (flow_class path f)]) flows);
  ("congestion", fun _ => let r := Qred (congestion path flows) in [Qnum r; Zpos (Qden r)]);
  ("within", fun _ => let r := congestion path flows in
     whole [round_up (16 * r); 3 * round_up ((64 / 5) * r); 2 * round_down (16 * r);
            2 * k * round_down (16 * r)]);
  ("p1", fun _ => truth [has_p1 both]);
  ("p2", fun _ => truth [has_p2 flows both]);
  ("wide_enough", fun _ => truth [(q + p <=? 2 ^ at_ 2 (numbers asked) * (q - p))%Z]);
  ("depth", fun _ => whole [depth intervals]);
  ("properly_coloured", fun _ => truth [is_interval_colouring intervals colours]);
  ("clique_number", fun _ => whole [clique_number rectangles]);
  ("colours_disjoint", fun _ => truth [is_proper rectangles colours]);
  ("intersect",
    fun _ => truth (map (fun '(r, s) => intersect r s) (combine rectangles (tl rectangles))));
  ("degree", fun _ => flat_map (fun r => whole [degree lines r; top_line lines r]) rectangles);
  ("represents", fun _ => truth [is_represented lines k rectangles]);
  ("rect_col_bound", fun _ => whole [rect_col_bound k (Z.to_nat q); 3 * k - 2; 9 * k - 6])
].
End Answers.
