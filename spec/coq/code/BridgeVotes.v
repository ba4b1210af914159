(** * The bridge to votes.py, and to the sums of equations.py *)

From Enestrom Require Import PythonFacts Generated Inputs Mirror.
Open Scope Q_scope.

Ltac open_table :=
  cbn [table VoteTable_candidates VoteTable_approvals VoteTable_values VoteTable_one];
  repeat (rewrite zip_maps; cbn [bind]).

Section Votes.
Variable e : election.
Notation K := (length (ballots e)).

Lemma total_ok v : VoteTable_total (table e v) == sum e (fun _ => true) v.
Proof.
  unfold VoteTable_total, equations_total, sum. open_table. rewrite sum_Qc.
  induction (seq 0 K) as [|k ks IH]; cbn [map fold_right]; [|rewrite <- IH]; as_rationals; ring.
Qed.

Lemma support_ok v i : NoDup (candidates e) -> In i (candidates e) ->
  VoteTable_support (table e v) i = Ok (Q2Qc (sum e (approves i) v)).
Proof.
  intros. unfold VoteTable_support, VoteTable__supports. cbv zeta.
  rewrite (each_ok _ (fun i => (i, Q2Qc (sum e (approves i) v)))).
  - cbn [bind]. rewrite (dict_tabulated String.eqb_spec) by easy.
    now rewrite (item_tabulated String.eqb_spec).
  - intros j _. unfold equations_support, equations_total, sum. open_table. do 2 f_equal.
    apply Qc_is_canon. rewrite sum_Qc, (Q2Qc_value (fold_right _ _ _)).
    induction (seq 0 K) as [|k ks IH]; cbn [map flat_map fold_right]; [as_rationals; ring|].
    rewrite <- IH. change (Py.mem String.eqb j) with (approves j).
    destruct (approves j (A e k)); cbn [app map fold_right]; as_rationals; ring.
Qed.

Lemma contenders_ok votes I : VoteTable_contenders votes I = I.
Proof. reflexivity. Qed.

Lemma reduced_ok v i (factor : Qc) :
  VoteTable_reduced (table e v) i factor =
  Ok (table e (fun k => if approves i (A e k) then factor * v k else v k)).
Proof.
  unfold VoteTable_reduced, VoteTable__with, equations_unchanged_value. open_table.
  rewrite map_map. f_equal. apply table_is. intros k _.
  change (Py.mem String.eqb i) with (approves i).
  destruct (approves i (A e k)); as_rationals; ring.
Qed.

(** Ballot k approves i, and nobody in I. *)
Definition runs_out (I : list id) (i : id) (k : nat) : bool :=
  approves i (A e k) && negb (existsb (fun j => mem j I) (A e k)).

Lemma without_empty_ok v I i :
  VoteTable_without_empty (table e v) I i =
    Ok (table e (fun k => if runs_out I i k then 0 else v k)).
Proof.
  unfold VoteTable_without_empty, VoteTable__with, equations_is_empty, equations_exhausted_value.
  open_table. rewrite map_map. f_equal. apply table_is. intros k _. rewrite existsb_map.
  change (Py.mem String.eqb i _ && _) with (runs_out I i k).
  destruct (runs_out I i k); as_rationals; ring.
Qed.

Lemma restored_ok v before after :
  VoteTable_restored (table e v) (table e before) (table e after) =
  Ok (table e (fun k => v k + (before k - after k))).
Proof.
  unfold VoteTable_restored, VoteTable__with, equations_restored_value. open_table.
  rewrite map_map. f_equal. apply table_is. intros k _. as_rationals. ring.
Qed.

End Votes.

Lemma exact_votes_ok E : votes_exact_votes E = table (election_of E) (weights (election_of E)).
Proof.
  unfold votes_exact_votes, table, A, weights. cbv zeta. f_equal.
  - rewrite <- map_by_position. cbn. now rewrite map_map.
  - rewrite <- (map_map _ Q2Qc), <- map_by_position. cbn. rewrite !map_map. apply map_ext.
    intro. apply Qc_is_canon. now rewrite Q2Qc_value.
Qed.

(** The search for all outcomes tells states apart by these. *)
Lemma fingerprints_ok votes : VoteTable_fingerprints votes =
  map (fun v : Qc => if Qeq_bool v 0 then None else Some v) (VoteTable_values votes).
Proof. reflexivity. Qed.
