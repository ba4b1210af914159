(** * §7: a vacancy gives back exactly what was paid *)

From Enestrom Require Export Course.

(** Each ballot is worth its weight, less what it paid for the seats that are now held. *)
Definition accounted (e : election) (st : state) : Prop :=
  forall k, value st k == weights e k - total (fun x => paid x k) (held st).

Lemma total_perm {X} (f : X -> Q) xs ys : Permutation xs ys -> total f xs == total f ys.
Proof. induction 1; rewrite ?total_cons; lra. Qed.

Lemma without_perm x xs :
  NoDup (map number xs) -> In x xs -> Permutation xs (x :: without x xs).
Proof.
  assert (absent : forall ys, ~ In (number x) (map number ys) -> without x ys = ys).
  { induction ys as [|y ys IH]; [easy|]. simpl. intro.
    destruct (Nat.eqb_spec (number y) (number x)); [tauto|]. simpl. now rewrite IH by tauto. }
  intros distinct (front & back & ->)%in_split. rewrite map_app in distinct.
  apply NoDup_remove_2 in distinct. unfold without. rewrite filter_app. simpl.
  rewrite Nat.eqb_refl.
  simpl. rewrite <- filter_app, <- Permutation_middle. constructor.
  fold (without x (front ++ back)). now rewrite absent by now rewrite map_app.
Qed.

Lemma taken_are_held means names : forall free xs, NoDup (map number free) ->
  take means names free = Some xs -> exists rest, Permutation free (xs ++ rest).
Proof.
  induction names as [|name names IH]; simpl; intros free xs distinct.
  { intros [= <-]. now exists free. }
  destruct (find _ _) as [x|] eqn:found; [|easy]. apply find_some in found as [has%in_rev _].
  destruct (take _ _ _) as [others|] eqn:later; [|easy]. intros [= <-].
  pose proof (without_perm x free distinct has) as split. rewrite split in distinct.
  apply IH in later as [rest all]; [|now inversion distinct].
  exists rest. simpl. now rewrite <- all.
Qed.

Definition open_numbers (fates : list fate) : list nat :=
  flat_map (fun f => match f with Open x => [number x] | Kept _ => [] end) fates.

Section Accounts.
Variables (e : election) (r : rules).

Lemma after_accounted st number x : accounted e st -> accounted e (after st number x).
Proof.
  intros before k. specialize (before k). cbn [after held value].
  rewrite <- (total_perm _ _ _ (Permutation_cons_append _ _)), total_cons. cbn [paid]. lra.
Qed.

Lemma final_accounted c : accounted e (final e c) /\ NoDup (map number (held (final e c))).
Proof.
  enough (accounted e (final e c) /\
          map number (held (final e c)) = seq 1 (length (held (final e c)))) as [? ->]
    by auto using seq_NoDup.
  unfold final. induction (steps c) as [|x xs [? numbers]] using rev_ind.
  - split; [|easy]. intro k. unfold total. simpl. lra.
  - rewrite fold_left_app. cbn [fold_left]. split; [now apply after_accounted|].
    set (st := fold_left _ _ _) in *. unfold next. rewrite held_after, seq_S. cbn [after held].
    now rewrite map_app, numbers.
Qed.

Lemma vacate_accounted xs :
  forall st rest st' fates, accounted e st -> NoDup (map number (held st)) ->
  Permutation (held st) (xs ++ rest) -> vacate e st xs = (st', fates) ->
  accounted e st' /\
  Permutation (map number (held st)) (map number (held st') ++ open_numbers fates).
Proof.
  induction xs as [|x xs IH]; simpl; intros st rest st' fates before distinct all.
  { intros [= <- <-]. now rewrite app_nil_r. }
  destruct (mem _ _); destruct (vacate e _ xs) as [last later] eqn:more; intros [= <- <-].
  - apply (IH _ (x :: rest)) in more; auto. simpl. now rewrite <- Permutation_middle.
  - assert (split : Permutation (held st) (x :: without x (held st))).
    { apply without_perm; [easy|]. rewrite all. now left. }
    apply (IH _ rest) in more as [? numbers].
    + split; [easy|]. rewrite split. simpl in *. now rewrite <- Permutation_middle, numbers.
    + intro k. specialize (before k). rewrite (total_perm _ _ _ split), total_cons in before.
      simpl. lra.
    + rewrite split in distinct. now inversion distinct.
    + apply (Permutation_cons_inv (a := x)). simpl. now rewrite <- split.
Qed.

Lemma fills_accounted st fates vs ending last : fills e r st fates vs ending last ->
  accounted e st -> NoDup (map number (held st) ++ open_numbers fates) ->
  accounted e last /\ (ending = Complete -> NoDup (map number (held last))).
Proof.
  induction 1 as [| |st x y rest vs ending last _ _ IH| |]; intros before distinct; try easy;
    auto.
  - now rewrite app_nil_r in distinct.
  - apply IH; [now apply after_accounted|]. simpl. now rewrite map_app, <- app_assoc.
Qed.

Hypothesis none_dropped : drop_empty_votes r = false.

Lemma round_accounted st this vs ending last : valid_round e r st this vs ending last ->
  accounted e st -> NoDup (map number (held st)) ->
  accounted e last /\ (ending = Complete -> NoDup (map number (held last))).
Proof.
  intros [|xs st' fates ? ? ? taken vacated filled] before distinct; [easy|].
  apply taken_are_held in taken as [rest all]; [|easy].
  apply (vacate_accounted _ _ rest) in vacated as [restored numbers]; auto.
  apply (fills_accounted _ _ _ _ _ filled); [|simpl; now rewrite <- numbers].
  intro k. simpl. unfold dropped. now rewrite none_dropped, andb_false_r.
Qed.

End Accounts.

(** Through any term of office, a ballot is charged for the seats that are held and for no
    other: each vacancy has given back exactly what its seat cost. Only dropping empty votes
    upsets this. *)
Theorem refunds_balance : forall e r c, drop_empty_votes r = false ->
  forall rounds vs ending last, term e r (final e c) rounds vs ending last ->
  forall k, value last k == weights e k - total (fun x => paid x k) (held last).
Proof.
  intros e r c none rounds vs ending last served.
  destruct (final_accounted e c) as [before distinct].
  induction served as [|? ? ? ? ? ? ? ? round _ IH|? ? ? ? ? ? round _]; [easy|..];
    apply round_accounted in round as [? ?]; auto.
Qed.

Lemma seat_in_a_count e c : basic_count e c -> forall s x, (s <= seats e)%nat ->
  In x (held (state_at e c s)) -> exists t, (t < s)%nat /\ number x = S t /\
  holder x = i_star c t /\
  forall k, paid x k = v_k e c t k - v_k e c (S t) k.
Proof.
  intro counted. induction s as [|s IH]; intros x small; [easy|].
  destruct (step_at e c counted s small) as (y & _ & next & who & _). rewrite next.
  intros [old|[<-|[]]]%in_app_iff.
  - destruct (IH x) as (t & ? & ?); eauto with arith.
  - exists s. unfold v_k. rewrite next. simpl. rewrite held_at; auto with arith.
Qed.

(** The holder of seat s + 1 leaves, and step y elects a substitute. Then y counts the votes
    v_k[n] + v_k[s] - v_k[s+1]. What has come back is the price of that seat: one quota, or the
    leaver's whole support if that was less. The leaver's candidate is not elected again. *)
Theorem vacancy_refund : forall e c, basic_count e c ->
  forall name absent f u y s,
  valid_filling e basic c [ {| leavers := [name]; away := absent |} ] f ->
  vacancies f = [u] -> vacant u = (s + 1)%nat -> elected_by u = Some y ->
  let restored k := v_k e c (seats e) k + v_k e c s k - v_k e c (s + 1) k in
  (forall i w_i, In (i, w_i) (supports y) -> w_i == sum e (approves i) restored) /\
  sum e not_blank restored == v e c (seats e) + Qmin (w_star e c s) (q e) /\
  leaver u = i_star c s /\ substitute u <> leaver u.
Proof.
  intros e c counted name absent f u y s filling one seat by_y restored.
  unfold valid_filling in filling. rewrite (never_stopped e c counted), one in filling.
  destruct filling as (last & served & _). set (this := Build_round _ _) in served.
  assert (exists ending last, valid_round e basic (final e c) this [u] ending last)
    as (? & ? & round).
  { inversion served as [|? ? ? ? ? ? ? ? ? over|]; [inversion over|]; subst;
      rewrite ?app_nil_r; eauto. }
  destruct (final_accounted e c) as [_ distinct]. clear served.
  inversion round as [|xs st' fates ? ? ? taken vacated filled]; subst.
  unfold given_up in taken. simpl in taken.
  destruct (find _ _) as [z|] eqn:found; [|easy]. injection taken as <-.
  apply find_some in found as [has%in_rev _]. simpl in vacated.
  destruct (mem _ _) eqn:out; injection vacated as <- <-.
  { inversion filled; now subst. }
  inversion filled as [| |? ? y' ? ? ? ? step| |]; subst. injection by_y as ->.
  simpl in seat |- *.
  pose proof has as won. rewrite final_state in won by easy.
  destruct (seat_in_a_count e c counted _ z (le_n _) won)
    as (t & small & numbered & holds & cost).
  assert (t = s) as -> by lia. subst restored. rewrite Nat.add_1_r. repeat split; auto.
  - intros i w_i listed. rewrite (the_supports _ _ _ _ step _ _ listed). apply sum_same_values.
    intros k _. simpl. rewrite andb_false_r, cost, final_state by easy. unfold v_k. lra.
  - transitivity (sum e not_blank (fun k => v_k e c (seats e) k + v_k e c s k) + -1 * v e c (S
      s)).
    { apply sum_linear. intros. unfold only. destruct (not_blank _); lra. }
    rewrite (sum_linear e _ _ not_blank (v_k e c (seats e)) 1 not_blank (v_k e c s)).
    + destruct (seat_at e c counted s small) as [_ price]. unfold v in *. lra.
    + intros. unfold only. destruct (not_blank _); lra.
  - intro again. apply not_true_iff_false in out. apply out, mem_In. rewrite <- again.
    destruct (winner_leads _ _ _ _ step) as [can _]. revert can. rewrite !eligible_iff.
    unfold has_room. simpl. destruct (capacity e (winner y)); [|easy].
    rewrite (how_many_perm _ (map holder (held _) ++ _)
      (map holder (without z (held (final e c))) ++ holder z :: gone (final e c))); [easy|].
    rewrite <- Permutation_middle. now rewrite (without_perm z _ distinct has) at 1.
Qed.
