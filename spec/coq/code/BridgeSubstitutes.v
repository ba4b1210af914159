(** * The bridge to substitutes.py: how the leavers give up their seats *)

From Enestrom Require Import PythonFacts Generated Inputs Outputs Mirror Soundness Seats.
From Enestrom Require Import BridgeVotes BridgeProcedure.
Open Scope Q_scope.

Section Substitutes.
Variables (e : election) (R : Rules).
Notation r := (rules_of R).
Hypothesis distinct : NoDup (candidates e).

Lemma available_ok code st this : mirrors e R code st -> sound e r st -> exists code',
  substitutes_available code (filter (supported e) (candidates e)) (away this) = Ok code' /\
  mirrors e R code' (during st this).
Proof.
  intros (n & -> & tally) is_sound. exists (image e R (during st this) n). split; [|now exists n].
  unfold substitutes_available. open_image.
  rewrite (each_ok _ (fun i => if has_room e st i && negb (mem i (away this)) then [i] else [])).
  - cbn [bind Py.lazily]. rewrite <- flat_map_concat_map, as_filter, filter_filter.
    unfold image. do 2 f_equal. apply filter_ext. intro. apply andb_assoc.
  - intros i [? _]%filter_In. rewrite (item_tabulated String.eqb_spec), (proj1 tally) by easy.
    cbn [bind].
    enough (negb (Py.option_eqb Z.eqb (Some (seats_of st i)) (remaining e st i)) = has_room e st i)
      as -> by reflexivity.
    pose proof (not_overfull e r st is_sound i) as fits. rewrite has_room_eq.
    unfold has_room_for, remaining, seats_of, used in *. destruct (capacity e i) as [m|]; [|easy].
    specialize (fits m eq_refl). rewrite how_many_app in fits. apply eq_iff_eq_true.
    cbn [option_map Py.option_eqb]. rewrite negb_true_iff, Z.eqb_neq, Z.leb_le. lia.
Qed.

(** ** Which seats are given up *)

Lemma can_mean_ok st names name code x : same_seat e code x ->
  substitutes__can_mean name code names (Py.set String.eqb (holders st)) = can_mean st names name x.
Proof.
  intros [number_is holder_is _].
  unfold substitutes__can_mean, _Seat_spelled, _Seat_holder, Py.str_of_Z.
  rewrite !(mem_set String.eqb_spec), number_is, holder_is, Zabs2Nat.id.
  now destruct (Z.ltb_spec (Z.of_nat (number x)) 0); [lia|].
Qed.

Lemma seats_of_ok {text : Py.Text} this codes st : same_seats e codes (held st) ->
  match given_up st (leavers (round_of this)) with
  | None => substitutes__seats_of (Round_leavers this) codes = Raise InputError
  | Some xs => exists vacated, substitutes__seats_of (Round_leavers this) codes = Ok vacated /\
                               same_seats e vacated xs
  end.
Proof.
  intro pairs. unfold substitutes__seats_of, given_up. cbv zeta.
  change (map _ (Round_leavers this)) with (leavers (round_of this)).
  rewrite (Forall2_map (fun code => _Seat_holder code) holder _ _ pairs (same_holder e)).
  change (map holder (held st)) with (holders st). set (names := leavers _).
  set (means := can_mean st names).
  match goal with |- context [bind (Py.fold names _ ?body) ?finish] =>
    enough (loop : forall later codes free so_far, same_seats e codes free ->
      match take means later free with
      | None => bind (Py.fold later (codes, so_far) body) finish = Raise InputError
      | Some xs => exists vacated,
          bind (Py.fold later (codes, so_far) body) finish = Ok (so_far ++ vacated) /\
          same_seats e vacated xs
      end) by now apply (loop names codes (held st) [])
  end.
  clear codes pairs. induction later as [|name later IH]; intros codes free so_far pairs.
  { exists []. now rewrite app_nil_r. }
  cbn [take Py.fold]. rewrite as_filter.
  pose proof (Forall2_last _ (means name) _ _ pairs (can_mean_ok st names name)) as latest.
  destruct (find _ _) as [x|]; [destruct latest as (front & code & latest & same)|];
    unfold holders, id in *;
    rewrite latest; [|reflexivity].
  rewrite any_item_last, index_last. cbn [bind]. rewrite as_filter.
  epose proof (IH (filter _ codes) (without x free) (so_far ++ [code])
    (Forall2_filter _ _ _ _ pairs _)) as rest.
  destruct (take _ _ _); cbn [option_map]; [|exact rest].
  destruct rest as (vacated & -> & ?). exists (code :: vacated). rewrite <- app_assoc. auto.
  Unshelve. intros ? y [-> _ _]. rewrite (same_number e _ _ same).
  destruct (Z.eqb_spec (Z.of_nat (number y)) (Z.of_nat (number x))),
    (Nat.eqb_spec (number y) (number x)); now try lia.
Qed.

(** ** Taking the leavers out *)

Lemma seats_item n st x : tallies n st -> In x (held st) ->
  Py.item String.eqb n (holder x) = Ok (seats_of st (holder x)).
Proof.
  intros [tally _] ?%(in_map holder)%how_many_In. rewrite <- tally. apply item_of_get_or.
  rewrite tally. unfold seats_of, holders. lia.
Qed.

Lemma without_member_ok st n x : tallies n st -> sound e r st -> In x (held st) ->
  substitutes_without_member (image e R st n) (holder x) = Ok (image e R (moved_up st x) n).
Proof.
  intros tally is_sound is_held.
  assert (known : In (holder x) (candidates e)) by now apply is_sound, in_map.
  unfold substitutes_without_member. open_image.
  rewrite (item_tabulated String.eqb_spec), (seats_item n st) by easy. cbn [bind]. unfold image.
  rewrite (eligible_still e st (moved_up st x) (holder x) eq_refl (used_moved_up st x)).
  unfold still, has_room_for.
  assert (less : forall j, remaining e (moved_up st x) j =
    if (j =? holder x)%string then option_map (fun m => m - 1)%Z (remaining e st (holder x))
      else remaining e st j).
  { intro j. unfold remaining. cbn [moved_up gone]. rewrite how_many_cons.
    destruct (String.eqb_spec j (holder x)) as [->|]; [|easy].
    destruct (capacity e _); cbn [option_map]; f_equal. lia. }
  destruct (remaining e st (holder x)) as [m|] eqn:room; do 2 f_equal.
  - rewrite (put_tabulated String.eqb_spec) by easy. apply map_ext. intro. now rewrite less.
  - rewrite as_filter. apply filter_ext. intro. f_equal. apply eq_iff_eq_true.
    rewrite negb_true_iff, Z.leb_gt, Z.leb_le. lia.
  - apply map_ext. intro j. rewrite less.
    now destruct (String.eqb_spec j (holder x)) as [->|]; rewrite ?room.
  - symmetry. apply filter_all. intros. apply orb_true_r.
Qed.

Lemma reopened_ok st n code x :
  tallies n st -> NoDup (map number (held st)) -> In x (held st) ->
  ~ In (holder x) (eligible e st) -> same_seat e code x -> exists code',
  substitutes_reopened (image e R (moved_up st x) n) (_Seat_step code) = Ok code' /\
  mirrors e R code' (reopened st x).
Proof.
  intros tally numbers is_held out [_ holder_is (before & after & from & to & price)].
  pose proof (take_out x _ numbers is_held) as parts.
  unfold substitutes_reopened. open_image.
  rewrite from, to, holder_is, restored_ok, (seats_item n st) by easy.
  eexists. split; [reflexivity|].
  exists (Py.put String.eqb n (holder x) (seats_of st (holder x) - 1)%Z). split.
  - unfold image. f_equal; [apply table_ext; intros; cbn; now rewrite price|].
    rewrite (eligible_still e st (moved_up st x) (holder x) eq_refl (used_moved_up st x)),
      eligible_reopened by easy.
    apply filter_all. intros j ?. now destruct (String.eqb_spec j (holder x)) as [->|].
  - destruct tally as [each all]. split.
    + intro j. rewrite (get_or_put String.eqb_spec), each. unfold seats_of, holders.
      rewrite !(how_many_perm _ _ _ (Permutation_map holder parts)). cbn [map reopened held].
      rewrite !how_many_cons, String.eqb_refl. unfold id.
      destruct (String.eqb_spec j (holder x)) as [->|]; lia.
    + apply Permutation_length in parts. rewrite sum_put, each. unfold id in *.
      cbn [length reopened held] in *. lia.
Qed.

Definition with_values (st : state) (v : nat -> Q) : state :=
  {| value := v; held := held st; gone := gone st; unavailable := unavailable st |}.

Lemma vacate_ok code st vacated xs st' fates :
  mirrors e R code st -> sound e r st -> seating e st [] -> some_of (held st) xs ->
  same_seats e vacated xs -> vacate e st xs = (st', fates) ->
  exists code' unfilled, substitutes__vacate code vacated = Ok (code', unfilled) /\
    mirrors e R code' (emptied e r st' fates) /\ same_seats e unfilled (open_seats fates) /\
    sound e r st' /\ seating e st' (open_seats fates).
Proof.
  intros mirror is_sound all leaving pairs result. unfold substitutes__vacate. cbv zeta.
  match goal with |- context [Py.fold vacated _ ?body] =>
    assert (loop : forall code st fates so_far open,
      mirrors e R code st -> sound e r st -> seating e st open -> some_of (held st) xs ->
      vacate e st xs = (st', fates) ->
      exists code' unfilled, Py.fold vacated (code, so_far) body = Ok (code', so_far ++ unfilled) /\
        mirrors e R code' st' /\ same_seats e unfilled (open_seats fates) /\
        sound e r st' /\ seating e st' (open ++ open_seats fates))
  end.
  { clear - pairs distinct. induction pairs as [|seat x vacated xs same _ IH];
      intros code st fates so_far open mirror is_sound all leaving; cbn [vacate Py.fold].
    { intros [= <- <-]. exists code, []. cbn. now rewrite !app_nil_r. }
    apply some_of_cons in leaving as [is_held leaving]. destruct mirror as (n & -> & tally).
    pose proof (seating_distinct _ _ _ all) as numbers.
    unfold substitutes_has_members_left, _Seat_holder.
    rewrite (same_holder e _ _ same), without_member_ok by easy.
    open_image. change (mem (holder x)) with (Py.mem String.eqb (holder x)).
    destruct (mem_spec String.eqb_spec (holder x) (eligible e st)) as [stays|out];
      destruct (vacate e _ xs) as [? later] eqn:rest; intros [= -> <-].
    - apply (IH _ (moved_up st x) later); [now exists n|now apply sound_moved_up|easy| |easy].
      split; [apply leaving|]. eapply incl_tran; [apply leaving|apply incl_filter].
    - destruct (reopened_ok st n seat x) as (code & -> & ?); try easy. cbn [bind].
      destruct (IH code (reopened st x) later (so_far ++ [seat]) (open ++ [x]))
        as (code' & unfilled & done & ? & ? & ? & ?); auto using sound_reopened, seating_reopened.
      exists code', (seat :: unfilled). rewrite <- app_assoc in *. cbn [open_seats flat_map app].
      auto 6. }
  destruct (loop code st fates [] []) as (? & unfilled & -> & (n & -> & tally) & opened & ? & ?);
    try easy.
  clear loop. exists (image e R (emptied e r st' fates) n), unfilled.
  split; [|split; [now exists n|easy]]. cbn [bind app].
  change (State_rules (image e R st' n)) with R.
  destruct (Rules_drop_empty_votes R) eqn:drops.
  2: { unfold image. do 3 f_equal. apply table_ext. intros k _. cbn [emptied value].
       unfold dropped. cbn [drop_empty_votes rules_of]. now rewrite drops, andb_false_r. }
  match goal with |- context [Py.fold unfilled _ ?body] =>
    assert (loop : forall v, Py.fold unfilled (image e R (with_values st' v) n) body =
      Ok (image e R (with_values st' (fun k =>
        if existsb (fun x => runs_out e (eligible e st') (holder x) k) (open_seats fates) then 0
          else v k)) n))
  end.
  { clear - opened. induction opened as [|seat x ? ? same _ IH]; intro v; [reflexivity|].
    cbn [Py.fold]. open_image. unfold _Seat_holder at 1.
    rewrite (same_holder e _ _ same), without_empty_ok.
    cbn [bind]. match goal with |- context [table e ?new] => etransitivity; [exact (IH new)|] end.
    unfold image. do 2 f_equal. apply table_ext. intros k _.
    cbn [with_values value existsb]. change (eligible e (with_values st' v)) with (eligible e st').
    now destruct (runs_out _ _ (holder x) k), (existsb _ _). }
  change (image e R st' n) with (image e R (with_values st' (value st')) n). rewrite loop.
  cbn [bind]. unfold image. do 3 f_equal. apply table_ext. intros k _.
  cbn [emptied with_values value].
  match goal with |- (if ?ours then _ else _) == (if ?theirs then _ else _) =>
    enough (ours = theirs) as -> by reflexivity
  end.
  unfold dropped, runs_out. cbn [drop_empty_votes rules_of]. rewrite drops. clear.
  induction fates as [|[] ? IH]; [easy|exact IH|]. cbn [existsb open_seats flat_map app].
  now rewrite andb_orb_distrib_l, <- IH.
Qed.

End Substitutes.
