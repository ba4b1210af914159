"""The paper's numbered items, each with its real source and its contract."""

import ast
import inspect
import textwrap
from typing import Any

from docs.tools.counts import table
from spec.paper_index import Item, items, resolved


def _code(thing: Any) -> str:
    """The source without its docstring, which is shown as prose."""
    lines = textwrap.dedent(inspect.getsource(thing)).splitlines()
    (definition,) = ast.parse("\n".join(lines)).body
    if isinstance(definition, ast.FunctionDef | ast.ClassDef) and ast.get_docstring(definition):
        del lines[definition.body[0].lineno - 1 : definition.body[0].end_lineno]
    title = thing.__module__.removeprefix("enestrom_phragmen.").replace(".", "/")
    return f'```python title="{title}.py"\n' + "\n".join(lines) + "\n```"


def source(name: str, heading: str = "") -> str:
    """A function's docstring, less any opening that repeats the `heading`, and then its code."""
    thing = resolved(name)
    prose = str(inspect.getdoc(thing))
    if heading and prose.startswith(f"{heading}: "):
        prose = prose.removeprefix(f"{heading}: ")
        prose = prose[0].upper() + prose[1:]
    return f"{prose}\n\n{_code(thing)}"


def _entry(item: Item, note: str | None) -> str:
    parts = [f"### {item.name}. {item.title} {{#{item.id}}}"]
    parts += [note] if note else [source(name, item.name) for name in item.code]
    for name in item.contracts:
        contract = textwrap.indent(source(f"invariants.{name}"), "    ")
        parts.append(f'??? abstract "Contract: `{name}`"\n\n{contract}')
    proofs = ", ".join(f"[`{name}`](../proofs.md#{name})" for name in item.proofs)
    status = f"Tested, and checked by {proofs}" if proofs else "Tested, with no formal check"
    parts.append(f"<small>{status}.</small>")
    return "\n\n".join(parts)


def entries(first: str, last: str = "", notes: dict[str, str] | None = None) -> str:
    """The items from `first` to `last`. One that has a note shows that instead of its code."""
    every = list(items().values())
    ids = [item.id for item in every]
    chosen = every[ids.index(first) : ids.index(last or first) + 1]
    return "\n\n".join(_entry(item, (notes or {}).get(item.id)) for item in chosen)


def index() -> str:
    def listed(names: Any) -> str:
        return "<br>".join(f"`{name}`" for name in names)

    rows = (
        (
            f"[{item.name}](section-{item.section}.md#{item.id})",
            listed(item.code),
            listed(test.partition("::")[2] for test in item.tests),
        )
        for item in items().values()
    )
    return table(["Item", "Code", "Tests"], rows)
