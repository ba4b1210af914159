"""abcvoting, an independent implementation, as a source of expected values."""

from abcvoting import abcrules
from abcvoting.preferences import Profile, Voter


def profile_of(election):
    """Only eligible candidates and valid votes, which sets aside the two known differences."""
    index = {i: j for j, i in enumerate(election.eligible)}
    profile = Profile(len(index))
    for A_k, v_k in election.vote_types:
        profile.add_voter(Voter([index[i] for i in A_k], weight=int(v_k)))
    return profile


def committees(rule, election, *, resolute):
    algorithm = (
        "brute-force" if rule == "pav" else "standard" if "pav" in rule else "standard-fractions"
    )
    found = abcrules.compute(
        rule, profile_of(election), election.seats, algorithm=algorithm, resolute=resolute
    )
    return {tuple(election.eligible[j] for j in sorted(committee)) for committee in found}
