(** * Theorem 3.1: its examples, and why it needs its conditions *)

From Enestrom Require Import Elections Monotonicity.

(** a and b tie for the first seat. After a, the second goes to i; after b, it goes to x.
    The last voter's ballot is left open. *)
Definition with_a_tie (last : list id) := of_individuals 2 ["a"; "b"; "i"; "x"]
  [(5, ["a"; "b"]); (3, ["a"; "x"]); (3, ["b"; "i"]); (3, ["i"]); (3, ["x"]); (1, last)].

Definition before := with_a_tie ["a"; "b"].
Definition later := with_a_tie ["i"; "a"; "b"].

Ltac one_by_one :=
  repeat (constructor; [unfold adds; simpl; tauto|]); constructor.

Lemma gains_ballot_by_ballot i e e' :
  valid_election e -> Forall2 (adds i) (ballots e) (ballots e') ->
  seats e' = seats e -> candidates e' = candidates e -> capacity e' = capacity e ->
  valid_votes e' == valid_votes e -> gains i e e'.
Proof.
  intros valid changed ? ? same ?. split; rewrite ?same; auto;
    intros P blind; now destruct (ballot_by_ballot i e e' valid changed P blind).
Qed.

Lemma i_gains : gains "i" before later.
Proof. apply gains_ballot_by_ballot; [accepted|one_by_one|evaluate..]. Qed.

Lemma a_then_i : basic_count before (electing before ["a"; "i"]).
Proof. counted. Qed.

Example theorem_3_1_example : In "i" (elected (electing later ["a"; "i"])).
Proof.
  apply (theorem_3_1 before _ later _ a_then_i); [counted|evaluate..|exact i_gains|evaluate].
Qed.

Example theorem_3_1_any_ties_example : exists c', basic_count later c' /\ In "i" (elected c').
Proof. apply (theorem_3_1_any_ties before _ a_then_i); [accepted|exact i_gains|evaluate]. Qed.

(** If the two counts may break a tie in different ways, i can gain an approval and lose the
    seat. *)
Theorem theorem_3_1_needs_its_ties : exists e c e' c' i,
  basic_count e c /\ basic_count e' c' /\ gains i e e' /\ votes e i < votes e' i /\
  In i (elected c) /\ ~ In i (elected c').
Proof.
  exists before, (electing before ["a"; "i"]), later, (electing later ["b"; "x"]), "i".
  split; [exact a_then_i|]. split; [counted|]. split; [exact i_gains|evaluate].
Qed.

(** With one seat, the sole leader is sure of it. *)
Definition one_seat (last : list id) := of_individuals 1 ["i"; "x"] [(2, ["i"]); (1, last)].

Example theorem_3_1_all_ties_example :
  In "i" (elected (electing (one_seat ["i"; "x"]) ["i"])).
Proof.
  apply (theorem_3_1_all_ties (one_seat ["i"; "x"])) with (e := one_seat ["x"]);
    [counted|accepted|..].
  - apply gains_ballot_by_ballot; [accepted|one_by_one|evaluate..].
  - intros c counted.
    destruct (step_at _ c counted 0) as (x & [can most]%winner_leads & _ & who & _);
      [evaluate|].
    replace "i" with (i_star c 0); [apply nth_In; rewrite (every_seat _ c counted); evaluate|].
    rewrite who. change (state_at _ c 0) with (start (one_seat ["x"])) in *.
    destruct can as [|[loser|[]]]; [easy|]. rewrite <- loser in most.
    now destruct (most "i" (or_introl eq_refl)).
Qed.

(** The last voter casts a blank ballot, or votes for x alone, which raises the quota. *)
Definition with_a_blank (last : list id) := of_individuals 3 ["a"; "b"; "c"; "x"]
  [(10, ["a"]); (14, ["a"; "c"]); (2, ["c"]); (3, ["b"; "c"]); (9, ["b"; "x"]); (2, ["x"]);
   (1, ["b"]); (1, last)].

(** If a blank ballot turns into a vote for i, then i can lose the seat, without any tie. *)
Theorem theorem_3_1_needs_the_same_total : exists e c e' c' i,
  basic_count e c /\ basic_count e' c' /\
  seats e' = seats e /\ candidates e' = candidates e /\ capacity e' = capacity e /\
  Forall2 (adds i) (ballots e) (ballots e') /\
  Forall (fun x : step => tied x = [winner x]) (steps c ++ steps c') /\
  In i (elected c) /\ ~ In i (elected c').
Proof.
  exists (with_a_blank []), (electing (with_a_blank []) ["a"; "c"; "x"]),
    (with_a_blank ["x"]), (electing (with_a_blank ["x"]) ["a"; "b"; "c"]), "x".
  do 2 (split; [counted|]). do 3 (split; [reflexivity|]). split; [|split; [|evaluate]].
  - one_by_one.
  - vm_compute. repeat constructor.
Qed.
