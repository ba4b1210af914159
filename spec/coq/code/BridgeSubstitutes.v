(** * The bridge to substitutes.py *)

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
  - intros i [? _]%filter_In. rewrite (item_tabulated String.eqb_spec), (proj1 tally) by easy. cbn [bind].
    enough (negb (Py.option_eqb Z.eqb (Some (seats_of st i)) (remaining e st i)) = has_room e st i) as ->
      by reflexivity.
    pose proof (not_overfull e r st is_sound i) as fits. rewrite has_room_eq.
    unfold has_room_for, remaining, seats_of, used in *. destruct (capacity e i) as [m|]; [|easy].
    specialize (fits m eq_refl). rewrite how_many_app in fits. apply eq_iff_eq_true.
    cbn [option_map Py.option_eqb]. rewrite negb_true_iff, Z.eqb_neq, Z.leb_le. lia.
Qed.

(** ** Which seats are given up *)

Lemma can_mean_ok st names name code x : same_seat e code x ->
  substitutes__can_mean name code names (Py.set String.eqb (holders st)) = can_mean st names name x.
Proof.
  intros [number_is holder_is _]. unfold substitutes__can_mean, _Seat_spelled, _Seat_holder, Py.str_of_int.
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
  change (map holder (held st)) with (holders st). set (names := leavers _). set (means := can_mean st names).
  match goal with |- context [bind (Py.fold names _ ?body) ?finish] =>
    enough (loop : forall later codes free so_far, same_seats e codes free ->
      match take means later free with
      | None => bind (Py.fold later (codes, so_far) body) finish = Raise InputError
      | Some xs => exists vacated, bind (Py.fold later (codes, so_far) body) finish = Ok (so_far ++ vacated)
                                   /\ same_seats e vacated xs
      end) by now apply (loop names codes (held st) [])
  end.
  clear codes pairs. induction later as [|name later IH]; intros codes free so_far pairs.
  { exists []. now rewrite app_nil_r. }
  cbn [take Py.fold]. rewrite as_filter.
  pose proof (Forall2_last _ (means name) _ _ pairs (can_mean_ok st names name)) as latest.
  destruct (find _ _) as [x|]; [destruct latest as (front & code & latest & same)|]; unfold holders, id in *;
    rewrite latest; [|reflexivity].
  rewrite any_item_last, index_last. cbn [bind]. rewrite as_filter.
  epose proof (IH (filter _ codes) (without x free) (so_far ++ [code]) (Forall2_filter _ _ _ _ pairs _)) as rest.
  destruct (take _ _ _); cbn [option_map]; [|exact rest].
  destruct rest as (vacated & -> & ?). exists (code :: vacated). rewrite <- app_assoc. auto.
  Unshelve. intros ? y [-> _ _]. rewrite (same_number e _ _ same).
  destruct (Z.eqb_spec (Z.of_nat (number y)) (Z.of_nat (number x))), (Nat.eqb_spec (number y) (number x)); now try lia.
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
  intros tally is_sound is_held. assert (known : In (holder x) (candidates e)) by now apply is_sound, in_map.
  unfold substitutes_without_member. open_image.
  rewrite (item_tabulated String.eqb_spec), (seats_item n st) by easy. cbn [bind]. unfold image.
  rewrite (eligible_still e st (moved_up st x) (holder x) eq_refl (used_moved_up st x)).
  unfold still, has_room_for.
  assert (less : forall j, remaining e (moved_up st x) j =
    if (j =? holder x)%string then option_map (fun m => m - 1)%Z (remaining e st (holder x)) else remaining e st j).
  { intro j. unfold remaining. cbn [moved_up gone]. rewrite how_many_cons.
    destruct (String.eqb_spec j (holder x)) as [->|]; [|easy]. destruct (capacity e _); cbn [option_map]; f_equal. lia. }
  destruct (remaining e st (holder x)) as [m|] eqn:room; do 2 f_equal.
  - rewrite (put_tabulated String.eqb_spec) by easy. apply map_ext. intro. now rewrite less.
  - rewrite as_filter. apply filter_ext. intro. f_equal. apply eq_iff_eq_true.
    rewrite negb_true_iff, Z.leb_gt, Z.leb_le. lia.
  - apply map_ext. intro j. rewrite less. now destruct (String.eqb_spec j (holder x)) as [->|]; rewrite ?room.
  - symmetry. apply filter_all. intros. apply orb_true_r.
Qed.

Lemma reopened_ok st n code x :
  tallies n st -> NoDup (map number (held st)) -> In x (held st) -> ~ In (holder x) (eligible e st) ->
  same_seat e code x -> exists code',
  substitutes_reopened (image e R (moved_up st x) n) (_Seat_step code) = Ok code' /\
  mirrors e R code' (reopened st x).
Proof.
  intros tally numbers is_held out [_ holder_is (before & after & from & to & price)].
  pose proof (take_out x _ numbers is_held) as parts.
  unfold substitutes_reopened. open_image. rewrite from, to, holder_is, restored_ok, (seats_item n st) by easy.
  eexists. split; [reflexivity|]. exists (Py.put String.eqb n (holder x) (seats_of st (holder x) - 1)%Z). split.
  - unfold image. f_equal; [apply table_ext; intros; cbn; now rewrite price|].
    rewrite (eligible_still e st (moved_up st x) (holder x) eq_refl (used_moved_up st x)), eligible_reopened by easy.
    apply filter_all. intros j ?. now destruct (String.eqb_spec j (holder x)) as [->|].
  - destruct tally as [each all]. split.
    + intro j. rewrite (get_or_put String.eqb_spec), each. unfold seats_of, holders.
      rewrite !(how_many_perm _ _ _ (Permutation_map holder parts)). cbn [map reopened held].
      rewrite !how_many_cons, String.eqb_refl. unfold id. destruct (String.eqb_spec j (holder x)) as [->|]; lia.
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
    unfold substitutes_has_members_left, _Seat_holder. rewrite (same_holder e _ _ same), without_member_ok by easy.
    open_image. change (mem (holder x)) with (Py.mem String.eqb (holder x)).
    destruct (mem_spec String.eqb_spec (holder x) (eligible e st)) as [stays|out];
      destruct (vacate e _ xs) as [? later] eqn:rest; intros [= -> <-].
    - apply (IH _ (moved_up st x) later); [now exists n|now apply sound_moved_up|easy| |easy].
      split; [apply leaving|]. eapply incl_tran; [apply leaving|apply incl_filter].
    - destruct (reopened_ok st n seat x) as (code & -> & ?); try easy. cbn [bind].
      destruct (IH code (reopened st x) later (so_far ++ [seat]) (open ++ [x]))
        as (code' & unfilled & done & ? & ? & ? & ?); auto using sound_reopened, seating_reopened.
      exists code', (seat :: unfilled). rewrite <- app_assoc in *. cbn [open_seats flat_map app]. auto 6. }
  destruct (loop code st fates [] []) as (? & unfilled & -> & (n & -> & tally) & opened & ? & ?); try easy.
  clear loop. exists (image e R (emptied e r st' fates) n), unfilled.
  split; [|split; [now exists n|easy]]. cbn [bind app]. change (State_rules (image e R st' n)) with R.
  destruct (Rules_drop_empty_votes R) eqn:drops.
  2: { unfold image. do 3 f_equal. apply table_ext. intros k _. cbn [emptied value].
       unfold dropped. cbn [drop_empty_votes rules_of]. now rewrite drops, andb_false_r. }
  match goal with |- context [Py.fold unfilled _ ?body] =>
    assert (loop : forall v, Py.fold unfilled (image e R (with_values st' v) n) body =
      Ok (image e R (with_values st' (fun k =>
        if existsb (fun x => runs_out e (eligible e st') (holder x) k) (open_seats fates) then 0 else v k)) n))
  end.
  { clear - opened. induction opened as [|seat x ? ? same _ IH]; intro v; [reflexivity|].
    cbn [Py.fold]. open_image. unfold _Seat_holder at 1. rewrite (same_holder e _ _ same), without_empty_ok.
    cbn [bind]. match goal with |- context [table e ?new] => etransitivity; [exact (IH new)|] end.
    unfold image. do 2 f_equal. apply table_ext. intros k _.
    cbn [with_values value existsb]. change (eligible e (with_values st' v)) with (eligible e st').
    now destruct (runs_out _ _ (holder x) k), (existsb _ _). }
  change (image e R st' n) with (image e R (with_values st' (value st')) n). rewrite loop.
  cbn [bind]. unfold image. do 3 f_equal. apply table_ext. intros k _. cbn [emptied with_values value].
  match goal with |- (if ?ours then _ else _) == (if ?theirs then _ else _) => now replace ours with theirs; [|
    unfold dropped, runs_out; cbn [drop_empty_votes rules_of]; rewrite drops; clear;
    induction fates as [|[] ? IH]; cbn [existsb open_seats flat_map app]; rewrite ?andb_orb_distrib_l, ?IH]
  end.
Qed.

End Substitutes.

(** ** The rest, for any watcher, as plain recursions *)

Definition with_vacancy (term : _Term) (v : Vacancy) : _Term :=
  Build__Term (_Term_state term) (_Term_held term) (_Term_vacancies term ++ [v]) (_Term_stopped term).

Definition vacancy_for (seat : _Seat) (x : option Step) : Vacancy :=
  let leaver := Step_winner (_Seat_step seat) in
  Build_Vacancy (_Seat_number seat) leaver (match x with Some x => Step_winner x | None => leaver end) x.

Lemma by_election_ok term seat choices watch :
  substitutes__by_election term seat choices watch =
  if Py.any_item (State_eligible (_Term_state term)) then
    do outcome <- counting_attempt (_Term_state term) (_Seat_number seat)
                    (nth_error choices (length (_Term_vacancies term))) watch;
    Ok match outcome with
       | inl x => Build__Term (Step_after x) (_Term_held term ++ [Build__Seat (_Seat_number seat) x])
                    (_Term_vacancies term ++ [vacancy_for seat (Some x)]) None
       | inr stop => Build__Term (_Term_state term) (_Term_held term) (_Term_vacancies term) (Some stop)
       end
  else Raise InputError.
Proof.
  unfold substitutes__by_election, Py.len. cbv zeta. rewrite index_nth. set (k := length _).
  pose proof (nth_error_None choices k) as past_the_end.
  destruct (Z.ltb_spec (Z.of_nat k) (Z.of_nat (length choices))), (nth_error choices k);
    try reflexivity; [enough (length choices <= k)%nat by lia; tauto|].
  now discriminate (proj2 past_the_end ltac:(lia)).
Qed.

Definition is_among (seats : list _Seat) (seat : _Seat) : bool :=
  Py.mem Z.eqb (_Seat_number seat) (map _Seat_number seats).

Definition fill_seat (unfilled : list _Seat) choices watch (term : _Term) (seat : _Seat) : result _Term :=
  if negb (is_among unfilled seat) then Ok (with_vacancy term (vacancy_for seat None))
  else if _Term_stopped term then Ok term
  else substitutes__by_election term seat choices watch.

Definition fill_round {text : Py.Text} approved choices watch (term : _Term) (this : Round) : result _Term :=
  if _Term_stopped term then Ok term else
  do code <- substitutes_available (_Term_state term) approved (Round_unavailable this);
  do vacated <- substitutes__seats_of (Round_leavers this) (_Term_held term);
  do parted <- substitutes__vacate code vacated;
  let held := filter (fun seat => negb (is_among (snd parted) seat)) (_Term_held term) in
  Py.fold vacated (Build__Term (fst parted) held (_Term_vacancies term) None)
    (fill_seat (snd parted) choices watch).

Definition known_away (C : Count) (rounds : list Round) : Prop :=
  forall this, In this rounds -> incl (Round_unavailable this) (map fst (Election_capacities (Count_election C))).

Definition report (C : Count) (rounds : list Round) (term : _Term) : result Substitution :=
  let leavers := flat_map Round_leavers rounds in
  let holders := Py.dict Z.eqb (map (fun s => (_Seat_number s, Step_winner (_Seat_step s))) (_Term_held term)) in
  let numbers := filter (fun s => Py.mem Z.eqb s (map fst holders))
                        (Py.range 1 (Election_seats (Count_election C) + 1)) in
  do members <- Py.lazily (Py.each (Py.item Z.eqb holders) numbers);
  Ok (Build_Substitution C leavers ((Py.len rounds =? 1) && (1 <? Py.len leavers))%Z
        (_Term_vacancies term) (_Term_stopped term) members rounds numbers).

Lemma fill_rounds_ok {text : Py.Text} C rounds choices watch :
  (~ known_away C rounds /\ substitutes_fill_rounds C rounds choices watch = Raise InputError) \/
  (known_away C rounds /\ substitutes_fill_rounds C rounds choices watch =
   do code <- Count_final C;
   let held := map (fun x => Build__Seat (Step_seat x) x) (Count_steps C) in
   do term <- Py.fold rounds (Build__Term code held [] (Count_stopped C))
                (fill_round (State_eligible (Count_start C)) choices watch);
   report C rounds term).
Proof.
  unfold substitutes_fill_rounds. cbv zeta.
  match goal with |- context [Py.fold rounds tt ?body] =>
    assert (check : checks (Py.fold rounds tt body) (known_away C rounds) tt) end.
  { apply checks_each. intro. apply checks_last, checks_each. intro i.
    destruct (mem_spec String.eqb_spec i (map fst (Election_capacities (Count_election C)))); [now left|now right]. }
  destruct check as [[? ->]|[? ->]]; [right|now left]. split; [easy|]. cbn [bind].
  apply bind_ext. intro code. rewrite (fold_ext _ _ (fill_round (State_eligible (Count_start C)) choices watch)).
  - apply bind_ext. intro. unfold report. rewrite as_filter.
    now rewrite (flat_map_ext _ Round_leavers (fun _ => map_id _)).
  - intros [? ? ? [stop|]] this; [reflexivity|]. apply bind_ext. intro. rewrite bind_Ok.
    unfold substitutes__after_round. apply bind_ext. intro. apply bind_ext. intros [? unfilled].
    cbv zeta. rewrite bind_Ok, as_filter. erewrite filter_ext by (intro; now rewrite (mem_set Z.eqb_spec)).
    apply fold_ext. intros term ?. rewrite (mem_set Z.eqb_spec), bind_Ok. unfold fill_seat.
    now destruct (_Term_stopped term) eqn:stopped; unfold with_vacancy; rewrite stopped.
Qed.

(** 7.4, 7.5. The rounds that [fill_vacancies] asks for. *)
Definition rounds_for (leavers : list string) (at_once : bool) (away : list id) : list Round :=
  if at_once then [Build_Round leavers away] else map (fun name => Build_Round [name] away) leavers.

Lemma fill_vacancies_ok {text : Py.Text} C leavers at_once away choices watch :
  substitutes_fill_vacancies C leavers at_once away choices watch =
  do s <- substitutes_fill_rounds C (rounds_for leavers at_once away) choices watch;
  Ok (Build_Substitution (Substitution_count s) (Substitution_leavers s) at_once (Substitution_vacancies s)
        (Substitution_stopped s) (Substitution_members s) (Substitution_rounds s) (Substitution_held_seats s)).
Proof. unfold substitutes_fill_vacancies. destruct at_once; cbv zeta; now rewrite ?map_map. Qed.

Lemma substitutes_ok s : Substitution_substitutes s = map Vacancy_substitute (Substitution_vacancies s).
Proof. reflexivity. Qed.

Lemma substitutes_defaults :
  substitutes_fill_vacancies_default_at_once = false /\
  [substitutes_fill_vacancies_default_unavailable; Round_new_default_unavailable;
   substitutes_fill_vacancies_default_choices; substitutes_fill_rounds_default_choices] = [[]; []; []; []] /\
  [substitutes_fill_vacancies_default_watch; substitutes_fill_rounds_default_watch] = [None; None].
Proof. repeat split. Qed.
