(** * §1.2: what a seat costs *)

From Enestrom Require Export Course.

(** A winner with a quota or more is left with the surplus. *)
Theorem equation_9 : forall e c, basic_count e c ->
  forall s, (s < seats e)%nat -> q e <= w_star e c s ->
  w_i e c (s + 1) (i_star c s) == w_i e c s (i_star c s) - q e.
Proof.
  intros e c counted s small full. rewrite Nat.add_1_r.
  destruct (seat_at e c counted s small) as [-> _]. now rewrite Q.min_r, w_star_wins.
Qed.

(** Such a seat takes exactly one quota out of the count. *)
Theorem equation_10 : forall e c, basic_count e c ->
  forall s, (s < seats e)%nat -> q e <= w_star e c s ->
  v e c (s + 1) == v e c s - q e.
Proof.
  intros e c counted s small full. rewrite Nat.add_1_r.
  destruct (seat_at e c counted s small) as [_ ->]. now rewrite Q.min_r.
Qed.

(** A winner with less than a quota is left with nothing. *)
Theorem equation_11 : forall e c, basic_count e c ->
  forall s, (s < seats e)%nat -> w_star e c s < q e ->
  w_i e c (s + 1) (i_star c s) == 0.
Proof.
  intros e c counted s small short. rewrite Nat.add_1_r.
  destruct (seat_at e c counted s small) as [-> _]. rewrite Q.min_l; lra.
Qed.

(** Such a seat takes less than a quota out of the count. *)
Theorem equation_12 : forall e c, basic_count e c ->
  forall s, (s < seats e)%nat -> w_star e c s < q e ->
  v e c s - q e < v e c (s + 1).
Proof.
  intros e c counted s small short. rewrite Nat.add_1_r.
  destruct (seat_at e c counted s small) as [_ ->]. rewrite Q.min_l; lra.
Qed.

(** v[s] = v - sq, while every seat has been paid in full. *)
Theorem total_after_full_seats : forall e c, basic_count e c ->
  forall s, (s <= seats e)%nat -> (forall t, (t < s)%nat -> q e <= w_star e c t) ->
  v e c s == valid_votes e - s * q e.
Proof.
  intros e c counted. induction s as [|s IH]; intros small full.
  - rewrite whole_0. change (v e c 0) with (valid_votes e). lra.
  - rewrite whole_S, <- Nat.add_1_r, equation_10, IH by auto with arith. lra.
Qed.

(** Values, supports and the greatest support never rise. No value falls below 0. *)
Theorem remark_1_2 : forall e c, basic_count e c ->
  forall s, (s < seats e)%nat ->
  (forall k, (k < length (ballots e))%nat -> 0 <= v_k e c (s + 1) k <= v_k e c s k) /\
  (forall i, w_i e c (s + 1) i <= w_i e c s i) /\
  w_star e c (s + 1) <= w_star e c s.
Proof.
  intros e c counted s small. rewrite Nat.add_1_r.
  destruct (step_at e c counted s small) as (x & step & next & _).
  pose proof (nonneg_at e c counted s (Nat.lt_le_incl _ _ small)) as pos.
  assert (values : forall k, (k < length (ballots e))%nat -> 0 <= v_k e c (S s) k <= v_k e c s
    k).
  { intros k cast. generalize (pos k cast) (factor_is_a_share e (proj1 counted) _ _ pos step).
    unfold v_k. rewrite next, value_next by eassumption. destruct (approves _ _); nra. }
  assert (supports : forall i, w_i e c (S s) i <= w_i e c s i).
  { intro i. apply sum_le. intros k ?%values. unfold only. destruct (approves _ _); lra. }
  split; [easy|split; [easy|]]. apply w_star_le. split; [apply w_star_nonneg|].
  intros i can. rewrite supports. apply below_w_star. rewrite next in can.
  now apply eligible_after in can.
Qed.

Lemma w_star_falls e c s t :
  basic_count e c -> (s <= t <= seats e)%nat -> w_star e c t <= w_star e c s.
Proof.
  intros counted [order small]. induction order as [|t _ IH]; [apply Qle_refl|].
  rewrite <- IH, <- Nat.add_1_r by lia. now apply remark_1_2.
Qed.

Lemma w_star_within_total e c s :
  basic_count e c -> (s <= seats e)%nat -> w_star e c s <= v e c s.
Proof.
  intros counted pos%(nonneg_at e c counted). apply w_star_le. split; [now apply sum_nonneg|].
  intros i _. apply sum_wider; eauto using approves_not_blank.
Qed.

(** After (17), p <= n: once the last seat is given, nobody eligible has more than a quota. *)
Theorem p_at_most_n : forall e c, basic_count e c ->
  w_star e c (seats e) <= q e.
Proof.
  intros e c counted. apply Qnot_lt_le. intro more.
  pose proof (w_star_within_total e c (seats e) counted (le_n _)) as within.
  rewrite total_after_full_seats, quotas_in_all in within; auto; [lra|].
  intros t ?. rewrite <- (w_star_falls e c t (seats e)); auto with arith qarith.
Qed.
