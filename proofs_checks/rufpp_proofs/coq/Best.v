(** First-fit is valid, so taking the best of it and SolveRUFPP loses no guarantee. *)

From Rufpp Require Export SolveRUFPP.

(** A round with room for a flow stays feasible when the flow joins it. *)
Lemma room_keeps_feasible path f round :
  has_room path f round = true -> feasible path round -> feasible path (round ++ [f]).
Proof.
  unfold has_room. rewrite forallb_forall. intros Hroom Hfits e. rewrite demand_app, demand_one.
  specialize (Hfits e). cases; [|lia].
  assert (He : In e (edges f)) by (apply in_seq; by_ends).
  specialize (Hroom _ (in_map _ _ _ He)). cbv beta iota in Hroom. lia.
Qed.

(** So all of first-fit's rounds are feasible. *)
Lemma first_fit_rounds path flows :
  instance path flows -> Forall (feasible path) (join_all (has_room path) flows).
Proof.
  induction flows as [|f flows IH] using rev_ind; [constructor|]. intros H. rewrite join_all_step.
  apply join_keeps;
    [apply IH, (instance_incl _ _ _ H), incl_appl, incl_refl | | auto using room_keeps_feasible].
  intros e. rewrite demand_one. cases; [|apply (capacity_nonneg _ _ e H)].
  apply (instance_routable _ _ f H); auto with datatypes.
Qed.

(** First-fit is valid in any order. *)
Lemma first_fit_valid before path flows :
  instance path flows -> valid path flows (first_fit before path flows).
Proof.
  intros H. apply schedule_of_valid; [easy | now rewrite join_all_perm, sort_perm|].
  apply first_fit_rounds, (instance_incl _ _ _ H). intros f. now rewrite sort_perm.
Qed.

(** The best of them is valid, and no longer than SolveRUFPP's. *)
Theorem best_keeps_guarantee : Claims.theorem_24_best.
Proof.
  intros path flows H. unfold best. edestruct (@cheapest_spec (list nat)) as [Hin Hleast].
  split; [|apply Hleast; now left]. destruct Hin as [<-|(before & <- & _)%in_map_iff].
  - apply (offline_ratio _ _ H _ (le_n _)).
  - now apply first_fit_valid.
Qed.
