(** The problem, Round-UFPP. Theorems 11, 23 and 24 need no definitions but these.

    Sizes and capacities are integers, since rufpp scales every instance to integers first. *)

Require Import Bool List ZArith.

(** A flow has a source vertex, a sink vertex and a size. *)
Definition flow : Type := nat * nat * Z.
Definition source (f : flow) : nat := fst (fst f).
Definition sink (f : flow) : nat := snd (fst f).
Definition size (f : flow) : Z := snd f.

(** A path is given by its capacities. Past its end, the capacity is 0. *)
Definition capacity (path : list Z) (e : nat) : Z := nth e path 0%Z.

(** The edge e runs from the vertex e to the vertex e + 1. *)
Definition uses (f : flow) (e : nat) : bool := (source f <=? e) && (e <? sink f).

(** The flow lies on the path, has a positive size, and would fit in a round of its own. *)
Definition routable (path : list Z) (f : flow) : Prop :=
  source f < sink f <= length path /\ (0 < size f)%Z /\
  forall e, uses f e = true -> (size f <= capacity path e)%Z.

(** In an instance, no capacity is negative and every flow is routable. *)
Definition instance (path : list Z) (flows : list flow) : Prop :=
  Forall (fun c => (0 <= c)%Z) path /\ Forall (routable path) flows.

(** What one round puts on one edge. The i-th entry of a schedule is the round of the i-th flow. *)
Definition load (flows : list flow) (schedule : list nat) (round e : nat) : Z :=
  fold_right Z.add 0%Z
    (map (fun '(f, k) => if (k =? round) && uses f e then size f else 0%Z)
         (combine flows schedule)).

(** A valid schedule gives each flow a round, and overloads no edge in any round. *)
Definition valid (path : list Z) (flows : list flow) (schedule : list nat) : Prop :=
  length schedule = length flows /\
  forall round e, (load flows schedule round e <= capacity path e)%Z.

(** How many different rounds a schedule uses, or how many colours a colouring uses. *)
Definition rounds (schedule : list nat) : nat := length (nodup Nat.eq_dec schedule).

(** The schedule is valid, and has at most ratio·OPT rounds. *)
Definition within (ratio : nat) path flows schedule : Prop :=
  valid path flows schedule /\
  forall other, valid path flows other -> rounds schedule <= ratio * rounds other.

(** An online algorithm answers the first flows in the same way, whatever comes later. *)
Definition is_online (run : list Z -> list flow -> list nat) : Prop :=
  forall path flows later, instance path (flows ++ later) ->
    firstn (length flows) (run path (flows ++ later)) = run path flows.

(** No capacity is more than 2^k times a positive capacity, so k stands for log c_max. *)
Definition spread (k : nat) (path : list Z) : Prop :=
  forall c d, In c path -> In d path -> (0 < d -> c <= 2 ^ Z.of_nat k * d)%Z.

(** The flow is α-small for α = p/q: it takes at most α of each of its edges. *)
Definition small (p q : Z) (path : list Z) (f : flow) : Prop :=
  forall e, uses f e = true -> (q * size f <= p * capacity path e)%Z.

(** The flow is α-large for α = p/q: it takes more than α of one of its edges. *)
Definition large (p q : Z) (path : list Z) (f : flow) : Prop :=
  exists e, uses f e = true /\ (p * capacity path e < q * size f)%Z.

(** The ratio that 1/4-large flows get with s lines. *)
Definition for_lines (s : nat) : nat := 72 * (Nat.log2 s + 1).
