(** * §1.4: every ballot approves one candidate. Proposition 1 *)

From Enestrom Require Export Construction.

Definition uninominal (e : election) : Prop :=
  forall b, In b (ballots e) -> exists i, approved b = [i].

Definition individuals (e : election) : Prop :=
  forall i, In i (candidates e) -> capacity e i = Some 1%nat.

(** These are n different candidates, and nobody else has more votes than any of them. *)
Definition most_voted (e : election) (winners : list id) : Prop :=
  length winners = seats e /\ NoDup winners /\ incl winners (candidates e) /\
  forall i j, In i winners -> ~ In j winners -> votes e j <= votes e i.

(** What the votes of i come to, less a quota for each of its seats. *)
Definition surplus (e : election) (winners : list id) (i : id) : Q :=
  votes e i - seats_of winners i * q e.

Lemma surplus_snoc e winners j i :
  surplus e (winners ++ [j]) i == surplus e winners i - (if (i =? j)%string then q e else 0).
Proof.
  unfold surplus, seats_of. rewrite how_many_snoc.
  destruct (i =? j)%string; rewrite ?whole_S; lra.
Qed.

Section Uninominal.
Variable e : election.
Hypotheses (valid : valid_election e) (one_name : uninominal e).

Lemma the_one_name k : (k < length (ballots e))%nat -> exists i, A e k = [i].
Proof. intros (b & ? & -> & _)%ballot_at. auto. Qed.

(** Nobody pays for another's seat. This is (15), at any step. *)
Lemma support_is_surplus st i : reachable e st -> w e st i == Qmax 0 (surplus e (holders st) i).
Proof.
  intro here. pose proof (q_positive e valid). induction here as [|st x here IH _ step].
  { pose proof (w_nonneg e valid _ i (at_the_start e)). unfold surplus.
    change (seats_of _ _) with 0%nat. change (votes e i) with (w e (start e) i).
    rewrite whole_0, Q.max_r; lra. }
  unfold next at 2. rewrite holders_after, surplus_snoc. unfold w at 1.
  destruct (String.eqb_spec i (winner x)) as [->|other].
  - rewrite sum_next_supporters by easy. fold (w e st (winner x)).
    set (d := surplus _ _ _) in *.
    destruct (Q.max_spec 0 d), (Q.max_spec 0 (d - q e)), (factor_cases e st x step)
      as [?|[?|?]]; nra.
  - rewrite sum_next_others; [fold (w e st i); rewrite IH; f_equiv; lra|easy|].
    intros k [j ->]%the_one_name. unfold both. simpl.
    destruct (String.eqb_spec i j), (String.eqb_spec (winner x) j); (easy || congruence).
Qed.

Lemma holders_have_votes st i : reachable e st -> In i (holders st) -> 0 < votes e i.
Proof.
  induction 1 as [|st x here IH _ [can _]%winner_leads]; [easy|]. unfold next.
  rewrite holders_after, in_app_iff. intros [?|[<-|[]]]; [auto|].
  now apply eligible_in_a_count in can.
Qed.

Lemma has_votes_is_candidate i : 0 < votes e i -> In i (candidates e).
Proof. intro. now apply (supported_candidate e valid), supported_iff. Qed.

(** A count can end with any list of winners from which some leader can always be drawn. *)
Lemma steer_to winners : length winners = seats e ->
  (forall st rest, reachable e st -> (length (held st) < seats e)%nat -> rest <> [] ->
     Permutation (holders st ++ rest) winners -> exists i, In i rest /\ leads e st i) ->
  exists c, basic_count e c /\ Permutation (elected c) winners.
Proof.
  intros size draw.
  destruct (steer e (fun st => exists rest, Permutation (holders st ++ rest) winners))
    as (c & counted & rest & all); [easy|now exists winners| |].
  - intros st here left [rest all].
    destruct (draw st rest) as (i & (a & b & ->)%in_split & ?); auto.
    + intros ->. apply Permutation_length in all. unfold holders in all.
      rewrite app_nil_r, map_length in all. lia.
    + exists i. split; [easy|]. exists (a ++ b). unfold next.
      rewrite holders_after, <- app_assoc, <- all.
      apply Permutation_app_head, (Permutation_middle a b).
  - exists c. split; [easy|]. rewrite holders_at_the_end in all by easy.
    pose proof (Permutation_length all) as sizes.
    rewrite app_length, (every_seat e) in sizes by easy.
    destruct rest; [now rewrite app_nil_r in all|simpl in sizes; lia].
Qed.

Hypothesis one_seat_each : individuals e.

Lemma eligible_individual st i : reachable e st ->
  In i (eligible e st) <-> 0 < votes e i /\ ~ In i (holders st).
Proof.
  intro. rewrite eligible_in_a_count, (how_many_In i (holders st)) by easy. unfold seats_of.
  split; intros [pos room]; pose proof (one_seat_each i (has_votes_is_candidate i pos)) as one.
  - specialize (room _ one). split; [easy|lia].
  - split; [easy|]. rewrite one. intros m [= <-]. lia.
Qed.

Lemma untouched st i : reachable e st -> ~ In i (holders st) -> w e st i == votes e i.
Proof.
  intros here new. rewrite how_many_In in new. rewrite support_is_surplus by easy.
  unfold surplus, seats_of. replace (how_many _ _) with 0%nat by lia.
  pose proof (w_nonneg e valid _ i (at_the_start e) : 0 <= votes e i).
  rewrite whole_0, Q.max_r; lra.
Qed.

Lemma leading_individual st i : reachable e st ->
  leads e st i <-> 0 < votes e i /\ ~ In i (holders st) /\
                   forall j, ~ In j (holders st) -> votes e j <= votes e i.
Proof.
  intro here. unfold leads. setoid_rewrite (fun j => eligible_individual st j here). split.
  - intros [[pos new] most]. repeat split; auto. intros j ?.
    destruct (Qlt_le_dec 0 (votes e j)); [rewrite <- !(untouched st); auto|lra].
  - intros (pos & new & most). repeat split; auto. intros j [_ ?]. rewrite !untouched; auto.
Qed.

Lemma holders_are_most_voted st : reachable e st ->
  NoDup (holders st) /\ forall i j, In i (holders st) -> ~ In j (holders st) ->
  votes e j <= votes e i.
Proof.
  induction 1 as [|st x here [distinct IH] _ lead%winner_leads]; [split; [constructor|easy]|].
  apply leading_individual in lead as (_ & new & most); [|easy]. unfold next.
  rewrite holders_after. split.
  - rewrite <- Permutation_cons_append. now constructor.
  - intros i j. rewrite !in_app_iff. intros [?|[<-|[]]] ?; auto.
Qed.

End Uninominal.

(** Among individuals, with one name on each ballot, the seats go to the most voted... *)
Theorem proposition_1 : forall e c, basic_count e c ->
  individuals e -> uninominal e -> most_voted e (elected c).
Proof.
  intros e c counted one_seat one_name. pose proof (proj1 counted) as valid.
  pose proof (reachable_at e c counted _ (le_n _)) as here. split; [now apply every_seat|].
  rewrite <- (holders_at_the_end e c counted).
  destruct (holders_are_most_voted e valid one_name one_seat _ here). repeat split; auto.
  intros i ?. eauto using has_votes_is_candidate, holders_have_votes.
Qed.

(** ...and the ties allow every choice of the most voted. *)
Theorem proposition_1_converse : forall e, valid_election e -> individuals e -> uninominal e ->
  forall winners, most_voted e winners ->
  exists c, basic_count e c /\ Permutation (elected c) winners.
Proof.
  intros e valid one_seat one_name winners (size & distinct & _ & best).
  apply steer_to; auto. intros st rest here left some all.
  destruct (somebody_leads_a_count e valid st here left) as (i & lead).
  destruct (in_dec string_dec i rest) as [|out]; [eauto|]. destruct rest as [|j rest]; [easy|].
  exists j. split; [now left|]. rewrite leading_individual in * by easy.
  destruct lead as (pos & new & most).
  assert (votes e i <= votes e j)
    by (apply best; rewrite <- all, in_app_iff; simpl in *; tauto).
  rewrite <- all in distinct. apply NoDup_remove_2 in distinct.
  repeat split; [lra|auto with datatypes|]. intros h ?%most. lra.
Qed.
