(** * §4: two parties. Their shares of the votes, and Lemma 1

    Everything is symmetric in the parties a and b, so each result also holds with them
    exchanged. *)

From Enestrom Require Export Course.

(** (19), (20). The share of the votes that approve a and not b, which is alpha, or beta with
    the parties exchanged; the share that approves both; and the quota as a share. *)
Definition alone e c (a b : id) (s : nat) : Q :=
  sum e (fun A => approves a A && negb (approves b A)) (v_k e c s) / valid_votes e.
Definition shared e c (a b : id) (s : nat) : Q :=
  sum e (fun A => approves a A && approves b A) (v_k e c s) / valid_votes e.
Definition rho (e : election) : Q := 1 / (seats e + 1).

(** The candidates are two unlimited lists, and each has voters of its own. *)
Record two_parties (e : election) (a b : id) : Prop := {
  different : a <> b;
  nobody_else : forall i, In i (candidates e) <-> i = a \/ i = b;
  both_unlimited : capacity e a = None /\ capacity e b = None;
  own_voters : 0 < sum e (fun A => approves a A && negb (approves b A)) (weights e) /\
               0 < sum e (fun A => approves b A && negb (approves a A)) (weights e) }.

(** The first case of (21): seat s + 1 goes to a. *)
Definition case_for e c (a b : id) (s : nat) : Prop :=
  let alpha := alone e c a b in let beta := alone e c b a in let zeta := shared e c a b in
  let kept := 1 - rho e / (alpha s + zeta s) in
  i_star c s = a /\ beta s <= alpha s /\
  alpha (S s) == kept * alpha s /\ beta (S s) == beta s /\ zeta (S s) == kept * zeta s.

Lemma exchanged e a b : two_parties e a b -> two_parties e b a.
Proof. intros [? all ? ?]. split; try setoid_rewrite all; intuition. Qed.

Lemma shared_either_way e c a b s : shared e c b a s == shared e c a b s.
Proof. unfold shared. f_equiv. apply sum_same_test. intros. apply andb_comm. Qed.

Section Shares.
Variables (e : election) (c : count).
Hypothesis counted : basic_count e c.
Let valid := proj1 counted.

Lemma as_a_share x : x == x / valid_votes e * valid_votes e.
Proof. pose proof (valid_votes_positive e valid). field. lra. Qed.

Lemma rho_is_the_quota : q e == rho e * valid_votes e.
Proof. unfold q, rho. field. pose proof (whole_nonneg (seats e)). lra. Qed.

Lemma rho_in_all : 0 < rho e /\ (seats e + 1) * rho e == 1.
Proof.
  pose proof (whole_nonneg (seats e)).
  assert ((seats e + 1) * rho e == 1) by (unfold rho; field; lra). split; nra.
Qed.

Lemma share_nonneg P s : (s <= seats e)%nat -> 0 <= sum e P (v_k e c s) / valid_votes e.
Proof.
  intro. apply Qle_shift_div_l; [now apply valid_votes_positive|].
  rewrite Qmult_0_l. now apply sum_nonneg, nonneg_at.
Qed.

Lemma support_as_shares a b s :
  w_i e c s a == (alone e c a b s + shared e c a b s) * valid_votes e.
Proof.
  rewrite Qmult_plus_distr_l. unfold alone, shared. rewrite <- !as_a_share.
  rewrite <- (Qmult_1_l (sum e (fun A => _ && approves b A) _)). apply sum_linear.
  intros. unfold only. destruct (approves a _), (approves b _); simpl; lra.
Qed.

Lemma total_as_shares a b s : two_parties e a b ->
  v e c s == (alone e c a b s + alone e c b a s + shared e c a b s) * valid_votes e.
Proof.
  intro two. transitivity (w_i e c s a + 1 * (alone e c b a s * valid_votes e)).
  2: rewrite (support_as_shares a b); lra.
  unfold alone. rewrite <- as_a_share. apply sum_linear. intros k cast. unfold only.
  replace (not_blank (A e k)) with (approves a (A e k) || approves b (A e k)).
  { destruct (approves a _), (approves b _); simpl; lra. }
  pose proof (fun i => approved_candidate e valid k i cast) as known.
  destruct (A e k) as [|i]; [easy|]. specialize (known i). simpl in *.
  rewrite String.eqb_refl in known.
  destruct (proj1 (nobody_else _ _ _ two i) (known eq_refl)) as [->| ->];
    now rewrite String.eqb_refl, ?orb_true_r.
Qed.

Lemma always_eligible a b s : two_parties e a b -> (s <= seats e)%nat ->
  In a (eligible e (state_at e c s)).
Proof.
  intros [_ _ [none _] [own _]] ?. apply eligible_in_a_count; auto using reachable_at.
  rewrite none. split; [|easy]. eapply Qlt_le_trans, sum_wider; eauto using weights_nonneg.
  now intros A ?%andb_true_iff.
Qed.

(** Who may have a seat. *)
Lemma leading_party a b s : two_parties e a b -> (s < seats e)%nat ->
  In a (leaders c s) <-> alone e c b a s <= alone e c a b s.
Proof.
  intros two small. destruct (step_at e c counted s small) as (x & step & _ & _ & ->).
  rewrite (tied_leads _ _ _ _ _ (the_contest _ _ _ _ step)).
  transitivity (w_i e c s b <= w_i e c s a).
  - split.
    + intros [_ most]. apply most, (always_eligible b a); auto using exchanged with arith.
    + split; [apply (always_eligible a b); auto with arith|].
      intros j [[->| ->]%two _]%eligible_iff; [apply Qle_refl|easy].
  - rewrite (support_as_shares a b), (support_as_shares b a), (shared_either_way e c a b).
    pose proof (valid_votes_positive e valid). split; nra.
Qed.

Lemma leaders_are_parties a b s : two_parties e a b -> (s < seats e)%nat ->
  In (i_star c s) (leaders c s) /\ NoDup (leaders c s) /\
  forall i, In i (leaders c s) -> i = a \/ i = b.
Proof.
  intros two small. destruct (step_at e c counted s small) as (x & step & _ & -> & ->).
  split; [apply step|]. rewrite (all_who_tie _ _ _ _ (the_contest _ _ _ _ step)). split.
  - apply NoDup_filter, NoDup_filter, valid.
  - now intros i [[?%two _]%eligible_iff _]%filter_In.
Qed.

Lemma won_by_a_party a b s :
  two_parties e a b -> (s < seats e)%nat -> i_star c s = a \/ i_star c s = b.
Proof.
  intros two small. destruct (leaders_are_parties a b s two small) as (? & _ & ?). auto.
Qed.

Definition quotas_left a b (s : nat) : Prop :=
  alone e c a b s + alone e c b a s + shared e c a b s == 1 - s * rho e.

(** While (24) holds, the winner has a quota, and more if any vote is shared. So (21)
    follows. *)
Lemma seat_for a b s :
  two_parties e a b -> (s < seats e)%nat -> quotas_left a b s -> i_star c s = a ->
  rho e + shared e c a b s / 2 <= alone e c a b s + shared e c a b s /\ case_for e c a b s.
Proof.
  intros two small left won. unfold quotas_left in left.
  assert (lead : alone e c b a s <= alone e c a b s).
  { apply leading_party; auto. rewrite <- won. now apply (leaders_are_parties a b). }
  destruct rho_in_all as [pos all]. pose proof (proj1 (whole_lt _ _) small).
  assert (0 <= shared e c a b s) by (apply share_nonneg; lia).
  assert (shared e c a b s == 2 * (shared e c a b s / 2)) by field.
  assert (enough : rho e + shared e c a b s / 2 <= alone e c a b s + shared e c a b s) by nra.
  split; [easy|]. do 2 (split; [easy|]).
  destruct (step_at e c counted s small) as (x & step & next & who & _). rewrite won in who.
  assert (kept : 1 - rho e / (alone e c a b s + shared e c a b s) == factor x).
  { pose proof (factor_cases e _ _ step) as cases. rewrite <- who in cases.
    change (w e (state_at e c s) a) with (w_i e c s a) in cases. cbv zeta in cases.
    rewrite (support_as_shares a b), rho_is_the_quota in cases.
    set (W := alone e c a b s + shared e c a b s) in *.
    pose proof (valid_votes_positive e valid).
    assert (rho e == rho e / W * W) by (field; lra). assert (rho e <= W) by lra.
    assert (0 < W * valid_votes e) by nra. destruct cases as [?|[(_ & _ & ?)|?]]; [lra| |nra].
    assert (factor x * W == W - rho e) by nra. nra. }
  rewrite kept. unfold alone, shared, v_k. rewrite next, who. repeat split.
  - rewrite sum_next_supporters; [unfold Qdiv; ring|easy|now intros A ?%andb_true_iff].
  - rewrite sum_next_others; try easy. intros. unfold both.
    now destruct (approves b _), (approves _ _).
  - rewrite sum_next_supporters; [unfold Qdiv; ring|easy|now intros A ?%andb_true_iff].
Qed.

(** (24), with or without shared votes. *)
Lemma quotas_are_left s :
  forall a b, two_parties e a b -> (s <= seats e)%nat -> quotas_left a b s.
Proof.
  pose proof (valid_votes_positive e valid). induction s as [|s IH]; intros a b two small.
  { pose proof (total_as_shares a b 0 two) as all. change (v e c 0) with (valid_votes e) in all.
    unfold quotas_left. rewrite whole_0. nra. }
  assert (wins : forall a b, two_parties e a b -> i_star c s = a -> quotas_left a b (S s)).
  { clear a b two. intros a b two won. specialize (IH a b two ltac:(lia)).
    destruct (seat_for a b s two small IH won) as (enough & _ & _ & alpha & beta & zeta).
    unfold quotas_left in *. rewrite alpha, beta, zeta, whole_S.
    assert (0 <= shared e c a b s) by (apply share_nonneg; lia).
    assert (shared e c a b s == 2 * (shared e c a b s / 2)) by field. destruct rho_in_all.
    transitivity (alone e c a b s + alone e c b a s + shared e c a b s - rho e); [field|]; lra.
    }
  destruct (won_by_a_party a b s two small) as [won|won]; [auto|].
  specialize (wins b a (exchanged _ _ _ two) won). unfold quotas_left in *.
  rewrite shared_either_way in wins. lra.
Qed.

(** What the rest of §4 needs to know of a seat: (21), where the winner's voters keep a share
    f. *)
Lemma kept_share a b s : two_parties e a b -> (s < seats e)%nat -> i_star c s = a ->
  let alpha := alone e c a b in let beta := alone e c b a in let zeta := shared e c a b in
  exists f, 0 <= f < 1 /\ (0 < zeta s -> 0 < f) /\ (1 - f) * (alpha s + zeta s) == rho e /\
    0 <= beta s <= alpha s /\ 0 <= zeta s /\
    alpha (S s) == f * alpha s /\ beta (S s) == beta s /\ zeta (S s) == f * zeta s.
Proof.
  intros two small won alpha beta zeta.
  destruct (seat_for a b s two small) as (enough & _ & cases);
    auto using quotas_are_left with arith.
  fold alpha beta zeta in enough, cases. set (f := 1 - _) in cases. exists f.
  destruct rho_in_all.
  assert (0 <= zeta s) by (apply share_nonneg; lia).
  assert (0 <= beta s) by (apply share_nonneg; lia).
  assert (zeta s == 2 * (zeta s / 2)) by field.
  assert ((1 - f) * (alpha s + zeta s) == rho e) by (unfold f; field; lra).
  assert (rho e + zeta s / 2 <= alpha s + zeta s) by exact enough. clearbody f.
  repeat split; try tauto; nra.
Qed.

(** Shared votes never appear, and if there are any, no share ever runs out. *)
Lemma signs s : forall a b, two_parties e a b -> (s <= seats e)%nat ->
  (shared e c a b 0 == 0 -> shared e c a b s == 0) /\
  (0 < shared e c a b 0 -> 0 < alone e c a b s /\ 0 < alone e c b a s /\ 0 < shared e c a b s).
Proof.
  induction s as [|s IH]; intros a b two small.
  { pose proof (valid_votes_positive e valid). destruct (own_voters _ _ _ two).
    repeat split; auto; apply Qlt_shift_div_l; now rewrite ?Qmult_0_l. }
  destruct (IH a b two) as [none some]; [lia|].
  destruct (won_by_a_party a b s two small) as [won|won].
  - destruct (kept_share a b s two small won) as (f & _ & pos & _ & _ & _ & ? & ? & zeta).
    split; [intro; rewrite zeta, none by easy; lra|]. intros (? & ? & ?)%some.
    lapply pos; [|easy]. repeat split; nra.
  - destruct (kept_share b a s (exchanged _ _ _ two) small won)
      as (f & _ & pos & _ & _ & _ & ? & ? & zeta).
    rewrite (shared_either_way e c a b s) in pos, zeta.
    rewrite (shared_either_way e c a b (S s)) in zeta.
    split; [intro; rewrite zeta, none by easy; lra|]. intros (? & ? & ?)%some.
    lapply pos; [|easy]. repeat split; nra.
Qed.

End Shares.

(** If some voters approve both parties, every seat is paid in full, and no share runs out. *)
Theorem lemma_1 : forall e c, basic_count e c ->
  forall a b, two_parties e a b ->
  let alpha := alone e c a b in let beta := alone e c b a in let zeta := shared e c a b in
  0 < zeta 0%nat -> forall s,
  ((s < seats e)%nat ->
     (* 22 *) rho e < Qmax (alpha s + zeta s) (beta s + zeta s) /\
     (* 23 *) (case_for e c a b s \/ case_for e c b a s)) /\
  ((s <= seats e)%nat ->
     (* 24 *) alpha s + beta s + zeta s == 1 - s * rho e /\
     (* 25 *) 0 < alpha s /\ 0 < beta s /\ 0 < zeta s).
Proof.
  intros e c counted a b two alpha beta zeta some s. subst alpha beta zeta. split; intro small.
  - destruct (signs e c counted s a b two) as [_ (_ & _ & ?)]; [lia|easy|].
    rewrite Q.max_lt_iff.
    assert (shared e c a b s == 2 * (shared e c a b s / 2)) by field.
    destruct (won_by_a_party e c counted a b s two small) as [won|won].
    + destruct (seat_for e c counted a b s); auto using quotas_are_left with arith.
      split; left; auto. lra.
    + destruct (seat_for e c counted b a s) as [enough ?];
        auto using quotas_are_left, exchanged with arith.
      rewrite shared_either_way in enough. split; right; auto. lra.
  - split; [now apply quotas_are_left|now apply signs].
Qed.
