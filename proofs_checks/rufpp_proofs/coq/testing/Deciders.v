(** A test for each definition that is a proposition, so that it can be tried on examples. *)

From Rufpp Require Export basics.Schedules large.Cliques.

Definition is_routable path f : bool :=
  (source f <? sink f) && (sink f <=? length path) && (0 <? size f)%Z &&
  forallb (fun e => size f <=? capacity path e)%Z (edges f).
Definition is_instance path flows : bool :=
  forallb (Z.leb 0) path && forallb (is_routable path) flows.
Definition looks_small p q path f : bool :=
  forallb (fun e => q * size f <=? p * capacity path e)%Z (edges f).
Definition looks_large p q path f : bool :=
  existsb (fun e => p * capacity path e <? q * size f)%Z (edges f).
Definition is_feasible path flows : bool := length (overloaded path flows) =? 0.
Definition is_spread k path : bool :=
  forallb (fun c => forallb (fun d => (d <=? 0) || (c <=? 2 ^ Z.of_nat k * d))%Z path) path.
Definition used_edges flows : list nat := nodup Nat.eq_dec (flat_map edges flows).
Definition has_p1 (both : cover) : bool :=
  forallb (fun e => (length (over e (fst both)) <=? 1) && (length (over e (snd both)) <=? 1))
    (used_edges (flows_of both)).
Definition has_p2 flows (both : cover) : bool :=
  forallb (fun e => 0 <? length (over e (flows_of both))) (used_edges flows).
Definition is_disjoint rectangles : bool := clique_number rectangles <=? 1.
Definition each_class {A} (test : list A -> bool) items colours : bool :=
  (length colours =? length items) && forallb (fun c => test (members items colours c)) colours.
Definition is_proper := each_class is_disjoint.
Definition is_interval_colouring := each_class (fun class => depth class <=? 1).
Definition is_represented lines s rectangles : bool :=
  forallb (fun r => (1 <=? degree lines r) && (degree lines r <=? s)) rectangles.

(** A test of each item decides a property of all of them. *)
Lemma all_pass {A} (P : A -> Prop) test items :
  (forall x, test x = true <-> P x) -> (forallb test items = true <-> Forall P items).
Proof. intros H. rewrite forallb_forall, Forall_forall. now setoid_rewrite H. Qed.

(** [edges] lists the edges that a flow uses. *)
Lemma in_edges f e : In e (edges f) <-> uses f e = true.
Proof. unfold edges. rewrite in_seq. by_ends. Qed.

(** [used_edges] lists the edges that any of the flows use. *)
Lemma in_used_edges flows e : In e (used_edges flows) <-> 0 < length (over e flows).
Proof.
  unfold used_edges. rewrite nodup_In, in_flat_map. setoid_rewrite in_edges.
  symmetry. apply (count_positive (fun f => uses f e)).
Qed.

(** The test for an instance is right. *)
Lemma instance_test path flows : is_instance path flows = true <-> instance path flows.
Proof.
  unfold is_instance, instance.
  rewrite andb_true_iff, (all_pass (Z.le 0)), (all_pass (routable path)); [easy | | lia].
  intros f. unfold is_routable, routable. rewrite !andb_true_iff, forallb_forall.
  setoid_rewrite in_edges. setoid_rewrite Z.leb_le. intuition lia.
Qed.

(** The test for a small flow is right. *)
Lemma small_test p q path f : looks_small p q path f = true <-> small p q path f.
Proof.
  unfold looks_small. rewrite forallb_forall. setoid_rewrite in_edges. now setoid_rewrite Z.leb_le.
Qed.

(** The test for a large flow is right. *)
Lemma large_test p q path f : looks_large p q path f = true <-> large p q path f.
Proof.
  unfold looks_large. rewrite existsb_exists. setoid_rewrite in_edges. now setoid_rewrite Z.ltb_lt.
Qed.

(** The test for one round is right. *)
Lemma feasible_test path flows :
  instance path flows -> (is_feasible path flows = true <-> feasible path flows).
Proof.
  intros H. unfold is_feasible, overloaded. split.
  - intros E e. pose proof (capacity_nonneg _ _ e H). pose proof (demanded_edge _ _ e H).
    apply Z.nlt_ge. intros ?.
    enough (0 < count (fun e => capacity path e <? demand flows e)%Z (seq 0 (length path)))
      by (unfold count in *; lia).
    apply count_positive. exists e. rewrite in_seq. lia.
  - intros Hfits. rewrite filter_none; [easy|]. intros e _. specialize (Hfits e). lia.
Qed.

(** The test for the spread of the capacities is right. *)
Lemma spread_test k path : is_spread k path = true <-> spread k path.
Proof.
  unfold is_spread, spread. rewrite forallb_forall. setoid_rewrite forallb_forall.
  split; [intros H c d Hc Hd; specialize (H c Hc d Hd) |
    intros H c Hc d Hd; specialize (H c d Hc Hd)]; lia.
Qed.

(** The test for P1 is right. *)
Lemma p1_test both : has_p1 both = true <-> p1 both.
Proof.
  unfold has_p1, p1. rewrite forallb_forall. setoid_rewrite in_used_edges. unfold flows_of, over.
  split; intros H e; specialize (H e); rewrite filter_app, app_length in *; lia.
Qed.

(** The test for P2 is right. *)
Lemma p2_test flows both : has_p2 flows both = true <-> p2 flows both.
Proof.
  unfold has_p2. rewrite forallb_forall. setoid_rewrite in_used_edges.
  now setoid_rewrite Nat.ltb_lt.
Qed.

(** The test for disjoint rectangles is right. *)
Lemma disjoint_test rectangles : is_disjoint rectangles = true <-> disjoint rectangles.
Proof. unfold is_disjoint. rewrite Nat.leb_le. apply clique_number_le. Qed.

(** Only the colours in use need testing. *)
Lemma class_test {A} (test : list A -> bool) items colours : test [] = true ->
  each_class test items colours = true <->
  length colours = length items /\ forall c, test (members items colours c) = true.
Proof.
  intros. unfold each_class. rewrite andb_true_iff, Nat.eqb_eq, forallb_forall.
  apply and_iff_compat_l.
  split; [|auto]. intros ? c.
  destruct (in_dec Nat.eq_dec c colours); [auto | now rewrite members_unused].
Qed.

(** The test for a colouring of rectangles is right. *)
Lemma proper_test rectangles colours :
  is_proper rectangles colours = true <-> proper rectangles colours.
Proof. unfold is_proper. rewrite class_test by easy. now setoid_rewrite disjoint_test. Qed.

(** The test for a colouring of intervals is right. *)
Lemma interval_colouring_test intervals colours :
  is_interval_colouring intervals colours = true <-> colours_intervals intervals colours.
Proof.
  unfold is_interval_colouring. rewrite class_test by easy. setoid_rewrite Nat.leb_le.
  now setoid_rewrite depth_le.
Qed.

(** The test for sparsity is right. *)
Lemma represents_test lines s rectangles :
  is_represented lines s rectangles = true <-> represents lines s rectangles.
Proof. apply all_pass. lia. Qed.

(** Proves a hypothesis about given numbers, by computing. *)
Ltac holds :=
  lazymatch goal with
  | |- instance _ _ => apply instance_test
  | |- valid _ _ _ => apply checker_decides; [holds|]
  | |- feasible _ _ => apply feasible_test; [holds|]
  | |- small _ _ _ _ => apply small_test
  | |- large _ _ _ _ => apply large_test
  | |- spread _ _ => apply spread_test
  | |- p1 _ => apply p1_test
  | |- disjoint _ => apply disjoint_test
  | |- proper _ _ => apply proper_test
  | |- represents _ _ _ => apply represents_test
  | |- mid _ _ _ _ => split; holds
  | |- _ /\ _ => split; holds
  | |- Forall ?P ?items =>
      let items := eval vm_compute in items in change (Forall P items);
      repeat (apply Forall_cons; [cbv beta; holds|]); apply Forall_nil
  | |- Permutation _ _ => idtac
  | |- _ => idtac
  end; vm_compute; first [easy | lia | repeat constructor; easy].
