"""Results go to standard output. Warnings, errors and progress go to standard error."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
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
    click.echo(json.dumps(record(), indent=2) if as_json else report())
    click.get_current_context().exit(status)


@contextmanager
def progress(what: str, total: int) -> Iterator[Callable[[int], None]]:
    """A line such as `Seat 12 of 40`, on a terminal only, and only once the work has lasted."""
    due, width = time.monotonic() + _QUIET_SECONDS, 0
    on_terminal = sys.stderr.isatty()

    def show(done: int) -> None:
        nonlocal due, width
        if on_terminal and time.monotonic() >= due:
            line = f"{what} {done:,} of {total:,}".ljust(width)
            due, width = time.monotonic() + _SECONDS_BETWEEN_UPDATES, len(line)
            click.echo(f"\r{line}", err=True, nl=False)

    try:
        yield show
    finally:
        if width:
            click.echo(f"\r{' ' * width}\r", err=True, nl=False)
