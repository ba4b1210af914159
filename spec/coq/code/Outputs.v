(** * What the code returns, read as the standard's reports. These are part of the theorems. *)

From Enestrom Require Import Python Generated Standard.
Open Scope Q_scope.

Definition contest_of (c : Contest) : contest :=
  {| tied := Contest_tied c; support := Contest_support c; quota := Contest_quota c |}.

(** If [Step.supports] raised, there would be no supports, which no valid step allows. *)
Definition step_of (x : Step) : step := {|
  lead := {| tied := Step_tied x; support := Step_support x; quota := Step_quota x |};
  winner := Step_winner x;
  factor := Step_factor x;
  supports := match Step_supports x with
              | Ok items => map (fun item => (fst item, this (snd item))) items
              | Raise _ => []
              end;
  values := map this (VoteTable_values (State_votes (Step_after x))) |}.

(** Likewise, a stop for any other reason than the threshold is read as one that is not valid. *)
Definition stop_of (s : Stop) : stop := {|
  withheld := Z.to_nat (Stop_seat s);
  fell_short := match (Stop_reason s =? "threshold")%string, Stop_contest s with
                | true, Some c => contest_of c
                | _, _ => {| tied := []; support := 0; quota := 0 |}
                end |}.

Definition count_of (C : Count) : count :=
  {| steps := map step_of (Count_steps C); stopped := option_map stop_of (Count_stopped C) |}.

Definition vacancy_of (v : Vacancy) : vacancy := {|
  vacant := Z.to_nat (Vacancy_seat v);
  leaver := Vacancy_leaver v;
  substitute := Vacancy_substitute v;
  elected_by := option_map step_of (Vacancy_step v) |}.

Definition ending_of (stopped : option Stop) : ending :=
  match stopped with None => Complete | Some s => Stopped (stop_of s) end.

Definition filling_of (s : Substitution) : filling := {|
  vacancies := map vacancy_of (Substitution_vacancies s);
  ended := ending_of (Substitution_stopped s);
  members := Substitution_members s |}.

(** A leaver's name is trimmed and put into the form NFC before it is read. *)
Definition round_of {text : Py.Text} (this : Round) : round := {|
  leavers := map (fun name => Py.normalize "NFC" (Py.strip name)) (Round_leavers this);
  away := Round_unavailable this |}.

(** 4.2, 4.4. The choice wins if it is among the tied. Otherwise the tie order decides. *)
Definition decided_by (choice : option id) (x : step) : Prop :=
  match choice with
  | Some i => if mem i (tied x) then winner x = i else by_tie_order x
  | None => by_tie_order x
  end.

(** The k-th choice is for the k-th seat of a count, or for the k-th vacancy. *)
Definition follows (choices : list id) (elections : list (option step)) : Prop :=
  forall k x, nth_error elections k = Some (Some x) -> decided_by (nth_error choices k) x.

(** A watcher is shown each step, and may raise. *)
Definition watcher := option (Step -> result unit).
Definition shown (watch : watcher) (x : Step) : result unit :=
  match watch with Some look => look x | None => Ok tt end.
Definition lets_pass (watch : watcher) : Prop := forall x, shown watch x = Ok tt.
