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
    place = Path(os.path.realpath(path))
    exists = os.path.lexists(place)
    if exists and not place.is_dir():
        raise InputError(f"{path}: this is a file, and --to names a new folder")
    if exists and (present := read_folder(place)):
        if present == files:
            return False
        raise InputError(
            f"{path}: this folder holds something else already, and nothing is published over it. "
            "Give --to a new folder"
        )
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
    with _staged(path, place, new) as staging:
        if read_folder(place) != old:
            raise InputError(f"{path}: it has changed since it was read, so nothing is added")
        shutil.copymode(place, staging)
        if not _exchanged(staging, place):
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
    if Path.cwd().resolve() == place:
        raise InputError(f"{path}: the folder is replaced as a whole, so run this from outside it")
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
            for name, content in files.items():
                with (staging / name).open("xb") as stream:
                    stream.write(content)
                    stream.flush()
                    os.fsync(stream.fileno())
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
