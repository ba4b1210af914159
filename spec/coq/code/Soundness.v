(** * What holds of every state that a count or a term of office reaches. No code appears here. *)

From Enestrom Require Import PythonFacts Mirror.
Open Scope Q_scope.

Section Soundness.
Variables (e : election) (r : rules).
Hypotheses (valid : valid_election e) (allowed : valid_rules r).

Record sound (st : state) : Prop := {
  not_overfull : forall i m, capacity e i = Some m -> (used st i <= m)%nat;
  held_by_candidates : incl (holders st) (candidates e);
  no_debts : simple_fractions r = true ->
             nonneg e (value st) /\ forall x, In x (held st) -> nonneg e (paid x) }.

Lemma sound_start : sound (start e).
Proof. split; [cbn; lia|easy|]. intros _. split; [now apply weights_nonneg|easy]. Qed.

Lemma price_positive v n : 0 < v -> 1 <= n -> 0 < price r v n.
Proof.
  intros. unfold price. pose proof (given_is_positive r allowed).
  destruct (quota_by r); auto; apply Qlt_shift_div_l; lra.
Qed.

(** So simple fractions never divide by zero. *)
Lemma positive_when_simple st c :
  sound st -> (length (held st) < seats e)%nat -> valid_contest e r st c ->
  simple_fractions r = true -> ~ support c == 0 -> 0 < support c /\ 0 < quota c.
Proof.
  intros [_ _ signs] open_seat%whole_lt contest [values _]%signs ?.
  assert (exists i, In i (tied c)) as [i is_tied].
  { destruct contest as [_ ? _ _], (tied c); [easy|eauto with datatypes]. }
  pose proof (tied_support e r st c i contest is_tied). unfold w in *.
  pose proof (sum_nonneg e (approves i) _ values).
  pose proof (sum_wider e _ _ _ values (approves_not_blank i)).
  pose proof (whole_nonneg (length (held st))). pose proof (valid_votes_positive e valid).
  split; [lra|]. rewrite (the_quota _ _ _ _ contest). unfold quota_at.
  destruct (update_quota r); apply price_positive; lra.
Qed.

Lemma simple_factor w q : simple_fractions r = true -> 0 < w -> 0 < q -> 0 <= factor_for r w q <= 1.
Proof.
  unfold factor_for. intros -> ? ?. destruct (Qeq_bool w 0); [lra|].
  assert (1 <= inject_Z (Qceiling (w / q))).
  { rewrite <- (Zle_Qle 1). apply ceiling_positive, Qlt_shift_div_l; lra. }
  enough (0 <= 1 / inject_Z (Qceiling (w / q)) <= 1) by lra.
  split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; lra.
Qed.

Lemma room_when_eligible st i m :
  In i (eligible e st) -> capacity e i = Some m -> (used st i < m)%nat.
Proof.
  intros (_ & _ & room & _)%eligible_iff limit. unfold has_room in room. rewrite limit in room.
  now apply Nat.ltb_lt.
Qed.

Lemma sound_after st number x :
  sound st -> (length (held st) < seats e)%nat -> valid_step e r st x -> sound (after st number x).
Proof.
  intros was open_seat step. destruct (winner_leads e r st x step) as [may_win _]. split.
  - intros i m ?. rewrite used_after. destruct (String.eqb_spec i (winner x)) as [->|].
    + now apply room_when_eligible.
    + now apply was.
  - rewrite holders_after. apply incl_app; [apply was|]. intros ? [<-|[]].
    now apply eligible_iff in may_win.
  - intro simple. destruct (no_debts st was simple) as [values payments].
    assert (falls : forall k, (k < length (ballots e))%nat ->
      0 <= nth k (Standard.values x) 0 <= value st k).
    { intros k small. specialize (values k small). rewrite (the_values _ _ _ _ step) by easy.
      unfold value_after. destruct (negb _); [lra|]. destruct (Qeq_bool_spec (support x) 0); [lra|].
      destruct (dropped _ _ _ _); [lra|]. rewrite (the_factor _ _ _ _ step).
      destruct (positive_when_simple st x) as [w_positive q_positive]; try easy; [apply step|].
      pose proof (simple_factor _ _ simple w_positive q_positive). nra. }
    split; [|intros y [?|[<-|[]]]%in_app_iff; [now auto|]]; intros k ?%falls; cbn; lra.
Qed.

(** ** Section 7 *)

Lemma numbers_without x xs n :
  In n (map number (without x xs)) <-> In n (map number xs) /\ n <> number x.
Proof.
  unfold without. induction xs as [|y xs IH]; cbn; [tauto|].
  destruct (Nat.eqb_spec (number y) (number x)); cbn; intuition congruence.
Qed.

Lemma take_out x xs : NoDup (map number xs) -> In x xs -> Permutation xs (x :: without x xs).
Proof.
  intros distinct (front & back & ->)%in_split. rewrite map_app in distinct.
  apply NoDup_remove_2 in distinct. rewrite <- map_app in distinct.
  replace (without x _) with (without x (front ++ back))
    by (unfold without; rewrite !filter_app; cbn; now rewrite Nat.eqb_refl).
  unfold without. rewrite filter_all; [symmetry; apply Permutation_middle|].
  intros y found%(in_map number). destruct (Nat.eqb_spec (number y) (number x)); [congruence|easy].
Qed.

Lemma used_moved_up st x j :
  used (moved_up st x) j = if (j =? holder x)%string then S (used st j) else used st j.
Proof.
  unfold used, holders. cbn [moved_up held gone]. rewrite !how_many_app, how_many_cons.
  destruct (j =? holder x)%string; lia.
Qed.

Lemma used_reopened st x j :
  Permutation (held st) (x :: without x (held st)) -> used (reopened st x) j = used st j.
Proof.
  intro parts. apply how_many_perm. unfold holders. cbn [reopened held gone].
  rewrite <- Permutation_middle. symmetry.
  apply (Permutation_app_tail _ (Permutation_map holder parts)).
Qed.

Lemma eligible_reopened st x :
  Permutation (held st) (x :: without x (held st)) -> eligible e (reopened st x) = eligible e st.
Proof.
  intro parts. apply filter_ext. intro j. pose proof (used_reopened st x j parts) as same.
  unfold has_room, used, holders in *. now rewrite same.
Qed.

Lemma sound_moved_up st x : sound st -> In (holder x) (eligible e st) -> sound (moved_up st x).
Proof.
  intros was ?. split; try apply was. intros i m ?. rewrite used_moved_up.
  destruct (String.eqb_spec i (holder x)) as [->|]; [now apply room_when_eligible|now apply was].
Qed.

Lemma sound_reopened st x :
  sound st -> NoDup (map number (held st)) -> In x (held st) -> sound (reopened st x).
Proof.
  intros was ? is_held. split.
  - intros i m ?. rewrite used_reopened by now apply take_out. now apply was.
  - eapply incl_tran; [|apply was]. apply incl_map, incl_filter.
  - intros [values payments]%(no_debts st was). split.
    + intros k small. specialize (values k small). specialize (payments x is_held k small). cbn.
      lra.
    + intros y [? _]%filter_In. auto.
Qed.

Lemma sound_emptied st fates : sound st -> sound (emptied e r st fates).
Proof.
  intro was. split; try apply was. intros [values ?]%(no_debts st was). split; [|easy].
  intros k ?%values. cbn. destruct (_ && _); lra.
Qed.

Lemma sound_during st this : sound st -> sound (during st this).
Proof. intro was. split; apply was. Qed.

End Soundness.
