"""What `verify` says about a folder. It states what was checked, and what was not."""

from enestrom_phragmen.publishing.checking import Check
from enestrom_phragmen.publishing.folder import (
    BALLOTS,
    CHECKSUMS,
    FORMAT_VERSION,
    RECORD,
    REPORT,
    SETTINGS,
    record_of,
)
from enestrom_phragmen.report import page
from enestrom_phragmen.report.ballots_text import screening_text
from enestrom_phragmen.report.count_text import elected_text, stop_text, summary
from enestrom_phragmen.report.members import holder_text, holders_text, seating
from enestrom_phragmen.report.text import Names, facts, how_read, paragraph, plain, plural, sections
from enestrom_phragmen.standard.record import Json

_SHOWN = 20
_OF_THE_RESULT = (
    "title",
    "seats",
    "rules",
    "elected",
    "members",
    "substitutes",
    "holders",
    "stopped",
)


def check_record(check: Check) -> Json:
    first = check.problems[0] if check.problems else None
    record = record_of(check.term) if check.term and not first else {}
    return {
        "format_version": FORMAT_VERSION,
        "valid": check.verdict == "valid",
        "verdict": check.verdict,
        "error": first and {"seat": None, "path": [first.file], "message": ": ".join(first)},
        "problems": [problem._asdict() for problem in check.problems],
        "fingerprint": check.fingerprint,
        "checked": {} if first else _scope(check),
        "report_checked": not first and check.layout == page.LAYOUT,
        "notes": [] if first else _limits(check),
        **{key: record[key] for key in _OF_THE_RESULT if key in record},
    }


def check_report(check: Check) -> str:
    if check.problems or not check.term:
        lines = [paragraph(plain(": ".join(p)) + ".", "  ") for p in check.problems[:_SHOWN]]
        more = len(check.problems) - _SHOWN
        return sections(
            "\n".join(lines),
            f"And {plural(more, 'other problem')}." if more > 0 else "",
            "The folder is WRONG.",
        )
    ballots, filled = check.term.setup.ballots, check.term.filled
    names, seated = Names(ballots), seating(filled, check.term.setup.members)
    changes = [
        f"Seat {old.seat}: {holder_text(new, names)} replaces {holder_text(old, names)}."
        for old, new in seated.changes
    ]
    return sections(
        how_read(ballots),
        summary(filled.count, names),
        screening_text(ballots),
        stop_text(filled.stopped, names) if filled.stopped else "",
        elected_text("Elected", filled.count.elected, names),
        "\n".join(paragraph(line, "  ") for line in changes),
        holders_text("Member now" if changes else "Member", seated.now, names),
        elected_text("Members now", filled.members, names) if filled.rounds else "",
        "\n".join(paragraph(f"{name:<15}{what}", " " * 15) for name, what in _scope(check).items()),
        *(paragraph(plain(limit)) for limit in _limits(check)),
        facts({"Fingerprint": str(check.fingerprint)}),
        "The folder could NOT be checked in full."
        if check.verdict == "unchecked"
        else "The folder is valid."
        if check.layout == page.LAYOUT
        else f"The folder is valid, but {REPORT} was checked only in part.",
    )


def _scope(check: Check) -> dict[str, str]:
    whole = check.layout == page.LAYOUT
    return {
        CHECKSUMS: "matches the other four files, and there is no further document",
        BALLOTS: "is merged and sorted, and keeps to the settings",
        SETTINGS: "has the same seats, candidates and tie order",
        RECORD: "every step follows from them, and every tie went by the tie order",
        REPORT: "is what they give, byte for byte" if whole else "its table of members is right",
    }


def _limits(check: Check) -> list[str]:
    limits = [
        f"{name} is taken for a file manager's own, and was not read." for name in check.passed_over
    ]
    if check.layout != page.LAYOUT:
        later = check.layout > page.LAYOUT
        limits.append(
            f"The rest of {REPORT} was NOT checked, nor how it looks in a browser: it claims the "
            f"layout of {'a later' if later else 'an earlier'} release, which this one cannot "
            f"draw. {'Upgrade, or rely' if later else 'Rely'} on the result above. "
            "'enestrom publish DIR --to NEW' draws a fresh report from the folder."
        )
    if check.held_to:
        return [*limits, f"The folder also agrees with {' and '.join(check.held_to)}."]
    return [
        *limits,
        "A folder cannot show that these are the ballots that were cast, the rules that were "
        "agreed, or all the vacancies. Compare its fingerprint with the one that was announced.",
    ]
