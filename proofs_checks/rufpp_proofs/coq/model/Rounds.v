(** Rounds as lists of flows, which is how the offline procedures build them. *)

Require Import Bool List ZArith.
From Rufpp Require Import statements.Problem.
Import ListNotations.

(** Twins are flows with the same ends and size. *)
Definition twins (f g : flow) : bool :=
  (source f =? source g) && (sink f =? sink g) && (size f =? size g)%Z.

(** The flows, less the first twin of f. *)
Fixpoint without (f : flow) (flows : list flow) : list flow :=
  match flows with
  | [] => []
  | g :: rest => if twins f g then rest else g :: without f rest
  end.

(** The first round that holds f, and the rounds without it. *)
Fixpoint take (f : flow) (groups : list (list flow)) : nat * list (list flow) :=
  match groups with
  | [] => (0, [])
  | round :: later =>
      if existsb (twins f) round then (0, without f round :: later)
      else let (k, rest) := take f later in (S k, round :: rest)
  end.

(** The round of each flow. Of two twins, the earlier gets the earlier round, as in Python. *)
Fixpoint schedule_of (groups : list (list flow)) (flows : list flow) : list nat :=
  match flows with
  | [] => []
  | f :: later => let (k, rest) := take f groups in k :: schedule_of rest later
  end.

(** The flow joins the first round that is open to it, or else a new one. *)
Fixpoint join (open : list flow -> bool) (f : flow) (groups : list (list flow)) :=
  match groups with
  | [] => [[f]]
  | round :: later => if open round then (round ++ [f]) :: later else round :: join open f later
  end.

(** Each flow in turn joins the first round that is open to it. *)
Definition join_all (open_to : flow -> list flow -> bool) (flows : list flow) : list (list flow) :=
  fold_left (fun groups f => join (open_to f) f groups) flows [].

(** A flow's edges, from left to right. *)
Definition edges (f : flow) : list nat := seq (source f) (sink f - source f).
