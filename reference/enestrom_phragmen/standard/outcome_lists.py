"""Clause 4.5: whether a record's list of outcomes is true, be it complete or cut."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

from enestrom_phragmen.certified.arithmetic import continuing
from enestrom_phragmen.counting import Count, Watcher
from enestrom_phragmen.errors import UndecidedError
from enestrom_phragmen.outcomes import MAX_DETOURS, MAX_OUTCOMES, Outcomes, all_outcomes
from enestrom_phragmen.procedure import award, contest, is_blocked
from enestrom_phragmen.standard.differences import Difference
from enestrom_phragmen.standard.record import Json


def searched(record: Json, count: Count[Any]) -> Outcomes:
    """Our own list, long enough to show that the record's is not complete."""
    limit = max(MAX_OUTCOMES, len(record["outcomes"]) + 1)
    return continuing(count, lambda c, watch: all_outcomes(c, limit, watch))


def wrong_outcomes(record: Json, count: Count[Any] | None, ours: Outcomes) -> Difference | None:
    """A list that is cut must say why, and hold at least one outcome, and only real ones."""
    listed, cut = record["outcomes"], record["outcomes_cut"]
    known = {tuple(sorted(ids)): list(ids) for ids in ours.distributions}
    seen: set[tuple[str, ...]] = set()
    for position, ids in enumerate(listed):
        if (key := tuple(sorted(ids))) in seen:
            return Difference(("outcomes", position), ids, None, "it is listed twice")
        if key not in known and not (ours.cut and count and _can_end_in(count, ids)):
            return Difference(("outcomes", position), ids, None, "no choice in the ties gives it")
        seen.add(key)
    lacking = [ids for key, ids in known.items() if key not in seen]
    if cut is not None and (fault := _fault_of_reason(cut, ours)):
        return Difference(("outcomes_cut",), cut, None, fault)
    if lacking and (cut is None or not listed):
        why = "the list is not said to be cut" if listed else "a count has at least one outcome"
        return Difference(("outcomes", len(listed)), None, lacking[0], why)
    if cut is None and ours.cut:
        raise UndecidedError(
            f"the count is right, but whether its outcomes are complete is not known: {ours.cut}"
        )
    return None


def _fault_of_reason(cut: str, ours: Outcomes) -> str | None:
    """A reason is free text. One that speaks of a number of outcomes can be held to it."""
    if not any(map(str.isalnum, cut)):
        return "a list that is cut must say why"
    claim = re.search(r"more than ([0-9][0-9,]{0,20}) outcomes", cut)
    if claim and not ours.cut and len(ours.distributions) <= int(claim[1].replace(",", "")):
        return f"the number of outcomes is {len(ours.distributions):,}"
    return None


def _can_end_in(count: Count[Any], ids: Sequence[str]) -> bool:
    return continuing(count, lambda c, watch: _follows(c, Counter(ids), watch))


def _follows(count: Count[Any], seats: Counter[str], watch: Watcher[Any]) -> bool:
    """Walk the ties towards `seats` alone, for when there are too many outcomes to list."""
    stack: list[tuple[Any, Any, str]] = []
    seen: set[Hashable] = set()
    state = count.start
    for _ in range(state.seats + MAX_DETOURS):
        key = frozenset(state.allocated.items()), tuple(state.votes.fingerprints())
        if key not in seen:
            seen.add(key)
            lead = contest(state) if state.filled < state.seats else None
            if lead and not is_blocked(state, lead):
                stack += [
                    (state, lead, i) for i in lead.tied if state.allocated.get(i, 0) < seats[i]
                ]
            elif state.filled == seats.total():
                return True
        if not stack:
            return False
        step = award(*stack.pop())
        watch(step)
        state = step.after
    raise UndecidedError(
        "the count is right, but its outcomes cannot be checked: "
        "the search through the ties reached its limit on work"
    )
