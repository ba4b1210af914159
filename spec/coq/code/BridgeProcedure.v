(** * The bridge to procedure.py, and to equations (3) to (5) *)

From Enestrom Require Import PythonFacts Generated Inputs Mirror BridgeVariations BridgeVotes
  Outputs.
Open Scope Q_scope.

Ltac open_image :=
  cbn [image State_rules State_seats State_capacities State_quota State_votes State_allocated
       State_eligible bind].

Section Procedure.
Variables (e : election) (R : Rules).
Notation r := (rules_of R).
Hypothesis distinct : NoDup (candidates e).
Hypothesis no_blank : forall v, sum e (fun _ => true) v == sum e not_blank v.

Lemma price_ext v v' n n' : v == v' -> n == n' -> price r v n == price r v' n'.
Proof. intros same_v same_n. unfold price. destruct (quota_by r); now rewrite ?same_v, ?same_n. Qed.

Lemma initial_state_ok capacities I : (1 <= seats e)%nat ->
  procedure_initial_state (table e (weights e)) (Z.of_nat (seats e)) capacities I R =
  Ok (Build_State R (Z.of_nat (seats e)) capacities (Q2Qc (price r (valid_votes e) (seats e)))
        (table e (weights e)) [] I).
Proof.
  intro. unfold procedure_initial_state. rewrite quota_ok by lia. cbn [bind]. do 2 f_equal.
  apply Q2Qc_eq_iff, price_ext; [|easy]. now rewrite total_ok, no_blank.
Qed.

Lemma filled_ok code st : mirrors e R code st -> State_filled code = Z.of_nat (length (held st)).
Proof. now intros (n & -> & _ & ?). Qed.

Lemma seat_ok x : Step_seat x = State_filled (Step_after x).
Proof. reflexivity. Qed.

Definition all_supports (st : state) : list (id * Qc) :=
  map (fun i => (i, Q2Qc (w e st i))) (eligible e st).

Lemma each_support st :
  Py.each (fun i => do w_i <- VoteTable_support (table e (value st)) i; Ok (i, w_i))
    (eligible e st) = Ok (all_supports st).
Proof. apply each_ok. intros i [? _]%eligible_iff. now rewrite support_ok. Qed.

Lemma all_supports_dict st : Py.dict String.eqb (all_supports st) = all_supports st.
Proof. now apply (dict_tabulated String.eqb_spec), NoDup_filter. Qed.

Lemma supports_ok x st : mirrors e R (Step_before x) st -> Step_supports x = Ok (all_supports st).
Proof.
  unfold Step_supports. intros (n & -> & _). open_image. rewrite each_support. cbn [bind].
  now rewrite all_supports_dict.
Qed.

Lemma paid_ok x before after :
  State_votes (Step_before x) = table e before -> State_votes (Step_after x) = table e after ->
  Step_paid x = Ok (Py.dict (Py.list_eqb String.eqb) (
    map (fun k => (A e k, Q2Qc (before k - after k)))
        (filter (fun k => approves (Step_winner x) (A e k)) (seq 0 (length (ballots e)))))).
Proof.
  unfold Step_paid. intros -> ->. open_table. do 2 f_equal.
  induction (seq 0 _) as [|k ks IH]; [easy|]. cbn [map flat_map filter]. rewrite IH.
  change (Py.mem String.eqb ?i) with (approves i). destruct (approves _ (A e k)); [|easy].
  cbn [app map]. do 2 f_equal. apply Qc_is_canon. as_rationals. ring.
Qed.

(** ** Who leads *)

Lemma leaders_ok st : eligible e st <> [] -> exists best : Qc,
  equations_maximum_support (all_supports st) = Ok best /\
  forall q, q == quota_at e r st ->
  valid_contest e r st
    {| tied := equations_maximizers (all_supports st) best; support := best; quota := q |}.
Proof.
  intro somebody. unfold equations_maximum_support, equations_maximizers, all_supports, Py.max.
  rewrite map_map. cbn [snd].
  edestruct (@best_ok Qc (fun x y => Py.ltb y x) (fun x y => y <= x))
    as (best & -> & among & greatest).
  { intros x y. unfold Py.ltb. destruct (Qle_bool_spec x y); cbn; lra. }
  { cbn. intros. lra. } { now destruct (eligible e st). }
  exists best. split; [easy|]. intros q ?. rewrite flat_map_map, as_filter.
  rewrite (filter_ext _ (fun i => Qeq_bool (w e st i) best))
    by (intro; unfold Py.eqb; now rewrite Q2Qc_value).
  split; cbn [tied support quota]; try easy.
  - intros i ?. rewrite <- (Q2Qc_value (w e st i)). apply greatest, in_map_iff. eauto.
  - apply in_map_iff in among as (i & <- & ?). intro nobody. apply (@in_nil _ i). rewrite <- nobody.
    apply filter_In. now rewrite Qeq_bool_iff, Q2Qc_value.
Qed.

Lemma contest_ok code st :
  mirrors e R code st -> eligible e st <> [] -> (length (held st) < seats e)%nat ->
  exists c, procedure_contest code = Ok c /\ valid_contest e r st (contest_of c).
Proof.
  intros mirror (best & found & valid)%leaders_ok open_seat. unfold procedure_contest.
  rewrite (filled_ok _ _ mirror). destruct mirror as (n & -> & _). open_image.
  rewrite contenders_ok, each_support. cbn [bind]. rewrite all_supports_dict, found. cbn [bind].
  unfold quota_at in valid. cbn [update_quota rules_of] in valid. destruct (Rules_update_quota R).
  - rewrite updated_quota_ok, quota_ok by lia. eexists. split; [reflexivity|]. apply valid.
    cbn [Contest_quota]. rewrite Q2Qc_value. apply price_ext; [now rewrite total_ok, no_blank|].
    unfold Z.sub. now rewrite inject_Z_plus, inject_Z_opp.
  - eexists. split; [reflexivity|]. apply valid, Q2Qc_value.
Qed.

(** ** Giving the seat *)

Lemma eligibility_ok st i : In i (eligible e st) ->
  equations_eligibility (eligible e st) i (seats_of st i + 1) (remaining e st i) = still e st i.
Proof.
  intros (_ & _ & room & _)%eligible_iff. rewrite has_room_eq in room.
  unfold equations_eligibility, still, has_room_for in *. rewrite as_filter.
  destruct (remaining e st i) as [m|]; cbn [Py.option_eqb].
  - apply Z.leb_le in room.
    destruct (Z.eqb_spec (seats_of st i + 1) m), (Z.leb_spec (seats_of st i + 2) m); try lia.
    + apply filter_ext. intro. now rewrite orb_false_r.
    + symmetry. apply filter_all. intros. apply orb_true_r.
  - symmetry. apply filter_all. intros. apply orb_true_r.
Qed.

(** The value of ballot k once i has won with this support and factor. *)
Definition charged (st : state) (i : id) (support factor : Q) (k : nat) : Q :=
  if drop_empty_votes r && negb (Qeq_bool support 0) && runs_out e (still e st i) i k then 0
  else if approves i (A e k) then factor * value st k else value st k.

Lemma award_ok st n c i :
  tallies n st -> In i (eligible e st) -> payable R (Contest_support c) (Contest_quota c) ->
  let before := image e R st n in
  let factor := Q2Qc (factor_for r (Contest_support c) (Contest_quota c) * one) in
  procedure_award before c i = Ok {|
    Step_winner := i; Step_tied := Contest_tied c; Step_support := Contest_support c;
    Step_quota := Contest_quota c; Step_factor := factor; Step_before := before;
    Step_after := Build_State R (State_seats before) (State_capacities before) (State_quota before)
      (table e (charged st i (Contest_support c) factor))
      (Py.put String.eqb n i (seats_of st i + 1)%Z) (still e st i) |}.
Proof.
  intros [tally _] may_win ?. cbv zeta. unfold procedure_award, equations_allocation, charged.
  open_image.
  rewrite (item_put String.eqb_spec), tally. cbn [bind].
  rewrite (item_tabulated String.eqb_spec) by now apply eligible_iff in may_win. cbn [bind].
  rewrite eligibility_ok, supporter_value_ok by easy. cbn [bind].
  rewrite reduced_ok, is_zero_ok. cbn [bind drop_empty_votes rules_of].
  destruct (Rules_drop_empty_votes R && _); rewrite ?without_empty_ok; reflexivity.
Qed.

Lemma next_seat_ok code st c choice :
  mirrors e R code st -> procedure_contest code = Ok c -> Contest_tied c <> [] ->
  (~ passes r (contest_of c) /\ procedure_next_seat code choice = Ok (inr c)) \/
  (passes r (contest_of c) /\ exists i, In i (Contest_tied c) /\
   (forall x : step, tied x = Contest_tied c -> winner x = i -> decided_by choice x) /\
   procedure_next_seat code choice = do x <- procedure_award code c i; Ok (inl x)).
Proof.
  intros (n & -> & _) found somebody. unfold procedure_next_seat, procedure_is_blocked.
  rewrite found. open_image. change (VoteTable_one _) with one.
  destruct (may_continue_ok R (Contest_tied c) (Contest_support c) (Contest_quota c))
    as ([] & -> & verdict); cbn [bind negb]; [right|left]; (split; [now rewrite <- verdict|]);
      [|easy].
  unfold decided_by, by_tie_order. destruct (Contest_tied c) as [|first others]; [easy|].
  change (Py.mem String.eqb) with mem. destruct choice as [i|]; [destruct (mem i _) eqn:is_tied|].
  1: exists i; split; [now apply mem_In|].
  2, 3: exists first; split; [now left|].
  all: split; [|reflexivity]; intros x -> ->; now rewrite ?is_tied.
Qed.

End Procedure.

Lemma no_choice_by_default : procedure_next_seat_default_choice = None.
Proof. reflexivity. Qed.
