(** Every statement of Claims.v and Printed.v, as a theorem of the same name.

    The proofs are required and not imported, so nothing in them can change what a name means here.
    *)

From Rufpp Require statements.Claims statements.Printed.
From Rufpp Require mid.AlphaSmall large.ColouringForm Best Errata.

Theorem checker_is_right : Claims.checker_is_right.
Proof. exact basics.Schedules.checker_decides. Qed.

Theorem observation_4 : Claims.observation_4.
Proof. exact basics.Congestion.congestion_bounds_opt. Qed.

Theorem lemma_6_offline : Claims.lemma_6_offline.
Proof. exact small.Offline.offline_smalls_bound. Qed.

Theorem lemma_6_online : Claims.lemma_6_online.
Proof. exact small.Online.online_smalls_bound. Qed.

Theorem lemma_8 : Claims.lemma_8.
Proof. exact mid.RCover.rcover_p1_p2. Qed.

Theorem lemma_9 : Claims.lemma_9.
Proof. exact mid.FlowDec.flow_dec_bound. Qed.

Theorem lemma_10 : Claims.lemma_10.
Proof. exact mid.ColOptimize.col_optimize_bound. Qed.

Theorem lemma_10_proc_mids : Claims.lemma_10_proc_mids.
Proof. exact mid.ColOptimize.proc_mids_bound. Qed.

Theorem lemma_10_stride : Claims.lemma_10_stride.
Proof. exact mid.ColOptimize.stride_is_least. Qed.

Theorem theorem_11 : Claims.theorem_11.
Proof. exact mid.AlphaSmall.alpha_small_ratio. Qed.

Theorem theorem_11_rounds : Claims.theorem_11_rounds.
Proof. exact mid.AlphaSmall.alpha_small_rounds. Qed.

Theorem observation_13 : Claims.observation_13.
Proof. exact large.Reduction.disjoint_is_feasible. Qed.

Theorem lemma_14 : Claims.lemma_14.
Proof. exact large.ColouringForm.colouring_form. Qed.

Theorem lemma_14_clique_form : Claims.lemma_14_clique_form.
Proof. exact large.Reduction.clique_form. Qed.

Theorem corollary_15 : Claims.corollary_15.
Proof. exact large.ColouringForm.colouring_bounds_opt. Qed.

Theorem lemma_16 : Claims.lemma_16.
Proof. exact large.ColouringForm.reduction_keeps_ratio. Qed.

Theorem lemma_18 : Claims.lemma_18.
Proof. exact large.Col2sp.residues_separate. Qed.

Theorem lemma_19_kierstead_trotter : Claims.lemma_19_kierstead_trotter.
Proof. exact large.KiersteadTrotter.kierstead_trotter_bound. Qed.

Theorem lemma_19 : Claims.lemma_19.
Proof. exact large.Col2sp.col2sp_bound. Qed.

Theorem lemma_20 : Claims.lemma_20.
Proof. exact large.RectCol.levels_are_sparse. Qed.

Theorem lemma_21 : Claims.lemma_21.
Proof. exact large.RectCol.rect_col_is_bounded. Qed.

Theorem lemma_22 : Claims.lemma_22.
Proof. exact large.LineSets.geometric_represents. Qed.

Theorem theorem_23 : Claims.theorem_23.
Proof. exact large.ProcLarges.proc_larges_ratio. Qed.

Theorem theorem_23_rounds : Claims.theorem_23_rounds.
Proof. exact large.ProcLarges.proc_larges_rounds. Qed.

Theorem theorem_24_online : Claims.theorem_24_online.
Proof. exact SolveRUFPP.solve_online. Qed.

Theorem theorem_24_offline : Claims.theorem_24_offline.
Proof. exact SolveRUFPP.solve_offline. Qed.

Theorem theorem_24_rounds : Claims.theorem_24_rounds.
Proof. exact SolveRUFPP.solve_rounds. Qed.

Theorem theorem_24_best : Claims.theorem_24_best.
Proof. exact Best.best_keeps_guarantee. Qed.

Theorem lemma_9_as_printed_is_false : Printed.lemma_9_as_printed_is_false.
Proof. exact Errata.more_than_8r. Qed.

Theorem lemma_10_as_printed_is_false : Printed.lemma_10_as_printed_is_false.
Proof. exact Errata.more_than_4r_iterations. Qed.

Theorem lemma_10_classes_as_printed_is_false : Printed.lemma_10_classes_as_printed_is_false.
Proof. exact Errata.one_class_more. Qed.

Theorem lemma_19_as_printed_is_false : Printed.lemma_19_as_printed_is_false.
Proof. exact Errata.seven_colours. Qed.
