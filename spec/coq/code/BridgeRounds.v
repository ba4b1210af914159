(** * The bridge to the rest of substitutes.py: its loops, for any watcher, in plainer terms *)

From Enestrom Require Import PythonFacts Generated.

Definition with_vacancy (term : _Term) (v : Vacancy) : _Term :=
  Build__Term (_Term_state term) (_Term_held term) (_Term_vacancies term ++ [v])
    (_Term_stopped term).

Definition vacancy_for (seat : _Seat) (x : option Step) : Vacancy :=
  let leaver := Step_winner (_Seat_step seat) in
  Build_Vacancy (_Seat_number seat) leaver (match x with Some x => Step_winner x | None =>
    leaver end) x.

Lemma by_election_ok term seat choices watch :
  substitutes__by_election term seat choices watch =
  if Py.any_item (State_eligible (_Term_state term)) then
    do outcome <- counting_attempt (_Term_state term) (_Seat_number seat)
                    (nth_error choices (length (_Term_vacancies term))) watch;
    Ok match outcome with
       | inl x => Build__Term (Step_after x)
         (_Term_held term ++ [Build__Seat (_Seat_number seat) x])
                    (_Term_vacancies term ++ [vacancy_for seat (Some x)]) None
       | inr stop => Build__Term (_Term_state term) (_Term_held term) (_Term_vacancies term)
         (Some stop)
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

Definition fill_seat (unfilled : list _Seat) choices watch (term : _Term) (seat : _Seat) :
  result _Term :=
  if negb (is_among unfilled seat) then Ok (with_vacancy term (vacancy_for seat None))
  else if _Term_stopped term then Ok term
  else substitutes__by_election term seat choices watch.

Definition fill_round {text : Py.Text} approved choices watch (term : _Term) (this : Round) :
  result _Term :=
  if _Term_stopped term then Ok term else
  do code <- substitutes_available (_Term_state term) approved (Round_unavailable this);
  do vacated <- substitutes__seats_of (Round_leavers this) (_Term_held term);
  do parted <- substitutes__vacate code vacated;
  let held := filter (fun seat => negb (is_among (snd parted) seat)) (_Term_held term) in
  Py.fold vacated (Build__Term (fst parted) held (_Term_vacancies term) None)
    (fill_seat (snd parted) choices watch).

Definition known_away (C : Count) (rounds : list Round) : Prop :=
  forall this, In this rounds ->
    incl (Round_unavailable this) (map fst (Election_capacities (Count_election C))).

Definition report (C : Count) (rounds : list Round) (term : _Term) : result Substitution :=
  let leavers := flat_map Round_leavers rounds in
  let holders := Py.dict Z.eqb
    (map (fun s => (_Seat_number s, Step_winner (_Seat_step s))) (_Term_held term)) in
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
    destruct (mem_spec String.eqb_spec i (map fst (Election_capacities (Count_election C))));
      [now left|now right]. }
  destruct check as [[? ->]|[? ->]]; [right|now left]. split; [easy|]. cbn [bind].
  apply bind_ext. intro code.
  rewrite (fold_ext _ _ (fill_round (State_eligible (Count_start C)) choices watch)).
  - apply bind_ext. intro. unfold report. rewrite as_filter.
    now rewrite (flat_map_ext _ Round_leavers (fun _ => map_id _)).
  - intros [? ? ? [stop|]] this; [reflexivity|]. apply bind_ext. intro. rewrite bind_Ok.
    unfold substitutes__after_round. apply bind_ext. intro. apply bind_ext. intros [? unfilled].
    cbv zeta. rewrite bind_Ok, as_filter.
    erewrite filter_ext by (intro; now rewrite (mem_set Z.eqb_spec)).
    apply fold_ext. intros term ?. rewrite (mem_set Z.eqb_spec), bind_Ok. unfold fill_seat.
    now destruct (_Term_stopped term) eqn:stopped; unfold with_vacancy; rewrite stopped.
Qed.

(** 7.4, 7.5. The rounds that [fill_vacancies] asks for. *)
Definition rounds_for (leavers : list string) (at_once : bool) (away : list id) : list Round :=
  if at_once then [Build_Round leavers away] else map (fun name => Build_Round [name] away) leavers.

Lemma fill_vacancies_ok {text : Py.Text} C leavers at_once away choices watch :
  substitutes_fill_vacancies C leavers at_once away choices watch =
  do s <- substitutes_fill_rounds C (rounds_for leavers at_once away) choices watch;
  Ok (Build_Substitution (Substitution_count s) (Substitution_leavers s) at_once
        (Substitution_vacancies s) (Substitution_stopped s) (Substitution_members s)
        (Substitution_rounds s) (Substitution_held_seats s)).
Proof. unfold substitutes_fill_vacancies. destruct at_once; cbv zeta; now rewrite ?map_map. Qed.

Lemma substitutes_ok s :
  Substitution_substitutes s = map Vacancy_substitute (Substitution_vacancies s).
Proof. reflexivity. Qed.

Lemma substitutes_defaults :
  substitutes_fill_vacancies_default_at_once = false /\
  [substitutes_fill_vacancies_default_unavailable; Round_new_default_unavailable] = [[]; []] /\
  [substitutes_fill_vacancies_default_choices; substitutes_fill_rounds_default_choices]
    = [[]; []] /\
  [substitutes_fill_vacancies_default_watch; substitutes_fill_rounds_default_watch] = [None; None].
Proof. repeat split. Qed.
