"""Running another program on one request, within limits of time and output."""

import os
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from tempfile import TemporaryFile
from threading import Event
from typing import IO, Final, Self, TypeAlias

from enestrom_phragmen.errors import InputError

MAX_OUTPUT_BYTES: Final = 50_000_000


class ProgramError(Exception):
    """The program gave no answer."""


class TooSlowError(ProgramError):
    """The program ran out of time."""


Program: TypeAlias = Callable[[bytes], bytes]
"""From a request to its answer. Raises `ProgramError` if there is none."""


class Process:
    """A `Program` that starts `command` for each request, from any number of threads.

    Leaving its `with` block ends every copy that is still running.
    """

    def __init__(self, command: Sequence[str], seconds: float) -> None:
        self.command, self.seconds, self._ended = command, seconds, Event()

    def __call__(self, request: bytes) -> bytes:
        return run_program(self.command, request, self.seconds, self._ended)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()


def processors() -> int:
    """How many this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_program(
    command: Sequence[str], request: bytes, seconds: float, ended: Event | None = None
) -> bytes:
    """Its standard output. Files stand in for pipes, so no child can block us by holding one."""
    with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
        stdin.write(request)
        stdin.seek(0)
        try:
            process = subprocess.Popen(
                command, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
            )
        except OSError as error:
            raise InputError(f"cannot run {command[0]!r}: {error.strerror}") from None
        try:
            _wait(process, seconds, [stdout, stderr], ended or Event())
        finally:
            _end(process)
        stdout.seek(0)
        stderr.seek(0)
        if process.returncode:
            said = " ".join(stderr.read(MAX_OUTPUT_BYTES).decode(errors="replace").split())
            raise ProgramError(f"{_ending(process.returncode)}{': ' if said else ''}{said[-200:]}")
        return stdout.read(MAX_OUTPUT_BYTES)


def _ending(status: int) -> str:
    """A status below 0 stands for the signal that ended the program."""
    with suppress(ValueError):
        if status < 0:
            return f"exit status {status} ({signal.Signals(-status).name})"
    return f"exit status {status}"


def _wait(
    process: subprocess.Popen[bytes], seconds: float, outputs: list[IO[bytes]], ended: Event
) -> None:
    deadline = time.monotonic() + seconds
    while process.poll() is None:
        if time.monotonic() > deadline:
            raise TooSlowError(f"no answer within {seconds:g} s")
        if ended.is_set():
            raise ProgramError("the run was ended")
        if sum(os.fstat(output.fileno()).st_size for output in outputs) > MAX_OUTPUT_BYTES:
            raise ProgramError(f"more than {MAX_OUTPUT_BYTES:,} bytes of output")
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.02)


def _end(process: subprocess.Popen[bytes]) -> None:
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
