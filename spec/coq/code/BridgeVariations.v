(** * The bridge to field.py, and to the quotas and prices of equations.py and variations.py *)

From Enestrom Require Import PythonFacts Generated Inputs.
Open Scope Q_scope.

Notation one := (Py.of_Z 1).

Lemma is_zero_ok x : field_is_zero x = Qeq_bool x 0.
Proof. reflexivity. Qed.

Lemma embedded_ok x : field_embedded x one = Ok x.
Proof.
  unfold field_embedded. rewrite div_by_Z by easy. f_equal. apply Qc_is_canon. as_rationals.
  rewrite (as_fraction x) at 1. field. now apply inject_Z_nonzero.
Qed.

Lemma reduced_value_ok (v w q : Qc) : ~ w == 0 ->
  equations_reduced_value v w q = Ok (Q2Qc ((1 - q / w) * v)).
Proof.
  intro. unfold equations_reduced_value. rewrite div_ok by easy. apply Ok_number. as_rationals.
  now field.
Qed.

Section Variations.
Variable R : Rules.
Notation r := (rules_of R).

Lemma quota_ok (v : Qc) n : (1 <= n)%Z ->
  variations_quota R v n one = Ok (Q2Qc (price r v (inject_Z n))).
Proof.
  intro. unfold variations_quota, equations_hare_quota, equations_droop_quota, price.
  cbn [quota_by rules_of].
  destruct (Rules_quota R) as [name|q]; [destruct (name =? "hare")%string|];
    rewrite ?embedded_ok, ?div_by_Z by lia; apply Ok_number; as_rationals;
    rewrite ?inject_Z_plus; change (inject_Z 1) with 1; unfold Qdiv; ring.
Qed.

Lemma updated_quota_ok v n s :
  variations_updated_quota R v n s one = variations_quota R v (n - s) one.
Proof. reflexivity. Qed.

(** Simple fractions divide by the quota, and by the number of quotas in the support. *)
Definition payable (w q : Q) : Prop := simple_fractions r = true -> ~ w == 0 -> 0 < w /\ 0 < q.

Lemma supporter_value_ok (v w q : Qc) : payable w q ->
  variations_supporter_value R v w q = Ok (Q2Qc (factor_for r w q * v)).
Proof.
  unfold payable, variations_supporter_value, factor_for, Py.leb. rewrite is_zero_ok.
  cbn [simple_fractions negative_votes rules_of]. intro positive. destruct (Qeq_bool_spec w 0).
  { apply Ok_number. unfold equations_unchanged_value. as_rationals. ring. }
  destruct (Rules_simple_fractions R).
  - destruct positive; [easy..|]. unfold equations_simple_fraction_value, field_ceiling, Py.ceil.
    assert (1 <= Qceiling (w / q))%Z by (apply ceiling_positive, Qlt_shift_div_l; lra).
    rewrite div_ok by lra. cbn [bind]. rewrite (Qceiling_comp _ _ (div_value w q)), div_by_Z by lia.
    apply Ok_number. as_rationals. field. apply inject_Z_nonzero. lia.
  - rewrite reduced_value_ok by easy. unfold equations_exhausted_value.
    destruct (Rules_negative_votes R), (Qle_bool q w); apply Ok_number; as_rationals; ring.
Qed.

(** Enclosures that cannot tell w from q take another path, which comes to the same. *)
Lemma supporter_value_undecided (v w q : Qc) : 0 <= v -> 0 < w ->
  variations_supporter_value_except v w q = Ok (Q2Qc (factor_for basic w q * v)).
Proof.
  intros. unfold variations_supporter_value_except, field_positive_part, factor_for.
  rewrite reduced_value_ok by lra. cbn [bind basic simple_fractions negative_votes].
  rewrite div_by_Z by easy. apply Ok_number. unfold Py.abs.
  assert (q == w * (q / w)) by (field; lra). set (share := q / w) in *.
  destruct (Qeq_bool_spec w 0); [lra|].
  destruct (Qle_bool_spec 0 (Q2Qc ((1 - share) * v))) as [sign|sign], (Qle_bool_spec q w);
    rewrite Q2Qc_value in sign; as_rationals; try field;
    [assert (1 < share) by nra|assert (share <= 1) by nra]; apply Qmult_inj_r with 2; try easy;
    field_simplify; nra.
Qed.

Lemma may_continue_ok tied (w q : Qc) : exists go_on,
  variations_may_continue R w q one = Ok go_on /\
  (go_on = true <-> passes r {| tied := tied; support := w; quota := q |}).
Proof.
  unfold variations_may_continue, equations_meets_threshold, passes, Py.eqb, Py.ltb, Py.leb.
  rewrite embedded_ok. cbn [bind threshold rules_of support quota].
  change (this (Py.of_Z 0)) with 0.
  destruct (Qeq_bool_spec (Rules_threshold R) 0); eexists; (split; [reflexivity|]); [tauto|].
  rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, !Qle_bool_iff. as_rationals. lra.
Qed.

End Variations.
