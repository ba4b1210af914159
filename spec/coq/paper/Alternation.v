(** * §4: after an opening run, two parties take turns. Lemmas 2 and 3, and Corollary 2 *)

From Enestrom Require Export Shares.

Section Alternation.
Variables (e : election) (c : count).
Hypothesis counted : basic_count e c.

Definition ahead (a b : id) (s : nat) : Prop := alone e c b a s < alone e c a b s.
Definition level (a b : id) (s : nat) : Prop := alone e c a b s == alone e c b a s.

Lemma sole_leader a b s :
  two_parties e a b -> (s < seats e)%nat -> leaders c s = [a] <-> ahead a b s.
Proof.
  intros two small.
  pose proof (leading_party e c counted b a s (exchanged _ _ _ two) small) as rival.
  pose proof (different _ _ _ two). unfold ahead. split.
  - intro only. rewrite only in rival. apply Qnot_le_lt. rewrite <- rival. simpl. tauto.
  - intros behind%Qlt_not_le. rewrite <- rival in behind. clear rival.
    destruct (leaders_are_parties e c counted a b s two small) as (some & distinct & parties).
    assert (all : forall i, In i (leaders c s) -> i = a)
      by (intros i is; now destruct (parties i is); subst).
    destruct (leaders c s) as [|i [|j]]; [easy|now rewrite (all i) by now left|].
    rewrite (all i), (all j) in distinct by (simpl; auto). inversion distinct. simpl in *.
    tauto.
Qed.

Lemma ahead_wins a b s :
  two_parties e a b -> (s < seats e)%nat -> ahead a b s -> i_star c s = a.
Proof.
  intros two small only%sole_leader; auto.
  destruct (leaders_are_parties e c counted a b s two small) as [won _]. rewrite only in won.
  now destruct won as [|[]].
Qed.

(** The winner of a tie falls behind. *)
Lemma after_a_tie a b s : two_parties e a b -> (s < seats e)%nat ->
  level a b s -> i_star c s = a -> ahead b a (S s).
Proof.
  unfold level, ahead. intros two small tie won.
  destruct (kept_share e c counted a b s two small won) as (f & ? & _ & ? & ? & ? & ? & ? & _).
  enough (0 < alone e c a b s) by nra.
  destruct (signs e c counted s a b two) as [none some]; [lia|].
  assert (0 <= shared e c a b 0) by (apply share_nonneg; auto with arith).
  destruct (Qlt_le_dec 0 (shared e c a b 0)); [tauto|]. lapply none; [|lra].
  destruct (rho_in_all e). nra.
Qed.

(** After a seat for a and then one for b, a has lost no ground. *)
Lemma after_one_each a b s : two_parties e a b -> (S s < seats e)%nat ->
  i_star c s = a -> i_star c (S s) = b ->
  alone e c b a (S (S s)) <= alone e c a b (S (S s)) /\
  (ahead a b s \/ 0 < shared e c a b 0 -> ahead a b (S (S s))) /\
  (level a b s -> shared e c a b 0 == 0 -> level a b (S (S s))).
Proof.
  unfold ahead, level. intros two small first second.
  destruct (signs e c counted s a b two) as [none some]; [lia|].
  destruct (kept_share e c counted a b s two ltac:(lia) first)
    as (f & ? & _ & paid & ? & ? & alpha' & beta' & zeta').
  destruct (kept_share e c counted b a (S s) (exchanged _ _ _ two) small second)
    as (g & ? & _ & paid' & _ & _ & beta'' & alpha'' & _).
  rewrite shared_either_way, beta', zeta' in paid'. rewrite alpha'', beta'', alpha', beta'.
  destruct (rho_in_all e) as [? _].
  set (alpha := alone e c a b s) in *. set (beta := alone e c b a s) in *.
  set (zeta := shared e c a b s) in *.
  clear alpha' beta' zeta' alpha'' beta''. clearbody alpha beta zeta.
  set (W := alpha + zeta) in paid. set (W' := beta + f * zeta) in paid'.
  assert (gap : W - W' == alpha - beta + (1 - f) * zeta) by (unfold W, W'; ring).
  assert (0 <= (1 - f) * zeta) by nra. assert (0 < W') by (clearbody W'; nra).
  assert (rates : (f - g) * W' == (1 - f) * (W - W')) by lra. clearbody W W'. clear paid paid'.
  assert (0 <= (1 - f) * (W - W')) by (apply Qmult_le_0_compat; lra).
  assert (g <= f) by (clear gap; nra).
  assert (strict : W' < W -> g < f) by (clear gap; intro; assert (0 < (1 - f) * (W - W')); nra).
  repeat split.
  - clear rates gap. nra.
  - intros [?|(? & ? & ?)%some].
    + lapply strict; [clear rates gap|lra]. nra.
    + lapply strict; [clear rates gap|clear rates]; nra.
  - intros same zero%none. rewrite zero, same in gap. assert (W - W' == 0) as equal by lra.
    rewrite equal in rates. assert (f == g) as alike by nra. now rewrite alike, same.
Qed.

(** The parties are level, or the lead has just changed hands. *)
Definition close (a b : id) (s : nat) : Prop :=
  level a b s \/ exists t, s = S t /\
  (ahead a b t /\ ahead b a s \/ ahead b a t /\ ahead a b s).

Lemma close_either_way a b s : close a b s -> close b a s.
Proof. intros [?|(t & ? & ?)]; [now left; symmetry|right; exists t; tauto]. Qed.

(** Then they have one each of the next two seats, and are close again. *)
Lemma take_turns a b s : two_parties e a b -> (S s < seats e)%nat -> close a b s ->
  i_star c s = a -> i_star c (S s) = b /\ close a b (S (S s)).
Proof.
  intros two small near first. pose proof (exchanged _ _ _ two) as owt.
  pose proof (different _ _ _ two).
  assert (behind : ahead b a (S s)).
  { destruct near as [tie|(t & -> & [[_ now]|[before _]])].
    - apply after_a_tie; auto with arith.
    - apply ahead_wins in now; auto with arith. congruence.
    - apply after_one_each; auto with arith. apply (ahead_wins b a); auto; lia. }
  pose proof (ahead_wins b a (S s) owt small behind) as second. split; [easy|].
  destruct (after_one_each a b s two small first second) as [[?|?]%Qle_lteq _].
  - right. exists (S s). tauto.
  - left. now symmetry.
Qed.

Lemma skipn_at s :
  (s < seats e)%nat -> skipn s (elected c) = i_star c s :: skipn (S s) (elected c).
Proof.
  rewrite <- (every_seat e c counted). unfold i_star. revert s.
  induction (elected c) as [|i rest IH]; intros [|s] small; try easy. apply IH.
  now apply Nat.succ_lt_mono.
Qed.

Lemma even_from a b : two_parties e a b -> forall left s, (seats e <= s + left)%nat ->
  ((s < seats e)%nat -> close a b s) ->
  let n_i := seats_of (skipn s (elected c)) in (n_i a <= n_i b + 1 /\ n_i b <= n_i a + 1)%nat.
Proof.
  intro two. induction left as [|left IH]; intros s size near; cbv zeta.
  { rewrite skipn_all2 by (rewrite (every_seat e); auto; lia). cbn. lia. }
  destruct (Nat.lt_ge_cases (S s) (seats e)) as [small|last].
  - specialize (near ltac:(lia)). specialize (IH (S (S s)) ltac:(lia)). cbv zeta in IH.
    rewrite (skipn_at s), (skipn_at (S s)) by lia. unfold seats_of in *. rewrite !how_many_cons.
    destruct (won_by_a_party e c counted a b s two) as [first|first]; [lia|..].
    + destruct (take_turns a b s) as [-> again]; auto. specialize (IH (fun _ => again)).
      rewrite first, !String.eqb_refl, (String.eqb_sym b a). lia.
    + destruct (take_turns b a s) as [-> again%close_either_way];
        auto using exchanged, close_either_way.
      specialize (IH (fun _ => again)). rewrite first, !String.eqb_refl, (String.eqb_sym b a).
      lia.
  - pose proof (fun i => how_many_le_length (String.eqb i) (skipn s (elected c))) as few.
    rewrite skipn_length, (every_seat e) in few by easy. generalize (few a) (few b).
    unfold seats_of. lia.
Qed.

End Alternation.

(** With shared votes, after a seat for a and then one for b, only a can have the next. *)
Theorem lemma_2 : forall e c, basic_count e c ->
  forall a b, two_parties e a b -> 0 < shared e c a b 0 ->
  forall s, (s + 3 <= seats e)%nat -> i_star c s = a -> i_star c (s + 1) = b ->
  leaders c (s + 2) = [a] /\ i_star c (s + 2) = a.
Proof.
  intros e c counted a b two some s small. rewrite !(Nat.add_comm s). simpl.
  intros first second.
  assert (ahead e c a b (S (S s))) by (apply after_one_each; auto; lia).
  split; [apply (sole_leader e c counted a b)|apply (ahead_wins e c counted a b)]; auto; lia.
Qed.

(** Without shared votes, the loser of a tie has the next seat, and then the parties tie
    again. *)
Theorem lemma_3 : forall e c, basic_count e c ->
  forall a b, two_parties e a b -> shared e c a b 0 == 0 ->
  let tie s := alone e c a b s == alone e c b a s in
  forall s, (s + 2 <= seats e)%nat -> tie s -> i_star c s = a ->
  i_star c (s + 1) = b /\ tie (s + 2)%nat.
Proof.
  intros e c counted a b two none tie s small. rewrite !(Nat.add_comm s). simpl.
  intros equal first.
  destruct (take_turns e c counted a b s) as [second _]; auto; [lia|now left|].
  split; [easy|]. apply after_one_each; auto. lia.
Qed.

(** The first k seats all go to one party, without a tie. *)
Definition unopposed (c : count) (k : nat) : Prop :=
  exists p, forall s, (s < k)%nat -> leaders c s = [p].

(** The seats that follow the longest such run are divided equally, or with a difference of
    one. *)
Theorem corollary_2 : forall e c, basic_count e c ->
  forall a b, two_parties e a b ->
  forall k, unopposed c k -> ~ unopposed c (k + 1) ->
  let n_i := seats_of (skipn k (elected c)) in
  (n_i a <= n_i b + 1 /\ n_i b <= n_i a + 1)%nat.
Proof.
  intros e c counted a b two k [p run] longest. pose proof (exchanged _ _ _ two) as owt.
  apply (even_from e c counted a b two (seats e)); [lia|]. intro small.
  assert (changed : forall x y, two_parties e x y -> ahead e c x y k ->
    exists t, k = S t /\ ahead e c y x t).
  { intros x y pair lead%sole_leader; auto. destruct k as [|t].
    { destruct longest. exists x. intros [|s] ?; [easy|lia]. }
    exists t. split; [easy|]. apply sole_leader; auto using exchanged with arith.
    destruct (leaders_are_parties e c counted x y t pair) as (_ & _ & parties); [lia|].
    rewrite run in * by lia. destruct (parties p (in_eq _ _)) as [->| ->]; [|easy].
    destruct longest. exists x. intros s ?.
    destruct (Nat.eq_dec s (S t)) as [->|]; [easy|apply run; lia]. }
  destruct (Q_dec (alone e c a b k) (alone e c b a k)) as [[lead|lead]|]; [right..|now left].
  - destruct (changed b a owt lead) as (t & ? & ?). exists t. tauto.
  - destruct (changed a b two lead) as (t & ? & ?). exists t. tauto.
Qed.
