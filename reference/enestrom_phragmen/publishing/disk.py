"""A folder on disk. It is written beside its place and then moved there: all, or nothing."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

from enestrom_phragmen.errors import InputError
from enestrom_phragmen.formats import file_bytes
from enestrom_phragmen.publishing.folder import NAMES, Files


def read_folder(path: str | PathLike[str]) -> dict[str, bytes]:
    """Anything that is no file of a published folder is listed, and not read."""
    try:
        entries = list(Path(path).iterdir())
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    return {
        entry.name + "/" * (not entry.is_file()): (
            file_bytes(str(entry)) if entry.name in NAMES and entry.is_file() else b""
        )
        for entry in entries
    }


def write_folder(path: str | PathLike[str], files: Files) -> bool:
    """Into a new or an empty folder. `False` if these very files are there already."""
    if not os.fspath(path):
        raise InputError("--to is empty: give it the name of a new folder")
    place = Path(os.path.realpath(path))
    exists = os.path.lexists(place)
    if exists and not place.is_dir():
        raise InputError(f"{path}: this is a file, and --to names a new folder")
    if exists and (present := read_folder(place)):
        if present == files:
            return False
        what = "something else"
        if present.keys() >= set(NAMES):
            what = "another election, or this one with other settings or vacancies"
        raise InputError(
            f"{path}: this folder holds {what}, and nothing is published over it. "
            "Give --to a new folder"
        )
    if exists and _is_here(place):
        replace_folder(path, {}, files)
        return True
    with _staged(path, place, files) as staging:
        if exists:
            shutil.copymode(place, staging)
            if sys.platform == "win32":
                place.rmdir()
        staging.rename(place)  # It fails if anything has been put there since.
    return True


def replace_folder(path: str | PathLike[str], old: Files, new: Files) -> None:
    """Put `new` in the place of a folder that still holds `old`."""
    place = Path(os.path.realpath(path))
    is_here = _is_here(place)
    with _staged(path, place, new) as staging:
        if read_folder(place) != old:
            raise InputError(f"{path}: it has changed since it was read, so nothing is added")
        shutil.copymode(place, staging)
        _swap(staging, place)
        if is_here:
            # The user's shell is now in the old folder. Bring that up to date, and back.
            with suppress(OSError):
                _fill(staging, new)
                _swap(staging, place)


def _is_here(place: Path) -> bool:
    return place.is_dir() and place.samefile(os.curdir)


def _fill(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).unlink(missing_ok=True)
        with (folder / name).open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())


def _swap(staging: Path, place: Path) -> None:
    if _exchanged(staging, place):
        return
    aside = place.with_name(f".{place.name}.before")
    place.rename(aside)
    try:
        staging.rename(place)
    except BaseException:
        aside.rename(place)
        raise
    aside.rename(staging)


@contextmanager
def _staged(path: str | PathLike[str], place: Path, files: Files) -> Iterator[Path]:
    """A hidden folder that holds `files`. Its fixed name keeps a second writer out."""
    if place.is_dir() and not os.access(place, os.W_OK):  # A rename would take no notice.
        raise InputError(f"{path}: this folder is read-only, and is left as it is")
    staging = place.parent / f".{place.name}.writing"
    missing = [parent for parent in place.parents if not os.path.lexists(parent)]
    try:
        place.parent.mkdir(parents=True, exist_ok=True)
        if os.path.lexists(staging):
            raise InputError(
                f"{path}: another command is writing it. If none is, one was interrupted: "
                f"remove {staging}"
            )
        staging.mkdir()
        try:
            _fill(staging, files)
            yield staging
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        for parent in missing:
            with suppress(OSError):
                parent.rmdir()
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _exchanged(a: Path, b: Path) -> bool:
    """Swap two folders in one step, where the system can. Elsewhere it takes two renames."""
    if sys.platform != "linux":
        return False
    import ctypes

    here, exchange = -100, 2  # AT_FDCWD and RENAME_EXCHANGE
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    return rename is not None and rename(here, bytes(a), here, bytes(b), exchange) == 0
