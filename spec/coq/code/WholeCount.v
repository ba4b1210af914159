(** * The code's count is a valid count *)

From Enestrom Require Import PythonFacts Generated Inputs Outputs Mirror Soundness OneSeat.
From Enestrom Require Import BridgeElection BridgeVotes BridgeProcedure BridgeCounting.
Open Scope Q_scope.

(** The steps and the stop that are left of a count when a watcher looks on. It may end the count as
    undecided (3.9), or raise an error of its own. *)
Fixpoint watched (watch : watcher) (xs : list Step) (stopped : option Stop) :=
  match xs with
  | [] => Ok ([], stopped)
  | x :: later =>
      match shown watch x with
      | Ok _ => do rest <- watched watch later stopped; Ok (x :: fst rest, snd rest)
      | Raise UndecidedError => Ok ([], Some (undecided (Step_seat x)))
      | Raise error => Raise error
      end
  end.

Lemma watched_passing watch xs stopped :
  lets_pass watch -> watched watch xs stopped = Ok (xs, stopped).
Proof. intro passes. induction xs as [|x xs IH]; cbn; now rewrite ?passes, ?IH. Qed.

Section Seats.
Variables (e : election) (R : Rules).
Notation r := (rules_of R).
Hypotheses (valid : valid_election e) (screen : screened e) (allowed : valid_rules r).

(** Each step starts where the last one ended. *)
Fixpoint trail (code : State) (st : state) (xs : list Step) : Prop :=
  match xs with
  | [] => True
  | x :: later =>
      Step_before x = code /\ takes_step e R st x /\ (length (held st) < seats e)%nat /\
      trail (Step_after x) (next st (step_of x)) later
  end.

Lemma seat_number st x : takes_step e R st x -> Step_seat x = Z.of_nat (S (length (held st))).
Proof.
  intro step. now rewrite seat_ok, (filled_ok e R _ _ (to_state _ _ _ _ step 0)), held_after.
Qed.

Lemma give_counts left : forall code st choices,
  mirrors e R code st -> sound e r st -> gone st = [] -> unavailable st = [] ->
  (length (held st) + left = seats e)%nat ->
  exists xs stopped,
    (forall watch, give (map Z.of_nat (seq (S (length (held st))) left)) code choices watch =
                   watched watch xs stopped) /\
    counts e r st (map step_of xs) (option_map stop_of stopped) /\
    follows choices (map Some (map step_of xs)) /\ trail code st xs.
Proof.
  induction left as [|left IH];
    intros code st choices mirror is_sound nobody_gone nobody_away seats_left.
  { exists [], None. repeat split; [constructor; lia|now intros []]. }
  assert (open_seat : (length (held st) < seats e)%nat) by lia.
  assert (somebody : eligible e st <> []).
  { destruct (somebody_eligible e valid st) as [i ?]; try easy. now destruct (eligible e st). }
  destruct (one_seat e R valid screen allowed code st
    (hd_error choices) mirror is_sound somebody open_seat)
    as [(x & found & step & before & decided)|(c & found & ? & ?)].
  - destruct (IH (Step_after x) (next st (step_of x)) (tl choices))
      as (xs & stopped & rest & ? & followed & ?);
      try easy; [apply step|apply sound_after; auto; apply step|unfold next; rewrite held_after;
        lia|].
    exists (x :: xs), stopped. split; [|split; [|split; [|easy]]].
    + intro watch. cbn [seq map give watched].
      rewrite (attempt_ok _ _ _ _ _ found), (seat_number st x step).
      unfold next in rest. rewrite held_after in rest.
      destruct (shown watch x) as [|[]]; cbn [bind]; now rewrite ?rest.
    + constructor; try easy. apply step.
    + intros [|k] y; [now intros [= <-]|]. intros ?%followed. now destruct choices, k.
  - exists [], (Some (below (Z.of_nat (S (length (held st)))) c)). repeat split; [| |now intros []].
    + intro. cbn [seq map give]. now rewrite (attempt_ok _ _ _ _ _ found).
    + unfold option_map, stop_of. cbn [below Stop_seat]. rewrite Nat2Z.id. now constructor.
Qed.

End Seats.

Section Count.
Variables (E : Election) (R : Rules).
Notation e := (election_of E).
Notation r := (rules_of R).
Hypotheses (valid : valid_election e) (screen : screened e) (allowed : valid_rules r).

Lemma seats_eq : Election_seats E = Z.of_nat (seats e).
Proof. pose proof (some_seat e valid). cbn in *. lia. Qed.

Lemma capacities_eq :
  Election_capacities E = map (fun i => (i, remaining e (start e) i)) (candidates e).
Proof.
  cbn [candidates election_of]. rewrite map_map, <- map_id at 1. apply map_ext_in.
  intros [i m] found.
  pose proof (some_capacity e valid i (in_map fst _ _ found)) as positive.
  unfold remaining. cbn in *. unfold Py.get_or in *.
  rewrite (get_In String.eqb_spec _ _ _ (distinct_ids e valid) found) in *.
  destruct m as [m|]; [cbn in *|easy]. do 2 f_equal. destruct m; now try lia.
Qed.

Lemma eligible_eq : Election_eligible E = filter (supported e) (candidates e).
Proof. apply eligible_ok. intros k ?%(in_map ballot_of)%screen. easy. Qed.

Lemma eligible_at_start : eligible e (start e) = filter (supported e) (candidates e).
Proof.
  apply filter_ext_in. intros i ?%(some_capacity e valid). unfold has_room.
  destruct (capacity e i) as [[|m]|]; [easy|..]; now destruct (supported e i).
Qed.

Notation first_state := (image e R (start e) []).

Theorem whole_count choices : exists xs stopped,
  (forall watch, counting_exact_count E R choices watch =
                 do seen <- watched watch xs stopped;
                   Ok (Build_Count E first_state (fst seen) (snd seen))) /\
  counts e r (start e) (map step_of xs) (option_map stop_of stopped) /\
  follows choices (map Some (map step_of xs)) /\ trail e R first_state (start e) xs.
Proof.
  destruct (give_counts e R valid screen allowed (seats e) first_state (start e) choices)
    as (xs & stopped & given & rest); try easy; [now exists []|now apply sound_start|].
  exists xs, stopped. split; [|easy]. intro watch.
  rewrite exact_count_ok, exact_votes_ok, seats_eq, range_from_1, eligible_eq, <- eligible_at_start.
  rewrite capacities_eq, (initial_state_ok e R (no_blank e screen)) by apply valid.
  cbn [bind]. now rewrite <- given.
Qed.

End Count.
