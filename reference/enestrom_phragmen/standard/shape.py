"""What section 8 asks of a record's form: the schema, and groups that are whole or absent."""

from collections.abc import Callable, Iterator
from typing import Any

from enestrom_phragmen.formats.spec_files import schema_error
from enestrom_phragmen.standard.differences import Difference, Path
from enestrom_phragmen.standard.record import Json


def schema_fault(record: Any) -> str | None:
    """Where and how `record` breaks the schema, apart from the long tables of numbers in a step.

    Those are most of a record, and the comparison holds each entry to its form far faster.
    """
    if isinstance(record, dict):
        record = _changed(record, "steps", _without_tables)
        record = _changed(record, "vacancies", _vacancy_without_tables)
    return schema_error(record, "record")


def _changed(record: Json, key: str, change: Callable[[Any], Any]) -> Json:
    entries = record.get(key)
    return record | {key: list(map(change, entries))} if isinstance(entries, list) else record


def _without_tables(step: Any) -> Any:
    if not isinstance(step, dict):
        return step
    tables = {"supports": dict, "paid": list, "values": list}
    return step | {key: kind() for key, kind in tables.items() if isinstance(step.get(key), kind)}


def _vacancy_without_tables(vacancy: Any) -> Any:
    has_step = isinstance(vacancy, dict) and "step" in vacancy
    return vacancy | {"step": _without_tables(vacancy["step"])} if has_step else vacancy


def steps_of(record: Json) -> Iterator[tuple[Path, Json]]:
    """The steps of the count, and then those that elected a substitute, each with its place."""
    for position, step in enumerate(record["steps"]):
        yield ("steps", position), step
    for position, vacancy in enumerate(record.get("vacancies", ())):
        if vacancy["step"]:
            yield ("vacancies", position, "step"), vacancy["step"]


def has_detail(record: Json) -> bool:
    """Whether any member of the group *Vote types* is there."""
    return "vote_types" in record or any(
        "paid" in step or "values" in step for _, step in steps_of(record)
    )


def partial_group(record: Json) -> Difference | None:
    """A member that is missing from a group of clause 8.3, where the schema cannot tell."""
    if "outcomes_cut" in record and "outcomes" not in record:
        return _missing(("outcomes",), "Outcomes")
    if not has_detail(record):
        return None
    if "vote_types" not in record:
        return _missing(("vote_types",), "Vote types")
    for path, step in steps_of(record):
        for key in "paid", "values":
            if key not in step:
                return _missing((*path, key), "Vote types")
    return None


def _missing(path: Path, group: str) -> Difference:
    return Difference(path, None, "a list", f"the record has a part of the group {group}", "8.3")
