"""A published folder as a browser can take and give it: as loose files, or as a zip."""

import zipfile
from collections.abc import Callable, Sequence
from io import BytesIO
from pathlib import Path
from typing import Any

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.limits import MAX_FILE_BYTES
from enestrom_phragmen.publishing.check_text import check_record
from enestrom_phragmen.publishing.checking import Check
from enestrom_phragmen.publishing.folder import NAMES, Files
from enestrom_phragmen.report.text import plain

_MOST_PROBLEMS = 20
_VERDICTS = {
    "valid": "The folder is valid.",
    "wrong": "The folder is WRONG.",
    "unchecked": "The folder could NOT be checked in full.",
}


def zipped(files: Files) -> bytes:
    """The same files give the same bytes: no member has a date of its own."""
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def opened(names: Sequence[str]) -> dict[str, bytes]:
    """The files of the folder that the visitor's files are, or that their one zip holds."""
    if len(names) == 1 and names[0].lower().endswith(".zip"):
        return _unzipped(names[0])
    return _folder(names, lambda name: Path(name).read_bytes())


def _unzipped(name: str) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(name) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise InputError(f"it unpacks to more than the limit of {MAX_FILE_BYTES:,} bytes")
            # macOS adds this folder to every zip that it makes, and drops it when it unpacks one.
            names = [x for x in archive.namelist() if not x.startswith("__MACOSX/")]
            files = _folder([x for x in names if not x.endswith("/")], archive.read)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except Exception as error:  # zipfile reports damage with many kinds of exception.
        raise InputError(f"{name}: this is not a readable zip ({error})") from None
    if not files.keys() & set(NAMES):
        raise InputError(f"{name} holds no published folder. If it holds ballots, unpack it first")
    return files


def _folder(paths: Sequence[str], read: Callable[[str], bytes]) -> dict[str, bytes]:
    """Folders around all the files are dropped. What is no part of it is listed, and not read."""
    if len(set(paths)) < len(paths):
        raise InputError("two of its files have the same name")
    names = list(paths)
    while all("/" in name for name in names) and len({x.split("/")[0] for x in names}) == 1:
        names = [name.partition("/")[2] for name in names]
    pairs = zip(names, paths, strict=True)
    return {name: read(path) if name in NAMES else b"" for name, path in pairs}


def verdict_view(check: Check) -> dict[str, Any]:
    record = check_record(check)
    problems = [plain(": ".join(problem)) for problem in check.problems]
    more = len(problems) - _MOST_PROBLEMS
    is_partial = check.verdict == "valid" and not record["report_checked"]
    return {
        "verdict": check.verdict,
        "words": "The folder is valid, but report.html was checked only in part."
        if is_partial
        else _VERDICTS[check.verdict],
        "problems": problems[:_MOST_PROBLEMS] + [f"and {more:,} more"] * (more > 0),
        "checked": [f"{name}: {what}" for name, what in record["checked"].items()],
        "notes": record["notes"],
        "fingerprint": None if problems else check.fingerprint,
    }
