"""Wrong steps: one right step, with one plausible slip switched on at a time."""

import math
from fractions import Fraction as F

SLIPS = {
    "forgets to update its best": "winner_leads",
    "treats a value below 1 as 0": "",
    "starts its best at 0": "eligible",
    "ignores who is eligible": "eligible",
    "reads four names of a ballot": "",
    "reads a name inside a longer one": "",
    "ignores the case of names": "",
    "divides a vote among its names": "",
    "counts vote types, not votes": "winner_leads",
    "looks at 64 candidates": "winner_leads",
    "looks at 100 vote types": "",
    "takes a near miss for a tie": "winner_leads",
    "compares floats": "winner_leads",
    "rounds the quota up": "",
    "rounds the factor": "full_price_is_one_quota",
    "returns floats": "floats",
    "lets votes go negative": "values_only_shrink",
    "charges nothing below a quota": "short_price_is_everything",
    "charges nothing at exactly a quota": "full_price_is_one_quota",
    "divides by a support of 0": "whatever the votes",
    "drops spent votes from the list": "one new value",
    "drops empty votes": "",
    "takes equal sums from every type": "",
    "charges everyone": "others_keep_their_value",
    "is wrong for one quota only": "full_price_is_one_quota",
}
"""Each with words that the broken law must hold, where only one law is at stake."""


def with_slip(slip):
    def step(approvals, values, eligible, quota):
        def approves(names, i):
            if slip == "reads a name inside a longer one":
                return i in " ".join(names)
            if slip == "ignores the case of names":
                return i.lower() in map(str.lower, names)
            return i in (names[:4] if slip == "reads four names of a ballot" else names)

        def worth(names, v):
            if slip == "treats a value below 1 as 0" and v < 1:
                return 0
            return v / len(names) if slip == "divides a vote among its names" else v

        def score(i):
            if slip == "counts vote types, not votes":
                return sum(i in names for names in approvals)
            return float(support[i]) if slip == "compares floats" else support[i]

        votes = list(zip(approvals, values, strict=True))
        seen = votes[:100] if slip == "looks at 100 vote types" else votes
        everyone = sorted({i for names in approvals for i in names})
        support = {i: sum(worth(A, v) for A, v in seen if approves(A, i)) for i in everyone}
        if slip == "ignores who is eligible":
            eligible = everyone
        margin = F(1, 10**9) if slip == "takes a near miss for a tie" else 0
        winner = None if slip == "starts its best at 0" else eligible[0]
        best = score(winner) if winner else 0
        for i in eligible[:64] if slip == "looks at 64 candidates" else eligible:
            if score(i) > best + margin:
                winner = i
                if slip != "forgets to update its best":
                    best = score(i)
        factor = kept(support.get(winner, 0), quota)
        new = [v * factor if winner in A or slip == "charges everyone" else v for A, v in votes]
        return winner, finished(new, votes, winner, eligible)

    def kept(w, q):
        if slip == "rounds the quota up":
            q = math.ceil(q)
        if slip == "is wrong for one quota only" and q == F(1_234_567, 1_000):
            q = q + 1
        if slip == "divides by a support of 0":
            return max(0, 1 - q / w)
        if slip == "charges nothing at exactly a quota" and w == q:
            return 1
        if w >= q or (slip == "lets votes go negative" and w):
            return round(1 - q / w, 9) if slip == "rounds the factor" else 1 - q / w
        return 1 if slip == "charges nothing below a quota" else 0

    def finished(new, votes, winner, eligible):
        if slip == "drops empty votes":
            left = set(eligible) - {winner}
            return [v if left & set(A) else 0 for (A, _), v in zip(votes, new, strict=True)]
        if slip == "takes equal sums from every type":
            each = (sum(v for _, v in votes) - sum(new)) / sum(winner in A for A, _ in votes)
            return [v - each if winner in A else v for A, v in votes]
        if slip == "drops spent votes from the list":
            return [v for v in new if v]
        return list(map(float, new)) if slip == "returns floats" else new

    return step
