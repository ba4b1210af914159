(** * The bridge to counting.py *)

From Enestrom Require Import PythonFacts Generated Outputs.

Definition below (seat : Z) (c : Contest) : Stop := Build_Stop seat "threshold" tt (Some c).
Definition undecided (seat : Z) : Stop := Build_Stop seat "undecided" tt None.

Lemma attempt_ok code seat choice watch outcome : procedure_next_seat code choice = Ok outcome ->
  counting_attempt code seat choice watch =
  match outcome with
  | inr c => Ok (inr (below seat c))
  | inl x => match shown watch x with
             | Ok _ => Ok (inl x)
             | Raise UndecidedError => Ok (inr (undecided seat))
             | Raise error => Raise error
             end
  end.
Proof.
  unfold counting_attempt. intros ->. destruct outcome as [x|], watch as [look|]; try reflexivity.
  cbn [bind shown]. now destruct (look x) as [|[]].
Qed.

(** The loop of [run], as a recursion over the numbers of the seats. *)
Fixpoint give (numbers : list Z) (code : State) (choices : list id) (watch : watcher)
  : result (list Step * option Stop) :=
  match numbers with
  | [] => Ok ([], None)
  | seat :: later =>
      do outcome <- counting_attempt code seat (hd_error choices) watch;
      match outcome with
      | inr stop => Ok ([], Some stop)
      | inl x => do rest <- give later (Step_after x) (tl choices) watch;
        Ok (x :: fst rest, snd rest)
      end
  end.

Lemma exact_count_ok E R choices watch :
  counting_exact_count E R choices watch =
  do start <- procedure_initial_state (votes_exact_votes E) (Election_seats E)
                (Election_capacities E) (Election_eligible E) R;
  do given <- give (Py.range 1 (Election_seats E + 1)) start choices watch;
  Ok (Build_Count E start (fst given) (snd given)).
Proof.
  unfold counting_exact_count, counting_run.
  destruct (procedure_initial_state _ _ _ _ _) as [start|]; [|reflexivity]. cbn [bind].
  match goal with |- bind (Py.loop ?numbers _ ?body) ?finish = _ =>
    enough (loop : forall code choices steps,
      bind (Py.loop numbers (code, choices, steps) body) finish =
      do given <- give numbers code choices watch;
      Ok (Build_Count E start (steps ++ fst given) (snd given))) by apply loop
  end.
  clear choices. induction (Py.range _ _) as [|seat later IH]; intros; cbn [Py.loop give].
  - cbn. now rewrite app_nil_r.
  - destruct (counting_attempt _ _ _ _) as [[x|stop]|]; cbn [bind fst]; rewrite ?IH, ?app_nil_r;
      try easy.
    destruct (give _ _ _ _); cbn; now rewrite <- ?app_assoc.
Qed.

(** ** What a [Count] reports *)

Lemma final_ok C : Count_final C = Ok (last (map Step_after (Count_steps C)) (Count_start C)).
Proof.
  unfold Count_final. destruct (Count_steps C) as [|x xs _] using rev_ind; [easy|].
  rewrite any_item_last, index_last, map_app. cbn [map]. now rewrite last_last.
Qed.

Lemma ties_ok C : Count_ties C =
  map (fun x => Build_Tie (Step_seat x) (Step_tied x))
      (filter (fun x => (1 <? length (Step_tied x))%nat) (Count_steps C)).
Proof.
  unfold Count_ties, Py.len. induction (Count_steps C) as [|x xs IH]; [easy|].
  cbn [flat_map filter].
  rewrite IH. destruct (Z.ltb_spec 1 (Z.of_nat (length (Step_tied x)))),
    (Nat.ltb_spec 1 (length (Step_tied x))); now try lia.
Qed.

Lemma properties_ok C :
  Count_elected C = map Step_winner (Count_steps C) /\
  Count_rules C = State_rules (Count_start C) /\
  Count_valid_votes C = Election_valid_votes (Count_election C) /\
  Count_blank_votes C = Election_blank_votes (Count_election C) /\
  counting_states C = Count_start C :: map Step_after (Count_steps C) /\
  Count_quota C = do v <- Election_valid_votes (Count_election C);
    variations_quota (State_rules (Count_start C)) v (Election_seats (Count_election C))
      (Py.of_Z 1).
Proof. repeat split. Qed.

Lemma counting_defaults {text : Py.Text} :
  counting_exact_count_default_rules = rules_BASIC /\
  [counting_exact_count_default_choices; counting_run_default_choices] = [[]; []] /\
  [counting_exact_count_default_watch; counting_run_default_watch; counting_attempt_default_watch]
    = [None; None; None] /\
  counting_attempt_default_choice = None.
Proof. repeat split. Qed.
