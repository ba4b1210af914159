(** * The code's substitutes are a valid filling of the vacancies *)

From Enestrom Require Import PythonFacts Generated Inputs Outputs Mirror Soundness Seats OneSeat.
From Enestrom Require Import WholeCount BridgeCounting BridgeSubstitutes BridgeRounds.
Open Scope Q_scope.

Lemma follows_one_more choices before y :
  follows choices before ->
  (forall x, y = Some x -> decided_by (nth_error choices (length before)) x) ->
  follows choices (before ++ [y]).
Proof.
  intros earlier now k x. destruct (Nat.lt_ge_cases k (length before)).
  - rewrite nth_error_app1 by easy. apply earlier.
  - rewrite nth_error_app2 by easy. destruct (k - length before)%nat as [|[]] eqn:past; try easy.
    intros [= ?]. replace k with (length before) by lia. auto.
Qed.

Section Term.
Context {text : Py.Text}.
Variables (e : election) (R : Rules) (choices : list id) (watch : watcher).
Notation r := (rules_of R).
Hypotheses (valid : valid_election e) (screen : screened e) (allowed : valid_rules r).
Hypothesis passing : lets_pass watch.

(** The code's [T] stands for the state [st], after the vacancies [vs]. *)
Record same_term (T : _Term) (st : state) (vs : list vacancy) : Prop := {
  same_state : mirrors e R (_Term_state T) st;
  same_held : same_seats e (_Term_held T) (held st);
  same_vacancies : map vacancy_of (_Term_vacancies T) = vs;
  still_sound : sound e r st;
  as_chosen : follows choices (map elected_by vs) }.

(** What the code gives, when the standard has these vacancies, this ending and this last state. *)
Inductive ends (last : state) (vs : list vacancy) : ending -> result _Term -> Prop :=
| by_refusing : follows choices (map elected_by vs) -> ends last vs Refused (Raise InputError)
| by_stopping T s open : same_term T last vs -> _Term_stopped T = Some s -> seating e last open ->
    ends last vs (Stopped (stop_of s)) (Ok T)
| by_completing T : same_term T last vs -> _Term_stopped T = None -> seating e last [] ->
    ends last vs Complete (Ok T).

Definition same_fate (unfilled : list _Seat) (code : _Seat) (f : fate) : Prop :=
  same_seat e code (seat_in f) /\ is_among unfilled code = if f then false else true.

Lemma vacancy_for_ok code x y : same_seat e code x ->
  vacancy_of (vacancy_for code y) =
  match y with Some y => new_substitute x (step_of y) | None => own_substitute x end.
Proof.
  intros [number_is holder_is _]. unfold vacancy_for, vacancy_of. cbn [Vacancy_seat].
  rewrite number_is, holder_is, Nat2Z.id. now destruct y.
Qed.

Lemma keeps_seat T st vs code x : same_term T st vs -> same_seat e code x ->
  same_term (with_vacancy T (vacancy_for code None)) st (vs ++ [own_substitute x]).
Proof.
  intros [? ? <- ? ?] same. split; try easy; cbn [with_vacancy _Term_vacancies]; rewrite map_app.
  - cbn [map]. now rewrite (vacancy_for_ok code x).
  - now apply follows_one_more.
Qed.

Lemma won_seat st y n : takes_step e R st y ->
  same_seat e (Build__Seat (Z.of_nat n) y)
    {| number := n; holder := Step_winner y;
       paid := fun k => value st k - nth k (values (step_of y)) 0 |}.
Proof.
  intros [_ (? & from & _) to]. destruct (to n) as (? & to' & _). split; try easy.
  exists (value st), (value (after st n (step_of y))). cbn [_Seat_step]. split; [now rewrite from|].
  split; [now rewrite to'|easy].
Qed.

Lemma after_a_stop unfilled codes fates st s open : Forall2 (same_fate unfilled) codes fates ->
  seating e st open -> forall T vs, same_term T st vs -> _Term_stopped T = Some s ->
  ends st
    (vs ++ flat_map (fun f => match f with Kept y => [own_substitute y] | Open _ => [] end) fates)
    (Stopped (stop_of s)) (Py.fold codes T (fill_seat unfilled choices watch)).
Proof.
  intros pairs ?. induction pairs as [|code f ? ? [same is_open] _ IH]; intros T vs ? stopped.
  { cbn. rewrite app_nil_r. now apply by_stopping with open. }
  cbn [Py.fold flat_map]. unfold fill_seat at 1. rewrite is_open, stopped.
  destruct f; [|now apply IH].
  rewrite app_assoc. apply IH; [now apply keeps_seat|easy].
Qed.

Lemma fills_seats unfilled codes fates : Forall2 (same_fate unfilled) codes fates ->
  forall T st vs, same_term T st vs -> _Term_stopped T = None -> seating e st (open_seats fates) ->
  exists new ending last, fills e r st fates new ending last /\
    ends last (vs ++ new) ending (Py.fold codes T (fill_seat unfilled choices watch)).
Proof.
  induction 1 as [|code f codes fates [same is_open] pairs IH]; intros T st vs term going all.
  { exists [], Complete, st. rewrite app_nil_r. split; now constructor. }
  cbn [Py.fold]. unfold fill_seat at 1. rewrite is_open, going.
  destruct f as [x|x]; cbn [negb bind].
  { destruct (IH _ st _ (keeps_seat T st vs code x term same)) as (new & ending & last & ? & rest);
      try easy.
    exists (own_substitute x :: new), ending, last. rewrite <- app_assoc in rest.
    now constructor; [constructor|]. }
  pose proof (seating_open _ _ _ _ all) as open_seat.
  destruct term as [mirror seats <- is_sound followed].
  rewrite by_election_ok.
  replace (State_eligible _) with (eligible e st) by now destruct mirror as (? & -> & _).
  destruct (eligible e st) eqn:somebody; cbn [Py.any_item].
  { exists [], Refused, st. rewrite app_nil_r. split; now constructor. }
  destruct (one_seat e R valid screen allowed _ st
    (nth_error choices (length (_Term_vacancies T))) mirror)
    as [(y & found & step & _ & decided)|(c & found & ? & ?)];
    [easy|congruence|easy|..]; rewrite (attempt_ok _ _ _ _ _ found), ?passing; cbn [bind].
  - edestruct IH with (st := after st (number x) (step_of y))
      (vs := map vacancy_of (_Term_vacancies T) ++ [new_substitute x (step_of y)])
      as (new & ending & last & ? & rest); [shelve|shelve|now apply seating_after|].
    exists (new_substitute x (step_of y) :: new), ending, last. rewrite <- app_assoc in rest.
    split; [constructor; [apply step|easy]|exact rest].
    Unshelve. 2: reflexivity. split; cbn [_Term_state _Term_held _Term_vacancies].
    + apply step.
    + rewrite (same_number e _ _ same). apply Forall2_app; [easy|].
      constructor; [now apply won_seat|easy].
    + rewrite map_app. cbn [map]. now rewrite (vacancy_for_ok code x).
    + apply sound_after; auto. apply step.
    + rewrite map_app. apply follows_one_more; [easy|]. intros ? [= <-]. now rewrite !map_length.
  - eexists _, _, st. split; [now apply (no_election e r st x (contest_of c))|].
    replace {| withheld := _ |} with (stop_of (below (_Seat_number code) c))
      by (unfold stop_of; cbn [below Stop_seat]; now rewrite (same_number e _ _ same), Nat2Z.id).
    now eapply after_a_stop; eauto.
Qed.

Lemma is_among_ok unfilled open code x : same_seats e unfilled open -> same_seat e code x ->
  is_among unfilled code = among open x.
Proof.
  intros pairs [number_is _ _]. unfold is_among, among, Py.mem. rewrite number_is.
  induction pairs as [|? y ? ? [other _ _] _ IH]; [easy|]. cbn [map existsb]. rewrite IH, other.
  f_equal.
  apply eq_iff_eq_true. rewrite Z.eqb_eq, Nat.eqb_eq. lia.
Qed.

Lemma same_fates unfilled vacated fates :
  same_seats e vacated (map seat_in fates) -> NoDup (map number (map seat_in fates)) ->
  same_seats e unfilled (open_seats fates) -> Forall2 (same_fate unfilled) vacated fates.
Proof.
  intros pairs distinct opened. pose proof (fun f => among_open fates f distinct) as is_open.
  clear distinct. revert opened is_open. generalize (open_seats fates). intros open opened.
  revert vacated pairs.
  induction fates as [|f fates IH]; intros ? pairs is_open; inversion_clear pairs;
    constructor; auto with datatypes.
  split; [easy|]. erewrite is_among_ok by eassumption. auto with datatypes.
Qed.

Notation one_round := (fill_round (filter (supported e) (candidates e)) choices watch).

Lemma fills_round this T st vs : same_term T st vs -> _Term_stopped T = None -> seating e st [] ->
  exists new ending last, valid_round e r st (round_of this) new ending last /\
    ends last (vs ++ new) ending (one_round T this).
Proof.
  intros [mirror seats ? is_sound ?] going all. pose proof (distinct_ids e valid) as distinct.
  unfold fill_round. rewrite going.
  destruct (available_ok e R _ st (round_of this) mirror is_sound)
    as (code & found & during_mirror).
  cbn [away round_of] in found. rewrite found. cbn [bind].
  pose proof (seats_of_ok e this _ st seats) as leaving. destruct (given_up _ _) as [xs|] eqn:given.
  2: { rewrite leaving. exists [], Refused, st. rewrite app_nil_r. split; now constructor. }
  destruct leaving as (codes & -> & pairs). cbn [bind].
  pose proof (take_some _ _ _ _ given) as some.
  destruct (vacate e (during st (round_of this)) xs) as [st' fates] eqn:parted.
  destruct (vacate_ok e R distinct code _ codes xs st' fates during_mirror)
    as (code' & unfilled & -> & ? & opened & ? & ?); auto using sound_during.
  destruct (vacate_held e _ _ _ _ parted) as [<- held_after]. cbn [bind fst snd].
  edestruct (fills_seats unfilled codes fates) with (st := emptied e r st' fates) (vs := vs)
    as (new & ending & last & ? & rest); [apply same_fates; auto; apply some|shelve|shelve|easy|].
  exists new, ending, last. split; [econstructor; eassumption|exact rest].
  Unshelve. 2: reflexivity. split; auto using sound_emptied. cbn [_Term_held emptied held].
  rewrite held_after. apply Forall2_filter; [easy|]. intros. f_equal. now apply is_among_ok.
Qed.

Lemma no_round_after_a_stop rounds T s :
  _Term_stopped T = Some s -> Py.fold rounds T one_round = Ok T.
Proof.
  intro stopped. induction rounds; [easy|]. cbn [Py.fold]. unfold fill_round at 1.
  now rewrite stopped.
Qed.

Theorem fills_term rounds : forall T st vs,
  same_term T st vs -> _Term_stopped T = None -> seating e st [] ->
  exists new ending last, term e r st (map round_of rounds) new ending last /\
    ends last (vs ++ new) ending (Py.fold rounds T one_round).
Proof.
  induction rounds as [|this rounds IH]; intros T st vs same going all.
  { exists [], Complete, st. rewrite app_nil_r. split; now constructor. }
  cbn [Py.fold map].
  destruct (fills_round this T st vs same going all) as (new & ? & last & round & outcome).
  destruct outcome as [|T' s open|T']; cbn [bind].
  - exists new, Refused, last. split; [now apply last_round|now constructor].
  - exists new, (Stopped (stop_of s)), last. rewrite (no_round_after_a_stop rounds T' s) by easy.
    split; [now apply last_round|now apply by_stopping with open].
  - destruct (IH T' last (vs ++ new)) as (later & ending & last' & ? & ?); try easy.
    exists (new ++ later), ending, last'. rewrite app_assoc.
    split; [now apply next_round with last|easy].
Qed.

(** ** Where a count leaves off *)

(** The code's state and seats stand for [st], whose seats are those from 1 up. *)
Record counted (code : State) (codes : list _Seat) (st : state) (winners : list id) : Prop := {
  counted_state : mirrors e R code st;
  counted_sound : sound e r st;
  counted_seats : same_seats e codes (held st);
  counted_numbers : map number (held st) = seq 1 (length (held st));
  counted_fits : (length (held st) <= seats e)%nat;
  counted_winners : holders st = winners }.

Lemma trail_counted xs : forall code codes st winners,
  trail e R code st xs -> counted code codes st winners ->
  counted (last (map Step_after xs) code) (codes ++ map (fun x => Build__Seat (Step_seat x) x) xs)
    (fold_left next (map step_of xs) st) (winners ++ map Step_winner xs).
Proof.
  induction xs as [|x xs IH]; intros code codes st winners; [cbn; now rewrite !app_nil_r|].
  intros (_ & step & ? & rest) [_ ? ? numbers _ <-]. cbn [map fold_left]. rewrite last_cons.
  change (?xs ++ ?x :: ?later) with (xs ++ [x] ++ later). rewrite !app_assoc.
  apply IH; [easy|]. unfold next. split; rewrite ?held_after.
  - apply step.
  - apply sound_after; auto. apply step.
  - rewrite (seat_number e R st x step). apply Forall2_app; [easy|].
    constructor; [now apply won_seat|easy].
  - cbn [after held]. now rewrite map_app, seq_S, numbers.
  - easy.
  - apply holders_after.
Qed.

End Term.
