"""Results go to standard output. Warnings, errors and progress go to standard error."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from threading import Event, Thread
from typing import Any

import click

from enestrom_phragmen.report.text import plain

_START = time.monotonic()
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


@dataclass
class _Work:
    what: str
    total: int | None
    done: int = 0

    def note(self, done: int) -> None:
        self.done = done

    def __str__(self) -> str:
        so_far = f" {self.done:,} of {self.total:,}" if self.total else ""
        return f"{self.what}{so_far} ({time.monotonic() - _START:.0f} s)"


_under_way: list[_Work] = []


@contextmanager
def progress(what: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """A line such as `Seat 12 of 40 (7 s)`, on a terminal only, once the command has lasted.

    The seconds are the whole command's, so that neither many short stages nor one long seat
    leave the terminal still. Work within other work takes over its line.
    """
    finished = Event()
    thread = Thread(target=_display, args=[finished], daemon=True)
    _under_way.append(work := _Work(what, total))
    if len(_under_way) == 1 and sys.stderr.isatty():
        thread.start()
    try:
        yield work.note
    finally:
        finished.set()
        if thread.ident:
            thread.join()
        _under_way.pop()


def _display(finished: Event) -> None:
    line = ""
    while not finished.wait(_SECONDS_BETWEEN_UPDATES):
        if time.monotonic() - _START >= _QUIET_SECONDS:
            line = str(_under_way[-1]).ljust(len(line))
            click.echo(f"\r{line}", err=True, nl=False)
    if line:
        click.echo(f"\r{' ' * len(line)}\r", err=True, nl=False)
