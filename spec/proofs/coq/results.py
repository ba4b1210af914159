"""What is proved in Coq, under the names that the paper and `spec/coq` give it."""

from typing import Final, Literal, NamedTuple


class Result(NamedTuple):
    theorem: str
    paper: str
    claim: str
    kind: Literal["code", "evaluation", "paper", "standard", "counterexample"] = "paper"
    """A result of the `paper` is proved of any valid count, and so of the code's. One about the
    `standard` speaks of counts that the code need not make."""

    @property
    def names(self) -> tuple[str, ...]:
        """All that Coq must have accepted: the theorem, its example, and its corollary."""
        example = () if self.kind in ("evaluation", "counterexample") else ("example",)
        shipped = ("shipped",) if self.kind == "paper" else ()
        return (self.theorem, *(f"{self.theorem}_{suffix}" for suffix in (*example, *shipped)))


RESULTS: Final = (
    Result(
        "code_counts",
        "(1)-(8), (13), §1.3",
        "For any valid election, rules and choices, the code raises nothing and yields a valid "
        "count. Without choices, ties go by the tie order.",
        "code",
    ),
    Result(
        "code_reports",
        "§1.2",
        "The winners, ties, totals, quota and payments that it reports are those of that count.",
        "code",
    ),
    Result(
        "code_watched",
        "§1.2",
        "A watcher, which is shown each step, can cut a count short, and changes nothing else.",
        "code",
    ),
    Result(
        "election_accepts",
        "§1.1",
        "From screened ballots and within the limits, an Election can be made exactly when it is "
        "valid.",
        "code",
    ),
    Result("rules_are_valid", "§1.3", "Any Rules that can be made are allowed.", "code"),
    Result("rules_accept", "§1.3", "Within the limits, any allowed Rules can be made.", "code"),
    Result("presets_ok", "§1.3", "The presets are the versions that the paper names.", "code"),
    Result(
        "code_fills",
        "§7",
        "For any rounds of vacancies, the code yields a valid filling, or refuses as the standard "
        "does.",
        "code",
    ),
    Result("code_fills_vacancies", "§7", "So does filling them in order, or at once.", "code"),
    Result(
        "translation_agrees",
        "§1, §7",
        "The translation, evaluated inside Coq, gives what Python gives.",
        "evaluation",
    ),
    Result("a_count_exists", "Remark 1.1", "A valid election has a valid basic count.", "standard"),
    Result(
        "the_count_is_unique",
        "§1.2, §1.3",
        "Under any rules, the standard and the tie order fix all that a count reports.",
        "standard",
    ),
    Result("equation_9", "(9)", "From a quota up, the winner's support falls by exactly q."),
    Result("equation_10", "(10)", "From a quota up, the total falls by exactly q."),
    Result("equation_11", "(11)", "Below a quota, the winner's support falls to 0."),
    Result("equation_12", "(12)", "Below a quota, the total falls by less than q."),
    Result("total_after_full_seats", "v[s] = v - sq", "Each seat paid in full takes one quota."),
    Result("remark_1_2", "Remark 1.2", "Values and supports never rise, or fall below 0."),
    Result("proposition_1", "Proposition 1", "With one name a ballot, the most voted win."),
    Result(
        "proposition_1_converse",
        "Proposition 1",
        "The ties allow every choice of the most voted.",
        "standard",
    ),
    Result("proposition_2", "Proposition 2", "With one list a ballot, largest remainders win."),
    Result(
        "proposition_2_converse",
        "Proposition 2",
        "The ties allow every result of largest remainders.",
        "standard",
    ),
    Result("p_at_most_n", "(17)", "p <= n: in the end, nobody eligible has more than a quota."),
    Result("equation_18", "(18)", "A seat costs those who approve all of J at most a quota."),
    Result("theorem_2_1", "Theorem 2.1", "If v_J > ℓq and ℓ <= m_J, then J wins ℓ seats."),
    Result("theorem_2_2", "Theorem 2.2", "If y_J > ℓq and ℓ <= m_J, then J* wins ℓ seats."),
    Result("corollary_1", "Corollary 1", "A majority wins half the seats, if it can fill them."),
    Result(
        "theorem_3_1",
        "Theorem 3.1",
        "With the same valid total and tie order, a winner who gains approvals is still elected.",
    ),
    Result(
        "theorem_3_1_any_ties",
        "Theorem 3.1",
        "If ties may go any way, one who could be elected still can.",
    ),
    Result(
        "theorem_3_1_all_ties",
        "Theorem 3.1",
        "If ties may go any way, one who was sure to be elected still is.",
    ),
    Result(
        "theorem_3_1_needs_its_ties",
        "Remark 3.1",
        "If a tie goes another way, a winner who gains approvals can lose.",
        "counterexample",
    ),
    Result(
        "theorem_3_1_needs_the_same_total",
        "§3.1",
        "If a blank ballot turns into a vote for a winner, that winner can lose.",
        "counterexample",
    ),
    Result("lemma_1", "Lemma 1", "With two parties and shared votes, (22) to (25) hold."),
    Result("lemma_2", "Lemma 2", "With shared votes, after seats for A and B, A has the next."),
    Result(
        "lemma_3", "Lemma 3", "Without them, a tie's loser has the next seat, and they tie again."
    ),
    Result(
        "corollary_2", "Corollary 2", "After the opening run, two parties share the seats evenly."
    ),
    Result(
        "vacancy_refund", "§7", "A substitute is elected on the votes left, plus what was paid."
    ),
    Result(
        "refunds_balance",
        "§7",
        "Through any vacancies, a ballot is charged only for the seats that are held, unless "
        "empty votes are dropped.",
        "standard",
    ),
)
