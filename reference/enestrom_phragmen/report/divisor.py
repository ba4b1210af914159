"""The quotas that satisfy (38)."""

from collections.abc import Sequence
from fractions import Fraction

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.divisor.fitting import DivisorAnalysis, Point, QuotaRange
from enestrom_phragmen.election import Election
from enestrom_phragmen.report.rivals import size_text
from enestrom_phragmen.report.text import Names, how_read, paragraph, sections, table
from enestrom_phragmen.standard.numbers import decimal
from enestrom_phragmen.standard.record import Json, election_fields


def _attained(found: DivisorAnalysis) -> bool | None:
    last = found.ranges[-1]
    return None if found.grid and not last.includes_end else last.includes_end


def _unique(found: DivisorAnalysis) -> bool | None:
    if len(found.allocations) != 1:
        return False
    return None if found.other_ranges is None else True


def divisor_record(found: DivisorAnalysis, election: Election, ballots: Ballots) -> Json:
    def point(x: Point) -> str | Json:
        return (
            str(x.lower) if x.lower == x.upper else {"lower": str(x.lower), "upper": str(x.upper)}
        )

    def ranges(each: Sequence[QuotaRange]) -> list[Json]:
        return [r._asdict() | {"start": point(r.start), "end": point(r.end)} for r in each]

    largest = found.ranges and {"quota": point(found.ranges[-1].end), "attained": _attained(found)}
    return {
        "ranges": ranges(found.ranges),
        "other_ranges": None if found.other_ranges is None else ranges(found.other_ranges),
        "allocations": found.allocations,
        "unique": _unique(found),
        "largest": largest or None,
        "solutions": None if found.solutions is None else [point(x) for x in found.solutions],
        "width": str(found.width),
        "grid": found.grid and str(found.grid),
        **election_fields(election, ballots),
    }


def point_text(x: Point) -> str:
    if x.lower != x.upper or x.lower.denominator > 10**15:
        return f"≈{decimal(x.lower, 6)}"
    return str(x.lower) if x.lower.denominator == 1 else f"{x.lower} ({decimal(x.lower)})"


def range_text(r: QuotaRange, *, ends_known: bool = True) -> str:
    if r.start == r.end and r.includes_start and r.includes_end:
        return f"q = {point_text(r.start)}".replace("= ≈", "≈ ")
    if not ends_known:
        return f"{point_text(r.start)} to {point_text(r.end)}"
    left, right = ("≤" if included else "<" for included in (r.includes_start, r.includes_end))
    return f"{point_text(r.start)} {left} q {right} {point_text(r.end)}"


def divisor_report(found: DivisorAnalysis, election: Election, ballots: Ballots) -> str:
    names = Names(ballots)

    def listing(ranges: Sequence[QuotaRange]) -> str:
        rows = ((range_text(r, ends_known=not found.grid), names.tally(r.elected)) for r in ranges)
        return table(["Quota", "Seats"], rows, "ll")

    return sections(
        how_read(ballots),
        paragraph(
            f"{size_text(election)} A quota q fits, by equation (38), if every seat is paid in "
            "full and nobody is left with more than q. With ties broken by the tie order:"
        ),
        listing(found.ranges) if found.ranges else "No quota was found to fit.",
        *(
            ["Other choices in the ties also fit at:", listing(found.other_ranges)]
            if found.other_ranges
            else []
        ),
        "\n".join(paragraph(line, "  ") for line in _conclusions(found)),
    )


def _conclusions(found: DivisorAnalysis) -> list[str]:
    lines = []
    if len(found.allocations) > 1:
        lines.append(f"The allocation is NOT unique: {len(found.allocations)} different ones fit.")
    elif found.allocations:
        lines.append("The allocation is unique." if _unique(found) else "One allocation was found.")
    if found.ranges:
        end = point_text(found.ranges[-1].end)
        lines.append(
            {
                True: f"The largest quota is {end}.",
                False: f"There is no largest quota: the bound {end} is not attained.",
                None: f"The largest quota that was found is {end}.",
            }[_attained(found)]
        )
        if not found.ranges[-1].includes_end and any(
            r.end == found.ranges[-1].end and r.includes_end for r in found.other_ranges or ()
        ):
            lines[-1] += " It would be, if a tie at that quota went against the tie order."
    if found.solutions is not None:
        roots = " and at ".join(point_text(x) for x in found.solutions)
        lines.append(f"w*[n-1] = q holds at {roots}." if roots else "w*[n-1] = q has no solution.")
    if found.grid:
        lines.append(
            "This election is too large for exact algebra, so quotas were scanned in steps of "
            f"{_size(found.grid)}, and ends were bracketed to {_size(found.width)}. A "
            "range or a gap "
            "narrower than one step can be missed. Whether ends are attained, and whether "
            "w*[n-1] = q has a solution, is not decided."
        )
    else:
        lines.append(
            "Every break point was isolated, so no range is missed. "
            f"--json brackets an end marked ≈ to within {_size(found.width)}."
        )
    if found.other_ranges is None:
        lines.append("Only the tie order was followed. Other choices in the ties may add more.")
    return lines


def _size(x: Fraction) -> str:
    return f"{float(x):.3g}"
