(** Lemma 22, and that each of the three sets of lines crosses every rectangle. *)

From Rufpp Require Export large.Reduction.
Local Open Scope Z_scope.

(** The lines are in order, and one of them crosses each flow's rectangle. *)
Definition serves (set : line_set) (path : list Z) (flows : list flow) : Prop :=
  Sorted Z.le (lines_of set) /\ forall f, In f flows ->
    exists y, In y (lines_of set) /\ covers y (upward (view set (rectangle_of path f))) = true.

(** Bernoulli's inequality, with α = p/q: (1 − α)^t·(1 + tα) ≤ 1. *)
Lemma bernoulli p q t : 0 < p < q -> 0 <= t -> (q - p) ^ t * (q + t * p) <= q ^ t * q.
Proof.
  intros ?. revert t. apply natlike_ind; [lia|]. intros t ? IH. rewrite !Z.pow_succ_r by easy.
  assert (0 <= (q - p) ^ t) by lia. assert ((q - p) * (q + Z.succ t * p) <= q * (q + t * p)) by nia.
  nia.
Qed.

(** A list of rising values is sorted. *)
Lemma rising_sorted (value : nat -> Z) n : (forall i, value i <= value (S i)) ->
  forall start, Sorted Z.le (map value (seq start n)).
Proof.
  intros H. induction n as [|n IH]; intros; constructor; [easy | destruct n; now constructor].
Qed.

Section Geometric.
Context (p q : Z) (path : list Z) (alpha_is_fraction : 0 < p < q).
Notation line := (height p q path).
Notation s := (last_line p q path).

(** A line is at or below an integer exactly if its exact height is. *)
Lemma height_le i y : line i <= y <-> (q - p) ^ Z.of_nat i * c_max path <= y * q ^ Z.of_nat i.
Proof. apply divided_up_le. lia. Qed.

(** Each line is at or below the one before. *)
Lemma heights_fall i : line (S i) <= line i.
Proof.
  pose proof (proj1 (height_le i _) (Z.le_refl _)). destruct (c_max_spec path) as [? _].
  apply height_le. rewrite Nat2Z.inj_succ, !Z.pow_succ_r by lia.
  assert (0 <= (q - p) ^ Z.of_nat i * c_max path) by nia. nia.
Qed.

(** If t lines halve the height, t·k lines bring it from 2^k·c_min down to c_min. *)
Lemma halvings t k :
  0 <= t -> 0 <= k -> 2 * (q - p) ^ t <= q ^ t -> c_max path <= 2 ^ k * c_min path ->
  line (Z.to_nat (t * k)) <= c_min path.
Proof.
  intros ? ? Hhalf ?. apply height_le. rewrite Z2Nat.id, !Z.pow_mul_r by nia.
  assert (Hpower : (2 * (q - p) ^ t) ^ k <= (q ^ t) ^ k) by (apply Z.pow_le_mono_l; lia).
  rewrite Z.pow_mul_l in Hpower. destruct (c_min_spec path) as [? _].
  assert (0 <= ((q - p) ^ t) ^ k) by (apply Z.pow_nonneg; lia). nia.
Qed.

(** The search for a line at or below c_min succeeds, since q lines halve the height. *)
Lemma last_line_is_low : line (s - 1) <= c_min path.
Proof.
  unfold last_line. rewrite Nat.sub_1_r. apply Z.leb_le. set (enough := Z.to_nat _).
  apply (search_finds (fun i => line i <=? c_min path) 0 enough enough); [lia|].
  destruct (c_max_spec path) as [? _], (c_min_spec path) as [? _].
  apply Z.leb_le, halvings; [lia | apply Z.log2_up_nonneg | |].
  - pose proof (bernoulli p q q alpha_is_fraction). assert (0 <= (q - p) ^ q) by lia.
    apply (Z.mul_le_mono_pos_r _ _ q); [lia|]. assert (2 * q <= q + q * p) by nia. nia.
  - destruct (Z.log2_log2_up_spec (c_max path)); nia.
Qed.

(** Take the first line from ℓ_1 on that is at or below a rectangle's top. The line before it is at
    or above the top, and the gap between them is less than the size of an α-large flow. *)
Lemma geometric_line_crosses f : routable path f -> large p q path f ->
  exists i, (1 <= i <= s)%nat /\ covers (line i) (upward (rectangle_of path f)) = true.
Proof.
  intros Hf Hlarge. apply large_iff in Hlarge; [|lia | easy].
  destruct (bottleneck_fits _ _ Hf) as [? Hin].
  pose proof (proj2 (proj2 (c_min_spec path)) _ Hin).
  pose proof (proj2 (proj2 (c_max_spec path)) _ Hin).
  unfold rectangle_of, upward. set (b := bottleneck path f) in *. set (test j := line (S j) <=? b).
  pose proof last_line_is_low. pose proof (heights_fall (s - 1)).
  destruct (search_finds test 0 (s - 1) (s - 1)) as [Hbelow ?]; [lia | unfold test; lia|].
  pose proof (before_least test (s - 1)) as Hbefore. fold (least test (s - 1)) in *.
  generalize dependent (least test (s - 1)). intros j. unfold test. intros.
  assert (b * q ^ Z.of_nat j <= (q - p) ^ Z.of_nat j * c_max path).
  { destruct j as [|j]; [lia|]. specialize (Hbefore j). pose proof (height_le (S j) b). lia. }
  assert (~ line (S j) <= b - size f).
  { rewrite height_le, Nat2Z.inj_succ, !Z.pow_succ_r by lia. assert (0 < q ^ Z.of_nat j) by lia.
    assert ((b - size f) * q < (q - p) * b) by lia. nia. }
  exists (S j). split; [unfold last_line in *; lia | by_ends].
Qed.

(** L1 has s + 1 lines. *)
Lemma geometric_length : length (lines_of (geometric_lines p q path)) = (s + 1)%nat.
Proof. cbn [geometric_lines lines_of]. rewrite rev_length, map_length, seq_length. lia. Qed.

(** L1 serves α-large flows. *)
Lemma geometric_serves flows : instance path flows -> Forall (large p q path) flows ->
  serves (geometric_lines p q path) path flows.
Proof.
  intros H Hlarge. rewrite Forall_forall in Hlarge. split; cbn [geometric_lines lines_of].
  - induction (S s) as [|n IH]; [constructor|]. rewrite seq_S, map_app, rev_app_distr.
    constructor; [easy|].
    destruct n; [constructor|]. rewrite seq_S, map_app, rev_app_distr. constructor.
    apply heights_fall.
  - intros f Hf.
    destruct (geometric_line_crosses f (instance_routable _ _ _ H Hf) (Hlarge f Hf)) as (i & ? & ?).
    exists (line i). split; [|easy]. apply -> in_rev. apply in_map, in_seq. lia.
Qed.
End Geometric.

(** Lines that cross every rectangle represent them, with their own number as the sparsity. *)
Lemma crossing_represents lines rectangles :
  (forall r, In r rectangles -> exists y, In y lines /\ covers y (upward r) = true) ->
  represents lines (length lines) rectangles.
Proof.
  intros H. apply Forall_forall. split; [now apply count_positive, H | apply count_le_length].
Qed.

(** Lemma 22. *)
Theorem geometric_represents : Claims.lemma_22.
Proof.
  intros p q path flows Hpq H Hlarge s. split.
  - replace s with (length (map (height p q path) (seq 1 s))) at 2
      by now rewrite map_length, seq_length.
    rewrite Forall_forall in Hlarge.
    apply crossing_represents. intros r (f & <- & Hf)%in_map_iff.
    destruct (geometric_line_crosses p q path Hpq f (instance_routable _ _ _ H Hf) (Hlarge f Hf))
      as (i & ? & ?).
    eexists. split; [apply in_map, (in_seq _ _ i); lia | easy].
  - unfold s. rewrite <- geometric_length by easy. apply crossing_represents.
    intros r (f & <- & Hf)%in_map_iff.
    now apply (geometric_serves p q path Hpq flows).
Qed.

(** Since (3/4)³ < 1/2, L1 has at most 3k + 2 lines if c_max/c_min ≤ 2^k. *)
Lemma geometric_is_short k path :
  spread k path -> (length (lines_of (geometric_lines 1 4 path)) <= 3 * k + 2)%nat.
Proof.
  intros Hspread. rewrite geometric_length by easy. unfold last_line.
  assert (Hlow : height 1 4 path (Z.to_nat (3 * Z.of_nat k)) <= c_min path).
  { apply halvings; try easy; [lia|].
    destruct (c_max_spec path) as (? & [|] & _), (c_min_spec path) as (? & [|] & _); auto; nia. }
  set (n := least _ _).
  destruct (le_lt_dec n (Z.to_nat (3 * Z.of_nat k))) as [|Hlate%before_least]; lia.
Qed.

(** L2 serves any flows: the line through a flow's sink crosses its rectangle. *)
Lemma edge_lines_serve path flows : instance path flows -> serves (edge_lines path) path flows.
Proof.
  intros H. split; [apply rising_sorted; lia|]. intros f [? _]%(instance_routable _ _ _ H).
  exists (Z.of_nat (sink f)). split; [apply in_map, in_seq; lia | cbn; by_ends].
Qed.

(** L3 serves any flows, with no more lines than flows. *)
Lemma top_lines_serve path flows :
  instance path flows -> let set := top_lines (rectangles_of path flows) in
  serves set path flows /\ (length (lines_of set) <= length flows)%nat.
Proof.
  intros H. cbn. split; [split|].
  - now apply StronglySorted_Sorted, (sort_sorted (fun y => y)).
  - intros f Hf. exists (bottleneck path f). pose proof (size_positive _ _ _ H Hf).
    split; [|cbn; by_ends].
    cbn. rewrite sort_perm, nodup_In. unfold rectangles_of. rewrite map_map.
    now apply (in_map (bottleneck path)).
  - rewrite sort_perm. unfold rectangles_of.
    rewrite map_map, <- (map_length (bottleneck path) flows).
    apply NoDup_incl_length; [apply NoDup_nodup | now intros y ?%nodup_In].
Qed.
