(** * The code's [Election] and [Rules], read as the standard's. These are part of the theorems. *)

From Enestrom Require Import Python Generated Standard.
Open Scope Q_scope.

Definition ballot_of (k : VoteType) : ballot :=
  {| approved := VoteType_approved k; weight := VoteType_weight k |}.

Definition election_of (E : Election) : election := {|
  seats := Z.to_nat (Election_seats E);
  candidates := map fst (Election_capacities E);
  capacity := fun i => option_map Z.to_nat (Py.get_or String.eqb (Election_capacities E) i None);
  ballots := map ballot_of (Election_vote_types E) |}.

Definition rules_of (R : Rules) : rules := {|
  quota_by := match Rules_quota R with
              | inl name => if (name =? "hare")%string then Hare else Droop
              | inr q => Given q
              end;
  simple_fractions := Rules_simple_fractions R;
  update_quota := Rules_update_quota R;
  drop_empty_votes := Rules_drop_empty_votes R;
  threshold := Rules_threshold R;
  negative_votes := Rules_negative_votes R |}.

(** An [Election] holds no blank or weightless ballot, and no name twice on one ballot. The readers
    have taken those out. *)
Definition screened (e : election) : Prop :=
  forall b, In b (ballots e) -> approved b <> [] /\ NoDup (approved b) /\ 0 < weight b.

(** The limits that the package states. *)
Record within_limits (E : Election) : Prop := {
  few_seats : (Election_seats E <= 100000)%Z;
  few_candidates : (Py.len (Election_capacities E) <= 20000)%Z;
  few_of_both : (Election_seats E * Py.len (Election_capacities E) <= 20000000)%Z;
  short_weights : exists common, (0 < common < 10 ^ 1000)%Z /\
    forall k, In k (Election_vote_types E) -> (Py.denominator (VoteType_weight k) | common)%Z }.

(** The same for a quota or a threshold. *)
Definition short (x : Qc) : Prop :=
  (Z.abs (Py.numerator x) < 10 ^ 100 /\ Py.denominator x < 10 ^ 100)%Z.

(** The elections that [Election] accepts, by [election_accepts]. *)
Record acceptable (E : Election) : Prop := {
  is_valid : valid_election (election_of E);
  is_screened : screened (election_of E);
  is_within_limits : within_limits E;
  no_negative_blanks : 0 <= Election_blank_votes E }.
