(** * The code meets the standard

    [counting_exact_count] and [substitutes_fill_rounds] are the translations of the Python
    functions. [Ok] means that nothing is raised. Inputs.v and Outputs.v say how their arguments and
    results are read as the standard's.

    The proof keeps the code's state a mirror of the standard's (Mirror.v). The files named Bridge
    say what each function returns on such a state. OneSeat.v puts them together for one seat,
    WholeCount.v repeats that for a count, and WholeTerm.v for the rounds of vacancies. *)

From Enestrom Require Import PythonFacts Generated Inputs Outputs.
From Enestrom Require Import Mirror Soundness Seats Members OneSeat.
From Enestrom Require Import BridgeElection BridgeVariations BridgeProcedure BridgeCounting.
From Enestrom Require Import BridgeRounds WholeCount WholeTerm.
Open Scope Q_scope.

(** ** The count *)

Theorem code_counts E R choices watch :
  acceptable E -> valid_rules (rules_of R) -> lets_pass watch ->
  exists C, counting_exact_count E R choices watch = Ok C /\
    valid_count (election_of E) (rules_of R) (count_of C) /\
    follows choices (map Some (steps (count_of C))) /\
    (choices = [] -> Forall by_tie_order (steps (count_of C))).
Proof.
  intros [valid screen _ _] allowed ?.
  destruct (whole_count E R valid screen allowed choices) as (xs & stopped & -> & ? & followed & _).
  rewrite watched_passing by easy. eexists. repeat split; try easy.
  intros ->. apply Forall_forall. intros x [k found]%In_nth_error.
  apply (map_nth_error Some), followed in found. now destruct k.
Qed.

(** 3.9. A watcher changes nothing but where the count ends: see [watched]. *)
Theorem code_watched E R choices watch C :
  acceptable E -> valid_rules (rules_of R) ->
  counting_exact_count E R choices None = Ok C ->
  counting_exact_count E R choices watch =
  do seen <- watched watch (Count_steps C) (Count_stopped C);
  Ok (Build_Count E (Count_start C) (fst seen) (snd seen)).
Proof.
  intros [valid screen _ _] allowed.
  destruct (whole_count E R valid screen allowed choices) as (xs & stopped & result & _).
  rewrite !result, (watched_passing None) by easy. now intros [= <-].
Qed.

(** 8.3. What each ballot that approves the winner of step x pays, from the state before it. *)
Definition payments (e : election) (st : state) (x : step) : list (list id * Qc) :=
  map (fun k => (A e k, Q2Qc (value st k - nth k (values x) 0)))
      (filter (fun k => approves (winner x) (A e k)) (seq 0 (length (ballots e)))).

Lemma step_reports e R st x : takes_step e R st x ->
  Step_seat x = Z.of_nat (S (length (held st))) /\
  Step_paid x = Ok (Py.dict (Py.list_eqb String.eqb) (payments e st (step_of x))).
Proof.
  intro step. split; [now apply (seat_number e R)|]. destruct step as [_ (? & from & _) to].
  destruct (to 0%nat) as (? & to' & _).
  apply (paid_ok e x (value st) (value (after st 0 (step_of x))));
    [now rewrite from|now rewrite to'].
Qed.

Lemma trail_reports e R xs : forall code st k x, trail e R code st xs -> nth_error xs k = Some x ->
  nth_error (code :: map Step_after xs) k = Some (Step_before x) /\
  Step_seat x = Z.of_nat (S (length (held st) + k)) /\
  Step_paid x = Ok (Py.dict (Py.list_eqb String.eqb)
                      (payments e (fold_left next (firstn k (map step_of xs)) st) (step_of x))).
Proof.
  induction xs as [|y xs IH]; intros code st [|k] x; try easy; intros (<- & step & _ & rest).
  - intros [= <-]. rewrite Nat.add_0_r. split; [easy|now apply (step_reports e R)].
  - intros found%(IH _ _ _ _ rest). unfold next in found at 1. rewrite held_after in found.
    now rewrite Nat.add_succ_r.
Qed.

(** 4.1, 8.1, 8.3. The other things that a [Count] and its steps report. *)
Theorem code_reports E R choices C :
  acceptable E -> valid_rules (rules_of R) ->
  counting_exact_count E R choices None = Ok C ->
  let e := election_of E in
  Count_election C = E /\ Count_rules C = R /\
  Count_elected C = map winner (steps (count_of C)) /\
  Count_valid_votes C = Ok (Q2Qc (valid_votes e)) /\
  Count_blank_votes C = Election_blank_votes E /\
  Count_quota C = Ok (Q2Qc (price (rules_of R) (valid_votes e) (seats e))) /\
  Count_ties C =
    map (fun x => Build_Tie (Step_seat x) (Step_tied x))
      (filter (fun x => (1 <? length (Step_tied x))%nat) (Count_steps C)) /\
  forall k x, nth_error (Count_steps C) k = Some x ->
    let st := fold_left next (firstn k (steps (count_of C))) (start e) in
    nth_error (counting_states C) k = Some (Step_before x) /\
    Step_seat x = Z.of_nat (S k) /\
    Step_paid x =
      Ok (Py.dict (Py.list_eqb String.eqb) (payments e st (step_of x))).
Proof.
  intros accepted allowed. pose proof accepted as [valid screen _ _].
  destruct (properties_ok C) as (-> & -> & -> & -> & -> & ->). rewrite ties_ok.
  destruct (whole_count E R valid screen allowed choices) as (xs & stopped & -> & _ & _ & steps).
  rewrite watched_passing by easy. intros [= <-].
  cbn [Count_election Count_start State_rules image].
  rewrite valid_votes_ok by easy. cbn [bind]. pose proof (some_seat _ valid).
  rewrite (seats_eq E valid), quota_ok by lia. repeat apply conj; try reflexivity.
  - cbn. now rewrite map_map.
  - f_equal. apply Q2Qc_eq_iff, price_ext; [apply Q2Qc_value|easy].
  - intros k x. now apply (trail_reports _ R xs _ (start _)).
Qed.

(** ** Substitutes *)

Lemma counts_all e r st xs :
  counts e r st xs None -> length (held (fold_left next xs st)) = seats e.
Proof. remember None. now induction 1; auto. Qed.

(** The rest of a [Substitution] repeats the question. *)
Definition answers (s : Substitution) (C : Count) (rounds : list Round) : Prop :=
  Substitution_count s = C /\ Substitution_rounds s = rounds /\
  Substitution_leavers s = flat_map Round_leavers rounds /\
  Substitution_substitutes s = map substitute (vacancies (filling_of s)).

(** The code refuses rounds that are not valid, and otherwise does what some valid filling does. *)
Definition fills_validly {text : Py.Text} E R C rounds choices (outcome : result Substitution) :=
  let e := election_of E in
  let asked := map round_of rounds in
  (~ valid_rounds e asked /\ outcome = Raise InputError) \/
  (valid_rounds e asked /\ exists f,
     valid_filling e (rules_of R) (count_of C) asked f /\
     follows choices (map elected_by (vacancies f)) /\
     match ended f with
     | Refused => outcome = Raise InputError
     | _ => exists s, outcome = Ok s /\ filling_of s = f /\ answers s C rounds
     end).

Theorem code_fills {text : Py.Text} E R first_choices C rounds choices watch :
  acceptable E -> valid_rules (rules_of R) -> lets_pass watch ->
  counting_exact_count E R first_choices None = Ok C ->
  fills_validly E R C rounds choices
    (substitutes_fill_rounds C rounds choices watch).
Proof.
  intros [valid screen _ _] allowed passing. set (e := election_of E) in *.
  destruct (whole_count E R valid screen allowed first_choices)
    as (xs & stopped & -> & count & _ & steps).
  rewrite watched_passing by easy. intros [= C_is]. fold e in C_is, count, steps.
  unfold fills_validly. fold e.
  assert (known : known_away C rounds <-> valid_rounds e (map round_of rounds)).
  { subst C. unfold known_away, valid_rounds. now rewrite <- !Forall_forall, Forall_map. }
  destruct (fill_rounds_ok C rounds choices watch) as [[? ->]|[? ->]]; [tauto|right].
  split; [tauto|].
  assert (seats_are : Election_seats (Count_election C) = Z.of_nat (seats e))
    by (subst C; now apply seats_eq).
  destruct (trail_counted e R valid allowed xs _ [] _ [] steps)
    as [mirror ? pairs numbers ? winners].
  { split; [now exists []|now apply sound_start|constructor|easy|cbn; lia|easy]. }
  assert (fields : Count_start C = image e R (start e) [] /\
                   Count_steps C = xs /\ Count_stopped C = stopped) by now subst C.
  rewrite final_ok. unfold valid_filling, final, count_of.
  cbn [bind Standard.steps Standard.stopped].
  destruct fields as (-> & -> & ->). change (State_eligible _) with (eligible e (start e)).
  rewrite (eligible_at_start E valid : eligible e (start e) = _). fold e.
  set (st := fold_left next _ _) in *.
  set (T := Build__Term _ _ _ _). destruct stopped as [stop|]; cbn [option_map].
  - exists {| vacancies := []; ended := Stopped (stop_of stop); members := members_of e st |}.
    split; [repeat split|split; [now intros []|]].
    + cbn [members]. rewrite map_map. etransitivity; [now apply in_order_won|exact winners].
    + rewrite (no_round_after_a_stop e choices watch rounds T stop) by easy. cbn [bind ended].
      rewrite (report_ok e C rounds T st); [|easy|easy|rewrite numbers; apply seq_NoDup].
      eexists. now repeat split.
  - destruct (fills_term e R choices watch valid screen allowed passing rounds T st [])
      as (vs & ending & last & ? & outcome); [now split; [..|intros []]|easy| |].
    { unfold seating. rewrite app_nil_r, numbers. unfold st.
      now rewrite (counts_all _ _ _ _ count). }
    exists {| vacancies := vs; ended := ending; members := members_of e last |}.
    split; [now exists last|].
    cbn [vacancies ended app] in *.
    destruct outcome as [|T' s open [_ ? <- _ ?] ended all|T' [_ ? <- _ ?] ended all];
      (split; [easy|]); [easy|..].
    all: cbn [bind]; rewrite (report_ok e C rounds T' last), ended by eauto using seating_distinct.
    all: eexists; repeat split; rewrite substitutes_ok; symmetry; apply map_map.
Qed.

(** 7.4, 7.5. [fill_vacancies] asks for one round for each leaver, or for one round in all. *)
Theorem code_fills_vacancies {text : Py.Text}
  E R first_choices C leavers at_once away choices watch :
  acceptable E -> valid_rules (rules_of R) -> lets_pass watch ->
  counting_exact_count E R first_choices None = Ok C ->
  fills_validly E R C (rounds_for leavers at_once away) choices
    (substitutes_fill_vacancies C leavers at_once away choices watch).
Proof.
  intros accepted allowed passing counted. rewrite fill_vacancies_ok.
  destruct (code_fills E R first_choices C (rounds_for leavers at_once away) choices watch)
    as [[? ->]|(? & f & ? & ? & outcome)]; try easy; [now left|right].
  split; [easy|]. exists f. do 2 (split; [easy|]).
  destruct (ended f); [| |now rewrite outcome]; destruct outcome as (given & -> & <- & rest).
  all: eexists; split; [reflexivity|]; split; [reflexivity|].
  all: unfold answers in *; now rewrite substitutes_ok in *.
Qed.
