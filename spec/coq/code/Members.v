(** * Who holds the seats at the end (8.3) *)

From Enestrom Require Import PythonFacts Generated Inputs Seats BridgeRounds.

Definition in_seat (held : list seat) (s : nat) : list id :=
  map holder (filter (fun x => (number x =? s)%nat) held).

Lemma nobody_in_seat held s : ~ In s (map number held) -> in_seat held s = [].
Proof.
  unfold in_seat. induction held as [|x held IH]; [easy|]. cbn.
  destruct (Nat.eqb_spec (number x) s); tauto.
Qed.

(** After a count, the order of the seats is the order in which they were won. *)
Lemma in_order_won held : forall first n, map number held = seq first (length held) ->
  (length held <= n)%nat ->
  flat_map (in_seat held) (seq first n) = map holder held.
Proof.
  induction held as [|x held IH]; intros first n numbers fits; [now induction (seq first n)|].
  destruct n; [easy|]. injection numbers as <- numbers. cbn [seq flat_map map length] in *.
  rewrite <- (IH (S (number x)) n) by (easy || lia). unfold in_seat at 1. cbn [filter].
  rewrite Nat.eqb_refl. cbn [map]. fold (in_seat held (number x)).
  rewrite nobody_in_seat by (rewrite numbers, in_seq; lia). cbn [app]. f_equal.
  rewrite !flat_map_concat_map. f_equal. apply map_ext_in. intros s ?%in_seq. unfold in_seat.
  cbn [filter].
  now destruct (Nat.eqb_spec (number x) s); [lia|].
Qed.

Lemma look_up held s : NoDup (map number held) ->
  let holders := map (fun x => (Z.of_nat (number x), holder x)) held in
  Py.mem Z.eqb (Z.of_nat s) (map fst holders) = Py.any_item (in_seat held s) /\
  (in_seat held s = [] \/ exists i, in_seat held s = [i] /\
    Py.item Z.eqb holders (Z.of_nat s) = Ok i).
Proof.
  unfold Py.item, in_seat. induction held as [|x held IH]; [now cbn; auto|].
  intros [new distinct]%NoDup_cons_iff. cbn [map filter fst Py.mem existsb Py.get].
  destruct (Z.eqb_spec (Z.of_nat s) (Z.of_nat (number x))), (Nat.eqb_spec (number x) s) as [<-|];
    try lia.
  - split; [easy|]. right. exists (holder x). cbn [map]. fold (in_seat held (number x)).
    now rewrite nobody_in_seat.
  - now apply IH.
Qed.

(** The numbers of the seats that are held. *)
Definition numbers_of (e : election) (st : state) : list nat :=
  filter (fun s => Py.any_item (in_seat (held st) s)) (seq 1 (seats e)).

Lemma report_ok e C rounds T st :
  Election_seats (Count_election C) = Z.of_nat (seats e) ->
  same_seats e (_Term_held T) (held st) -> NoDup (map number (held st)) ->
  let leavers := flat_map Round_leavers rounds in
  report C rounds T =
  Ok (Build_Substitution C leavers ((Py.len rounds =? 1) && (1 <? Py.len leavers))%Z
        (_Term_vacancies T) (_Term_stopped T) (members_of e st) rounds
        (map Z.of_nat (numbers_of e st))).
Proof.
  intros seats_are pairs distinct. unfold report, members_of, numbers_of.
  rewrite seats_are, range_from_1.
  rewrite (Forall2_map _ (fun x => (Z.of_nat (number x), holder x)) _ _ pairs)
    by now intros ? ? [-> -> _].
  rewrite (dict_distinct Z.eqb_spec).
  2: { rewrite map_map. cbn [fst]. rewrite <- (map_map number).
  apply FinFun.Injective_map_NoDup; [exact Nat2Z.inj|easy]. }
  cbv zeta. set (numbers := filter _ (map _ _)). set (members := Py.each _ _).
  enough (numbers = map Z.of_nat
    (filter (fun s => Py.any_item (in_seat (held st) s)) (seq 1 (seats e))) /\
          members = Ok (flat_map (in_seat (held st)) (seq 1 (seats e)))) as [-> ->] by reflexivity.
  subst members numbers. induction (seq 1 (seats e)) as [|s later [numbers members]]; [easy|].
  cbn [map filter flat_map]. pose proof (look_up (held st) s distinct) as found. cbv zeta in found.
  unfold id in *. destruct found as [-> [->|(i & -> & found)]]; [easy|].
  cbn [Py.any_item Py.each map]. now rewrite found, members, numbers.
Qed.
