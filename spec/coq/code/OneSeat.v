(** * One seat of the code is a valid step, or a valid stop *)

From Enestrom Require Import PythonFacts Generated Inputs Outputs Mirror Soundness.
From Enestrom Require Import BridgeVariations BridgeVotes BridgeProcedure.
Open Scope Q_scope.

Section OneSeat.
Variables (e : election) (R : Rules).
Notation r := (rules_of R).
Hypotheses (valid : valid_election e) (screen : screened e) (allowed : valid_rules r).

Lemma no_blank v : sum e (fun _ => true) v == sum e not_blank v.
Proof.
  apply sum_same_test. intros k (b & [? _]%screen & -> & _)%ballot_at. now destruct (approved b).
Qed.

(** The code's step [x] leads from the state [st], whatever number its seat has. *)
Record takes_step (st : state) (x : Step) : Prop := {
  is_valid_step : valid_step e r st (step_of x);
  from_state : mirrors e R (Step_before x) st;
  to_state : forall number, mirrors e R (Step_after x) (after st number (step_of x)) }.

Lemma tallies_after n st number x : tallies n st ->
  tallies (Py.put String.eqb n (winner x) (seats_of st (winner x) + 1)%Z) (after st number x).
Proof.
  intros [each all]. split.
  - intro i. rewrite (get_or_put String.eqb_spec), each. unfold seats_of.
    rewrite holders_after, how_many_snoc. destruct (String.eqb_spec i (winner x)) as [->|]; lia.
  - rewrite sum_put, each, held_after. unfold id in *. lia.
Qed.

Lemma award_takes_step code st c i :
  mirrors e R code st -> sound e r st -> (length (held st) < seats e)%nat ->
  valid_contest e r st (contest_of c) -> passes r (contest_of c) -> In i (Contest_tied c) ->
  exists x, procedure_award code c i = Ok x /\ takes_step st x /\
            Step_before x = code /\ Step_tied x = Contest_tied c /\ Step_winner x = i.
Proof.
  intros mirror is_sound open_seat contest enough is_tied. pose proof mirror as (n & -> & tally).
  rewrite award_ok; [|easy|now apply (tied_leads e r st _ i contest)|].
  2: exact (positive_when_simple e r valid allowed st _ is_sound open_seat contest).
  eexists. split; [reflexivity|]. split; [|easy].
  match goal with |- takes_step _ ?step => set (x := step) end.
  assert (new : forall k, (k < length (ballots e))%nat ->
    nth k (values (step_of x)) 0 == charged e R st i (Contest_support c) (Step_factor x) k).
  { intros k ?. cbn [values step_of x Step_after State_votes table VoteTable_values].
    now rewrite map_map, nth_tabulated, Q2Qc_value. }
  assert (reported :
    supports (step_of x) = map (fun j => (j, this (Q2Qc (w e st j)))) (eligible e st)).
  { cbn [supports step_of]. rewrite (supports_ok e R (distinct_ids e valid) x st mirror).
    apply map_map. }
  assert (the_factor : Step_factor x == factor_for r (Contest_support c) (Contest_quota c)).
  { cbn [x Step_factor]. as_rationals. ring. }
  split; [split; try easy|easy|].
  - now rewrite reported, map_map, map_id.
  - rewrite reported. intros j w_j (? & [= <- <-] & _)%in_map_iff. apply Q2Qc_value.
  - cbn. now rewrite !map_length, seq_length.
  - intros k ?. rewrite new by easy. unfold charged, value_after, dropped, runs_out, next.
    rewrite eligible_after_seat. change (winner _) with i.
    change (factor _) with (this (Step_factor x)).
    change (support _) with (this (Contest_support c)). unfold factor_for in the_factor.
    destruct (approves i (A e k)), (Qeq_bool (Contest_support c) 0), (drop_empty_votes r);
      cbn [negb andb]; try reflexivity; rewrite the_factor; ring.
  - intro number. eexists. split; [|exact (tallies_after n st number (step_of x) tally)].
    unfold image. now rewrite eligible_after_seat, (table_ext e (value (after _ _ _)) _ new).
Qed.

Theorem one_seat code st choice :
  mirrors e R code st -> sound e r st -> eligible e st <> [] -> (length (held st) < seats e)%nat ->
  (exists x, procedure_next_seat code choice = Ok (inl x) /\ takes_step st x /\
             Step_before x = code /\ decided_by choice (step_of x)) \/
  (exists c, procedure_next_seat code choice = Ok (inr c) /\
             valid_contest e r st (contest_of c) /\ ~ passes r (contest_of c)).
Proof.
  intros mirror ? ? ?.
  destruct (contest_ok e R (distinct_ids e valid) no_blank code st) as (c & found & contest);
    try easy.
  destruct (next_seat_ok e R code st c choice mirror found (somebody_leads _ _ _ _ contest))
    as [[? ->]|(? & i & ? & decided & ->)]; [right; eauto|left].
  destruct (award_takes_step code st c i) as (x & -> & ? & ? & ? & ?); try easy.
  exists x. now auto.
Qed.

End OneSeat.
