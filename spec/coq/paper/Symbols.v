(** * The paper's symbols, for a count c of an election e

    Definitions only. As in the paper, X[s] is X after s seats, so the step numbered s gives
    seat s + 1. Every symbol goes back to the ballots that came in. *)

From Coq Require Export Qminmax.
From Enestrom Require Export Standard.

(** What the paper's results are about: any valid count of the basic version, whoever won the
    ties. *)
Definition basic_count (e : election) (c : count) : Prop :=
  valid_election e /\ valid_count e basic c.

(** (1) *)
Definition q (e : election) : Q := valid_votes e / (seats e + 1).

Definition elected (c : count) : list id := map winner (steps c).

(** The winner of seat s + 1, and all who could have won it. *)
Definition i_star (c : count) (s : nat) : id := nth s (elected c) ""%string.
Definition leaders (c : count) (s : nat) : list id :=
  nth s (map (fun x : step => tied x) (steps c)) [].

Definition state_at (e : election) (c : count) (s : nat) : state :=
  fold_left next (firstn s (steps c)) (start e).

(** v_k[s], v[s] and w_i[s]. *)
Definition v_k e c (s : nat) : nat -> Q := value (state_at e c s).
Definition v e c (s : nat) : Q := sum e not_blank (v_k e c s).
Definition w_i e c (s : nat) (i : id) : Q := sum e (approves i) (v_k e c s).

(** (3). The greatest support among the eligible, or 0 once nobody is. *)
Definition w_star e c (s : nat) : Q :=
  fold_right Qmax 0 (map (w_i e c s) (eligible e (state_at e c s))).

(** The votes that approve i, at the start. *)
Definition votes (e : election) (i : id) : Q := sum e (approves i) (weights e).

(** How many of the seats in a list of winners went to i. *)
Definition seats_of (winners : list id) (i : id) : nat := how_many (String.eqb i) winners.

(** ** Sets of candidates *)

Definition includes (J A : list id) : bool := forallb (fun j => mem j A) J.
Definition exactly (J A : list id) : bool := includes J A && includes A J.

(** The votes that approve exactly J, and those that approve all of J. *)
Definition v_J (e : election) (J : list id) : Q := sum e (exactly J) (weights e).
Definition y_J (e : election) (J : list id) : Q := sum e (includes J) (weights e).

(** (16). Whoever is approved by a voter who approves all of J. *)
Definition star (e : election) (J : list id) : list id :=
  flat_map approved
    (filter (fun b => includes J (approved b) && is_positive (weight b)) (ballots e)).

(** The seats that the members of J won between them. *)
Definition n_J (c : count) (J : list id) : nat := how_many (fun i => mem i J) (elected c).
