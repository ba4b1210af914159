"""The result of `verify`."""

from enestrom_phragmen.ballots import Ballots
from enestrom_phragmen.report.count_text import elected_text, summary
from enestrom_phragmen.report.text import Names, how_read, paragraph, plain, sections
from enestrom_phragmen.standard.record import FORMAT_VERSION, Json, ballots_fields
from enestrom_phragmen.standard.verification import Verification


def verification_record(result: Verification, ballots: Ballots) -> Json:
    wrong = result.difference
    return {
        "format_version": FORMAT_VERSION,
        "valid": wrong is None,
        "error": wrong and {"seat": wrong.seat, "path": list(wrong.path), "message": str(wrong)},
        "notes": list(result.notes),
        **ballots_fields(ballots),
    }


def verification_report(result: Verification, ballots: Ballots) -> str:
    names, count = Names(ballots), result.count
    if result.difference or not count:
        return sections(
            how_read(ballots),
            paragraph(plain(f"The record is WRONG, first at {result.difference}.")),
        )
    return sections(
        how_read(ballots),
        "Recounted with the record's seats, capacities and rules. Compare them with "
        "the regulations.",
        summary(count, names),
        "\n".join(map(paragraph, result.notes)),
        elected_text("Elected", count.elected, names),
        "The record is valid: every step follows from the ballots.",
    )
