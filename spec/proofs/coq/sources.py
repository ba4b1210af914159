"""Reading Coq's files as text: what they declare, what they need, and what they may not say."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Final, NamedTuple

from spec import HERE

_CLAIMS: Final = "Theorem|Lemma|Corollary|Example|Fact|Remark|Proposition"
_DEFINITIONS: Final = "Definition|Fixpoint|Record|Inductive|Notation|Coercion|Instance|Ltac"
_DECLARATION: Final = re.compile(
    rf"^ *(?:#\[\w+\] |Local )?({_CLAIMS}|{_DEFINITIONS})\s+([\w']+).*?\.(?=\s|\Z)", re.M | re.S
)
_WORD: Final = re.compile(r"[\w']+")
_ASSUMES: Final = re.compile(
    r"\b(?:Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare|Primitive|Load"
    r"|bypass_check|native_compute|Unset\s+\w+\s+Checking)\b"
)
_SECTIONS: Final = re.compile(r"\b(?:(Section|End)\s+([\w']+)|Variables?|Hypothes[ie]s|Context)\b")


class Declaration(NamedTuple):
    name: str
    is_claim: bool
    start: int
    end: int
    """Where the statement ends. A proof is no part of it."""


@dataclass(frozen=True)
class Source:
    """One file."""

    path: str
    """From `spec/coq`, such as `paper/Prices.v`."""
    text: str

    @property
    def module(self) -> str:
        return self.path.rpartition("/")[2].removesuffix(".v")

    @cached_property
    def code(self) -> str:
        """The text with its comments and the insides of its strings blanked out, in place."""
        parts, depth = [], 0
        for token in re.findall(r'"[^"]*"|\(\*|\*\)|[^"(*]+|.', self.text):
            depth += token == "(*"
            parts.append(re.sub(r"[^\n]", " ", token) if depth else _without_inside(token))
            depth -= token == "*)" and depth > 0
        return "".join(parts)

    @cached_property
    def declarations(self) -> tuple[Declaration, ...]:
        return tuple(
            Declaration(found[2], found[1] in _CLAIMS.split("|"), *found.span())
            for found in _DECLARATION.finditer(self.code)
        )

    @cached_property
    def requires(self) -> frozenset[str]:
        sentences = re.findall(r"\bRequire\b(.*?)\.(?=\s)", self.code, re.S)
        return frozenset(_WORD.findall(" ".join(sentences)))

    def line_of(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def declared_at(self, line: int) -> str | None:
        """The name of the lemma or definition that this line belongs to."""
        above = (d.name for d in reversed(self.declarations) if self.line_of(d.start) <= line)
        return next(above, None)

    def assumptions(self) -> Iterator[tuple[int, str]]:
        """The line and the word of each way to get a theorem without proving it.

        Within a section, a hypothesis is harmless: it becomes a premise of what uses it.
        """
        for found in _ASSUMES.finditer(self.code):
            yield self.line_of(found.start()), " ".join(found[0].split())
        sections: set[str] = set()
        for found in _SECTIONS.finditer(self.code):
            if found[1]:
                (sections.add if found[1] == "Section" else sections.discard)(found[2])
            elif not sections:
                yield self.line_of(found.start()), found[0]


def _without_inside(token: str) -> str:
    return re.sub(r'[^\n"]', "_", token) if token.startswith('"') else token


Sources = Mapping[str, Source]
"""By the name of the module."""


def written() -> dict[str, Source]:
    """All the files of `spec/coq`."""
    folder = HERE / "coq"
    return by_module(
        Source(file.relative_to(folder).as_posix(), file.read_text(encoding="utf-8"))
        for file in sorted(folder.rglob("*.v"))
    )


def by_module(sources: Iterable[Source]) -> dict[str, Source]:
    modules: dict[str, Source] = {}
    for source in sources:
        if (first := modules.setdefault(source.module, source)) is not source:
            raise LookupError(f"{first.path} and {source.path} have the same name")
    return modules


def needed_by(sources: Sources, modules: Iterable[str]) -> list[Source]:
    """These modules and all that they require, in an order in which they compile."""
    graph: dict[str, list[str]] = {}
    pending = list(modules)
    while pending:
        if (module := pending.pop()) not in graph:
            graph[module] = sorted(sources[module].requires & sources.keys())
            pending += graph[module]
    return [sources[module] for module in TopologicalSorter(graph).static_order()]


def find(sources: Sources, name: str) -> tuple[Source, Declaration]:
    """The one declaration with this name, which may be given as `Module.name`."""
    module, _, short = name.rpartition(".")
    found = [
        (source, declaration)
        for source in sources.values()
        for declaration in source.declarations
        if declaration.name == short and module in ("", source.module)
    ]
    if len(found) != 1:
        places = " and ".join(source.path for source, _ in found)
        raise LookupError(f"`{name}` is declared in {places or 'no file of spec/coq'}")
    return found[0]


def statement(sources: Sources, name: str) -> str:
    """A declaration as it is written, with the comment just above it, and without its proof."""
    source, declaration = find(sources, name)
    above = source.text[: declaration.start]
    comment = above.rfind("\n(** ") + 1 if above.endswith("*)\n") else 0
    return source.text[comment or declaration.start : declaration.end]


def meaning(sources: Sources, name: str) -> list[str]:
    """A statement and the definitions that it rests on, free of comments and of layout."""
    home, first = find(sources, name)
    definitions = [
        (source, declaration)
        for source in needed_by(sources, [home.module])
        for declaration in source.declarations
        if not declaration.is_claim
    ]
    found = [(home, first)]
    for source, declaration in found:
        words = set(_WORD.findall(source.code[declaration.start : declaration.end]))
        found += [each for each in definitions if each[1].name in words and each not in found]
    return sorted(_plain(*each) for each in found)


def _plain(source: Source, declaration: Declaration) -> str:
    span = slice(declaration.start, declaration.end)
    kept = (
        c if blank.strip() else " "
        for c, blank in zip(source.text[span], source.code[span], strict=True)
    )
    return " ".join("".join(kept).split())
