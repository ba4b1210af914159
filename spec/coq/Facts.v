(** * Facts about the standard's sums, sets and seats, under any rules *)

From Coq Require Export Lia Lqa Qminmax Permutation.
From Enestrom Require Export Standard.

(** ** Whole numbers as rationals *)

Lemma whole_0 : whole 0 == 0.
Proof. reflexivity. Qed.

Lemma whole_add m n : whole (m + n) == m + n.
Proof. unfold whole. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma whole_S n : whole (S n) == n + 1.
Proof. now rewrite <- Nat.add_1_r, whole_add. Qed.

Lemma whole_le m n : (m <= n)%nat <-> whole m <= whole n.
Proof. unfold whole. rewrite <- Zle_Qle. lia. Qed.

Lemma whole_lt m n : (m < n)%nat <-> whole m + 1 <= whole n.
Proof. rewrite <- whole_S. apply whole_le. Qed.

Lemma whole_nonneg n : 0 <= whole n.
Proof. apply (whole_le 0). lia. Qed.

#[export] Instance Qle_order : PreOrder Qle := {|
  PreOrder_Reflexive := Qle_refl; PreOrder_Transitive := Qle_trans |}.

Lemma Qeq_bool_spec x y : reflect (x == y) (Qeq_bool x y).
Proof. apply iff_reflect. symmetry. apply Qeq_bool_iff. Qed.

Lemma Qle_bool_spec x y : reflect (x <= y) (Qle_bool x y).
Proof. apply iff_reflect. symmetry. apply Qle_bool_iff. Qed.

(** ** Sets as lists *)

Lemma mem_In i set : mem i set = true <-> In i set.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - now intros (j & ? & ->%String.eqb_eq).
  - exists i. now rewrite String.eqb_refl.
Qed.

Lemma approves_not_blank i A : approves i A = true -> not_blank A = true.
Proof. now destruct A. Qed.

Lemma how_many_cons {X} test (x : X) xs :
  how_many test (x :: xs) = ((if test x then 1 else 0) + how_many test xs)%nat.
Proof. unfold how_many. simpl. now destruct (test x). Qed.

Lemma how_many_app {X} test (xs ys : list X) :
  how_many test (xs ++ ys) = (how_many test xs + how_many test ys)%nat.
Proof. unfold how_many. now rewrite filter_app, app_length. Qed.

Lemma how_many_snoc {X} test xs (x : X) :
  how_many test (xs ++ [x]) = if test x then S (how_many test xs) else how_many test xs.
Proof. rewrite how_many_app, how_many_cons. destruct (test x); cbn; lia. Qed.

Lemma how_many_le {X} (test wider : X -> bool) xs :
  (forall x, test x = true -> wider x = true) -> (how_many test xs <= how_many wider xs)%nat.
Proof.
  intro sub. induction xs as [|x xs IH]; [easy|].
  rewrite !how_many_cons. specialize (sub x). destruct (test x), (wider x); lia.
Qed.

Lemma how_many_le_length {X} test (xs : list X) : (how_many test xs <= length xs)%nat.
Proof.
  induction xs as [|x xs IH]; [easy|]. rewrite how_many_cons. destruct (test x); simpl; lia.
Qed.

Lemma how_many_In i xs : In i xs <-> (0 < how_many (String.eqb i) xs)%nat.
Proof.
  induction xs as [|j xs IH]; [easy|]. rewrite how_many_cons. cbn [In]. rewrite IH.
  destruct (String.eqb_spec i j); intuition (congruence || lia).
Qed.

Lemma how_many_perm {X} test (xs ys : list X) :
  Permutation xs ys -> how_many test xs = how_many test ys.
Proof. induction 1; rewrite ?how_many_cons; lia. Qed.

(** The seats of a set are the sum of its members' seats. *)
Lemma how_many_members J xs : NoDup J ->
  list_sum (map (fun j => how_many (String.eqb j) xs) J) = how_many (fun i => mem i J) xs.
Proof.
  induction 1 as [|j J new _ IH]; simpl; [now induction xs|]. rewrite IH. clear IH.
  induction xs as [|i xs IH]; [easy|]. rewrite !how_many_cons, <- IH, (String.eqb_sym j).
  destruct (String.eqb_spec i j) as [->|]; simpl; [|lia].
  destruct (mem j J) eqn:old; [now apply mem_In in old|lia].
Qed.

Lemma pigeonhole {X} (f g : X -> nat) xs :
  (list_sum (map f xs) < list_sum (map g xs))%nat -> exists x, In x xs /\ (f x < g x)%nat.
Proof.
  induction xs as [|x xs IH]; simpl; intro less; [lia|].
  destruct (Nat.lt_ge_cases (f x) (g x)); [eauto|]. destruct IH as (y & ? & ?); [lia|eauto].
Qed.

(** ** Sums over the ballots *)

Definition total {X} (f : X -> Q) (xs : list X) : Q := fold_right Qplus 0 (map f xs).

Lemma total_cons {X} f (x : X) xs : total f (x :: xs) = f x + total f xs.
Proof. reflexivity. Qed.

Lemma total_le {X} (f g : X -> Q) xs :
  (forall x, In x xs -> f x <= g x) -> total f xs <= total g xs.
Proof.
  induction xs; intro le; [apply Qle_refl|]. apply Qplus_le_compat; auto with datatypes.
Qed.

Lemma total_linear {X} (f g h : X -> Q) a xs :
  (forall x, In x xs -> f x == g x + a * h x) -> total f xs == total g xs + a * total h xs.
Proof.
  induction xs as [|x xs IH]; intro eq; [unfold total; simpl; lra|].
  rewrite !total_cons, IH, eq by auto with datatypes. lra.
Qed.

Lemma total_zero {X} (f : X -> Q) xs : (forall x, In x xs -> f x == 0) -> total f xs == 0.
Proof.
  intro zero. pose proof (total_linear f f f 1 xs) as twice.
  lapply twice; [lra|]. intros x ?. now rewrite zero.
Qed.

Lemma total_positive {X} (f : X -> Q) xs : 0 < total f xs -> exists x, In x xs /\ 0 < f x.
Proof.
  induction xs as [|x xs IH]; [easy|]. rewrite total_cons. intro.
  destruct (Qlt_le_dec 0 (f x)); [eauto with datatypes|].
  destruct IH as (y & ? & ?); [lra|eauto with datatypes].
Qed.

Lemma total_part {X} (f : X -> Q) xs y :
  (forall x, In x xs -> 0 <= f x) -> In y xs -> f y <= total f xs.
Proof.
  intros nonneg (front & back & ->)%in_split.
  induction front as [|x front IH]; simpl app in *; rewrite total_cons.
  - enough (0 <= total f back) by lra.
    rewrite <- (total_zero (fun _ => 0) back) by easy. apply total_le. auto with datatypes.
  - generalize (nonneg x (in_eq _ _)) (IH (fun z H => nonneg z (in_cons _ _ _ H))). lra.
Qed.

Section Sums.
Variable e : election.
Notation K := (length (ballots e)).

Definition nonneg (v : nat -> Q) : Prop := forall k, (k < K)%nat -> 0 <= v k.
Definition only (test : list id -> bool) (v : nat -> Q) k : Q :=
  if test (A e k) then v k else 0.
Definition both (P R : list id -> bool) (A : list id) : bool := P A && R A.

Lemma sum_le P u R v :
  (forall k, (k < K)%nat -> only P u k <= only R v k) -> sum e P u <= sum e R v.
Proof. intro le. apply total_le. intros k ?%in_seq. apply le. lia. Qed.

Lemma sum_linear P u R v a T z :
  (forall k, (k < K)%nat -> only P u k == only R v k + a * only T z k) ->
  sum e P u == sum e R v + a * sum e T z.
Proof. intro eq. apply total_linear. intros k ?%in_seq. apply eq. lia. Qed.

Lemma sum_eq P u R v :
  (forall k, (k < K)%nat -> only P u k == only R v k) -> sum e P u == sum e R v.
Proof. intro eq. apply Qle_antisym; apply sum_le; intros; rewrite eq; auto with qarith. Qed.

Lemma sum_same_values P u v : (forall k, (k < K)%nat -> u k == v k) -> sum e P u == sum e P v.
Proof. intro eq. apply sum_eq. intros k ?. unfold only. destruct (P _); auto with qarith. Qed.

Lemma sum_same_test P R v :
  (forall k, (k < K)%nat -> P (A e k) = R (A e k)) -> sum e P v == sum e R v.
Proof. intro eq. apply sum_eq. intros k ?. unfold only. now rewrite eq. Qed.

Lemma sum_none P v : (forall k, (k < K)%nat -> P (A e k) = false) -> sum e P v == 0.
Proof. intro none. apply total_zero. intros k ?%in_seq. now rewrite none by lia. Qed.

Lemma sum_wider P R v :
  nonneg v -> (forall A, P A = true -> R A = true) -> sum e P v <= sum e R v.
Proof.
  intros pos sub. apply sum_le. intros k small%pos. unfold only. specialize (sub (A e k)).
  destruct (P _), (R _); try lra; now discriminate sub.
Qed.

Lemma sum_nonneg P v : nonneg v -> 0 <= sum e P v.
Proof. intro. rewrite <- (sum_none (fun _ => false) v) by easy. now apply sum_wider. Qed.

Lemma sum_positive P v :
  0 < sum e P v -> exists k, (k < K)%nat /\ P (A e k) = true /\ 0 < v k.
Proof.
  intros (k & ?%in_seq & pos)%total_positive. exists k.
  now destruct (P _); repeat split; try lia.
Qed.

Lemma sum_part P v k : nonneg v -> (k < K)%nat -> P (A e k) = true -> v k <= sum e P v.
Proof.
  intros pos small passes. eapply Qle_trans, (total_part (only P v) _ k).
  - unfold only. rewrite passes. apply Qle_refl.
  - intros j ?%in_seq. unfold only. destruct (P (A e j)); [apply pos; lia|easy].
  - apply in_seq. lia.
Qed.

Lemma ballot_at k : (k < K)%nat ->
  exists b, In b (ballots e) /\ A e k = approved b /\ weights e k = weight b.
Proof.
  intro. set (blank := {| approved := []; weight := 0 |}). exists (nth k (ballots e) blank).
  split; [now apply nth_In|]. split; now rewrite <- map_nth.
Qed.

Lemma place_of b : In b (ballots e) ->
  exists k, (k < K)%nat /\ A e k = approved b /\ weights e k = weight b.
Proof.
  intros (k & ? & <-)%(In_nth _ _ {| approved := []; weight := 0 |}). exists k.
  split; [easy|]. split; now rewrite <- map_nth.
Qed.

(** ** Eligibility *)

Definition holders (st : state) : list id := map holder (held st).

Lemma holders_after st number x : holders (after st number x) = holders st ++ [winner x].
Proof. apply map_app. Qed.

Lemma held_after st number x : length (held (after st number x)) = S (length (held st)).
Proof. simpl. rewrite app_length. apply Nat.add_1_r. Qed.

Lemma eligible_iff st i : In i (eligible e st) <->
  In i (candidates e) /\ supported e i = true /\ has_room e st i = true /\
  ~ In i (unavailable st).
Proof.
  unfold eligible.
  rewrite filter_In, !andb_true_iff, negb_true_iff, <- not_true_iff_false, mem_In.
  tauto.
Qed.

Lemma eligible_after st number x i :
  In i (eligible e (after st number x)) -> In i (eligible e st).
Proof.
  rewrite !eligible_iff. unfold has_room. simpl. destruct (capacity e i); [|easy].
  rewrite !Nat.ltb_lt, map_app, !how_many_app. intuition lia.
Qed.

Definition leads (st : state) (i : id) : Prop :=
  In i (eligible e st) /\ forall j, In j (eligible e st) -> w e st j <= w e st i.

Lemma tied_support r st c i : valid_contest e r st c -> In i (tied c) -> w e st i == support c.
Proof. intros [_ _ -> _] [_ ?]%filter_In. now apply Qeq_bool_iff. Qed.

Lemma tied_leads r st c i : valid_contest e r st c -> In i (tied c) <-> leads st i.
Proof.
  intros [most some same _].
  assert (tie : forall j, In j (tied c) <-> In j (eligible e st) /\ w e st j == support c).
  { intro. now rewrite same, filter_In, Qeq_bool_iff. }
  rewrite tie. split; intros [can best]; split; auto.
  - intro j. rewrite best. apply most.
  - destruct (tied c) as [|j]; [easy|]. destruct (proj1 (tie j)) as [j_can ?]; [now left|].
    generalize (most i can) (best j j_can). lra.
Qed.

Lemma winner_leads r st x : valid_step e r st x -> leads st (winner x).
Proof. intros []. eapply tied_leads; eauto. Qed.

Lemma winner_support r st x : valid_step e r st x -> w e st (winner x) == support x.
Proof. intros []. eapply tied_support; eauto. Qed.

Lemma leader_exists st i : In i (eligible e st) -> exists j, leads st j.
Proof.
  unfold leads. destruct (eligible e st) as [|first others]; [easy|]. intros _. clear i.
  revert first. induction others as [|i others IH]; intro first.
  - exists first. split; [now left|]. intros j [<-|[]]. apply Qle_refl.
  - destruct (IH i) as (best & ? & most). destruct (Qlt_le_dec (w e st first) (w e st best)).
    + exists best. split; [now right|]. intros j [<-|?]; auto with qarith.
    + exists first. split; [now left|]. intros j [<-|?%most]; lra.
Qed.

(** While a set holds fewer seats than it can fill, one of its members has room. *)
Lemma member_with_room st J l :
  gone st = [] -> NoDup J -> can_fill e J l ->
  (how_many (fun i => mem i J) (holders st) < l)%nat ->
  exists j, In j J /\ has_room e st j = true.
Proof.
  intros nobody distinct enough few. rewrite <- how_many_members in few by easy.
  destruct (pigeonhole _ _ J (Nat.lt_le_trans _ _ _ few enough)) as (j & ? & room).
  exists j. split; [easy|]. unfold has_room. rewrite nobody, app_nil_r.
  destruct (capacity e j); [now apply Nat.ltb_lt|easy].
Qed.

(** ** A valid election *)

Hypothesis valid : valid_election e.

Lemma weights_nonneg : nonneg (weights e).
Proof. intros k (b & ? & _ & ->)%ballot_at. now apply valid. Qed.

Lemma approved_candidate k i : (k < K)%nat -> approves i (A e k) = true -> In i (candidates e).
Proof. intros (b & cast & -> & _)%ballot_at ?%mem_In. now apply (no_stranger e valid b). Qed.

Lemma supported_iff i : supported e i = true <-> 0 < sum e (approves i) (weights e).
Proof.
  assert (positive : forall x, is_positive x = true <-> 0 < x).
  { intro x. unfold is_positive. destruct (Qle_bool_spec x 0); split; (easy || lra). }
  unfold supported. rewrite existsb_exists. split.
  - intros (b & (k & ? & set & votes)%place_of & [yes pos%positive]%andb_true_iff).
    rewrite <- set in yes. rewrite <- votes in pos.
    eapply Qlt_le_trans, sum_part; eauto using weights_nonneg.
  - intros (k & (b & ? & -> & ->)%ballot_at & yes & pos%positive)%sum_positive.
    exists b. now rewrite yes, pos.
Qed.

Lemma supported_candidate i : supported e i = true -> In i (candidates e).
Proof. intros (k & ? & ? & _)%supported_iff%sum_positive. eauto using approved_candidate. Qed.

Lemma valid_votes_positive : 0 < valid_votes e.
Proof.
  pose proof (enough_capacity e valid) as enough. pose proof (some_seat e valid).
  destruct (filter _ _) as [|i] eqn:some; [unfold can_fill in enough; simpl in enough; lia|].
  assert (In i (filter (supported e) (candidates e))) as [_ pos%supported_iff]%filter_In.
  { rewrite some. now left. }
  eapply Qlt_le_trans, sum_wider; eauto using weights_nonneg, approves_not_blank.
Qed.

(** While a seat is left in a count, somebody is eligible. *)
Lemma somebody_eligible st : gone st = [] -> unavailable st = [] ->
  (length (held st) < seats e)%nat -> exists i, In i (eligible e st).
Proof.
  intros nobody all_here left.
  destruct (member_with_room st (filter (supported e) (candidates e)) (seats e))
    as (i & ?%filter_In & ?); auto using NoDup_filter, distinct_ids, enough_capacity.
  - eapply Nat.le_lt_trans; [apply how_many_le_length|]. unfold holders. now rewrite map_length.
  - exists i. apply eligible_iff. rewrite all_here. simpl. tauto.
Qed.

End Sums.
