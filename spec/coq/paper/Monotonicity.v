(** * §3.1: monotonicity *)

From Enestrom Require Export Construction.

(** A test of ballots that does not look at whether they approve i. *)
Definition ignores (i : id) (P : list id -> bool) : Prop :=
  forall A A', (forall j, j <> i -> mem j A = mem j A') -> P A = P A'.

(** From e to e', some voters add i to their ballots, and nothing else changes. However the
    votes are sorted by their other names, each class keeps its size, and i keeps or gains
    ground in it. So equal ballots may be listed apart or together. No blank ballot turns into a
    vote for i. *)
Record gains (i : id) (e e' : election) : Prop := {
  same_seats : seats e' = seats e;
  same_candidates : candidates e' = candidates e;
  same_capacities : forall j, capacity e' j = capacity e j;
  same_total : valid_votes e' == valid_votes e;
  same_others : forall P, ignores i P -> sum e' P (weights e') == sum e P (weights e);
  more_approvals : forall P, ignores i P ->
    sum e (both (approves i) P) (weights e) <= sum e' (both (approves i) P) (weights e') }.

(** The plain case of the last two conditions: the ballots are changed one by one. *)
Definition adds (i : id) (b b' : ballot) : Prop :=
  weight b' = weight b /\ (approved b' = approved b \/ approved b' = i :: approved b).

Lemma ballot_by_ballot i e e' : valid_election e -> Forall2 (adds i) (ballots e) (ballots e') ->
  forall P, ignores i P ->
  sum e' P (weights e') == sum e P (weights e) /\
  sum e (both (approves i) P) (weights e) <= sum e' (both (approves i) P) (weights e').
Proof.
  intros valid changed P blind. pose proof (no_negative_weight e valid) as pos.
  unfold sum, weights, A. induction changed as [|b b' bs bs' [same names] _ IH]; [easy|].
  cbn [length seq map fold_right nth]. rewrite <- !seq_shift, !map_map, same. cbn [nth].
  destruct IH; auto with datatypes. specialize (pos b (in_eq _ _)).
  destruct names as [->| ->]; [lra|]. unfold both at 1 3.
  rewrite (blind (i :: approved b) (approved b)) by now intros j other%String.eqb_neq; simpl;
    rewrite other.
  change (approves i (i :: approved b)) with ((i =? i)%string || approves i (approved b)).
  rewrite String.eqb_refl.
  destruct (approves i (approved b)), (P (approved b)); cbn [andb orb]; lra.
Qed.

Section SideBySide.
Variables (i : id) (e e' : election).
Hypotheses (valid : valid_election e) (valid' : valid_election e') (gain : gains i e e').
Hypothesis i_stands : 0 < votes e i.

(** Until i wins in e', the two counts have the same winners, and the votes stay so related. *)
Record in_step (st st' : state) : Prop := {
  reached : reachable e st;
  reached' : reachable e' st';
  same_holders : holders st' = holders st;
  related : forall P, ignores i P -> sum e' P (value st') == sum e P (value st) /\
    sum e (both (approves i) P) (value st) <= sum e' (both (approves i) P) (value st') }.

Lemma in_step_at_first : in_step (start e) (start e').
Proof. split; try now constructor. split; now apply gain. Qed.

Lemma same_support st st' j : in_step st st' -> j <> i -> w e' st' j == w e st j.
Proof. intros step other. apply step. intros A A' same. now apply same. Qed.

Lemma no_less_support st st' j : in_step st st' -> w e st j <= w e' st' j.
Proof.
  intro step. destruct (string_dec j i) as [->|]; [|rewrite same_support by eassumption; lra].
  destruct (related _ _ step (fun _ => true)) as [_ more]; [easy|].
  now rewrite !(sum_same_test _ (both _ _) (approves i)) in more by (intros; apply andb_true_r).
Qed.

Lemma same_eligible st st' : in_step st st' -> eligible e' st' = eligible e st.
Proof.
  intros [[left away]%nobody_has_left [left' away']%nobody_has_left same _].
  unfold eligible, has_room. fold (holders st) (holders st').
  rewrite (same_candidates _ _ _ gain), left, left', away, away', same. apply filter_ext.
  intro j.
  rewrite (same_capacities _ _ _ gain). do 2 f_equal. apply eq_true_iff_eq.
  rewrite !supported_iff by easy. destruct (string_dec j i) as [->|other].
  - generalize (no_less_support _ _ i in_step_at_first) i_stands. unfold w, votes. simpl. lra.
  - generalize (same_support _ _ j in_step_at_first other). unfold w. simpl. lra.
Qed.

(** Another candidate who leads after the change led before it, and all who tied then still
    do. *)
Lemma led_before st st' j : in_step st st' -> j <> i -> leads e' st' j ->
  leads e st j /\ forall h, leads e st h -> leads e' st' h.
Proof.
  intros step other. unfold leads. rewrite (same_eligible _ _ step). intros [can most].
  pose proof (same_support _ _ j step other).
  pose proof (fun h => no_less_support _ _ h step) as up.
  split; [split; [easy|]|intros h [? best]; split; [easy|]]; intros g ?%most.
  - specialize (up g). lra.
  - generalize (best j can) (up h). lra.
Qed.

Lemma still_in_step st st' x x' : in_step st st' -> (length (held st) < seats e)%nat ->
  valid_step e basic st x -> valid_step e' basic st' x' -> winner x' = winner x ->
  winner x <> i ->
  in_step (next st x) (next st' x').
Proof.
  intros step left ok ok' same other.
  assert (price : factor x' == factor x).
  { assert (q e' == q e)
      by (unfold q; now rewrite (same_total _ _ _ gain), (same_seats _ _ _ gain)).
    pose proof (same_support _ _ _ step other). pose proof (q_positive e valid).
    pose proof (factor_cases e' _ _ ok') as cases. rewrite same in cases.
    destruct (factor_cases e _ _ ok) as [?|[?|?]], cases as [?|[?|?]]; try lra. nra. }
  destruct step as [here here' hold relation]. split.
  - now constructor.
  - constructor; auto. apply (f_equal (@length id)) in hold. unfold holders in hold.
    now rewrite !map_length, (same_seats _ _ _ gain) in *; rewrite hold.
  - unfold next. now rewrite !holders_after, hold, same.
  - intros P blind. rewrite !(sum_next e), !(sum_next e'), price, same by easy.
    set (pays := approves (winner x)). set (spared := fun A => negb (pays A)).
    assert (parts : forall e u,
      sum e (both (both (approves i) P) pays) u == sum e (both (approves i) (both P pays)) u /\
      sum e (both (approves i) P) u ==
      sum e (both (approves i) (both P pays)) u +
      1 * sum e (both (approves i) (both P spared)) u).
    { split; [apply sum_eq|apply sum_linear]; intros; unfold only, both, spared;
        destruct (approves i _), (P _), (pays _); simpl; lra. }
    destruct (relation P blind), (relation (both P pays)), (relation (both P spared));
      try (intros A A' alike; unfold both, spared, pays, approves;
           now rewrite (blind A A' alike), (alike _ other)).
    destruct (parts e (value st)), (parts e' (value st')).
    pose proof (factor_is_a_share e valid st x (values_nonneg e valid st here) ok). split; nra.
Qed.

Lemma first_of_fewer (f g : id -> bool) set j : incl (filter f set) (filter g set) ->
  In j (filter f set) -> hd_error (filter g set) = Some j -> hd_error (filter f set) = Some j.
Proof.
  intros sub [_ passes]%filter_In.
  assert (wider : forall h, In h set -> f h = true -> g h = true).
  { intros h ? ?. apply (filter_In g h set), sub, filter_In. auto. }
  clear sub. induction set as [|h set IH]; [easy|]. simpl in *. destruct (g h) eqn:first.
  - intros [= ->]. now rewrite passes.
  - destruct (f h) eqn:?; [rewrite wider in first; auto; easy|auto].
Qed.

Lemma same_winner st st' x x' :
  in_step st st' -> valid_step e basic st x -> valid_step e' basic st' x' ->
  by_tie_order x -> by_tie_order x' -> winner x' <> i -> winner x' = winner x.
Proof.
  intros step ok ok' first first' other.
  destruct (led_before _ _ _ step other (winner_leads _ _ _ _ ok')) as [led still].
  apply the_contest in ok, ok'. apply (tied_leads _ _ _ _ _ ok) in led.
  assert (sub : incl (tied x) (tied x')).
  { intros h ?%(tied_leads _ _ _ _ _ ok). apply (tied_leads _ _ _ _ _ ok'). auto. }
  unfold by_tie_order in *.
  rewrite (all_who_tie _ _ _ _ ok), (all_who_tie _ _ _ _ ok'), (same_eligible _ _ step) in *.
  rewrite (first_of_fewer _ _ _ _ sub led first') in first. congruence.
Qed.

End SideBySide.

Lemma elected_has_votes e c i : basic_count e c -> In i (elected c) -> 0 < votes e i.
Proof.
  intros counted (s & small & <-)%(In_nth _ _ ""%string).
  rewrite (every_seat e) in small by easy.
  destruct (step_at e c counted s small) as (x & [can _]%winner_leads & _ & same & _).
  change (0 < votes e (i_star c s)). rewrite same. apply eligible_iff in can.
  now apply supported_iff; [apply counted|].
Qed.

Lemma ordered_step_at e c s :
  basic_count e c -> Forall by_tie_order (steps c) -> (s < seats e)%nat ->
  hd_error (leaders c s) = Some (i_star c s).
Proof.
  intros <-%every_seat ordered. unfold leaders, i_star, elected. revert s.
  induction ordered; intros [|s]; simpl; auto with arith; easy.
Qed.

(** Whoever is elected, and then gains approvals, is still elected, if both counts break their
    ties by the tie order. For an individual that is all. A list is only sure of its first
    seat. *)
Theorem theorem_3_1 : forall e c e' c', basic_count e c -> basic_count e' c' ->
  Forall by_tie_order (steps c) -> Forall by_tie_order (steps c') ->
  forall i, gains i e e' -> In i (elected c) -> In i (elected c').
Proof.
  intros e c e' c' counted counted' ordered ordered' i gain won.
  pose proof (elected_has_votes e c i counted won) as stands.
  pose proof (same_seats _ _ _ gain) as n.
  pose proof (proj1 counted) as valid. pose proof (proj1 counted') as valid'.
  assert (course : forall s, (s <= seats e)%nat ->
    In i (holders (state_at e' c' s)) \/ in_step i e e' (state_at e c s) (state_at e' c' s)).
  { induction s as [|s IH]; intro small; [right; now apply in_step_at_first|].
    pose proof (ordered_step_at e c s counted ordered small) as first.
    pose proof (ordered_step_at e' c' s counted' ordered' ltac:(lia)) as first'.
    destruct (step_at e c counted s small) as (x & ok & -> & who & among).
    destruct (step_at e' c' counted' s) as (x' & ok' & -> & who' & among'); [lia|].
    rewrite who, among, who', among' in *. unfold next at 1. rewrite holders_after, in_app_iff.
    destruct IH as [?|step]; [lia|tauto|].
    destruct (string_dec (winner x') i); [simpl; tauto|right].
    assert (winner x' = winner x) by (eapply (same_winner i e e'); eauto).
    apply still_in_step; rewrite ?held_at; auto with arith; congruence. }
  rewrite <- (holders_at_the_end e' c' counted'), n.
  destruct (course _ (le_n _)) as [|[_ _ -> _]]; [easy|now rewrite holders_at_the_end].
Qed.

(** If ties may go any way: whoever could be elected still can, once they gain approvals... *)
Theorem theorem_3_1_any_ties : forall e c, basic_count e c ->
  forall i e', valid_election e' -> gains i e e' ->
  In i (elected c) -> exists c', basic_count e' c' /\ In i (elected c').
Proof.
  intros e c counted i e' valid' gain won. pose proof (proj1 counted) as valid.
  pose proof (elected_has_votes e c i counted won) as stands.
  pose proof (same_seats _ _ _ gain) as n.
  destruct (steer e' (fun st' =>
    In i (holders st') \/ in_step i e e' (state_at e c (length (held st'))) st'))
    as (c' & counted' & last); auto.
  - right. now apply in_step_at_first.
  - intros st' here left so_far. unfold next. setoid_rewrite holders_after.
    setoid_rewrite held_after.
    destruct (somebody_leads_a_count e' valid' st' here left) as (j & lead).
    destruct so_far as [?|step]; [exists j; auto with datatypes|].
    destruct (string_dec j i) as [->|other]; [exists i; simpl; auto with datatypes|].
    destruct (step_at e c counted (length (held st'))) as (x & ok & -> & _); [lia|].
    apply (led_before i e e' valid valid' gain stands _ _ _ step other) in lead as [_ still].
    specialize (still _ (winner_leads _ _ _ _ ok)). exists (winner x). split; [easy|].
    destruct (string_dec (winner x) i) as [->|]; [simpl; auto with datatypes|right].
    apply still_in_step; rewrite ?held_at; auto using step_for_a_leader; lia.
  - exists c'. split; [easy|]. rewrite held_at, n in last by easy.
    rewrite <- (holders_at_the_end e' c' counted'), n.
    destruct last as [|[_ _ -> _]]; [easy|now rewrite holders_at_the_end].
Qed.

(** ...and whoever was sure to be elected still is. *)
Theorem theorem_3_1_all_ties : forall e' c', basic_count e' c' ->
  forall i e, valid_election e -> gains i e e' ->
  (forall c, basic_count e c -> In i (elected c)) -> In i (elected c').
Proof.
  intros e' c' counted' i e valid gain sure. pose proof (proj1 counted') as valid'.
  assert (stands : 0 < votes e i).
  { destruct (a_count_exists e valid) as (c & ?). now apply (elected_has_votes e c), sure. }
  pose proof (same_seats _ _ _ gain) as n.
  destruct (in_dec string_dec i (elected c')) as [|lost]; [easy|].
  destruct (steer e (fun st => in_step i e e' st (state_at e' c' (length (held st)))))
    as (c & counted & [_ _ same _]); auto.
  - now apply in_step_at_first.
  - intros st here left step.
    destruct (step_at e' c' counted' (length (held st))) as (x' & ok' & next' & who & _);
      [lia|].
    assert (other : winner x' <> i).
    { contradict lost. rewrite <- lost, <- who. apply nth_In. rewrite (every_seat e'); auto.
      lia. }
    destruct (led_before i e e' valid valid' gain stands _ _ _ step other
      (winner_leads _ _ _ _ ok')).
    exists (winner x'). split; [easy|]. unfold next at 2. rewrite held_after, next'.
    apply still_in_step; auto using step_for_a_leader.
  - rewrite held_at, holders_at_the_end, <- n, holders_at_the_end in same by easy. rewrite same.
    auto.
Qed.
