"""Results go to standard output. Warnings, errors and progress go to standard error."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from threading import Event, Thread
from typing import Any

import click

from enestrom_phragmen.report.text import plain

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_UPDATES = 0.1


class Status(IntEnum):
    DONE = 0
    FAILED = 1
    REFUSED = 2
    STOPPED = 3


def complain(kind: str, message: str) -> None:
    click.echo(f"{kind}: {plain(message)}", err=True)


def finish(
    as_json: bool,
    record: Callable[[], dict[str, Any]],
    report: Callable[[], str],
    status: Status = Status.DONE,
) -> None:
    """Print the result in the form that was asked for, and exit."""
    with progress("Writing the report"):
        text = json.dumps(record(), indent=2) if as_json else report()
    click.echo(text)
    click.get_current_context().exit(status)


@contextmanager
def progress(what: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """A line such as `Seat 12 of 40`, on a terminal only, and only once the work has lasted.

    Work that has no `total` shows the seconds that it has taken.
    """
    start, done, finished = time.monotonic(), 0, Event()

    def note(amount: int) -> None:
        nonlocal done
        done = amount

    def display() -> None:
        line, wait = "", _QUIET_SECONDS
        while not finished.wait(wait):
            so_far = f"{done:,} of {total:,}" if total else f"({time.monotonic() - start:.0f} s)"
            line, wait = f"{what} {so_far}".ljust(len(line)), _SECONDS_BETWEEN_UPDATES
            click.echo(f"\r{line}", err=True, nl=False)
        if line:
            click.echo(f"\r{' ' * len(line)}\r", err=True, nl=False)

    thread = Thread(target=display, daemon=True)
    if sys.stderr.isatty():
        thread.start()
    try:
        yield note
    finally:
        finished.set()
        if thread.ident:
            thread.join()
