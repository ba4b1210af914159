"""Our rulings on what a ballot counts for: abstentions, too many approvals, and withdrawals."""

from collections.abc import Collection

from enestrom_phragmen.formats.pile import Fault, Pile, invalidated, struck


def screened(
    pile: Pile, abstentions: Collection[str], max_approvals: int | None, withdrawn: Collection[str]
) -> Pile:
    """The order matters: an abstention does not count against the limit, and a withdrawn name does.

    So a withdrawal never turns an invalid ballot into a valid one.
    """
    pile = struck(pile, abstentions)
    if max_approvals is not None:
        pile = invalidated(pile, _overfull(pile, max_approvals))
    return struck(pile, withdrawn)


def _overfull(pile: Pile, most: int) -> dict[int, Fault]:
    sizes = list(map(len, pile.ballots()))
    faults = {
        size: Fault("too-many-approvals", f"approves {size} candidates, and the limit is {most}")
        for size in set(sizes)
        if size > most
    }
    return {position: faults[size] for position, size in enumerate(sizes) if size > most}
