"""The proofs about the code, checked for one mutant after another in a single Coq process.

Starting Coq costs more than most proofs do. So each file, and each module's part of the
translation, is loaded as a Coq module. What does not depend on the mutated module is loaded once;
the rest is loaded for each mutant, up to the first that fails, and then taken back.
"""

import re
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

from spec.proofs.coq import build, sources
from spec.proofs.coq.sources import Source

SECONDS: Final = 300
"""For one file, of which none needs three. A mutant that runs out of them is reported apart."""

_THEOREMS: Final = ("Accepted", "Correct")
"""The examples and the evaluation take no part."""

_DONE: Final = "the_end_of_this_answer"


class Judge:
    """For the mutants of a translation, which is given by its sections."""

    def __init__(
        self, folder: Path, coq: subprocess.Popen[str], sections: Mapping[str, str]
    ) -> None:
        self._folder, self._coq, self._sections = folder, coq, sections
        self._written = {s.module: s for s in sources.needed_by(sources.written(), _THEOREMS)}
        self._needs = _needs(self._written, sections)
        self._loaded: list[str] = []
        libraries = [name for name in self._written if not self._closure(name) & sections.keys()]
        for name in libraries:
            build.compile_file(folder, self._written[name])
        self._send(f"From {build.LIBRARY} Require {' '.join(libraries)}.")
        self._pieces = [name for name in self._order() if name not in libraries]

    def first_failure(self, sections: Mapping[str, str]) -> str | None:
        """The file or section that Coq rejects for this translation, or `None`."""
        changed = {name for name in sections if sections[name] != self._sections.get(name)}
        affected = [name for name in self._pieces if self._closure(name) & changed]
        self._keep_only([name for name in self._pieces if name not in affected])
        self._send("Definition before_the_mutant := tt.")
        try:
            for name in affected:
                if error := self._load(name, sections):
                    return "timeout" if "Timeout!" in error else name
            return None
        finally:
            self._send("Reset before_the_mutant.")

    def check_the_original(self) -> None:
        """If the proofs failed here without any mutant, every mutant would seem to be caught."""
        self._keep_only(self._pieces)

    def _keep_only(self, names: list[str]) -> None:
        stale = [name for name in self._loaded if name not in names]
        if stale:
            self._send(f"Reset before_{stale[0]}.")
            del self._loaded[self._loaded.index(stale[0]) :]
        for name in names:
            if name not in self._loaded:
                self._send(f"Definition before_{name} := tt.")
                if error := self._load(name, self._sections):
                    raise build.NotProvedError(f"{name} fails without a mutant: {error[-300:]}")
                self._loaded.append(name)

    def _load(self, name: str, sections: Mapping[str, str]) -> str | None:
        generated = " ".join(_module(s) for s in sections if s in self._closure(name) - {name})
        if name in sections:
            text = f"Import Python {generated}.\n{sections[name]}"
        else:
            text = re.sub(
                rf"From {build.LIBRARY} Require (.*)",
                lambda found: found[1].replace("Generated", generated),
                self._written[name].text,
            )
        module = _module(name)
        (self._folder / "piece.v").write_text(f"Module {module}.\n{text}\nEnd {module}.\n", "utf-8")
        said = self._answer(f'Timeout {SECONDS} Load "./piece.v".')
        return said if "Error:" in said else None

    def _send(self, command: str) -> None:
        if "Error:" in (said := self._answer(command)):
            raise build.NotProvedError(f"Coq refuses `{command}`: {said[-300:]}")

    def _answer(self, command: str) -> str:
        assert self._coq.stdin
        assert self._coq.stdout
        print(command, f"Locate {_DONE}.", sep="\n", file=self._coq.stdin, flush=True)
        said = []
        while _DONE not in (line := self._coq.stdout.readline()):
            if not line:
                raise build.NotProvedError(f"Coq has ended, at `{command}`")
            said.append(line)
        return "".join(said)

    def _closure(self, name: str) -> set[str]:
        found = [name]
        for each in found:
            found += [needed for needed in self._needs[each] if needed not in found]
        return set(found)

    def _order(self) -> list[str]:
        """Each after what it needs, with the bridge to a module as soon after it as can be."""
        order: dict[str, None] = {}

        def visit(name: str) -> None:
            if name not in order:
                for needed in self._needs[name]:
                    visit(needed)
                order[name] = None

        bridges = [f"Bridge{name.title()}" for name in self._sections]
        bridges += [name for name in self._written if name.startswith("Bridge")]
        for name in [*(b for b in bridges if b in self._written), *_THEOREMS, *self._sections]:
            visit(name)
        return list(order)


@contextmanager
def judge(sections: Mapping[str, str]) -> Iterator[Judge]:
    """A judge, with Coq running."""
    build.require_coq()
    command = ["coqtop", "-q", "-R", ".", build.LIBRARY]
    pipe = subprocess.PIPE
    with (
        TemporaryDirectory() as folder,
        subprocess.Popen(
            command, cwd=folder, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, encoding="utf-8"
        ) as coq,
    ):
        try:
            yield Judge(Path(folder), coq, sections)
        finally:
            coq.kill()


def _module(name: str) -> str:
    return name if name[0].isupper() else f"Generated_{name}"


def _needs(written: Mapping[str, Source], sections: Mapping[str, str]) -> dict[str, list[str]]:
    """The files that each file requires, and the sections whose names it or a section uses."""
    defined = {name: _declared(text) for name, text in sections.items()}

    def used_by(text: str, candidates: Iterable[str]) -> list[str]:
        words = set(re.findall(r"[\w']+", text))
        return [name for name in candidates if name == "records" or words & defined[name]]

    needs = {
        name: used_by(text, [s for s in sections if s != name]) for name, text in sections.items()
    }
    for name, source in written.items():
        generated = used_by(source.code, sections) if "Generated" in source.requires else []
        needs[name] = [*sorted(source.requires & written.keys()), *generated]
    return needs


@cache
def _declared(text: str) -> frozenset[str]:
    return frozenset(declaration.name for declaration in Source("", text).declarations)
