(** Rounds as lists of flows: how flows join them, and how they become a schedule. *)

From Rufpp Require Export basics.Schedules.

(** Twins are equal. *)
Lemma twins_eq f g : twins f g = true <-> f = g.
Proof.
  destruct f as [[] ], g as [[] ]. unfold twins, source, sink, size. cbn.
  split; [intros; repeat f_equal | intros [=]]; lia.
Qed.

(** Taking out a flow leaves all the others. *)
Lemma without_perm f flows : In f flows -> Permutation flows (f :: without f flows).
Proof.
  induction flows as [|g flows IH]; [easy|]. cbn. destruct (twins f g) eqn:E.
  - now apply twins_eq in E as ->.
  - intros [H|?%IH]; [symmetry in H; apply twins_eq in H; congruence | eauto using Permutation].
Qed.

(** Taking a flow from the rounds takes it from one of them, and from no other. *)
Lemma take_spec f groups : In f (concat groups) -> let (k, rest) := take f groups in
  Permutation (concat groups) (f :: concat rest) /\
  forall c, Permutation (nth c groups []) ((if k =? c then [f] else []) ++ nth c rest []).
Proof.
  induction groups as [|round later IH]; [easy|]. cbn. destruct (existsb (twins f) round) eqn:E.
  - apply existsb_exists in E as (g & Hg%without_perm & <-%twins_eq). intros _.
    split; [cbn; now rewrite Hg at 1 | now intros [|c]].
  - intros [H|H%IH]%in_app_or.
    + apply not_true_iff_false in E. destruct E. apply existsb_exists. exists f.
      now rewrite twins_eq.
    + destruct (take f later) as [k rest], H as [H ?].
      split; [cbn; now rewrite H, Permutation_middle | now intros [|c]; cbn].
Qed.

(** The schedule gives each flow a round. *)
Lemma schedule_of_answers_each groups : answers_each (schedule_of groups).
Proof. intros flows. revert groups. induction flows; intros; cbn; [|destruct take; cbn]; auto. Qed.

(** If the groups hold just the flows, the schedule's rounds are the groups. *)
Lemma schedule_of_members flows : forall groups c, Permutation (concat groups) flows ->
  Permutation (members flows (schedule_of groups flows) c) (nth c groups []).
Proof.
  induction flows as [|f flows IH]; intros groups c H.
  - destruct (nth_in_or_default c groups []) as [Hin| ->]; [|easy].
    apply Permutation_sym, Permutation_nil, concat_nil_Forall in H. rewrite Forall_forall in H.
    now rewrite (H _ Hin).
  - assert (Htake : In f (concat groups)) by (rewrite H; now left). apply take_spec in Htake.
    cbn [schedule_of]. destruct (take f groups) as [k rest], Htake as [Hrest ->].
    rewrite members_cons, IH; [easy|]. apply Permutation_cons_inv with f. now rewrite <- Hrest.
Qed.

(** Each colour in use has a member. *)
Lemma colour_has_member {A} (items : list A) c : forall colours,
  length colours = length items -> In c colours -> members items colours c <> [].
Proof.
  induction items as [|x items IH]; intros [|k colours]; try easy. rewrite members_cons.
  intros [= ?] [->|]; [now rewrite Nat.eqb_refl | cases; [easy | now apply IH]].
Qed.

(** So the schedule has no more rounds than there are groups. *)
Lemma schedule_of_below groups flows :
  Permutation (concat groups) flows -> all_below (length groups) (schedule_of groups flows).
Proof.
  intros H c Hc. apply Nat.nle_gt. intros Hlarge.
  apply (colour_has_member flows c _ (schedule_of_answers_each _ _) Hc), Permutation_nil.
  now rewrite schedule_of_members, nth_overflow.
Qed.

(** What holds of no flows and of each group, in any order, holds of each round of the schedule. *)
Lemma schedule_of_class (P : list flow -> Prop) groups flows c :
  Permutation (concat groups) flows -> (forall a b, Permutation a b -> P b -> P a) ->
  P [] -> Forall P groups -> P (members flows (schedule_of groups flows) c).
Proof.
  intros H Horder ? Hall. eapply Horder; [now apply schedule_of_members|].
  rewrite Forall_forall in Hall.
  destruct (nth_in_or_default c groups []) as [| ->]; auto.
Qed.

(** Feasible groups give a valid schedule. *)
Lemma schedule_of_valid path groups flows : instance path flows ->
  Permutation (concat groups) flows -> Forall (feasible path) groups ->
  valid path flows (schedule_of groups flows).
Proof.
  intros H ? ?. apply valid_iff. split; [apply schedule_of_answers_each|]. intros c.
  apply schedule_of_class; try easy.
  - intros a b E Hb e. now rewrite (demand_perm _ _ e E).
  - intros e. apply (capacity_nonneg _ _ e H).
Qed.

(** Joining adds the flow and loses none. *)
Lemma join_perm open f groups : Permutation (concat (join open f groups)) (concat groups ++ [f]).
Proof.
  induction groups as [|round later IH]; [easy|]. cbn. cases; cbn; rewrite <- !app_assoc.
  - apply Permutation_app_head, Permutation_app_comm.
  - now rewrite IH.
Qed.

(** After a flow joins, each round is an old one, an open one with the flow, or the flow alone. *)
Lemma join_keeps (P : list flow -> Prop) open f groups : Forall P groups -> P [f] ->
  (forall round, In round groups -> open round = true -> P round -> P (round ++ [f])) ->
  Forall P (join open f groups).
Proof. induction 1; cbn; intros; cases; constructor; auto. Qed.

(** A new round begins only if none is open. *)
Lemma join_length open f groups : length (join open f groups) = length groups \/
  length (join open f groups) = S (length groups) /\
  Forall (fun round => open round = false) groups.
Proof. induction groups; cbn; cases; cbn; intuition. Qed.

(** One more flow joins the rounds of the others. *)
Lemma join_all_step open_to flows f :
  join_all open_to (flows ++ [f]) = join (open_to f) f (join_all open_to flows).
Proof. unfold join_all. now rewrite fold_left_app. Qed.

(** The rounds hold just the flows. *)
Lemma join_all_perm open_to flows : Permutation (concat (join_all open_to flows)) flows.
Proof.
  induction flows as [|f ? IH] using rev_ind; [easy|]. now rewrite join_all_step, join_perm, IH.
Qed.

(** So each round holds some of the flows. *)
Lemma join_all_incl open_to flows round : In round (join_all open_to flows) -> incl round flows.
Proof. intros ? f ?. rewrite <- (join_all_perm open_to flows). apply in_concat. eauto. Qed.
