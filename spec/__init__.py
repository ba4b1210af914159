"""The standard, and what holds the reference to it and to the paper. Run from the checkout."""

from pathlib import Path

from enestrom_phragmen import Ballots, read

HERE = Path(__file__).parent


def example(name: str) -> Ballots:
    """Ballots that the paper prints."""
    return read(HERE / "examples" / f"{name}.txt")


def witness(name: str) -> Ballots:
    """Ballots of our own, for a failure that the paper asserts without an example."""
    return read(HERE / "witnesses" / f"{name}.txt")


def stored(name: str) -> Ballots:
    """Ballots of either kind."""
    return example(name) if (HERE / "examples" / f"{name}.txt").exists() else witness(name)
