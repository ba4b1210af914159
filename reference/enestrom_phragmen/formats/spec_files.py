"""The standard's text, schemas and vectors. A wheel carries a copy of them from `spec/`."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from enestrom_phragmen.errors import InputError

_PACKAGE = Path(__file__).parent.parent
SPEC = _PACKAGE / "_spec" if (_PACKAGE / "_spec").is_dir() else _PACKAGE.parent.parent / "spec"


def parsed_json(text: str | bytes, name: str) -> Any:
    """Strict JSON: a key may not be repeated, and a number with a point stays as it is written."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            raise ValueError("an object repeats a key")
        return members

    try:
        return json.loads(
            text, object_pairs_hook=without_repeats, parse_float=_Written, parse_constant=_Written
        )
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: not valid JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: not valid JSON: {error}") from None


class _Written:
    """A JSON number that is not whole. No schema accepts it, since a reader may have rounded it."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


def schema_error(document: Any, kind: str) -> str | None:
    """Where and how `document` breaks the schema for an election, a record or a vector."""
    from jsonschema.exceptions import best_match

    error = best_match(_validator(kind).iter_errors(document))
    if error is None:
        return None
    message = (
        error.message if len(error.message) < 200 else f"it breaks the rule {error.validator!r}"
    )
    return f"at {error.json_path}: {message}"


@cache
def _validator(kind: str) -> Any:
    from jsonschema import Draft202012Validator
    from referencing import Registry, Resource

    schemas = {path.name: json.loads(path.read_bytes()) for path in (SPEC / "schemas").iterdir()}
    registry = Registry().with_resources(
        (name, Resource.from_contents(s)) for name, s in schemas.items()
    )
    return Draft202012Validator(schemas[f"{kind}-1.schema.json"], registry=registry)
