(** * The code's [State] that stands for a state of the standard *)

From Enestrom Require Import PythonFacts Generated Inputs.
Open Scope Q_scope.

Section Mirror.
Variables (e : election) (R : Rules).
Notation K := (length (ballots e)).

(** The code's votes, when ballot k has the value [v k]. *)
Definition table (v : nat -> Q) : VoteTable := {|
  VoteTable_candidates := candidates e;
  VoteTable_approvals := map (A e) (seq 0 K);
  VoteTable_values := map (fun k => Q2Qc (v k)) (seq 0 K);
  VoteTable_one := Py.of_Z 1 |}.

Lemma table_is (values : nat -> Qc) v : (forall k, (k < K)%nat -> values k == v k) ->
  Build_VoteTable (candidates e) (map (A e) (seq 0 K)) (map values (seq 0 K)) (Py.of_Z 1) = table v.
Proof.
  intro same. unfold table. f_equal. apply map_ext_in. intros k ?%in_seq.
  apply Qc_is_canon. rewrite Q2Qc_value. apply same. lia.
Qed.

Lemma table_ext u v : (forall k, (k < K)%nat -> u k == v k) -> table u = table v.
Proof. intro same. apply table_is. intros. rewrite Q2Qc_value. auto. Qed.

(** The code counts each candidate's seats, and lowers its capacity when a member leaves. *)
Definition seats_of (st : state) (i : id) : Z := Z.of_nat (how_many (String.eqb i) (holders st)).

Definition remaining (st : state) (i : id) : option Z :=
  option_map (fun m => Z.of_nat m - Z.of_nat (how_many (String.eqb i) (gone st)))%Z (capacity e i).

Definition tallies (n : list (id * Z)) (st : state) : Prop :=
  (forall i, Py.get_or String.eqb n i 0%Z = seats_of st i) /\
  fold_left Z.add (map snd n) 0%Z = Z.of_nat (length (held st)).

Definition image (st : state) (n : list (id * Z)) : State := {|
  State_rules := R;
  State_seats := Z.of_nat (seats e);
  State_capacities := map (fun i => (i, remaining st i)) (candidates e);
  State_quota := Q2Qc (price (rules_of R) (valid_votes e) (seats e));
  State_votes := table (value st);
  State_allocated := n;
  State_eligible := eligible e st |}.

Definition mirrors (code : State) (st : state) : Prop :=
  exists n, code = image st n /\ tallies n st.

(** ** Eligibility in those terms *)

Definition has_room_for (more : Z) (st : state) (i : id) : bool :=
  match remaining st i with None => true | Some m => (seats_of st i + more <=? m)%Z end.

Lemma has_room_eq st i : has_room e st i = has_room_for 1 st i.
Proof.
  unfold has_room, has_room_for, remaining, seats_of, holders. destruct (capacity e i); [|easy].
  apply eq_iff_eq_true. cbn [option_map]. rewrite Nat.ltb_lt, Z.leb_le, how_many_app. lia.
Qed.

(** Who is still eligible when i has used up one more of its places. *)
Definition still (st : state) (i : id) : list id :=
  filter (fun j => negb (j =? i)%string || has_room_for 2 st i) (eligible e st).

Definition used (st : state) (i : id) : nat := how_many (String.eqb i) (holders st ++ gone st).

Lemma eligible_still st st' i : unavailable st' = unavailable st ->
  (forall j, used st' j = if (j =? i)%string then S (used st j) else used st j) ->
  eligible e st' = still st i.
Proof.
  intros away one_more. unfold still, eligible. rewrite filter_filter, away. apply filter_ext.
  intro j.
  enough (has_room e st' j = has_room e st j && (negb (j =? i)%string || has_room_for 2 st i)) as ->
    by ring.
  unfold has_room. fold (holders st) (holders st') (used st j) (used st' j). rewrite one_more.
  destruct (String.eqb_spec j i) as [->|]; [|now rewrite andb_true_r].
  unfold has_room_for, remaining, seats_of, used. destruct (capacity e i); [|easy].
  apply eq_iff_eq_true. cbn [option_map negb orb].
  rewrite andb_true_iff, !Nat.ltb_lt, Z.leb_le, how_many_app. lia.
Qed.

Lemma used_after st number x j :
  used (after st number x) j = if (j =? winner x)%string then S (used st j) else used st j.
Proof.
  unfold used. rewrite holders_after, how_many_app, how_many_snoc, how_many_app. cbn [gone after].
  now destruct (j =? winner x)%string.
Qed.

Lemma eligible_after_seat st number x : eligible e (after st number x) = still st (winner x).
Proof. apply eligible_still; [easy|apply used_after]. Qed.

End Mirror.
